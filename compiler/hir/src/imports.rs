//! What the `import` statements of a file ask for.

use lambdac_syntax::ast::{self, HasRange};
use smol_str::SmolStr;

use crate::{Import, Name, builtins};

/// The modules that `file` imports, in source order.
pub fn imports(file: &ast::SourceFile) -> Vec<Import> {
    let modules = clauses(file).filter_map(|clause| match clause.target {
        ImportTarget::Module(import) => Some(import),
        ImportTarget::Builtin(_) | ImportTarget::Namespace(_) => None,
    });
    modules.collect()
}

pub(crate) struct ImportClause {
    pub alias: Option<ast::Name>,
    pub target: ImportTarget,
}

pub(crate) enum ImportTarget {
    Module(Import),
    Builtin(Name),
    Namespace(SmolStr),
}

pub(crate) fn clauses(file: &ast::SourceFile) -> impl Iterator<Item = ImportClause> {
    let statements = file.statements().filter_map(|statement| match statement {
        ast::Stmt::Import(statement) => Some(statement),
        _ => None,
    });
    statements
        .flat_map(|statement| statement.imports())
        .filter_map(|import| Some(ImportClause { alias: import.alias(), target: target(&import.path()?)? }))
}

fn target(path: &ast::ModulePath) -> Option<ImportTarget> {
    if let Some(uri) = path.uri() {
        return Some(ImportTarget::Namespace(uri));
    }
    let is_relative = path.is_relative();
    let segments: Vec<Name> = path.segments().map(|segment| segment.text()).collect();
    match segments.as_slice() {
        [] => None,
        [name] if !is_relative && builtins::MODULES.contains(&name.as_str()) => {
            Some(ImportTarget::Builtin(name.clone()))
        }
        _ => Some(ImportTarget::Module(Import { is_relative, segments, range: path.range() })),
    }
}
