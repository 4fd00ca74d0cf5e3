//! The differential tester.
//!
//! In: a `lambdac` binary and a seed. Out: how many generated cases agreed on the VM, at `-O0` and with `--release`
//! and leaked nothing, or else a small program for which that does not hold.
//!
//! What always holds:
//!
//! - A seed gives the same program on every machine.
//! - A generated program compiles and ends: every loop and every recursion counts down a literal.
//! - The compiler is only ever run as a command, so a crash of it is a finding like any other.

mod generate;
mod grammar;
mod program;
mod run;
mod shrink;

use std::io;

pub use generate::generate;
pub use program::Program;
pub use run::{Compiler, Configuration, Fault, Symptom};

/// A program that goes wrong, shrunk as far as it still does.
pub struct Finding {
    pub program: Program,
    pub fault: Fault,
}

/// Generates the program of `seed`, with `cases` independent procedures in it, and runs it in every configuration.
pub fn test_seed(compiler: &Compiler, seed: u64, cases: usize) -> io::Result<Option<Finding>> {
    let program = generate(seed, cases);
    let Some(mut fault) = compiler.find_fault(&program, &compiler.configurations)? else {
        return Ok(None);
    };
    // A program that the compiler refuses names its own line, and one that hangs is too slow to try again and again.
    if matches!(fault.symptom, Symptom::Refused | Symptom::Timeout) {
        return Ok(Some(Finding { program, fault }));
    }
    let (configuration, symptom) = (fault.configuration, fault.symptom);
    let program = shrink::shrink(program, &mut |candidate| {
        let found = compiler.find_fault(candidate, &[configuration]).ok().flatten();
        let same = found.filter(|found| (found.configuration, found.symptom) == (configuration, symptom));
        same.map(|same| fault = same).is_some()
    });
    Ok(Some(Finding { program, fault }))
}
