//! Calls: finding the callee, and putting named arguments in their places (S12.3).

use lambdac_syntax::ast::{self, HasRange, SegmentKind};
use lambdac_syntax::{Code, Diagnostic, TextRange, did_you_mean};

use super::bindings::{Binding, Fallback};
use super::functions::{MAX_ARGUMENTS, too_many};
use super::members::Qualified;
use super::types::base_type;
use super::{Lowerer, without_parentheses};
use crate::{Argument, DeclarationKind, Effect, Expr, ExprId, FunctionKind, Name, Signature, WriteBack};

/// An argument as it is written.
pub(super) struct Given {
    pub name: Option<ast::Name>,
    pub value: ExprId,
}

enum Callee {
    /// The signature is there if the function is known.
    Value(ExprId, Option<Signature>),
    Builtin(Name),
    Method(ExprId, Name),
}

impl Lowerer<'_> {
    /// A call, with the value that is `piped` into it as its first argument.
    pub(super) fn call(&mut self, call: &ast::CallExpr, piped: Option<ExprId>) -> ExprId {
        match call.callee() {
            Some(callee) => self.call_of(&callee, piped, call.args().collect(), call.range()),
            None => self.add(Expr::Invalid, call.range()),
        }
    }

    /// `value |> function`, `value |> function(more)` and the same with `^` (S10.1.2).
    pub(super) fn apply(&mut self, function: &ast::Expr, value: ExprId, range: TextRange) -> ExprId {
        match function {
            ast::Expr::Call(call) => self.call(call, Some(value)),
            ast::Expr::Propagate(propagate) if let Some(operand) = propagate.operand() => {
                let result = self.apply(&operand, value, operand.range());
                self.add(Expr::Propagate(result), range)
            }
            ast::Expr::Handler(handler) if let Some(operand) = handler.operand() => {
                let result = self.apply(&operand, value, operand.range());
                self.handler(result, handler)
            }
            _ => self.call_of(function, Some(value), Vec::new(), range),
        }
    }

    fn call_of(
        &mut self,
        function: &ast::Expr,
        piped: Option<ExprId>,
        written: Vec<ast::Arg>,
        range: TextRange,
    ) -> ExprId {
        let count = written.len() + usize::from(piped.is_some());
        if count > MAX_ARGUMENTS {
            return self.invalid(too_many("arguments", count, range));
        }
        let callee = self.callee(function, count);
        let mut given: Vec<Given> = piped.map(|value| Given { name: None, value }).into_iter().collect();
        for argument in written {
            given.push(Given { name: argument.name(), value: self.required(argument.value(), argument.range()) });
        }
        match callee {
            Callee::Builtin(name) => self.builtin_call(name, function.range(), given, range),
            Callee::Method(receiver, name) => self.method_call(receiver, name, given, range),
            Callee::Value(callee, signature) => self.value_call(callee, signature.as_ref(), given, range),
        }
    }

    pub(super) fn value_call(
        &mut self,
        callee: ExprId,
        signature: Option<&Signature>,
        given: Vec<Given>,
        range: TextRange,
    ) -> ExprId {
        if signature.is_some_and(|signature| signature.effect == Effect::Pn) {
            self.warn_about_effect(self.range_of(callee));
        }
        let is_resolved = !matches!(self.draft.body[callee], Expr::Invalid | Expr::Undefined(_));
        let arguments = if is_resolved { self.arrange(given, signature, range) } else { Ok(in_order(given)) };
        match arguments {
            Ok(arguments) => self.add(Expr::Call { callee, arguments }, range),
            Err(error) => self.invalid(*error),
        }
    }

    fn callee(&mut self, function: &ast::Expr, count: usize) -> Callee {
        let range = function.range();
        match function {
            ast::Expr::Name(name) => return self.named_callee(name.text(), count, range),
            ast::Expr::Member(member) => {
                match (self.qualified(member), member.segment().and_then(|step| step.kind())) {
                    (Some(Qualified::Builtin(name)), _) => return Callee::Builtin(name),
                    (Some(Qualified::Item(global)), _) => {
                        let signature = global.signature().cloned();
                        return Callee::Value(self.item_expr(global.id, range), signature);
                    }
                    (None, Some(SegmentKind::Name(name))) => {
                        return Callee::Method(self.required(member.target(), range), name);
                    }
                    _ => {}
                }
            }
            ast::Expr::Paren(_) if let name @ ast::Expr::Name(_) = without_parentheses(function.clone()) => {
                return self.callee(&name, count);
            }
            _ => {}
        }
        let callee = self.expr(function);
        Callee::Value(callee, self.closure_signature(callee))
    }

    fn closure_signature(&self, callee: ExprId) -> Option<Signature> {
        let Expr::Closure(function) = self.draft.body[callee] else { return None };
        self.signatures.get(function).cloned()
    }

    /// A function that the program defines hides a builtin of its name. Any other binding does not,
    /// so `let len = len(items)` leaves `len(other)` its meaning.
    fn named_callee(&mut self, name: Name, count: usize, range: TextRange) -> Callee {
        let signature = match self.bindings.get(&name) {
            Some(Binding::Function(function) | Binding::Lambda(_, function)) => self.signatures.get(function).cloned(),
            Some(_) => None,
            None => self.global(&name).and_then(|global| {
                let is_own_definition =
                    global.id == self.draft.body.id && matches!(global.kind, DeclarationKind::Constant(_));
                global.signature().filter(|_| !is_own_definition).cloned()
            }),
        };
        let builtin = self.builtin_name(&name);
        if let Some(builtin) = &builtin
            && signature.is_none()
            && self.accepts(builtin, count)
        {
            return Callee::Builtin(builtin.clone());
        }
        if let Some(callee) = self.defined_name(&name, range) {
            return Callee::Value(callee, signature.or_else(|| self.closure_signature(callee)));
        }
        if let Some(&Fallback::Method(receiver)) = self.bindings.fallbacks.get(&name) {
            return Callee::Method(self.local_expr(receiver, range), name);
        }
        match builtin {
            Some(builtin) => Callee::Builtin(builtin),
            None if base_type(&name).is_some() => Callee::Value(self.undefined(name, "conversion", range), None),
            None => Callee::Value(self.undefined(name, "function", range), None),
        }
    }

    fn method_call(&mut self, receiver: ExprId, name: Name, given: Vec<Given>, range: TextRange) -> ExprId {
        let fallback = self.method_fallback(&name, given.len() + 1, range);
        let is_named = given.iter().any(|argument| argument.name.is_some());
        let arguments = match is_named.then(|| self.scope.method_signature(&name)).flatten() {
            None if fallback.is_some() => Ok(in_order(given)),
            signature => self.arrange(given, signature, range),
        };
        match arguments {
            Ok(arguments) => {
                self.add(Expr::MethodCall { receiver: by_value(receiver), name, arguments, fallback }, range)
            }
            Err(error) => self.invalid(*error),
        }
    }

    /// S12.1.1 forbids this, but upstream runs it, and scripts rely on that.
    pub(super) fn warn_about_effect(&mut self, callee: TextRange) {
        let function = self.function();
        let is_declared_pure =
            function.effect == Effect::Fn && matches!(function.kind, FunctionKind::Named | FunctionKind::Method);
        if is_declared_pure {
            let warning =
                Diagnostic::warning(Code(224), "a `fn` calls a procedure", callee).with_label("this is a `pn`");
            self.report(self.with_pure_context(warning));
        }
    }

    /// Puts each named argument at the position of its parameter.
    fn arrange(
        &mut self,
        given: Vec<Given>,
        signature: Option<&Signature>,
        range: TextRange,
    ) -> Result<Vec<Argument>, Box<Diagnostic>> {
        let Some(first_name) = given.iter().find_map(|argument| argument.name.clone()) else {
            return Ok(in_order(given));
        };
        let signature = signature.ok_or_else(|| dynamic_named_argument(first_name.range()))?;
        let names = || signature.parameters.iter().map(|parameter| parameter.name.as_str());
        let mut slots: Vec<Option<ExprId>> = Vec::new();
        for Given { name, value } in given {
            let at = self.range_of(value);
            let position = match &name {
                Some(name) => {
                    names().position(|known| known == name.text()).ok_or_else(|| unknown_name(name, names()))?
                }
                None if signature.is_variadic && slots.len() >= signature.parameters.len() => slots.len(),
                None if at.start() > first_name.range().start() => return Err(positional_after_named(at).into()),
                None => slots.len(),
            };
            slots.resize(slots.len().max(position + 1), None);
            if let Some(first) = slots[position].replace(value) {
                let name = &signature.parameters[position].name;
                let error = Diagnostic::error(Code(206), format!("`{name}` is given twice"), at);
                return Err(error
                    .with_secondary(self.range_of(first), "first given here")
                    .with_hint("Remove one.")
                    .into());
            }
        }
        let mut parameters = signature.parameters.iter().enumerate();
        let is_given = |position: usize| slots.get(position).is_some_and(Option::is_some);
        if let Some((_, missing)) =
            parameters.find(|(position, parameter)| !parameter.is_optional && !is_given(*position))
        {
            let error = Diagnostic::error(Code(206), format!("missing argument `{}`", missing.name), range);
            return Err(error.with_hint(format!("Add `{}: ...` to the call.", missing.name)).into());
        }
        Ok(slots.into_iter().map(|slot| by_value(slot.unwrap_or_else(|| self.add(Expr::Omitted, range)))).collect())
    }
}

/// Which arguments are written back is decided once all bodies are known.
pub(super) fn by_value(value: ExprId) -> Argument {
    Argument { value, write_back: WriteBack::No }
}

pub(super) fn in_order(given: Vec<Given>) -> Vec<Argument> {
    given.into_iter().map(|argument| by_value(argument.value)).collect()
}

fn unknown_name<'a>(name: &ast::Name, known: impl Iterator<Item = &'a str>) -> Diagnostic {
    let known: Vec<&str> = known.collect();
    let error = Diagnostic::error(Code(206), format!("no parameter is called `{}`", name.text()), name.range());
    error.with_hint(match did_you_mean(&name.text(), known.iter().copied()) {
        Some(near) => format!("Did you mean `{near}`?"),
        None if known.is_empty() => "The function has no parameters.".to_owned(),
        None => format!("The parameters are `{}`.", known.join("`, `")),
    })
}

fn positional_after_named(range: TextRange) -> Diagnostic {
    Diagnostic::error(Code(206), "an argument without a name follows a named one", range)
        .with_hint("Name this argument too, or move it before the named ones.")
}

/// S12.3.2
fn dynamic_named_argument(range: TextRange) -> Diagnostic {
    Diagnostic::error(Code(229), "a named argument needs a known function", range)
        .with_message("This function is found only at run time, so the names of its parameters are not known here.")
        .with_hint("Pass the arguments by position.")
}
