//! Decimal powers: exact where the result is small enough to write out, else through logarithms.

use std::cmp::Ordering;

use num_bigint::{BigInt, BigUint};
use num_integer::Integer;
use num_traits::{ToPrimitive, Zero};

use super::{Decimal, MAX_EXPONENT, Magnitude, Scaled, Tier, digit_count, power_of_ten};

/// The largest power, in bits, that is multiplied out exactly: about a million digits.
const MAX_EXACT_BITS: u64 = 3_400_000;

/// Digits carried beyond the context's, which absorb the error of the series and of a large exponent.
const GUARD_DIGITS: i64 = 40;

impl Decimal {
    pub fn power(&self, exponent: &Decimal) -> Decimal {
        let tier = self.tier.max(exponent.tier);
        let whole = exponent.to_whole();
        if self.is_nan() || exponent.is_nan() || (self.negative && !self.is_zero() && whole.is_none()) {
            return Decimal::nan(tier);
        }
        let negative = self.negative && whole.as_ref().is_some_and(BigInt::is_odd);
        let one = Decimal { tier, ..Decimal::from_int(1) };
        if exponent.is_zero() {
            return one;
        }
        match (&self.magnitude, &exponent.magnitude) {
            (Magnitude::Finite(base), Magnitude::Finite(power)) if !self.is_zero() => {
                let Some(count) = whole.and_then(|whole| exact_count(base, &whole)) else {
                    return approximate_power(negative, base, power, exponent.negative, tier);
                };
                let product =
                    Decimal::finite(negative, base.coefficient.pow(count), base.exponent * i64::from(count), tier);
                if exponent.negative { one.divide(&product) } else { product.fitted() }
            }
            _ => match self.abs().compare(&one) {
                Some(Ordering::Equal) | None => one,
                Some(side) if side.is_gt() != exponent.negative => Decimal::infinite(negative, tier),
                Some(_) => Decimal::finite(negative, BigUint::zero(), 0, tier),
            },
        }
    }
}

fn exact_count(base: &Scaled, exponent: &BigInt) -> Option<u32> {
    exponent.magnitude().to_u32().filter(|&count| u64::from(count) * base.coefficient.bits() <= MAX_EXACT_BITS)
}

/// `base ** power` as `exp(power * ln(base))`.
fn approximate_power(negative: bool, base: &Scaled, power: &Scaled, inverse: bool, tier: Tier) -> Decimal {
    let places = tier.precision() + GUARD_DIGITS;
    let fixed = FixedPoint { one: power_of_ten(places).into() };
    let ln_ten = fixed.ln(&fixed.one * 10);

    let fraction_digits = digit_count(&base.coefficient) - 1;
    let mantissa = shift_digits(base.coefficient.clone().into(), places - fraction_digits);
    let ln_base = fixed.ln(mantissa) + &ln_ten * (base.exponent + fraction_digits);
    let product = shift_digits(ln_base * BigInt::from(power.coefficient.clone()), power.exponent);

    let (tens, rest) = (if inverse { -product } else { product }).div_mod_floor(&ln_ten);
    let out_of_range = BigInt::from(2 * MAX_EXPONENT);
    let tens = tens.clamp(-&out_of_range, out_of_range).to_i64().expect("it was just clamped");
    Decimal::finite(negative, fixed.exp(&rest).into_parts().1, tens - places, tier).rounded()
}

fn shift_digits(value: BigInt, places: i64) -> BigInt {
    let unit = BigInt::from(power_of_ten(places.abs()));
    if places >= 0 { value * unit } else { value / unit }
}

/// Arithmetic on integers that count fractions of `one`.
struct FixedPoint {
    one: BigInt,
}

impl FixedPoint {
    /// The natural logarithm of a value from 1 to 10.
    fn ln(&self, mut value: BigInt) -> BigInt {
        // Square roots bring the value near 1, where the series for 2 * atanh converges fast.
        const ROOTS: u32 = 8;
        for _ in 0..ROOTS {
            value = (value * &self.one).sqrt();
        }
        let mut term = (&value - &self.one) * &self.one / (&value + &self.one);
        let square = &term * &term / &self.one;
        let mut sum = BigInt::zero();
        let mut divisor = 1u32;
        while !term.is_zero() {
            sum += &term / divisor;
            term = term * &square / &self.one;
            divisor += 2;
        }
        sum << (ROOTS + 1)
    }

    /// The exponential of a value from 0 to ln 10.
    fn exp(&self, value: &BigInt) -> BigInt {
        let mut term = self.one.clone();
        let mut sum = BigInt::zero();
        let mut index = 1u32;
        while !term.is_zero() {
            sum += &term;
            term = term * value / &self.one / index;
            index += 1;
        }
        sum
    }
}
