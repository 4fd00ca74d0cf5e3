//! Literals. The parser has decoded them and checked their ranges.

use lambdac_runtime::datetime::DateTime;
use lambdac_syntax::ast::{self, FloatWidth, HasRange, LiteralValue};
use lambdac_syntax::{Code, Diagnostic};

use super::Lowerer;
use crate::{Expr, ExprId, FloatBits, Literal, SizedFloat};

impl Lowerer<'_> {
    pub(super) fn literal(&mut self, literal: &ast::Literal) -> ExprId {
        let range = literal.range();
        match literal.value().map(convert) {
            Some(Literal::DateTime(text)) if DateTime::parse(&text).is_none() => {
                self.report(
                    Diagnostic::warning(Code(109), "invalid date or time", range)
                        .with_label("this is null")
                        .with_hint("Write one such as `t'2025-01-31'`, `t'10:30'` or `t'2025-01-31T10:30:00Z'`."),
                );
                self.add(Expr::Literal(Literal::Null), range)
            }
            value => self.add(value.map_or(Expr::Invalid, Expr::Literal), range),
        }
    }
}

pub(super) fn convert(value: LiteralValue) -> Literal {
    match value {
        LiteralValue::Null => Literal::Null,
        LiteralValue::Bool(value) => Literal::Bool(value),
        LiteralValue::Int(value) => Literal::Int(value),
        LiteralValue::Float(value) | LiteralValue::SizedFloat(value, FloatWidth::F64) => {
            Literal::Float(FloatBits::new(value))
        }
        LiteralValue::SizedFloat(value, FloatWidth::F32) => Literal::SizedFloat(SizedFloat::F32, FloatBits::new(value)),
        LiteralValue::SizedFloat(value, FloatWidth::F16) => Literal::SizedFloat(SizedFloat::F16, FloatBits::new(value)),
        LiteralValue::SizedInteger(value, width) => Literal::SizedInt(width, width.wrap(value.into())),
        LiteralValue::Integer(digits) => Literal::Integer(digits),
        LiteralValue::Decimal(digits) => Literal::Decimal(digits),
        LiteralValue::Imaginary(value) => Literal::Imaginary(FloatBits::new(value)),
        LiteralValue::String(text) => Literal::String(text.into()),
        LiteralValue::Symbol(name) => Literal::Symbol(name),
        // There is no empty binary (S2.2.2).
        LiteralValue::Binary(bytes) if bytes.is_empty() => Literal::Null,
        LiteralValue::Binary(bytes) => Literal::Binary(bytes.into()),
        LiteralValue::Datetime(text) => Literal::DateTime(text),
    }
}

/// `-literal`, if that is a literal too.
pub(super) fn negated(literal: &Literal) -> Option<Literal> {
    match literal {
        Literal::Int(value) => Some(Literal::Int(-value)),
        Literal::Float(value) if !value.get().is_nan() => Some(Literal::Float(FloatBits::new(-value.get()))),
        Literal::SizedFloat(width, value) => Some(Literal::SizedFloat(*width, FloatBits::new(-value.get()))),
        Literal::SizedInt(width, value) if *width.range().start() < 0 => {
            Some(Literal::SizedInt(*width, width.wrap(-value)))
        }
        _ => None,
    }
}
