//! `lambdac build`, and `--emit`.

use std::mem::ManuallyDrop;
use std::path::{Path, PathBuf};

use lambdac_driver::{Entry, Failure, FileKind, Options, Session, Stage};
use lambdac_runtime::process::EXIT_SUCCESS;

use super::{Outcome, finish_with};
use crate::arguments::reject;
use crate::flags::{Backend, Emit, Flags};

pub fn build(script: &Path, flags: &Flags) -> Outcome {
    if let Some(stage) = flags.emit.filter(|&emit| emit != Emit::DepInfo) {
        return emit(script, stage, flags.portable_options(), flags.output.as_deref());
    }
    if flags.backend == Backend::Vm && cfg!(feature = "llvm") {
        reject("`build` writes native code, so it cannot use `--backend=vm`");
    }
    let output = flags.output.clone().unwrap_or_else(|| default_output(script));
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
            session.dependency_rule(&default_output(script)).into()
        }
    };
    let object = (emit.stage() == Some(Stage::Object)).then(|| default_output(script).with_added_extension("o"));
    match output.or(object.as_deref()) {
        Some(path) => session.write(path, &content, FileKind::Data).map(|()| EXIT_SUCCESS),
        None => finish_with(&content),
    }
}

fn default_output(script: &Path) -> PathBuf {
    script.file_stem().unwrap_or_default().into()
}
