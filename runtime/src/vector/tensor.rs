//! A rectangular array taken apart into its shape and its scalars.

use super::{MAX_RANK, sequence};
use crate::errors::wrong_argument;
use crate::number::exact_int;
use crate::value::{Array, Elements, Item, Kinds, codes};

pub(super) struct Tensor {
    /// At least one axis.
    pub(super) shape: Vec<usize>,
    /// The last axis varies fastest.
    pub(super) scalars: Array,
}

/// The length along each axis of a range, or of an array of numbers or bools whose rows are all alike.
pub(super) fn shape_of(value: &Item) -> Option<Vec<usize>> {
    if let Some(range) = value.as_range() {
        return (!range.is_of_chars()).then(|| vec![range.len()]);
    }
    let mut shape = Vec::new();
    let mut first = value.clone();
    while let Some(array) = first.as_array().filter(|_| shape.len() < MAX_RANK) {
        shape.push(array.len());
        first = array.get(0).unwrap_or_default();
    }
    (!shape.is_empty() && has_shape(value, &shape)).then_some(shape)
}

fn has_shape(value: &Item, shape: &[usize]) -> bool {
    let Some((&length, inner)) = shape.split_first() else {
        return (Kinds::NUMBER | Kinds::BOOL).holds(value);
    };
    value.as_array().filter(|array| array.len() == length).is_some_and(|array| match array.elements() {
        Elements::Items(rows) => rows.iter().all(|row| has_shape(row, inner)),
        Elements::Ints(_) | Elements::Floats(_) | Elements::Bools(_) | Elements::Other => inner.is_empty(),
    })
}

/// All scalars of a rectangular array, or else the elements of any array or range.
pub(super) fn scalars_of(value: &Item) -> Option<Array> {
    let items = sequence(value)?;
    let is_nested = items.get(0).is_some_and(|first| first.as_array().is_some());
    Some(if is_nested { Tensor::of(value).map_or(items, |tensor| tensor.scalars) } else { items })
}

impl Tensor {
    pub(super) fn of(value: &Item) -> Option<Tensor> {
        let shape = shape_of(value)?;
        let mut scalars = sequence(value)?;
        for _ in 1..shape.len() {
            let mut joined = Array::new();
            for row in scalars.iter() {
                let row = row.as_array()?;
                joined.extend_from(row, 0..row.len());
            }
            scalars = joined;
        }
        Some(Tensor { shape, scalars })
    }

    pub(super) fn argument(builtin: &str, value: &Item) -> Result<Tensor, Item> {
        Tensor::of(value).ok_or_else(|| wrong_argument(builtin, "a rectangular array of numbers", value))
    }

    /// The scalars in a new array, without the flags of any source.
    pub(super) fn into_scalars(self) -> Array {
        self.scalars.slice(0..self.scalars.len())
    }

    /// Back to nested arrays, all new. The rows count as views of the whole.
    pub(super) fn into_array(self) -> Array {
        if self.shape.len() == 1 {
            return self.into_scalars();
        }
        let mut parts = self.scalars;
        for axis in (1..self.shape.len()).rev() {
            let (count, length) = (self.shape[..axis].iter().product(), self.shape[axis]);
            let row = |index: usize| {
                let mut row = parts.slice(index * length..(index + 1) * length);
                row.set_flags(Array::VIEW);
                row.into()
            };
            parts = (0..count).map(row).collect();
        }
        parts
    }

    /// Reads an axis number. A negative one counts from the last axis.
    pub(super) fn axis(&self, builtin: &str, axis: &Item) -> Result<usize, Item> {
        let axis = exact_int(axis).ok_or_else(|| wrong_argument(builtin, "an axis that is a whole number", axis))?;
        let rank = self.shape.len() as i64;
        if (-rank..rank).contains(&axis) {
            return Ok(axis.rem_euclid(rank) as usize);
        }
        Err(Item::error(codes::RUNTIME, format!("`{builtin}` got axis {axis} for an array of {rank} dimensions")))
    }

    /// The same scalars with the axes in another order: axis `n` of the result is axis `order[n]` of this one.
    pub(super) fn permuted(&self, order: &[usize]) -> Tensor {
        let shape: Vec<usize> = order.iter().map(|&axis| self.shape[axis]).collect();
        let mut offsets = vec![0];
        for &axis in order {
            let stride: usize = self.shape[axis + 1..].iter().product();
            let along = |base| (0..self.shape[axis]).map(move |index| base + index * stride);
            offsets = offsets.into_iter().flat_map(along).collect();
        }
        Tensor { shape, scalars: offsets.into_iter().filter_map(|offset| self.scalars.get(offset)).collect() }
    }

    /// The same scalars with one axis moved to another position.
    pub(super) fn with_axis_moved(&self, from: usize, to: usize) -> Tensor {
        let mut order: Vec<usize> = (0..self.shape.len()).filter(|&axis| axis != from).collect();
        order.insert(to, from);
        self.permuted(&order)
    }

    /// The runs of scalars along the last axis.
    pub(super) fn rows(&self) -> impl Iterator<Item = Array> {
        let (&length, outer) = self.shape.split_last().expect("a tensor has an axis");
        (0..outer.iter().product()).map(move |row: usize| self.scalars.slice(row * length..(row + 1) * length))
    }
}

/// Replaces each run of scalars along `axis` with one value, which takes that axis away.
pub(super) fn reduce_along(
    builtin: &str,
    value: &Item,
    axis: &Item,
    reduce: fn(&Item) -> Result<Item, Item>,
) -> Result<Item, Item> {
    let tensor = Tensor::argument(builtin, value)?;
    let mut tensor = tensor.with_axis_moved(tensor.axis(builtin, axis)?, tensor.shape.len() - 1);
    tensor.scalars = tensor.rows().map(|row| reduce(&row.into())).collect::<Result<_, _>>()?;
    tensor.shape.pop();
    Ok(if tensor.shape.is_empty() { tensor.scalars.get(0).into() } else { tensor.into_array().into() })
}
