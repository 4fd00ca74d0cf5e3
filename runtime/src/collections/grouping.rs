//! `group by` and `on` in a `for`, both by hashing (S14.1). Keys come in columns: one array for each key expression.

use super::key_index::KeyIndex;
use crate::value::{Array, Element, Kind, Map, Name, Shape};
use crate::{Item, builtins, compare};

builtins! {
    /// One `<group>` for each distinct key, in order of first appearance: its keys as attributes, its rows as children.
    op "group_by" = group_by(rows, columns, aliases) -> ARRAY [ELEMENT];
    /// An index of rows by their keys, for `join_matches`.
    op "join_index" = join_index(columns) -> MAP;
    /// The positions of the rows that have these keys. A `null` key matches nothing (S14.1.3).
    op "join_matches" = join_matches(index, keys) -> ARRAY [INT];
}

fn group_by(rows: &Item, columns: &Item, aliases: &Item) -> Array {
    let columns = arrays(columns);
    let mut index = KeyIndex::default();
    // The first row of each group, and all of its rows.
    let mut groups: Vec<(usize, Array)> = Vec::new();
    for (position, row) in array(rows).iter().enumerate() {
        let number = index.intern(&compound_key(keys_at(&columns, position)));
        if number == groups.len() {
            groups.push((position, Array::new()));
        }
        groups[number].1.push(row);
    }
    let names: Vec<Name> = array(aliases).iter().map(|alias| Name::new(alias.as_str().unwrap_or_default())).collect();
    let (tag, shape) = (Name::new("group"), Shape::new(&names));
    let group = |(first, rows)| Element::new(tag.into(), Map::with_shape(shape, keys_at(&columns, first)), rows).into();
    groups.into_iter().map(group).collect()
}

fn join_index(columns: &Item) -> Map {
    let columns = arrays(columns);
    let mut index = Map::new();
    for position in 0..columns.first().map_or(0, Array::len) {
        let Some(key) = join_key(keys_at(&columns, position)) else { continue };
        match index.get_mut(&key).and_then(Item::as_array_mut) {
            Some(positions) => positions.push(position.into()),
            None => index.insert(&key, Array::filled(1, &position.into()).into()),
        }
    }
    index
}

fn join_matches(index: &Item, keys: &Item) -> Item {
    let positions = join_key(array(keys).iter()).and_then(|key| index.as_map()?.get(&key).cloned());
    positions.unwrap_or_else(|| Array::shared_empty().into())
}

/// `None` for keys that match nothing.
fn join_key(keys: impl ExactSizeIterator<Item = Item> + Clone) -> Option<Item> {
    if keys.clone().any(|key| key.is_null() || !compare::equal(&key, &key)) {
        return None;
    }
    // A map takes a symbol for the string with its text, and `==` does not.
    let key = compound_key(keys);
    Some(if key.kind() == Kind::Symbol { vec![Item::NULL, Item::NULL, key].into() } else { key })
}

#[inline(always)]
fn compound_key(mut keys: impl ExactSizeIterator<Item = Item>) -> Item {
    if keys.len() == 1 { keys.next().unwrap_or_default() } else { keys.collect::<Array>().into() }
}

#[inline]
fn keys_at(columns: &[Array], row: usize) -> impl ExactSizeIterator<Item = Item> + Clone {
    columns.iter().map(move |column| column.get(row).unwrap_or_default())
}

fn arrays(columns: &Item) -> Vec<Array> {
    array(columns).iter().map(|column| array(&column).clone()).collect()
}

fn array(value: &Item) -> &Array {
    value.as_array().expect("the lowering builds the arrays of a `for`")
}
