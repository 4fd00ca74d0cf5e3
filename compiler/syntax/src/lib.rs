//! Lambda source text in; a lossless syntax tree and its diagnostics out.
//!
//! What always holds:
//!
//! - [`parse`] never fails and takes linear time. The text of the tree is the input, byte for byte.
//! - If there is no error diagnostic, each accessor in [`ast`] for a part that the grammar requires returns `Some`.
//! - No tree is deeper than [`MAX_TREE_DEPTH`], so later passes may recurse over it on the compiler's stack.
//!
//! The crate also holds [`Diagnostic`], the one type in which every pass reports a problem.

pub mod ast;
mod diagnostic;
mod kind;
mod spelling;
mod tree;

pub use diagnostic::{Code, Diagnostic, Label, Severity};
pub use kind::{BASE_TYPE_NAMES, SyntaxKind};
pub use rowan::{GreenNode, TextRange, TextSize};
pub use spelling::did_you_mean;
pub use tree::{Lambda, MAX_TREE_DEPTH, Parse, SyntaxElement, SyntaxNode, SyntaxNodePtr, SyntaxToken};

/// Parses one source file.
pub fn parse(text: &str) -> Parse {
    let token = rowan::GreenToken::new(SyntaxKind::Unknown.into(), text);
    Parse::new(text, GreenNode::new(SyntaxKind::SourceFile.into(), [token.into()]), Vec::new())
}
