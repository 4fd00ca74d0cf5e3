//! Runs the compiler's passes: the query database, the build cache and the linker.
//!
//! In: the path of a script and the [`Options`]. Out: diagnostics, and an executable, a run on the VM or the text of a
//! stage. A [`Session`] does all of that; tools such as the language server ask the [`queries`] themselves.
//!
//! What always holds:
//!
//! - This is the only crate that knows salsa, and the only one of the passes that touches files.
//! - A result never depends on what the cache holds, on the order of queries or on where the project is.
//! - Passes run on a stack from [`on_compiler_stack`].

mod advice;
mod allowances;
pub mod cache;
mod check;
mod crash;
mod database;
mod emit;
mod failure;
mod fixes;
mod graph;
mod interactive;
mod lines;
#[cfg(feature = "llvm")]
mod native;
mod options;
mod output;
mod paths;
mod program;
mod progress;
pub mod project;
pub mod queries;
pub mod report;
mod roots;
mod session;
mod source;
mod threads;
mod timings;

pub use check::{as_configured, check_files, findings};
pub use crash::report_panics;
pub use database::{Database, Db, Module};
pub use emit::Stage;
pub use failure::Failure;
pub use graph::ImportGraph;
pub use interactive::Interactive;
pub use lines::Lines;
#[cfg(feature = "llvm")]
pub use native::{Executable, SharedEntry, llvm_version};
pub use options::{CodeOptions, Options, Overrides, ReportingOptions, Rewrites};
pub use output::{FileKind, rewrite_source};
pub use program::{Entry, LinkedProgram};
pub use report::Finding;
pub use roots::Roots;
pub use session::Session;
pub use source::{Source, Unreadable, read_file, source_files_under};
pub use threads::on_compiler_stack;
