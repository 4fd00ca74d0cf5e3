//! Every stage of the compiler, as a salsa query. Those of the front end are below, and `native` has the others.
//!
//! | Query | One for each | Runs again when |
//! |---|---|---|
//! | [`parse`], [`lines`] | module | its text changes |
//! | [`hir`] | module | its text or the [`interface`] of an import changes |
//! | [`inference`] | recursive group | a member, or the [`scheme`] of an item that one names, changes |
//! | [`typed_lints`] | strict module | its text, the inference of an item, or the lints of a module that it reaches change |
//! | [`effects`] | item | a body of its module, or the effects of an import that one calls, change |
//! | [`lowered`] | item | its body, or the summary or the effects of an item that it names, changes |
//! | [`code`] | module | one of its items is lowered again, or moves |
//!
//! [`items`] cuts a module's HIR into [`Item`]s, whose body and position change separately. That is the firewall: an edit
//! reruns the queries of one module, and those of the items whose bodies came out different.

mod effect_inference;
mod item;
mod lints;
mod lowering;
mod modules;
#[cfg(feature = "llvm")]
mod native;
mod schemes;

pub use effect_inference::*;
pub use item::*;
pub use lints::*;
pub use lowering::*;
pub use modules::*;
#[cfg(feature = "llvm")]
pub(crate) use native::*;
pub use schemes::*;
