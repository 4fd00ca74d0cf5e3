//! What a module imports and exports, as its syntax tree has it.

use lambdac_driver::{Database, Module, queries};
use lambdac_syntax::ast::{self, AstNode};

use crate::declarations::Declaration;

/// Each imported module with its alias.
pub(crate) fn imports(db: &Database, module: Module) -> impl Iterator<Item = (Option<String>, Module)> {
    let root = queries::parse(db, module).syntax();
    queries::imports(db, module).iter().map(move |import| {
        let clause = root.covering_element(import.written.range).ancestors().find_map(ast::Import::cast);
        (clause.and_then(|clause| clause.alias()).map(|alias| alias.text().into()), import.module)
    })
}

pub(crate) fn exports(db: &Database, module: Module) -> impl Iterator<Item = Declaration> + use<> {
    Declaration::in_scope(&queries::parse(db, module).syntax()).filter(Declaration::is_public)
}

/// The modules that are imported without an alias, and whose names are therefore in scope.
pub(crate) fn opened(db: &Database, module: Module) -> impl Iterator<Item = Module> {
    imports(db, module).filter(|(alias, _)| alias.is_none()).map(|(_, imported)| imported)
}
