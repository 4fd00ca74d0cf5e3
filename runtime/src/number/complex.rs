//! Complex numbers: a pair of floats.

use std::cmp::Ordering;

use super::to_complex;
use crate::errors::wrong_argument;
use crate::value::{Kind, Payload};
use crate::{Item, builtins, print};

pub(crate) type Complex = num_complex::Complex64;

builtins! {
    /// The complex number with that real part.
    fn "complex" = complex_of_real(real) -> COMPLEX | ERROR;
    /// The complex number with those real and imaginary parts.
    fn "complex" = complex_of_parts(real, imag) -> COMPLEX | ERROR;
    /// The real part of a complex number.
    fn "real" = real(number) -> FLOAT | ERROR;
    /// The imaginary part of a complex number.
    fn "imag" = imag(number) -> FLOAT | ERROR;
    /// The complex conjugate.
    fn "conj" = conj(number) -> COMPLEX | ERROR;
}

fn complex_of_real(real: &Item) -> Result<Item, Item> {
    to_complex(real).map(Item::wrap).ok_or_else(|| wrong_argument("complex", "an int or a float", real))
}

fn complex_of_parts(real: &Item, imag: &Item) -> Result<Item, Item> {
    let part = |item: &Item| {
        let number = to_complex(item).filter(|_| item.kind() != Kind::Complex);
        number.map(|number| number.re).ok_or_else(|| wrong_argument("complex", "an int or a float", item))
    };
    Ok(Item::wrap(Complex::new(part(real)?, part(imag)?)))
}

fn real(number: &Item) -> Result<f64, Item> {
    Ok(argument("real", number)?.re)
}

fn imag(number: &Item) -> Result<f64, Item> {
    Ok(argument("imag", number)?.im)
}

fn conj(number: &Item) -> Result<Item, Item> {
    Ok(Item::wrap(argument("conj", number)?.conj()))
}

fn argument<'a>(builtin: &str, number: &'a Item) -> Result<&'a Complex, Item> {
    number.payload().ok_or_else(|| wrong_argument(builtin, "a complex number", number))
}

/// Smith's method, which does not overflow on the square of the divisor.
pub(super) fn divide(dividend: Complex, divisor: Complex) -> Complex {
    if divisor.re.abs() >= divisor.im.abs() {
        let ratio = divisor.im / divisor.re;
        dividend * Complex::new(1.0, -ratio) / (divisor.re + divisor.im * ratio)
    } else {
        let ratio = divisor.re / divisor.im;
        dividend * Complex::new(ratio, -1.0) / (divisor.im + divisor.re * ratio)
    }
}

/// The principal root, by the half-angle formulas: they are exact on perfect squares, and the polar form is not.
pub(super) fn sqrt(number: Complex) -> Complex {
    let radius = number.norm();
    Complex::new(((radius + number.re) * 0.5).sqrt(), ((radius - number.re) * 0.5).sqrt().copysign(number.im))
}

pub(super) fn tan(number: Complex) -> Complex {
    divide(number.sin(), number.cos())
}

impl Payload for Complex {
    fn kind(&self) -> Kind {
        Kind::Complex
    }

    fn print(&self, out: &mut String) {
        print::write_float(out, self.re);
        out.push(if self.im.is_sign_negative() && !self.im.is_nan() { '-' } else { '+' });
        print::write_float(out, self.im.abs());
        out.push('j');
    }

    fn order(&self, other: &dyn Payload) -> Ordering {
        let other = other.downcast::<Complex>().map(|other| (other.re, other.im));
        other.and_then(|other| (self.re, self.im).partial_cmp(&other)).unwrap_or(Ordering::Equal)
    }

    fn digest(&self) -> u64 {
        // Adding zero makes one value of the two zeros.
        (self.re + 0.0).to_bits() ^ (self.im + 0.0).to_bits().rotate_left(32)
    }
}
