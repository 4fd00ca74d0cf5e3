//! CSV and TSV (RFC 4180): an array of maps under a header, or else of arrays. Fields are strings, or `null` if empty.
//!
//! The `csv` crates accept any input, so a stray quote would swallow the following rows unnoticed. This reader says
//! where it is.

use std::borrow::Cow;

use rustc_hash::FxHashSet;

use super::shared_strings::SharedStrings;
use super::{Malformed, Options};
use crate::Item;
use crate::value::{Array, Map, Name, Shape};

pub(crate) fn read(text: &str, options: &Options<'_>) -> Result<Item, Malformed> {
    read_delimited(text, options, options.delimiter)
}

pub(crate) fn read_tabs(text: &str, options: &Options<'_>) -> Result<Item, Malformed> {
    read_delimited(text, options, options.delimiter.or(Some(b'\t')))
}

fn read_delimited(text: &str, options: &Options<'_>, delimiter: Option<u8>) -> Result<Item, Malformed> {
    if text.is_empty() {
        return Ok(Item::NULL);
    }
    let mut rows = Rows::new(text, delimiter);
    let (mut fields, mut table) = (Vec::new(), Array::new());
    let Some(start) = rows.read_row(&mut fields)? else { return Ok(table.into()) };
    if !options.has_header.unwrap_or_else(|| text[start..].starts_with('"') || is_column_name(&fields[0])) {
        table.push(Array::from_iter(fields.drain(..)).into());
        while rows.read_row(&mut fields)?.is_some() {
            table.push(Array::from_iter(fields.drain(..)).into());
        }
        return Ok(table.into());
    }
    let names = column_names(&fields, start)?;
    let shape = Shape::new(&names);
    while let Some(start) = rows.read_row(&mut fields)? {
        if fields.len() > names.len() && !fields[names.len()..].iter().all(Item::is_null) {
            let counts = format!("this row has {} fields, but the header names {}", fields.len(), names.len());
            let repair = "quote a field that holds the delimiter, and remove any title above the header";
            return Err(Malformed::at(start, format!("{counts}; {repair}")));
        }
        let shape = if fields.len() < names.len() { Shape::new(&names[..fields.len()]) } else { shape };
        table.push(Map::with_shape(shape, fields.drain(..)).into());
    }
    Ok(table.into())
}

/// A first row is data when its first field is empty or could be a number or a date.
fn is_column_name(field: &Item) -> bool {
    field.as_str().is_some_and(|text| !text.bytes().all(|byte| byte.is_ascii_digit() || b".- ".contains(&byte)))
}

fn column_names(header: &[Item], start: usize) -> Result<Vec<Name>, Malformed> {
    let named_count = header.iter().rposition(|field| !field.is_null()).map_or(0, |last| last + 1);
    let mut seen = FxHashSet::default();
    let names = header[..named_count].iter().map(|field| match field.as_str().unwrap_or_default().trim() {
        name if seen.insert(name) => Ok(Name::new(name)),
        name => Err(Malformed::at(
            start,
            format!("two columns are named \"{name}\"; rename one, or pass {{header: false}}"),
        )),
    });
    names.collect()
}

struct Rows<'a> {
    text: &'a str,
    position: usize,
    delimiter: u8,
    /// Whether the first row has a space after every delimiter, which is then no part of any field.
    is_spaced: bool,
    strings: SharedStrings,
}

impl<'a> Rows<'a> {
    fn new(text: &'a str, delimiter: Option<u8>) -> Rows<'a> {
        // Excel can name the delimiter on a line of its own.
        let (position, named) = match *text.as_bytes() {
            [b's', b'e', b'p', b'=', named, b'\r' | b'\n', ..] => (5, Some(named)),
            _ => (0, None),
        };
        let delimiter = delimiter.or(named).unwrap_or_else(|| commonest_delimiter(text));
        let mut later_fields =
            text.trim_start().lines().next().unwrap_or_default().split(char::from(delimiter)).skip(1).peekable();
        let is_spaced = later_fields.peek().is_some() && later_fields.all(|field| field.starts_with(' '));
        Rows { text, position, delimiter, is_spaced, strings: SharedStrings::default() }
    }

    /// Replaces `fields` with the next row that is not blank, and returns where it starts.
    fn read_row(&mut self, fields: &mut Vec<Item>) -> Result<Option<usize>, Malformed> {
        let bytes = self.text.as_bytes();
        while self.position < bytes.len() {
            let start = self.position;
            fields.clear();
            loop {
                let field = match bytes.get(self.position) {
                    Some(b'"') => self.read_quoted()?,
                    _ => Cow::Borrowed(self.read_plain()),
                };
                fields.push(if field.is_empty() { Item::NULL } else { self.strings.get(fields.len(), &field) });
                self.position += 1;
                if bytes.get(self.position - 1) != Some(&self.delimiter) {
                    break;
                }
                while self.is_spaced && bytes.get(self.position) == Some(&b' ') {
                    self.position += 1;
                }
            }
            let row = &bytes[start..self.position - 1];
            if !row.iter().all(|&byte| byte == self.delimiter || byte == b' ' || byte == b'\t') {
                return Ok(Some(start));
            }
        }
        Ok(None)
    }

    #[inline]
    fn read_plain(&mut self) -> &'a str {
        let rest = &self.text[self.position..];
        let length = memchr::memchr3(self.delimiter, b'\n', b'\r', rest.as_bytes()).unwrap_or(rest.len());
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
                Some(&next) if next == self.delimiter => break,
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

/// The delimiter that the first row has most of outside quotes; on a tie, the comma.
fn commonest_delimiter(text: &str) -> u8 {
    let mut counts = [(b'|', 0), (b';', 0), (b'\t', 0), (b',', 0)];
    let mut is_quoted = false;
    for byte in text.trim_start_matches([' ', '\r', '\n']).bytes() {
        is_quoted ^= byte == b'"';
        match byte {
            _ if is_quoted => {}
            b'\n' | b'\r' => break,
            _ => counts.iter_mut().filter(|(delimiter, _)| *delimiter == byte).for_each(|(_, count)| *count += 1),
        }
    }
    counts.into_iter().max_by_key(|&(_, count)| count).map_or(b',', |(delimiter, _)| delimiter)
}
