//! Carries an operation on scalars over arrays (S10.2.1).
//!
//! A scalar, or an array of one element, goes with every element of the other side. Rectangular arrays of different
//! rank line up at their last axes, as in NumPy; ragged ones pair off from the outside in.

use std::borrow::Cow;

use super::tensor::shape_of;
use super::{MAX_RANK, sequence};
use crate::errors::wrong_argument;
use crate::value::{Array, Elements, Item, codes};

/// A binary operation.
pub(crate) trait Elementwise {
    fn symbol(&self) -> &'static str;

    fn on_scalars(&self, left: &Item, right: &Item) -> Item;

    /// The same results as `on_scalars`, from a loop over packed numbers; see [`combine`].
    fn on_lanes(&self, left: Elements<'_>, right: Elements<'_>) -> Option<Array>;
}

/// Applies a binary operation to scalars, arrays or one of each.
pub(crate) fn zip(operation: &dyn Elementwise, left: &Item, right: &Item) -> Item {
    let is_nested =
        |value: &Item| value.as_array().and_then(|array| array.get(0)).is_some_and(|row| row.as_array().is_some());
    let ranks = || Some(shape_of(left)?.len() as isize - shape_of(right)?.len() as isize);
    let surplus = if is_nested(left) || is_nested(right) { ranks().unwrap_or(0) } else { 0 };
    zip_within(operation, left, right, surplus, 0).into()
}

/// `surplus` is how many more axes the left side has than the right.
fn zip_within(
    operation: &dyn Elementwise,
    left: &Item,
    right: &Item,
    surplus: isize,
    depth: usize,
) -> Result<Item, Item> {
    let (left_items, right_items) = (sequence(left).filter(|_| surplus >= 0), sequence(right).filter(|_| surplus <= 0));
    if left_items.is_none() && right_items.is_none() {
        return Ok(operation.on_scalars(left, right));
    }
    check_depth(operation.symbol(), depth)?;
    let left = left_items.unwrap_or_else(|| Array::filled(1, left));
    let right = right_items.unwrap_or_else(|| Array::filled(1, right));
    let length = match (left.len(), right.len()) {
        (1, length) | (length, 1) => length,
        (length, other) if length == other => length,
        (left, right) => {
            let message = format!("`{}` cannot pair {left} elements with {right}", operation.symbol());
            return Err(Item::error(codes::RUNTIME, message));
        }
    };
    if let Some(result) = operation.on_lanes(left.elements(), right.elements()) {
        return Ok(result.into());
    }
    let at = |side: &Array, index: usize| side.get(index.min(side.len() - 1)).unwrap_or_default();
    let inner =
        |index| zip_within(operation, &at(&left, index), &at(&right, index), surplus - surplus.signum(), depth + 1);
    Ok((0..length).map(inner).collect::<Result<Array, Item>>()?.into())
}

/// Applies a unary operation to a scalar, or to every scalar of an array, which keeps its shape (S7.10.5).
pub(crate) fn map(
    builtin: &str,
    value: &Item,
    on_scalar: &dyn Fn(&Item) -> Option<Item>,
    on_lane: &dyn Fn(Elements<'_>) -> Option<Array>,
) -> Result<Item, Item> {
    map_within(builtin, value, on_scalar, on_lane, 0)
}

fn map_within(
    builtin: &str,
    value: &Item,
    on_scalar: &dyn Fn(&Item) -> Option<Item>,
    on_lane: &dyn Fn(Elements<'_>) -> Option<Array>,
    depth: usize,
) -> Result<Item, Item> {
    let Some(items) = sequence(value) else {
        return on_scalar(value).ok_or_else(|| wrong_argument(builtin, "a number or an array of numbers", value));
    };
    check_depth(builtin, depth)?;
    let inner = |item: Item| map_within(builtin, &item, on_scalar, on_lane, depth + 1);
    Ok(on_lane(items.elements()).map_or_else(|| items.iter().map(inner).collect(), Ok)?.into())
}

fn check_depth(operation: &str, depth: usize) -> Result<(), Item> {
    if depth < MAX_RANK {
        return Ok(());
    }
    Err(Item::error(codes::RUNTIME, format!("`{operation}` works on arrays of at most {MAX_RANK} dimensions")))
}

/// A lane of floats, or of ints as the floats that they exactly are.
pub(crate) fn floats(lane: Elements<'_>) -> Option<Cow<'_, [f64]>> {
    match lane {
        Elements::Floats(floats) => Some(Cow::Borrowed(floats)),
        Elements::Ints(ints) => Some(ints.iter().map(|&int| int as f64).collect()),
        Elements::Items(_) | Elements::Bools(_) | Elements::Other => None,
    }
}

/// Pairs two lanes that have one length, or of which one has a single element.
#[inline]
pub(crate) fn combine<T: Copy, R: Packed>(left: &[T], right: &[T], operation: impl Fn(T, T) -> R) -> Array {
    match (left, right) {
        (&[left], _) => R::pack(right.iter().map(|&right| operation(left, right))),
        (_, &[right]) => R::pack(left.iter().map(|&left| operation(left, right))),
        _ => R::pack(left.iter().zip(right).map(|(&left, &right)| operation(left, right))),
    }
}

/// The element type of a packed lane.
pub(crate) trait Packed: Sized {
    fn pack(values: impl ExactSizeIterator<Item = Self>) -> Array;
}

macro_rules! packed {
    ($($element:ty => $constructor:ident,)*) => {$(
        impl Packed for $element {
            #[inline]
            fn pack(values: impl ExactSizeIterator<Item = Self>) -> Array {
                Array::$constructor(values)
            }
        }
    )*};
}

packed! {
    i64 => from_ints,
    f64 => from_floats,
    bool => from_bools,
}
