//! Numbers that need the heap, made from the text of their literals (S4.3).

use super::complex::Complex;
use super::{Decimal, to_float};
use crate::value::{INT_MAX, codes};
use crate::{Item, builtins};

builtins! {
    /// `1.50m`, `decimal.inf` or `decimal.nan`, from the text without a suffix.
    op "decimal_literal" = decimal_literal(text) -> DECIMAL | ERROR;
    /// `12n` or `1e3n`, from the text without a suffix.
    op "integer_literal" = integer_literal(text) -> INTEGER | ERROR;
    /// `12i64`, from its digits.
    op "int64_literal" = int64_literal(text) -> INT64 | ERROR;
    /// `12u64`, from its digits.
    op "uint64_literal" = uint64_literal(text) -> UINT64 | ERROR;
    /// `2j`, from the float before the suffix.
    op "imaginary_literal" = imaginary_literal(factor) -> COMPLEX;
}

/// An integer token of parsed data in its smallest exact home: an int, else an `int64`, else a decimal (S4.3.4).
pub fn parse_whole(text: &str) -> Option<Item> {
    match text.parse::<i64>() {
        Ok(whole) if (-INT_MAX..=INT_MAX).contains(&whole) => Some(Item::int(whole)),
        Ok(whole) => Some(Item::int64(whole)),
        Err(_) => {
            let digits = text.strip_prefix(['-', '+']).unwrap_or(text);
            digits.bytes().all(|byte| byte.is_ascii_digit()).then(|| Decimal::parse(text))?.map(Item::wrap)
        }
    }
}

fn decimal_literal(text: &Item) -> Item {
    read(text, |text| Decimal::parse(text).map(Item::wrap))
}

fn integer_literal(text: &Item) -> Item {
    read(text, |text| Decimal::parse(text)?.to_whole().map(Item::wrap))
}

fn int64_literal(text: &Item) -> Item {
    read(text, |text| text.parse().ok().map(Item::int64))
}

fn uint64_literal(text: &Item) -> Item {
    read(text, |text| text.parse().ok().map(Item::uint64))
}

fn imaginary_literal(factor: &Item) -> Item {
    Item::wrap(Complex::new(0.0, to_float(factor).expect("the lowering passes a float")))
}

fn read(text: &Item, parse: impl FnOnce(&str) -> Option<Item>) -> Item {
    let text = text.as_str().unwrap_or_default();
    parse(text).unwrap_or_else(|| Item::error(codes::RUNTIME, format!("the number `{text}` is out of range")))
}
