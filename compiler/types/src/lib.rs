//! Schemes and static checks.
//!
//! In: the HIR bodies of one [recursive group](recursive_groups), and a [`Summary`] of each other item that they name.
//! Out: an [`Inference`] for each body: its own summary, the type of every expression and local, and diagnostics.
//!
//! What always holds:
//!
//! - Inference never fails. Where uses conflict the type is a union or `any`, and each step has a budget, so the
//!   time is linear in the size of the source.
//! - An error rests on literals and declared types alone (S11.4). A warning means that an operation fails for every
//!   value of the inferred type. Only a strict module gets more, most of it from [`lint_module`].
//! - Nothing here reaches code generation, so types never change a result (SI3).

mod annotation;
mod budget;
mod checks;
mod display;
mod fit;
mod groups;
mod infer;
mod inference;
mod lattice;
mod lints;
mod scheme;
mod solve;

pub use groups::{Context, infer_group, recursive_groups};
pub use inference::{Hover, Inference, Summary};
pub use lattice::Type;
pub use lints::{InferredItem, Lints, Usage, lint_module};
