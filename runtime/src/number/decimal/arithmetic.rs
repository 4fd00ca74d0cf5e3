//! The four operations, truncating division and remainder. All are total (S4.5.3).

use num_bigint::BigUint;
use num_integer::Integer;
use num_traits::Zero;

use super::Magnitude::{Finite, Infinite, Nan};
use super::{Decimal, Scaled, Tier, digit_count, power_of_ten};

impl Decimal {
    pub fn add(&self, other: &Decimal) -> Decimal {
        self.add_signed(other, other.negative)
    }

    pub fn subtract(&self, other: &Decimal) -> Decimal {
        self.add_signed(other, !other.negative)
    }

    fn add_signed(&self, other: &Decimal, other_negative: bool) -> Decimal {
        let tier = self.tier.max(other.tier);
        let same_sign = self.negative == other_negative;
        match (&self.magnitude, &other.magnitude) {
            (Nan, _) | (_, Nan) => Decimal::nan(tier),
            (Infinite, Infinite) if !same_sign => Decimal::nan(tier),
            (Infinite, _) => Decimal::infinite(self.negative, tier),
            (_, Infinite) => Decimal::infinite(other_negative, tier),
            (Finite(left), Finite(right)) => {
                let (left, right, exponent) = left.aligned_with(right);
                let (negative, sum) = if same_sign {
                    (self.negative, left + right)
                } else if left >= right {
                    (self.negative && left != right, left - right)
                } else {
                    (other_negative, right - left)
                };
                Decimal::finite(negative, sum, exponent, tier).fitted()
            }
        }
    }

    pub fn multiply(&self, other: &Decimal) -> Decimal {
        let (negative, tier) = self.product_sign_and_tier(other);
        match (&self.magnitude, &other.magnitude) {
            (Nan, _) | (_, Nan) => Decimal::nan(tier),
            (Finite(left), Finite(right)) => {
                let product = &left.coefficient * &right.coefficient;
                Decimal::finite(negative, product, left.exponent + right.exponent, tier).fitted()
            }
            (Infinite, _) | (_, Infinite) if self.is_zero() || other.is_zero() => Decimal::nan(tier),
            (Infinite, _) | (_, Infinite) => Decimal::infinite(negative, tier),
        }
    }

    pub fn divide(&self, other: &Decimal) -> Decimal {
        self.quotient(other, |negative, dividend, divisor, tier| {
            let preferred_exponent = dividend.exponent - divisor.exponent;
            let headroom = digit_count(&dividend.coefficient) - digit_count(&divisor.coefficient);
            let shift = (tier.precision() + 1 - headroom).max(0);
            let (quotient, rest) = (&dividend.coefficient * power_of_ten(shift)).div_rem(&divisor.coefficient);
            if rest.is_zero() {
                let (quotient, zeros) = strip_zeros(quotient, shift);
                Decimal::finite(negative, quotient, preferred_exponent - shift + zeros, tier).fitted()
            } else {
                // A last digit of 1 stands for the remainder, so that it is never taken for a tie.
                Decimal::finite(negative, quotient * 10u8 + 1u8, preferred_exponent - shift - 1, tier).rounded()
            }
        })
    }

    /// Division truncated toward zero (S4.5.4).
    pub fn int_divide(&self, other: &Decimal) -> Decimal {
        self.quotient(other, |negative, dividend, divisor, tier| {
            let (dividend, divisor, _) = dividend.aligned_with(divisor);
            Decimal::finite(negative, dividend / divisor, 0, tier).fitted()
        })
    }

    /// The remainder, with the dividend's sign (S4.5.4).
    pub fn remainder(&self, other: &Decimal) -> Decimal {
        let tier = self.tier.max(other.tier);
        match (&self.magnitude, &other.magnitude) {
            (Finite(_), Infinite) => Decimal { tier, ..self.clone() },
            (Finite(dividend), Finite(divisor)) if !other.is_zero() => {
                let (dividend, divisor, exponent) = dividend.aligned_with(divisor);
                Decimal::finite(self.negative, dividend % divisor, exponent, tier).fitted()
            }
            (Finite(_) | Infinite | Nan, _) => Decimal::nan(tier),
        }
    }

    /// Settles the cases that involve zero divisors and poison, and leaves the others to `divide`.
    fn quotient(&self, other: &Decimal, divide: impl FnOnce(bool, &Scaled, &Scaled, Tier) -> Decimal) -> Decimal {
        let (negative, tier) = self.product_sign_and_tier(other);
        match (&self.magnitude, &other.magnitude) {
            (Nan, _) | (_, Nan) | (Infinite, Infinite) => Decimal::nan(tier),
            (Infinite, Finite(_)) => Decimal::infinite(negative, tier),
            (Finite(_), Infinite) => Decimal::finite(negative, BigUint::zero(), 0, tier),
            (Finite(dividend), Finite(divisor)) => match (self.is_zero(), other.is_zero()) {
                (true, true) => Decimal::nan(tier),
                (false, true) => Decimal::infinite(negative, tier),
                (_, false) => divide(negative, dividend, divisor, tier),
            },
        }
    }

    fn product_sign_and_tier(&self, other: &Decimal) -> (bool, Tier) {
        (self.negative != other.negative, self.tier.max(other.tier))
    }
}

/// Removes up to `limit` trailing zeros, and says how many went.
fn strip_zeros(mut value: BigUint, limit: i64) -> (BigUint, i64) {
    let mut stripped = 0;
    for step in [16, 4, 1] {
        let unit = 10u64.pow(step as u32);
        while stripped + step <= limit && (&value % unit).is_zero() {
            value /= unit;
            stripped += step;
        }
    }
    (value, stripped)
}
