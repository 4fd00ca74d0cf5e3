//! A short run of the differential tester. `./x.py fuzz` runs it for longer.

use std::path::Path;

use lambdac_fuzz::{Compiler, Configuration, test_seed};

const SEEDS: u64 = 4;
const CASES_PER_PROGRAM: usize = 8;

#[test]
fn generated_programs_agree_on_every_back_end_and_leak_nothing() {
    let native = [Configuration::Unoptimized, Configuration::Release];
    let configurations: &[Configuration] = if cfg!(feature = "llvm") { &native } else { &[] };
    let compiler = Compiler::new(Path::new(env!("CARGO_BIN_EXE_lambdac")), configurations).unwrap();
    for seed in 0..SEEDS {
        if let Some(finding) = test_seed(&compiler, seed, CASES_PER_PROGRAM).unwrap() {
            panic!("seed {seed}: {}\n\n{}\n{}", finding.fault, finding.program.script(), finding.program.module());
        }
    }
}
