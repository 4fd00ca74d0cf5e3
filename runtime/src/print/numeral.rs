//! The text of ints and floats.

use std::fmt::Write;

/// The significant digits that `string()`, `++` and `print()` keep of a float.
const BRIEF_DIGITS: i32 = 6;

/// Writes a whole number, never with an exponent (S4.8.2).
#[inline]
pub fn write_int(out: &mut String, value: i64) {
    out.push_str(itoa::Buffer::new().format(value));
}

/// Writes the shortest numeral that reads back as the same float (S4.8.1).
pub fn write_float(out: &mut String, value: f64) {
    if value.is_finite() {
        out.push_str(ryu_js::Buffer::new().format_finite(value));
    } else if value.is_nan() {
        out.push_str("nan");
    } else {
        out.push_str(if value < 0.0 { "-inf" } else { "inf" });
    }
}

/// Writes a float to six significant digits, as C's `%g` does.
pub fn write_brief_float(out: &mut String, value: f64) {
    if !value.is_finite() {
        return write_float(out, value);
    }
    if value.is_sign_negative() {
        out.push('-');
    }
    let value = value.abs();
    if value < 1e6 && value == f64::from(value as i32) {
        return write_int(out, value as i64);
    }
    let (digits, exponent) = leading_digits(value);
    let mut buffer = itoa::Buffer::new();
    let digits = buffer.format(digits);
    if !(-4..BRIEF_DIGITS).contains(&exponent) {
        write_with_point(out, digits, 1);
        write!(out, "e{exponent:+03}").expect("a String accepts every write");
    } else if exponent >= 0 {
        write_with_point(out, digits, exponent as usize + 1);
    } else {
        out.push_str(&"0.000"[..(1 - exponent) as usize]);
        out.push_str(digits.trim_end_matches('0'));
    }
}

/// Whether a float has a fraction and is exactly a numeral of at most 15 digits, as 0.25 is and 0.1 is not.
pub(super) fn is_short_fraction(value: f64) -> bool {
    exact_numeral(value.abs()).is_some_and(|(_, places)| places > 0)
}

/// The digits of the numeral that a positive float is exactly, and how many follow the point, if there are at most 15.
fn exact_numeral(value: f64) -> Option<(u64, u32)> {
    const LIMIT: u64 = 10_u64.pow(f64::DIGITS);
    // Each binary place after the point takes one decimal place.
    let fraction = (value - (value as u64) as f64) * f64::from(1 << f64::DIGITS);
    let places = f64::DIGITS.saturating_sub((fraction as u32).trailing_zeros());
    let digits = (value * 10_u64.pow(places) as f64) as u64;
    (fraction == f64::from(fraction as u32) && digits < LIMIT).then_some((digits, places))
}

fn write_with_point(out: &mut String, digits: &str, before_point: usize) {
    let (whole, fraction) = digits.split_at(before_point);
    let fraction = fraction.trim_end_matches('0');
    out.push_str(whole);
    if !fraction.is_empty() {
        out.push('.');
        out.push_str(fraction);
    }
}

/// The first six digits of a positive float, correctly rounded, and the power of ten of the first.
fn leading_digits(value: f64) -> (u32, i32) {
    // Scaling by an exact power of ten errs by half an ulp, which matters only right beside a tie.
    const SCALES: [f64; 11] = [1e0, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10];
    if let Some(shift) = SCALES.iter().position(|scale| value * scale >= 1e5) {
        let scaled = value * SCALES[shift];
        let whole = scaled as u32;
        let past_tie = scaled - f64::from(whole) - 0.5;
        if whole < 999_999 && past_tie.abs() > 1e-6 {
            return (whole + u32::from(past_tie > 0.0), BRIEF_DIGITS - 1 - shift as i32);
        }
    }
    if let Some((digits, places)) = exact_numeral(value).filter(|&(digits, _)| digits >= 1_000_000) {
        let dropped = digits.ilog10() + 1 - BRIEF_DIGITS as u32;
        let unit = 10_u64.pow(dropped);
        // A tie goes to the even neighbour.
        let rounded = (digits + unit / 2 - 1 + digits / unit % 2) / unit;
        if rounded <= 999_999 {
            return (rounded as u32, digits.ilog10() as i32 - places as i32);
        }
    }
    let exact = format!("{value:.5e}").replace('.', "");
    let (digits, exponent) = exact.split_once('e').expect("scientific notation has an exponent");
    (digits.parse().expect("six digits fit"), exponent.parse().expect("an exponent fits"))
}

#[cfg(test)]
mod tests {
    use super::{leading_digits, write_brief_float};

    #[test]
    fn exact_fractions_round_as_the_standard_library_does() {
        for (whole, places) in (0..4000_u64).flat_map(|step| (0..18).map(move |places| (1 + step * step * 77, places)))
        {
            let value = whole as f64 / f64::from(1 << places);
            let (digits, exponent) = leading_digits(value);
            assert_eq!(format!("{digits}e{exponent}"), format!("{value:.5e}").replace('.', ""));
        }
    }

    #[test]
    fn brief_floats_round_as_printf_does() {
        let cases = [
            (0.1 + 0.2, "0.3"),
            (-0.0, "-0"),
            (1234.5678, "1234.57"),
            (100000.5, "100000"),
            (100001.5, "100002"),
            (999999.5, "1e+06"),
            (1234565.0, "1.23456e+06"),
            (0.0001, "0.0001"),
            (0.00001234, "1.234e-05"),
            (5e-324, "4.94066e-324"),
        ];
        for (value, expected) in cases {
            let mut text = String::new();
            write_brief_float(&mut text, value);
            assert_eq!(text, expected);
        }
    }
}
