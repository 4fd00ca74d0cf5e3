//! Decimal floating point that keeps its written scale: `2.50m` is 250 hundredths (S4.6).
//!
//! Results and their text follow the General Decimal Arithmetic specification.

mod arithmetic;
mod power;
mod text;

use std::cmp::Ordering;

use num_bigint::{BigInt, BigUint, Sign};
use num_integer::Integer;
use num_traits::{One, Zero};

/// The largest power of ten that a decimal may carry. It bounds the work of aligning two operands.
const MAX_EXPONENT: i64 = 999_999;

/// A decimal number, infinite and not-a-number values included.
#[derive(Clone, Debug)]
pub struct Decimal {
    negative: bool,
    magnitude: Magnitude,
    tier: Tier,
}

#[derive(Clone, Debug)]
enum Magnitude {
    Finite(Scaled),
    Infinite,
    Nan,
}

/// `coefficient * 10^exponent`.
#[derive(Clone, Debug)]
struct Scaled {
    coefficient: BigUint,
    exponent: i64,
}

/// The rounding context travels with each value, never in a global (S4.6.2). The wider operand decides.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
enum Tier {
    /// 34 digits, ties away from zero.
    Standard,
    /// 200 digits, ties to even; whole numbers are exact at any size.
    Wide,
}

/// Which neighbour a value between two takes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Rounding {
    Floor,
    Ceiling,
    TowardZero,
    /// The nearest, with ties settled by the value's own context.
    Nearest,
}

impl Decimal {
    /// An `int` or a small sized integer.
    pub fn from_int(value: i128) -> Decimal {
        Decimal::finite(value < 0, value.unsigned_abs().into(), 0, Tier::Standard)
    }

    /// An `integer`, which brings the wide context along.
    pub fn from_integer(value: &BigInt) -> Decimal {
        Decimal::finite(value.sign() == Sign::Minus, value.magnitude().clone(), 0, Tier::Wide)
    }

    /// A float denotes its shortest round-trip decimal (S4.7.1).
    pub fn from_float(value: f64) -> Decimal {
        let mut text = String::new();
        crate::print::write_float(&mut text, value);
        Decimal::parse(&text).expect("every printed float is a decimal numeral")
    }

    /// The nearest float.
    pub fn to_float(&self) -> f64 {
        let magnitude = match &self.magnitude {
            Magnitude::Finite(Scaled { coefficient, exponent }) => {
                format!("{coefficient}e{exponent}").parse().expect("digits and an exponent are a float numeral")
            }
            Magnitude::Infinite => f64::INFINITY,
            Magnitude::Nan => f64::NAN,
        };
        if self.negative { -magnitude } else { magnitude }
    }

    /// The value, if it is finite and has no fraction.
    pub fn to_whole(&self) -> Option<BigInt> {
        let Magnitude::Finite(scaled) = &self.magnitude else { return None };
        let magnitude = if scaled.exponent >= 0 {
            scaled.at_exponent(0)
        } else {
            let (whole, fraction) = scaled.coefficient.div_rem(&power_of_ten(-scaled.exponent));
            fraction.is_zero().then_some(whole)?
        };
        Some(BigInt::from_biguint(if self.negative { Sign::Minus } else { Sign::Plus }, magnitude))
    }

    pub fn is_nan(&self) -> bool {
        matches!(self.magnitude, Magnitude::Nan)
    }

    fn is_zero(&self) -> bool {
        matches!(&self.magnitude, Magnitude::Finite(scaled) if scaled.coefficient.is_zero())
    }

    /// Compares by mathematical value. A nan is unordered.
    pub fn compare(&self, other: &Decimal) -> Option<Ordering> {
        let by_magnitude = match (&self.magnitude, &other.magnitude) {
            (Magnitude::Nan, _) | (_, Magnitude::Nan) => return None,
            (Magnitude::Infinite, Magnitude::Infinite) => Ordering::Equal,
            (Magnitude::Infinite, Magnitude::Finite(_)) => Ordering::Greater,
            (Magnitude::Finite(_), Magnitude::Infinite) => Ordering::Less,
            (Magnitude::Finite(left), Magnitude::Finite(right)) => {
                let (left, right, _) = left.aligned_with(right);
                left.cmp(&right)
            }
        };
        let below_zero = |value: &Decimal| value.negative && !value.is_zero();
        Some(match (below_zero(self), below_zero(other)) {
            (false, false) => by_magnitude,
            (true, true) => by_magnitude.reverse(),
            (true, false) => Ordering::Less,
            (false, true) => Ordering::Greater,
        })
    }

    pub fn negate(&self) -> Decimal {
        Decimal { negative: !self.negative && !self.is_zero(), ..self.clone() }
    }

    pub fn abs(&self) -> Decimal {
        Decimal { negative: false, ..self.clone() }
    }

    /// The neighbouring whole number.
    pub fn round_to_whole(&self, rounding: Rounding) -> Decimal {
        match &self.magnitude {
            Magnitude::Finite(scaled) if scaled.exponent < 0 => {
                let whole = self.drop_digits(&scaled.coefficient, -scaled.exponent, rounding);
                Decimal::finite(self.negative, whole, 0, self.tier)
            }
            Magnitude::Finite(_) | Magnitude::Infinite | Magnitude::Nan => self.clone(),
        }
    }

    fn finite(negative: bool, coefficient: BigUint, exponent: i64, tier: Tier) -> Decimal {
        Decimal { negative, magnitude: Magnitude::Finite(Scaled { coefficient, exponent }), tier }
    }

    fn infinite(negative: bool, tier: Tier) -> Decimal {
        Decimal { negative, magnitude: Magnitude::Infinite, tier }
    }

    fn nan(tier: Tier) -> Decimal {
        Decimal { negative: false, magnitude: Magnitude::Nan, tier }
    }

    /// Fits an exact result into its context.
    fn fitted(self) -> Decimal {
        match &self.magnitude {
            Magnitude::Finite(scaled) if self.tier == Tier::Wide && scaled.exponent == 0 => self,
            Magnitude::Finite(_) | Magnitude::Infinite | Magnitude::Nan => self.rounded(),
        }
    }

    /// Rounds to the context's digits and range.
    fn rounded(self) -> Decimal {
        let Magnitude::Finite(scaled) = &self.magnitude else { return self };
        let precision = self.tier.precision();
        // Three bits never hold more than one digit, which spares most results the exact count.
        let surely_fits = scaled.coefficient.bits() <= 3 * precision as u64;
        let excess = if surely_fits { 0 } else { digit_count(&scaled.coefficient) - precision };
        let excess = excess.max(-MAX_EXPONENT - scaled.exponent);
        if scaled.exponent + excess.max(0) > MAX_EXPONENT {
            return match self.is_zero() {
                true => Decimal::finite(self.negative, BigUint::zero(), MAX_EXPONENT, self.tier),
                false => Decimal::infinite(self.negative, self.tier),
            };
        }
        if excess <= 0 {
            return self;
        }
        let kept = self.drop_digits(&scaled.coefficient, excess, Rounding::Nearest);
        // A carry out of the top digit needs a second, exact, step.
        Decimal::finite(self.negative, kept, scaled.exponent + excess, self.tier).rounded()
    }

    fn drop_digits(&self, coefficient: &BigUint, count: i64, rounding: Rounding) -> BigUint {
        // Dropping more than all digits and a leading zero changes nothing further.
        let unit = power_of_ten(count.min(coefficient.bits() as i64 + 1));
        let (kept, dropped) = coefficient.div_rem(&unit);
        let away_from_zero = !dropped.is_zero()
            && match rounding {
                Rounding::Floor => self.negative,
                Rounding::Ceiling => !self.negative,
                Rounding::TowardZero => false,
                Rounding::Nearest => match (dropped << 1u8).cmp(&unit) {
                    Ordering::Less => false,
                    Ordering::Equal => self.tier == Tier::Standard || kept.is_odd(),
                    Ordering::Greater => true,
                },
            };
        if away_from_zero { kept + 1u8 } else { kept }
    }
}

impl Tier {
    fn precision(self) -> i64 {
        match self {
            Tier::Standard => 34,
            Tier::Wide => 200,
        }
    }
}

impl Scaled {
    /// The coefficient that denotes the same value at an exponent no higher than the present one.
    fn at_exponent(&self, exponent: i64) -> BigUint {
        match self.exponent - exponent {
            0 => self.coefficient.clone(),
            shift => &self.coefficient * power_of_ten(shift),
        }
    }

    /// Both coefficients at the lower of the two exponents, and that exponent.
    fn aligned_with(&self, other: &Scaled) -> (BigUint, BigUint, i64) {
        let exponent = self.exponent.min(other.exponent);
        (self.at_exponent(exponent), other.at_exponent(exponent), exponent)
    }
}

fn power_of_ten(exponent: i64) -> BigUint {
    let exponent = u32::try_from(exponent).expect("MAX_EXPONENT bounds every shift");
    match 10u128.checked_pow(exponent) {
        Some(power) => power.into(),
        None => BigUint::from(10u8).pow(exponent),
    }
}

fn digit_count(value: &BigUint) -> i64 {
    if value <= &BigUint::one() {
        return 1;
    }
    let at_least = ((value.bits() - 1) as f64 * std::f64::consts::LOG10_2) as i64 + 1;
    at_least + i64::from(value >= &power_of_ten(at_least))
}
