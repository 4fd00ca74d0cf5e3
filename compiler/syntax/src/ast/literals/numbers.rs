//! The values of numeric literals (S4.3, S16.8.3).

use super::{FloatWidth, LiteralValue, MAX_INT, Malformed, SizedInt};
use crate::Code;
use crate::lexer::numeral_length;
use crate::parser::SYNTAX_ERROR;

const INVALID_NUMBER: Code = Code(108);

pub(super) fn decode(token: &str, is_negated: bool) -> Result<LiteralValue, Malformed> {
    if let Some(name) = token.strip_prefix("decimal.") {
        return Ok(LiteralValue::Decimal(name.into()));
    }
    let (numeral, suffix) = token.split_at(numeral_length(token.as_bytes()));
    let numeral = Numeral(numeral.replace('_', ""));
    let sized = |width| numeral.sized(suffix, width, is_negated);
    match suffix {
        "" if numeral.is_whole() => numeral.int(),
        "" => numeral.float().map(LiteralValue::Float),
        "j" => numeral.float().map(LiteralValue::Imaginary),
        "m" => numeral.in_base_ten().map(|digits| LiteralValue::Decimal(digits.into())),
        "n" => numeral.integer(),
        "f16" => numeral.float().map(|value| LiteralValue::SizedFloat(value, FloatWidth::F16)),
        "f32" => numeral.float().map(|value| LiteralValue::SizedFloat(value, FloatWidth::F32)),
        "f64" => numeral.float().map(|value| LiteralValue::SizedFloat(value, FloatWidth::F64)),
        "i8" => sized(SizedInt::I8),
        "i16" => sized(SizedInt::I16),
        "i32" => sized(SizedInt::I32),
        "i64" => sized(SizedInt::I64),
        "u8" => sized(SizedInt::U8),
        "u16" => sized(SizedInt::U16),
        "u32" => sized(SizedInt::U32),
        "u64" => sized(SizedInt::U64),
        _ => Err(unknown_suffix(&numeral.0, suffix)),
    }
}

fn unknown_suffix(numeral: &str, suffix: &str) -> Malformed {
    let hint = if suffix == "N" {
        "`N` is retired. Write `n` for an integer of any size, or `m` for a decimal."
    } else if numeral == "0" && suffix.starts_with(['b', 'o', 'x']) {
        "The only radix prefix is `0x`, followed by hexadecimal digits."
    } else if suffix.starts_with('_') {
        "`_` may only stand between two digits."
    } else {
        "The suffixes are n, m, j, i8 to i64, u8 to u64, and f16 to f64. A name cannot start with a digit."
    };
    Malformed::new(SYNTAX_ERROR, format!("a number cannot end in `{suffix}`"), hint)
}

/// A number without its suffix and its digit separators.
struct Numeral(String);

impl Numeral {
    fn hexadecimal_digits(&self) -> Option<&str> {
        self.0.strip_prefix("0x").or_else(|| self.0.strip_prefix("0X"))
    }

    fn is_whole(&self) -> bool {
        self.hexadecimal_digits().is_some() || self.0.bytes().all(|byte| byte.is_ascii_digit())
    }

    fn whole(&self) -> Option<u128> {
        self.hexadecimal_digits().map_or_else(|| self.0.parse(), |digits| u128::from_str_radix(digits, 16)).ok()
    }

    fn in_base_ten(&self) -> Result<String, Malformed> {
        if self.hexadecimal_digits().is_none() {
            return Ok(self.0.clone());
        }
        let too_long = || Malformed::new(INVALID_NUMBER, "hexadecimal literal over 128 bits", "Write it in base ten.");
        self.whole().map(|value| value.to_string()).ok_or_else(too_long)
    }

    fn float(&self) -> Result<f64, Malformed> {
        Ok(self.in_base_ten()?.parse().expect("the lexer's numerals are a subset of Rust's"))
    }

    fn int(&self) -> Result<LiteralValue, Malformed> {
        let value = self.whole().and_then(|value| i64::try_from(value).ok()).filter(|value| *value <= MAX_INT);
        value.map(LiteralValue::Int).ok_or_else(|| {
            let hint =
                format!("An `int` is at most {MAX_INT}. Add the suffix `i64`, or `n` for an integer of any size.");
            Malformed::new(INVALID_NUMBER, "this number is too large for an `int`", hint)
        })
    }

    fn integer(&self) -> Result<LiteralValue, Malformed> {
        if self.0.contains(['.', '-']) {
            let hint = format!("For a decimal, write `{}m`.", self.0);
            return Err(Malformed::new(INVALID_NUMBER, "a literal with the suffix `n` must be a whole number", hint));
        }
        self.in_base_ten().map(|digits| LiteralValue::Integer(digits.into()))
    }

    fn sized(&self, name: &str, width: SizedInt, is_negated: bool) -> Result<LiteralValue, Malformed> {
        let (least, greatest) = width.range().into_inner();
        let limit = match self.hexadecimal_digits() {
            // Hexadecimal spells a bit pattern, so it may set the sign bit.
            Some(_) => greatest - least,
            None if is_negated => greatest.max(-least),
            None => greatest,
        };
        let value =
            self.whole().and_then(|value| u64::try_from(value).ok()).filter(|value| i128::from(*value) <= limit);
        value.map(|value| LiteralValue::SizedInteger(value, width)).ok_or_else(|| {
            let hint = format!("`{name}` holds the whole numbers from {least} to {greatest}.");
            Malformed::new(INVALID_NUMBER, format!("this number does not fit in `{name}`"), hint)
        })
    }
}
