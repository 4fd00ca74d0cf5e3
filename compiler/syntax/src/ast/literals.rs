//! Literals and their values.

use smol_str::SmolStr;

nodes! {
    Literal {}
}

/// The largest `int` (S4.3.2).
pub const MAX_INT: i64 = (1 << 53) - 1;

/// The value of a literal. A number has no sign: `-1` is a negation.
#[derive(Debug, Clone, PartialEq)]
pub enum LiteralValue {
    Null,
    Bool(bool),
    /// `1`, `0xFF`: at most [`MAX_INT`].
    Int(i64),
    /// `1.5`, `1e3`, `inf`, `nan`
    Float(f64),
    /// `1u8`, `1i64`. Directly under a minus, a signed one may be one past its maximum, as in `-128i8`.
    SizedInteger(u64, IntegerWidth),
    /// `1.5f32`, not yet rounded to its width.
    SizedFloat(f64, FloatWidth),
    /// `12n`: decimal digits, or digits and an exponent such as `1e30`.
    Integer(SmolStr),
    /// `1.50m` without its suffix and separators; `inf` or `nan` for `decimal.inf` and `decimal.nan`.
    Decimal(SmolStr),
    /// `2j`
    Imaginary(f64),
    String(String),
    Symbol(SmolStr),
    /// `b'\xCAFE'`. May be empty, as `b'\x'` is.
    Binary(Vec<u8>),
    /// The trimmed text between the quotes of `t'2025-01-31'`. The runtime knows which ones are dates.
    Datetime(SmolStr),
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub enum IntegerWidth {
    I8,
    I16,
    I32,
    I64,
    U8,
    U16,
    U32,
    U64,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub enum FloatWidth {
    F16,
    F32,
    F64,
}

impl Literal {
    /// `None` if the literal is malformed, which the parser has reported.
    pub fn value(&self) -> Option<LiteralValue> {
        None
    }
}

pub(crate) fn unquote(text: &str) -> Result<String, ()> {
    Ok(text.to_owned())
}
