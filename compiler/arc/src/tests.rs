//! Runs each pass on the cases in the folder of its name under `tests/`.

use lambdac_concrete::{BlockId, Function, Register};
use lambdac_filetest::{Case, callees_of, run, text_of};
use lambdac_lir::Listed;

use crate::interface::Passing;
use crate::ownership::{self, Owner};
use crate::{Callees, Interface, Summary, checker, count_references, guards, parameters, reuse_dying_records};

#[test]
fn reuse() {
    run("reuse", |case| rewritten(case, reuse_dying_records));
}

#[test]
fn parameters() {
    run("parameters", |case| {
        let (functions, mut text) = (case.functions(), String::new());
        for (function, interface) in functions.iter().zip(interfaces_of(&functions, false)) {
            text += &format!("{}({})\n", function.symbol, Listed(interface.parameters.iter().map(describe_passing)));
        }
        text
    });
}

#[test]
fn ownership() {
    run("ownership", |case| {
        let mut functions = case.functions();
        let interfaces = interfaces_of(&functions, false);
        let callees = by_symbol(&functions, &interfaces);
        let function = &mut functions[0];
        interfaces[0].apply_to(&mut function.signature);
        let owners = ownership::classify(function, &callees, &parameters::wanted_unique(function, &callees), None);
        let describe = |(register, owner)| match owner {
            Owner::Uncounted => format!("{register} is not counted\n"),
            Owner::Itself => format!("{register} owns\n"),
            Owner::Outside => format!("{register} borrows from outside\n"),
            Owner::Register(lender) => format!("{register} borrows from {lender}\n"),
        };
        (0..).map(Register).zip(owners).map(describe).collect()
    });
}

#[test]
fn insertion() {
    run("insertion", |case| counted(case, false));
}

#[test]
fn guards() {
    run("guards", |case| rewritten(case, guards::retest_after_retains));
}

#[test]
fn overwrites() {
    run("overwrites", |case| counted(case, true));
}

#[test]
fn checker_accepts() {
    run("checker/accepted", |case| {
        assert_eq!(check(case), Ok(()));
        "accepted\n".to_owned()
    });
}

#[test]
fn checker_rejects() {
    run("checker/rejected", |case| check(case).unwrap_err() + "\n");
}

fn rewritten(case: &Case<'_>, pass: fn(&mut Function)) -> String {
    let mut functions = case.functions();
    functions.iter_mut().for_each(pass);
    text_of(&functions)
}

/// All functions with their retains and releases, and then the remarks.
fn counted(case: &Case<'_>, aliasing: bool) -> String {
    let mut functions = case.functions();
    let interfaces = interfaces_of(&functions, aliasing);
    let (callees, mut remarks) = (by_symbol(&functions, &interfaces), String::new());
    for (function, own) in functions.iter_mut().zip(&interfaces) {
        for remark in count_references(function, own, &callees, aliasing) {
            remarks += &format!("// remark @{}: {}\n", remark.site.0, remark.message);
        }
    }
    text_of(&functions) + &remarks
}

/// Checks the first function, and takes each signature at its word. With the flag `borrowing`, the parameters of its
/// later blocks claim to borrow.
fn check(case: &Case<'_>) -> Result<(), String> {
    let functions = case.functions();
    let as_declared = |function: &Function| {
        let declared = function.signature.parameters.iter();
        let parameters = declared.map(|parameter| Passing { is_owned: parameter.is_owned, ..Passing::default() });
        Interface { parameters: parameters.collect(), ..Interface::default() }
    };
    let interfaces: Vec<Interface> = functions.iter().map(as_declared).collect();
    let borrowing = if case.has_flag("borrowing") { &functions[0].blocks[BlockId::ENTRY.index() + 1..] } else { &[] };
    let borrowed = borrowing.iter().flat_map(|block| block.parameters.iter().copied());
    checker::check(&functions[0], &by_symbol(&functions, &interfaces), borrowed)
}

fn interfaces_of(functions: &[Function], aliasing: bool) -> Vec<Interface> {
    let summaries: Vec<Summary> = functions.iter().map(|function| Summary::of(function, aliasing)).collect();
    crate::interfaces(&summaries.iter().collect::<Vec<_>>(), &callees_of(functions))
}

fn by_symbol<'a>(functions: &[Function], interfaces: &'a [Interface]) -> Callees<'a> {
    Callees(functions.iter().map(|function| function.symbol.clone()).zip(interfaces).collect())
}

fn describe_passing(passing: &Passing) -> String {
    let mut words = vec![if passing.is_owned { "owned" } else { "borrowed" }];
    if passing.wants_unique {
        words.push("updated");
    }
    if passing.is_kept {
        words.push("kept");
    }
    words.join(" ")
}
