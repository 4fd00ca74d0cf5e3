//! Builtins: rows of the runtime's table, functions of the prelude, and the forms `varg` and `start`.

use lambdac_runtime::table::Role;
use lambdac_syntax::ast::HasRange;
use lambdac_syntax::{Code, Diagnostic, TextRange};

use super::Lowerer;
use super::calls::{Given, by_value, in_order};
use crate::scope::Global;
use crate::{BaseType, DeclarationKind, Effect, Entry, Expr, ExprId, Literal, Name, builtin_row, builtins};

impl<'a> Lowerer<'a> {
    /// The full name of the builtin that `name` stands for.
    pub(super) fn builtin_name(&self, name: &Name) -> Option<Name> {
        let is_operation = self.scope.id.is_in_library() && name.starts_with(builtins::OPERATION_PREFIX);
        if name == "varg" || is_operation || builtins::exists(name) || self.scope.prelude_item(name).is_some() {
            return Some(name.clone());
        }
        let imported = self.scope.open_builtin_modules.iter().map(|module| builtins::in_module(module, name));
        imported.chain(builtins::unprefixed(name)).find(|full_name| builtins::exists(full_name))
    }

    pub(super) fn builtin_value(&mut self, name: &Name, range: TextRange) -> Option<ExprId> {
        let mut imported = self.scope.open_builtin_modules.iter();
        if let Some(constant) = imported.find_map(|module| builtins::constant(&builtins::in_module(module, name))) {
            return Some(self.add(Expr::Literal(constant), range));
        }
        let name = self.builtin_name(name)?;
        if builtins::exists(&name) {
            return Some(self.add(Expr::Builtin(name), range));
        }
        let global = self.scope.prelude_item(&name)?;
        Some(self.item_expr(global.id, range))
    }

    pub(super) fn accepts(&self, name: &Name, count: usize) -> bool {
        builtin_row(name, count).is_some()
            || self.prelude_function(name, count).is_some()
            || (name == "varg" && count < 2)
    }

    fn prelude_function(&self, name: &Name, count: usize) -> Option<Global<'a>> {
        self.scope.prelude_item(name).filter(|global| {
            global.signature().is_some_and(|signature| {
                signature.required_count() <= count && (signature.is_variadic || count <= signature.parameters.len())
            })
        })
    }

    /// The builtin that `receiver.name(..)` calls if the receiver has no such member.
    pub(super) fn method_fallback(&mut self, name: &Name, count: usize, range: TextRange) -> Option<ExprId> {
        if builtin_row(name, count).is_some() {
            return Some(self.add(Expr::Builtin(name.clone()), range));
        }
        let global = self.prelude_function(name, count)?;
        Some(self.item_expr(global.id, range))
    }

    /// The names of a builtin's arguments are only comments: `wait(task, timeout: 10)`.
    pub(super) fn builtin_call(&mut self, name: Name, at: TextRange, given: Vec<Given>, range: TextRange) -> ExprId {
        match name.as_str() {
            "start" => return self.start(given, range),
            "varg" if given.len() < 2 => return self.further_arguments(given.first().map(|index| index.value), range),
            "select" if given.last().is_some_and(|last| last.name.is_some()) => {
                return self.select_with_timeout(given, at, range);
            }
            _ => {}
        }
        let callee = if let Some(row) = builtin_row(&name, given.len()) {
            if row.role == Role::Procedure {
                self.warn_about_effect(at);
            }
            self.add(Expr::Builtin(name.clone()), at)
        } else if let Some(global) = self.prelude_function(&name, given.len()) {
            self.item_expr(global.id, at)
        } else {
            self.wrong_count(&name, given.len(), at)
        };
        if let [only] = given.as_slice() {
            self.check_constant_conversion(&name, only.value, range);
        }
        self.add(Expr::Call { callee, arguments: in_order(given) }, range)
    }

    /// A builtin is a name at an arity, so this is a name that nothing defines.
    fn wrong_count(&mut self, name: &Name, count: usize, range: TextRange) -> ExprId {
        let mut usages = builtins::usages(name);
        if let Some(signature) = self.scope.prelude_item(name).and_then(|global| global.signature()) {
            let parameters: Vec<&str> = signature.parameters.iter().map(|parameter| parameter.name.as_str()).collect();
            usages.push(format!("`{name}({})`", parameters.join(", ")));
        }
        let arguments = if count == 1 { "1 argument".to_owned() } else { format!("{count} arguments") };
        let warning = Diagnostic::warning(Code(206), format!("`{name}` does not take {arguments}"), range)
            .with_label("this evaluates to an error");
        self.report(if usages.is_empty() {
            warning
        } else {
            warning.with_hint(format!("Call it as {}.", usages.join(" or ")))
        });
        self.add(Expr::Undefined(name.clone()), range)
    }

    /// S4.1.5
    fn check_constant_conversion(&mut self, name: &str, argument: ExprId, range: TextRange) {
        let Some(BaseType::SizedInt(width)) = BaseType::from_name(name) else { return };
        let value = match self.draft.body[argument] {
            Expr::Literal(Literal::Int(value)) => value.into(),
            Expr::Literal(Literal::SizedInt(_, value)) => value,
            _ => return,
        };
        if !width.range().contains(&value) {
            let (min, max) = width.range().into_inner();
            self.report(
                Diagnostic::error(Code(108), format!("{value} does not fit in `{name}`"), range)
                    .with_message(format!("`{name}` holds {min} to {max}."))
                    .with_hint("Use a wider type."),
            );
        }
    }

    /// `varg()` or `varg(index)`
    fn further_arguments(&mut self, index: Option<ExprId>, range: TextRange) -> ExprId {
        let Some(rest) = self.frames.iter().rev().find_map(|frame| self.draft.body[frame.function].rest) else {
            return self.invalid(
                Diagnostic::error(Code(221), "`varg` outside a variadic function", range)
                    .with_message("`varg()` gives the arguments that `...` collects.")
                    .with_hint("End the parameter list with `...`."),
            );
        };
        let base = self.local_expr(rest, range);
        index.map_or(base, |index| self.add(Expr::Index { base, indices: vec![index] }, range))
    }

    /// `select(a, b, timeout: t)` is a call with `[a, b]` and `t`.
    fn select_with_timeout(&mut self, mut given: Vec<Given>, at: TextRange, range: TextRange) -> ExprId {
        let timeout = given.pop().expect("the last argument is named").value;
        let tasks = self.add(Expr::Array(given.iter().map(|task| task.value).collect()), range);
        let callee = self.add(Expr::Builtin(builtins::SELECT_WITH_TIMEOUT.into()), at);
        self.add(Expr::Call { callee, arguments: vec![by_value(tasks), by_value(timeout)] }, range)
    }

    /// S13.1.1
    fn start(&mut self, given: Vec<Given>, range: TextRange) -> ExprId {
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
