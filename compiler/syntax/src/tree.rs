//! The rowan tree types for Lambda, and the result of parsing.

use std::fmt::{self, Write};
use std::sync::Arc;

use rowan::{GreenNode, NodeOrToken, WalkEvent};

use crate::ast::{self, AstNode};
use crate::{Diagnostic, SyntaxKind};

/// The deepest tree that the parser returns. An operator chain or an `else if` ladder adds one level per link.
pub const MAX_TREE_DEPTH: usize = 20_000;

/// The result of [`parse`](crate::parse). Cloning is cheap.
#[derive(Clone)]
pub struct Parse(Arc<ParsedFile>);

struct ParsedFile {
    text: Box<str>,
    green: GreenNode,
    diagnostics: Vec<Diagnostic>,
    ends_too_early: bool,
}

impl Parse {
    pub(crate) fn new(text: &str, green: GreenNode, diagnostics: Vec<Diagnostic>, ends_too_early: bool) -> Self {
        Self(Arc::new(ParsedFile { text: text.into(), green, diagnostics, ends_too_early }))
    }

    pub fn tree(&self) -> ast::SourceFile {
        ast::SourceFile::cast(self.syntax()).expect("the root of every tree is a source file")
    }

    pub fn syntax(&self) -> SyntaxNode {
        SyntaxNode::new_root(self.0.green.clone())
    }

    pub fn text(&self) -> &str {
        &self.0.text
    }

    pub fn has_errors(&self) -> bool {
        self.diagnostics().iter().any(Diagnostic::is_error)
    }

    /// Whether there are errors, and more lines could mend them all.
    pub fn ends_too_early(&self) -> bool {
        self.0.ends_too_early
    }

    /// The errors and warnings, in source order.
    pub fn diagnostics(&self) -> &[Diagnostic] {
        &self.0.diagnostics
    }

    /// The tree as an indented outline, as `--emit=cst` prints it.
    pub fn outline(&self) -> String {
        /// Past this depth lines are not indented further, which keeps the outline of a long chain linear in size.
        const MAX_INDENT: usize = 64;
        let mut outline = String::new();
        let mut depth = 0;
        for event in self.syntax().preorder_with_tokens() {
            match event {
                WalkEvent::Enter(element) => {
                    let indent = 2 * MAX_INDENT.min(depth);
                    let written = match element {
                        NodeOrToken::Node(node) => writeln!(outline, "{:indent$}{node:?}", ""),
                        NodeOrToken::Token(token) => writeln!(outline, "{:indent$}{token:?}", ""),
                    };
                    written.expect("writing to a string cannot fail");
                    depth += 1;
                }
                WalkEvent::Leave(_) => depth -= 1,
            }
        }
        outline
    }
}

/// Parsing is a pure function, so the text decides. Comparing trees would also recurse.
impl PartialEq for Parse {
    fn eq(&self, other: &Self) -> bool {
        self.text() == other.text()
    }
}

impl Eq for Parse {}

impl fmt::Debug for Parse {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.debug_struct("Parse").field("diagnostics", &self.0.diagnostics).finish_non_exhaustive()
    }
}

/// rowan drops a tree recursively. Holding on to the children of each node while it dies keeps the stack flat.
impl Drop for ParsedFile {
    fn drop(&mut self) {
        let empty = GreenNode::new(SyntaxKind::SourceFile.into(), []);
        let mut dying = vec![std::mem::replace(&mut self.green, empty)];
        while let Some(node) = dying.pop() {
            dying.extend(node.children().filter_map(NodeOrToken::into_node).map(ToOwned::to_owned));
        }
    }
}

/// The tag that ties rowan's untyped trees to [`SyntaxKind`].
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Lambda {}

impl rowan::Language for Lambda {
    type Kind = SyntaxKind;

    fn kind_from_raw(raw: rowan::SyntaxKind) -> SyntaxKind {
        SyntaxKind::ALL[usize::from(raw.0)]
    }

    fn kind_to_raw(kind: SyntaxKind) -> rowan::SyntaxKind {
        kind.into()
    }
}

pub type SyntaxNode = rowan::SyntaxNode<Lambda>;
pub type SyntaxToken = rowan::SyntaxToken<Lambda>;
pub type SyntaxElement = rowan::SyntaxElement<Lambda>;
