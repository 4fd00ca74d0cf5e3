//! What `for` and the mapping pipe walk, and `len` (S8).

use super::read::at_position;
use super::{children, fields};
use crate::value::{Array, Kind, Map, Range, View};
use crate::{Item, builtins, paths};

builtins! {
    /// The number of characters, bytes, items or keys; of an element, its children. 0 for `null` and other scalars.
    fn "len" = len(value) -> INT, ReadsWorld;
    /// What `last` stands for in a subscript of `container` (S7.2.2).
    op "last_index" = last_index(container) -> INT;
    /// What `for (x in value)` walks: an array, a range, a string or an error as it is, and anything else as an array.
    op "items" = items(value) -> ARRAY | RANGE | STRING | ERROR;
    /// How many there are in a result of `items`.
    op "item_count" = item_count(items) -> INT;
    /// One of a result of `items`.
    op "item_at" = item_at(items, index) -> ANY;
    /// The `k` of `for (k, v in value)`, in step with `items` (S8.2.1).
    op "item_keys" = item_keys(value) -> ARRAY | RANGE;
    /// What `for (k at value)` walks (S8.2.2).
    op "item_names" = item_names(value) -> ARRAY;
    /// The `v` of `for (k, v at value)`, in step with `item_names`.
    op "named_items" = named_items(value) -> ARRAY;
    /// What `for (i: int, v in value)` walks of a map, an object or an element.
    op "child_items" = child_items(value) -> ARRAY;
    /// What a mapping pipe or `that` walks of a value that is no sequence and no map (S10.1.2).
    op "pipe_source" = pipe_source(value) -> ARRAY | RANGE | STRING | ERROR;
}

#[inline]
pub(crate) fn len(value: &Item) -> usize {
    value.as_array().map_or_else(|| len_of_any(value), Array::len)
}

#[inline(never)]
fn len_of_any(value: &Item) -> usize {
    match value.view() {
        View::Array(array) => array.len(),
        View::String(text) | View::Symbol(text) => text.char_count(),
        View::Range(range) => range.len(),
        View::Map(map) => map.len(),
        View::Object(object) => object.fields().len(),
        View::Element(element) => element.children().len(),
        View::Payload(payload) if payload.kind() == Kind::Path => len(&paths::content(value)),
        _ => value.as_bytes().map_or(0, <[u8]>::len),
    }
}

fn last_index(container: &Item) -> i64 {
    len(container) as i64 - 1
}

fn items(value: &Item) -> Item {
    match value.view() {
        View::Array(_) | View::Range(_) | View::String(_) | View::Error(_) => value.clone(),
        View::Symbol(text) => text.chars().map(|c| Item::symbol(c.encode_utf8(&mut [0; 4]))).collect::<Array>().into(),
        View::Payload(payload) if payload.kind() == Kind::Path => items(&paths::content(value)),
        View::Payload(_) => value.as_bytes().unwrap_or(&[]).iter().copied().map(Item::byte).collect::<Array>().into(),
        _ => members(value).into(),
    }
}

/// The values of a container's fields, then its children (S8.1.2).
fn members(container: &Item) -> Array {
    let mut members = named_items(container);
    if let Some(children) = children(container) {
        members.extend_from(children, 0..children.len());
    }
    members
}

fn item_count(items: &Item) -> usize {
    len(items)
}

fn item_at(items: &Item, index: &Item) -> Item {
    index.as_int().map_or(Item::NULL, |index| at_position(items, index))
}

fn item_keys(value: &Item) -> Item {
    if value.kind() == Kind::Path {
        return item_keys(&paths::content(value));
    }
    if fields(value).is_none() {
        return positions(len(value));
    }
    let mut keys = item_names(value);
    keys.extend((0..children(value).map_or(0, Array::len)).map(Item::from));
    keys.into()
}

fn item_names(value: &Item) -> Array {
    with_fields(value, |map| map.iter().map(|(key, _)| key.clone()).collect())
}

fn named_items(value: &Item) -> Array {
    with_fields(value, |map| map.iter().map(|(_, value)| value.clone()).collect())
}

fn with_fields(value: &Item, read: fn(&Map) -> Array) -> Array {
    let content = if value.kind() == Kind::Path { paths::content(value) } else { value.clone() };
    fields(&content).map_or_else(Array::new, read)
}

fn child_items(value: &Item) -> Array {
    children(value).cloned().unwrap_or_default()
}

/// A scalar is piped whole.
fn pipe_source(value: &Item) -> Item {
    match value.view() {
        View::Element(element) => element.children().clone().into(),
        _ if len(value) > 0 => items(value),
        _ => vec![value.clone()].into(),
    }
}

fn positions(count: usize) -> Item {
    Range::of_ints(0, count as i64 - 1).into()
}
