//! The explicit conversions to a numeric type. Failure at this boundary is an error, never poison (S4).

use num_bigint::BigInt;
use num_traits::ToPrimitive;

use super::{Decimal, Number, NumberType, Value, plain_float, to_float, whole_float_as_int};
use crate::errors::wrong_argument;
use crate::value::{INT_MAX, View, codes};
use crate::{Item, builtins};

builtins! {
    /// A number without its fraction, or the number that a text spells. What no int holds is kept as a decimal.
    fn "int" = int(value) -> INT | DECIMAL | ERROR;
    /// The nearest float to a number, or to a numeral, which may have commas between its thousands.
    fn "float" = float(value) -> FLOAT | ERROR;
    /// Another name for `float`.
    fn "f64" = float64(value) -> FLOAT | ERROR;
    /// A number or a numeral as a decimal. A float gives its shortest decimal.
    fn "decimal" = decimal(value) -> DECIMAL | INTEGER | ERROR;
    /// A number as it is, or a numeral as an int or else a float.
    fn "number" = number(value) -> NUMBER | ERROR;
    /// A number or a numeral as an `int64`, without its fraction. It is an error if that does not fit.
    fn "int64" = int64(value) -> INT64 | ERROR;
    /// Another name for `int64`.
    fn "i64" = signed64(value) -> INT64 | ERROR;
    /// The low 8 bits of a number's whole part, signed.
    fn "i8" = signed8(value) -> SIZED | ERROR;
    /// The low 16 bits of a number's whole part, signed.
    fn "i16" = signed16(value) -> SIZED | ERROR;
    /// The low 32 bits of a number's whole part, signed.
    fn "i32" = signed32(value) -> SIZED | ERROR;
    /// The low 8 bits of a number's whole part.
    fn "u8" = unsigned8(value) -> SIZED | ERROR;
    /// The low 16 bits of a number's whole part.
    fn "u16" = unsigned16(value) -> SIZED | ERROR;
    /// The low 32 bits of a number's whole part.
    fn "u32" = unsigned32(value) -> SIZED | ERROR;
    /// The low 64 bits of a number's whole part.
    fn "u64" = unsigned64(value) -> UINT64 | ERROR;
    /// The nearest half-precision float.
    fn "f16" = float16(value) -> SIZED | ERROR;
    /// The nearest single-precision float.
    fn "f32" = float32(value) -> SIZED | ERROR;
}

fn int(value: &Item) -> Result<Item, Item> {
    if let Some(float) = plain_float(value) {
        return Ok(whole_float_as_int(float));
    }
    if let Some(text) = value.as_str() {
        return parse_int(text).or_else(|| parse_decimal(text)).ok_or_else(|| not_convertible("int", value));
    }
    let number = Number::of(value).ok_or_else(|| not_convertible("int", value))?;
    Ok(match (number.value, number.truncated()) {
        (Value::Float(_), _) | (_, None) => whole_float_as_int(number.to_float()),
        (_, Some(whole)) => match whole.to_i64().filter(|&whole| is_in_band(whole)) {
            Some(whole) => Item::int(whole),
            None => Item::wrap(Decimal::from_integer(&whole)),
        },
    })
}

fn float(value: &Item) -> Result<f64, Item> {
    let float = match value.as_str() {
        Some(text) => parse_float(text).or_else(|| parse_float(&without_thousands_separators(text)?)),
        None => to_float(value),
    };
    float.ok_or_else(|| not_convertible("float", value))
}

fn float64(value: &Item) -> Result<f64, Item> {
    float(value)
}

fn float32(value: &Item) -> Result<Item, Item> {
    Ok(NumberType::F32.fit_float(float(value)?))
}

fn float16(value: &Item) -> Result<Item, Item> {
    Ok(NumberType::F16.fit_float(float(value)?))
}

fn decimal(value: &Item) -> Result<Item, Item> {
    let decimal = match Number::of(value).map(|number| number.value) {
        Some(Value::Bounded(whole)) => Some(Item::wrap(Decimal::from_int(whole))),
        Some(Value::Float(float)) => Some(Item::wrap(Decimal::from_float(float))),
        Some(Value::Integer(_) | Value::Decimal(_)) => Some(value.clone()),
        None => value.as_str().and_then(parse_decimal),
    };
    decimal.ok_or_else(|| not_convertible("decimal", value))
}

pub(super) fn number(value: &Item) -> Result<Item, Item> {
    let number = match value.as_str() {
        Some(text) => parse_int(text).or_else(|| parse_float(text).map(Item::float)),
        None => NumberType::of(value).map(|_| value.clone()),
    };
    number.ok_or_else(|| not_convertible("number", value))
}

fn int64(value: &Item) -> Result<Item, Item> {
    let whole = match value.view() {
        View::Int(whole) | View::Int64(whole) => Some(whole),
        View::UInt64(bits) => Some(bits as i64),
        _ => whole_part(value).and_then(|whole| whole.to_i64()),
    };
    whole.map(Item::int64).ok_or_else(|| not_convertible("int64", value))
}

fn signed64(value: &Item) -> Result<Item, Item> {
    int64(value)
}

macro_rules! wrapping_conversions {
    ($($function:ident $target:ident,)*) => {$(
        fn $function(value: &Item) -> Result<Item, Item> {
            wrap_to(NumberType::$target, value)
        }
    )*};
}

wrapping_conversions! {
    signed8 I8,
    signed16 I16,
    signed32 I32,
    unsigned8 U8,
    unsigned16 U16,
    unsigned32 U32,
    unsigned64 U64,
}

fn wrap_to(target: NumberType, value: &Item) -> Result<Item, Item> {
    let low_bits = match Number::of(value).map(|number| number.value) {
        Some(Value::Bounded(whole)) => Some(whole),
        _ if value.as_bool().is_some() => Some(value.is_truthy().into()),
        _ => whole_part(value).and_then(|whole| (whole & BigInt::from(u64::MAX)).to_i128()),
    };
    low_bits.map(|bits| target.fit_whole(bits)).ok_or_else(|| not_convertible(target.name(), value))
}

/// A finite number or numeral without its fraction.
fn whole_part(value: &Item) -> Option<BigInt> {
    let parsed = value.as_str().and_then(parse_decimal);
    Some(Number::of(parsed.as_ref().unwrap_or(value))?.truncated()?.into_owned())
}

fn parse_int(text: &str) -> Option<Item> {
    text.trim().parse().ok().filter(|&whole| is_in_band(whole)).map(Item::int)
}

fn parse_decimal(text: &str) -> Option<Item> {
    Decimal::parse(text.trim()).map(Item::wrap)
}

/// A numeral too large for a float is refused, where `inf` spelled out is not.
fn parse_float(text: &str) -> Option<f64> {
    let float: f64 = text.trim().parse().ok()?;
    (float.is_finite() || !text.contains(|character: char| character.is_ascii_digit())).then_some(float)
}

/// `None` if a comma stands anywhere else, since "1,5" is no fifteen.
fn without_thousands_separators(text: &str) -> Option<String> {
    let unsigned = text.trim().trim_start_matches(['+', '-']);
    let (whole, rest) = unsigned.split_at(unsigned.find(['.', 'e', 'E']).unwrap_or(unsigned.len()));
    let (first, later) = whole.split_once(',')?;
    let is_grouped =
        (1..=3).contains(&first.len()) && !first.starts_with('0') && later.split(',').all(|group| group.len() == 3);
    (is_grouped && !rest.contains(',')).then(|| text.replace(',', ""))
}

fn is_in_band(whole: i64) -> bool {
    (-INT_MAX..=INT_MAX).contains(&whole)
}

#[cold]
fn not_convertible(target: &str, value: &Item) -> Item {
    const SHOWN_CHARACTERS: usize = 40;
    if value.as_text().is_none() && Number::of(value).is_none() {
        return wrong_argument(target, "a real number or a numeral", value);
    }
    let shown: String = crate::print::text(value).chars().take(SHOWN_CHARACTERS).collect();
    Item::error(codes::TYPE_MISMATCH, format!("cannot convert `{shown}` to {target}"))
}
