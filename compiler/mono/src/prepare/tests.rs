//! Runs each pass on the cases in the folder of its name under `tests/prepare/`. A case is a script, and its output has
//! the generic LIR of the function `f` before the pass and after it.

use lambdac_filetest::{Case, run};
use lambdac_lir::cfg::Cfg;
use lambdac_lir::{Function, Listed};

use super::assumptions::name_tested_values;
use super::speculation::add_fast_loops;
use super::tail_loops::turn_self_calls_into_jumps;
use super::{Step, with_plain_steps};
use crate::tests::program_of;

#[test]
fn tail_loops() {
    run("prepare/tail_loops", |case| before_and_after(case, turn_self_calls_into_jumps));
}

#[test]
fn speculation() {
    run("prepare/speculation", |case| before_and_after(case, add_fast_loops));
}

#[test]
fn assumptions() {
    run("prepare/assumptions", |case| {
        before_and_after(case, |function| name_tested_values(function, &Cfg::of(function)))
    });
}

fn before_and_after(case: &Case<'_>, pass: fn(&mut Function<Step>)) -> String {
    let program = program_of(case);
    let generic =
        program.functions.iter().find(|function| function.outline.id.path == "f").expect("the case calls `f`");
    let before = with_plain_steps(generic);
    let mut after = before.clone();
    pass(&mut after);
    if after == before {
        return format!("// unchanged\n{}", text_of(&before));
    }
    format!("// before\n{}// after\n{}", text_of(&before), text_of(&after))
}

fn text_of(function: &Function<Step>) -> String {
    let mut text = String::new();
    for id in Cfg::of(function).order {
        let block = function.block(id);
        text += &match block.parameters[..] {
            [] => format!("{id}:\n"),
            _ => format!("{id}({}):\n", Listed(&block.parameters)),
        };
        for step in &block.instructions {
            let line = format!("    {} = {} {}", Listed(&step.results), describe(&step.op), Listed(&step.arguments));
            text += &format!("{}\n", line.trim_end());
        }
        text += &format!("    {}\n", block.terminator);
    }
    text
}

fn describe(step: &Step) -> String {
    match step {
        Step::Plain(op) => op.to_string(),
        Step::Assume(fact, outcome) => format!("assume<{}{fact:?}>", if *outcome { "" } else { "not " }),
        Step::Guard(op) => format!("guard {op}"),
        Step::Guarded(op) => format!("guarded {op}"),
        Step::Peek(op) => format!("peek {op}"),
        Step::IsAsPredicted(start) => format!("is_as_predicted<{start:?}>"),
        Step::TryFastLoop => "try_fast_loop".to_owned(),
        Step::EnterFastLoop => "enter_fast_loop".to_owned(),
    }
}
