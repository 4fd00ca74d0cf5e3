//! Parts of sequences, text and binaries. Offsets clamp at both ends and never wrap (S7.1.2).

use std::ops::Range;

use super::sequence::{Sequence, as_content};
use crate::access::iteration::len;
use crate::access::whole_number;
use crate::errors::wrong_argument;
use crate::value::{Array, Elements};
use crate::{Item, builtins, text};

builtins! {
    /// The items, characters or bytes from `start` to the end.
    fn "slice" = slice_to_end(source, start) -> ARRAY | STRING | SYMBOL | BINARY | NULL | ERROR [..];
    /// The items, characters or bytes from `start` up to `end`, which is left out. A `null` argument gives `null`.
    fn "slice" = slice(source, start, end) -> ARRAY | STRING | SYMBOL | BINARY | NULL | ERROR [..];
    /// The first `count` items, characters or bytes.
    fn "take" = take(source, count) -> ARRAY | STRING | SYMBOL | BINARY | NULL | ERROR [..];
    /// All but the first `count` items, characters or bytes.
    fn "drop" = drop_first(source, count) -> ARRAY | STRING | SYMBOL | BINARY | NULL | ERROR [..];
    /// The items from last to first. Text is one item, and stays as it is.
    fn "reverse" = reverse(items) -> ARRAY | STRING | SYMBOL | NULL | ERROR [..];
    /// The `offset` and `limit` of a `for`, each a count or `null`. With `from_end`, the limit keeps the last rows.
    op "window" = window(rows, offset, limit, from_end) -> ARRAY | ERROR [..];
}

fn slice_to_end(source: &Item, start: &Item) -> Result<Item, Item> {
    slice(source, start, &len(source).into())
}

fn slice(source: &Item, start: &Item, end: &Item) -> Result<Item, Item> {
    if source.is_null() || start.is_null() || end.is_null() {
        return Ok(Item::NULL);
    }
    let offset = |value| whole_number(value).ok_or_else(|| wrong_argument("slice", "whole numbers as offsets", value));
    Ok(between(source, offset(start)?, offset(end)?))
}

fn take(source: &Item, count: &Item) -> Result<Item, Item> {
    if source.as_text().is_some() {
        return slice(source, &Item::int(0), count);
    }
    Ok(between(source, 0, counted("take", count)?))
}

fn drop_first(source: &Item, count: &Item) -> Result<Item, Item> {
    if source.as_text().is_some() {
        return slice_to_end(source, count);
    }
    Ok(between(source, counted("drop", count)?, i64::MAX))
}

/// A count is never signed (S7.2.4).
fn counted(builtin: &str, count: &Item) -> Result<i64, Item> {
    match whole_number(count) {
        Some(count @ 0..) => Ok(count),
        _ => Err(wrong_argument(builtin, "a count of 0 or more", count)),
    }
}

pub(crate) fn between(source: &Item, start: i64, end: i64) -> Item {
    if let Some(text) = source.as_text() {
        let characters = clamp(start, end, text.char_count());
        text::part(text, text.byte_offset(characters.start)..text.byte_offset(characters.end))
    } else if let Some(sequence) = Sequence::of(source) {
        sequence.mark_part(sequence.copy(clamp(start, end, sequence.len()))).into()
    } else if let Some(bytes) = source.as_bytes() {
        Item::binary(&bytes[clamp(start, end, bytes.len())])
    } else if source.is_null() {
        Item::NULL
    } else {
        wrong_argument("slice", "an array, a range, text or a binary", source)
    }
}

fn clamp(start: i64, end: i64, len: usize) -> Range<usize> {
    let [start, end] = [start, end].map(|offset| offset.clamp(0, len as i64) as usize);
    start..end.max(start)
}

fn reverse(items: &Item) -> Result<Item, Item> {
    if items.is_null() || items.as_text().is_some() {
        return Ok(items.clone());
    }
    let sequence = Sequence::argument("reverse", items)?;
    let reversed = match items.as_array().map(Array::elements) {
        Some(Elements::Ints(ints)) => Array::from_ints(ints.iter().rev().copied()),
        Some(Elements::Floats(floats)) => Array::from_floats(floats.iter().rev().copied()),
        _ => sequence.iter().rev().collect(),
    };
    let is_generated = items.as_array().is_none_or(|array| array.flags() & Array::SPREADABLE != 0);
    Ok(if is_generated || reversed.is_empty() { as_content(reversed) } else { reversed }.into())
}

fn window(rows: &Item, offset: &Item, limit: &Item, from_end: &Item) -> Result<Array, Item> {
    let rows = Sequence::argument("limit", rows)?;
    let offset = if offset.is_null() { 0 } else { counted("offset", offset)? };
    let limit = if limit.is_null() { i64::MAX } else { counted("limit", limit)? };
    let start = if from_end.is_truthy() { offset.max((rows.len() as i64).saturating_sub(limit)) } else { offset };
    Ok(rows.copy(clamp(start, start.saturating_add(limit), rows.len())))
}
