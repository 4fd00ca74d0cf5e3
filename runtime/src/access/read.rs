//! `container.name` and `container[key]`. Absence is `null` (S7.1.1).

use super::{children, whole_number};
use crate::collections::{queries, slicing};
use crate::datetime::DateTime;
use crate::types::objects;
use crate::value::{Elements, Kind, Range, View, codes};
use crate::{Item, builtins, errors, paths, vector};

builtins! {
    /// `container.name`.
    op "get_field" = get_field(container, name) -> ANY;
    /// `container[key]`: by position, by name, by a range, by a mask, or by a type.
    op "get_index" = get_index(container, key) -> ANY;
    /// `container[i, j, ..]`.
    op "get_index_nd" = get_index_nd(container, keys) -> ANY;
}

/// Like [`get_index`], it has its usual case apart, which then needs no frame. Boxed code spends most of its time in these.
#[inline]
pub(crate) fn get_field(container: &Item, name: &Item) -> Item {
    container.as_map().and_then(|map| map.get_by_identity(name)).cloned().unwrap_or_else(|| any_field(container, name))
}

#[inline(never)]
fn any_field(container: &Item, name: &Item) -> Item {
    match container.as_map() {
        Some(map) => map.get(name).cloned().unwrap_or_default(),
        None if container.is_null() => Item::NULL,
        None => name.as_str().map_or_else(|| get_index(container, name), |text| member(container, name, text)),
    }
}

/// A stored field wins over the members that a kind of value has built in.
fn member(container: &Item, name: &Item, text: &str) -> Item {
    match container.view() {
        View::Element(element) => element.attributes().get(name).or((text == "name").then(|| element.tag())).cloned(),
        View::Object(object) => object.fields().get(name).cloned().or_else(|| objects::bound_method(object, name)),
        View::Array(array) if text == "length" => Some(array.len().into()),
        View::Error(error) => errors::member(error, text).or_else(|| Some(container.clone())),
        View::Payload(payload) if payload.kind() == Kind::Path => Some(paths::member(container, name)),
        View::Payload(payload) => payload.downcast::<DateTime>().map(|moment| moment.member(text)),
        _ => None,
    }
    .unwrap_or_default()
}

#[inline]
pub(crate) fn get_index(container: &Item, key: &Item) -> Item {
    if let (Some(array), Some(index)) = (container.as_array(), key.as_int())
        && let Elements::Items(items) = array.elements()
        && let Some(item) = usize::try_from(index).ok().and_then(|position| items.get(position))
    {
        return item.clone();
    }
    by_any_key(container, key)
}

#[inline(never)]
fn by_any_key(container: &Item, key: &Item) -> Item {
    match (key.as_int(), container.as_map()) {
        (Some(index), None) => at_position(container, index),
        (_, Some(map)) if key.kind() != Kind::Type => map.get(key).cloned().unwrap_or_default(),
        _ => by_other_key(container, key),
    }
}

#[inline(never)]
fn by_other_key(container: &Item, key: &Item) -> Item {
    if container.is_null() || container.is_error() {
        return Item::NULL;
    }
    match (key.view(), container.as_array()) {
        (View::String(text) | View::Symbol(text), _) => member(container, key, text),
        (View::Range(range), _) => by_range(container, range),
        (View::Array(mask), Some(array)) if vector::is_mask(mask) => vector::select_by_mask(array, mask),
        (View::Array(_), Some(_)) => errors::wrong_argument("[..]", "a mask to hold only `true` and `false`", key),
        (View::Payload(payload), _) if payload.kind() == Kind::Type => queries::matching_children(container, key),
        _ => whole_number(key).map_or(Item::NULL, |index| at_position(container, index)),
    }
}

fn by_range(container: &Item, range: &Range) -> Item {
    if range.is_of_chars() {
        return Item::error(codes::TYPE_MISMATCH, "a slice needs a range of ints, but this one is of characters");
    }
    slicing::between(container, range.first(), range.last() + 1)
}

#[inline]
pub(crate) fn at_position(container: &Item, index: i64) -> Item {
    // A negative index is as far out of range as one past the end (S7.2.1).
    let position = usize::try_from(index).unwrap_or(usize::MAX);
    if let Some(array) = children(container) {
        return array.get(position).unwrap_or_default();
    }
    // `""` past the end: a result that is a string stays one (SI11).
    if let Some(text) = container.as_string() {
        return text.char_at(position).map_or_else(|| Item::string(""), Item::char);
    }
    match container.view() {
        View::Symbol(text) => text.char_at(position).map(|found| Item::symbol(found.encode_utf8(&mut [0; 4]))).into(),
        View::Range(range) => range.get(position).unwrap_or_default(),
        View::Payload(payload) if payload.kind() == Kind::Path => at_position(&paths::content(container), index),
        _ => container.as_bytes().and_then(|bytes| bytes.get(position).copied()).map(Item::byte).into(),
    }
}

fn get_index_nd(container: &Item, keys: &Item) -> Item {
    let keys = keys.as_array().expect("the lowering passes an array of keys");
    keys.iter().fold(container.clone(), |level, key| get_index(&level, &key))
}
