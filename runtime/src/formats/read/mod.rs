//! The readers, one for each format, and what they share.

mod builder;
pub(crate) mod csv;
pub(crate) mod html;
pub(crate) mod json;
pub(crate) mod mark;
pub(crate) mod markdown;
mod scalar;
pub(crate) mod settings;
mod shared_strings;
pub(crate) mod toml;
pub(crate) mod xml;
pub(crate) mod yaml;

use super::options::Options;
use super::warning::warn;
use crate::Item;
use crate::value::{Array, Element, Map, Name, codes};

pub(crate) type Reader = fn(&str, &Options<'_>) -> Result<Item, Malformed>;

/// Runs `reader`, and reports what it doubts. `source` names the file or the URL that `text` came from.
pub(crate) fn run(reader: Reader, text: &str, source: Option<&str>, options: &Options<'_>) -> Result<Item, Item> {
    // A tool that does not know the byte-order mark keeps it as text, and writes another before it.
    let text = text.trim_start_matches('\u{feff}');
    let value = reader(text, options).map_err(|malformed| malformed.into_error(source, text))?;
    if let Some(doubt) = options.doubt() {
        warn(codes::PARSE, &doubt.describe(source, text))?;
    }
    Ok(value)
}

/// What is wrong with a text, and at which byte.
#[derive(Debug)]
pub(crate) struct Malformed {
    offset: usize,
    reason: String,
}

impl Malformed {
    #[cold]
    pub(crate) fn at(offset: usize, reason: impl Into<String>) -> Malformed {
        Malformed { offset, reason: reason.into() }
    }

    pub(crate) fn into_error(self, source: Option<&str>, text: &str) -> Item {
        self.into_error_with_code(codes::PARSE, source, text)
    }

    pub(crate) fn into_error_with_code(self, code: i64, source: Option<&str>, text: &str) -> Item {
        Item::error(code, self.describe(source, text))
    }

    fn describe(&self, source: Option<&str>, text: &str) -> String {
        let before = &text[..text.floor_char_boundary(self.offset)];
        let line = before.matches('\n').count() + 1;
        let column = before.chars().rev().take_while(|&character| character != '\n').count() + 1;
        match source {
            Some(source) => format!("{source}:{line}:{column}: {}", self.reason),
            None => format!("line {line}, column {column}: {}", self.reason),
        }
    }
}

pub(crate) fn text(text: &str, _: &Options<'_>) -> Result<Item, Malformed> {
    Ok(Item::string(text))
}

fn element(tag: &str, attributes: Map, children: Vec<Item>) -> Item {
    Element::new(Name::symbol_of_data(tag), attributes, Array::from_iter(children)).into()
}

fn text_attributes(pairs: &[(&str, &str)]) -> Map {
    pairs.iter().map(|&(name, value)| (name, Item::string(value))).collect()
}

fn too_deep(offset: usize) -> Malformed {
    Malformed::at(offset, format!("the document nests more than {} levels deep", super::MAX_DEPTH))
}
