//! Blocks, conditions and the constructs that choose: each passes its destination on to its arms, which is how a call
//! finds out that it is in tail position.

use lambdac_hir::{
    BaseType, BinaryOperator, Comparison, Effect, Expr, ExprId, Literal, LocalId, MatchArm, Statement, TypeExpr,
    UnaryOperator, WriteBack,
};
use lambdac_runtime::value::Kinds;

use super::contracts::Evidence;
use super::emitter::Emitter;
use crate::{BlockId, Register};

/// Where the value of an expression goes.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Destination {
    Discard,
    Assign(Register),
    /// Out of the function, once it satisfies the declared result.
    Return,
    /// Out of the function as it is.
    Exit,
}

/// Where control goes after a test.
#[derive(Clone, Copy)]
pub(super) struct Outcomes {
    pub if_true: BlockId,
    pub if_false: BlockId,
}

impl Outcomes {
    pub fn negated(self) -> Outcomes {
        Outcomes { if_true: self.if_false, if_false: self.if_true }
    }
}

impl Emitter<'_> {
    pub fn give(&mut self, value: Register, destination: Destination) {
        match (destination, self.returns.clone()) {
            (Destination::Discard, _) => self.drop_value(value),
            (Destination::Assign(variable), _) => self.builder.assign(variable, value),
            (Destination::Return, Some(obligation)) => {
                let admitted = self.admit(value, &obligation, Evidence::None);
                self.exit(admitted);
            }
            (Destination::Return | Destination::Exit, _) => self.exit(value),
        }
    }

    pub fn give_null(&mut self, destination: Destination) {
        if destination != Destination::Discard {
            let null = self.null();
            self.give(null, destination);
        }
    }

    pub fn deliver(&mut self, expr: ExprId, destination: Destination) {
        let destination = match destination {
            Destination::Return if self.satisfies_result(expr) || self.is_flag_result(expr) => Destination::Exit,
            other => other,
        };
        match &self.body[expr] {
            Expr::Block(statements) => self.block(statements, destination),
            &Expr::If { condition, then, otherwise } => self.fork(
                |emitter, outcomes| emitter.condition(condition, outcomes),
                |emitter| emitter.deliver(then, destination),
                |emitter| match otherwise {
                    Some(otherwise) => emitter.deliver(otherwise, destination),
                    None => emitter.give_null(destination),
                },
            ),
            Expr::Match { scrutinee, value, arms } => self.match_arms(*scrutinee, *value, arms, destination),
            &Expr::And(left, right) => self.short_circuit(left, right, true, destination),
            &Expr::Or(left, right) => self.short_circuit(left, right, false, destination),
            &Expr::Handle { operand, on_error, on_value } if destination == Destination::Discard => {
                self.handle_statement(operand, on_error, on_value, self.is_procedure_handler(expr));
            }
            &Expr::Handle { operand, on_error, on_value } => self.handle(operand, on_error, on_value, destination),
            Expr::Call { .. } | Expr::MethodCall { .. } if destination != Destination::Return => {
                self.call(expr, destination, false);
            }
            Expr::For(comprehension) if destination == Destination::Discard => self.run_for(comprehension),
            &Expr::While { condition, body } => {
                self.run_while(condition, body);
                self.give_null(destination);
            }
            &Expr::Assign { target, value } => {
                self.assign(target, value);
                self.give_null(destination);
            }
            Expr::Break => self.leave_iteration(|exits| exits.after),
            Expr::Continue => self.leave_iteration(|exits| exits.next),
            &Expr::Return(Some(value)) => self.deliver(value, Destination::Return),
            Expr::Return(None) => self.give_null(Destination::Return),
            &Expr::Raise(error) => {
                // An error that a call here makes or returns has this place in its trace already.
                let is_from_call = matches!(self.body[error], Expr::Call { .. });
                let (site, error) = (if is_from_call { error } else { expr }, self.value(error));
                self.at(site);
                self.raise(error);
            }
            _ if destination == Destination::Return => {
                let admitted = self.admitted(expr, self.returns.clone().as_ref());
                self.exit(admitted);
            }
            _ if destination == Destination::Discard => {
                let value = self.value(expr);
                self.drop_value_of(expr, value);
            }
            _ => {
                let value = self.value(expr);
                self.give(value, destination);
            }
        }
    }

    /// A call whose callee checks the same result can still be a tail call.
    fn satisfies_result(&self, expr: ExprId) -> bool {
        self.returns.as_ref().is_none_or(|obligation| {
            let aliases = self.item.aliases;
            aliases.contract(&obligation.declared).whole_kinds() == Kinds::ANY
                || self.item.declared_result(expr).is_some_and(|result| aliases.includes(&obligation.declared, &result))
        })
    }

    /// A `pn` that is declared to return `int` may return a test in the manner of C. It stays a bool, as upstream.
    fn is_flag_result(&self, expr: ExprId) -> bool {
        let function = &self.body[self.function];
        function.effect == Effect::Pn
            && function.returns.is_some_and(|returns| self.body[returns] == TypeExpr::Base(BaseType::Int))
            && self.is_test(expr)
    }

    fn is_test(&self, expr: ExprId) -> bool {
        match self.body[expr] {
            Expr::And(_, right) | Expr::Or(_, right) => self.is_test(right),
            Expr::Binary { operator, .. } => {
                matches!(
                    operator,
                    BinaryOperator::Compare(_) | BinaryOperator::Is | BinaryOperator::In | BinaryOperator::At
                )
            }
            Expr::Unary { operator, .. } => operator == UnaryOperator::Not,
            Expr::Literal(Literal::Bool(_)) => true,
            _ => false,
        }
    }

    /// Emits a test and the code for each of its outcomes, and continues after both.
    pub fn fork(
        &mut self,
        test: impl FnOnce(&mut Self, Outcomes),
        then: impl FnOnce(&mut Self),
        otherwise: impl FnOnce(&mut Self),
    ) {
        let [if_true, if_false, after] = [(); 3].map(|()| self.builder.new_block());
        test(self, Outcomes { if_true, if_false });
        self.builder.switch_to(if_true);
        then(self);
        self.builder.jump(after);
        self.builder.switch_to(if_false);
        otherwise(self);
        self.continue_in(after);
    }

    pub fn decide(&mut self, value: Register, outcomes: Outcomes) {
        self.builder.branch(value, outcomes.if_true, outcomes.if_false);
    }

    /// Branches on the truthiness of an expression without making a bool where it can.
    pub fn condition(&mut self, expr: ExprId, outcomes: Outcomes) {
        match self.body[expr] {
            Expr::And(left, right) => {
                self.require_that(left, outcomes.if_false);
                self.condition(right, outcomes);
            }
            Expr::Or(left, right) => {
                let next = self.builder.new_block();
                self.condition(left, Outcomes { if_false: next, ..outcomes });
                self.builder.switch_to(next);
                self.condition(right, outcomes);
            }
            Expr::Unary { operator: UnaryOperator::Not, operand } => self.condition(operand, outcomes.negated()),
            Expr::Binary { operator: BinaryOperator::Compare(Comparison::NotEqual), left, right } => {
                self.test_equal(left, right, outcomes.negated());
            }
            Expr::Binary { operator: BinaryOperator::Compare(Comparison::Equal), left, right } => {
                self.test_equal(left, right, outcomes);
            }
            Expr::Binary { operator: BinaryOperator::Is, left, right } => {
                let value = self.value(left);
                self.test_against(value, right, outcomes);
            }
            _ => {
                let value = self.value(expr);
                self.decide(value, outcomes);
            }
        }
    }

    /// Goes on if the expression is truthy, and to `otherwise` if not.
    pub fn require_that(&mut self, expr: ExprId, otherwise: BlockId) {
        let next = self.builder.new_block();
        self.condition(expr, Outcomes { if_true: next, if_false: otherwise });
        self.builder.switch_to(next);
    }

    /// `and` goes on to its right side when the left is truthy, and `or` when it is not.
    fn short_circuit(&mut self, left: ExprId, right: ExprId, goes_on_if: bool, destination: Destination) {
        let value = self.value(left);
        self.fork(
            |emitter, outcomes| emitter.decide(value, if goes_on_if { outcomes } else { outcomes.negated() }),
            |emitter| emitter.deliver(right, destination),
            |emitter| match destination {
                Destination::Discard if goes_on_if => emitter.drop_value_of(left, value),
                Destination::Discard => {}
                _ => emitter.give(value, destination),
            },
        );
    }

    fn match_arms(&mut self, scrutinee: ExprId, local: LocalId, arms: &[MatchArm], destination: Destination) {
        let value = self.value(scrutinee);
        self.bind(local, value);
        let after = self.builder.new_block();
        for arm in arms {
            let [if_true, if_false] = [(); 2].map(|()| self.builder.new_block());
            match arm.pattern {
                Some(pattern) => self.test_type(value, pattern, Outcomes { if_true, if_false }),
                None => self.builder.jump(if_true),
            }
            self.builder.switch_to(if_true);
            self.deliver(arm.body, destination);
            self.builder.jump(after);
            self.builder.switch_to(if_false);
        }
        self.give_null(destination);
        self.continue_in(after);
    }

    /// A block owns the tasks that are started in it (S13.3.1).
    fn block(&mut self, statements: &[Statement], destination: Destination) {
        if !(self.item.starts_tasks && statements.iter().any(|statement| self.starts_a_task(statement.value()))) {
            return self.statements(statements, destination);
        }
        self.operation("task_scope_enter", &[]);
        self.task_scopes += 1;
        self.statements(statements, destination);
        let value = if let Destination::Assign(value) = destination { value } else { self.null() };
        self.leave_task_scopes(self.task_scopes - 1, value);
        self.task_scopes -= 1;
    }

    fn starts_a_task(&self, expr: ExprId) -> bool {
        let mut found = matches!(self.body[expr], Expr::Start { .. });
        if !matches!(self.body[expr], Expr::Block(_)) {
            self.body[expr].for_each_child(|child| found = found || self.starts_a_task(child));
        }
        found
    }

    /// The value of a block is that of its last expression; assignments and loops that follow it have none (S16.1.2).
    fn statements(&mut self, statements: &[Statement], destination: Destination) {
        let last_executed = statements.iter().rposition(|statement| matches!(statement, Statement::Expr(_)));
        let valued = (0..statements.len()).rev().find(|&position| match statements[position] {
            Statement::Expr(expr) => self.has_a_value(expr, Some(position) == last_executed),
            Statement::Let { .. } => false,
        });
        let mut kept = None;
        for (position, &statement) in statements.iter().enumerate() {
            match statement {
                Statement::Let { local, value } => self.declare(local, value),
                Statement::Expr(expr) if valued != Some(position) || destination == Destination::Discard => {
                    self.deliver(expr, Destination::Discard);
                }
                Statement::Expr(expr) if position + 1 == statements.len() => return self.deliver(expr, destination),
                Statement::Expr(expr) => kept = Some(self.kept_value(expr, &statements[position + 1..])),
            }
        }
        match kept {
            Some(value) => self.give(value, destination),
            None => self.give_null(destination),
        }
    }

    fn has_a_value(&self, statement: ExprId, is_last: bool) -> bool {
        let in_procedure = self.body[self.function].effect == Effect::Pn;
        match &self.body[statement] {
            Expr::Assign { .. } | Expr::While { .. } => false,
            Expr::If { .. } => is_last || !in_procedure,
            Expr::For(comprehension) => {
                !in_procedure
                    || (is_last && (!comprehension.has_block_body || self.ends_in_a_result(comprehension.body)))
            }
            // What it returns may share the container that the next statement writes, and so force a copy.
            Expr::Call { arguments, .. } if !is_last => {
                arguments.iter().all(|argument| argument.write_back == WriteBack::No)
            }
            _ => !(in_procedure && self.is_procedure_handler(statement)),
        }
    }

    /// Whether a loop's body ends in an expression that can only be there for its value. Else the loop is run for its
    /// effects (S16.6.5).
    fn ends_in_a_result(&self, body: ExprId) -> bool {
        match &self.body[body] {
            Expr::Block(statements) => {
                matches!(statements.last(), Some(&Statement::Expr(last)) if self.ends_in_a_result(last))
            }
            Expr::If { then, otherwise, .. } => otherwise.iter().chain([then]).any(|&arm| self.ends_in_a_result(arm)),
            Expr::Match { arms, .. } => arms.iter().any(|arm| self.ends_in_a_result(arm.body)),
            Expr::For(inner) => self.ends_in_a_result(inner.body),
            Expr::Literal(Literal::Null) => false,
            _ => self.is_written_for_its_value(body),
        }
    }

    pub fn declare(&mut self, local: LocalId, value: ExprId) {
        let value = self.admitted(value, self.obligation_of_local(local).as_ref());
        self.bind(local, value);
    }
}
