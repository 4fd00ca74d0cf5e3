//! How far a line is indented.
//!
//! A line break lies between two children of some node. The new line goes one level deeper than the line on which
//! that node starts, unless it closes the node or holds its `else` or its braced body.

use lambdac_syntax::SyntaxKind::{self, *};

use crate::lines::Lines;

/// A node that has started and not yet ended.
pub(crate) struct OpenNode {
    pub kind: SyntaxKind,
    /// Its latest child, trivia aside.
    pub previous: Option<SyntaxKind>,
    /// Whether a line break follows its opening bracket. Then its closer gets a line of its own.
    pub is_expanded: bool,
    /// The indentation that its parts hang from.
    base: usize,
    /// For an `if`, where an `else` that starts a line goes.
    else_indent: usize,
}

impl OpenNode {
    /// A node that starts at the end of `lines`.
    pub fn new(kind: SyntaxKind, parent: Option<&Self>, lines: &Lines) -> Self {
        let base = match parent {
            // A body hangs from the start of its head, which may have run over several lines.
            Some(parent) if matches!(kind, Block | MapExpr) && parent.has_body() && !lines.is_at_line_start() => {
                parent.base
            }
            _ => lines.indent(),
        };
        let else_indent = match parent {
            Some(parent) if parent.previous == Some(ElseKeyword) && !lines.is_at_line_start() => parent.else_indent,
            _ => base + usize::from(!lines.is_at_line_start()),
        };
        Self { kind, previous: None, is_expanded: false, base, else_indent }
    }

    fn has_body(&self) -> bool {
        matches!(self.kind, FunctionDecl | IfExpr | ForExpr | WhileStmt)
    }

    /// Notes that `child` is being written at the end of `lines`.
    pub fn record_child(&mut self, child: SyntaxKind, lines: &Lines) {
        if child == ElseKeyword {
            self.base = lines.indent().min(self.else_indent);
        } else if self.previous == Some(RightParen) && lines.is_at_line_start() {
            // With the branches on lines of their own, `else` goes between them, under the head.
            self.else_indent = self.base;
        }
        self.previous = Some(child);
    }

    pub fn is_closer(&self, child: SyntaxKind) -> bool {
        matches!((self.kind, child), (_, RightParen | RightBracket | RightBrace) | (ElementExpr | ElementType, Greater))
    }

    /// The indentation of a line that starts with the child `next`.
    pub fn indent_of(&self, next: SyntaxKind) -> usize {
        match next {
            _ if self.kind == SourceFile => 0,
            ElseKeyword if self.previous == Some(Block) => self.base,
            ElseKeyword => self.else_indent,
            _ if next == LeftBrace || self.is_closer(next) || (next == Block && self.has_body()) => self.base,
            _ => self.base + 1,
        }
    }

    /// The indentation of a comment on its own line before the child `next`.
    pub fn indent_of_comment_before(&self, next: SyntaxKind) -> usize {
        self.indent_of(next) + usize::from(self.is_closer(next))
    }
}
