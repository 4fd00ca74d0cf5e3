//! Finds the tests under some paths.

use std::fmt;
use std::path::{Path, PathBuf};

use lambdac_driver::{Failure, read_file};
use lambdac_syntax::{Code, ast};

use super::HOW_TO_LIST;
use crate::commands::scripts_at;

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

impl Test {
    /// The procedure that it runs, if the script has one of that name.
    pub fn procedure(&self) -> &str {
        match &self.kind {
            TestKind::Procedure(name) => name,
            TestKind::Output(_) => "main",
        }
    }
}

/// A path is a folder, a script, or the name of one test: `FILE::PROCEDURE`.
///
/// With `creates_expected`, a script that is named by itself and has no test gets a file for its output.
pub fn find(paths: &[PathBuf], creates_expected: bool) -> Result<Vec<Test>, Failure> {
    let mut tests = Vec::new();
    for path in paths {
        if let Some((file, procedure)) = path.to_str().and_then(|name| name.rsplit_once(".ls::")) {
            tests.push(named_test(Path::new(&format!("{file}.ls")), procedure)?);
            continue;
        }
        if !path.exists() {
            let hint = format!("To choose tests by name, write `lambdac test -k {}`.", path.display());
            return Err(Failure::with_hint(Code(401), format!("`{}` does not exist", path.display()), hint));
        }
        for script in scripts_at(path) {
            let mut found = tests_in(&script)?;
            if creates_expected && script == *path && found.is_empty() {
                found.push(Test { kind: TestKind::Output(script.with_extension("txt")), file: script });
            }
            tests.extend(found);
        }
    }
    Ok(tests)
}

fn named_test(file: &Path, procedure: &str) -> Result<Test, Failure> {
    let is_named = |test: &Test| matches!(&test.kind, TestKind::Procedure(name) if name == procedure);
    tests_in(file)?.into_iter().find(is_named).ok_or_else(|| {
        Failure::with_hint(Code(401), format!("`{}` has no test `{procedure}`", file.display()), HOW_TO_LIST)
    })
}

fn tests_in(file: &Path) -> Result<Vec<Test>, Failure> {
    let text = read_file(file).map_err(|reason| Failure::unreadable(&file.display().to_string(), &reason))?;
    let expected =
        EXPECTED_EXTENSIONS.iter().map(|extension| file.with_extension(extension)).find(|path| path.is_file());
    // A script with an expected output is one test, and may call its own `test_` procedures from `main`.
    let kinds = match expected {
        Some(expected) => vec![TestKind::Output(expected)],
        None => test_procedures(&text).into_iter().map(TestKind::Procedure).collect(),
    };
    Ok(kinds.into_iter().map(|kind| Test { file: file.to_owned(), kind }).collect())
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
    let without_parameters =
        procedures.filter(|found| found.param_list().is_some_and(|list| list.params().next().is_none()));
    let names = without_parameters.filter_map(|procedure| Some(procedure.name()?.text().to_string()));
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
