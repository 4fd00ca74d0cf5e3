//! The inline content of one block. How a piece is written depends on its neighbours, so a run is gathered first.

use std::fmt::Write;

use super::emphasis::{self, Emphasis};
use crate::formats::write::write_escaped;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Place {
    Paragraph,
    Heading,
    Cell,
}

#[derive(PartialEq, Eq)]
pub(super) enum Piece {
    /// Never empty, nor next to another. It is escaped when the run is rendered.
    Text(String),
    Markup(String),
    Break,
    /// The edge of a block where Markdown allows none. It is a break if there is content on both sides.
    LineEnd,
    Open(Emphasis),
    Close(Emphasis),
}

#[derive(Default)]
pub(super) struct Run {
    pieces: Vec<Piece>,
}

impl Run {
    pub(super) fn push_text(&mut self, text: &str) {
        // A delimiter with white space on its inner side is no delimiter, so that space goes outside.
        let content = if matches!(self.pieces.last(), Some(Piece::Open(_))) { text.trim_start() } else { text };
        if content.len() < text.len() {
            self.push_before_openers(Piece::Text(text[..text.len() - content.len()].to_owned()));
        }
        if !content.is_empty() {
            self.push(Piece::Text(content.to_owned()));
        }
    }

    pub(super) fn push_break(&mut self) {
        self.push_before_openers(Piece::Break);
    }

    pub(super) fn end_line(&mut self) {
        self.push_before_openers(Piece::LineEnd);
    }

    pub(super) fn push_markup(&mut self, markup: String) {
        self.push(Piece::Markup(markup));
    }

    pub(super) fn push_checkbox(&mut self, is_checked: bool) {
        self.push_markup(if is_checked { "[x] " } else { "[ ] " }.to_owned());
    }

    pub(super) fn is_only_a_checkbox(&self) -> bool {
        matches!(&*self.pieces, [Piece::Markup(markup)] if markup == "[x] " || markup == "[ ] ")
    }

    pub(super) fn push_code(&mut self, code: &str) {
        if code.is_empty() {
            return;
        }
        if matches!(self.pieces.last(), Some(Piece::Markup(before)) if before.ends_with('`')) {
            // The two fences would be read as one.
            self.push_markup("<!---->".to_owned());
        }
        // A reader does the same with a line break, and takes one space from both ends.
        let code = code.replace(['\r', '\n'], " ");
        let is_padded = code.starts_with(' ') && code.ends_with(' ') && code.contains(|next| next != ' ');
        let (fence, padding) = (fence_around(&code, 1), if is_padded || code.contains('`') { " " } else { "" });
        self.push_markup([&fence, padding, &code, padding, &fence].concat());
    }

    pub(super) fn push_image(&mut self, description: &str, url: &str, title: &str) {
        self.push_markup("![".to_owned());
        self.push_text(description);
        self.end_link(url, title);
    }

    pub(super) fn end_link(&mut self, url: &str, title: &str) {
        let mut markup = String::from("](");
        for (position, character) in url.char_indices() {
            match character {
                '\0'..=' ' | '\u{7f}' => _ = write!(markup, "%{:02X}", u32::from(character)),
                '(' | ')' | '<' | '>' | '\\' => markup.extend(['\\', character]),
                '&' if could_be_reference(&url[position + 1..]) => markup.push_str("\\&"),
                _ => markup.push(character),
            }
        }
        if !title.is_empty() {
            markup.push_str(if url.is_empty() { "<> \"" } else { " \"" });
            write_escaped(&mut markup, title, |byte| byte < b' ' || b"\\\"&".contains(&byte), write_escape);
            markup.push('"');
        }
        self.push_markup(markup + ")");
    }

    pub(super) fn open(&mut self, emphasis: Emphasis) {
        self.push(Piece::Open(emphasis));
    }

    /// White space and breaks at the end move out of the emphasis, which is dropped if that leaves it empty.
    pub(super) fn close(&mut self, emphasis: Emphasis) {
        let mut outside = Vec::new();
        loop {
            match self.pieces.last_mut() {
                Some(Piece::Text(text)) if !text.trim_end().is_empty() => {
                    let space = text.split_off(text.trim_end().len());
                    if !space.is_empty() {
                        outside.push(Piece::Text(space));
                    }
                    break;
                }
                Some(Piece::Text(_) | Piece::Break | Piece::LineEnd) => outside.extend(self.pieces.pop()),
                Some(Piece::Markup(_) | Piece::Open(_) | Piece::Close(_)) | None => break,
            }
        }
        if self.pieces.last() == Some(&Piece::Open(emphasis)) {
            self.pieces.pop();
        } else {
            self.pieces.push(Piece::Close(emphasis));
        }
        outside.into_iter().rev().for_each(|piece| self.push(piece));
    }

    fn push(&mut self, piece: Piece) {
        match (self.pieces.last_mut(), piece) {
            (Some(Piece::Text(before)), Piece::Text(text)) => before.push_str(&text),
            (_, piece) => self.pieces.push(piece),
        }
    }

    fn push_before_openers(&mut self, piece: Piece) {
        let opener_count = self.pieces.iter().rev().take_while(|piece| matches!(piece, Piece::Open(_))).count();
        let openers = self.pieces.split_off(self.pieces.len() - opener_count);
        self.push(piece);
        self.pieces.extend(openers);
    }

    pub(super) fn render(self, place: Place) -> String {
        let pieces = trim_lines(self.pieces);
        let content_end = pieces.iter().rposition(|piece| *piece != Piece::Break).map_or(0, |last| last + 1);
        let mut escaped = Vec::new();
        let mut starts_line = true;
        for (position, piece) in pieces.into_iter().enumerate() {
            let is_break = piece == Piece::Break;
            escaped.push(match piece {
                Piece::Text(text) => Piece::Text(escape_text(&text, place, starts_line)),
                Piece::Markup(markup) => Piece::Markup(match place {
                    Place::Paragraph => markup,
                    Place::Heading => markup.replace('\n', " "),
                    // A table is split into cells before code and links are recognized.
                    Place::Cell => markup.replace('\n', " ").replace('|', "\\|"),
                }),
                Piece::Break if place == Place::Paragraph && position < content_end => Piece::Markup("\\\n".to_owned()),
                Piece::Break => Piece::Markup("<br>".to_owned()),
                Piece::LineEnd | Piece::Open(_) | Piece::Close(_) => piece,
            });
            starts_line = is_break;
        }
        emphasis::render(&escaped)
    }
}

/// Drops the white space at the edges of lines, as a reader would, and turns each `LineEnd` that matters into a break.
fn trim_lines(pieces: Vec<Piece>) -> Vec<Piece> {
    let mut kept = Vec::new();
    let mut is_line_ended = false;
    let is_line_empty = |kept: &[Piece]| match kept.last() {
        None | Some(Piece::Break) => true,
        Some(piece) => matches!(piece, Piece::Markup(markup) if markup == "["),
    };
    for mut piece in pieces {
        if let Piece::Text(text) = &mut piece
            && (is_line_ended || matches!(kept.last(), None | Some(Piece::Break)))
        {
            *text = text.trim_ascii_start().to_owned();
        }
        match &piece {
            Piece::Text(text) if text.is_empty() => continue,
            Piece::LineEnd => {
                trim_end(&mut kept);
                is_line_ended = true;
                continue;
            }
            Piece::Break => trim_end(&mut kept),
            Piece::Markup(markup) if markup.starts_with("](") => {}
            _ if is_line_ended && !is_line_empty(&kept) => kept.push(Piece::Break),
            _ => {}
        }
        is_line_ended = false;
        kept.push(piece);
    }
    trim_end(&mut kept);
    kept
}

fn trim_end(pieces: &mut Vec<Piece>) {
    if let Some(Piece::Text(text)) = pieces.last_mut() {
        text.truncate(text.trim_ascii_end().len());
        if text.is_empty() {
            pieces.pop();
        }
    }
}

fn escape_text(text: &str, place: Place, starts_line: bool) -> String {
    let mut out = String::new();
    let mut lines = text.split('\n').enumerate().peekable();
    while let Some((position, mut line)) = lines.next() {
        // Spaces would make the line code, or its end a break.
        if position > 0 {
            line = line.trim_ascii_start();
        }
        if lines.peek().is_some() {
            line = line.trim_ascii_end();
        }
        if position > 0 {
            out.push_str(match place {
                Place::Paragraph if line.is_empty() && lines.peek().is_some() => "&#10;",
                Place::Paragraph => "\n",
                Place::Heading | Place::Cell => " ",
            });
        }
        if place == Place::Paragraph && (starts_line || position > 0) {
            // At the start of a line these would begin a block.
            let after_digits = line.trim_start_matches(|next: char| next.is_ascii_digit());
            let has_digits = after_digits.len() < line.len();
            if after_digits.starts_with(if has_digits { &['.'][..] } else { &['-', '+', '>', '=', ':'] }) {
                out.extend([&line[..line.len() - after_digits.len()], "\\"]);
                line = after_digits;
            }
        }
        let is_special = |byte| matches!(byte, 0x0b..=b'\r') || b"*_`#[]()\\<&~^$|!".contains(&byte);
        write_escaped(&mut out, line, is_special, write_escape);
    }
    out
}

fn write_escape(out: &mut String, byte: u8) {
    match byte {
        0 => out.push('\0'),
        1..b' ' => _ = write!(out, "&#{byte};"),
        _ => out.extend(['\\', byte.into()]),
    }
}

/// Whether the text after an `&` has the form of `amp;` or `#38;`.
fn could_be_reference(rest: &str) -> bool {
    rest.trim_start_matches(|next: char| next.is_ascii_alphanumeric() || next == '#').starts_with(';')
}

/// More backticks than `code` has in a row.
pub(super) fn fence_around(code: &str, shortest: usize) -> String {
    "`".repeat(code.split(|next| next != '`').map(|run| run.len() + 1).fold(shortest, usize::max))
}
