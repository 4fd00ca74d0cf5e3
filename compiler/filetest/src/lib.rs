//! Tests of a pass as files. Each has an input, a line of `=`, and the output that is expected:
//!
//! ```text
//! // What the case shows.
//! instance f(%0: item<array>) -> int[0..0] { ...
//! ==========
//! instance f(%0: item<array>) -> int[0..0] { ...
//! ```
//!
//! `LAMBDAC_BLESS=1` rewrites the output. A line `// FLAGS: ...` in the input gives options to the harness.

mod concrete;

use std::path::{Path, PathBuf};
use std::{env, fs};

pub use concrete::{callees_of, text_of};

const SEPARATOR: &str = "\n==========\n";

pub struct Case<'a> {
    pub input: &'a str,
}

impl Case<'_> {
    pub fn has_flag(&self, flag: &str) -> bool {
        let lists = self.input.lines().filter_map(|line| line.strip_prefix("// FLAGS:"));
        lists.flat_map(str::split_whitespace).any(|given| given == flag)
    }
}

/// Runs the pass on each file in `tests/FOLDER` of the crate that is being tested, and panics if an output differs.
pub fn run(folder: &str, pass: impl Fn(&Case<'_>) -> String) {
    let entries = fs::read_dir(Path::new("tests").join(folder)).expect("the folder of cases can be read");
    let mut paths: Vec<PathBuf> = entries.map(|entry| entry.expect("a case can be listed").path()).collect();
    paths.sort();
    assert!(!paths.is_empty(), "tests/{folder} has no cases");
    let mut failures = Vec::new();
    for path in paths {
        // The test runner shows this only after a failure, where it tells which case a panic belongs to.
        println!("running {}", path.display());
        let text = fs::read_to_string(&path).expect("a case can be read");
        let (input, expected) = text.split_once(SEPARATOR).unwrap_or((text.trim_end(), ""));
        let actual = pass(&Case { input });
        if actual == expected {
            continue;
        }
        if env::var_os("LAMBDAC_BLESS").is_some() {
            fs::write(&path, [input, SEPARATOR, &actual].concat()).expect("a case can be written");
        } else {
            println!("--- expected\n{expected}--- found\n{actual}");
            failures.push(path);
        }
    }
    assert!(failures.is_empty(), "the output differs in {failures:?}; `./x.py bless` records it");
}
