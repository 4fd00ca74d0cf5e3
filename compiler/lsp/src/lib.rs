//! The language server: messages of the Language Server Protocol in on stdin, and out on stdout.
//!
//! It asks the queries of the compiler's own database, in which an open document stands in for its file.
//!
//! What always holds:
//!
//! - Every request gets one response, whatever state the code is in.
//! - Names are resolved by the compiler, so the editor and `lambdac check` agree.
//! - No file is written. Renaming and formatting return edits.

mod completion;
mod declarations;
mod diagnostics;
mod formatting;
mod hover;
mod modules;
mod navigation;
mod occurrences;
mod outline;
mod positions;
mod projects;
mod rename;
mod semantic_tokens;
mod server;
mod transport;
mod workspace;

pub use server::{Ending, serve};
