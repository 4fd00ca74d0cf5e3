//! The differential tester.
//!
//! In: a `lambdac` binary and some seeds. Out: nothing if their programs agree with the reference lowering in every
//! configuration, keep their declared types and leak nothing, or else a small program for which that does not hold.
//!
//! What always holds:
//!
//! - A seed gives the same program on every machine.
//! - A generated program compiles and ends: every loop and every recursion has a literal bound.
//! - The compiler is only ever run as a command, so a crash of it is a finding like any other.

mod generate;
mod grammar;
mod program;
mod run;
mod shrink;

use std::io;
use std::ops::Range;

pub use generate::{Semantics, generate};
pub use program::{Batch, Program};
pub use run::{Compiler, Configuration, Fault, Symptom};

/// What goes wrong, shrunk as far as it still does. That is nearly always to one program.
pub struct Finding {
    pub batch: Batch,
    pub fault: Fault,
}

/// Generates a program of `cases` independent procedures for each seed, and runs them as one batch.
pub fn test_seeds(compiler: &Compiler, seeds: Range<u64>, cases: usize) -> io::Result<Option<Finding>> {
    let batch = Batch { programs: seeds.map(|seed| generate(seed, cases, compiler.semantics)).collect() };
    let Some(mut fault) = compiler.find_fault(&batch, &compiler.configurations)? else {
        return Ok(None);
    };
    let (configuration, symptom) = (fault.configuration, fault.symptom);
    let mut still_fails = |candidate: &Batch| match compiler.find_fault(candidate, &[configuration]) {
        Ok(Some(found)) if (found.configuration, found.symptom) == (configuration, symptom) => {
            fault = found;
            true
        }
        _ => false,
    };
    let batch = match symptom {
        // A program that the compiler refuses names its own line, and one that hangs is too slow to try again and again.
        Symptom::Refused | Symptom::Timeout => shrink::isolate(batch, &mut still_fails),
        _ => shrink::shrink(shrink::isolate(batch, &mut still_fails), &mut still_fails),
    };
    Ok(Some(Finding { batch, fault }))
}
