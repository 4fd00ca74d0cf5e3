//! Numbers that take the sized type of the place they are written for, where a contract would refuse them (S11.4.5).
//!
//! `0.1` is no `f32`, and `counter + 1` is an int even if `counter` is a `u8` (S4.4.4). Upstream rounds and wraps such
//! values when the source shows that they are numbers. A value from anywhere else must still fit exactly.

use lambdac_hir::{BinaryOperator, Expr, ExprId, Literal, UnaryOperator};
use lambdac_runtime::value::{Kinds, SizedKind};

use super::emitter::Emitter;
use crate::{Declared, Op, Register};

impl Emitter<'_> {
    /// The value of `expr`, rounded if it is a float or arithmetic that is written for an `f16` or an `f32`.
    pub fn rounded(&mut self, value: Register, expr: ExprId, declared: &Declared) -> Register {
        match self.item.aliases.sized_kind(declared) {
            Some(kind) if kind.is_float() && self.is_written_as_number(expr) => self.narrowed(value, kind),
            _ => value,
        }
    }

    /// The value of `expr` for a variable. Arithmetic wraps in a sized integer, as it does in its own type (S4.1.5).
    pub fn wrapped(&mut self, value: Register, expr: ExprId, declared: &Declared) -> Register {
        match self.item.aliases.sized_kind(declared) {
            Some(kind) if !kind.is_float() && self.is_arithmetic(expr) => self.narrowed(value, kind),
            _ => value,
        }
    }

    /// Whether `items` are those of a literal that is written for an array of `f16` or `f32`.
    pub fn are_rounded(&self, items: &[ExprId], element: &Declared) -> bool {
        self.item.aliases.sized_kind(element).is_some_and(SizedKind::is_float)
            && !items.is_empty()
            && items.iter().all(|&item| self.is_written_as_number(item))
    }

    fn narrowed(&mut self, value: Register, kind: SizedKind) -> Register {
        let convertible = Kinds::INT | Kinds::SIZED | if kind.is_float() { Kinds::FLOAT } else { Kinds::NONE };
        let is_done = self.emit(Op::Fits(Declared::Sized(kind).into()), &[value]);
        let convert = |emitter: &mut Self| {
            let is_convertible = emitter.is(convertible, value);
            emitter.choose(is_convertible, |emitter| emitter.call_builtin(kind.name(), &[value]), |_| value)
        };
        self.choose(is_done, |_| value, convert)
    }

    fn is_written_as_number(&self, expr: ExprId) -> bool {
        matches!(self.body[expr], Expr::Literal(Literal::Float(_) | Literal::Int(_))) || self.is_arithmetic(expr)
    }

    fn is_arithmetic(&self, expr: ExprId) -> bool {
        use BinaryOperator::{Add, Divide, IntegerDivide, Multiply, Power, Remainder, Subtract};
        matches!(
            self.body[expr],
            Expr::Unary { operator: UnaryOperator::Negate, .. }
                | Expr::Binary { operator: Add | Subtract | Multiply | Divide | IntegerDivide | Remainder | Power, .. }
        )
    }
}
