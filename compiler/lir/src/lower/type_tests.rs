//! `is` and the arms of `match` (S11.2, S11.3). Where the kind decides, the test is one along which types narrow.

use lambdac_hir::{Expr, ExprId, FunctionId, Literal, TypeExpr, TypeExprId};
use lambdac_runtime::value::Kinds;

use super::control::Outcomes;
use super::emitter::Emitter;
use crate::{Declared, Op, Prim, Register};

impl Emitter<'_> {
    pub fn is_operator(&mut self, left: ExprId, right: ExprId) -> Register {
        let value = self.value(left);
        self.truth_of(|emitter, outcomes| emitter.test_against(value, right, outcomes))
    }

    pub fn truth_of(&mut self, test: impl FnOnce(&mut Self, Outcomes)) -> Register {
        let result = self.builder.variable();
        let set = |truth| {
            move |emitter: &mut Self| {
                let truth = emitter.bool(truth);
                emitter.builder.assign(result, truth);
            }
        };
        self.fork(test, set(true), set(false));
        result
    }

    /// `value is expected`, where `expected` is any expression.
    pub fn test_against(&mut self, value: Register, expected: ExprId, outcomes: Outcomes) {
        let is_undecided = match &self.body[expected] {
            Expr::Type(written) => return self.test_type(value, *written, outcomes),
            Expr::Literal(Literal::Null) => return self.test_literal(value, &Literal::Null, outcomes),
            Expr::Item(item) => self.test_written_out(value, &Declared::Named(item.clone()), outcomes),
            _ => true,
        };
        if is_undecided {
            let expected = self.value(expected);
            self.test_at_run_time(value, expected, outcomes);
        }
    }

    pub fn test_type(&mut self, value: Register, written: TypeExprId, outcomes: Outcomes) {
        match &self.body[written] {
            _ if !self.item.may_rewrite => {}
            TypeExpr::Union(members) => {
                for &member in members {
                    self.try_first(outcomes, |emitter, outcomes| emitter.test_type(value, member, outcomes));
                }
                return self.builder.jump(outcomes.if_false);
            }
            &TypeExpr::Constrained { base, predicate } => {
                let is_of_base = self.builder.new_block();
                self.test_type(value, base, Outcomes { if_true: is_of_base, ..outcomes });
                self.builder.switch_to(is_of_base);
                return self.test_predicate(value, predicate, outcomes);
            }
            &TypeExpr::Value(expected) => return self.test_against(value, expected, outcomes),
            _ => {}
        }
        if self.test_written_out(value, &Declared::of(self.body, written), outcomes) {
            let expected = self.type_value(written);
            self.test_at_run_time(value, expected, outcomes);
        }
    }

    /// Succeeds if the test does, and goes on if not.
    pub fn try_first(&mut self, outcomes: Outcomes, test: impl FnOnce(&mut Self, Outcomes)) {
        let next = self.builder.new_block();
        test(self, Outcomes { if_false: next, ..outcomes });
        self.builder.switch_to(next);
    }

    pub fn test_kinds(&mut self, value: Register, kinds: Kinds, outcomes: Outcomes) {
        let holds = self.is(kinds, value);
        self.decide(holds, outcomes);
    }

    pub fn test_literal(&mut self, value: Register, literal: &Literal, outcomes: Outcomes) {
        if *literal == Literal::Null {
            return self.test_kinds(value, Kinds::NULL, outcomes);
        }
        let expected = self.literal(literal);
        let is_equal = self.prim(Prim::Equal, &[value, expected]);
        self.decide(is_equal, outcomes);
    }

    fn test_predicate(&mut self, value: Register, predicate: FunctionId, outcomes: Outcomes) {
        let target = self.item.local_target(predicate);
        let mut arguments = self.captures(&target);
        arguments.push(value);
        let holds = self.emit(Op::Call(target.id), &arguments);
        self.decide(holds, outcomes);
    }

    fn test_at_run_time(&mut self, value: Register, expected: Register, outcomes: Outcomes) {
        let holds = self.operation("is", &[value, expected]);
        self.decide(holds, outcomes);
    }
}
