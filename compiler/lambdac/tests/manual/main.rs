//! Keeps the manual true: its examples run, and its reference pages leave nothing out.

#![cfg(test)]

mod examples;
mod server;

use std::collections::BTreeSet;
use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use examples::check_examples;
use regex_lite::Regex;

#[test]
fn the_tour_shows_what_its_examples_print() {
    let page = check_examples("docs/language.md");
    assert!(!page.contains("error[E") && !page.contains("warning[E"), "an example of the tour has a diagnostic");
}

#[test]
fn each_code_has_an_example_that_gives_it() {
    let page = check_examples("docs/errors.md");
    // No input is known to cause an internal compiler error.
    for section in page.split("\n## ").skip(1).filter(|section| !section.starts_with("E500")) {
        assert!(section.contains(&format!("[{}]", &section[..4])), "no example shows this code:\n{section}");
    }
}

#[test]
fn the_library_page_has_every_public_function() {
    let page = check_examples("docs/library.md");
    let declaration = Regex::new(r"(?m)^pub [fp]n (\w+)").unwrap();
    let modules = fs::read_dir(root().join("library")).unwrap().map(|entry| entry.unwrap().path());
    for module in modules.filter(|module| !module.ends_with("prelude.ls")) {
        for found in declaration.captures_iter(&fs::read_to_string(&module).unwrap()) {
            assert!(page.contains(&format!("`{}(", &found[1])), "docs/library.md lacks `{}`", &found[1]);
        }
    }
}

#[test]
fn every_code_in_the_sources_is_explained() {
    let spelling = Regex::new(r"(?:\bCode\(|: i64 = )([1-5]\d\d)[);]").unwrap();
    let sources = ["compiler", "runtime/src/value"].into_iter().flat_map(|folder| rust_sources(&root().join(folder)));
    let mut codes = BTreeSet::new();
    for source in sources {
        codes.extend(
            spelling.captures_iter(&fs::read_to_string(source).unwrap()).map(|found| format!("E{}", &found[1])),
        );
    }
    assert!(codes.contains("E100") && codes.contains("E318"));
    for code in codes {
        let output = Command::new(env!("CARGO_BIN_EXE_lambdac")).args(["explain", &code]).output().unwrap();
        assert!(output.stdout.starts_with(code.as_bytes()), "docs/errors.md has no section for {code}");
    }
}

fn root() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("../..")
}

fn rust_sources(folder: &Path) -> Vec<PathBuf> {
    let entries = fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path());
    let files = entries.flat_map(|path| if path.is_dir() { rust_sources(&path) } else { vec![path] });
    files.filter(|path| path.extension().is_some_and(|extension| extension == "rs")).collect()
}
