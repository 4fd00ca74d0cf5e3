//! Numbers in bulk: element-wise operations, aggregates, masks, and arrays of several dimensions.
//!
//! An array of several dimensions is an array of arrays that are all alike. It has no representation of its own.

pub(crate) mod aggregate;
pub(crate) mod broadcast;
pub(crate) mod extreme;
pub(crate) mod linear;
mod mask;
pub(crate) mod shape;
pub(crate) mod statistics;
mod tensor;

pub use mask::{assign_by_mask, is_mask, select_by_mask};
pub use shape::split;

use crate::value::{Array, Item, View};

/// The most dimensions that an array operation descends through, which bounds its recursion.
const MAX_RANK: usize = 32;

/// The elements of an array or a range.
fn sequence(value: &Item) -> Option<Array> {
    match value.view() {
        View::Array(array) => Some(array.clone()),
        View::Range(range) if range.is_of_chars() => Some(range.iter().collect()),
        View::Range(range) => Some(Array::from_ints((0..range.len()).map(|index| range.first() + index as i64))),
        _ => None,
    }
}
