//! `first to last`, over ints or characters (S11.1.3).

use crate::access::whole_number;
use crate::errors::summary;
use crate::value::{INT_MAX, Range, codes};
use crate::{Item, builtins};

builtins! {
    /// `first to last`.
    op "range" = range(first, last) -> RANGE | ERROR;
    /// Where a counting loop over the range starts: an int or a code point. 0 for anything but a range.
    op "range_first" = range_first(range) -> INT;
    /// Where a counting loop over the range ends. -1 for anything but a range.
    op "range_last" = range_last(range) -> INT;
    /// The member that a counting loop is at: a character if the range starts with one.
    op "range_item" = range_item(first, counter) -> INT | STRING;
}

fn range(first: &Item, last: &Item) -> Result<Range, Item> {
    if let (Some(first), Some(last)) = (whole_number(first), whole_number(last)) {
        if first.unsigned_abs().max(last.unsigned_abs()) > INT_MAX as u64 {
            return Err(Item::error(codes::OUT_OF_RANGE, "a bound of this range does not fit an int"));
        }
        return Ok(Range::of_ints(first, last));
    }
    if let (Some(first), Some(last)) = (sole_character(first), sole_character(last)) {
        return Ok(Range::of_chars(first, last));
    }
    Err([first, last].into_iter().find(|bound| bound.is_error()).cloned().unwrap_or_else(|| {
        let (first, last) = (summary(first), summary(last));
        let message = format!("`to` expects two whole numbers or two single characters, but got {first} and {last}");
        Item::error(codes::TYPE_MISMATCH, message)
    }))
}

fn range_first(range: &Item) -> i64 {
    range.as_range().map_or(0, Range::first)
}

fn range_last(range: &Item) -> i64 {
    range.as_range().map_or(-1, Range::last)
}

fn range_item(first: &Item, counter: &Item) -> Item {
    match counter.as_int() {
        Some(code) if first.as_string().is_some() => {
            Item::char(char::from_u32(code as u32).unwrap_or(char::REPLACEMENT_CHARACTER))
        }
        _ => counter.clone(),
    }
}

/// Where `value` is in the range, if it is a member.
pub(crate) fn position(range: &Range, value: &Item) -> Option<usize> {
    let point = if range.is_of_chars() { u32::from(sole_character(value)?).into() } else { whole_number(value)? };
    (range.first()..=range.last()).contains(&point).then(|| (point - range.first()) as usize)
}

fn sole_character(value: &Item) -> Option<char> {
    let mut characters = value.as_string()?.chars();
    characters.next().filter(|_| characters.next().is_none())
}
