//! Equality (S5), the total order (S6.2), hashing that agrees with both, and the comparison operators.
//!
//! Containers are walked with a stack on the heap, keys included, so their depth costs no native stack.

mod hash;
pub(crate) mod operators;
mod walk;

use std::cmp::Ordering;

pub use hash::hash;
pub(crate) use hash::{hash_int, spread};
use walk::Question;

use crate::number::plain_float;
use crate::value::Item;

/// `==`: deep, total and by value. A nan or an error equals nothing (S5.1.2).
#[inline]
pub fn equal(left: &Item, right: &Item) -> bool {
    if left.as_int().is_some() && right.as_int().is_some() {
        return left.bits() == right.bits();
    }
    match (left.as_text(), right.as_text()) {
        (Some(left_text), Some(right_text)) => left.kind() == right.kind() && left_text.has_same_text(right_text),
        _ => walk::compare(left, right, Question::Equality).is_eq(),
    }
}

/// The order of `sort` and `order by`, in which every value has a place and equal values tie (S6.2).
#[inline]
pub fn total_order(left: &Item, right: &Item) -> Ordering {
    let of_numbers = || plain_float(left)?.partial_cmp(&plain_float(right)?);
    match (left.as_string(), right.as_string()) {
        (Some(left), Some(right)) => left.as_str().cmp(right.as_str()),
        _ => of_numbers().unwrap_or_else(|| walk::compare(left, right, Question::Order)),
    }
}
