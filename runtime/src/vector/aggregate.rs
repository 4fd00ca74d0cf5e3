//! Sums, products and means. A `null` element makes the result `null` (S7.3.1).

use super::tensor::{Tensor, reduce_along, scalars_of};
use crate::errors::wrong_argument;
use crate::number::arithmetic::{add, divide, multiply};
use crate::number::{Number, NumberType, saturated_int};
use crate::value::{Array, Elements};
use crate::{Item, builtins};

builtins! {
    /// The sum of all numbers in an array, added from left to right. `true` counts as 1.
    fn "sum" = sum(values) -> NUMBER | NULL | ERROR;
    /// The sums along one axis.
    fn "sum" = sum_along(values, axis) -> NUMBER | NULL | ARRAY | ERROR [NUMBER | ARRAY];
    /// The product of all numbers in an array.
    fn "math.prod" = product(values) -> NUMBER | NULL | ERROR;
    /// The products along one axis.
    fn "math.prod" = product_along(values, axis) -> NUMBER | NULL | ARRAY | ERROR [NUMBER | ARRAY];
    /// The arithmetic mean, or `null` for no numbers.
    fn "avg" = average(values) -> FLOAT | DECIMAL | COMPLEX | NULL | ERROR;
    /// The means along one axis; or, given `skip_null: true`, the mean of the elements that are not `null`.
    fn "avg" = average_with(values, axis) -> FLOAT | DECIMAL | COMPLEX | NULL | ARRAY | ERROR;
    /// Another name for `avg`.
    fn "math.mean" = mean(values) -> FLOAT | DECIMAL | COMPLEX | NULL | ERROR;
    /// Another name for `avg`.
    fn "math.mean" = mean_with(values, axis) -> FLOAT | DECIMAL | COMPLEX | NULL | ARRAY | ERROR;
    /// The running sums.
    fn "math.cumsum" = running_sums(values) -> ARRAY | ERROR;
    /// The running sums along one axis.
    fn "math.cumsum" = running_sums_along(values, axis) -> ARRAY | ERROR;
    /// The running products.
    fn "math.cumprod" = running_products(values) -> ARRAY | ERROR;
    /// The running products along one axis.
    fn "math.cumprod" = running_products_along(values, axis) -> ARRAY | ERROR;
    /// Whether no element is falsy, zero or nan.
    fn "all" = all(values) -> BOOL | ERROR;
    /// Whether some element is neither falsy, zero nor nan.
    fn "any" = any(values) -> BOOL | ERROR;
}

type Operation = fn(&Item, &Item) -> Item;

pub(super) fn sum(values: &Item) -> Result<Item, Item> {
    if let Some(range) = values.as_range().filter(|range| !range.is_of_chars()) {
        return Ok(saturated_int(i128::from(range.first() + range.last()) * range.len() as i128 / 2));
    }
    let values = numbers("sum", values)?;
    // Ints add exactly, so only the true sum saturates (S4.1.3).
    match values.elements() {
        Elements::Ints(ints) => Ok(saturated_int(sum_ints(ints))),
        Elements::Floats([first, rest @ ..]) => Ok(rest.iter().fold(*first, |sum, float| sum + float).into()),
        Elements::Bools(bools) => Ok(bools.iter().filter(|&&truth| truth).count().into()),
        Elements::Items(items) if items.iter().all(|item| item.as_int().is_some()) => {
            Ok(saturated_int(items.iter().filter_map(Item::as_int).map(i128::from).sum()))
        }
        Elements::Items(_) | Elements::Floats(_) | Elements::Other => {
            fold("sum", values.iter().map(|item| item.as_bool().map_or(item, |truth| Item::int(truth.into()))), 0, add)
        }
    }
}

fn sum_ints(ints: &[i64]) -> i128 {
    // This many ints cannot overflow 64 bits, and a loop that stays in 64 bits can be vectorized.
    const RUN: usize = 1024;
    ints.chunks(RUN).map(|run| i128::from(run.iter().sum::<i64>())).sum()
}

fn product(values: &Item) -> Result<Item, Item> {
    let values = numbers("math.prod", values)?;
    // An overflow on the way to a zero must not turn it into nan (S4.1.3).
    if values.iter().all(|item| item.as_int().is_some()) {
        return Ok(values.iter().filter_map(|item| item.as_int()).fold(1, i64::saturating_mul).into());
    }
    fold("math.prod", values.iter(), 1, multiply)
}

fn average(values: &Item) -> Result<Item, Item> {
    let values = numbers("avg", values)?;
    let count = values.len();
    Ok(if count == 0 { Item::NULL } else { divide(&sum(&values.into())?, &count.into()) })
}

fn average_with(values: &Item, option: &Item) -> Result<Item, Item> {
    match option.as_bool() {
        Some(true) => average(&numbers("avg", values)?.iter().filter(|item| !item.is_null()).collect::<Array>().into()),
        Some(false) => average(values),
        None => reduce_along("avg", values, option, average),
    }
}

fn mean(values: &Item) -> Result<Item, Item> {
    average(values)
}

fn mean_with(values: &Item, option: &Item) -> Result<Item, Item> {
    average_with(values, option)
}

fn sum_along(values: &Item, axis: &Item) -> Result<Item, Item> {
    reduce_along("sum", values, axis, sum)
}

fn product_along(values: &Item, axis: &Item) -> Result<Item, Item> {
    reduce_along("math.prod", values, axis, product)
}

/// What an aggregate ranges over. A lone number is an array of one.
pub(super) fn numbers(builtin: &str, values: &Item) -> Result<Array, Item> {
    let lone_number = || NumberType::of(values).map(|_| Array::filled(1, values));
    scalars_of(values).or_else(lone_number).ok_or_else(|| wrong_argument(builtin, "an array of numbers", values))
}

/// Starts from the first element, which keeps a sized type; `identity` is only for none (S7.3.2).
fn fold(builtin: &str, items: impl Iterator<Item = Item>, identity: i64, operation: Operation) -> Result<Item, Item> {
    let mut total = None;
    for item in items {
        if item.is_null() {
            return Ok(item);
        }
        if NumberType::of(&item).is_none() {
            return Err(wrong_argument(builtin, "elements that are numbers", &item));
        }
        total = Some(match total {
            Some(total) => operation(&total, &item),
            None => item,
        });
    }
    Ok(total.unwrap_or(Item::int(identity)))
}

fn running_sums(values: &Item) -> Result<Array, Item> {
    running("math.cumsum", values, add)
}

fn running_products(values: &Item) -> Result<Array, Item> {
    running("math.cumprod", values, multiply)
}

fn running_sums_along(values: &Item, axis: &Item) -> Result<Array, Item> {
    running_along("math.cumsum", values, axis, add)
}

fn running_products_along(values: &Item, axis: &Item) -> Result<Array, Item> {
    running_along("math.cumprod", values, axis, multiply)
}

fn running(builtin: &str, values: &Item, operation: Operation) -> Result<Array, Item> {
    match Tensor::of(values) {
        Some(Tensor { shape, scalars }) => Ok(Tensor { shape, scalars: scan(&scalars, operation)? }.into_array()),
        None => {
            scan(values.as_array().ok_or_else(|| wrong_argument(builtin, "an array of numbers", values))?, operation)
        }
    }
}

fn running_along(builtin: &str, values: &Item, axis: &Item, operation: Operation) -> Result<Array, Item> {
    let tensor = Tensor::argument(builtin, values)?;
    let (axis, last) = (tensor.axis(builtin, axis)?, tensor.shape.len() - 1);
    let tensor = tensor.with_axis_moved(axis, last);
    let mut scalars = Array::new();
    for row in tensor.rows() {
        scalars.extend_from(&scan(&row, operation)?, 0..row.len());
    }
    Ok(Tensor { scalars, ..tensor }.with_axis_moved(last, axis).into_array())
}

fn scan(items: &Array, operation: Operation) -> Result<Array, Item> {
    let mut total: Option<Item> = None;
    let advance = |item: Item| {
        let next = total.as_ref().map(|total| operation(total, &item)).unwrap_or(item);
        if next.is_error() { Err(next) } else { Ok(total.insert(next).clone()) }
    };
    items.iter().map(advance).collect()
}

fn all(values: &Item) -> Result<bool, Item> {
    Ok(!finds("all", values, false)?)
}

fn any(values: &Item) -> Result<bool, Item> {
    finds("any", values, true)
}

/// Whether some element counts as `wanted`. Unlike in a condition, zero counts as false.
fn finds(builtin: &str, values: &Item, wanted: bool) -> Result<bool, Item> {
    if values.is_null() {
        return Ok(false);
    }
    let values = scalars_of(values).ok_or_else(|| wrong_argument(builtin, "an array", values))?;
    if let Elements::Bools(bools) = values.elements() {
        return Ok(bools.contains(&wanted));
    }
    let counts = |item: Item| match Number::of(&item) {
        Some(number) => number.compare(Number::float(0.0)).is_some_and(|order| order.is_ne()),
        None => item.is_truthy(),
    };
    Ok(values.iter().any(|item| counts(item) == wanted))
}
