//! Converts between byte offsets and the protocol's lines and UTF-16 columns.

use lambdac_syntax::{TextRange, TextSize};
use line_index::{LineIndex, WideEncoding, WideLineCol};
use lsp_types::{Position, Range};

pub(crate) struct Positions<'text> {
    text: &'text str,
    index: LineIndex,
}

impl<'text> Positions<'text> {
    pub fn new(text: &'text str) -> Self {
        Self { text, index: LineIndex::new(text) }
    }

    /// A position past the end of its line, or of the text, means that end.
    pub fn offset(&self, position: Position) -> TextSize {
        let Some(line) = self.index.line(position.line) else { return TextSize::of(self.text) };
        let content = self.text[line].trim_end_matches(['\n', '\r']);
        let wide = WideLineCol { line: position.line, col: position.character.min(TextSize::of(content).into()) };
        let column = self.index.to_utf8(WideEncoding::Utf16, wide).map_or(content.len(), |found| found.col as usize);
        line.start() + TextSize::of(&content[..content.floor_char_boundary(column)])
    }

    pub fn position(&self, offset: TextSize) -> Position {
        let wide = self.index.to_wide(WideEncoding::Utf16, self.index.line_col(offset));
        let wide = wide.expect("the compiler's ranges end between characters");
        Position::new(wide.line, wide.col)
    }

    pub fn range(&self, range: TextRange) -> Range {
        Range::new(self.position(range.start()), self.position(range.end()))
    }

    /// The parts of `range` that lie on each line, without the line breaks.
    pub fn lines_of(&self, range: TextRange) -> impl Iterator<Item = TextRange> {
        let content = |line: TextRange| TextRange::at(line.start(), TextSize::of(self.text[line].trim_end()));
        self.index.lines(range).map(content).filter(|line| !line.is_empty())
    }
}
