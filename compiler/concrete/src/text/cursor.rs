//! Reads the words, numbers and punctuation of one line. Each method first skips spaces.

use std::fmt::{self, Display, Formatter};
use std::str::FromStr;

use serde::de::DeserializeOwned;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ParseError {
    /// From 1.
    pub line: usize,
    pub message: String,
}

impl Display for ParseError {
    fn fmt(&self, out: &mut Formatter<'_>) -> fmt::Result {
        write!(out, "line {}: {}", self.line, self.message)
    }
}

impl std::error::Error for ParseError {}

pub type Parsed<T> = Result<T, ParseError>;

#[derive(Clone, Copy)]
pub struct Cursor<'t> {
    pub line: usize,
    rest: &'t str,
}

pub fn is_in_word(character: char) -> bool {
    character.is_ascii_alphanumeric() || matches!(character, '_' | '.')
}

impl<'t> Cursor<'t> {
    pub fn new(line: usize, text: &'t str) -> Cursor<'t> {
        Cursor { line, rest: text }
    }

    pub fn rest(&self) -> &'t str {
        self.rest.trim_start_matches([' ', '\t'])
    }

    pub fn take(&mut self, length: usize) -> &'t str {
        let taken;
        (taken, self.rest) = self.rest().split_at(length);
        taken
    }

    pub fn take_while(&mut self, belongs: impl Fn(char) -> bool) -> &'t str {
        self.take(self.rest().find(|character| !belongs(character)).unwrap_or(self.rest().len()))
    }

    pub fn error(&self, message: impl Into<String>) -> ParseError {
        ParseError { line: self.line, message: message.into() }
    }

    pub fn expected(&self, what: &str) -> ParseError {
        match self.rest().split(' ').next() {
            Some(found) if !self.is_at_end() => self.error(format!("expected {what}, found `{found}`")),
            _ => self.error(format!("expected {what} at the end of the line")),
        }
    }

    pub fn is_at_end(&self) -> bool {
        self.rest().is_empty() || self.is_at("//")
    }

    pub fn end(&self) -> Parsed<()> {
        if self.is_at_end() { Ok(()) } else { Err(self.expected("the end of the line")) }
    }

    /// A word does not match the start of a longer one.
    pub fn is_at(&self, token: &str) -> bool {
        let Some(after) = self.rest().strip_prefix(token) else { return false };
        !(token.ends_with(char::is_alphanumeric) && after.starts_with(is_in_word))
    }

    pub fn eat(&mut self, token: &str) -> bool {
        let is_there = self.is_at(token);
        if is_there {
            self.take(token.len());
        }
        is_there
    }

    pub fn expect(&mut self, token: &str) -> Parsed<()> {
        if self.eat(token) { Ok(()) } else { Err(self.expected(&format!("`{token}`"))) }
    }

    /// The next word, which `meaning` must know.
    pub fn word_for<T>(&mut self, what: &str, meaning: impl FnOnce(&'t str) -> Option<T>) -> Parsed<T> {
        let start = *self;
        let word = self.take_while(is_in_word);
        Some(word).filter(|word| !word.is_empty()).and_then(meaning).ok_or_else(|| start.expected(what))
    }

    pub fn is_at_number(&self) -> bool {
        self.rest().trim_start_matches('-').starts_with(|first: char| first.is_ascii_digit())
    }

    pub fn number<T: FromStr>(&mut self) -> Parsed<T> {
        let start = *self;
        let digits = self.take_while(|character| character.is_ascii_digit() || character == '-');
        digits.parse().map_err(|_| start.expected("a number in range"))
    }

    /// Text between these quotes, with the escapes of Rust.
    pub fn quoted(&mut self, quote: char) -> Parsed<String> {
        self.expect(quote.encode_utf8(&mut [0; 4]))?;
        let (mut text, mut characters) = (String::new(), self.rest.chars());
        loop {
            match characters.next() {
                None => return Err(self.error(format!("the closing {quote} is missing"))),
                Some('\\') => text.push(unescape(&mut characters).ok_or_else(|| self.error("unknown escape"))?),
                Some(character) if character == quote => break,
                Some(character) => text.push(character),
            }
        }
        self.rest = characters.as_str();
        Ok(text)
    }

    pub fn json<T: DeserializeOwned>(&mut self) -> Parsed<T> {
        let mut values = serde_json::Deserializer::from_str(self.rest()).into_iter();
        let value = values.next().ok_or_else(|| self.expected("JSON"))?;
        let value = value.map_err(|problem| self.error(format!("bad JSON: {problem}")))?;
        self.take(values.byte_offset());
        Ok(value)
    }

    /// One or more items with commas between them.
    pub fn list<T>(&mut self, mut item: impl FnMut(&mut Self) -> Parsed<T>) -> Parsed<Vec<T>> {
        let mut items = vec![item(self)?];
        while self.eat(",") {
            items.push(item(self)?);
        }
        Ok(items)
    }

    /// Any number of items with commas between them, and then `close`.
    pub fn list_until<T>(&mut self, close: &str, item: impl FnMut(&mut Self) -> Parsed<T>) -> Parsed<Vec<T>> {
        let items = if self.is_at(close) { Vec::new() } else { self.list(item)? };
        self.expect(close)?;
        Ok(items)
    }

    pub fn between<T>(&mut self, open: &str, close: &str, item: impl FnOnce(&mut Self) -> Parsed<T>) -> Parsed<T> {
        self.expect(open)?;
        let item = item(self)?;
        self.expect(close)?;
        Ok(item)
    }

    /// Reads `NAME(item)`, if that is next.
    pub fn option<T>(&mut self, name: &str, item: impl FnOnce(&mut Self) -> Parsed<T>) -> Parsed<Option<T>> {
        if self.eat(name) { self.between("(", ")", item).map(Some) } else { Ok(None) }
    }
}

/// Reads what follows a backslash.
fn unescape(characters: &mut std::str::Chars<'_>) -> Option<char> {
    match characters.next()? {
        'n' => Some('\n'),
        'r' => Some('\r'),
        't' => Some('\t'),
        '0' => Some('\0'),
        'u' => {
            let (digits, rest) = characters.as_str().strip_prefix('{')?.split_once('}')?;
            *characters = rest.chars();
            char::from_u32(u32::from_str_radix(digits, 16).ok()?)
        }
        plain @ ('\\' | '"' | '\'') => Some(plain),
        _ => None,
    }
}
