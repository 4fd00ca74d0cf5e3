//! A short run of the differential tester. `./x.py fuzz` runs it for longer.

use lambdac_fuzz::{Compiler, Configuration, test_seeds};

fn compiler() -> Compiler {
    let native = [Configuration::Unoptimized, Configuration::Release];
    let configurations = if cfg!(feature = "llvm") { native.into() } else { Vec::new() };
    Compiler { binary: env!("CARGO_BIN_EXE_lambdac").into(), configurations, ..Compiler::default() }
}

fn assert_agreement(compiler: &Compiler, seeds: std::ops::Range<u64>) {
    if let Some(finding) = test_seeds(compiler, seeds, 1).unwrap() {
        let sources = finding.batch.programs.iter().map(|program| program.script() + &program.module());
        panic!("{}\n\n{}", finding.fault, sources.collect::<String>());
    }
}

#[test]
fn generated_programs_agree_on_every_back_end_and_leak_nothing() {
    assert_agreement(&compiler(), 0..20);
    assert_agreement(&compiler(), 20..40);
}

#[test]
fn generated_programs_agree_under_aliasing() {
    assert_agreement(&Compiler { aliasing: true, ..compiler() }, 40..60);
}
