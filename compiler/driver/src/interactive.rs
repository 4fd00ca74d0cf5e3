//! The state behind the REPL. Each entry is a module of its own that sees the names of those before it, and all of them
//! run on one VM, whose globals keep their values. So nothing runs twice.

use std::path::Path;

use lambdac_hir::{Body, Effect, Expr, ItemKind, ModuleId};
use lambdac_runtime::process::{self, sites};
use lambdac_runtime::value::state;
use lambdac_runtime::{Item, print, table};
use lambdac_vm::Machine;
use rustc_hash::FxHashSet;

use crate::database::{Database, Db, Module};
use crate::{Entry, Failure, ImportGraph, LinkedProgram, Options, Roots, check, queries, report};

pub struct Interactive {
    db: Database,
    options: Options,
    machine: Machine,
    /// The entries that have run. One that is refused leaves its number to the next.
    entry_count: usize,
    /// In the order of their initialization.
    initialized: Vec<Module>,
}

/// The ids of entries start with this. An entry counts as a file in the working directory.
pub(crate) const ENTRY_PREFIX: &str = "<entry ";

fn entry_module(db: &dyn Db, number: usize) -> Module {
    db.module(&ModuleId(format!("{ENTRY_PREFIX}{number}>").into()))
}

/// The entries of the REPL before `module`, if it is one.
pub(crate) fn entries_before(db: &dyn Db, module: Module) -> impl Iterator<Item = Module> {
    (1..entry_number(db, module).unwrap_or(0)).map(|earlier| entry_module(db, earlier))
}

pub(crate) fn entry_number(db: &dyn Db, module: Module) -> Option<usize> {
    module.id(db).0.strip_prefix(ENTRY_PREFIX)?.strip_suffix('>')?.parse().ok()
}

impl Interactive {
    pub fn new(options: Options) -> Interactive {
        let (here, overrides) = (Path::new("."), options.code.overrides);
        let db = Database::configured(Roots::around(here, overrides), overrides, &[here]);
        state::set_aliasing(db.aliasing());
        Interactive { db, options, machine: Machine::default(), entry_count: 0, initialized: Vec::new() }
    }

    /// Runs an entry, and gives the text of its value. An entry that fails defines nothing.
    pub fn evaluate(&mut self, text: &str) -> Result<String, Failure> {
        let (entry, fresh) = self.check(text)?;
        self.entry_count += 1;
        let program = LinkedProgram::continuing(&self.db, &self.initialized, &fresh, &Entry::Value);
        let loaded = self.machine.load(&program.lir);
        let run = || {
            let result = loaded.run();
            process::finish_tasks(&result);
            result
        };
        let locate = &|site| sites::locate(&program.site_table, site);
        let result = process::locating(locate, || process::evaluate(run));
        if let Some(error) = result.as_error() {
            report::print(&process::report::describe(error, locate));
            self.db.set_source(entry, Ok("".into()));
            return Err(Failure::Reported);
        }
        self.initialized.extend(fresh);
        Ok(self.show(entry, &result))
    }

    /// A definition shows nothing, and neither does a procedure's `null`.
    fn show(&self, entry: Module, result: &Item) -> String {
        let bodies = queries::items(&self.db, entry).iter().map(|item| &**item.body(&self.db));
        let statements: Vec<&Body> = bodies.filter(|body| body.kind == ItemKind::Statement).collect();
        let mut shown = String::new();
        if result.is_null() && statements.iter().any(|body| self.names_procedure(body)) {
            // `print` ends no line.
            shown.push('\n');
        } else if !statements.is_empty() {
            print::write_result(&mut shown, result);
        }
        shown
    }

    fn names_procedure(&self, body: &Body) -> bool {
        body.exprs.values().any(|expr| match expr {
            Expr::Builtin(name) => table::named(name).iter().any(|row| row.role == table::Role::Procedure),
            Expr::Item(id) => {
                queries::find_item(&self.db, id).is_some_and(|item| item.body(&self.db).root().effect == Effect::Pn)
            }
            _ => false,
        })
    }

    /// The type of each expression or definition in `text`, which is not run.
    pub fn type_of(&mut self, text: &str) -> Result<String, Failure> {
        let (entry, _) = self.check(text)?;
        let describe = |&item| queries::inference(&self.db, item).summary.value.to_string() + "\n";
        Ok(queries::items(&self.db, entry).iter().map(describe).collect())
    }

    /// The builtins, and what the entries so far have defined or imported. It may have repeats.
    pub fn names(&self) -> Vec<String> {
        let builtins = table::all().filter(|row| row.role != table::Role::Operation).map(|row| row.name.to_owned());
        let mut names: Vec<String> = builtins.collect();
        for &module in self.initialized.iter().chain([&queries::prelude(&self.db)]) {
            let is_entry = module.id(&self.db).0.starts_with(ENTRY_PREFIX);
            let declarations = queries::interface(&self.db, module).iter().flat_map(|found| &found.declarations);
            let visible = declarations.filter(|(name, found)| found.is_public || is_entry && !name.starts_with('#'));
            names.extend(visible.map(|(name, _)| name.to_string()));
        }
        names
    }

    /// Makes `text` the next entry. Gives it, and the modules that it needs initialized, of which it is the last.
    fn check(&mut self, text: &str) -> Result<(Module, Vec<Module>), Failure> {
        self.db.roots().require_sound()?;
        let settled: FxHashSet<Module> = self.initialized.iter().copied().collect();
        // A file that an earlier entry failed to import may have been mended since.
        for module in self.db.known_modules().into_iter().filter(|module| !settled.contains(module)) {
            self.db.reload(module);
        }
        let entry = entry_module(&self.db, self.entry_count + 1);
        self.db.set_source(entry, Ok(text.into()));
        let mut graph = ImportGraph::of(&self.db, &[entry]);
        graph.modules.retain(|module| !settled.contains(module));
        check::review(&self.db, check::findings(&self.db, &graph), &self.options.reporting)?;
        Ok((entry, graph.modules))
    }
}
