//! The builtins that ask for, change or cut up the shape of an array.
//!
//! A view is a copy that remembers how it was made: values do not alias (S9.1).

use super::MAX_RANK;
use super::tensor::{Tensor, shape_of};
use crate::errors::wrong_argument;
use crate::number::exact_int;
use crate::number::math::real;
use crate::value::{Array, codes};
use crate::{Item, builtins};

builtins! {
    /// The length along each axis of a rectangular array of numbers.
    fn "shape" = shape(values) -> ARRAY | ERROR [INT];
    /// The number of axes of a rectangular array of numbers, and 0 for any other value.
    fn "ndim" = ndim(values) -> INT;
    /// The same numbers in the same order, in another shape.
    fn "reshape" = reshape(values, shape) -> ARRAY | ERROR [NUMBER | BOOL | ARRAY];
    /// The array with its axes reversed.
    fn "transpose" = transpose(values) -> ARRAY | ERROR [NUMBER | BOOL | ARRAY];
    /// All numbers in one dimension.
    fn "flatten" = flatten(values) -> ARRAY | ERROR [NUMBER | BOOL];
    /// All numbers in one dimension, as a view.
    fn "ravel" = ravel(values) -> ARRAY | ERROR [NUMBER | BOOL];
    /// A view of the numbers from `start` to before `end`, which are clamped.
    fn "subview" = subview(values, start, end) -> ARRAY | NULL | ERROR [NUMBER | BOOL];
    /// Whether the array came from `subview`, `reshape`, `transpose` or `ravel`.
    fn "is_view" = is_view(values) -> BOOL;
    /// Two arrays joined along their first axis.
    fn "concat" = concat(first, second) -> ARRAY | ERROR [NUMBER | BOOL | ARRAY];
    /// Two arrays of one shape, along a new first axis.
    fn "stack" = stack(first, second) -> ARRAY | ERROR [ARRAY];
    /// The floats from `start` to before `end`, `step` apart.
    fn "range" = range(start, end, step) -> ARRAY | ERROR [FLOAT];
}

fn shape(values: &Item) -> Result<Array, Item> {
    let shape = shape_of(values).ok_or_else(|| wrong_argument("shape", "a rectangular array of numbers", values))?;
    Ok(shape.into_iter().map(Item::from).collect())
}

fn ndim(values: &Item) -> usize {
    shape_of(values).map_or(0, |shape| shape.len())
}

fn reshape(values: &Item, lengths: &Item) -> Result<Array, Item> {
    let scalars = Tensor::argument("reshape", values)?.scalars;
    let length = |item: Item| usize::try_from(exact_int(&item)?).ok();
    let shape = super::sequence(lengths).and_then(|lengths| lengths.iter().map(length).collect::<Option<Vec<_>>>());
    let shape = shape
        .filter(|shape| (1..=MAX_RANK).contains(&shape.len()))
        .ok_or_else(|| mismatch(format!("`reshape` needs a shape of 1 to {MAX_RANK} lengths")))?;
    if shape.iter().try_fold(1usize, |count, &length| count.checked_mul(length)) != Some(scalars.len()) {
        return Err(mismatch(format!("{} numbers do not fill the shape {shape:?}", scalars.len())));
    }
    Ok(flagged(Tensor { shape, scalars }.into_array(), Array::VIEW))
}

fn transpose(values: &Item) -> Result<Array, Item> {
    let tensor = Tensor::argument("transpose", values)?;
    let reversed: Vec<usize> = (0..tensor.shape.len()).rev().collect();
    let flags = if reversed.len() == 1 { 0 } else { Array::VIEW | Array::TRANSPOSED };
    Ok(flagged(tensor.permuted(&reversed).into_array(), flags))
}

fn flatten(values: &Item) -> Result<Array, Item> {
    Ok(Tensor::argument("flatten", values)?.into_scalars())
}

fn ravel(values: &Item) -> Result<Array, Item> {
    let flags = if has_flag(values, Array::TRANSPOSED) { 0 } else { Array::VIEW };
    Ok(flagged(Tensor::argument("ravel", values)?.into_scalars(), flags))
}

fn subview(values: &Item, start: &Item, end: &Item) -> Result<Option<Array>, Item> {
    let scalars = Tensor::argument("subview", values)?.scalars;
    if start.is_null() || end.is_null() {
        return Ok(None);
    }
    let offset = |item: &Item| match exact_int(item) {
        Some(offset) => Ok(offset.max(0) as usize),
        None => Err(wrong_argument("subview", "offsets that are whole numbers", item)),
    };
    Ok(Some(flagged(scalars.slice(offset(start)?..offset(end)?), Array::VIEW)))
}

fn is_view(values: &Item) -> bool {
    has_flag(values, Array::VIEW)
}

fn has_flag(values: &Item, flag: u8) -> bool {
    values.as_array().is_some_and(|array| array.flags() & flag != 0)
}

fn flagged(mut fresh: Array, flags: u8) -> Array {
    fresh.set_flags(flags);
    fresh
}

fn concat(first: &Item, second: &Item) -> Result<Array, Item> {
    let (mut joined, second) = (Tensor::argument("concat", first)?, Tensor::argument("concat", second)?);
    if joined.shape[1..] != second.shape[1..] {
        return Err(mismatch(format!("`concat` cannot join the shapes {:?} and {:?}", joined.shape, second.shape)));
    }
    joined.shape[0] += second.shape[0];
    joined.scalars.extend_from(&second.scalars, 0..second.scalars.len());
    Ok(joined.into_array())
}

fn stack(first: &Item, second: &Item) -> Result<Vec<Item>, Item> {
    let (first, second) = (Tensor::argument("stack", first)?, Tensor::argument("stack", second)?);
    if first.shape != second.shape {
        return Err(mismatch(format!("`stack` needs one shape, but got {:?} and {:?}", first.shape, second.shape)));
    }
    Ok(vec![first.into_array().into(), second.into_array().into()])
}

/// `split(array, parts, axis)`: that many equal parts along an axis.
pub fn split(values: &Item, parts: &Item, axis: &Item) -> Item {
    split_evenly(values, parts, axis).into()
}

fn split_evenly(values: &Item, parts: &Item, axis: &Item) -> Result<Array, Item> {
    let tensor = Tensor::argument("split", values)?;
    let axis = tensor.axis("split", axis)?;
    let length = tensor.shape[axis];
    let parts = exact_int(parts)
        .and_then(|parts| usize::try_from(parts).ok())
        .filter(|&parts| length.checked_rem(parts) == Some(0))
        .ok_or_else(|| mismatch(format!("`split` needs a number of parts that divides {length}")))?;
    let Tensor { mut shape, scalars } = tensor.with_axis_moved(axis, 0);
    shape[0] /= parts;
    let size = scalars.len() / parts;
    let part = |index: usize| Tensor { shape: shape.clone(), scalars: scalars.slice(index * size..(index + 1) * size) };
    Ok((0..parts).map(|index| part(index).with_axis_moved(0, axis).into_array().into()).collect())
}

fn range(start: &Item, end: &Item, step: &Item) -> Result<Array, Item> {
    let (start, end, step) = (real("range", start)?, real("range", end)?, real("range", step)?);
    let count = ((end - start) / step).ceil();
    if !count.is_finite() {
        return Err(mismatch("`range` needs finite bounds and a step that is not zero".to_owned()));
    }
    Ok(Array::from_floats((0..count as usize).map(|index| start + index as f64 * step)))
}

fn mismatch(message: String) -> Item {
    Item::error(codes::RUNTIME, message)
}
