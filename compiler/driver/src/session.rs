//! One script with one set of flags, built once or again and again.

use std::path::{Path, PathBuf};
use std::time::Instant;

use lambdac_runtime::process::{self, sites};
use lambdac_runtime::value::state;
use lambdac_vm::Machine;

use crate::database::{Database, Db, Module};
use crate::output::{self, FileKind};
use crate::progress::Progress;
use crate::timings::Timings;
use crate::{Entry, Failure, ImportGraph, LinkedProgram, Options, check, report};

pub struct Session {
    pub(crate) db: Database,
    pub(crate) script: Module,
    pub(crate) entry: Entry,
    pub(crate) options: Options,
    pub(crate) timings: Timings,
    /// The modules of the last build, whether or not it succeeded.
    pub(crate) modules: Vec<Module>,
    pub(crate) started: Instant,
    #[cfg(feature = "llvm")]
    pub(crate) records: crate::native::Records,
    #[cfg(feature = "llvm")]
    pub(crate) remembered: Option<crate::native::Remembered>,
}

impl Session {
    pub fn new(script: &Path, entry: Entry, options: Options) -> Session {
        Session::on(Database::for_script(script, options.code.overrides), script, entry, options)
    }

    /// As [`Session::new`], and tells `observe` the name of each query that runs.
    pub fn observed(script: &Path, options: Options, observe: impl Fn(&str) + Send + Sync + 'static) -> Session {
        let db = Database::for_script(script, options.code.overrides).observed(observe);
        Session::on(db, script, Entry::main(), options)
    }

    fn on(db: Database, script: &Path, entry: Entry, mut options: Options) -> Session {
        let db = db.with_rewrites(options.code.rewrites);
        options.code.aliasing = db.aliasing();
        let script = db.module_at(script);
        let (timings, started) = (Timings::default(), Instant::now());
        Session {
            db,
            script,
            entry,
            options,
            timings,
            modules: vec![script],
            started,
            #[cfg(feature = "llvm")]
            records: Default::default(),
            #[cfg(feature = "llvm")]
            remembered: None,
        }
    }

    /// Reads the sources again, and tells whether the next build could differ from the last.
    pub fn reload(&mut self) -> bool {
        if let Some(script) = self.db.roots().path_of(self.script.id(&self.db))
            && self.db.roots().is_stale_for(&script)
        {
            *self = Session::new(&script, self.entry.clone(), self.options.clone());
            return true;
        }
        self.started = Instant::now();
        // Modules that are not imported now may be again, and must not be stale then.
        let changed: Vec<Module> =
            self.db.known_modules().into_iter().filter(|&module| self.db.reload(module)).collect();
        !changed.is_empty() && self.modules.iter().any(|module| changed.contains(module))
    }

    /// Follows the script's imports, for [`Session::source_paths`], and does no more.
    pub fn find_modules(&mut self) -> Result<(), Failure> {
        self.modules = ImportGraph::of(&self.db, &[self.script]).modules;
        check::require_readable(&self.db, self.script)
    }

    /// The files that the last build read or looked for. Those under the working directory are relative to it.
    pub fn source_paths(&self) -> Vec<PathBuf> {
        let roots = self.db.roots();
        let on_disk = self.modules.iter().map(|module| module.id(&self.db)).filter(|id| roots.path_of(id).is_some());
        on_disk.map(|id| roots.display(id).into()).chain(roots.project_files()).collect()
    }

    /// Prints the warnings, or the errors if there are any.
    pub(crate) fn check(&mut self) -> Result<ImportGraph, Failure> {
        check::require_readable(&self.db, self.script)?;
        let progress = Progress::since(self.started);
        progress.show("checking");
        let graph = self.timings.measure("parse", || ImportGraph::of(&self.db, &[self.script]));
        self.timings.describe(format!("{} modules", graph.modules.len()));
        self.modules.clone_from(&graph.modules);
        let findings = self.timings.measure("check", || check::findings(&self.db, &graph));
        drop(progress);
        check::review(&self.db, findings, &self.options.reporting)?;
        Ok(graph)
    }

    pub(crate) fn lower(&self, graph: &ImportGraph) -> LinkedProgram {
        let link = || LinkedProgram::new(&self.db, graph, &self.entry);
        let program = self.timings.measure("lower", link);
        self.timings.describe(format!("{} functions", program.lir.functions.len()));
        program
    }

    /// Gives the program's exit status. `arguments` start with its name.
    pub fn run_on_vm(&mut self, arguments: Vec<String>) -> Result<i32, Failure> {
        let graph = self.check()?;
        let program = self.lower(&graph);
        state::set_debug_heap(self.options.code.debug_heap);
        let mut machine = Machine::default();
        let entry = self.timings.measure("bytecode", || machine.load(&program.lir));
        self.print_timings();
        let options = process::Options {
            check_leaks: self.options.code.check_leaks,
            aliasing: self.options.code.aliasing,
            calls_main: program.calls_main,
            arguments,
            locate: &|site| sites::locate(&program.site_table, site),
        };
        Ok(process::run(options, || entry.run(), || machine.release_globals()))
    }

    /// Writes a file, unless that would overwrite a source of the last build.
    pub fn write(&self, path: &Path, content: &[u8], kind: FileKind) -> Result<(), Failure> {
        output::write_output(path, content, kind, &self.source_paths())
    }

    /// A Make rule that says which sources the last build read.
    pub fn dependency_rule(&self, target: &Path) -> String {
        output::dependency_rule(target, &self.source_paths())
    }

    pub(crate) fn print_timings(&self) {
        let timings = self.timings.take();
        if self.options.timings {
            report::print(&timings.to_string());
        }
    }
}
