//! The delimiters of emphasis. Whether `*` opens, closes or is text depends on all the others in its block, so each
//! spelling is tried on a parser, from the plainest on. HTML's tags are the last resort, and mean the same everywhere.

use std::ops::Range;

use pulldown_cmark::{Event, Parser, Tag};

use super::inline::Piece;
use crate::formats::read::markdown::EXTENSIONS;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Emphasis {
    Regular,
    Strong,
    Deleted,
    Superscript,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Spelling {
    Stars,
    /// With `_` next to a `*` or inside one, so that the two do not form one run.
    Alternating,
    Tags,
}

/// Where each emphasis is in a text, in the order in which they open.
type Spans = Vec<(Emphasis, Range<usize>)>;

/// Joins pieces whose text is escaped already.
pub(super) fn render(pieces: &[Piece]) -> String {
    for spelling in [Spelling::Stars, Spelling::Alternating] {
        let (text, spans) = spell(pieces, spelling);
        if spans.is_empty() || spans == spans_read_in(&text) {
            return text;
        }
    }
    spell(pieces, Spelling::Tags).0
}

fn spell(pieces: &[Piece], spelling: Spelling) -> (String, Spans) {
    let (mut out, mut spans) = (String::new(), Spans::new());
    // The position in `spans` and the closing delimiter of each emphasis that is open.
    let mut open = Vec::<(Option<usize>, &str)>::new();
    let mut needs_punctuation = false;
    for (position, piece) in pieces.iter().enumerate() {
        let follows_text = position > 0 && matches!(pieces[position - 1], Piece::Text(_));
        let must_be_punctuation = std::mem::take(&mut needs_punctuation);
        match piece {
            Piece::Text(text) => match text.chars().next() {
                Some(first) if must_be_punctuation && is_in_word(first) => {
                    out.extend([&reference_to(first), &text[first.len_utf8()..]]);
                }
                _ => out.push_str(text),
            },
            Piece::Markup(markup) => out.push_str(markup),
            // Few readers know `^`, and none takes it within a word.
            &Piece::Open(emphasis)
                if spelling == Spelling::Tags || (emphasis == Emphasis::Superscript && out.ends_with(is_in_word)) =>
            {
                let (start_tag, end_tag) = emphasis.tags();
                out.push_str(start_tag);
                open.push((None, end_tag));
            }
            &Piece::Open(emphasis) => {
                let is_beside_star = match out.chars().next_back() {
                    Some(last @ ('*' | '_')) if !follows_text => last == '*',
                    _ => open.last().is_some_and(|(_, outer)| outer.starts_with('*')),
                };
                let delimiter = match emphasis {
                    Emphasis::Regular if spelling == Spelling::Alternating && is_beside_star => "_",
                    Emphasis::Strong if spelling == Spelling::Alternating && is_beside_star => "__",
                    Emphasis::Regular => "*",
                    Emphasis::Strong => "**",
                    Emphasis::Deleted => "~~",
                    Emphasis::Superscript => "^",
                };
                if follows_text
                    && !works_within_a_word(
                        delimiter,
                        inner_edge(pieces[position..].iter(), |text| text.chars().next()),
                    )
                    && let Some(last) = out.chars().next_back().filter(|&last| is_in_word(last))
                {
                    out.pop();
                    out.push_str(&reference_to(last));
                }
                open.push((Some(spans.len()), delimiter));
                spans.push((emphasis, out.len()..out.len()));
                out.push_str(delimiter);
            }
            Piece::Close(_) => {
                let (span, delimiter) = open.pop().expect("a run closes only what it opened");
                out.push_str(delimiter);
                if let Some(span) = span {
                    spans[span].1.end = out.len();
                    let last = inner_edge(pieces[..position].iter().rev(), |text| text.chars().next_back());
                    needs_punctuation = !works_within_a_word(delimiter, last);
                }
            }
            Piece::Break | Piece::LineEnd => unreachable!("a break is markup by now"),
        }
    }
    (out, spans)
}

/// The character that a run of stars has on its inner side, or `None` if that is not text.
fn inner_edge<'a>(mut inwards: impl Iterator<Item = &'a Piece>, edge: impl Fn(&str) -> Option<char>) -> Option<char> {
    match inwards.find(|piece| !matches!(piece, Piece::Open(_) | Piece::Close(_)))? {
        Piece::Text(text) => edge(text),
        Piece::Markup(_) | Piece::Break | Piece::LineEnd | Piece::Open(_) | Piece::Close(_) => None,
    }
}

/// If not, a letter on the outer side must be written as a reference, which starts and ends with punctuation.
fn works_within_a_word(delimiter: &str, inner: Option<char>) -> bool {
    delimiter.starts_with(['*', '~']) && inner.is_some_and(char::is_alphanumeric)
}

fn is_in_word(character: char) -> bool {
    character != '_' && unicode_ident::is_xid_continue(character)
}

fn reference_to(character: char) -> String {
    format!("&#{};", u32::from(character))
}

fn spans_read_in(text: &str) -> Spans {
    let span = |(event, range)| match event {
        Event::Start(Tag::Emphasis) => Some((Emphasis::Regular, range)),
        Event::Start(Tag::Strong) => Some((Emphasis::Strong, range)),
        Event::Start(Tag::Strikethrough) => Some((Emphasis::Deleted, range)),
        Event::Start(Tag::Superscript) => Some((Emphasis::Superscript, range)),
        _ => None,
    };
    Parser::new_ext(text, EXTENSIONS).into_offset_iter().filter_map(span).collect()
}

impl Emphasis {
    fn tags(self) -> (&'static str, &'static str) {
        match self {
            Emphasis::Regular => ("<em>", "</em>"),
            Emphasis::Strong => ("<strong>", "</strong>"),
            Emphasis::Deleted => ("<del>", "</del>"),
            Emphasis::Superscript => ("<sup>", "</sup>"),
        }
    }
}
