//! Puts the items of a checked script together into one program of generic LIR.

use lambdac_hir::{Effect, ItemId, Name};
use lambdac_lir::{Outcome, Program};
use lambdac_runtime::process::sites;
use rustc_hash::FxHashSet;

use crate::database::{Database, Module};
use crate::threads::map_in_parallel;
use crate::{ImportGraph, queries, roots};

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
    /// The same for debuggers: each function with its file.
    pub sources: Vec<(String, sites::FunctionSites)>,
}

impl LinkedProgram {
    /// The graph is that of `script` alone, and has no errors.
    pub fn new(db: &Database, graph: &ImportGraph, script: Module, entry: &Entry) -> LinkedProgram {
        lower_in_parallel(db, graph);
        let program = LinkedProgram::continuing(db, &[], &graph.modules, script, entry);
        LinkedProgram { lir: program.lir.without_unread_globals(), ..program }
    }

    /// For a machine that has `initialized` some modules already, and is to do so for the `fresh` ones.
    pub(crate) fn continuing(
        db: &Database,
        initialized: &[Module],
        fresh: &[Module],
        script: Module,
        entry: &Entry,
    ) -> LinkedProgram {
        let main = procedure_to_call(db, script, entry);
        let items = fresh.iter().flat_map(|&module| queries::items(db, module));
        let items: Vec<ItemId> = items.map(|item| item.body(db).id.clone()).collect();
        let outcome = main.as_ref().map_or(Outcome::Content(script.id(db)), Outcome::Main);
        let entry = lambdac_lir::lower_entry(&items, outcome, &|id| queries::summary_for_lowering(db, id));
        let mut reached = FxHashSet::default();
        let lir = lambdac_lir::link(entry, |id| {
            let item = queries::named_item(db, id);
            reached.insert(item);
            queries::lowered(db, item).clone()
        });
        let (mut site_table, mut sources) = (Vec::new(), Vec::new());
        for &module in initialized.iter().chain(fresh) {
            let items = queries::items(db, module).iter().filter(|item| reached.contains(item));
            let functions: Vec<_> = items.flat_map(|&item| queries::sites(db, item)).cloned().collect();
            sites::encode(&mut site_table, &module.id(db).0, &functions);
            sources.extend(functions.into_iter().map(|function| (module.id(db).0.to_string(), function)));
        }
        LinkedProgram { lir, calls_main: main.is_some(), site_table, sources }
    }
}

/// Finding what is reachable is sequential, so the items are lowered ahead of it. Most of the library is not used.
fn lower_in_parallel(db: &Database, graph: &ImportGraph) {
    let own: Vec<Module> = graph.modules.iter().copied().filter(|m| roots::library_path(m.id(db)).is_none()).collect();
    map_in_parallel(db, &own, |db, &module| {
        for &item in queries::items(db, module) {
            queries::sites(db, item);
        }
    });
}

fn procedure_to_call(db: &Database, script: Module, entry: &Entry) -> Option<ItemId> {
    let Entry::Procedure(name) = entry else { return None };
    let interface = queries::interface(db, script).as_ref()?;
    interface.function(name).filter(|signature| signature.effect == Effect::Pn).map(|_| interface.item_id(name))
}
