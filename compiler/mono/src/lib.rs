//! Specialization: generic LIR goes in, and concrete LIR comes out, with one instance of each function for each list of
//! types that the program calls it with.
//!
//! `prepare` rewrites a function once, `infer` finds the instances and their types, and `elaborate` gives each register
//! a lane and each operation its fast path. Both take their rules from `plan`. Types never change a result: past any
//! budget a value is just an item.

mod elaborate;
mod heat;
mod infer;
pub mod ir;
mod plan;
mod prepare;
mod program;
mod remarks;
mod types;

pub use program::{Program, Unit};
pub use remarks::Remark;
pub use types::hash_of;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Options {
    /// Whether the program was lowered with containers as shared references.
    pub aliasing: bool,
    /// Whether tight loops get a fast copy.
    pub speculate: bool,
    /// Whether a large program is specialized and optimized as fully as a small one, whatever that takes.
    pub release: bool,
}

pub fn specialize(generic: &lambdac_lir::Program, options: Options) -> Program {
    let mut program = elaborate::elaborate(infer::Solver::new(generic, options), &generic.entry().id);
    heat::mark_hot_and_recursive(&mut program);
    if !options.release {
        heat::limit_hot_code(&mut program);
    }
    if cfg!(debug_assertions) {
        program.verify();
    }
    program
}
