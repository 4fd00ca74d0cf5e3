//! Sequences as sets: results hold each value once, in order of first appearance (S5.6.1).

use super::key_index::KeyIndex;
use super::sequence::Sequence;
use crate::errors::wrong_argument;
use crate::types::construct;
use crate::value::{Array, Kind};
use crate::{Item, builtins};

builtins! {
    /// The first of each group of equal items.
    fn "unique" = unique(items) -> ARRAY | STRING | SYMBOL | ERROR [..];
    /// The same as `unique`.
    fn "set" = set(items) -> ARRAY | STRING | SYMBOL | ERROR [..];
    /// `left | right`, of sequences or of types.
    op "union" = union(left, right) -> ARRAY | TYPE | ERROR;
    /// `left & right`, of sequences or of types.
    op "intersect" = intersect(left, right) -> ARRAY | TYPE | ERROR;
    /// `left ! right`, of sequences or of types.
    op "exclude" = exclude(left, right) -> ARRAY | TYPE | ERROR;
}

fn unique(items: &Item) -> Result<Item, Item> {
    if items.as_text().is_some() {
        return Ok(items.clone());
    }
    let mut distinct = Array::from_iter(members("unique", items)?.iter().collect::<KeyIndex>().into_keys());
    if items.as_array().is_none_or(|array| array.flags() & Array::SPREADABLE != 0) {
        distinct.set_flags(Array::SPREADABLE);
    }
    Ok(distinct.into())
}

fn set(items: &Item) -> Result<Item, Item> {
    unique(items)
}

fn union(left: &Item, right: &Item) -> Result<Item, Item> {
    if are_types(left, right) {
        return Ok(construct::type_union(left, right));
    }
    let (left, right) = (members("|", left)?, members("|", right)?);
    Ok(left.iter().chain(right.iter()).collect::<KeyIndex>().into_keys().into())
}

fn intersect(left: &Item, right: &Item) -> Result<Item, Item> {
    if are_types(left, right) { Ok(construct::type_intersect(left, right)) } else { filter("&", left, right, true) }
}

fn exclude(left: &Item, right: &Item) -> Result<Item, Item> {
    if are_types(left, right) { Ok(construct::type_exclude(left, right)) } else { filter("!", left, right, false) }
}

fn filter(operator: &str, left: &Item, right: &Item, keeps_shared: bool) -> Result<Item, Item> {
    let (left, right) = (members(operator, left)?, members(operator, right)?.iter().collect::<KeyIndex>());
    Ok(left.iter().filter(|item| right.contains(item) == keeps_shared).collect::<KeyIndex>().into_keys().into())
}

/// A value beside a type is a literal type, and so are two scalars: `|` means an alternative everywhere (S10.1.1).
fn are_types(left: &Item, right: &Item) -> bool {
    let has = |kind| left.kind() == kind || right.kind() == kind;
    !has(Kind::Error) && (has(Kind::Type) || !(has(Kind::Array) || has(Kind::Range) || has(Kind::Null)))
}

/// `null` is the empty sequence (S8.3.1).
fn members(builtin: &str, value: &Item) -> Result<Array, Item> {
    match Sequence::of(value) {
        Some(sequence) => Ok(sequence.as_array()),
        None if value.is_null() => Ok(Array::shared_empty()),
        None => Err(wrong_argument(builtin, "an array or a range", value)),
    }
}
