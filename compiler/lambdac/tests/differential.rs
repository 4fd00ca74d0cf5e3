//! A short run of the differential tester. `./x.py fuzz` runs it for longer.

#![cfg(test)]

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

/// Only a debug build of the compiler can plant a fault.
#[cfg(all(feature = "llvm", debug_assertions))]
mod planted_faults {
    use lambdac_fuzz::{Batch, Symptom, generate};

    use super::*;

    /// Damages one instruction of each case's own procedure, and none of the code that all programs share.
    fn symptom_of(fault: &str) -> Option<Symptom> {
        let environment = vec![("LAMBDAC_PLANTED_FAULT".to_owned(), format!("{fault}:::case_0<"))];
        let batch = Batch { programs: (20..40).map(|seed| generate(seed, 1)).collect() };
        let found = Compiler { environment, ..compiler() }.find_fault(&batch, &[Configuration::Unoptimized]);
        found.unwrap().map(|fault| fault.symptom)
    }

    #[test]
    fn a_dropped_retain_is_caught() {
        assert!(matches!(symptom_of("dropped-retain"), Some(Symptom::Crash | Symptom::Disagreement)));
    }

    #[test]
    fn a_dropped_release_is_caught() {
        assert_eq!(symptom_of("dropped-release"), Some(Symptom::Leak));
    }

    #[test]
    fn a_wrong_lane_is_caught() {
        assert!(matches!(symptom_of("wrong-lane"), Some(Symptom::Crash | Symptom::Disagreement)));
    }
}
