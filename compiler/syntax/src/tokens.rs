//! The tokens that the grammar sees: no trivia, but each knows its place on its line and its matching bracket.
//!
//! Matching brackets up front lets the parser look past a group in one step, so it never backtracks.

use crate::SyntaxKind::{self, *};
use crate::TextRange;
use crate::lexer::Lexeme;

#[derive(Debug, Clone, Copy)]
pub(crate) struct Token {
    pub kind: SyntaxKind,
    pub range: TextRange,
    pub starts_line: bool,
    /// The width of the white space that the token's line starts with.
    pub indent: u32,
    /// For a bracket, the index of the token that matches it.
    pub partner: Option<u32>,
}

/// The last token is always `EndOfFile`, an empty token right after the last real one.
pub(crate) fn significant_tokens(text: &str, lexemes: &[Lexeme]) -> Vec<Token> {
    let mut tokens = Vec::with_capacity(lexemes.len() + 1);
    let (mut starts_line, mut indent) = (true, 0);
    for lexeme in lexemes {
        if lexeme.kind == Whitespace {
            let space = text[lexeme.range].as_bytes();
            if let Some(width) = space.iter().rev().position(|byte| matches!(byte, b'\n' | b'\r')) {
                (starts_line, indent) = (true, width as u32);
            }
        } else if !lexeme.kind.is_trivia() {
            tokens.push(Token { kind: lexeme.kind, range: lexeme.range, starts_line, indent, partner: None });
            starts_line = false;
        }
    }
    let range = TextRange::empty(tokens.last().map(|last| last.range.end()).unwrap_or_default());
    tokens.push(Token { kind: EndOfFile, range, starts_line: true, indent: 0, partner: None });
    match_brackets(&mut tokens);
    tokens
}

/// A closer matches the nearest open bracket of its shape; brackets opened since then stay unmatched.
fn match_brackets(tokens: &mut [Token]) {
    let mut open: [Vec<usize>; 3] = Default::default();
    for index in 0..tokens.len() {
        let (shape, is_opener) = match tokens[index].kind {
            LeftParen => (0, true),
            RightParen => (0, false),
            LeftBracket => (1, true),
            RightBracket => (1, false),
            LeftBrace => (2, true),
            RightBrace => (2, false),
            _ => continue,
        };
        if is_opener {
            open[shape].push(index);
        } else if let Some(opener) = open[shape].pop() {
            tokens[opener].partner = Some(index as u32);
            tokens[index].partner = Some(opener as u32);
            for others in &mut open {
                while others.pop_if(|other| *other > opener).is_some() {}
            }
        }
    }
}

impl SyntaxKind {
    pub(crate) fn closer(self) -> Option<SyntaxKind> {
        match self {
            LeftParen => Some(RightParen),
            LeftBracket => Some(RightBracket),
            LeftBrace => Some(RightBrace),
            _ => None,
        }
    }

    pub(crate) fn is_closer(self) -> bool {
        matches!(self, RightParen | RightBracket | RightBrace)
    }

    /// Whether the token could either continue an expression or start one (S16.2.3).
    pub(crate) fn is_dual_role(self) -> bool {
        matches!(self, LeftParen | LeftBracket | Minus | Plus | Star | Caret | Slash | Less | Dot)
    }

    pub(crate) fn is_word(self) -> bool {
        self == Identifier || self.is_keyword()
    }

    /// Whether the token can name a field, an argument, an attribute or a tag.
    pub(crate) fn is_label(self) -> bool {
        self.is_word() || self == Symbol
    }

    /// Whether this is a keyword that cannot name a variable. The other keywords count only where they have a role.
    pub(crate) fn is_reserved(self) -> bool {
        self.is_named_value()
            || matches!(
                self,
                LetKeyword
                    | VarKeyword
                    | PubKeyword
                    | PnKeyword
                    | ImportKeyword
                    | IfKeyword
                    | ElseKeyword
                    | MatchKeyword
                    | CaseKeyword
                    | DefaultKeyword
                    | ForKeyword
                    | WhileKeyword
                    | BreakKeyword
                    | ContinueKeyword
                    | ReturnKeyword
                    | RaiseKeyword
                    | NotKeyword
                    | LastKeyword
            )
    }

    pub(crate) fn is_variable_name(self) -> bool {
        self.is_word() && !self.is_reserved()
    }

    pub(crate) fn is_literal(self) -> bool {
        self.is_named_value() || matches!(self, Number | String | Symbol | Binary | Datetime)
    }

    fn is_named_value(self) -> bool {
        matches!(self, NullKeyword | TrueKeyword | FalseKeyword | InfKeyword | NanKeyword)
    }
}
