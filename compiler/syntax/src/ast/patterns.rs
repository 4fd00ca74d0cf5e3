//! String and symbol patterns (S11.1.2).

use super::literals::unquote;
use super::{SetOp, own_tokens};

alternatives! {
    Pattern {
        Text(TextPattern),
        Range(RangePattern),
        Class(ClassPattern),
        Name(NamePattern),
        Group(GroupPattern),
        Not(NotPattern),
        Repeat(RepeatPattern),
        Sequence(SequencePattern),
        Binary(BinaryPattern),
    }
}

nodes! {
    /// `\(pattern)` or `\symbol(pattern)`. It is both a type and an expression.
    PatternIsland { is_symbol: has Identifier, pattern: one Pattern }

    /// `"text"`
    TextPattern {}

    /// `"a" to "z"`
    RangePattern { start: one TextPattern, end: second TextPattern }

    /// `d`, `w`, `s`, `a`, `.` or `...`
    ClassPattern {}

    /// A pattern that is declared elsewhere.
    NamePattern { name: one NameRef }

    /// `(pattern)`
    GroupPattern { pattern: one Pattern }

    /// `!pattern`
    NotPattern { operand: one Pattern }

    /// `pattern+` or `pattern[2, 4]`
    RepeatPattern { operand: one Pattern, occurrence: one Occurrence }

    /// Two or more patterns in a row.
    SequencePattern { items: many Pattern }

    /// `a | b` or `a & b`
    BinaryPattern { left: one Pattern, right: second Pattern }
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub enum CharacterClass {
    /// `d`
    Digit,
    /// `w`
    Word,
    /// `s`
    Space,
    /// `a`
    Letter,
    /// `.`
    AnyCharacter,
    /// `...`
    AnyText,
}

impl CharacterClass {
    pub(crate) fn from_spelling(text: &str) -> Option<Self> {
        match text {
            "d" => Some(Self::Digit),
            "w" => Some(Self::Word),
            "s" => Some(Self::Space),
            "a" => Some(Self::Letter),
            "." => Some(Self::AnyCharacter),
            "..." => Some(Self::AnyText),
            _ => None,
        }
    }
}

impl TextPattern {
    pub fn text(&self) -> Option<String> {
        unquote(self.0.first_token()?.text()).ok()
    }
}

impl ClassPattern {
    pub fn class(&self) -> CharacterClass {
        let class = own_tokens(&self.0).find_map(|token| CharacterClass::from_spelling(token.text()));
        class.expect("a class pattern is the spelling of a class")
    }
}

impl BinaryPattern {
    pub fn op(&self) -> SetOp {
        let op = own_tokens(&self.0).find_map(|token| SetOp::from_token(token.kind()));
        op.expect("a binary pattern holds its operator")
    }
}
