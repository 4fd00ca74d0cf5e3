//! The `math` functions of floats. Each takes any real number, or an array of them, and gives floats.

use super::complex::{self, Complex};
use super::{exact_int, to_float};
use crate::errors::wrong_argument;
use crate::value::{Array, codes};
use crate::vector::broadcast;
use crate::{Item, builtins};

builtins! {
    /// The square root.
    fn "math.sqrt" = sqrt(value) -> FLOAT | COMPLEX | ARRAY | ERROR [FLOAT | COMPLEX | ARRAY];
    /// The cube root.
    fn "math.cbrt" = cbrt(value) -> FLOAT | ARRAY | ERROR [FLOAT | ARRAY];
    /// `e ** value`.
    fn "math.exp" = exp(value) -> FLOAT | COMPLEX | ARRAY | ERROR [FLOAT | COMPLEX | ARRAY];
    /// `2 ** value`.
    fn "math.exp2" = exp2(value) -> FLOAT | ARRAY | ERROR [FLOAT | ARRAY];
    /// `exp(value) - 1`, accurate near zero.
    fn "math.expm1" = expm1(value) -> FLOAT | ARRAY | ERROR [FLOAT | ARRAY];
    /// The natural logarithm.
    fn "math.log" = log(value) -> FLOAT | COMPLEX | ARRAY | ERROR [FLOAT | COMPLEX | ARRAY];
    /// The logarithm to base 2.
    fn "math.log2" = log2(value) -> FLOAT | ARRAY | ERROR [FLOAT | ARRAY];
    /// The logarithm to base 10.
    fn "math.log10" = log10(value) -> FLOAT | ARRAY | ERROR [FLOAT | ARRAY];
    /// `log(1 + value)`, accurate near zero.
    fn "math.log1p" = log1p(value) -> FLOAT | ARRAY | ERROR [FLOAT | ARRAY];
    /// The sine of an angle in radians.
    fn "math.sin" = sin(value) -> FLOAT | COMPLEX | ARRAY | ERROR [FLOAT | COMPLEX | ARRAY];
    /// The cosine of an angle in radians.
    fn "math.cos" = cos(value) -> FLOAT | COMPLEX | ARRAY | ERROR [FLOAT | COMPLEX | ARRAY];
    /// The tangent of an angle in radians.
    fn "math.tan" = tan(value) -> FLOAT | COMPLEX | ARRAY | ERROR [FLOAT | COMPLEX | ARRAY];
    /// The inverse sine, in radians.
    fn "math.asin" = asin(value) -> FLOAT | ARRAY | ERROR [FLOAT | ARRAY];
    /// The inverse cosine, in radians.
    fn "math.acos" = acos(value) -> FLOAT | ARRAY | ERROR [FLOAT | ARRAY];
    /// The inverse tangent, in radians.
    fn "math.atan" = atan(value) -> FLOAT | ARRAY | ERROR [FLOAT | ARRAY];
    /// The hyperbolic sine.
    fn "math.sinh" = sinh(value) -> FLOAT | ARRAY | ERROR [FLOAT | ARRAY];
    /// The hyperbolic cosine.
    fn "math.cosh" = cosh(value) -> FLOAT | ARRAY | ERROR [FLOAT | ARRAY];
    /// The hyperbolic tangent.
    fn "math.tanh" = tanh(value) -> FLOAT | ARRAY | ERROR [FLOAT | ARRAY];
    /// The inverse hyperbolic sine.
    fn "math.asinh" = asinh(value) -> FLOAT | ARRAY | ERROR [FLOAT | ARRAY];
    /// The inverse hyperbolic cosine.
    fn "math.acosh" = acosh(value) -> FLOAT | ARRAY | ERROR [FLOAT | ARRAY];
    /// The inverse hyperbolic tangent.
    fn "math.atanh" = atanh(value) -> FLOAT | ARRAY | ERROR [FLOAT | ARRAY];
    /// The angle of the point `(x, y)`, in radians.
    fn "math.atan2" = atan2(y, x) -> FLOAT | ERROR;
    /// The distance of the point `(x, y)` from the origin.
    fn "math.hypot" = hypot(x, y) -> FLOAT | ERROR;
    /// The number, or each element, moved into the range from `low` to `high`.
    fn "clip" = clip(value, low, high) -> FLOAT | ARRAY | ERROR [FLOAT | ARRAY];
    /// A float from 0 to below 1, and the seed for the next call. The generator is SplitMix64.
    fn "math.random" = random(seed) -> ARRAY | ERROR [FLOAT | INT64];
}

/// The C library's versions. Rust's own are formulas that differ in the last digit from what native code calls.
mod libm {
    // SAFETY: these are the C standard's signatures, and the functions are total.
    unsafe extern "C" {
        pub safe fn asinh(value: f64) -> f64;
        pub safe fn acosh(value: f64) -> f64;
        pub safe fn atanh(value: f64) -> f64;
        pub safe fn cbrt(value: f64) -> f64;
    }
}

macro_rules! float_functions {
    ($($name:ident = $on_float:expr $(, $on_complex:expr)?;)*) => {$(
        fn $name(value: &Item) -> Result<Item, Item> {
            let on_complex: &[fn(Complex) -> Complex] = &[$($on_complex)?];
            each_float(concat!("math.", stringify!($name)), value, |float| $on_float(float), on_complex.first())
        }
    )*};
}

float_functions! {
    sqrt = f64::sqrt, complex::sqrt;
    cbrt = libm::cbrt;
    exp = f64::exp, Complex::exp;
    exp2 = f64::exp2;
    expm1 = f64::exp_m1;
    log = f64::ln, Complex::ln;
    log2 = f64::log2;
    log10 = f64::log10;
    log1p = f64::ln_1p;
    sin = f64::sin, Complex::sin;
    cos = f64::cos, Complex::cos;
    tan = f64::tan, complex::tan;
    asin = f64::asin;
    acos = f64::acos;
    atan = f64::atan;
    sinh = f64::sinh;
    cosh = f64::cosh;
    tanh = f64::tanh;
    asinh = libm::asinh;
    acosh = libm::acosh;
    atanh = libm::atanh;
}

fn atan2(y: &Item, x: &Item) -> Result<f64, Item> {
    Ok(real("math.atan2", y)?.atan2(real("math.atan2", x)?))
}

fn hypot(x: &Item, y: &Item) -> Result<f64, Item> {
    Ok(real("math.hypot", x)?.hypot(real("math.hypot", y)?))
}

fn clip(value: &Item, low: &Item, high: &Item) -> Result<Item, Item> {
    let (low, high) = (real("clip", low)?, real("clip", high)?);
    if low <= high {
        each_float("clip", value, |float| float.clamp(low, high), None)
    } else {
        Err(Item::error(codes::RUNTIME, "`clip` needs a lower bound that is at most its upper bound"))
    }
}

fn random(seed: &Item) -> Result<Vec<Item>, Item> {
    let seed = exact_int(seed).map_or_else(|| real("math.random", seed).map(|float| float as i64), Ok)?;
    let state = (seed as u64).wrapping_add(0x9e37_79b9_7f4a_7c15);
    let mixed = (state ^ (state >> 30)).wrapping_mul(0xbf58_476d_1ce4_e5b9);
    let mixed = (mixed ^ (mixed >> 27)).wrapping_mul(0x94d0_49bb_1331_11eb);
    let fraction = ((mixed ^ (mixed >> 31)) >> 11) as f64 / (1u64 << 53) as f64;
    Ok(vec![Item::float(fraction), Item::int64(state as i64)])
}

pub(crate) fn real(builtin: &str, value: &Item) -> Result<f64, Item> {
    to_float(value).ok_or_else(|| wrong_argument(builtin, "a real number", value))
}

#[inline]
fn each_float(
    builtin: &str,
    value: &Item,
    on_float: impl Fn(f64) -> f64,
    on_complex: Option<&fn(Complex) -> Complex>,
) -> Result<Item, Item> {
    let on_scalar = |item: &Item| match to_float(item) {
        Some(float) => Some(Item::float(on_float(float))),
        None => match (on_complex, item.payload()) {
            (Some(on_complex), Some(complex)) => Some(Item::wrap(on_complex(*complex))),
            // An element that is no number spoils its own lane only (S7.10.5).
            _ => (item.bits() != value.bits()).then(|| Item::float(f64::NAN)),
        },
    };
    broadcast::map(builtin, value, &on_scalar, &|lane| {
        Some(Array::from_floats(broadcast::floats(lane)?.iter().map(|&float| on_float(float))))
    })
}
