//! A hash under which equal values agree, whatever their representation (S5.6.2).

use super::walk::{as_real, part};
use crate::number::Number;
use crate::value::{INT_MAX, Item, View};

/// What lies deeper does not count, which bounds the recursion.
const MAX_DEPTH: u32 = 8;

/// Map tables rely on the two plain cases: a number that equals an int hashes as that int, and a symbol as its text.
#[inline]
pub fn hash(value: &Item) -> u64 {
    match (value.as_int(), value.as_text()) {
        (Some(int), _) => hash_int(int),
        (_, Some(text)) => spread(text.text_hash()),
        _ => hash_within(value, MAX_DEPTH),
    }
}

/// The hash of an int, and so of every number that equals it (S5.6.2).
#[inline]
pub(crate) fn hash_int(value: i64) -> u64 {
    let product = u128::from(value as u64) * 0x9e37_79b9_7f4a_7c15;
    (product >> 64) as u64 ^ product as u64
}

/// A table uses the top bits of a hash as well as the bottom ones.
#[inline]
pub(crate) fn spread(text_hash: u32) -> u64 {
    u64::from(text_hash) * 0x1_0000_0001
}

fn hash_within(value: &Item, depth: u32) -> u64 {
    if let Some(number) = as_real(value) {
        return hash_number(number);
    }
    match value.view() {
        View::String(text) | View::Symbol(text) => mix(0, text.text_hash().into()),
        View::Payload(payload) => mix(1, payload.digest()),
        View::Function(closure) => mix(2, closure.info().identity),
        View::Bool(truth) => mix(3, truth.into()),
        _ if depth == 0 => 0,
        // A sum does not depend on the order of the keys.
        View::Map(map) => map
            .iter()
            .map(|(key, value)| mix(hash_within(key, depth - 1), hash_within(value, depth - 1)))
            .fold(4, u64::wrapping_add),
        _ => (0..).map_while(|index| part(value, index)).map(|part| hash_within(&part, depth - 1)).fold(5, mix),
    }
}

fn hash_number(number: Number<'_>) -> u64 {
    let nearest = number.to_float();
    if nearest.abs() <= INT_MAX as f64 {
        return if nearest.fract() == 0.0 { hash_int(nearest as i64) } else { mix(6, nearest.to_bits()) };
    }
    // Many large whole numbers share a nearest float. Those that are not equal to it can be told apart.
    let equals_nearest = number.compare(Number::float(nearest)).is_some_and(|order| order.is_eq());
    match number.to_whole() {
        Some(whole) if !equals_nearest => whole.iter_u64_digits().fold(7, mix),
        _ => mix(6, nearest.to_bits()),
    }
}

fn mix(state: u64, word: u64) -> u64 {
    hash_int((state.rotate_left(23) ^ word).wrapping_add(1) as i64)
}
