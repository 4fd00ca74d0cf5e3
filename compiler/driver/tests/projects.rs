//! What a manifest gives to the cache's keys and to the formatter.

#![cfg(test)]

use std::fs;

use lambdac_driver::cache::Digest;
use lambdac_driver::{Overrides, Roots, project};
use tempfile::TempDir;

const PACKAGE: &str = "[package]\nname = \"app\"\n";

fn write(folder: &TempDir, path: &str, text: &str) {
    let path = folder.path().join(path);
    fs::create_dir_all(path.parent().unwrap()).unwrap();
    fs::write(path, text).unwrap();
}

#[test]
fn all_that_changes_a_build_changes_the_layout_and_a_comment_does_not() {
    let folder = TempDir::new().unwrap();
    write(&folder, "one/a.ls", "");
    let layout = |own: &str, of_two: &str| {
        write(&folder, "lambda.toml", &format!("{PACKAGE}{own}"));
        write(&folder, "two/lambda.toml", &format!("{PACKAGE}{of_two}"));
        Digest::of(&Roots::around(folder.path(), Overrides::default()).layout())
    };
    let mut seen = Vec::new();
    for (own, of_two) in [
        ("", ""),
        ("strict = true", ""),
        ("aliasing = true", ""),
        ("allow = [\"E203\"]", ""),
        ("deny = [\"E203\"]", ""),
        ("mistake = 1", ""),
        ("[dependencies]\nlib.path = \"one\"", ""),
        ("[dependencies]\nother.path = \"one\"", ""),
        ("[dependencies]\nlib.path = \"two\"", ""),
        ("[dependencies]\nlib.path = \"two\"", "strict = true"),
        ("[dependencies]\nlib.path = \"two\"", "[dependencies]\nup.path = \"..\""),
    ] {
        let digest = layout(own, of_two);
        assert!(!seen.contains(&digest), "{own}\n{of_two}");
        seen.push(digest);
    }
    assert_eq!(layout("# A comment.", ""), seen[0]);
}

#[test]
fn the_indent_is_that_of_the_nearest_manifest() {
    let folder = TempDir::new().unwrap();
    write(&folder, "lambda.toml", &format!("{PACKAGE}[format]\nindent = 2"));
    write(&folder, "inner/lambda.toml", PACKAGE);
    let indent = |script| project::indent_for(&folder.path().join(script)).unwrap();
    assert_eq!((indent("deep/a.ls"), indent("inner/a.ls")), (Some(2), None));
}
