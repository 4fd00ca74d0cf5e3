//! From scripts to their instances: the cases under `tests/infer/`, and the text form of all that the spec tests give.

use std::path::Path;

use lambdac_arc::{Callees, Summary};
use lambdac_concrete::Function;
use lambdac_driver::{
    Database, Entry, ImportGraph, LinkedProgram, Module, Overrides, Roots, findings, on_compiler_stack,
};
use lambdac_filetest::{Case, run};
use lambdac_lir::Program;
use regex_lite::Regex;

use crate::{Elaborated, Mention, Options, Reached, Specializer};

#[test]
fn types() {
    run("infer/types", |case| instances_text(case, Shown::Code));
}

#[test]
fn schemes() {
    run("infer/schemes", |case| instances_text(case, Shown::Signatures));
}

/// `FILLER` stands for an int expression so long that its function gets the smallest budget.
#[test]
fn budgets() {
    let filler = format!("len([{}])", ["len(\"\")"; 500].join(", "));
    run("infer/budgets", |case| {
        instances_text(&Case { input: &case.input.replace("FILLER", &filler) }, Shown::Signatures)
    });
}

#[test]
fn the_code_of_each_spec_test_parses_back() {
    let mut function_count = 0;
    for path in lambdac_driver::source_files_under(Path::new("../../spec-tests")) {
        let Ok(text) = std::fs::read_to_string(&path) else { continue };
        if text.contains("// RUN:") {
            println!("running {}", path.display());
            function_count += on_compiler_stack(|| print_and_parse(&path, text.contains("--aliasing"))).unwrap();
        }
    }
    println!("{function_count} functions");
    assert!(function_count > 1000, "only {function_count} functions were found");
}

/// Tries each function before and after its references are counted, and tells how many there are.
fn print_and_parse(script: &Path, aliasing: bool) -> usize {
    let db = Database::new(Roots::around(script.parent().unwrap(), Overrides::default()), aliasing);
    let Ok(program) = lower(&db, db.module_at(script)) else { return 0 };
    let instances = specialize(&program, Options { aliasing, speculate: true });
    let mut functions: Vec<Function> = instances.iter().map(|reached| reached.summary.0.function.clone()).collect();
    if !aliasing {
        functions.iter_mut().for_each(lambdac_arc::reuse_dying_records);
    }
    let summaries: Vec<Summary> = functions.iter().map(|function| Summary::of(function, aliasing)).collect();
    let callees: Vec<Vec<usize>> = instances.iter().map(|reached| reached.callees.clone()).collect();
    let interfaces = lambdac_arc::interfaces(&summaries.iter().collect::<Vec<_>>(), &callees);
    for ((function, own), callees) in functions.iter_mut().zip(&interfaces).zip(callees) {
        assert_parses_back(function);
        let symbols = function.distinct_callees().into_iter().cloned();
        let callees = Callees(symbols.zip(callees.iter().map(|&callee| &interfaces[callee])).collect());
        lambdac_arc::count_references(function, own, &callees, aliasing);
        assert_parses_back(function);
    }
    functions.len()
}

fn assert_parses_back(function: &Function) {
    let text = function.to_string();
    let parsed: Function = text.parse().unwrap_or_else(|error| panic!("{error}\n{text}"));
    assert_eq!(parsed, *function, "{text}");
}

enum Shown {
    Signatures,
    Code,
}

/// The instances of the functions that take arguments, without hashes, sites and properties.
fn instances_text(case: &Case<'_>, shown: Shown) -> String {
    let options = Options { aliasing: case.has_flag("aliasing"), speculate: case.has_flag("speculate") };
    let incidental = Regex::new(r"case\.ls::|\.[0-9a-f]{12}\b| @\d+|(?ms)^where\n.*?\n(})$").unwrap();
    let mut text = String::new();
    for Reached { instance, summary, .. } in specialize(&program_of(case), options) {
        let function = summary.0.function;
        let Some(substitution) = instance.substitution() else { continue };
        let code = function.to_string();
        text += &match shown {
            Shown::Signatures => format!("{} // {substitution}\n", code.split_once(" {\n").unwrap().0),
            Shown::Code => code,
        };
    }
    incidental.replace_all(&text, "$1").into_owned()
}

pub(crate) fn program_of(case: &Case<'_>) -> Program {
    let folder = Path::new("tests");
    let mut db = Database::new(Roots::new(folder), case.has_flag("aliasing"));
    let script = db.set_text(&folder.join("case.ls"), case.input);
    lower(&db, script).unwrap_or_else(|error| panic!("the script has an error: {error}"))
}

fn lower(db: &Database, script: Module) -> Result<Program, String> {
    let graph = ImportGraph::of(db, &[script]);
    match findings(db, &graph).into_iter().find(|finding| finding.diagnostic.is_error()) {
        Some(error) => Err(error.diagnostic.title),
        None => Ok(LinkedProgram::new(db, &graph, &Entry::main()).lir),
    }
}

struct Code(Elaborated);

impl AsRef<[Mention]> for Code {
    fn as_ref(&self) -> &[Mention] {
        &self.0.mentions
    }
}

fn specialize(program: &Program, options: Options) -> Vec<Reached<Code>> {
    Specializer::new(options).specialize(program, |instance| Code(instance.elaborate())).instances
}
