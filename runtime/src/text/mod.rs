//! Builtins over strings and symbols. Positions count characters, and a symbol's parts are symbols.

pub(crate) mod characters;
mod needle;
pub(crate) mod search;
pub(crate) mod transform;

use std::ops::Range;

use crate::Item;
use crate::errors::wrong_argument;
use crate::value::{Str, are_same_bytes};

/// These bytes of `text`, as the same kind of text.
#[inline]
pub(crate) fn part(text: &Str, bytes: Range<usize>) -> Item {
    match bytes.len() {
        len if len == text.len() => text.clone().into(),
        _ if text.is_symbol() => Item::symbol(&text[bytes]),
        _ => text.substring(bytes).into(),
    }
}

/// Up to this many bytes, a plain search is done before a clever one has set up.
const SHORT_TEXT: usize = 48;

/// The byte offset at which `part` first occurs.
#[inline]
pub(crate) fn find_part(text: &str, part: &str) -> Option<usize> {
    match *part.as_bytes() {
        [byte] => memchr::memchr(byte, text.as_bytes()),
        [first, ..] if text.len() <= SHORT_TEXT => {
            let mut starts = text.as_bytes().windows(part.len());
            starts.position(|here| here[0] == first && are_same_bytes(here, part.as_bytes()))
        }
        _ => memchr::memmem::find(text.as_bytes(), part.as_bytes()),
    }
}

/// `content` as a string or a symbol, whichever `model` is.
fn of_same_kind(model: &Str, content: &str) -> Item {
    if model.is_symbol() { Item::symbol(content) } else { Item::string(content) }
}

#[inline]
fn text_argument<'a>(builtin: &str, value: &'a Item) -> Result<&'a Str, Item> {
    value.as_text().ok_or_else(|| wrong_argument(builtin, "a string or a symbol", value))
}

/// An argument that may be absent.
#[inline]
fn optional_text<'a>(builtin: &str, value: &'a Item) -> Result<Option<&'a Str>, Item> {
    if value.is_null() { Ok(None) } else { text_argument(builtin, value).map(Some) }
}

/// Space, tab, line feed, vertical tab, form feed and carriage return.
fn is_space(byte: u8) -> bool {
    matches!(byte, b' ' | b'\t'..=b'\r')
}
