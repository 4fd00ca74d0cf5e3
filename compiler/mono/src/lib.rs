//! Specialization: generic LIR goes in, and concrete LIR comes out, with one instance of each function for each list of
//! types that the program calls it with.
//!
//! `parts` cuts a large program up. In each part `prepare` rewrites a function once, `infer` finds the instances and their
//! types, and `elaborate` gives each register a lane and each operation its fast path. Both take their rules from `plan`.
//! Types never change a result: past any budget a value is just an item.

mod elaborate;
mod heat;
mod infer;
pub mod ir;
mod parts;
mod plan;
mod prepare;
mod program;
mod remarks;
mod requests;
mod types;

pub use heat::{HotFunction, worth_optimizing};
pub use parts::{Division, Part};
pub use program::{Program, Unit};
pub use remarks::Remark;
pub use requests::{Request, Requests};
pub use types::hash_of;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Options {
    /// Whether the program was lowered with containers as shared references.
    pub aliasing: bool,
    /// Whether tight loops get a fast copy.
    pub speculate: bool,
}

/// Writes what `requests` ask of the part, and all of it that its entry point reaches.
pub fn specialize(part: &Part, requests: &Requests, options: Options) -> Program {
    let mut program = elaborate::elaborate(infer::Solver::new(part, options), requests);
    heat::mark_hot_and_recursive(&mut program, requests);
    if cfg!(debug_assertions) {
        program.verify();
    }
    program
}
