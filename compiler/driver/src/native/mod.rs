//! From a script to an executable, doing only what the cache has not seen.
//!
//! Each layer's key covers all that its entry was made from:
//!
//! | Entry | Key | Saves |
//! |---|---|---|
//! | [`Manifest`] | the script and the flags; it lists the other sources | everything |
//! | a module's [record](records) | its text; it names the exports that it read | the front end, for untouched modules |
//! | a [part](parts)'s summary, and the keys of its objects | its generic LIR, which has no spans, and what other parts ask of it | specialization, for untouched parts |
//! | an object | its unit | LLVM, for the units that an edit left alone |
//! | the executable | its objects | linking |

mod executable;
mod link;
mod manifest;
mod parts;
mod records;
mod remarks;
mod site_object;
mod units;

pub use executable::Executable;
use link::Input;
use manifest::Manifest;
use records::FrontEnd;
pub(crate) use records::Records;
pub use units::llvm_version;

use crate::cache::{Cache, Digest};
use crate::progress::Progress;
use crate::{Failure, LinkedProgram, Session, check, report};

/// A unit's machine code, and its key in the cache.
struct Object {
    key: Digest,
    bytes: Vec<u8>,
    /// Whether it was read from the cache, and so was whole there a moment ago.
    is_reused: bool,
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
        let progress = Progress::since(self.started);
        progress.show("specializing");
        let (objects, remarks) = self.objects(&program, cache, &progress)?;
        progress.show("linking");
        let object_keys: Vec<Digest> = objects.iter().map(|object| object.key).collect();
        let key = cache.key("executable", &(object_keys, &program.site_table, self.keeps_symbols()));
        let executable = self.timings.measure("link", || match Executable::cached(cache, key) {
            Some(executable) => Ok(executable),
            None => Ok(Executable::store(cache, key, self.link(&objects, &program, cache)?)),
        })?;
        drop(progress);
        report::print(&remarks);
        cache.write_record(manifest_key, &Manifest::new(&self.db, &self.modules, warnings + &remarks, key));
        Ok(executable)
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
        let code: Vec<_> = records.iter().map(|record| record.code.clone()).collect();
        let program = self.timings.measure("gather", || LinkedProgram::of(&code, &self.entry));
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
