//! Reference counting: concrete LIR goes in, and comes out with its retains and releases, in the manner of Perceus.
//!
//! 1. `reuse`: a record that is about to die hands its cell to a new one.
//! 2. `parameters`: a parameter is borrowed unless the function would gain from owning it.
//! 3. `ownership`: what is read out of a container is borrowed from it while nothing can take the container away.
//! 4. `insertion`: an owned value is moved at its last use if that use consumes it, and released after it otherwise.
//! 5. `guards`: an update whose container those retains may have shared tests it again.
//!
//! On every path each owned value is moved or released exactly once. `checker` proves that, apart from the rules.

mod checker;
mod guards;
mod insertion;
mod overwrites;
mod ownership;
mod parameters;
#[cfg(debug_assertions)]
mod planted;
mod reuse;
mod uses;

use lambdac_mono::Program;
use lambdac_mono::ir::Op;

use crate::overwrites::Overwrites;
use crate::ownership::Owner;
use crate::uses::Signatures;

pub fn count_references(program: &mut Program) {
    if !program.aliasing {
        reuse::reuse_dying_records(program);
    }
    let wanted_unique = parameters::decide_ownership(program);
    let signatures = Signatures::of(program);
    let overwrites = program.aliasing.then(|| Overwrites::of(program));
    for (function, wanted_unique) in program.functions.iter_mut().zip(wanted_unique) {
        let _subject = lambdac_lir::Subject::enter(&function.origin.path);
        let owners = ownership::classify(function, &signatures, &wanted_unique, overwrites.as_ref());
        let copies = insertion::insert(function, &signatures, &owners);
        program.remarks.extend(copies.into_iter().filter(|_| !program.aliasing));
        if !program.aliasing {
            guards::retest_after_retains(function);
        }
        let parameters = function.blocks.iter().flat_map(|block| block.parameters.iter().copied());
        let borrowed = parameters.filter(|parameter| owners[parameter.index()] == Owner::Outside);
        if cfg!(debug_assertions)
            && let Err(problem) = checker::check(function, &signatures, borrowed)
        {
            panic!("{problem}\n{function}");
        }
        // A test may have shown that the value is no pointer here.
        for block in &mut function.blocks {
            block.instructions.retain(|step| {
                !matches!(step.op, Op::Retain | Op::Release) || step.operands[0].value_type.is_counted()
            });
        }
    }
    #[cfg(debug_assertions)]
    planted::plant_requested_fault(program);
}
