//! The front end's result for each module, kept in the cache so that the next build need not parse the module.
//!
//! A record is found by its module's text, and says which exports of its imports it was made against. It holds while
//! those are the same. So an edit that leaves a module's exports alone sends only that module through the queries, which
//! parse what it imports and nothing else.

use std::sync::Arc;

use lambdac_hir::{Declaration, DeclarationKind, ModuleId};
use parking_lot::Mutex;
use rustc_hash::{FxHashMap, FxHashSet};
use serde::{Deserialize, Serialize};
use smol_str::SmolStr;

use crate::cache::{Cache, Digest};
use crate::database::{Database, Db, Module};
use crate::options::ReportingOptions;
use crate::program::ModuleCode;
use crate::threads::PASSES;
use crate::timings::Timings;
use crate::{ImportGraph, check, queries, roots};

#[derive(Serialize, Deserialize)]
pub(super) struct Record {
    imports: Vec<SmolStr>,
    /// Covers the exports of all that the module imports, directly or not.
    made_against: Digest,
    checked: Checked,
    pub(super) code: Arc<ModuleCode>,
}

/// What checking a module without errors gives.
#[derive(Clone, Serialize, Deserialize)]
struct Checked {
    /// Covers all that the queries of an importer can read.
    exports: Digest,
    warnings: String,
}

/// The records of the last build by their keys, so that `watch` need not read them again.
#[derive(Default)]
pub(crate) struct Records(FxHashMap<Digest, Arc<Record>>);

pub(super) struct FrontEnd<'a> {
    pub(super) cache: &'a Cache,
    pub(super) reporting: &'a ReportingOptions,
    pub(super) timings: &'a Timings,
}

impl Record {
    pub(super) fn warnings(&self) -> &str {
        &self.checked.warnings
    }
}

impl FrontEnd<'_> {
    /// Gives the script's graph and, unless it has an error, the record of each module in it.
    pub(super) fn run(
        &self,
        db: &Database,
        script: Module,
        kept: &mut Records,
    ) -> (ImportGraph, Option<Vec<Arc<Record>>>) {
        let (graph, found) = self.timings.measure("load", || self.load(db, script, kept));
        let records = graph.cycles.is_empty().then(|| self.complete(db, &graph, found)).flatten();
        if let Some(records) = &records {
            kept.0 = graph.modules.iter().map(|&module| self.key(db, module)).zip(records.iter().cloned()).collect();
        }
        (graph, records)
    }

    fn key(&self, db: &Database, module: Module) -> Digest {
        let (id, text) = (module.id(db), module.source(db).as_ref().ok());
        let place = (db.roots().layout(), id, db.roots().display(id));
        self.cache.key("module", &(place, text, module.strictness(db), db.aliasing(), db.rewrites(), self.reporting))
    }

    /// Follows imports through the records, and parses only the modules that have none.
    fn load(&self, db: &Database, script: Module, kept: &Records) -> (ImportGraph, FxHashMap<Module, Arc<Record>>) {
        let found = Mutex::new(FxHashMap::default());
        let graph = ImportGraph::following(db, &[script], |db, module| {
            let key = self.key(db, module);
            let Some(record) =
                kept.0.get(&key).cloned().or_else(|| self.cache.read_record::<Record>(key).map(Arc::new))
            else {
                return queries::imported_modules(db, module).to_vec();
            };
            let imports = record.imports.iter().map(|id| db.module(&ModuleId(id.clone()))).collect();
            found.lock().insert(module, record);
            imports
        });
        (graph, found.into_inner())
    }

    /// Makes the records that are missing or stale.
    fn complete(
        &self,
        db: &Database,
        graph: &ImportGraph,
        mut found: FxHashMap<Module, Arc<Record>>,
    ) -> Option<Vec<Arc<Record>>> {
        let mut checked: FxHashMap<Module, Checked> = FxHashMap::default();
        // The edited modules come first, since their exports tell which of the others are stale.
        let environments = self.timings.measure("check", || {
            self.check_unrecorded(db, graph, &found, &mut checked)?;
            drop_stale_records(graph, &mut found, &checked);
            self.check_unrecorded(db, graph, &found, &mut checked)?;
            Some(drop_stale_records(graph, &mut found, &checked))
        })?;
        self.timings.describe(format!("modules: {} checked, {} reused", checked.len(), found.len()));

        let record = |db: &Database, module: &Module| {
            found.get(module).cloned().unwrap_or_else(|| {
                let record = Record {
                    imports: graph.imports[module].iter().map(|import| import.id(db).0.clone()).collect(),
                    made_against: environments[module],
                    checked: checked[module].clone(),
                    code: queries::code(db, *module).clone(),
                };
                self.cache.write_record(self.key(db, *module), &record);
                Arc::new(record)
            })
        };
        Some(self.timings.measure("lower", || PASSES.map(db, &graph.modules, record)))
    }

    /// Adds to `checked` the modules that have no record. Gives `None` if one of them has an error.
    fn check_unrecorded(
        &self,
        db: &Database,
        graph: &ImportGraph,
        found: &FxHashMap<Module, Arc<Record>>,
        checked: &mut FxHashMap<Module, Checked>,
    ) -> Option<()> {
        let is_wanted = |module: &Module| !found.contains_key(module) && !checked.contains_key(module);
        let wanted: Vec<Module> = graph.modules.iter().copied().filter(is_wanted).collect();
        // Checking one module would otherwise go through all that it imports on one core.
        let imported: FxHashSet<Module> = wanted.iter().flat_map(|module| &graph.imports[module]).copied().collect();
        let imported: Vec<_> = graph.modules.iter().filter(|m| imported.contains(m) && found.contains_key(m)).collect();
        PASSES.map(db, imported, |db, &module| _ = queries::diagnostics(db, module));
        let results = PASSES.map(db, &wanted, |db, &module| {
            module.source(db).as_ref().ok()?;
            let warnings = check::render(db, check::findings_in(db, module), self.reporting).ok()?;
            Some((module, Checked { exports: exports(db, module), warnings }))
        });
        checked.extend(results.into_iter().collect::<Option<Vec<_>>>()?);
        Some(())
    }
}

/// Removes each record that was made against other exports, and with it those of the modules that import it. Gives what
/// each module is now compiled against, where the exports of all its imports are known.
fn drop_stale_records(
    graph: &ImportGraph,
    found: &mut FxHashMap<Module, Arc<Record>>,
    checked: &FxHashMap<Module, Checked>,
) -> FxHashMap<Module, Digest> {
    let mut environments = FxHashMap::default();
    for module in &graph.modules {
        let offer = |import: &Module| {
            let checked = found.get(import).map(|record| &record.checked).or(checked.get(import))?;
            Some((checked.exports, environments.get(import)?))
        };
        let environment =
            graph.imports[module].iter().map(offer).collect::<Option<Vec<_>>>().map(|all| Digest::of(&all));
        if found.get(module).is_some_and(|record| Some(record.made_against) != environment) {
            found.remove(module);
        }
        environments.extend(environment.map(|environment| (*module, environment)));
    }
    environments
}

fn exports(db: &Database, module: Module) -> Digest {
    // The library changes only with the compiler, which is part of every key.
    if roots::library_path(module.id(db)).is_some() {
        return Digest::of(module.id(db));
    }
    let interface = queries::interface(db, module).as_ref();
    // A private type shows through the public items that name it.
    let is_visible = |declaration: &Declaration| {
        declaration.is_public
            || !matches!(declaration.kind, DeclarationKind::Function(_) | DeclarationKind::Constant(_))
    };
    let mut offered = Vec::new();
    for &item in queries::items(db, module) {
        let declaration = interface.and_then(|interface| interface.declarations.get(item.name(db)));
        if declaration.is_none_or(is_visible) {
            let summaries =
                (queries::scheme(db, item), queries::lowering_summary(db, item), queries::effects(db, item));
            offered.push((item.name(db), declaration, summaries));
        }
    }
    offered.sort_unstable_by_key(|(name, ..)| *name);
    Digest::of(&offered)
}
