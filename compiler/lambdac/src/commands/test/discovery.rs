//! Finds the tests under some paths.

use std::fmt;
use std::path::{Path, PathBuf};

use lambdac_driver::{Failure, read_file, source_files_under};
use lambdac_syntax::ast;

/// Where the expected output of `NAME.ls` can be, as the JIT's users keep it. The first that exists counts.
const EXPECTED_EXTENSIONS: [&str; 5] = ["linux.txt", "linux.expected", "txt", "expected", "out"];

/// Starts the name of a procedure that is a test, unless it has parameters.
const PREFIX: &str = "test_";

pub struct Test {
    pub file: PathBuf,
    pub kind: TestKind,
}

pub enum TestKind {
    /// Passes if the procedure of this name returns no error.
    Procedure(String),
    /// Passes if the script ends well and prints what this file holds.
    Output(PathBuf),
}

/// With `creates_expected`, a script that is named by itself and has no test gets a file for its output.
pub fn find(paths: &[PathBuf], creates_expected: bool) -> Result<Vec<Test>, Failure> {
    let mut tests = Vec::new();
    for path in paths {
        let scripts = if path.is_dir() { source_files_under(path).collect() } else { vec![path.clone()] };
        for script in scripts {
            let count = tests.len();
            add_tests_of(script.strip_prefix(".").unwrap_or(&script), &mut tests)?;
            if creates_expected && script == *path && tests.len() == count {
                tests.push(Test { kind: TestKind::Output(script.with_extension("txt")), file: script });
            }
        }
    }
    Ok(tests)
}

fn add_tests_of(file: &Path, tests: &mut Vec<Test>) -> Result<(), Failure> {
    let text = read_file(file).map_err(|reason| Failure::unreadable(&file.display().to_string(), &reason))?;
    let expected =
        EXPECTED_EXTENSIONS.iter().map(|extension| file.with_extension(extension)).find(|path| path.is_file());
    // A script with an expected output is one test, and may call its own `test_` procedures from `main`.
    let kinds = match expected {
        Some(expected) => vec![TestKind::Output(expected)],
        None => test_procedures(&text).into_iter().map(TestKind::Procedure).collect(),
    };
    tests.extend(kinds.into_iter().map(|kind| Test { file: file.to_owned(), kind }));
    Ok(())
}

/// The parser recovers from errors, so a file that has one still shows its tests, which then fail with it.
fn test_procedures(text: &str) -> Vec<String> {
    if !text.contains(PREFIX) {
        return Vec::new();
    }
    let procedures = lambdac_syntax::parse(text).tree().statements().filter_map(|statement| match statement {
        ast::Stmt::Function(function) if function.is_procedure() => Some(function),
        _ => None,
    });
    let helpers_aside =
        procedures.filter(|found| found.param_list().is_some_and(|list| list.params().next().is_none()));
    let names = helpers_aside.filter_map(|procedure| Some(procedure.name()?.text().to_string()));
    names.filter(|name| name.starts_with(PREFIX)).collect()
}

impl fmt::Display for Test {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.kind {
            TestKind::Procedure(name) => write!(out, "{}::{name}", self.file.display()),
            TestKind::Output(_) => write!(out, "{}", self.file.display()),
        }
    }
}
