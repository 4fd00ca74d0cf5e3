//! Signs and rounding: the operations on one number that keep to its type.

use num_traits::Signed;

use super::complex::Complex;
use super::decimal::Rounding;
use super::{Number, Value, convert, is_nan};
use crate::value::{Array, Elements};
use crate::vector::broadcast;
use crate::{Item, builtins};

builtins! {
    /// `-value`. Text is read as a number first.
    op "negate" = negate(value) -> NUMBER | ARRAY | ERROR [NUMBER | ARRAY];
    /// `+value`: a number as it is, or the number that a text spells.
    op "unary_plus" = unary_plus(value) -> NUMBER | ERROR;
    /// `value is nan`.
    op "is_nan" = is_nan(value) -> BOOL;
    /// The magnitude of a number, or of each element.
    fn "abs" = abs(value) -> NUMBER | ARRAY | ERROR [NUMBER | ARRAY];
    /// -1, 0 or 1, for a number or for each element.
    fn "sign" = sign(value) -> INT | ARRAY | ERROR [INT | ARRAY];
    /// The nearest whole number, with halves away from zero. A float stays a float.
    fn "round" = round(value) -> NUMBER | ARRAY | ERROR [NUMBER | ARRAY];
    /// The nearest whole number that is not greater.
    fn "floor" = floor(value) -> NUMBER | ARRAY | ERROR [NUMBER | ARRAY];
    /// The nearest whole number that is not less.
    fn "ceil" = ceil(value) -> NUMBER | ARRAY | ERROR [NUMBER | ARRAY];
    /// The number without its fraction.
    fn "trunc" = trunc(value) -> NUMBER | ARRAY | ERROR [NUMBER | ARRAY];
}

fn negate(value: &Item) -> Result<Item, Item> {
    if value.as_text().is_some() {
        return negate(&unary_plus(value)?);
    }
    let is_array = value.as_array().is_some();
    each_number("-", value, |float| -float, &|item| {
        let Some(number) = Number::of(item) else {
            return item.payload::<Complex>().map(|complex| Item::wrap(-complex));
        };
        Some(match number.value {
            // A machine integer wraps alone, but becomes a float in an array, as scripts expect.
            Value::Bounded(whole) if is_array && number.of_type.width().is_some() => Item::float(-whole as f64),
            Value::Bounded(value) => number.of_type.fit_whole(-value),
            Value::Float(value) => Item::float(-value),
            Value::Integer(value) => Item::wrap(-value),
            Value::Decimal(value) => Item::wrap(value.negate()),
        })
    })
}

fn unary_plus(value: &Item) -> Result<Item, Item> {
    convert::number(value)
}

fn abs(value: &Item) -> Result<Item, Item> {
    each_number("abs", value, f64::abs, &|item| {
        let Some(number) = Number::of(item) else {
            return item.payload::<Complex>().map(|complex| Item::float(complex.norm()));
        };
        Some(match number.value {
            Value::Bounded(value) => number.of_type.fit_whole(value.abs()),
            Value::Float(value) => number.of_type.fit_float(value.abs()),
            Value::Integer(value) => Item::wrap(value.abs()),
            Value::Decimal(value) => Item::wrap(value.abs()),
        })
    })
}

fn sign(value: &Item) -> Result<Item, Item> {
    let sign_of = |item: &Item| Some(Number::of(item)?.compare(Number::float(0.0)).map_or(0, |order| order as i64));
    broadcast::map("sign", value, &|item| sign_of(item).map(Item::int), &|_| None)
}

fn round(value: &Item) -> Result<Item, Item> {
    to_whole("round", value, f64::round, Rounding::Nearest)
}

fn floor(value: &Item) -> Result<Item, Item> {
    to_whole("floor", value, f64::floor, Rounding::Floor)
}

fn ceil(value: &Item) -> Result<Item, Item> {
    to_whole("ceil", value, f64::ceil, Rounding::Ceiling)
}

fn trunc(value: &Item) -> Result<Item, Item> {
    to_whole("trunc", value, f64::trunc, Rounding::TowardZero)
}

fn to_whole(
    builtin: &str,
    value: &Item,
    on_float: impl Fn(f64) -> f64 + Copy,
    rounding: Rounding,
) -> Result<Item, Item> {
    each_number(builtin, value, on_float, &|item| {
        Some(match Number::of(item)?.value {
            Value::Bounded(_) | Value::Integer(_) => item.clone(),
            Value::Float(value) => Item::float(on_float(value)),
            Value::Decimal(value) => Item::wrap(value.round_to_whole(rounding)),
        })
    })
}

/// `on_float` is the short way for floats; `on_number` covers all numbers.
#[inline]
fn each_number(
    builtin: &str,
    value: &Item,
    on_float: impl Fn(f64) -> f64,
    on_number: &dyn Fn(&Item) -> Option<Item>,
) -> Result<Item, Item> {
    if let Some(float) = value.as_float() {
        return Ok(Item::float(on_float(float)));
    }
    broadcast::map(builtin, value, on_number, &|lane| match lane {
        Elements::Floats(floats) => Some(Array::from_floats(floats.iter().map(|&float| on_float(float)))),
        Elements::Items(_) | Elements::Ints(_) | Elements::Bools(_) | Elements::Other => None,
    })
}
