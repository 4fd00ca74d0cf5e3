//! Lambda source text in; a lossless syntax tree and its diagnostics out.
//!
//! What always holds:
//!
//! - [`parse`] never fails and takes linear time. The text of the tree is the input, byte for byte
//!   (up to 4 GiB).
//! - If there is no error diagnostic, each accessor in [`ast`] for a part that the grammar requires returns `Some`.
//! - No tree is deeper than [`MAX_TREE_DEPTH`], so later passes may recurse over it on the compiler's stack.
//!
//! The crate also holds [`Diagnostic`], the one type in which every pass reports a problem.

pub mod ast;
mod builder;
mod diagnostic;
mod grammar;
mod kind;
mod lexer;
mod mistakes;
mod parser;
mod spelling;
mod tokens;
mod tree;

pub use diagnostic::{Code, Diagnostic, Edit, Fix, Label, Safety, Severity};
pub use kind::{BASE_TYPE_NAMES, SyntaxKind};
pub use parser::MAX_NESTING;
pub use rowan::{TextRange, TextSize};
pub use spelling::did_you_mean;
pub use tree::{Lambda, MAX_TREE_DEPTH, Parse, SyntaxElement, SyntaxNode, SyntaxToken};

/// Parses one source file.
pub fn parse(text: &str) -> Parse {
    if u32::try_from(text.len()).is_err() {
        let error = Diagnostic::error(parser::SYNTAX_ERROR, "a source file must be under 4 GiB", TextRange::default());
        return Parse::new("", rowan::GreenNode::new(SyntaxKind::SourceFile.into(), []), vec![error], false);
    }
    let mut parser = parser::Parser::new(text);
    grammar::source_file(&mut parser);
    parser.into_parse()
}
