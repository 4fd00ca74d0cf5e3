//! Text to tokens. Every byte lands in exactly one token; what makes no token is `Unknown`, for the parser to report.

use crate::SyntaxKind::{self, *};
use crate::{TextRange, TextSize};

#[derive(Debug, Clone, Copy)]
pub(crate) struct Lexeme {
    pub kind: SyntaxKind,
    pub range: TextRange,
}

pub(crate) fn lex(text: &str) -> Vec<Lexeme> {
    let lexemes = lex_with_open_string(text, None);
    match missing_quote(text, &lexemes) {
        Some(start) => lex_with_open_string(text, Some(start)),
        None => lexemes,
    }
}

/// Strings may span lines, so a forgotten quote turns the rest of the file inside out and shows only at its end.
/// The likely culprit is the first string of several lines that is not followed by a delimiter.
fn missing_quote(text: &str, lexemes: &[Lexeme]) -> Option<usize> {
    let open = lexemes.last().filter(|last| last.kind == Unknown && text[last.range].starts_with('"'))?;
    let is_suspect = |lexeme: &&Lexeme| {
        lexeme.kind == String
            && text[lexeme.range].contains('\n')
            && !text[lexeme.range.end().into()..].starts_with([' ', '\r', '\n', ')', ']', '}', '>', ',', ';'])
    };
    Some(lexemes.iter().find(is_suspect).unwrap_or(open).range.start().into())
}

/// The string that starts at `open_string` is cut off at the end of its line.
fn lex_with_open_string(text: &str, open_string: Option<usize>) -> Vec<Lexeme> {
    let mut lexemes = Vec::with_capacity(text.len() / 3);
    let mut start = 0;
    while start < text.len() {
        let rest = &text[start..];
        let (kind, length) =
            if open_string == Some(start) { (Unknown, line_length(rest)) } else { token(&text[..start], rest) };
        lexemes.push(Lexeme { kind, range: TextRange::at(TextSize::new(start as u32), TextSize::new(length as u32)) });
        start += length;
    }
    lexemes
}

const BYTE_ORDER_MARK: &str = "\u{feff}";

/// The kind and length of the token at the start of `rest`.
fn token(before: &str, rest: &str) -> (SyntaxKind, usize) {
    let bytes = rest.as_bytes();
    match bytes {
        [first, ..] if is_space(*first) => (Whitespace, count(bytes, is_space)),
        [b'/', b'/', ..] => (LineComment, line_length(rest)),
        [b'/', b'*', ..] => rest[2..].find("*/").map_or((Unknown, rest.len()), |length| (BlockComment, length + 4)),
        [b'#', b'!', ..] if before.is_empty() || before == BYTE_ORDER_MARK => (Shebang, line_length(rest)),
        [b'"', ..] => quoted(String, bytes, 0),
        [b'\'', ..] => quoted(Symbol, bytes, 0),
        [b'b', b'\'', ..] => quoted(Binary, bytes, 1),
        [b't', b'\'', ..] => quoted(Datetime, bytes, 1),
        [b'0'..=b'9', ..] => (Number, number_length(before, rest)),
        [b'.', b'0'..=b'9', ..] if !ends_in_member_target(before) => (Number, number_length(before, rest)),
        _ if before.is_empty() && rest.starts_with(BYTE_ORDER_MARK) => (ByteOrderMark, BYTE_ORDER_MARK.len()),
        _ if rest.starts_with(is_word_character) => word(rest),
        _ => punctuation(bytes).map_or_else(
            || (Unknown, rest.chars().next().map_or(1, char::len_utf8)),
            |kind| (kind, kind.spelling().map_or(1, str::len)),
        ),
    }
}

fn quoted(kind: SyntaxKind, bytes: &[u8], prefix_length: usize) -> (SyntaxKind, usize) {
    let quote = bytes[prefix_length];
    let is_line_break = |byte: u8| kind != String && matches!(byte, b'\n' | b'\r');
    let mut is_escaped = false;
    for (index, &byte) in bytes.iter().enumerate().skip(prefix_length + 1) {
        if is_line_break(byte) {
            return (Unknown, index);
        }
        if byte == quote && !is_escaped {
            return (kind, index + 1);
        }
        is_escaped = byte == b'\\' && !is_escaped && prefix_length == 0;
    }
    (Unknown, bytes.len())
}

fn word(rest: &str) -> (SyntaxKind, usize) {
    let length = word_length(rest);
    if &rest[..length] == "decimal"
        && let Some(member) = rest[length..].strip_prefix('.')
        && matches!(&member[..word_length(member)], "inf" | "nan")
    {
        return (Number, "decimal.inf".len());
    }
    (SyntaxKind::from_keyword(&rest[..length]).unwrap_or(Identifier), length)
}

/// Letters that touch a number belong to it, so that `12abc` is one bad token and not two statements.
fn number_length(before: &str, rest: &str) -> usize {
    // In `rows.1.0`, each number is an index.
    let is_index = !rest.starts_with('.') && before.strip_suffix('.').is_some_and(ends_in_member_target);
    let numeral = if is_index { 0 } else { numeral_length(rest.as_bytes()) };
    numeral + word_length(&rest[numeral..])
}

/// The length of a number without its suffix.
pub(crate) fn numeral_length(bytes: &[u8]) -> usize {
    if let [b'0', b'x' | b'X', first, ..] = bytes
        && first.is_ascii_hexdigit()
    {
        return 2 + digits_length(&bytes[2..], u8::is_ascii_hexdigit);
    }
    let digits_end = |start: usize| start + digits_length(&bytes[start..], u8::is_ascii_digit);
    let mut end = digits_end(0);
    if let [b'.', b'0'..=b'9', ..] = bytes[end..] {
        end = digits_end(end + 1);
    }
    match bytes[end..] {
        [b'e' | b'E', b'0'..=b'9', ..] => digits_end(end + 1),
        [b'e' | b'E', b'+' | b'-', b'0'..=b'9', ..] => digits_end(end + 2),
        _ => end,
    }
}

/// `_` counts only between two digits (S16.8.3).
fn digits_length(bytes: &[u8], is_digit: fn(&u8) -> bool) -> usize {
    let mut length = 0;
    loop {
        match &bytes[length..] {
            [digit, ..] if is_digit(digit) => length += 1,
            [b'_', digit, ..] if length > 0 && is_digit(digit) => length += 2,
            _ => return length,
        }
    }
}

fn punctuation(bytes: &[u8]) -> Option<SyntaxKind> {
    Some(match bytes {
        [b'.', b'.', b'.', ..] => Ellipsis,
        [b'~', b'#', ..] => TildeHash,
        [b'~', b'~', ..] => TildeTilde,
        [b'+', b'+', ..] => PlusPlus,
        [b'*', b'*', ..] => StarStar,
        [b'|', b'>', ..] => PipeGreater,
        [b'=', b'>', ..] => Arrow,
        [b'=', b'=', ..] => EqualEqual,
        [b'!', b'=', ..] => BangEqual,
        [b'<', b'=', ..] => LessEqual,
        [b'>', b'=', ..] => GreaterEqual,
        [b'(', ..] => LeftParen,
        [b')', ..] => RightParen,
        [b'[', ..] => LeftBracket,
        [b']', ..] => RightBracket,
        [b'{', ..] => LeftBrace,
        [b'}', ..] => RightBrace,
        [b',', ..] => Comma,
        [b':', ..] => Colon,
        [b';', ..] => Semicolon,
        [b'.', ..] => Dot,
        [b'?', ..] => Question,
        [b'^', ..] => Caret,
        [b'~', ..] => Tilde,
        [b'\\', ..] => Backslash,
        [b'+', ..] => Plus,
        [b'-', ..] => Minus,
        [b'*', ..] => Star,
        [b'/', ..] => Slash,
        [b'%', ..] => Percent,
        [b'&', ..] => Ampersand,
        [b'|', ..] => Pipe,
        [b'!', ..] => Bang,
        [b'=', ..] => Equal,
        [b'<', ..] => Less,
        [b'>', ..] => Greater,
        _ => return None,
    })
}

/// Whether a dot right after this text starts a member, as in `pair.1`, and not a fraction, as in `.5`.
fn ends_in_member_target(before: &str) -> bool {
    before.ends_with(|last| is_word_character(last) || matches!(last, '\'' | ']' | ')' | '~' | '\\'))
}

/// Any character outside ASCII may be part of a name, except the spaces and quotes that come with pasted text.
fn is_word_character(character: char) -> bool {
    if character.is_ascii() {
        return character.is_ascii_alphanumeric() || matches!(character, '_' | '$');
    }
    !character.is_whitespace() && !matches!(character, '“' | '”' | '‘' | '’' | '\u{feff}')
}

fn word_length(rest: &str) -> usize {
    rest.find(|character| !is_word_character(character)).unwrap_or(rest.len())
}

fn is_space(byte: u8) -> bool {
    byte.is_ascii_whitespace() || byte == 0x0b
}

fn line_length(rest: &str) -> usize {
    count(rest.as_bytes(), |byte| !matches!(byte, b'\n' | b'\r'))
}

fn count(bytes: &[u8], belongs: impl Fn(u8) -> bool) -> usize {
    bytes.iter().take_while(|byte| belongs(**byte)).count()
}
