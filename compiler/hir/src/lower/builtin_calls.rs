//! Builtins: rows of the runtime's table, functions of the prelude, and the form `varg`.

use lambdac_runtime::table::{self, Role, Trait};
use lambdac_syntax::{Code, Diagnostic, TextRange};

use super::Lowerer;
use super::calls::{Given, in_order};
use crate::scope::Global;
use crate::{BaseType, Expr, ExprId, Literal, Name, builtin_row, builtins};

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
        if let Some(count) = self.only_count(&name).filter(|&count| count < given.len()) {
            return self.call_without_surplus(name, at, given, count, range);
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
        self.check_options(&name, &given);
        if let [only] = given.as_slice() {
            self.check_constant_conversion(&name, only.value, range);
        }
        self.add(Expr::Call { callee, arguments: in_order(given) }, range)
    }

    /// The number of arguments of a builtin that has just one form.
    fn only_count(&self, name: &Name) -> Option<usize> {
        match (table::named(name), self.scope.prelude_item(name)) {
            ([row], None) => (!row.has(Trait::Variadic)).then_some(row.parameters.len()),
            ([], Some(global)) => global.signature().map(|signature| signature.parameters.len()),
            _ => None,
        }
    }

    /// Upstream evaluates the further arguments of such a builtin and drops them: `round(x, 2)` is `round(x)`.
    fn call_without_surplus(
        &mut self,
        name: Name,
        at: TextRange,
        mut given: Vec<Given>,
        count: usize,
        range: TextRange,
    ) -> ExprId {
        let warning = self.count_warning(&name, given.len(), self.range_of(given[count].value));
        self.report(warning.with_label("this is ignored"));
        let mut evaluated = Vec::new();
        for Given { value, .. } in given.split_off(count) {
            self.temporary(value, &mut evaluated);
        }
        let call = self.builtin_call(name, at, given, range);
        self.after(evaluated, call, range)
    }

    /// A builtin is a name at an arity, so this is a name that nothing defines.
    fn wrong_count(&mut self, name: &Name, count: usize, range: TextRange) -> ExprId {
        self.report(self.count_warning(name, count, range).with_label("this evaluates to an error"));
        self.add(Expr::Undefined(name.clone()), range)
    }

    fn count_warning(&self, name: &Name, count: usize, range: TextRange) -> Diagnostic {
        let mut usages = builtins::usages(name);
        if let Some(signature) = self.scope.prelude_item(name).and_then(|global| global.signature()) {
            let parameters: Vec<&str> = signature.parameters.iter().map(|parameter| parameter.name.as_str()).collect();
            usages.push(format!("`{name}({})`", parameters.join(", ")));
        }
        let arguments = if count == 1 { "1 argument".to_owned() } else { format!("{count} arguments") };
        let warning = Diagnostic::warning(Code(206), format!("`{name}` does not take {arguments}"), range);
        if usages.is_empty() { warning } else { warning.with_hint(format!("Call it as {}.", usages.join(" or "))) }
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
}
