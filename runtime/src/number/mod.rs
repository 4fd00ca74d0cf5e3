//! The numeric tower (S4): what each kind of number is, how two of them meet, and the scalar builtins.

mod admit;
pub(crate) mod arithmetic;
pub(crate) mod bitwise;
pub(crate) mod complex;
pub(crate) mod convert;
mod decimal;
mod lattice;
pub(crate) mod literal;
pub(crate) mod math;
pub(crate) mod unary;

use std::borrow::Cow;
use std::cmp::Ordering;

pub use admit::admit;
use complex::Complex;
pub use decimal::Decimal;
pub use lattice::NumberType;
pub(crate) use lattice::saturated_int;
pub use literal::parse_whole;
use num_bigint::BigInt;
use num_traits::{FromPrimitive, ToPrimitive};

use crate::types::type_name;
use crate::value::{INT_MAX, Item, Kind, Payload, View, codes};

/// A real number of any type, read out of an item.
#[derive(Clone, Copy)]
pub(crate) struct Number<'a> {
    /// `inf` and `nan` are floats here; they count as ints only where an operation says so.
    pub(crate) of_type: NumberType,
    value: Value<'a>,
}

#[derive(Clone, Copy)]
enum Value<'a> {
    Bounded(i128),
    Float(f64),
    Integer(&'a BigInt),
    Decimal(&'a Decimal),
}

impl<'a> Number<'a> {
    #[inline]
    pub(crate) fn of(item: &'a Item) -> Option<Number<'a>> {
        let (of_type, value) = match item.view() {
            View::Int(value) => (NumberType::Int, Value::Bounded(value.into())),
            View::Float(value) => (NumberType::Float, Value::Float(value)),
            View::Int64(value) => (NumberType::I64, Value::Bounded(value.into())),
            View::UInt64(value) => (NumberType::U64, Value::Bounded(value.into())),
            View::Sized(number) => (
                number.kind().into(),
                number.as_int().map_or_else(|| Value::Float(number.to_float()), |int| Value::Bounded(int.into())),
            ),
            View::Payload(payload) => match payload.downcast() {
                Some(integer) => (NumberType::Integer, Value::Integer(integer)),
                None => (NumberType::Decimal, Value::Decimal(payload.downcast()?)),
            },
            _ => return None,
        };
        Some(Number { of_type, value })
    }

    pub(crate) fn float(value: f64) -> Number<'a> {
        Number { of_type: NumberType::Float, value: Value::Float(value) }
    }

    /// The nearest float.
    pub(crate) fn to_float(self) -> f64 {
        match self.value {
            Value::Bounded(value) => value as f64,
            Value::Float(value) => value,
            Value::Integer(value) => value.to_f64().unwrap_or(f64::NAN),
            Value::Decimal(value) => value.to_float(),
        }
    }

    fn to_decimal(self) -> Cow<'a, Decimal> {
        Cow::Owned(match self.value {
            // The 64-bit types leave the machine's domain as integers (S4.4.4).
            Value::Bounded(value) if self.of_type.domain() == NumberType::Integer => {
                Decimal::from_integer(&value.into())
            }
            Value::Bounded(value) => Decimal::from_int(value),
            Value::Float(value) => Decimal::from_float(value),
            Value::Integer(value) => Decimal::from_integer(value),
            Value::Decimal(value) => return Cow::Borrowed(value),
        })
    }

    /// The value, if it is finite and has no fraction.
    pub(crate) fn to_whole(self) -> Option<Cow<'a, BigInt>> {
        match self.value {
            Value::Bounded(value) => Some(Cow::Owned(value.into())),
            Value::Float(value) => BigInt::from_f64(value).filter(|_| value.fract() == 0.0).map(Cow::Owned),
            Value::Integer(value) => Some(Cow::Borrowed(value)),
            Value::Decimal(value) => value.to_whole().map(Cow::Owned),
        }
    }

    /// The value, if it is whole and some bounded type could hold it.
    #[inline]
    fn to_bounded(self) -> Option<i128> {
        match self.value {
            Value::Bounded(value) => Some(value),
            Value::Float(value) => value.to_i128().filter(|_| value.fract() == 0.0),
            Value::Integer(_) | Value::Decimal(_) => self.to_whole()?.to_i128(),
        }
    }

    /// The value without its fraction, unless it is poison.
    fn truncated(self) -> Option<Cow<'a, BigInt>> {
        match self.value {
            Value::Float(value) => BigInt::from_f64(value).map(Cow::Owned),
            Value::Decimal(value) => value.round_to_whole(decimal::Rounding::TowardZero).to_whole().map(Cow::Owned),
            Value::Bounded(_) | Value::Integer(_) => self.to_whole(),
        }
    }

    pub(crate) fn is_nan(self) -> bool {
        match self.value {
            Value::Float(value) => value.is_nan(),
            Value::Decimal(value) => value.is_nan(),
            Value::Bounded(_) | Value::Integer(_) => false,
        }
    }

    /// Compares by mathematical value, where a float denotes its shortest decimal (S4.7.1). A nan is unordered.
    pub(crate) fn compare(self, other: Number<'_>) -> Option<Ordering> {
        let in_band = |value: i128| value.unsigned_abs() <= INT_MAX as u128;
        match (self.value, other.value) {
            (Value::Bounded(left), Value::Bounded(right)) => Some(left.cmp(&right)),
            (Value::Float(left), Value::Float(right)) => left.partial_cmp(&right),
            (Value::Bounded(left), Value::Float(right)) if in_band(left) => (left as i64 as f64).partial_cmp(&right),
            (Value::Float(left), Value::Bounded(right)) if in_band(right) => left.partial_cmp(&(right as i64 as f64)),
            (Value::Integer(left), Value::Integer(right)) => Some(left.cmp(right)),
            _ => self.to_decimal().compare(&other.to_decimal()),
        }
    }
}

/// The value of a number of any type that is whole and fits 64 bits, as an index or a count must be.
#[inline]
pub fn exact_int(item: &Item) -> Option<i64> {
    item.as_int().or_else(|| Number::of(item)?.to_bounded()?.try_into().ok())
}

/// The nearest float to a real number of any type.
#[inline]
pub fn to_float(item: &Item) -> Option<f64> {
    plain_float(item).or_else(|| Number::of(item).map(Number::to_float))
}

/// Whether the value is the nan of any domain (S4.2.3).
pub fn is_nan(item: &Item) -> bool {
    Number::of(item).is_some_and(Number::is_nan)
}

/// An int or a float, both of which a float holds exactly.
#[inline]
pub(crate) fn plain_float(item: &Item) -> Option<f64> {
    item.as_int().map(|int| int as f64).or_else(|| item.as_float())
}

/// A float that has no fraction, as an int. Poison stays what it is, and the rest saturates (S4.1.2).
#[inline]
fn whole_float_as_int(value: f64) -> Item {
    if value.is_nan() { Item::float(value) } else { Item::int(value as i64) }
}

/// The error for an operator that does not apply. An operand that is an error is passed on (S7.9.3).
#[cold]
pub(crate) fn undefined_for(operator: &str, left: &Item, right: &Item) -> Item {
    if let Some(error) = [left, right].into_iter().find(|operand| operand.is_error()) {
        return error.clone();
    }
    let (left, right) = (type_name(left), type_name(right));
    Item::error(codes::TYPE_MISMATCH, format!("`{operator}` is not defined for {left} and {right}"))
}

impl Payload for BigInt {
    fn kind(&self) -> Kind {
        Kind::Integer
    }

    fn print(&self, out: &mut String) {
        out.push_str(&self.to_string());
    }

    fn order(&self, other: &dyn Payload) -> Ordering {
        other.downcast().map_or(Ordering::Less, |other| self.cmp(other))
    }
}

impl Payload for Decimal {
    fn kind(&self) -> Kind {
        Kind::Decimal
    }

    fn print(&self, out: &mut String) {
        out.push_str(&self.to_string());
    }

    fn order(&self, other: &dyn Payload) -> Ordering {
        other.downcast().and_then(|other| self.compare(other)).unwrap_or(Ordering::Less)
    }
}

/// A complex number as it is, and any other number that a float can stand for as its real part.
fn to_complex(item: &Item) -> Option<Complex> {
    if let Some(complex) = item.payload::<Complex>() {
        return Some(*complex);
    }
    let number = Number::of(item)?;
    matches!(number.of_type.domain(), NumberType::Int | NumberType::Float).then(|| number.to_float().into())
}
