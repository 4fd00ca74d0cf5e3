//! The lints, which run only for strict modules.

use lambdac_syntax::Diagnostic;
use lambdac_types::{InferredItem, Lints};
use rustc_hash::FxHashSet;

use super::{hir, imported_modules, inference, interface, items_by_dependency, parse, reaches_a_cycle};
use crate::Finding;
use crate::allowances::is_allowed;
use crate::crash::while_compiling;
use crate::database::{Db, Module};
use crate::interactive::entry_number;

/// How many of the modules that one reaches are read with it, nearest first. It keeps a long chain of imports linear.
const MAX_CONSULTED_MODULES: usize = 64;

/// The findings of the lints that need no types.
pub(super) fn plain_lints(db: &dyn Db, module: Module) -> Vec<Diagnostic> {
    let hir = hir(db, module);
    if !is_linted(db, module) || hir.diagnostics.iter().any(Diagnostic::is_error) {
        return Vec::new();
    }
    let imports: Vec<_> = imported_modules(db, module).iter().map(|&import| interface(db, import).clone()).collect();
    // A name that a broken import would have defined takes its arguments with it.
    if imports.contains(&None) {
        return Vec::new();
    }
    while_compiling(&module.id(db).0, || lambdac_hir::lint_module(hir, &parse(db, module).tree(), &imports))
}

/// The misspelled keys in other modules that the reads in this one bring to light.
pub fn findings_in_imports(db: &dyn Db, module: Module) -> Vec<Finding> {
    if !is_linted(db, module) {
        return Vec::new();
    }
    let found = typed_lints(db, module).iter().flat_map(|lints| &lints.in_imports);
    let found = found.map(|(id, diagnostic)| Finding { module: db.module(id), diagnostic: diagnostic.clone() });
    found.filter(|finding| !is_allowed(db, finding.module, &finding.diagnostic)).collect()
}

#[salsa::tracked]
pub fn typed_lints(db: &dyn Db, module: Module) -> Option<Lints> {
    if !is_linted(db, module) {
        return None;
    }
    let consulted = nearest_imports(db, module).into_iter().filter(|&import| is_linted(db, import));
    let consulted = consulted.filter_map(|import| typed_lints(db, import).as_ref());
    let imported: Vec<_> = consulted.map(|lints| &lints.usage).collect();
    let mut items = Vec::new();
    for item in items_by_dependency(db, module) {
        items.push(InferredItem {
            body: item.body(db),
            spans: item.spans(db),
            offset: item.offset(db),
            inference: inference(db, item),
        });
    }
    let id = module.id(db);
    Some(while_compiling(&id.0, || lambdac_types::lint_module(id, module.text(db), &items, &imported)))
}

/// In the REPL a later entry may use what this one defines.
fn is_linted(db: &dyn Db, module: Module) -> bool {
    module.strictness(db).is_strict()
        && entry_number(db, module).is_none()
        && !parse(db, module).has_errors()
        && !reaches_a_cycle(db, module)
}

fn nearest_imports(db: &dyn Db, module: Module) -> Vec<Module> {
    let mut reached = imported_modules(db, module).to_vec();
    let mut seen = FxHashSet::default();
    reached.retain(|&import| seen.insert(import));
    let mut followed = 0;
    while followed < reached.len() && reached.len() < MAX_CONSULTED_MODULES {
        let further = imported_modules(db, reached[followed]).iter().filter(|&&import| seen.insert(import));
        reached.extend(further.take(MAX_CONSULTED_MODULES - reached.len()));
        followed += 1;
    }
    reached
}
