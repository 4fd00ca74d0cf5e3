//! Runs each pass on the cases in the folder of its name under `tests/layout/`. A case's first function is its entry point.

use lambdac_concrete::{Function, Outline, Tier};
use lambdac_filetest::{callees_of, run, text_of};
use lambdac_lir::Listed;

use super::{CallGraph, Likeness, Profile, merge_twins, unroll_recursion};

#[test]
fn twins() {
    run("layout/twins", |case| {
        let functions = case.functions();
        let named: Vec<_> = functions.iter().map(|function| (&function.symbol, Likeness::of(function))).collect();
        let callees = callees_of(&functions);
        let twins = merge_twins(&named, &callees.iter().map(Vec::as_slice).collect::<Vec<_>>());
        let describe = |(position, function): (usize, &Function)| match twins.kept[position] {
            kept if kept != position => format!("{} becomes {}\n", function.symbol, functions[kept].symbol),
            _ if twins.forgets_contents[position] => format!("{} is kept without its contents\n", function.symbol),
            _ => format!("{} is kept\n", function.symbol),
        };
        functions.iter().enumerate().map(describe).collect()
    });
}

#[test]
fn stack_checks() {
    run("layout/stack", |case| {
        let functions = case.functions();
        let mut outlines: Vec<Outline> = functions.iter().map(Outline::of).collect();
        if case.has_flag("large_frames") {
            outlines.iter_mut().for_each(|outline| outline.register_count = 1000);
        }
        let checks = checks_stack(&CallGraph { outlines: outlines.iter().collect(), callees: callees_of(&functions) });
        let describe = |(function, checks): (&Function, bool)| {
            format!("{} {}\n", function.symbol, if checks { "checks" } else { "does not check" })
        };
        functions.iter().zip(checks).map(describe).collect()
    });
}

#[test]
fn unrolling() {
    run("layout/unrolling", |case| {
        let mut functions = case.functions();
        let twins: Vec<Function> = functions.iter_mut().filter_map(unroll_recursion).collect();
        if twins.is_empty() {
            assert_eq!(functions, case.functions());
            return "unchanged\n".to_owned();
        }
        text_of(&[functions, twins].concat())
    });
}

/// A function is hot unless a flag says `cold:SYMBOL`.
#[test]
fn units() {
    run("layout/units", |case| {
        let functions = case.functions();
        let outlines: Vec<Outline> = functions.iter().map(Outline::of).collect();
        let graph = CallGraph { outlines: outlines.iter().collect(), callees: callees_of(&functions) };
        let tier = |function: &Function| {
            if case.has_flag(&format!("cold:{}", function.symbol)) { Tier::Cold } else { Tier::Hot }
        };
        let tiers: Vec<Tier> = functions.iter().map(tier).collect();
        let mut text = String::new();
        for unit in super::units::plan(&graph, &tiers, &checks_stack(&graph), Profile::Default) {
            text += &format!("unit {}\n", unit.name);
            let roles = ["exports", "hides", "copies", "imports"].into_iter();
            for (role, members) in roles.zip([unit.exported, unit.private, unit.copies, unit.imports]) {
                if !members.is_empty() {
                    text +=
                        &format!("    {role} {}\n", Listed(members.iter().map(|&member| &functions[member].symbol)));
                }
            }
        }
        text
    });
}

fn checks_stack(graph: &CallGraph<'_>) -> Vec<bool> {
    super::stack::functions_that_check(graph, &graph.targets_of_back_edges())
}
