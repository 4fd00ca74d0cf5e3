//! Modules, names, captures and effects.
//!
//! In: the syntax tree of a file, and the [`Interface`] of each module that it imports.
//! Out: a [`Module`], which is an interface, one [`Body`] for each top-level item, and the static
//! errors that need no types.
//!
//! Always: editing a body invalidates nothing global. Every other body stays equal, and so does the
//! interface, unless the edit changes which parameters a `pn` writes through. Lowering never fails:
//! what is wrong is reported and becomes [`Expr::Invalid`].

mod body;
mod builtins;
mod captures;
mod copies;
mod declared;
mod draft;
mod effects;
mod expr;
mod foreign_words;
mod ids;
mod imports;
mod lints;
mod literal;
mod lower;
mod module;
mod outline;
mod place;
mod print;
mod scope;
mod strictness;
mod type_cycles;
mod type_expr;
mod walk;
mod writes;

use std::sync::Arc;

use lambdac_syntax::{Diagnostic, ast};

pub use body::*;
pub use builtins::builtin_row;
pub use declared::{Aliases, Counts, Declared, DeclaredField};
pub use effects::{EffectInference, Effects, item_effects};
pub use expr::*;
pub use ids::*;
pub use imports::imports;
pub use la_arena::ArenaMap;
pub use lints::lint_module;
pub use literal::*;
pub use module::*;
pub use place::*;
pub use strictness::Strictness;
pub use type_expr::*;

/// Lowers one file. This recurses over its syntax tree, so it needs the compiler's large stack.
pub fn lower_module(id: ModuleId, file: &ast::SourceFile, environment: Environment<'_>) -> Module {
    let mut diagnostics = Vec::new();
    let mut scope = scope::ModuleScope::of_imports(id, file, environment, &mut diagnostics);
    let sources = outline::outline(file, &mut scope, &mut diagnostics);
    let lower = |(position, source)| lower::lower_item(&scope, position, source, &mut diagnostics);
    let mut drafts: Vec<_> = sources.iter().enumerate().map(lower).collect();

    type_cycles::check(&mut drafts, &scope, &mut diagnostics);
    writes::infer(&mut drafts, &scope, environment.aliasing, &mut diagnostics);
    drafts.iter_mut().for_each(|draft| captures::analyze(draft, &mut diagnostics));
    // What an error left out of a body may have read a copy.
    if !environment.aliasing && !diagnostics.iter().any(Diagnostic::is_error) {
        copies::check(&drafts, &scope, &mut diagnostics);
    }

    diagnostics.sort_by_key(|diagnostic| diagnostic.primary.range.start());
    let interface = Arc::new(scope.into_interface(&drafts));
    Module { interface, items: drafts.into_iter().map(draft::Draft::finish).collect(), diagnostics }
}
