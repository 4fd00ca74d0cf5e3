//! Blocks, branches, loops, and the ways out of them.

use lambdac_hir::{BinaryOperator, Effect, Expr, ExprId, LocalId, MatchArm, Statement};

use super::Walk;
use crate::lattice::{Kinds, Type};

impl Walk<'_> {
    /// Runs `infer` on code that may not be reached. What it assumes ends with it.
    pub(super) fn conditionally<T>(&mut self, infer: impl FnOnce(&mut Self) -> T) -> T {
        let was_conditional = std::mem::replace(&mut self.solver.frame.is_conditional, true);
        let mark = self.narrowings.mark();
        let result = infer(self);
        self.narrowings.restore(mark);
        self.solver.frame.is_conditional = was_conditional || self.activation.may_have_left;
        result
    }

    fn infer_guarded(&mut self, condition: ExprId, outcome: bool, guarded: ExprId) -> Type {
        self.conditionally(|walk| {
            walk.assume(condition, outcome);
            walk.infer(guarded)
        })
    }

    pub(super) fn infer_block(&mut self, statements: &[Statement]) -> Type {
        let mark = self.narrowings.mark();
        let mut value = Type::NULL;
        let mut diverges = false;
        for statement in statements {
            value = self.infer_statement(statement);
            diverges |= value.is_never();
        }
        self.narrowings.restore(mark);
        if diverges { Type::NEVER } else { value }
    }

    /// Content drops nulls, merges strings and unwraps a lone item (S16.7), so its type is anything.
    pub(super) fn infer_content(&mut self, statements: &[Statement]) -> Type {
        self.infer_block(statements);
        Type::ANY
    }

    fn infer_statement(&mut self, statement: &Statement) -> Type {
        match *statement {
            Statement::Let { local, value } => {
                self.infer_binding(local, value);
                Type::NULL
            }
            Statement::Expr(expr) => {
                let found = self.infer(expr);
                match self.body[expr] {
                    // What follows `if (x == null) return` knows that it was not.
                    Expr::If { condition, then, .. } if self.solved.types.exprs[then].is_never() => {
                        self.assume(condition, false);
                        found
                    }
                    Expr::For(_) if self.body[self.activation.function].effect == Effect::Pn => Type::NULL,
                    _ => found,
                }
            }
        }
    }

    pub(super) fn infer_binding(&mut self, local: LocalId, value: ExprId) {
        let found = match self.body[value] {
            Expr::Closure(function) => self.infer_named_lambda(value, function, &self.body[local].name),
            _ => self.infer(value),
        };
        self.solved.initializers.insert(local, value);
        self.bind(local, &found);
    }

    pub(super) fn infer_if(&mut self, condition: ExprId, then: ExprId, otherwise: Option<ExprId>) -> Type {
        self.infer(condition);
        let when_true = self.infer_guarded(condition, true, then);
        let when_false = otherwise.map_or(Type::NULL, |otherwise| self.infer_guarded(condition, false, otherwise));
        when_true.join(&when_false).bounded()
    }

    /// `and` goes on to its right side when the left is truthy, and `or` when it is falsy (S7.5.3).
    pub(super) fn infer_short_circuit(&mut self, left: ExprId, right: ExprId, goes_on_when: bool) -> Type {
        let first = self.infer(left);
        let second = self.infer_guarded(left, goes_on_when, right);
        let kept = if goes_on_when { first.only(Kinds::MAYBE_FALSY) } else { first.without(Kinds::ABSENT) };
        // The falsy values of a comparison are not worth a variable in the result.
        let kept = if goes_on_when && self.is_comparison(left) { Type::BOOL } else { kept };
        kept.join(&second).bounded()
    }

    fn is_comparison(&self, expr: ExprId) -> bool {
        matches!(self.body[expr], Expr::Binary { operator: BinaryOperator::Compare(_), .. })
    }

    /// S11.2.1: each arm sees the value narrowed to its pattern, less what the arms before it took.
    pub(super) fn infer_match(&mut self, scrutinee: ExprId, value: LocalId, arms: &[MatchArm]) -> Type {
        let matched = self.infer(scrutinee);
        self.bind(value, &matched);
        let has_default = arms.iter().any(|arm| arm.pattern.is_none());
        self.conditionally(|walk| {
            let mut result = if has_default { Type::NEVER } else { Type::NULL };
            for arm in arms {
                let assume = |walk: &mut Self, outcome| {
                    if let Some(pattern) = arm.pattern {
                        walk.assume_local_matches(value, pattern, outcome);
                        walk.assume_matches(scrutinee, pattern, outcome);
                    }
                };
                let found = walk.conditionally(|walk| {
                    assume(walk, true);
                    walk.infer(arm.body)
                });
                result = result.join(&found).bounded();
                assume(walk, false);
            }
            result
        })
    }

    pub(super) fn infer_while(&mut self, condition: ExprId, body: ExprId) -> Type {
        self.infer(condition);
        self.infer_guarded(condition, true, body);
        Type::NULL
    }

    /// `break`, `continue` or `raise`. What a function raises is declared, so it does not join the result.
    pub(super) fn infer_jump(&mut self, expr: ExprId) -> Type {
        self.infer_children(expr, Type::NEVER);
        self.leave_with(&Type::NEVER)
    }

    pub(super) fn infer_return(&mut self, expr: ExprId, value: Option<ExprId>) -> Type {
        let returned = value.map_or(Type::NULL, |value| self.infer(value));
        self.solved.returns.push((self.activation.function, expr));
        self.leave_with(&returned)
    }

    /// S7.6.3
    pub(super) fn infer_propagation(&mut self, operand: ExprId) -> Type {
        let outcome = self.infer(operand);
        if outcome.possible_kinds().contains(Kinds::ERROR) {
            self.leave_with(&Type::ERROR);
        }
        outcome.without(Kinds::ERROR)
    }

    /// S7.6.1
    pub(super) fn infer_handler(
        &mut self,
        operand: ExprId,
        on_error: (LocalId, ExprId),
        on_value: Option<(LocalId, ExprId)>,
    ) -> Type {
        let success = self.infer(operand).without(Kinds::ERROR);
        let mut infer_arm = |(local, arm): (LocalId, ExprId), bound: &Type| {
            self.bind(local, bound);
            self.conditionally(|walk| walk.infer(arm))
        };
        let recovered = infer_arm(on_error, &Type::ERROR);
        let succeeded = on_value.map_or_else(|| success.clone(), |arm| infer_arm(arm, &success));
        recovered.join(&succeeded).bounded()
    }

    fn leave_with(&mut self, result: &Type) -> Type {
        self.activation.returned = self.activation.returned.join(result).bounded();
        self.activation.may_have_left = true;
        self.solver.frame.is_conditional = true;
        Type::NEVER
    }
}
