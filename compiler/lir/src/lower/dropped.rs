//! No error is dropped in silence: the value of a statement and an argument of `print` are tested for one.
//!
//! The test is ordinary LIR, so it folds away where the types exclude an error.

use lambdac_hir::{Expr, ExprId, Statement};
use lambdac_runtime::table;
use lambdac_runtime::value::Kinds;

use super::emitter::Emitter;
use crate::{Builder, Op, Register};

impl Emitter<'_> {
    /// Ends a value that nothing receives, at the current site. A strict module raises an error, and any other reports it.
    pub fn drop_value(&mut self, value: Register) {
        if self.body.strictness.is_strict() {
            return self.propagate(value);
        }
        let is_error = self.is(Kinds::ERROR, value);
        self.when(is_error, |emitter| _ = emitter.operation("drop_error", &[value]));
    }

    /// As [`Emitter::drop_value`], for the `value` that `expr` gave.
    pub fn drop_value_of(&mut self, expr: ExprId, value: Register) {
        if !self.body[expr].is_literal_form() && !matches!(self.body[expr], Expr::Propagate(_)) {
            self.at(expr);
            self.drop_value(value);
        }
    }

    /// The value of a statement that is also that of its block, since none of the `later` statements has one. An error
    /// must not wait for the end of the block if the module is strict, or if the block may never get there.
    pub fn kept_value(&mut self, expr: ExprId, later: &[Statement]) -> Register {
        let value = self.value(expr);
        if self.body.strictness.is_strict() || later.iter().any(|statement| self.may_return(statement.value())) {
            self.drop_value_of(expr, value);
        }
        value
    }

    fn may_return(&self, expr: ExprId) -> bool {
        let mut found = matches!(self.body[expr], Expr::Return(_));
        self.body[expr].for_each_child(|child| found = found || self.may_return(child));
        found
    }
}

/// Reports the errors among the values of top-level statements that are no part of the program's result.
pub(super) fn drop_globals(builder: &mut Builder, globals: impl Iterator<Item = crate::ItemId>) {
    let values: Vec<_> = globals.map(|global| builder.emit(Op::LoadGlobal(global), &[])).collect();
    if !values.is_empty() {
        let values = builder.emit(Op::NewArray, &values);
        builder.emit(Op::Builtin(table::operation("drop_errors")), &[values]);
    }
}
