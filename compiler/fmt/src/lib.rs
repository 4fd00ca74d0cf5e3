//! A parsed file in; its text in the standard layout out.
//!
//! The author decides where lines break, because in Lambda a new line break can make a program invalid (S16.2.3).
//! The formatter decides all other white space.
//!
//! What always holds:
//!
//! - The result has the same tokens, comments and tree as the input. [`format()`] checks this before it returns.
//! - Formatting the result again changes nothing.

mod indentation;
mod lines;
mod spacing;
mod walk;

use std::fmt;

use lambdac_syntax::{Parse, SyntaxElement, SyntaxKind, parse};
use rowan::WalkEvent;

const STANDARD_INDENT: usize = 4;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum FormatError {
    SyntaxErrors,
    /// The standard layout would read as another program. `decimal . inf` is not `decimal.inf`.
    MeaningWouldChange,
}

impl fmt::Display for FormatError {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(match self {
            Self::SyntaxErrors => "it has syntax errors",
            Self::MeaningWouldChange => "the standard layout would change its meaning",
        })
    }
}

impl std::error::Error for FormatError {}

/// `indent` is the spaces for each level, where a project sets them.
pub fn format(file: &Parse, indent: Option<usize>) -> Result<String, FormatError> {
    if file.has_errors() {
        return Err(FormatError::SyntaxErrors);
    }
    let uses_crlf = file.text().split_once('\n').is_some_and(|(first_line, _)| first_line.ends_with('\r'));
    let text = walk::lay_out(&file.syntax())
        .into_text(if uses_crlf { "\r\n" } else { "\n" }, indent.unwrap_or(STANDARD_INDENT));
    let formatted = parse(&text);
    if formatted.has_errors() || !essence(file).eq(essence(&formatted)) {
        return Err(FormatError::MeaningWouldChange);
    }
    Ok(text)
}

/// The tree without its white space, as a flat sequence. `None` ends a node or token.
fn essence(file: &Parse) -> impl Iterator<Item = Option<(SyntaxKind, String)>> {
    let text = |element: &SyntaxElement| element.as_token().map_or("", |token| token.text().trim_end()).to_owned();
    file.syntax().preorder_with_tokens().filter_map(move |event| match event {
        WalkEvent::Enter(element) | WalkEvent::Leave(element) if element.kind() == SyntaxKind::Whitespace => None,
        WalkEvent::Enter(element) => Some(Some((element.kind(), text(&element)))),
        WalkEvent::Leave(_) => Some(None),
    })
}
