//! Reaching into containers: reads are total and writes are checked (S7.1).

pub(crate) mod iteration;
pub(crate) mod read;
pub(crate) mod write;

use crate::value::{Array, Map};
use crate::{Item, number};

/// The named side of a map, an object or an element.
#[inline]
pub(crate) fn fields(container: &Item) -> Option<&Map> {
    let attributes = || container.as_element().map(|element| element.attributes());
    container.as_map().or_else(attributes).or_else(|| container.as_object().map(|object| object.fields()))
}

/// The positional side of an array or an element.
#[inline]
pub(crate) fn children(container: &Item) -> Option<&Array> {
    container.as_array().or_else(|| container.as_element().map(|element| element.children()))
}

/// A number of any type that is whole, as an index, an offset or a count must be.
#[inline]
pub(crate) fn whole_number(value: &Item) -> Option<i64> {
    value.as_int().or_else(|| number::exact_int(value))
}
