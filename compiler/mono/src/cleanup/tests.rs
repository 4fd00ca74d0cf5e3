//! Runs each pass on the cases in the folder of its name under `tests/cleanup/`.

use lambdac_concrete::Function;
use lambdac_filetest::{Case, run, text_of};

use super::concat_chains::fuse_concat_chains;
use super::copies::propagate_copies;
use super::dead_code::remove_dead_code;

#[test]
fn concat_chains() {
    run("cleanup/concat_chains", |case| rewritten(case, fuse_concat_chains));
}

#[test]
fn copies() {
    run("cleanup/copies", |case| rewritten(case, propagate_copies));
}

#[test]
fn dead_code() {
    run("cleanup/dead_code", |case| rewritten(case, |function| remove_dead_code(function, case.has_flag("aliasing"))));
}

fn rewritten(case: &Case<'_>, pass: impl Fn(&mut Function)) -> String {
    let mut functions = case.functions();
    functions.iter_mut().for_each(pass);
    text_of(&functions)
}
