//! The bitwise functions. They work on two's complement, in the type where their operands meet (S4.4.4).

use std::borrow::Cow;
use std::ops::{BitAnd, BitOr, BitXor};

use num_bigint::BigInt;
use num_traits::ToPrimitive;

use super::lattice::Width;
use super::{Number, NumberType, Value, whole_float_as_int};
use crate::errors::wrong_argument;
use crate::value::codes;
use crate::{Item, builtins};

/// The longest shift of an `integer` to the left, which bounds the size of the result.
const MAX_INTEGER_SHIFT: u32 = 1 << 24;

builtins! {
    /// The bits that are set in both.
    fn "band" = band(left, right) -> INT | SIZED | INT64 | UINT64 | INTEGER | NULL | ERROR;
    /// The bits that are set in either.
    fn "bor" = bor(left, right) -> INT | SIZED | INT64 | UINT64 | INTEGER | NULL | ERROR;
    /// The bits that are set in exactly one.
    fn "bxor" = bxor(left, right) -> INT | SIZED | INT64 | UINT64 | INTEGER | NULL | ERROR;
    /// Every bit inverted.
    fn "bnot" = bnot(value) -> INT | SIZED | INT64 | UINT64 | INTEGER | NULL | ERROR;
    /// Shifts left. A sized number wraps and an int saturates; 64 places or more give 0.
    fn "shl" = shl(value, count) -> INT | SIZED | INT64 | UINT64 | INTEGER | NULL | ERROR;
    /// Shifts right and keeps the sign.
    fn "shr" = shr(value, count) -> INT | SIZED | INT64 | UINT64 | INTEGER | NULL | ERROR;
    /// Shifts zeros in from the left, and gives the unsigned type of the same width: `u32` for an int.
    fn "ushr" = ushr(value, count) -> INT | SIZED | UINT64 | NULL | ERROR;
}

fn band(left: &Item, right: &Item) -> Result<Item, Item> {
    combine("band", left, right, i128::bitand, |left, right| left & right)
}

fn bor(left: &Item, right: &Item) -> Result<Item, Item> {
    combine("bor", left, right, i128::bitor, |left, right| left | right)
}

fn bxor(left: &Item, right: &Item) -> Result<Item, Item> {
    combine("bxor", left, right, i128::bitxor, |left, right| left ^ right)
}

fn bnot(value: &Item) -> Result<Item, Item> {
    let [value] = operands("bnot", [value])?;
    Ok(match value {
        Bits::Bounded(of_type, value) => of_type.fit_whole(!value),
        Bits::Unbounded(value) => Item::wrap(!&*value),
    })
}

fn shl(value: &Item, count: &Item) -> Result<Item, Item> {
    match shift_operands("shl", value, count)? {
        (Bits::Bounded(of_type, _), 64..) => Ok(of_type.fit_whole(0)),
        (Bits::Bounded(of_type, value), count) => Ok(of_type.fit_whole(value << count)),
        (Bits::Unbounded(value), count @ ..=MAX_INTEGER_SHIFT) => Ok(Item::wrap(&*value << count)),
        (Bits::Unbounded(_), _) => {
            Err(Item::error(codes::RUNTIME, format!("`shl` shifts by at most {MAX_INTEGER_SHIFT} places")))
        }
    }
}

fn shr(value: &Item, count: &Item) -> Result<Item, Item> {
    Ok(match shift_operands("shr", value, count)? {
        (Bits::Bounded(NumberType::Int, _), 64..) => Item::int(0),
        (Bits::Bounded(of_type, value), count) => of_type.fit_whole(value >> count.min(64)),
        (Bits::Unbounded(value), count) => Item::wrap(&*value >> count),
    })
}

fn ushr(value: &Item, count: &Item) -> Result<Item, Item> {
    let (Bits::Bounded(of_type, bits), count) = shift_operands("ushr", value, count)? else {
        return Err(wrong_argument("ushr", "a number of fixed width", value));
    };
    let width = Width { signed: false, bits: of_type.width().map_or(32, |width| width.bits) };
    Ok(NumberType::from(width).fit_whole((bits & ((1 << width.bits) - 1)) >> count.min(64)))
}

#[inline]
fn combine(
    builtin: &str,
    left: &Item,
    right: &Item,
    bounded: impl Fn(i128, i128) -> i128,
    unbounded: fn(&BigInt, &BigInt) -> BigInt,
) -> Result<Item, Item> {
    if let (Some(left), Some(right)) = (left.as_int(), right.as_int()) {
        return Ok(Item::int(bounded(left.into(), right.into()) as i64));
    }
    Ok(match operands(builtin, [left, right])? {
        [Bits::Bounded(left_type, left), Bits::Bounded(right_type, right)] => match left_type.meet(right_type) {
            NumberType::Integer => Item::wrap(BigInt::from(bounded(left, right))),
            met => met.fit_whole(bounded(left, right)),
        },
        [left, right] => Item::wrap(unbounded(&left.widened(), &right.widened())),
    })
}

enum Bits<'a> {
    Bounded(NumberType, i128),
    Unbounded(Cow<'a, BigInt>),
}

impl<'a> Bits<'a> {
    /// A float counts as the int that `int()` makes of it, and a bool as 0 or 1. `Err` is the function's result.
    fn of(builtin: &str, item: &'a Item) -> Result<Bits<'a>, Item> {
        if let Some(truth) = item.as_bool() {
            return Ok(Bits::Bounded(NumberType::Int, truth.into()));
        }
        let number = Number::of(item).ok_or_else(|| wrong_argument(builtin, "a whole number", item))?;
        let bits = match number.value {
            Value::Bounded(value) => Some(Bits::Bounded(number.of_type, value)),
            Value::Float(value) => {
                whole_float_as_int(value).as_int().map(|int| Bits::Bounded(NumberType::Int, int.into()))
            }
            Value::Integer(_) | Value::Decimal(_) => number.truncated().map(Bits::Unbounded),
        };
        // Poison has no bits, so the result is indeterminate (S4.1.2).
        bits.ok_or(Item::float(f64::NAN))
    }

    fn widened(self) -> Cow<'a, BigInt> {
        match self {
            Bits::Bounded(_, value) => Cow::Owned(value.into()),
            Bits::Unbounded(value) => value,
        }
    }
}

/// `Err` is the function's result: `null` if an operand is absent, else an error, else nan.
fn operands<'a, const N: usize>(builtin: &str, items: [&'a Item; N]) -> Result<[Bits<'a>; N], Item> {
    if items.iter().any(|item| item.is_null()) {
        return Err(Item::NULL);
    }
    let read = items.map(|item| Bits::of(builtin, item));
    match read.iter().filter_map(|bits| bits.as_ref().err()).max_by_key(|outcome| outcome.is_error()) {
        Some(outcome) => Err(outcome.clone()),
        None => Ok(read.map(|bits| bits.expect("no operand failed"))),
    }
}

fn shift_operands<'a>(builtin: &str, value: &'a Item, count: &'a Item) -> Result<(Bits<'a>, u32), Item> {
    let [value, count] = operands(builtin, [value, count])?;
    let count = match count {
        Bits::Bounded(_, count) => count,
        Bits::Unbounded(count) => count.to_f64().map_or(0, |count| count as i128),
    };
    if count < 0 {
        return Err(Item::error(codes::RUNTIME, format!("`{builtin}` needs a count that is not negative")));
    }
    Ok((value, count.try_into().unwrap_or(u32::MAX)))
}
