//! The one lowering from HIR to generic LIR. It gives the language its dynamic semantics.
//!
//! An item is lowered from its own body and the [`Summary`] of each item that it names, so an edit to a body changes no
//! other item's LIR. Besides its own functions an item gets helpers, named `owner.#purpose`.

mod borrows;
mod bound_methods;
mod builtins;
mod calls;
mod changes;
mod comprehensions;
mod containers;
mod contracts;
mod control;
mod criteria;
mod dropped;
mod emitter;
mod entry;
mod errors;
mod expressions;
mod functions;
mod fusion;
mod growth;
mod item;
mod known_types;
mod linking;
mod literals;
mod loops;
mod narrowing;
mod objects;
mod patterns;
mod pipes;
mod places;
mod reductions;
mod rewrites;
mod strict_options;
mod strict_text;
mod summary;
mod type_tests;
mod type_values;
mod usage;

use std::sync::Arc;

pub(crate) use entry::ENTRY_MODULE;
pub use entry::{EntryRole, Outcome, link, lower_entry};
pub use item::lower_item;
use lambdac_hir as hir;
use lambdac_syntax::TextRange;
pub use rewrites::Rewrites;
use smol_str::SmolStr;
pub use summary::{Summary, summarize};

use crate::Function;

/// All that the lowering of an item reads, beside its body.
#[derive(Clone, Copy)]
pub struct Environment<'a> {
    /// Of any item that the body names, directly or through a type.
    pub summary_of: &'a dyn Fn(&hir::ItemId) -> Arc<Summary>,
    pub effects_of: &'a dyn Fn(&hir::ItemId) -> hir::Effects,
    pub aliasing: bool,
    pub rewrites: Rewrites,
}

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct LoweredItem {
    pub functions: Vec<LoweredFunction>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct LoweredFunction {
    pub function: Arc<Function>,
    /// What a stack trace calls it.
    pub name: SmolStr,
    /// What each [`Site`](crate::Site) of the function stands for.
    pub origins: Vec<Origin>,
}

/// A part of a body that has a span.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Origin {
    Function(hir::FunctionId),
    Local(hir::LocalId),
    Expr(hir::ExprId),
}

impl Origin {
    /// Relative to the start of the item.
    pub fn range(self, spans: &hir::Spans) -> TextRange {
        let range = match self {
            Origin::Function(function) => spans.functions.get(function),
            Origin::Local(local) => spans.locals.get(local),
            Origin::Expr(expr) => spans.exprs.get(expr),
        };
        range.copied().unwrap_or_default()
    }
}
