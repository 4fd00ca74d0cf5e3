//! Puts the lowered modules of a script together into one program of generic LIR.

use std::sync::Arc;

use lambdac_hir::{ItemId, ModuleId, Name};
use lambdac_lir::{EntryRole, Outcome, Outlined, Program};
use lambdac_runtime::process::sites::{self, FunctionSites};
use rustc_hash::FxHashMap;
use serde::{Deserialize, Serialize};
use smol_str::SmolStr;

use crate::cache::Digest;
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
    digests: FxHashMap<lambdac_lir::ItemId, Digest>,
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
    /// Of `lir`.
    pub(crate) digest: Digest,
    /// What a stack trace calls it.
    pub(crate) name: SmolStr,
    /// The line and column of each site.
    pub(crate) positions: Vec<(u32, u32)>,
}

impl LinkedProgram {
    /// The graph is that of one script, and has no errors.
    pub fn new(db: &Database, graph: &ImportGraph, entry: &Entry) -> LinkedProgram {
        LinkedProgram::of(&code_of(db, &graph.modules), entry)
    }

    /// The modules are in the order of their initialization, and so the script is the last.
    pub(crate) fn of(modules: &[Arc<ModuleCode>], entry: &Entry) -> LinkedProgram {
        let program = LinkedProgram::initializing_from(0, modules, entry);
        LinkedProgram { lir: program.lir.without_unread_globals(), ..program }
    }

    /// For a machine that has `initialized` some modules already, and is to do so for the `fresh` ones.
    pub(crate) fn continuing(db: &Database, initialized: &[Module], fresh: &[Module], entry: &Entry) -> LinkedProgram {
        LinkedProgram::initializing_from(initialized.len(), &code_of(db, &[initialized, fresh].concat()), entry)
    }

    fn initializing_from(first_fresh: usize, modules: &[Arc<ModuleCode>], entry: &Entry) -> LinkedProgram {
        let script = modules.last().expect("a program has a script");
        let main = script.procedure_for(entry);
        let script_id = ModuleId(script.id.clone());
        let outcome = main.as_ref().map_or(Outcome::Content(&script_id), Outcome::Main);
        let fresh = modules[first_fresh..].iter().flat_map(|module| module.identified_items());
        let roles: Vec<(ItemId, &EntryRole)> = fresh.map(|(id, item)| (id, &item.role)).collect();

        let functions = modules.iter().flat_map(|module| module.functions());
        let functions: FxHashMap<_, _> = functions.map(|function| (&function.lir.id, function)).collect();
        let mut digests = FxHashMap::with_capacity_and_hasher(functions.len(), Default::default());
        let lir = lambdac_lir::link(lambdac_lir::lower_entry(&roles, outcome), |id| {
            let function = functions[id];
            digests.insert(id.clone(), function.digest);
            function.lir.clone()
        });
        let mut program = LinkedProgram {
            lir,
            calls_main: main.is_some(),
            site_table: Vec::new(),
            modules: modules.to_vec(),
            digests,
        };
        for module in modules {
            let functions: Vec<FunctionSites> = program.sites_in(module).collect();
            sites::encode(&mut program.site_table, &module.id, &functions);
        }
        program
    }

    fn sites_in(&self, module: &ModuleCode) -> impl Iterator<Item = FunctionSites> {
        module.functions().filter(|function| self.digests.contains_key(&function.lir.id)).map(FunctionCode::sites)
    }

    /// The site table for debuggers: each function with its file.
    pub fn sources(&self) -> impl Iterator<Item = (String, FunctionSites)> {
        self.modules.iter().flat_map(|module| self.sites_in(module).map(|function| (module.id.to_string(), function)))
    }

    /// Stands for the code of one of its functions.
    pub fn digest_of(&self, function: &Outlined) -> Digest {
        self.digests.get(&function.id).copied().unwrap_or_else(|| Digest::of(&**function))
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

    fn procedure_for(&self, entry: &Entry) -> Option<ItemId> {
        let Entry::Procedure(name) = entry else { return None };
        let (id, item) = self.identified_items().find(|(_, item)| item.name == *name)?;
        matches!(item.role, EntryRole::Procedure { .. }).then_some(id)
    }
}

impl FunctionCode {
    fn sites(&self) -> FunctionSites {
        FunctionSites {
            hash: self.lir.id.site_prefix(),
            name: self.name.to_string(),
            positions: self.positions.clone(),
        }
    }
}
