//! In a strict module, text that is made from a float keeps every digit (S4.8.1).
//!
//! The float becomes its numeral before the usual operation gets it. The test for a float is ordinary LIR, so other
//! values keep their types and their fast paths.

use lambdac_hir::{BinaryOperator, Expr, ExprId, Literal};
use lambdac_runtime::value::Kinds;

use super::emitter::Emitter;
use crate::{Prim, Register};

/// The kinds whose text can be rounded.
const ROUNDED: Kinds = Kinds::FLOAT.or(Kinds::SIZED);

impl Emitter<'_> {
    /// `left ++ right`, where `sides` gave the `values`. Within a chain, the whole chain may stand for the left side.
    pub fn concatenate(&mut self, sides: [ExprId; 2], values: [Register; 2]) -> Register {
        let left = self.concatenated_operand(sides, values);
        let right = self.concatenated_operand([sides[1], sides[0]], [values[1], left]);
        self.prim(Prim::Concat, &[left, right])
    }

    fn concatenated_operand(&mut self, [own, other]: [ExprId; 2], values: [Register; 2]) -> Register {
        let [value, other_value] = values;
        if self.is_string(other) {
            return self.as_text_operand(own, value);
        }
        self.replace_float(own, value, |emitter| {
            let is_string = emitter.is(Kinds::STRING, other_value);
            emitter.choose(
                is_string,
                |emitter| emitter.operation("exact_numeral", &[value]),
                |emitter| emitter.operation("exact_operand", &values),
            )
        })
    }

    /// The `value` of `expr`, for an operation that takes its text.
    pub fn as_text_operand(&mut self, expr: ExprId, value: Register) -> Register {
        self.replace_float(expr, value, |emitter| emitter.operation("exact_numeral", &[value]))
    }

    fn replace_float(
        &mut self,
        expr: ExprId,
        value: Register,
        numeral: impl FnOnce(&mut Self) -> Register,
    ) -> Register {
        if !self.body.strictness.is_strict() || !self.may_be_float(expr) {
            return value;
        }
        let is_float = self.is(ROUNDED, value);
        self.choose(is_float, numeral, |_| value)
    }

    fn may_be_float(&self, expr: ExprId) -> bool {
        match &self.body[expr] {
            Expr::Literal(literal) => matches!(literal, Literal::Float(_) | Literal::SizedFloat(..)),
            other => !other.is_literal_form() && !self.is_string(expr),
        }
    }

    /// Whether the form of `expr` shows that its value is a string, unless it is an error.
    fn is_string(&self, expr: ExprId) -> bool {
        match &self.body[expr] {
            Expr::Literal(literal) => matches!(literal, Literal::String(_)),
            Expr::Binary { operator: BinaryOperator::Concat, left, .. } => self.is_string(*left),
            _ => false,
        }
    }
}
