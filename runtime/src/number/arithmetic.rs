//! The binary arithmetic operators, on scalars and element by element (S4.4, S4.5, S10.2.1).

use std::ops::{Add, Mul, Sub};

use super::complex::{self, Complex};
use super::{Decimal, Number, NumberType, plain_float, to_complex, undefined_for, whole_float_as_int};
use crate::value::{Array, Elements, Kinds};
use crate::vector::broadcast::{self, Elementwise, combine};
use crate::{Item, builtins};

builtins! {
    /// `left + right`.
    op "add" = add(left, right)
        -> NUMBER | NULL | ARRAY | ERROR [NUMBER | NULL | ARRAY | ERROR], Promotes(ToWider);
    /// `left - right`.
    op "subtract" = subtract(left, right)
        -> NUMBER | NULL | ARRAY | ERROR [NUMBER | NULL | ARRAY | ERROR], Promotes(ToWider);
    /// `left * right`.
    op "multiply" = multiply(left, right)
        -> NUMBER | NULL | ARRAY | ERROR [NUMBER | NULL | ARRAY | ERROR], Promotes(ToWider);
    /// `left / right`.
    op "divide" = divide(left, right)
        -> FLOAT | SIZED | DECIMAL | COMPLEX | NULL | ARRAY | ERROR [NUMBER | NULL | ARRAY | ERROR], Promotes(ToFloat);
    /// `left div right`.
    op "int_divide" = int_divide(left, right)
        -> INT | FLOAT | DECIMAL | NULL | ARRAY | ERROR [INT | FLOAT | DECIMAL | NULL | ARRAY | ERROR], Promotes(ToWiderOrInt);
    /// `left % right`.
    op "remainder" = remainder(left, right)
        -> INT | FLOAT | DECIMAL | NULL | ARRAY | ERROR [INT | FLOAT | DECIMAL | NULL | ARRAY | ERROR], Promotes(ToWiderOrInt);
    /// `left ** right`.
    op "power" = power(left, right)
        -> FLOAT | DECIMAL | COMPLEX | ARRAY | ERROR [FLOAT | DECIMAL | COMPLEX | ARRAY | ERROR], Promotes(ToFloat);
    /// `base ** exponent`.
    fn "math.pow" = pow(base, exponent)
        -> FLOAT | DECIMAL | COMPLEX | ARRAY | ERROR [FLOAT | DECIMAL | COMPLEX | ARRAY | ERROR];
}

#[inline]
pub fn add(left: &Item, right: &Item) -> Item {
    Operator::Add.apply(left, right)
}

#[inline]
fn subtract(left: &Item, right: &Item) -> Item {
    Operator::Subtract.apply(left, right)
}

#[inline]
pub fn multiply(left: &Item, right: &Item) -> Item {
    Operator::Multiply.apply(left, right)
}

#[inline]
pub fn divide(left: &Item, right: &Item) -> Item {
    Operator::Divide.apply(left, right)
}

#[inline]
fn int_divide(left: &Item, right: &Item) -> Item {
    Operator::IntDivide.apply(left, right)
}

#[inline]
fn remainder(left: &Item, right: &Item) -> Item {
    Operator::Remainder.apply(left, right)
}

fn power(left: &Item, right: &Item) -> Item {
    apply_to_any(&Power, left, right)
}

fn pow(base: &Item, exponent: &Item) -> Item {
    power(base, exponent)
}

/// A scalar goes over a sequence only if it is a number.
fn apply_to_any(operation: &dyn Elementwise, left: &Item, right: &Item) -> Item {
    let operands = Kinds::NUMBER | Kinds::ARRAY | Kinds::RANGE;
    if operands.holds(left) && operands.holds(right) {
        broadcast::zip(operation, left, right)
    } else {
        operation.on_scalars(left, right)
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Operator {
    Add,
    Subtract,
    Multiply,
    Divide,
    IntDivide,
    Remainder,
}

impl Operator {
    #[inline(always)]
    fn apply(self, left: &Item, right: &Item) -> Item {
        self.on_plain(left, right).unwrap_or_else(|| apply_to_any(&self, left, right))
    }

    /// The result for ints and floats.
    #[inline(always)]
    fn on_plain(self, left: &Item, right: &Item) -> Option<Item> {
        if let (Some(left), Some(right)) = (left.as_int(), right.as_int()) {
            return Some(self.on_ints(left, right));
        }
        let result = self.on_floats(plain_float(left)?, plain_float(right)?);
        // `5 % inf` is the int 5: poison is an int too (S4.2.2).
        let stays_int = self.truncates() && left.as_int().is_some() && right.is_poison();
        Some(if stays_int { whole_float_as_int(result) } else { Item::float(result) })
    }

    #[inline(always)]
    fn on_ints(self, left: i64, right: i64) -> Item {
        match self {
            Operator::Add => Item::int(left + right),
            Operator::Subtract => Item::int(left - right),
            Operator::Multiply => Item::int(left.saturating_mul(right)),
            Operator::IntDivide if right != 0 => Item::int(left / right),
            Operator::Remainder if right != 0 => Item::int(left % right),
            // A zero divisor gives the poison that the float operation gives (S4.5.3).
            Operator::Divide | Operator::IntDivide | Operator::Remainder => {
                Item::float(self.on_floats(left as f64, right as f64))
            }
        }
    }

    #[inline(always)]
    fn on_floats(self, left: f64, right: f64) -> f64 {
        match self {
            Operator::Add => left + right,
            Operator::Subtract => left - right,
            Operator::Multiply => left * right,
            Operator::Divide => left / right,
            Operator::IntDivide => (left / right).trunc(),
            Operator::Remainder => left % right,
        }
    }

    fn on_decimals(self, left: &Decimal, right: &Decimal) -> Decimal {
        match self {
            Operator::Add => left.add(right),
            Operator::Subtract => left.subtract(right),
            Operator::Multiply => left.multiply(right),
            Operator::Divide => left.divide(right),
            Operator::IntDivide => left.int_divide(right),
            Operator::Remainder => left.remainder(right),
        }
    }

    /// `+`, `-` or `*`, for the types that have no division of their own.
    fn in_ring<T: Add<Output = R> + Sub<Output = R> + Mul<Output = R>, R>(self, left: T, right: T) -> Option<R> {
        match self {
            Operator::Add => Some(left + right),
            Operator::Subtract => Some(left - right),
            Operator::Multiply => Some(left * right),
            Operator::Divide | Operator::IntDivide | Operator::Remainder => None,
        }
    }

    fn on_complexes(self, left: Complex, right: Complex) -> Option<Complex> {
        if self == Operator::Divide { Some(complex::divide(left, right)) } else { self.in_ring(left, right) }
    }

    fn on_numbers(self, left: Number<'_>, right: Number<'_>) -> Option<Item> {
        let result_type = self.result_type(left.of_type, right.of_type);
        Some(match result_type {
            NumberType::Int => match (left.to_bounded(), right.to_bounded()) {
                (Some(left), Some(right)) => self.on_ints(left as i64, right as i64),
                _ => return None,
            },
            NumberType::Float | NumberType::F16 | NumberType::F32 => {
                result_type.fit_float(self.on_floats(left.to_float(), right.to_float()))
            }
            NumberType::Integer => Item::wrap(self.in_ring(&*left.to_whole()?, &*right.to_whole()?)?),
            NumberType::Decimal => Item::wrap(self.on_decimals(&left.to_decimal(), &right.to_decimal())),
            machine => {
                let wrapping = |number: Number<'_>| number.to_bounded().map(std::num::Wrapping);
                machine.fit_whole(self.in_ring(wrapping(left)?, wrapping(right)?)?.0)
            }
        })
    }

    /// S4.4.4, S4.5.2 and S4.5.3. A quotient of integers is a decimal, which has poison for a zero divisor.
    fn result_type(self, left: NumberType, right: NumberType) -> NumberType {
        match (self, left.meet(right)) {
            (Operator::Add | Operator::Subtract | Operator::Multiply, met) => met,
            (Operator::Divide, met @ (NumberType::F16 | NumberType::F32)) => met,
            (Operator::Divide | Operator::IntDivide | Operator::Remainder, _) => match left.meet_as_domains(right) {
                NumberType::Int if self == Operator::Divide => NumberType::Float,
                NumberType::Integer => NumberType::Decimal,
                met => met,
            },
        }
    }

    fn truncates(self) -> bool {
        matches!(self, Operator::IntDivide | Operator::Remainder)
    }
}

impl Elementwise for Operator {
    fn symbol(&self) -> &'static str {
        match self {
            Operator::Add => "+",
            Operator::Subtract => "-",
            Operator::Multiply => "*",
            Operator::Divide => "/",
            Operator::IntDivide => "div",
            Operator::Remainder => "%",
        }
    }

    fn on_scalars(&self, left: &Item, right: &Item) -> Item {
        let result = self.on_plain(left, right).or_else(|| match (Number::of(left), Number::of(right)) {
            (Some(left), Some(right)) => self.on_numbers(left, right),
            _ if left.is_error() || right.is_error() => None,
            // Absence flows through arithmetic (S7.1.1).
            _ if left.is_null() || right.is_null() => Some(Item::NULL),
            _ => self.on_complexes(to_complex(left)?, to_complex(right)?).map(Item::wrap),
        });
        result.unwrap_or_else(|| undefined_for(self.symbol(), left, right))
    }

    // Each arm is a loop of its own, so that it can be vectorized.
    fn on_lanes(&self, left: Elements<'_>, right: Elements<'_>) -> Option<Array> {
        if self.truncates() {
            return None;
        }
        match (self, left, right) {
            (Operator::Add, Elements::Ints(left), Elements::Ints(right)) => Some(combine(left, right, i64::add)),
            (Operator::Subtract, Elements::Ints(left), Elements::Ints(right)) => Some(combine(left, right, i64::sub)),
            (Operator::Multiply, Elements::Ints(left), Elements::Ints(right)) => {
                Some(combine(left, right, i64::saturating_mul))
            }
            _ => {
                let (left, right) = (broadcast::floats(left)?, broadcast::floats(right)?);
                match self {
                    Operator::Add => Some(combine(&left, &right, f64::add)),
                    Operator::Subtract => Some(combine(&left, &right, f64::sub)),
                    Operator::Multiply => Some(combine(&left, &right, f64::mul)),
                    Operator::Divide => Some(combine(&left, &right, |left, right| left / right)),
                    Operator::IntDivide | Operator::Remainder => None,
                }
            }
        }
    }
}

/// `**` stands apart: it works in floats or decimals whatever its operands, and does not absorb `null`.
struct Power;

impl Elementwise for Power {
    fn symbol(&self) -> &'static str {
        "**"
    }

    fn on_scalars(&self, left: &Item, right: &Item) -> Item {
        let is_exact =
            |number: Number<'_>| matches!(number.of_type.domain(), NumberType::Integer | NumberType::Decimal);
        match (Number::of(left), Number::of(right)) {
            (Some(base), Some(exponent)) if is_exact(base) || is_exact(exponent) => {
                Item::wrap(base.to_decimal().power(&exponent.to_decimal()))
            }
            (Some(base), Some(exponent)) => Item::float(base.to_float().powf(exponent.to_float())),
            _ => match (to_complex(left), to_complex(right)) {
                (Some(base), Some(exponent)) => Item::wrap(base.powc(exponent)),
                _ => undefined_for(self.symbol(), left, right),
            },
        }
    }

    fn on_lanes(&self, left: Elements<'_>, right: Elements<'_>) -> Option<Array> {
        Some(combine(&broadcast::floats(left)?, &broadcast::floats(right)?, f64::powf))
    }
}
