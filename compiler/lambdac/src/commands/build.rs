//! `lambdac build`, and `--emit`.

use std::fs;
use std::mem::ManuallyDrop;
use std::path::{Path, PathBuf};

use lambdac_driver::project::{self, MAIN};
use lambdac_driver::{Entry, Failure, FileKind, Options, Session, Stage, source_files_under};
use lambdac_runtime::process::EXIT_SUCCESS;
use lambdac_syntax::Code;

use super::{BUILD_FOLDER, Outcome, finish_with};
use crate::arguments::reject;
use crate::flags::{Backend, Emit, Flags};

pub fn build(script: &Path, flags: &Flags) -> Outcome {
    if let Some(stage) = flags.emit.filter(|&emit| emit != Emit::DepInfo) {
        return emit(script, stage, flags.portable_options(), flags.output.as_deref());
    }
    if flags.backend == Backend::Vm && cfg!(feature = "llvm") {
        reject("`build` writes native code, so it cannot use `--backend=vm`");
    }
    let output = match &flags.output {
        Some(output) => output.clone(),
        None => prepared_output(script)?,
    };
    let mut session = ManuallyDrop::new(Session::new(script, Entry::main(), flags.portable_options()));
    write_executable(&mut session, &output)?;
    if flags.emit.is_some() {
        session.write(
            &output.with_added_extension("d"),
            session.dependency_rule(&output).as_bytes(),
            FileKind::Data,
        )?;
    }
    Ok(EXIT_SUCCESS)
}

#[cfg(feature = "llvm")]
fn write_executable(session: &mut Session, output: &Path) -> Result<(), Failure> {
    let executable = session.executable(&lambdac_driver::cache::Cache::open())?;
    session.write(output, executable.bytes(), FileKind::Executable)
}

#[cfg(not(feature = "llvm"))]
fn write_executable(_: &mut Session, _: &Path) -> Result<(), Failure> {
    Err(Failure::without_llvm())
}

/// Shows the program that `run` would run, since a script's value seldom reaches its `pn main`.
pub fn emit(script: &Path, emit: Emit, options: Options, output: Option<&Path>) -> Outcome {
    let mut session = ManuallyDrop::new(Session::new(script, Entry::main(), options));
    let content = match emit.stage() {
        Some(stage) => session.emit(stage)?,
        None => {
            session.find_modules()?;
            session.dependency_rule(&default_output(script)?).into()
        }
    };
    let path = match output {
        Some(path) => path.to_owned(),
        None if emit.stage() == Some(Stage::Object) => prepared_output(script)?.with_added_extension("o"),
        None => return finish_with(&content),
    };
    session.write(&path, &content, FileKind::Data).map(|()| EXIT_SUCCESS)
}

/// The [`default_output`], in a folder that exists.
fn prepared_output(script: &Path) -> Result<PathBuf, Failure> {
    let output = default_output(script)?;
    let folder = output.parent().unwrap_or(Path::new(""));
    fs::create_dir_all(folder).map_err(|error| Failure::unwritable(folder, &error))?;
    Ok(output)
}

/// In a project no two scripts have the same one.
fn default_output(script: &Path) -> Result<PathBuf, Failure> {
    let Some(root) = project::root_of(script) else { return Ok(script.file_stem().unwrap_or_default().into()) };
    let package = project::name_of(&root)?;
    let own = project::path_from_root(&root, script);
    let name = program_name(&package, &own);
    let is_rival = |other: &PathBuf| {
        other.strip_prefix(&root).is_ok_and(|other| other != own && program_name(&package, other) == name)
    };
    // A module that is named after the package is common, and must not keep `main.ls` from being built.
    if own != Path::new(MAIN)
        && let Some(rival) = source_files_under(&root).find(is_rival)
    {
        let title =
            format!("`{BUILD_FOLDER}/{name}` is also the output of `{}`", project::path_in(&root, rival).display());
        return Err(Failure::with_hint(Code(404), title, "Choose another name with `-o`."));
    }
    Ok(project::path_in(&root, Path::new(BUILD_FOLDER).join(name)))
}

/// `main.ls` gives the name of the package, and `tools/export.ls` gives `tools-export`.
fn program_name(package: &str, from_root: &Path) -> String {
    if from_root == Path::new(MAIN) {
        return package.to_owned();
    }
    from_root.with_extension("").to_string_lossy().replace('/', "-")
}
