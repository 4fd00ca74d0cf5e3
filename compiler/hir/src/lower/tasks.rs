//! The builtins of tasks whose arguments are checked or rearranged at compile time: `start` and `select`.

use lambdac_syntax::ast::HasRange;
use lambdac_syntax::{Code, Diagnostic, TextRange};

use super::Lowerer;
use super::calls::{Given, by_value};
use crate::{DeclarationKind, Effect, Entry, Expr, ExprId, Literal, builtins};

impl Lowerer<'_> {
    /// `select(a, b, timeout: t)` is a call with `[a, b]` and `t`.
    pub(super) fn select_with_timeout(&mut self, mut given: Vec<Given>, at: TextRange, range: TextRange) -> ExprId {
        let timeout = given.pop().expect("the last argument is named").value;
        let tasks = self.add(Expr::Array(given.iter().map(|task| task.value).collect()), range);
        let callee = self.add(Expr::Builtin(builtins::SELECT_WITH_TIMEOUT.into()), at);
        self.add(Expr::Call { callee, arguments: vec![by_value(tasks), by_value(timeout)] }, range)
    }

    /// S13.1.1
    pub(super) fn start(&mut self, given: Vec<Given>, range: TextRange) -> ExprId {
        if !self.require_procedure("`start`", range) {
            return self.add(Expr::Invalid, range);
        }
        let usage = "Call it as `start(procedure)` or `start(procedure, [arguments])`.";
        if let Some(name) = given.iter().find_map(|argument| argument.name.as_ref()) {
            return self.invalid(
                Diagnostic::error(Code(312), "`start` takes no named arguments", name.range()).with_hint(usage),
            );
        }
        if !(1..=3).contains(&given.len()) {
            return self
                .invalid(Diagnostic::error(Code(206), "`start` takes 1 to 3 arguments", range).with_hint(usage));
        }
        let (target, arguments) = (given[0].value, given.get(1).map(|arguments| arguments.value));
        if !self.may_be_procedure(target) {
            let error = Diagnostic::error(Code(212), "`start` needs a procedure", self.range_of(target));
            return self.invalid(error.with_label("this is not a `pn`").with_hint(usage));
        }
        if let Some(arguments) = arguments
            && matches!(self.draft.body[arguments], Expr::Literal(_) | Expr::Map(_))
        {
            let error = Diagnostic::error(Code(207), "the arguments of a task are an array", self.range_of(arguments));
            return self.invalid(error.with_hint(usage));
        }
        match given.get(2).and_then(|options| self.start_options_error(options.value)) {
            Some(error) => self.invalid(error),
            None => self.add(Expr::Start { target, arguments }, range),
        }
    }

    fn may_be_procedure(&self, target: ExprId) -> bool {
        match &self.draft.body[target] {
            Expr::Closure(function) => self.draft.body[*function].effect == Effect::Pn,
            Expr::Item(item) => match self.scope.declaration(item) {
                Some(DeclarationKind::Function(signature)) => signature.effect == Effect::Pn,
                kind => kind == Some(&DeclarationKind::Constant(None)),
            },
            Expr::Local(_) | Expr::Member { .. } | Expr::Index { .. } | Expr::If { .. } | Expr::Invalid => true,
            _ => false,
        }
    }

    fn start_options_error(&self, options: ExprId) -> Option<Diagnostic> {
        let range = self.range_of(options);
        let mode = match &self.draft.body[options] {
            Expr::Map(entries) => match entries.as_slice() {
                [] => return None,
                [Entry::Field(name, value)] if name == "mode" => Some(&self.draft.body[*value]),
                _ => None,
            },
            _ => None,
        };
        match mode {
            Some(Expr::Literal(Literal::Symbol(mode))) if mode == "task" => None,
            Some(Expr::Literal(Literal::Symbol(mode))) if mode == "thread" || mode == "process" => Some(
                Diagnostic::error(Code(501), format!("the mode '{mode}' is not supported"), range)
                    .with_message("All tasks run on one thread.")
                    .with_hint("Use `{mode: 'task'}`, or leave out the options."),
            ),
            _ => Some(
                Diagnostic::error(Code(312), "invalid options for `start`", range)
                    .with_hint("The only option is written out in place: `{mode: 'task'}`."),
            ),
        }
    }
}
