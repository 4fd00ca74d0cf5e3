//! `left ++ right`. The left side grows in place when nothing else refers to it.

use super::sequence::Sequence;
use crate::types::type_name;
use crate::value::{Array, Kind, Kinds, Str, codes};
use crate::{Item, builtins, paths, print};

builtins! {
    /// Joins sequences, binaries or paths, and anything else as text. `null` adds nothing.
    op "concat" = concat(own left, right) -> ANY;
    /// A chain of `++` over scalars, which `null` pads to this length.
    op "concat_several" = concat_several(own first, second, third, fourth, fifth, sixth) -> ANY;
}

/// Two of these join as text, though neither is.
const SCALARS: Kinds = Kinds::NULL.or(Kinds::BOOL).or(Kinds::NUMBER).or(Kinds::DATETIME).or(Kinds::BINARY);
const TEXT: Kinds = Kinds::STRING.or(Kinds::SYMBOL);
const SEQUENCES: Kinds = Kinds::ARRAY.or(Kinds::RANGE);

/// Two strings are by far the usual case, and should pay for no other's frame.
#[inline]
fn concat(mut left: Item, right: &Item) -> Item {
    match (left.as_text_mut(), right.as_string()) {
        (Some(text), Some(more)) if !text.is_symbol() && !text.is_empty() && !more.is_empty() => {
            text.push_text(more);
            left
        }
        _ => concat_mixed(left, right),
    }
}

fn concat_several(mut first: Item, second: &Item, third: &Item, fourth: &Item, fifth: &Item, sixth: &Item) -> Item {
    let rest = [second, third, fourth, fifth, sixth];
    if first.as_text_mut().is_some_and(|text| !text.is_symbol() && text.push_all(rest)) {
        return first;
    }
    rest.into_iter().fold(first, concat_mixed)
}

#[inline(never)]
fn concat_mixed(left: Item, right: &Item) -> Item {
    match left.into_text() {
        Ok(text) if !text.is_symbol() && !right.is_error() => extend_string(text, right).into(),
        Ok(symbol) => concat_others(symbol.into(), right),
        Err(left) => match (left.kind(), right.as_array()) {
            (Kind::Array, Some(tail)) => extend_sequence(left, Sequence::Array(tail)).into(),
            (Kind::Int, _) if let (Some(int), Some(_)) = (left.as_int(), right.as_string()) => {
                extend_string(Str::of_int(int), right).into()
            }
            _ => concat_others(left, right),
        },
    }
}

#[inline]
fn extend_string(mut text: Str, right: &Item) -> Str {
    match right.as_text() {
        Some(more) if text.is_empty() && !more.is_symbol() => return more.clone(),
        Some(more) if more.is_empty() => {}
        _ if right.is_null() || text.push_all([right]) => {}
        _ => text.push_str(&print::text(right)),
    }
    text
}

#[inline(never)]
fn concat_others(left: Item, right: &Item) -> Item {
    let kinds = Kinds::of(left.kind()) | Kinds::of(right.kind());
    let joins_as_text = kinds.overlaps(TEXT) || kinds.is_within(SCALARS);
    match (left.kind(), right.kind()) {
        (Kind::Error, _) => left,
        (_, Kind::Error) => right.clone(),
        (Kind::Path, _) => paths::concat(&left, right),
        (Kind::Null, _) if joins_as_text || kinds.overlaps(SEQUENCES) => right.clone(),
        (_, Kind::Null) if joins_as_text || kinds.overlaps(SEQUENCES) => left,
        (Kind::Binary, Kind::Binary) => {
            Item::binary([&left, right].map(|side| side.as_bytes().unwrap_or(&[])).concat())
        }
        _ if joins_as_text => {
            let mut joined = print::text(&left);
            print::write_text(&mut joined, right);
            let is_symbol = kinds.and(TEXT) == Kinds::SYMBOL;
            if is_symbol { Item::symbol(&joined) } else { Item::string(&joined) }
        }
        _ => match Sequence::of(right) {
            Some(tail) if kinds.is_within(SEQUENCES) => extend_sequence(left, tail).into(),
            _ => mismatch(&left, right),
        },
    }
}

#[inline(never)]
fn extend_sequence(left: Item, tail: Sequence<'_>) -> Array {
    let materialize = |range: Item| Sequence::of(&range).map_or_else(Array::new, Sequence::to_array);
    let mut joined = left.into_array().unwrap_or_else(materialize);
    if joined.as_item().is_writable() {
        joined.set_flags(0);
    } else {
        // One allocation of the final size, where a copy and then a growth would be two.
        let head = joined;
        joined = Array::with_lane(head.lane(), head.len().saturating_add(tail.len()));
        joined.extend_from(&head, 0..head.len());
    }
    match tail.len() {
        1 if !joined.is_empty() => joined.push(tail.at(0)),
        count => joined.extend_from(&tail.as_array(), 0..count),
    }
    joined
}

#[cold]
fn mismatch(left: &Item, right: &Item) -> Item {
    let hint = if Sequence::of(left).is_some() { "; to add one item, write `items ++ [item]`" } else { "" };
    Item::error(codes::TYPE_MISMATCH, format!("`++` cannot join {} and {}{hint}", type_name(left), type_name(right)))
}
