//! The least and the greatest of some numbers. The result is one of them, in its own type.

use std::cmp::Ordering;

use super::aggregate::numbers;
use super::tensor::reduce_along;
use crate::errors::wrong_argument;
use crate::number::Number;
use crate::value::Elements;
use crate::{Item, builtins};

builtins! {
    /// The least number in an array, or `null` for none. Text is returned as it is.
    fn "min" = min(values) -> NUMBER | STRING | SYMBOL | NULL | ERROR;
    /// The lesser of two numbers; or, for an array, the least numbers along one axis.
    fn "min" = min_of_two(value, axis) -> NUMBER | NULL | ARRAY | ERROR [NUMBER | NULL | ARRAY];
    /// The greatest number in an array, or `null` for none. Text is returned as it is.
    fn "max" = max(values) -> NUMBER | STRING | SYMBOL | NULL | ERROR;
    /// The greater of two numbers; or, for an array, the greatest numbers along one axis.
    fn "max" = max_of_two(value, axis) -> NUMBER | NULL | ARRAY | ERROR [NUMBER | NULL | ARRAY];
    /// The position of the first least number, or `null` for none. Nans are passed over.
    fn "argmin" = argmin(values) -> INT | NULL | ERROR;
    /// The position of the first greatest number, or `null` for none. Nans are passed over.
    fn "argmax" = argmax(values) -> INT | NULL | ERROR;
}

fn min(values: &Item) -> Result<Item, Item> {
    extreme("min", values, Ordering::Less)
}

fn max(values: &Item) -> Result<Item, Item> {
    extreme("max", values, Ordering::Greater)
}

fn min_of_two(left: &Item, right: &Item) -> Result<Item, Item> {
    if left.as_array().is_some() {
        reduce_along("min", left, right, min)
    } else {
        pick("min", left, right, Ordering::Less)
    }
}

fn max_of_two(left: &Item, right: &Item) -> Result<Item, Item> {
    if left.as_array().is_some() {
        reduce_along("max", left, right, max)
    } else {
        pick("max", left, right, Ordering::Greater)
    }
}

fn argmin(values: &Item) -> Result<Option<usize>, Item> {
    position("argmin", values, Ordering::Less)
}

fn argmax(values: &Item) -> Result<Option<usize>, Item> {
    position("argmax", values, Ordering::Greater)
}

fn extreme(builtin: &str, values: &Item, side: Ordering) -> Result<Item, Item> {
    if let Some(range) = values.as_range().filter(|range| !range.is_of_chars()) {
        return Ok(range.get(if side.is_lt() { 0 } else { range.len().saturating_sub(1) }).into());
    }
    if values.as_text().is_some() {
        return Ok(values.clone());
    }
    let values = numbers(builtin, values)?;
    match values.elements() {
        Elements::Ints(ints) if side.is_lt() => Ok(ints.iter().copied().min().into()),
        Elements::Ints(ints) => Ok(ints.iter().copied().max().into()),
        Elements::Floats(floats) if floats.iter().any(|float| float.is_nan()) => Ok(f64::NAN.into()),
        Elements::Floats(floats) if side.is_lt() => Ok(floats.iter().copied().min_by(f64::total_cmp).into()),
        Elements::Floats(floats) => Ok(floats.iter().copied().max_by(f64::total_cmp).into()),
        Elements::Items(_) | Elements::Bools(_) | Elements::Other => {
            let mut best = values.get(0).unwrap_or_default();
            for item in values.iter() {
                if item.is_null() {
                    return Ok(item);
                }
                best = pick(builtin, &best, &item, side)?;
            }
            Ok(best)
        }
    }
}

/// A nan wins, a tie goes to the left, and `-0.0` is below zero.
fn pick(builtin: &str, left: &Item, right: &Item, side: Ordering) -> Result<Item, Item> {
    let (held, other) = (real(builtin, left)?, real(builtin, right)?);
    let replaces = match other.compare(held) {
        Some(Ordering::Equal) => other.to_float().total_cmp(&held.to_float()) == side,
        Some(order) => order == side,
        None => !held.is_nan(),
    };
    Ok(if replaces { right } else { left }.clone())
}

fn position(builtin: &str, values: &Item, side: Ordering) -> Result<Option<usize>, Item> {
    let values = numbers(builtin, values)?;
    let Some(mut best) = values.get(0).map(|first| (0, first)) else { return Ok(None) };
    for (index, item) in values.iter().enumerate() {
        let (held, other) = (real(builtin, &best.1)?, real(builtin, &item)?);
        if other.compare(held).map_or(!other.is_nan(), |order| order == side) {
            best = (index, item);
        }
    }
    Ok(Some(best.0))
}

fn real<'a>(builtin: &str, item: &'a Item) -> Result<Number<'a>, Item> {
    Number::of(item).ok_or_else(|| wrong_argument(builtin, "real numbers", item))
}
