//! Equality and hashing of values (S5).

use crate::value::{Item, hash_int};

/// Whether two values are the same word.
pub fn equal(left: &Item, right: &Item) -> bool {
    left.bits() == right.bits()
}

/// A number that equals an int hashes as [`hash_int`] of it, which map tables rely on.
pub fn hash(value: &Item) -> u64 {
    hash_int(value.as_int().unwrap_or(0))
}
