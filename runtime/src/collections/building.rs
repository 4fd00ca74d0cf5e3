//! Builtins and spreads that make new arrays and maps.

use super::sequence::{Sequence, as_content};
use crate::access::{fields, whole_number};
use crate::errors::wrong_argument;
use crate::value::{Array, Map, codes};
use crate::{Item, builtins};

builtins! {
    /// An array of `count` copies of `value`.
    fn "fill" = fill(count, value) -> ARRAY | ERROR;
    /// The pairs of items at the same position, as many as the shorter side has.
    fn "zip" = zip(left, right) -> ARRAY | ERROR [ARRAY];
    /// An empty map that prints on one line.
    fn "map" = empty_map() -> MAP;
    /// A map from `[key, value, key, value, ..]`, whose keys may be any values; or the attributes of an element.
    fn "map" = map(entries) -> MAP | NULL | ERROR;
    /// `{*:source}`: copies the fields of a map, an object or an element over those of `map`. Other values have none.
    op "spread_fields" = spread_fields(own map, source) -> MAP;
}

fn fill(count: &Item, value: &Item) -> Result<Array, Item> {
    let length = whole_number(count).and_then(|count| usize::try_from(count).ok());
    Ok(Array::filled(length.ok_or_else(|| wrong_argument("fill", "a count of 0 or more", count))?, value))
}

fn zip(left: &Item, right: &Item) -> Result<Array, Item> {
    let pairs = Sequence::argument("zip", left)?.iter().zip(Sequence::argument("zip", right)?.iter());
    Ok(as_content(pairs.map(|(left, right)| Array::from_iter([left, right]).into()).collect()))
}

fn empty_map() -> Map {
    let mut map = Map::new();
    map.set_flags(Map::INLINE);
    map
}

fn map(entries: &Item) -> Result<Item, Item> {
    if entries.is_null() || fields(entries).is_some() {
        return Ok(fields(entries).cloned().into());
    }
    let entries = Sequence::argument("map", entries)?;
    if entries.len() % 2 != 0 {
        let message = format!("`map` expects keys and values in pairs, but got {} items", entries.len());
        return Err(Item::error(codes::TYPE_MISMATCH, message));
    }
    let mut map = empty_map();
    for position in (0..entries.len()).step_by(2) {
        map.insert(&entries.at(position), entries.at(position + 1));
    }
    Ok(map.into())
}

fn spread_fields(map: Item, source: &Item) -> Map {
    let mut map = map.into_map().expect("the lowering spreads only into a map that it made");
    match fields(source) {
        Some(source) if map.is_empty() => map = copy_of(source),
        Some(source) => source.iter().for_each(|(key, value)| map.insert(key, value.clone())),
        None => {}
    }
    map
}

/// A real copy: under `--aliasing`, sharing would show.
fn copy_of(source: &Map) -> Map {
    let mut copy = source.clone();
    copy.set_flags(0);
    copy
}
