//! What a user sees of a bug in the compiler. Only a debug build can plant one.

use crate::project::{Outcome, Project};

/// It boxes an int, and releases an array.
const SCRIPT: &str = "pn main() { for number in 1 to 2 { print(reverse(fill(2, number))) } }";

fn run_with(fault: &str, flags: &str) -> Outcome {
    let project = Project::with(&[("a.ls", SCRIPT)]);
    Outcome::of(project.command(&format!("run {flags} a.ls")).env("LAMBDAC_PLANTED_FAULT", format!("{fault}:::main<")))
}

#[test]
fn the_debug_heap_catches_a_double_release() {
    for flags in ["--debug-heap -O0", "--debug-heap --release"] {
        run_with("double-release", flags).assert_fails(70, "an object was used after its last release");
    }
}

#[test]
fn the_debug_heap_catches_an_int_that_is_boxed_twice() {
    for flags in ["--debug-heap -O0", "--debug-heap --release"] {
        run_with("double-box", flags).assert_fails(70, "an int was boxed twice");
    }
}

#[test]
fn a_panic_is_an_internal_compiler_error_that_names_the_function_and_offers_the_vm() {
    let outcome = run_with("panic", "");
    outcome.assert_fails(101, "internal compiler error in `main`");
    outcome.assert_fails(101, "`--backend=vm`");
    assert_eq!(run_with("panic", "--backend=vm").output(), "[1, 1][2, 2]");
}
