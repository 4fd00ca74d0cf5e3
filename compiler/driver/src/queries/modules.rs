//! The queries that work on a whole module: from its text to its HIR.

use std::sync::Arc;

use lambdac_hir::{EarlierEntry, Environment, Import, Interface};
use lambdac_syntax::{Diagnostic, Parse};

use super::{plain_lints, type_diagnostics, typed_lints};
use crate::advice::{idle_main, with_library_hint};
use crate::allowances::{allowances, is_allowed};
use crate::crash::while_compiling;
use crate::database::{Db, Module};
use crate::graph::import_problem;
use crate::interactive::entries_before;
use crate::lines::Lines;
use crate::roots::{library_id, library_path};

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ResolvedImport {
    pub written: Import,
    pub module: Module,
}

/// The library module whose public items act as builtins.
pub fn prelude(db: &dyn Db) -> Module {
    db.module(&library_id("prelude.ls"))
}

#[salsa::tracked]
pub fn parse(db: &dyn Db, module: Module) -> Parse {
    while_compiling(&module.id(db).0, || lambdac_syntax::parse(module.text(db)))
}

#[salsa::tracked]
pub fn lines(db: &dyn Db, module: Module) -> Lines {
    Lines::new(module.text(db))
}

#[salsa::tracked(returns(deref))]
pub fn imports(db: &dyn Db, module: Module) -> Vec<ResolvedImport> {
    let resolve = |written| ResolvedImport { module: db.module(&db.roots().resolve(module.id(db), &written)), written };
    lambdac_hir::imports(&parse(db, module).tree()).into_iter().map(resolve).collect()
}

/// The [`imports`] without their spans, which most edits leave equal.
#[salsa::tracked(returns(deref))]
pub fn imported_modules(db: &dyn Db, module: Module) -> Vec<Module> {
    imports(db, module).iter().map(|import| import.module).collect()
}

/// Whether following imports from the module can go on for ever. This is the one query that may meet itself; the others
/// stay out of such modules.
#[salsa::tracked(returns(copy), cycle_result = is_on_a_cycle)]
pub(super) fn reaches_a_cycle(db: &dyn Db, module: Module) -> bool {
    imported_modules(db, module).iter().any(|&import| reaches_a_cycle(db, import))
}

fn is_on_a_cycle(_: &dyn Db, _: salsa::Id, _: Module) -> bool {
    true
}

#[salsa::tracked]
pub fn hir(db: &dyn Db, module: Module) -> lambdac_hir::Module {
    let usable_interface = |import| if reaches_a_cycle(db, import) { None } else { interface(db, import).clone() };
    let imports_of = |module| imported_modules(db, module).iter().copied().map(usable_interface).collect::<Vec<_>>();
    let earlier_entry = |entry: Module| {
        let mut interface = Interface::clone(interface(db, entry).as_ref()?);
        interface.declarations.values_mut().for_each(|declaration| declaration.is_public = true);
        Some(EarlierEntry { file: parse(db, entry).tree(), imports: imports_of(entry), interface })
    };
    let earlier: Vec<_> = entries_before(db, module).filter_map(earlier_entry).collect();
    let imports = imports_of(module);
    let prelude = Some(prelude(db)).filter(|&prelude| prelude != module).and_then(usable_interface);
    let environment = Environment {
        imports: &imports,
        prelude: prelude.as_deref(),
        aliasing: db.aliasing(),
        strictness: module.strictness(db),
        earlier: &earlier,
    };
    let (id, tree) = (module.id(db), parse(db, module).tree());
    while_compiling(&id.0, || lambdac_hir::lower_module(id.clone(), &tree, environment))
}

/// `None` if the module cannot be read or has a syntax error, so that one mistake gives no errors in its importers.
#[salsa::tracked]
pub fn interface(db: &dyn Db, module: Module) -> Option<Arc<Interface>> {
    (module.source(db).is_ok() && !parse(db, module).has_errors()).then(|| hir(db, module).interface.clone())
}

/// All that is wrong with a module, in source order. Import cycles belong to the [graph](crate::ImportGraph).
#[salsa::tracked(returns(deref))]
pub fn diagnostics(db: &dyn Db, module: Module) -> Vec<Diagnostic> {
    let parse = parse(db, module);
    let mut found = parse.diagnostics().to_vec();
    found.extend(imports(db, module).iter().filter_map(|import| import_problem(db, module, import)));
    if !parse.has_errors() {
        found.extend(hir(db, module).diagnostics.iter().map(|found| with_library_hint(db, module, found.clone())));
        found.extend(idle_main(db, module));
    }
    // The tests check the library, so that each build need not.
    if !parse.has_errors() && library_path(module.id(db)).is_none() {
        found.extend_from_slice(type_diagnostics(db, module));
    }
    if module.strictness(db).is_strict() {
        if let Some(lints) = typed_lints(db, module) {
            found.retain(|diagnostic| !lints.supersedes(diagnostic));
            found.extend_from_slice(&lints.diagnostics);
        }
        found.extend(plain_lints(db, module));
        found.extend_from_slice(&allowances(db, module).mistakes);
    }
    for diagnostic in &mut found {
        diagnostic.severity = module.strictness(db).severity_of(diagnostic);
    }
    found.retain(|diagnostic| !is_allowed(db, module, diagnostic));
    found.sort_by_key(|diagnostic| diagnostic.primary.range.start());
    found
}
