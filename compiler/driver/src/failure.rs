//! Why a command could not do its job.

use std::io;
use std::path::Path;

use lambdac_syntax::Code;

use crate::project;
use crate::source::Unreadable;

#[derive(Debug)]
pub enum Failure {
    /// The program has errors, and they have been printed.
    Reported,
    /// A problem that has no place in a source file.
    Problem { code: Code, title: String, hint: Option<String> },
    /// What is wrong with the project's manifests, its lock file or its dependencies.
    InProject(Vec<project::Problem>),
}

impl Failure {
    pub fn new(code: Code, title: impl Into<String>) -> Failure {
        Failure::Problem { code, title: title.into(), hint: None }
    }

    pub fn with_hint(code: Code, title: impl Into<String>, hint: impl Into<String>) -> Failure {
        Failure::Problem { code, title: title.into(), hint: Some(hint.into()) }
    }

    pub fn unreadable(path: &str, reason: &Unreadable) -> Failure {
        Failure::new(reason.code(), format!("`{path}` {reason}"))
    }

    pub fn unwritable(path: &Path, error: &io::Error) -> Failure {
        Failure::new(Code(404), format!("cannot write `{}`: {}", path.display(), error.kind()))
    }

    pub fn cannot_start(program: &Path, error: &io::Error) -> Failure {
        Failure::new(Code(400), format!("cannot start `{}`: {}", program.display(), error.kind()))
    }

    pub fn without_llvm() -> Failure {
        Failure::with_hint(Code(501), "this lambdac was built without LLVM", "It runs scripts with `--backend=vm`.")
    }
}
