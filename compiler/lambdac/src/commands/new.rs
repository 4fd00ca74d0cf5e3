//! `lambdac new`.

use std::fs;
use std::path::Path;

use lambdac_driver::Failure;
use lambdac_driver::project::{MAIN, MANIFEST, is_package_name};
use lambdac_syntax::Code;

use super::{BUILD_FOLDER, Outcome, finish_with};
use crate::arguments::reject;

const PROGRAM: &str = r#"import greeting

pn main() {
    print(greet("world") ++ "\n")
}
"#;

const MODULE: &str = r#"pub fn greet(name) => "Hello, " ++ name ++ "!"
"#;

const TEST: &str = r#"import std.testing, greeting

pn test_greet() {
    assert_eq(greet("Ada"), "Hello, Ada!")^
}
"#;

/// The folder may exist, and nothing in it is overwritten.
pub fn new(folder: &Path, name: Option<&str>) -> Outcome {
    let real = folder.canonicalize().unwrap_or_else(|_| folder.to_owned());
    let own_name = real.file_name().unwrap_or_default().to_string_lossy();
    let name = name.unwrap_or(&own_name);
    if !is_package_name(name) {
        reject(&format!("`{name}` cannot name a package; give `--name` one of letters, digits, `_` and `-`"));
    }
    let manifest = format!("[package]\nname = \"{name}\"\nstrict = true\n\n[dependencies]\n");
    let ignored = format!("/{BUILD_FOLDER}/\n");
    let mut files =
        vec![(MANIFEST, manifest.as_str()), (MAIN, PROGRAM), ("greeting.ls", MODULE), ("tests/greeting.ls", TEST)];
    let is_taken = |file: &str| folder.join(file).symlink_metadata().is_ok();
    if let Some((file, _)) = files.iter().find(|(file, _)| is_taken(file)) {
        let title = format!("`{}` exists already", folder.join(file).display());
        let hint = format!("Existing scripts need only a `{MANIFEST}` with `[package]` and `name = \"{name}\"`.");
        return Err(Failure::with_hint(Code(404), title, hint));
    }
    if !is_taken(".gitignore") {
        files.push((".gitignore", &ignored));
    }
    let tests = folder.join("tests");
    fs::create_dir_all(&tests).map_err(|error| Failure::unwritable(&tests, &error))?;
    for (file, text) in files {
        let path = folder.join(file);
        fs::write(&path, text).map_err(|error| Failure::unwritable(&path, &error))?;
    }
    finish_with(format!("created `{}`; in it, try `lambdac run` and `lambdac test`\n", folder.display()).as_bytes())
}
