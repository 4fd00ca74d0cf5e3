//! Generic LIR: the SSA form that both back ends start from.
//!
//! HIR goes in, and one [`Function`] comes out for each function, lambda and module initializer. Every register holds an
//! `Item`, errors are return values, and ownership is not yet explicit. A function that leaves this crate passes
//! [`verify`].

mod builder;
pub mod cfg;
mod class;
pub mod encoding;
mod fingerprint;
mod function;
mod lower;
mod op;
mod outline;
mod program;
mod ssa;
mod subject;
mod text;
mod unread_globals;
mod verify;

pub use builder::Builder;
pub use class::Class;
pub use fingerprint::{Fingerprint, hashed_bytes};
pub use function::{
    Block, BlockId, Callee, Function, FunctionRole, Instruction, Register, Registers, Signature, Site, Terminator,
    Written,
};
pub use lambdac_hir::{Counts, Declared};
pub use lower::{
    EntryRole, Environment, LoweredFunction, LoweredItem, Origin, Outcome, Rewrites, Summary, link, lower_entry,
    lower_item, summarize,
};
pub use op::{Access, CellId, Constant, Op, Prim};
pub use outline::{Outline, Outlined};
pub use program::{ItemId, Program};
pub use ssa::into_ssa;
pub use subject::Subject;
pub use text::Listed;
pub use verify::verify;
