//! Operations that cannot succeed, here or inside a function that is called from here.

use lambdac_hir::{BinaryOperator, Expr, ExprId, Literal};
use lambdac_syntax::Code;

use super::calls::expected_count;
use super::{
    ARGUMENT_COUNT_MISMATCH, ARGUMENT_TYPE_MISMATCH, Checker, INVALID_CALL, INVALID_OPERATION, UNDEFINED_FIELD,
};
use crate::display::spelling;
use crate::lattice::{Kinds, Type};
use crate::scheme::Operation;
use crate::solve::{Failure, Site, misspelled_field};

struct Explanation {
    code: Code,
    title: String,
    hint: Option<String>,
}

impl Checker<'_> {
    pub(super) fn report_failure(&mut self, expr: ExprId, failure: &Failure) {
        let is_here = failure.site == Site::Here;
        // The check of the call has reported these, at the argument.
        let is_about_arguments = failure.operation == Operation::Fits
            || failure.operation == Operation::Call && failure.operands[0].scheme().is_some();
        if is_here && is_about_arguments && matches!(self.body[expr], Expr::Call { .. }) {
            return;
        }
        let Some(Explanation { code, title, hint }) = explain(failure) else { return };
        let is_error = is_here && self.is_evidently_invalid(expr, &failure.operands);
        let mut finding = self.finding(is_error, code, title, expr);
        finding.hint = hint;
        self.diagnostics.push(match failure.site {
            Site::Callee => finding.with_label(format!("{} does this with these arguments", self.callee_name(expr))),
            Site::Here if code == UNDEFINED_FIELD => finding.with_label("this is always null"),
            Site::Here if is_error => finding,
            Site::Here => finding.with_label("this is always an error"),
        });
    }

    /// S6.1.1 makes a visibly invalid comparison a compile error. Other arithmetic has an error as its value, which a
    /// script may test for, unless it is on a complex number.
    fn is_evidently_invalid(&self, expr: ExprId, operands: &[Type]) -> bool {
        let Expr::Binary { operator, left, right } = self.body[expr] else { return false };
        let is_refused = matches!(operator, BinaryOperator::Compare(_)) || operands.contains(&Type::of(Kinds::COMPLEX));
        is_refused && self.is_evident(left) && self.is_evident(right)
    }

    /// S4.5.1
    pub(super) fn check_divisor(&mut self, operator: BinaryOperator, divisor: ExprId) {
        let Expr::Literal(literal) = &self.body[divisor] else { return };
        if matches!(operator, BinaryOperator::IntegerDivide | BinaryOperator::Remainder) && is_zero(literal) {
            let finding = self.finding(true, INVALID_OPERATION, format!("`{}` by zero", spelling(operator)), divisor);
            self.diagnostics.push(finding.with_label("the divisor is a literal zero"));
        }
    }

    pub(super) fn check_or_of_types(&mut self, expr: ExprId, left: ExprId, right: ExprId) {
        let is_named_type = |operand: ExprId| match &self.body[operand] {
            Expr::Type(_) => true,
            Expr::Item(item) => !self.annotations.summaries.of(item).members.is_any(),
            _ => false,
        };
        if is_named_type(left) && is_named_type(right) {
            let finding = self
                .finding(true, INVALID_OPERATION, "`or` does not combine types", expr)
                .with_message("A type is always truthy, so this is just the first of the two.")
                .with_hint("Write a union with `|`.");
            self.diagnostics.push(finding);
        }
    }

    /// S10.2.3: a mask is a container, and every container is truthy.
    pub(super) fn check_condition(&mut self, condition: ExprId) {
        let Expr::Binary { operator: BinaryOperator::CompareEach(_), left, right } = self.body[condition] else {
            return;
        };
        let is_sequence = |operand| {
            let kinds = self.type_of(operand).possible_kinds();
            !kinds.is_empty() && Kinds::SEQUENCE.contains(kinds)
        };
        if is_sequence(left) || is_sequence(right) {
            let finding = self
                .finding(false, INVALID_OPERATION, "this condition is always true", condition)
                .with_label("this is an array of bools")
                .with_hint("Test it with `any(..)` or `all(..)`.");
            self.diagnostics.push(finding);
        }
    }
}

fn explain(failure: &Failure) -> Option<Explanation> {
    let (code, title, hint) = match (&failure.operation, failure.operands.as_slice()) {
        (&Operation::Binary(operator), [left, right]) => {
            let title = format!("`{}` is not defined for `{left}` and `{right}`", spelling(operator));
            (INVALID_OPERATION, title, operator_hint(operator, left.kinds() | right.kinds()).map(str::to_owned))
        }
        (Operation::Negate, [operand]) => (INVALID_OPERATION, format!("`{operand}` has no sign"), None),
        (Operation::Field(name), [base]) => {
            let hint = format!("Did you mean `{}`?", misspelled_field(base, name)?);
            (UNDEFINED_FIELD, format!("there is no field `{name}`"), Some(hint))
        }
        (Operation::Call, [callee, arguments @ ..]) => match callee.scheme() {
            Some(scheme) => {
                let count = expected_count(&scheme.signature);
                (
                    ARGUMENT_COUNT_MISMATCH,
                    format!("a function that takes {count} is called with {}", arguments.len()),
                    None,
                )
            }
            None => (INVALID_CALL, format!("`{callee}` is not a function"), None),
        },
        (Operation::Fits, [found, wanted]) => {
            (ARGUMENT_TYPE_MISMATCH, format!("`{found}` is passed where `{wanted}` is declared"), None)
        }
        _ => return None,
    };
    Some(Explanation { code, title, hint })
}

fn operator_hint(operator: BinaryOperator, kinds: Kinds) -> Option<&'static str> {
    match operator {
        BinaryOperator::Compare(_) if kinds.intersects(Kinds::SEQUENCE) => {
            Some("To compare item by item, use `lt`, `le`, `gt` or `ge`.")
        }
        BinaryOperator::Compare(_) => {
            Some("Only numbers, strings and datetimes compare, each among themselves. `sort` orders any values.")
        }
        BinaryOperator::Add if kinds.contains(Kinds::STRING) => Some("To join text, use `++`."),
        _ => None,
    }
}

fn is_zero(literal: &Literal) -> bool {
    match literal {
        Literal::Int(value) => *value == 0,
        Literal::SizedInt(_, value) => *value == 0,
        Literal::Float(value) | Literal::SizedFloat(_, value) => value.get() == 0.0,
        Literal::Integer(text) | Literal::Decimal(text) => {
            text.chars().take_while(|character| !"eE".contains(*character)).all(|character| "0.-".contains(character))
        }
        _ => false,
    }
}
