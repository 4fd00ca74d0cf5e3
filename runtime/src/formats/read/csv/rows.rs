//! Splits delimited text into rows of fields.
//!
//! The `csv` crates accept any input, so a stray quote would swallow the following rows unnoticed. This says where it is.

use std::borrow::Cow;

use super::Malformed;
use super::dialect::Dialect;
use crate::Item;
use crate::formats::read::shared_strings::SharedStrings;

pub(super) struct Rows<'a> {
    text: &'a str,
    position: usize,
    dialect: Dialect,
    strings: SharedStrings,
}

impl<'a> Rows<'a> {
    pub(super) fn new(text: &'a str, position: usize, dialect: Dialect) -> Rows<'a> {
        Rows { text, position, dialect, strings: SharedStrings::default() }
    }

    /// The rows that are left, without consuming them.
    pub(super) fn ahead(&self) -> Rows<'a> {
        Rows::new(self.text, self.position, self.dialect)
    }

    /// Replaces `fields` with the next row that is not blank, and returns where it starts.
    pub(super) fn read_row(&mut self, fields: &mut Vec<Item>) -> Result<Option<usize>, Malformed> {
        let bytes = self.text.as_bytes();
        while self.position < bytes.len() {
            let start = self.position;
            fields.clear();
            loop {
                let field = match bytes.get(self.position) {
                    Some(b'"') if self.dialect.has_quoting => self.read_quoted()?,
                    _ => Cow::Borrowed(self.read_plain()),
                };
                fields.push(if field.is_empty() { Item::NULL } else { self.strings.get(fields.len(), &field) });
                self.position += 1;
                if bytes.get(self.position - 1) != Some(&self.dialect.delimiter) {
                    break;
                }
                while self.dialect.is_spaced && bytes.get(self.position) == Some(&b' ') {
                    self.position += 1;
                }
            }
            let row = &bytes[start..self.position - 1];
            if !row.iter().all(|&byte| byte == self.dialect.delimiter || byte == b' ' || byte == b'\t') {
                return Ok(Some(start));
            }
        }
        Ok(None)
    }

    #[inline]
    fn read_plain(&mut self) -> &'a str {
        let rest = &self.text[self.position..];
        let length = memchr::memchr3(self.dialect.delimiter, b'\n', b'\r', rest.as_bytes()).unwrap_or(rest.len());
        self.position += length;
        &rest[..length]
    }

    fn read_quoted(&mut self) -> Result<Cow<'a, str>, Malformed> {
        let (bytes, opening) = (self.text.as_bytes(), self.position);
        let mut has_doubled_quote = false;
        loop {
            let distance = memchr::memchr(b'"', &bytes[self.position + 1..]);
            self.position += 2 + distance.ok_or_else(|| Malformed::at(opening, "this quote is never closed"))?;
            match bytes.get(self.position) {
                Some(b'"') => has_doubled_quote = true,
                None | Some(b'\n' | b'\r') => break,
                Some(&next) if next == self.dialect.delimiter => break,
                Some(_) => {
                    let reason = "text follows this field's closing quote; write a quote inside a field as \"\"";
                    return Err(Malformed::at(opening, reason));
                }
            }
        }
        let field = &self.text[opening + 1..self.position - 1];
        Ok(if has_doubled_quote {
            field.split_inclusive('"').step_by(2).collect::<String>().into()
        } else {
            field.into()
        })
    }
}
