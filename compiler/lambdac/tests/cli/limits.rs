//! Inputs that are far larger than real ones, but within the stated limits. Each must work in 2 GB of address space.

use crate::project::{PROFILES, Project};

const MEGABYTES: usize = 2000;

#[track_caller]
fn assert_prints(script: &str, expected: &str) {
    let project = Project::with(&[("a.ls", script)]);
    for profile in PROFILES {
        assert_eq!(project.lambdac_within(MEGABYTES, &format!("run {profile} a.ls")).output(), expected, "{profile}");
    }
}

fn joined(count: usize, separator: &str, part: impl Fn(usize) -> String) -> String {
    (0..count).map(part).collect::<Vec<_>>().join(separator)
}

#[test]
fn a_literal_of_100_000_elements() {
    assert_prints(&format!("sum([{}])", joined(100_000, ", ", |number| number.to_string())), "4999950000");
}

#[test]
fn an_expression_of_10_000_terms() {
    assert_prints(&format!("fn f(x) => {};\n[f(1), f(0.5)]", joined(10_000, " + ", |_| "x".into())), "[10000, 5000]");
}

#[test]
fn a_chain_of_2_000_arms() {
    let arms = joined(2_000, " else ", |arm| format!("if (x == {arm}) \"arm {arm}\""));
    assert_prints(&format!("fn f(x) => {arms} else null;\n[1999, 2000] |> f(~)"), "[\"arm 1999\", null]");
}

#[test]
fn a_function_of_20_000_lines() {
    let lines = joined(20_000, "\n", |line| format!("total = (total + {line}) % 1009"));
    let expected = (0..20_000).sum::<u64>() % 1009;
    assert_prints(&format!("pn main() {{\nvar total = 0\n{lines}\nprint(total)\n}}"), &expected.to_string());
}

#[test]
fn types_that_double_at_each_of_40_calls() {
    let inwards = joined(40, "\n", |n| format!("fn in{n}(x) => in{}({{left: x, right: [x, 0.5]}})", n + 1));
    let outwards = joined(40, "\n", |n| format!("fn out{n}(x) => twice(out{}(x))", n + 1));
    let ends = "fn twice(x) => {left: x, right: x}\nfn in40(x) => len(x)\nfn out40(x) => x";
    assert_prints(&format!("{inwards}\n{outwards}\n{ends};\n[in0(1), in0(\"a\"), len(out0(1))]"), "[2, 2, 2]");
}

#[test]
fn higher_order_functions_that_call_each_other_with_new_closures() {
    const COUNT: usize = 4;
    let functions = joined(COUNT, "\n", |n| {
        let (next, far) = ((n + 1) % COUNT, (n * 7 + 3) % COUNT);
        format!(
            "fn h{n}(f, g, n) => if (n <= 0) f(n) + g(n) \
             else if (n % 2 == 0) h{next}((x) => g(x) + 1, f, n - 1) else h{far}(g, (x) => f(x) + 0.5, n - 1)"
        )
    });
    assert_prints(&format!("{functions};\nh0((x) => x, (x) => x + 1, 52)"), "40");
}

#[test]
fn a_program_that_outgrows_its_memory_ends_with_an_error() {
    let script = "pn main() {\n    var kept = []\n    while (true) { push(kept, fill(10000000, 1)) }\n}";
    let project = Project::with(&[("a.ls", script)]);
    for profile in PROFILES {
        project.lambdac_within(1000, &format!("run {profile} a.ls")).assert_fails(1, "error[E309]");
    }
}
