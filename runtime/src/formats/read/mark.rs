//! Mark: Lambda's own literals as a data format. Several values at the top level give an array.

use base64::Engine;
use base64::engine::general_purpose::STANDARD_NO_PAD;

use super::{Malformed, Options, element, scalar, too_deep};
use crate::Item;
use crate::datetime::DateTime;
use crate::formats::MAX_DEPTH;
use crate::number::Decimal;
use crate::value::Map;

pub(crate) fn read(text: &str, _: &Options<'_>) -> Result<Item, Malformed> {
    let mut parser = Parser { text, rest: text, depth: 0 };
    let mut values = Vec::new();
    while parser.skip_separators().is_some() {
        values.push(parser.value()?);
    }
    Ok(if values.len() > 1 { values.into() } else { values.pop().into() })
}

struct Parser<'a> {
    text: &'a str,
    rest: &'a str,
    depth: usize,
}

impl<'a> Parser<'a> {
    fn value(&mut self) -> Result<Item, Malformed> {
        crate::process::fault::check_stack();
        if self.depth > MAX_DEPTH {
            return Err(too_deep(self.offset()));
        }
        self.depth += 1;
        let value = match self.skip_blanks() {
            Some('[') => self.array(']'),
            Some('(') => self.array(')'),
            Some('{') => self.map(),
            Some('<') => self.element(),
            Some('"') => self.quoted().map(Item::from),
            Some('\'') => self.quoted().map(|name| Item::symbol(&name)),
            Some('b' | 't') if self.rest[1..].starts_with('\'') => self.prefixed_literal(),
            _ => self.word_value(),
        };
        self.depth -= 1;
        value
    }

    fn array(&mut self, closing: char) -> Result<Item, Malformed> {
        let (opening, mut items) = (self.open(), Vec::new());
        while !self.is_closed(opening, closing)? {
            items.push(self.value()?);
        }
        Ok(items.into())
    }

    fn map(&mut self) -> Result<Item, Malformed> {
        let (opening, mut fields) = (self.open(), Map::new());
        while !self.is_closed(opening, '}')? {
            let key = self.key()?.ok_or_else(|| self.expected("a key and `:`"))?;
            fields.insert_name(&key, self.value()?);
        }
        Ok(fields.into())
    }

    fn element(&mut self) -> Result<Item, Malformed> {
        let opening = self.open();
        let tag = self.name()?.filter(|tag| !tag.is_empty()).ok_or_else(|| self.expected("a tag"))?;
        let (mut attributes, mut children) = (Map::new(), Vec::new());
        while !self.is_closed(opening, '>')? {
            match self.key()? {
                Some(key) => attributes.insert_name(&key, self.value()?),
                None => children.extend(Some(self.value()?).filter(|child| !child.is_null())),
            }
        }
        Ok(element(&tag, attributes, children))
    }

    /// Consumes a name and its `:`, or nothing.
    fn key(&mut self) -> Result<Option<String>, Malformed> {
        let start = self.rest;
        let key = self.name()?.filter(|_| self.skip_blanks() == Some(':'));
        self.rest = if key.is_some() { &self.rest[1..] } else { start };
        Ok(key)
    }

    fn name(&mut self) -> Result<Option<String>, Malformed> {
        match self.skip_blanks() {
            Some('"' | '\'') => self.quoted().map(Some),
            _ => Ok(Some(self.word().to_owned()).filter(|word| !word.is_empty())),
        }
    }

    fn quoted(&mut self) -> Result<String, Malformed> {
        let quote = if self.rest.starts_with('"') { '"' } else { '\'' };
        let (opening, mut text) = (self.open(), String::new());
        loop {
            let length =
                self.rest.find([quote, '\\']).ok_or_else(|| Malformed::at(opening, "this quote is never closed"))?;
            text.push_str(&self.rest[..length]);
            self.rest = &self.rest[length..];
            if let Some(after) = self.rest.strip_prefix(quote) {
                self.rest = after;
                return Ok(text);
            }
            self.rest = scalar::unescape(&mut text, &self.rest[1..]).ok_or_else(|| self.expected("an escape"))?;
        }
    }

    fn prefixed_literal(&mut self) -> Result<Item, Malformed> {
        let (content, after) = self.rest[2..].split_once('\'').ok_or_else(|| self.expected("a closing quote"))?;
        let value = match self.rest.starts_with('b') {
            true => {
                decode_binary(content).map(Item::binary).ok_or_else(|| self.expected("hexadecimal or base64 digits"))
            }
            false => DateTime::parse(content.trim()).map(Item::wrap).ok_or_else(|| self.expected("a date or a time")),
        };
        self.rest = after;
        value
    }

    fn word_value(&mut self) -> Result<Item, Malformed> {
        let missing = self.offset();
        let value = match self.word() {
            "null" => Some(Item::NULL),
            "true" => Some(Item::TRUE),
            "false" => Some(Item::FALSE),
            word @ ("inf" | "-inf" | "nan" | "-nan") => word.parse().ok().map(Item::float),
            word if word.starts_with(|first: char| first.is_alphabetic() || first == '_') => Some(Item::symbol(word)),
            word => match (word.strip_suffix('n'), word.strip_suffix('m')) {
                (Some(digits), _) => Decimal::parse(digits).and_then(|number| number.to_whole()).map(Item::wrap),
                (_, Some(digits)) => Decimal::parse(digits).map(Item::wrap),
                _ => scalar::number(word),
            },
        };
        value.ok_or_else(|| Malformed::at(missing, "malformed Mark: expected a value"))
    }

    fn word(&mut self) -> &'a str {
        let length = self.rest.find(|next: char| !next.is_alphanumeric() && !"_-+.".contains(next));
        let word;
        (word, self.rest) = self.rest.split_at(length.unwrap_or(self.rest.len()));
        word
    }

    /// Consumes an opening bracket or quote, and returns where it is.
    fn open(&mut self) -> usize {
        self.rest = &self.rest[1..];
        self.offset() - 1
    }

    fn is_closed(&mut self, opening: usize, closing: char) -> Result<bool, Malformed> {
        let next = self.skip_separators().ok_or_else(|| Malformed::at(opening, "this bracket is never closed"))?;
        self.rest = self.rest.strip_prefix(closing).unwrap_or(self.rest);
        Ok(next == closing)
    }

    fn skip_separators(&mut self) -> Option<char> {
        while matches!(self.skip_blanks()?, ',' | ';') {
            self.rest = &self.rest[1..];
        }
        self.rest.chars().next()
    }

    /// Skips spaces and comments, and returns the character after them.
    fn skip_blanks(&mut self) -> Option<char> {
        loop {
            self.rest = self.rest.trim_start();
            self.rest = match (
                self.rest.strip_prefix("//"),
                self.rest.strip_prefix("/*").and_then(|rest| rest.split_once("*/")),
            ) {
                (Some(comment), _) => comment.split_once('\n').map_or("", |(_, after)| after),
                (None, Some((_, after))) => after,
                (None, None) => return self.rest.chars().next(),
            };
        }
    }

    fn offset(&self) -> usize {
        self.text.len() - self.rest.len()
    }

    fn expected(&self, what: &str) -> Malformed {
        Malformed::at(self.offset(), format!("malformed Mark: expected {what}"))
    }
}

/// Base64 after `\64`, and else hexadecimal digits.
fn decode_binary(content: &str) -> Option<Vec<u8>> {
    let digits: String = content.split_whitespace().collect();
    if let Some(base64) = digits.strip_prefix("\\64") {
        return STANDARD_NO_PAD.decode(base64.trim_end_matches('=')).ok();
    }
    let digits = digits.strip_prefix("\\x").unwrap_or(&digits);
    (0..digits.len()).step_by(2).map(|start| u8::from_str_radix(digits.get(start..start + 2)?, 16).ok()).collect()
}
