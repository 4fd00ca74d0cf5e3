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
mod sharing;
mod types;
mod unrolling;

pub use heat::{HotFunction, worth_optimizing};
pub use parts::{Division, Part};
pub use program::{Program, Unit};
pub use remarks::Remark;
pub use requests::{Request, Requests};
pub use types::hash_of;

use crate::infer::Solver;
use crate::plan::Planner;
use crate::types::Heap;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Options {
    /// Whether the program was lowered with containers as shared references.
    pub aliasing: bool,
    /// Whether tight loops get a fast copy.
    pub speculate: bool,
}

/// Writes what `requests` ask of the part, and all of it that its entry point reaches.
pub fn specialize(part: &Part, requests: &Requests, options: Options) -> Program {
    let mut program = instances(part, requests, options);
    sharing::share_equal_instances(&mut program.functions);
    heat::mark_hot_and_recursive(&mut program, requests);
    if cfg!(debug_assertions) {
        program.verify();
    }
    program
}

/// This takes rounds, until what the program stores in shared objects is what it was taken to find there.
fn instances(part: &Part, requests: &Requests, options: Options) -> Program {
    /// After these, nothing is assumed of any of them.
    const MOST_ROUNDS: usize = 40;
    let mut planner = Planner::new(&part.setting, options.aliasing);
    if part.setting.module.is_none() {
        planner.types.heap = Heap::tracked();
    }
    let mut round = 0;
    loop {
        let mut solver = Solver::new(part, planner, options);
        part.setting.entry.iter().for_each(|entry| _ = solver.instantiate(entry, &[]));
        // Writing the code out finds more of it: the functions that are used as values.
        if !solver.planner.types.heap.is_stale() {
            let program;
            (program, solver) = elaborate::elaborate(solver, requests);
            if !solver.planner.types.heap.is_stale() {
                return program;
            }
        }
        (planner, round) = (solver.planner, round + 1);
        match round {
            MOST_ROUNDS => planner.types.heap = Heap::default(),
            _ => planner.types.heap.start_round(),
        }
    }
}
