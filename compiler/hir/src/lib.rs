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
mod expr;
mod ids;
mod literal;
mod module;
mod place;
mod type_expr;
mod walk;

pub use body::*;
pub use expr::*;
pub use ids::*;
pub use la_arena::{Arena, ArenaMap, Idx};
pub use literal::*;
pub use module::*;
pub use place::*;
pub use type_expr::*;
