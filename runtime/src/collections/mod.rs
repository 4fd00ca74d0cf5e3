//! Operators and builtins over sequences and maps.

pub(crate) mod building;
pub(crate) mod concat;
pub(crate) mod grouping;
mod key_index;
pub(crate) mod membership;
pub(crate) mod queries;
pub(crate) mod ranges;
pub(crate) mod sequence;
pub(crate) mod sets;
pub(crate) mod slicing;
pub(crate) mod sorting;
