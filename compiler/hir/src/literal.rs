//! Literal values, decoded and known to be in range.

pub use lambdac_syntax::ast::SizedInt;
use std::sync::Arc;

use smol_str::SmolStr;

use crate::Name;

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Literal {
    Null,
    Bool(bool),
    /// A `-` directly before a number is part of the literal.
    Int(i64),
    /// Also `inf`, `nan` and `1f64`.
    Float(FloatBits),
    /// `1i8` to `1u64`; the value fits the type.
    SizedInt(SizedInt, i128),
    /// `1f16` and `1f32`; the value is not yet rounded to the type.
    SizedFloat(SizedFloat, FloatBits),
    /// `12n` or `1e3n`: the text without its suffix and separators.
    Integer(SmolStr),
    /// `1.50m`: the text without its suffix and separators; or `inf` or `nan`.
    Decimal(SmolStr),
    /// `2j`
    Imaginary(FloatBits),
    String(SmolStr),
    Symbol(Name),
    /// `svg.rect` under `import svg: 'uri'`; the name includes the prefix.
    QualifiedSymbol {
        name: Name,
        namespace: SmolStr,
    },
    Binary(Arc<[u8]>),
    /// The text between the quotes of `t'..'`.
    DateTime(SmolStr),
}

impl Literal {
    pub fn is_nan(&self) -> bool {
        match self {
            Literal::Float(bits) | Literal::SizedFloat(_, bits) => bits.get().is_nan(),
            Literal::Decimal(text) => text == "nan",
            _ => false,
        }
    }
}

/// An `f64` that compares by its bits, so that a body can be `Eq`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct FloatBits(u64);

impl FloatBits {
    pub fn new(value: f64) -> FloatBits {
        FloatBits(value.to_bits())
    }

    pub fn get(self) -> f64 {
        f64::from_bits(self.0)
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum SizedFloat {
    F16,
    F32,
}

/// Where a path starts (S2.4.5).
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum PathRoot {
    /// `/.a`
    Logical,
    /// `\.a`
    Relative,
    /// `file`, `http`, `https` or `sys`. The steps follow as written: `file./.a` starts with `Root`,
    /// and `file.host.a` with the host.
    Scheme(Name),
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum PathStep {
    Name(Name),
    Position(i64),
    /// `~~`
    Parent,
    /// `/`
    Root,
    /// `*`
    Wildcard,
    /// `**`
    RecursiveWildcard,
}
