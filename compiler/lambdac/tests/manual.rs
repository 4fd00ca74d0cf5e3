//! Runs the examples in the manual's tour and its page of error codes.
//!
//! Each `output` block is what `lambdac run` prints for the `lambda` block before it, diagnostics first. A block that
//! starts with `// name.ext` is a file beside that script. `LAMBDAC_BLESS=1` rewrites the `output` blocks.

#![cfg(test)]

use std::collections::BTreeSet;
use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use regex_lite::{Captures, Regex};

#[test]
fn the_tour_shows_what_its_examples_print() {
    let page = check_examples("docs/language.md");
    assert!(!page.contains("error[E") && !page.contains("warning[E"), "an example of the tour has a diagnostic");
}

#[test]
fn each_example_of_an_error_gives_that_error() {
    let page = check_examples("docs/errors.md");
    for section in page.split("\n## ").skip(1).filter(|section| section.contains("```output")) {
        assert!(section.contains(&format!("[{}]", &section[..4])), "the example does not show its code:\n{section}");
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
        let output = lambdac().args(["explain", &code]).output().unwrap();
        assert!(output.stdout.starts_with(code.as_bytes()), "docs/errors.md has no section for {code}");
    }
}

/// Gives the page with what its examples print.
fn check_examples(page: &str) -> String {
    let path = root().join(page);
    let text = fs::read_to_string(&path).unwrap();
    let file_name = Regex::new(r"\A// (\w+\.\w+)\n").unwrap();
    let mut folder = tempfile::tempdir().unwrap();
    let actual = Regex::new(r"(?ms)^```(\w+)\n(.*?)^```$").unwrap().replace_all(&text, |block: &Captures| {
        if &block[1] == "output" {
            let output = run_example(folder.path());
            folder = tempfile::tempdir().unwrap();
            return format!("```output\n{output}\n```");
        }
        let name = file_name.captures(&block[2]).map_or("example.ls".to_owned(), |found| found[1].to_owned());
        fs::write(folder.path().join(name), &block[2]).unwrap();
        block[0].to_owned()
    });
    if std::env::var_os("LAMBDAC_BLESS").is_some() {
        fs::write(&path, actual.as_bytes()).unwrap();
    } else if let Some((number, (shown, printed))) =
        (1..).zip(text.lines().zip(actual.lines())).find(|(_, (a, b))| a != b)
    {
        panic!("{page}:{number} shows\n{shown}\nbut the example prints\n{printed}\n`./x.py bless` records that");
    }
    actual.into_owned()
}

fn run_example(folder: &Path) -> String {
    let mut command = lambdac();
    command.args(["run", "--backend=vm", "example.ls"]).current_dir(folder).env("LAMBDAC_CACHE", folder.join("cache"));
    let output = command.output().unwrap();
    let printed = String::from_utf8([output.stderr, output.stdout].concat()).unwrap();
    printed.trim_end().lines().map(str::trim_end).collect::<Vec<_>>().join("\n")
}

fn lambdac() -> Command {
    Command::new(env!("CARGO_BIN_EXE_lambdac"))
}

fn root() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("../..")
}

fn rust_sources(folder: &Path) -> Vec<PathBuf> {
    let entries = fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path());
    let files = entries.flat_map(|path| if path.is_dir() { rust_sources(&path) } else { vec![path] });
    files.filter(|path| path.extension().is_some_and(|extension| extension == "rs")).collect()
}
