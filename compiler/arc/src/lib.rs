//! Reference counting: a function of concrete LIR goes in, and comes out with its retains and releases, in the manner of
//! Perceus.
//!
//! ```text
//! %1 = new_array %0, %0           retain %0
//! return %1                 ->    %1 = new_array %0, %0
//!                                 return %1
//! ```
//!
//! 1. `reuse`: a record that is about to die hands its cell to a new one.
//! 2. `parameters`: a parameter is borrowed unless the function would gain from owning it.
//! 3. `ownership`: what is read out of a container is borrowed from it while nothing can take the container away.
//! 4. `insertion`: an owned value is moved at its last use if that use consumes it, and released after it otherwise.
//! 5. `guards`: an update whose container those retains may have shared tests it again.
//!
//! Only the second step needs the whole program, and it reads a [`Summary`] of each function. So a function is counted
//! from its own code and the [`Interface`]s of its callees.
//!
//! On every path each owned value is moved or released exactly once. `checker` proves that, apart from the rules.

mod checker;
mod guards;
mod insertion;
mod interface;
mod overwrites;
mod ownership;
mod parameters;
#[cfg(debug_assertions)]
mod planted;
mod reuse;
#[cfg(test)]
mod tests;
mod uses;

pub use interface::{Callees, Interface, Summary, interfaces};
use lambdac_concrete::{Function, Op, Remark};
#[cfg(debug_assertions)]
pub use planted::plant_requested_fault;
pub use reuse::reuse_dying_records;

use crate::overwrites::Overwrites;
use crate::ownership::Owner;

/// Gives a remark for each update in a loop that is sure to copy. With `aliasing`, containers are shared references.
pub fn count_references(
    function: &mut Function,
    own: &Interface,
    callees: &Callees<'_>,
    aliasing: bool,
) -> Vec<Remark> {
    let _subject = lambdac_lir::Subject::enter(&function.origin.path);
    own.apply_to(&mut function.signature);
    let wanted_unique = parameters::wanted_unique(function, callees);
    let overwrites = aliasing.then(|| Overwrites::in_function(function, callees));
    let owners = ownership::classify(function, callees, &wanted_unique, overwrites.as_ref());
    let copies = insertion::insert(function, callees, &owners);
    if !aliasing {
        guards::retest_after_retains(function);
    }
    let parameters = function.blocks.iter().flat_map(|block| block.parameters.iter().copied());
    let borrowed = parameters.filter(|parameter| owners[parameter.index()] == Owner::Outside);
    if cfg!(debug_assertions)
        && let Err(problem) = checker::check(function, callees, borrowed)
    {
        panic!("{problem}\n{function}");
    }
    // A test may have shown that the value is no pointer here.
    for block in &mut function.blocks {
        block
            .instructions
            .retain(|step| !matches!(step.op, Op::Retain | Op::Release) || step.operands[0].value_type.is_counted());
    }
    if aliasing { Vec::new() } else { copies }
}
