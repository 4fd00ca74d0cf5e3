//! Literals and their values.

mod numbers;
mod quoted;

use std::ops::{Range, RangeInclusive};

pub(crate) use quoted::unquote;
use smol_str::SmolStr;

use crate::{Code, SyntaxKind};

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
    /// `1u8`, `1i64`: bits to be truncated to the width. `0xFFi8` is -1, and so `-128i8` negates -128 and wraps.
    SizedInteger(u64, SizedInt),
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

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum SizedInt {
    I8,
    I16,
    I32,
    I64,
    U8,
    U16,
    U32,
    U64,
}

impl SizedInt {
    pub fn range(self) -> RangeInclusive<i128> {
        match self {
            SizedInt::I8 => i8::MIN.into()..=i8::MAX.into(),
            SizedInt::I16 => i16::MIN.into()..=i16::MAX.into(),
            SizedInt::I32 => i32::MIN.into()..=i32::MAX.into(),
            SizedInt::I64 => i64::MIN.into()..=i64::MAX.into(),
            SizedInt::U8 => 0..=u8::MAX.into(),
            SizedInt::U16 => 0..=u16::MAX.into(),
            SizedInt::U32 => 0..=u32::MAX.into(),
            SizedInt::U64 => 0..=u64::MAX.into(),
        }
    }

    /// The member of this type that has the low bits of `value`.
    pub fn wrap(self, value: i128) -> i128 {
        let (min, max) = self.range().into_inner();
        (value - min).rem_euclid(max - min + 1) + min
    }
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
        let token = self.0.first_token()?;
        decode(token.kind(), token.text(), true).ok()
    }
}

/// Why a token has no value.
pub(crate) struct Malformed {
    pub code: Code,
    pub title: String,
    pub hint: String,
    /// The bytes of the token that are at fault, if not all are.
    pub part: Option<Range<usize>>,
}

impl Malformed {
    fn new(code: Code, title: impl Into<String>, hint: impl Into<String>) -> Self {
        Self { code, title: title.into(), hint: hint.into(), part: None }
    }
}

/// The value of a literal token. `is_negated` admits the magnitude of the least signed integer.
pub(crate) fn decode(kind: SyntaxKind, text: &str, is_negated: bool) -> Result<LiteralValue, Malformed> {
    match kind {
        SyntaxKind::TrueKeyword => Ok(LiteralValue::Bool(true)),
        SyntaxKind::FalseKeyword => Ok(LiteralValue::Bool(false)),
        SyntaxKind::InfKeyword => Ok(LiteralValue::Float(f64::INFINITY)),
        SyntaxKind::NanKeyword => Ok(LiteralValue::Float(f64::NAN)),
        SyntaxKind::Number => numbers::decode(text, is_negated),
        SyntaxKind::String => unquote(text).map(LiteralValue::String),
        SyntaxKind::Symbol => quoted::symbol(text).map(LiteralValue::Symbol),
        SyntaxKind::Binary => quoted::binary(text).map(LiteralValue::Binary),
        SyntaxKind::Datetime => quoted::datetime(text).map(LiteralValue::Datetime),
        _ => Ok(LiteralValue::Null),
    }
}
