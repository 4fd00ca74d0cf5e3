//! One pass over the tree, which rewrites each gap between two children of a node.

use lambdac_syntax::SyntaxKind::{self, *};
use lambdac_syntax::{SyntaxElement, SyntaxNode, SyntaxToken};
use rowan::{NodeOrToken, WalkEvent};

use crate::indentation::OpenNode;
use crate::lines::Lines;
use crate::spacing::{wants_space, would_fuse};

pub(crate) fn lay_out(root: &SyntaxNode) -> Lines {
    let mut lines = Lines::default();
    let mut open: Vec<OpenNode> = Vec::new();
    let mut gap = Vec::new();
    let mut had_space = false;
    for event in root.preorder_with_tokens() {
        match event {
            WalkEvent::Enter(NodeOrToken::Token(token)) if token.kind().is_trivia() => gap.push(token),
            WalkEvent::Enter(element) => {
                if let Some(parent) = open.last_mut() {
                    had_space |= !gap.is_empty();
                    write_gap(&mut lines, parent, &std::mem::take(&mut gap), element.kind());
                }
                let opened = element.as_node().map(|node| OpenNode::new(node.kind(), open.last(), &lines));
                if let Some(parent) = open.last_mut() {
                    parent.record_child(element.kind(), &lines);
                }
                open.extend(opened);
                if let SyntaxElement::Token(token) = element {
                    write_token(&mut lines, token.text(), std::mem::take(&mut had_space));
                }
            }
            WalkEvent::Leave(NodeOrToken::Node(_)) => {
                if let Some(mut file) = open.pop().filter(|node| node.kind == SourceFile) {
                    write_gap(&mut lines, &mut file, &gap, EndOfFile);
                }
            }
            WalkEvent::Leave(NodeOrToken::Token(_)) => {}
        }
    }
    lines
}

fn write_token(lines: &mut Lines, text: &str, had_space: bool) {
    if had_space && lines.last_character().zip(text.chars().next()).is_some_and(|(last, first)| would_fuse(last, first))
    {
        lines.push_space();
    }
    lines.push(text);
}

/// Writes the comments and the white space that come before `next`, a child of `parent`.
fn write_gap(lines: &mut Lines, parent: &mut OpenNode, gap: &[SyntaxToken], next: SyntaxKind) {
    let mut follows_opener = matches!(parent.previous, Some(LeftParen | LeftBracket | LeftBrace));
    let mut line_breaks = 0;
    for token in gap {
        match token.kind() {
            Whitespace => line_breaks = count_line_breaks(token.text()),
            ByteOrderMark => lines.push(token.text()),
            comment => {
                if line_breaks > 0 {
                    parent.is_expanded |= follows_opener;
                    lines.start_line(parent.indent_of_comment_before(next), line_breaks > 1 && !follows_opener);
                    follows_opener = false;
                }
                if comment == BlockComment {
                    lines.push_space();
                    lines.push(token.text());
                } else {
                    lines.push_line_comment(token.text());
                }
                line_breaks = 0;
            }
        }
    }
    let is_closer = parent.is_closer(next);
    if next == EndOfFile {
        lines.start_line(0, false);
    } else if line_breaks > 0 || (is_closer && parent.is_expanded) {
        parent.is_expanded = (parent.is_expanded || follows_opener) && !is_closer;
        lines.start_line(parent.indent_of(next), line_breaks > 1 && !follows_opener && !is_closer);
    } else if gap.iter().any(|token| token.kind().is_comment())
        || parent.previous.is_some_and(|previous| wants_space(parent.kind, previous, next))
    {
        lines.push_space();
    }
}

/// A line ends in LF, CRLF or a lone CR.
fn count_line_breaks(space: &str) -> usize {
    space.matches('\n').count().max(space.matches('\r').count())
}
