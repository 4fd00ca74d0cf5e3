//! Reading and writing decimal numerals.

use std::fmt;

use num_bigint::BigUint;

use super::{Decimal, MAX_EXPONENT, Magnitude, Scaled, Tier};

/// Values below `1E-6` are written with an exponent.
const SMALLEST_PLAIN_EXPONENT: i64 = -6;

impl Decimal {
    /// Reads a numeral such as `-12.50`, `1e-3`, `inf` or `nan`, and keeps every digit (S4.6.1).
    pub fn parse(text: &str) -> Option<Decimal> {
        let negative = text.starts_with('-');
        let text = text.strip_prefix(['-', '+']).unwrap_or(text);
        let word = text.strip_prefix("decimal.").unwrap_or(text);
        if word.eq_ignore_ascii_case("inf") || word.eq_ignore_ascii_case("infinity") {
            return Some(Decimal::infinite(negative, Tier::Standard));
        }
        if word.eq_ignore_ascii_case("nan") {
            return Some(Decimal::nan(Tier::Standard));
        }

        let (mantissa, exponent) = text.split_once(['e', 'E']).unwrap_or((text, "0"));
        let (whole, fraction) = mantissa.split_once('.').unwrap_or((mantissa, ""));
        let digits = [whole, fraction].concat();
        let exponent = i64::from(exponent.parse::<i32>().ok()?) - fraction.len() as i64;
        if !digits.bytes().all(|byte| byte.is_ascii_digit()) || exponent.abs() > MAX_EXPONENT {
            return None;
        }
        let is_wide = digits.trim_start_matches('0').len() as i64 > Tier::Standard.precision();
        let tier = if is_wide { Tier::Wide } else { Tier::Standard };
        Some(Decimal::finite(negative, digits.parse::<BigUint>().ok()?, exponent, tier))
    }
}

impl fmt::Display for Decimal {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let sign = if self.negative { "-" } else { "" };
        let Scaled { coefficient, exponent } = match &self.magnitude {
            Magnitude::Finite(scaled) => scaled,
            Magnitude::Infinite => return write!(out, "{sign}decimal.inf"),
            Magnitude::Nan => return out.write_str("decimal.nan"),
        };
        let digits = coefficient.to_string();
        let before_point = digits.len() as i64 + exponent;
        if *exponent > 0 || before_point - 1 < SMALLEST_PLAIN_EXPONENT {
            let (first, rest) = digits.split_at(1);
            let point = if rest.is_empty() { "" } else { "." };
            write!(out, "{sign}{first}{point}{rest}E{:+}", before_point - 1)
        } else if *exponent == 0 {
            write!(out, "{sign}{digits}")
        } else if before_point > 0 {
            let (whole, fraction) = digits.split_at(before_point as usize);
            write!(out, "{sign}{whole}.{fraction}")
        } else {
            write!(out, "{sign}0.{}{digits}", "0".repeat(-before_point as usize))
        }
    }
}
