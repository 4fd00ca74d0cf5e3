//! A short run of the differential tester. `./x.py fuzz` runs it for longer.

#![cfg(test)]

use lambdac_fuzz::{Compiler, Configuration, Semantics, test_seeds};

fn compiler() -> Compiler {
    let mut configurations = vec![Configuration::Vm];
    if cfg!(feature = "llvm") {
        configurations.extend([Configuration::Unoptimized, Configuration::Default, Configuration::Release]);
    }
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
    assert_agreement(&Compiler { semantics: Semantics::Aliasing, ..compiler() }, 40..60);
}

/// Only a debug build of the compiler can plant a fault.
#[cfg(debug_assertions)]
mod planted_faults {
    use lambdac_fuzz::{Batch, Symptom, generate};

    use super::*;

    /// Which seeds show a fault changes with the grammar. A tester that needs more than these has lost its edge.
    const MOST_SEEDS: u64 = 200;
    const BATCH_SIZE: u64 = 10;

    /// Looks for a batch that has one of the symptoms with the fault, and none without it.
    fn assert_caught(fault: &str, configuration: Configuration, symptoms: &[Symptom]) {
        let environment = vec![("LAMBDAC_PLANTED_FAULT".to_owned(), fault.to_owned())];
        let damaged = Compiler { environment, ..compiler() };
        for first in (0..MOST_SEEDS).step_by(BATCH_SIZE as usize) {
            let seeds = first..first + BATCH_SIZE;
            let batch = Batch { programs: seeds.map(|seed| generate(seed, 1, Semantics::Values)).collect() };
            let Some(found) = damaged.find_fault(&batch, &[configuration]).unwrap() else { continue };
            assert!(found.configuration == configuration && symptoms.contains(&found.symptom), "{found}");
            if let Some(unplanted) = compiler().find_fault(&batch, &[configuration]).unwrap() {
                panic!("the batch fails without the fault too: {unplanted}");
            }
            return;
        }
        panic!("none of {MOST_SEEDS} programs shows `{fault}`");
    }

    #[test]
    fn an_unsound_fusion_is_caught() {
        assert_caught("unsound-fusion", Configuration::Vm, &[Symptom::Disagreement]);
    }

    #[test]
    fn a_skipped_check_is_caught() {
        assert_caught("skipped-check", Configuration::Vm, &[Symptom::Disagreement, Symptom::BrokenType]);
    }

    /// These damage one instruction of each case's own procedure, and none of the code that all programs share.
    #[cfg(feature = "llvm")]
    mod in_native_code {
        use super::*;

        const DAMAGE: &[Symptom] = &[Symptom::Crash, Symptom::Disagreement];

        #[test]
        fn a_dropped_retain_is_caught() {
            assert_caught("dropped-retain:::case_0<", Configuration::Unoptimized, DAMAGE);
        }

        #[test]
        fn a_dropped_release_is_caught() {
            assert_caught("dropped-release:::case_0<", Configuration::Unoptimized, &[Symptom::Leak]);
        }

        #[test]
        fn a_wrong_lane_is_caught() {
            assert_caught("wrong-lane:::case_0<", Configuration::Unoptimized, DAMAGE);
        }
    }
}
