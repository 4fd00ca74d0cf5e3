//! What a function returns, against what it promises (S11.4.2).

use lambdac_hir::{Body, Effect, Expr, ExprId, FunctionId, FunctionKind, Statement};

use super::boundaries::{Boundary, Strictness};
use super::{Checker, RETURN_TYPE_MISMATCH};
use crate::fit::{Misfit, evident_misfit};
use crate::lattice::Type;

impl Checker<'_> {
    pub(super) fn check_results(&mut self) {
        let body = self.body;
        for (function, _) in body.functions.iter().filter(|(_, function)| function.kind != FunctionKind::Initializer) {
            self.check_result(function, self.unwrapped(body[function].body), true);
        }
        for &(function, statement) in &self.solved.returns {
            if let Expr::Return(Some(value)) = body[statement] {
                self.check_result(function, value, false);
            }
        }
    }

    /// S11.4.2: a declared result is a firewall, and an `fn` without one promises that it lets no declared error out.
    fn check_result(&mut self, id: FunctionId, value: ExprId, is_whole_body: bool) {
        let function = &self.body[id];
        let is_strict = is_whole_body && function.effect == Effect::Fn;
        let subject =
            || function.name.as_ref().map_or("the result".to_owned(), |name| format!("the result of `{name}`"));
        let Some(annotation) = function.returns else {
            if is_strict && self.is_declared_fallible(value) {
                self.report_leaked_error(value);
            }
            return;
        };
        let mut declared = self.annotations.declared(annotation);
        if function.raises.is_some() {
            declared.bound = declared.bound.join(&Type::ERROR);
        }
        let annotation = Some(annotation);
        let mut boundary = Boundary {
            subject: &subject,
            declared: &declared,
            annotation,
            code: RETURN_TYPE_MISMATCH,
            strictness: Strictness::Nowhere,
        };
        if is_strict
            && self.is_evident(value)
            && evident_misfit(self.type_of(value), &declared.bound) == Some(Misfit::Kind)
        {
            boundary.strictness = Strictness::of_argument_or_result(&declared);
            return self.check_boundary(value, &boundary);
        }
        // The last statement of a `pn` is rarely meant as its result when a `return` comes before it.
        if is_whole_body && function.effect == Effect::Pn {
            return;
        }
        for outcome in outcomes(self.body, value) {
            self.check_fallible(outcome, &boundary, is_strict && outcome == value);
            self.check_boundary(outcome, &boundary);
        }
    }

    fn report_leaked_error(&mut self, value: ExprId) {
        let finding = self.finding(true, RETURN_TYPE_MISMATCH, "an error can leave this function undeclared", value);
        let hint = "Recover with `or` or `^ { .. }`, pass the error on with `^`, or declare the result as `T | error`.";
        let message = "An `fn` without a declared result promises not to return an error.";
        self.diagnostics.push(finding.with_label("this is declared to fail").with_message(message).with_hint(hint));
    }
}

/// The expressions of which `value` is one, through blocks and branches.
pub(crate) fn outcomes(body: &Body, value: ExprId) -> Vec<ExprId> {
    let (mut pending, mut outcomes) = (vec![value], Vec::new());
    while let Some(expr) = pending.pop() {
        match &body[expr] {
            Expr::Block(statements) if let Some(&Statement::Expr(last)) = statements.last() => pending.push(last),
            Expr::If { then, otherwise, .. } => pending.extend([*then].into_iter().chain(*otherwise)),
            Expr::Match { arms, .. } => pending.extend(arms.iter().map(|arm| arm.body)),
            _ => outcomes.push(expr),
        }
    }
    outcomes
}
