//! Puts the lowered modules of a script together into one program of generic LIR.

use std::sync::Arc;

use lambdac_hir::{ItemId, ModuleId, Name};
use lambdac_lir::{EntryRole, Function, Outcome, Outlined, Program};
use lambdac_runtime::process::sites::{self, FunctionSites};
use rustc_hash::{FxHashMap, FxHashSet};
use serde::{Deserialize, Serialize};
use smol_str::SmolStr;

use crate::database::{Database, Module};
use crate::threads::PASSES;
use crate::{ImportGraph, queries};

/// What a program does once its modules are initialized.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Entry {
    /// Prints the script's value.
    Value,
    /// Calls this `pn` of the script, or prints the value if there is none.
    Procedure(Name),
}

impl Entry {
    pub fn main() -> Entry {
        Entry::Procedure("main".into())
    }
}

pub struct LinkedProgram {
    pub lir: Program,
    pub calls_main: bool,
    /// Maps a site to its file and line, in the runtime's format.
    pub site_table: Vec<u8>,
    modules: Vec<Arc<ModuleCode>>,
    /// For each module, whether the program reaches each of its functions.
    reached: Vec<Vec<bool>>,
}

/// All that a program needs of a module. It refers to nothing in the database, so the cache can hold it.
#[derive(PartialEq, Eq, Serialize, Deserialize)]
pub struct ModuleCode {
    pub(crate) id: SmolStr,
    pub(crate) items: Vec<ItemCode>,
}

#[derive(PartialEq, Eq, Serialize, Deserialize)]
pub(crate) struct ItemCode {
    pub(crate) name: Name,
    pub(crate) role: EntryRole,
    pub(crate) functions: Vec<FunctionCode>,
}

#[derive(PartialEq, Eq, Serialize, Deserialize)]
pub(crate) struct FunctionCode {
    pub(crate) lir: Arc<Outlined>,
    /// What a stack trace calls it.
    pub(crate) name: SmolStr,
    /// The line and column of each site.
    pub(crate) positions: Vec<(u32, u32)>,
}

impl LinkedProgram {
    /// The graph is that of one script, and has no errors.
    pub fn new(db: &Database, graph: &ImportGraph, entry: &Entry) -> LinkedProgram {
        LinkedProgram::of([&Script { modules: code_of(db, &graph.modules), entry }])
    }

    /// With several scripts, the program finds out at its start which to run. Either all call a procedure, or none does.
    pub(crate) fn of<'a>(scripts: impl IntoIterator<Item = &'a Script<'a>>) -> LinkedProgram {
        let (mut entries, mut modules, mut calls_main) = (Vec::new(), Vec::new(), false);
        let mut seen = FxHashSet::default();
        for script in scripts {
            entries.push(script.entry_point(0));
            modules.extend(script.modules.iter().filter(|module| seen.insert(&module.id)).cloned());
            calls_main = script.calls_main();
        }
        let program = LinkedProgram::linking(entries, calls_main, &modules);
        LinkedProgram { lir: program.lir.without_unread_globals(), ..program }
    }

    /// For a machine that has `initialized` some modules already, and is to do so for the `fresh` ones.
    pub(crate) fn continuing(db: &Database, initialized: &[Module], fresh: &[Module], entry: &Entry) -> LinkedProgram {
        let script = Script { modules: code_of(db, &[initialized, fresh].concat()), entry };
        LinkedProgram::linking(vec![script.entry_point(initialized.len())], script.calls_main(), &script.modules)
    }

    fn linking(entries: Vec<Function>, calls_main: bool, modules: &[Arc<ModuleCode>]) -> LinkedProgram {
        let mut reached: Vec<Vec<bool>> =
            modules.iter().map(|module| vec![false; module.functions().count()]).collect();
        let mut functions = FxHashMap::with_capacity_and_hasher(reached.iter().map(Vec::len).sum(), Default::default());
        for (in_module, module) in modules.iter().enumerate() {
            for (position, function) in module.functions().enumerate() {
                functions.insert(&function.lir.outline.id, (&function.lir, in_module, position));
            }
        }
        let lir = lambdac_lir::link(entries, |id| {
            let (function, in_module, position) = functions[id];
            reached[in_module][position] = true;
            function.clone()
        });
        let mut site_table = Vec::new();
        for (module, reached) in modules.iter().zip(&reached) {
            sites::encode(&mut site_table, &module.id, &module.sites(reached).collect::<Vec<_>>());
        }
        LinkedProgram { lir, calls_main, site_table, modules: modules.to_vec(), reached }
    }

    /// The site table for debuggers: each function with its file.
    pub fn sources(&self) -> impl Iterator<Item = (String, FunctionSites)> {
        let modules = self.modules.iter().zip(&self.reached);
        modules.flat_map(|(module, reached)| module.sites(reached).map(|function| (module.id.to_string(), function)))
    }
}

/// A script with all that it imports.
pub(crate) struct Script<'a> {
    /// In the order of their initialization, and so the script is the last.
    pub(crate) modules: Vec<Arc<ModuleCode>>,
    pub(crate) entry: &'a Entry,
}

impl Script<'_> {
    fn own_code(&self) -> &ModuleCode {
        self.modules.last().expect("a script is among its modules")
    }

    pub(crate) fn calls_main(&self) -> bool {
        self.own_code().procedure_for(self.entry).is_some()
    }

    /// Initializes the modules from `first_fresh` on, and runs the script.
    fn entry_point(&self, first_fresh: usize) -> Function {
        let (main, id) = (self.own_code().procedure_for(self.entry), ModuleId(self.own_code().id.clone()));
        let items = self.modules[first_fresh..].iter().flat_map(|module| module.identified_items());
        let roles: Vec<(ItemId, &EntryRole)> = items.map(|(id, item)| (id, &item.role)).collect();
        lambdac_lir::lower_entry(&roles, main.as_ref().map_or(Outcome::Content(&id), Outcome::Main))
    }
}

fn code_of(db: &Database, modules: &[Module]) -> Vec<Arc<ModuleCode>> {
    PASSES.map(db, modules, |db, &module| queries::code(db, module).clone())
}

impl ModuleCode {
    fn identified_items(&self) -> impl Iterator<Item = (ItemId, &ItemCode)> {
        self.items.iter().map(|item| (ItemId { module: ModuleId(self.id.clone()), name: item.name.clone() }, item))
    }

    fn functions(&self) -> impl Iterator<Item = &FunctionCode> {
        self.items.iter().flat_map(|item| &item.functions)
    }

    fn sites<'a>(&'a self, is_reached: &'a [bool]) -> impl Iterator<Item = FunctionSites> + 'a {
        self.functions().zip(is_reached).filter(|(_, is_reached)| **is_reached).map(|(function, _)| function.sites())
    }

    fn procedure_for(&self, entry: &Entry) -> Option<ItemId> {
        let Entry::Procedure(name) = entry else { return None };
        let (id, item) = self.identified_items().find(|(_, item)| item.name == *name)?;
        matches!(item.role, EntryRole::Procedure { .. }).then_some(id)
    }
}

impl FunctionCode {
    fn sites(&self) -> FunctionSites {
        FunctionSites {
            hash: self.lir.outline.id.site_prefix(),
            name: self.name.to_string(),
            positions: self.positions.clone(),
        }
    }
}
