//! What a command means in a project when it names no file.

use std::env;
use std::ffi::OsString;
use std::path::{Path, PathBuf};

use lambdac_driver::project::{self, MAIN, MANIFEST};
use lambdac_driver::read_file;

use crate::arguments::{Invocation, Launch, reject};

/// The named script, or else the project's `main.ls`.
pub fn script(file: Option<PathBuf>) -> PathBuf {
    file.or_else(|| in_project(MAIN)).unwrap_or_else(|| missing("<FILE>"))
}

/// The named paths, or else the whole project, which they need.
pub fn required_paths(paths: Vec<PathBuf>) -> Vec<PathBuf> {
    if paths.is_empty() { vec![in_project("").unwrap_or_else(|| missing("<PATH>"))] } else { paths }
}

/// The named paths, or else the whole project, or else the working directory.
pub fn paths(paths: &[PathBuf]) -> Vec<PathBuf> {
    if paths.is_empty() { vec![in_project("").unwrap_or_else(|| ".".into())] } else { paths.to_vec() }
}

/// In `run -- WORD`, the word is an argument for `main.ls` unless it is a script, as it is after `#!… lambdac run --`.
pub fn invocation(Launch { file, mut program_arguments }: Launch) -> Invocation {
    let words_after_dashes = env::args_os().skip_while(|word| word != "--").skip(1).count();
    if let Some(word) = &file
        && words_after_dashes > program_arguments.len()
        && !is_script(word)
        && let Some(main) = in_project(MAIN)
    {
        program_arguments.insert(0, OsString::from(word));
        return Invocation { file: main, program_arguments };
    }
    Invocation { file: script(file), program_arguments }
}

fn is_script(path: &Path) -> bool {
    let names_lambdac =
        |text: &str| text.starts_with("#!") && text.lines().take(1).any(|line| line.contains("lambdac"));
    path.extension().is_some_and(|extension| extension == "ls")
        || path.is_file() && read_file(path).is_ok_and(|text| names_lambdac(&text))
}

fn in_project(path: &str) -> Option<PathBuf> {
    Some(project::path_in(&project::root_above(Path::new("."))?, path))
}

fn missing(argument: &str) -> ! {
    reject(&format!("name a {argument}, since there is no `{MANIFEST}` in this folder or above it"))
}
