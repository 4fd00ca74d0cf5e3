//! From a script to an executable, doing only what the cache has not seen.
//!
//! Each layer's key covers all that its entry was made from:
//!
//! | Entry | Key | Saves |
//! |---|---|---|
//! | [`Manifest`] | the script and the flags; it lists the other sources | everything |
//! | a module's [record](records) | its text; it names the exports that it read | the front end, for untouched modules |
//! | the [traces and summaries](specialization) of the last build | the script and the flags; each part has a key of its own | analysing and writing the instances that an edit left alone |
//! | an object | the [keys](plan) of its functions | counting and LLVM, for the units that an edit left alone |
//! | the executable | its objects | linking |

mod executable;
mod link;
mod manifest;
mod objects;
mod plan;
mod records;
mod remarks;
mod site_object;
mod specialization;
mod suite;

use std::thread;

pub use executable::Executable;
use link::Input;
use manifest::Manifest;
pub use objects::llvm_version;
use records::FrontEnd;
pub(crate) use records::Records;
pub(crate) use specialization::Remembered;
pub use suite::SharedEntry;

use crate::cache::{Cache, Digest};
use crate::database::Db;
use crate::program::Script;
use crate::progress::Progress;
use crate::{Failure, LinkedProgram, Session, check, report};

/// A unit's machine code, and its key in the cache.
struct Object {
    key: Digest,
    bytes: std::sync::Arc<[u8]>,
    /// Whether it was read from the cache, and so was whole there a moment ago.
    is_reused: bool,
}

struct Built {
    executable: Executable,
    key: Digest,
    remarks: String,
}

/// A script and the tests of its folder each keep their own traces, and are optimized differently.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Purpose {
    Script,
    Suite,
}

impl Session {
    pub fn executable(&mut self, cache: &Cache) -> Result<Executable, Failure> {
        let manifest_key = Manifest::key(self, cache);
        let executable = match self.unchanged_executable(cache, manifest_key) {
            Some(executable) => executable,
            None => self.build(cache, manifest_key)?,
        };
        self.print_timings();
        Ok(executable)
    }

    fn unchanged_executable(&mut self, cache: &Cache, manifest_key: Digest) -> Option<Executable> {
        let (modules, warnings, executable) = self.timings.measure("look up", || {
            let manifest: Manifest = cache.read_record(manifest_key)?;
            let modules = manifest.unchanged_modules(&self.db)?;
            Some((modules, manifest.messages, Executable::cached(cache, manifest.executable)?))
        })?;
        self.timings.describe(format!("all {} modules are unchanged", modules.len()));
        self.modules = modules;
        report::print(&warnings);
        Some(executable)
    }

    fn build(&mut self, cache: &Cache, manifest_key: Digest) -> Result<Executable, Failure> {
        cache.make_room(Cache::limit_in_bytes());
        let (program, warnings) = self.front_end(cache)?;
        report::print(&warnings);
        let Built { executable, key, remarks } =
            self.compile(&program, Purpose::Script, cache, &Progress::since(self.started))?;
        report::print(&remarks);
        cache.write_record(manifest_key, &Manifest::new(&self.db, &self.modules, warnings + &remarks, key));
        Ok(executable)
    }

    fn compile(
        &mut self,
        program: &LinkedProgram,
        purpose: Purpose,
        cache: &Cache,
        progress: &Progress,
    ) -> Result<Built, Failure> {
        progress.show("specializing");
        // This key only says where to look, so it may name the project's folder: what is there never changes a result.
        let place = (self.db.roots().path_of(self.script.id(&self.db)), &self.entry, purpose, program.calls_main);
        let remembered_key = cache.key("specializer", &(place, self.specializer_options()));
        let kept = self.remembered.take();
        let recalled = self.timings.measure("recall", || kept.or_else(|| cache.read_record(remembered_key)));
        let mut remembered = recalled.unwrap_or_else(|| Remembered::nothing(self.specializer_options()));
        let specialized = self.specialize(program, &mut remembered);
        let plan = self.plan(&specialized, purpose);
        let (objects, remarks) = (self.objects(program, &plan, cache, progress)?, self.remarks(&plan));

        progress.show("linking");
        let object_keys: Vec<Digest> = objects.iter().map(|object| object.key).collect();
        let key = cache.key("executable", &(object_keys, &program.site_table, self.keeps_symbols()));
        let executable = thread::scope(|scope| {
            // The linker leaves a core idle.
            let store = || cache.write_record(remembered_key, &remembered);
            if specialized.analyses + specialized.written > 0
                && thread::Builder::new().spawn_scoped(scope, store).is_err()
            {
                store();
            }
            self.timings.measure("link", || match Executable::cached(cache, key) {
                Some(executable) => Ok(executable),
                None => self.link(&objects, program, cache).map(|bytes| Executable::store(cache, key, bytes)),
            })
        })?;
        self.remembered = Some(remembered);
        Ok(Built { executable, key, remarks })
    }

    /// Gives the program and the text of its warnings, or prints its errors.
    fn front_end(&mut self, cache: &Cache) -> Result<(LinkedProgram, String), Failure> {
        check::require_readable(&self.db, self.script)?;
        let progress = Progress::since(self.started);
        progress.show("checking");
        let front_end = FrontEnd { cache, reporting: &self.options.reporting, timings: &self.timings };
        let (graph, records) = front_end.run(&self.db, self.script, &mut self.records);
        drop(progress);
        self.modules.clone_from(&graph.modules);
        let Some(records) = records else {
            // Every module is checked, so that the errors are those of a clean build.
            check::review(&self.db, check::findings(&self.db, &graph), &self.options.reporting)?;
            unreachable!("a module has a record unless it or an import has an error");
        };
        let script = Script { modules: records.iter().map(|record| record.code.clone()).collect(), entry: &self.entry };
        let program = self.timings.measure("gather", || LinkedProgram::of([&script]));
        self.timings.describe(format!("{} functions", program.lir.functions.len()));
        Ok((program, records.iter().map(|record| record.warnings()).collect()))
    }

    fn link(&self, objects: &[Object], program: &LinkedProgram, cache: &Cache) -> Result<Vec<u8>, Failure> {
        let sites = site_object::site_object(&program.site_table);
        let link = |reads_cache: bool| {
            let inputs = objects.iter().map(|object| {
                let entry = cache.path_of(object.key).filter(|_| reads_cache && object.is_reused);
                entry.map_or(Input::Bytes(&object.bytes), Input::File)
            });
            link::link(inputs.chain([Input::Bytes(&sites)]).collect(), self.keeps_symbols())
        };
        // Another build may have evicted an entry since.
        link(true).or_else(|_| link(false))
    }

    fn keeps_symbols(&self) -> bool {
        self.options.code.debug_info || self.options.code.debug_heap
    }
}
