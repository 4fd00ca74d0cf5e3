//! What a name means: a local, an item, a type keyword, a field of `~` or a builtin, in that order.

use lambdac_syntax::ast::{self, HasRange};
use lambdac_syntax::{Code, Diagnostic, TextRange, did_you_mean};

use super::Lowerer;
use super::bindings::{Binding, Fallback};
use super::types::base_type;
use crate::scope::Global;
use crate::{Expr, ExprId, FunctionKind, Name, TypeExpr, builtins, foreign_words};

/// A suggestion compares a name with every name in scope, so a file gets only so many.
const MAX_SUGGESTIONS: usize = 50;

impl<'a> Lowerer<'a> {
    pub(super) fn name(&mut self, name: &ast::NameRef) -> ExprId {
        let (text, range) = (name.text(), name.range());
        if let Some(expr) = self.defined_name(&text, range) {
            return expr;
        }
        if let Some(base) = base_type(&text) {
            let base = self.add_type(TypeExpr::Base(base), range);
            return self.add(Expr::Type(base), range);
        }
        if self.has_implicit_fields {
            let base = self.current_value(range);
            return self.add(Expr::Member { base, name: text }, range);
        }
        self.builtin_value(&text, range).unwrap_or_else(|| self.undefined(text, "name", range))
    }

    /// What the program itself defines or imports as `name`.
    pub(super) fn defined_name(&mut self, name: &Name, range: TextRange) -> Option<ExprId> {
        if let Some(binding) = self.bindings.get(name) {
            return Some(self.binding_expr(name, binding, range));
        }
        if let Some(global) = self.global(name) {
            return Some(self.global_expr(&global, range));
        }
        match self.bindings.fallbacks.get(name)? {
            Fallback::Function(function) => Some(self.add(Expr::Closure(*function), range)),
            Fallback::Method(_) => None,
        }
    }

    pub(super) fn binding_expr(&mut self, name: &Name, binding: Binding, range: TextRange) -> ExprId {
        match binding {
            Binding::Local(local) | Binding::Lambda(local, _) | Binding::ObjectType(local, _) => {
                self.local_expr(local, range)
            }
            Binding::Function(function) => self.add(Expr::Closure(function), range),
            Binding::Field(receiver) => {
                let base = self.local_expr(receiver, range);
                self.add(Expr::Member { base, name: name.clone() }, range)
            }
            Binding::UnfinishedType => self.invalid(
                Diagnostic::error(Code(215), format!("the local type `{name}` refers to itself"), range)
                    .with_message("Only a type at the top level can be recursive.")
                    .with_hint("Move its definition to the top level."),
            ),
        }
    }

    /// The item called `name`. A constant further down has no value yet while the module is
    /// initialized, but it has by the time a function runs.
    pub(super) fn global(&self, name: &Name) -> Option<Global<'a>> {
        let is_deferred = self.frames.len() > 1 || self.function().kind != FunctionKind::Initializer;
        let sees_later = is_deferred && !self.has_implicit_fields;
        self.scope.item(name, if sees_later { usize::MAX } else { self.position })
    }

    /// A use of an item by its bare name.
    pub(super) fn global_expr(&mut self, global: &Global<'_>, range: TextRange) -> ExprId {
        let name = &global.id.name;
        if let [first, second, ..] = self.scope.exporters(name)
            && global.id.module != self.scope.id
        {
            return self.invalid(
                Diagnostic::error(Code(209), format!("`{name}` is imported twice"), range)
                    .with_message(format!("Both `{}` and `{}` export it.", first.module, second.module))
                    .with_hint(format!("Give one an alias, as in `import other: .module`, and write `other.{name}`.")),
            );
        }
        self.item_expr(global.id.clone(), range)
    }

    /// Warns about a name that nothing defines. It evaluates to an error value.
    pub(super) fn undefined(&mut self, name: Name, what: &str, range: TextRange) -> ExprId {
        if self.scope.is_incomplete {
            return self.add(Expr::Invalid, range);
        }
        let code = if what == "function" { Code(203) } else { Code(202) };
        let warning = Diagnostic::warning(code, format!("unknown {what} `{name}`"), range)
            .with_label("this evaluates to an error");
        self.report(builtins::refusal(&name, range).unwrap_or_else(|| self.with_definition_hint(warning, &name)));
        self.add(Expr::Undefined(name), range)
    }

    /// Says where a name that is not in scope can be found, or what it may stand for.
    pub(super) fn with_definition_hint(&self, diagnostic: Diagnostic, name: &Name) -> Diagnostic {
        if let Some(later) = self.scope.own.get(name) {
            return (diagnostic.with_secondary(later.range, "defined here"))
                .with_message("The top level runs from top to bottom, so it has no value yet.")
                .with_hint(format!("Define `{name}` before this."));
        }
        if let Some(module) = self.scope.private_owner(name) {
            return with_private_hint(diagnostic, name, &module.0);
        }
        if let Some(module) = builtins::module_of(name) {
            return diagnostic.with_hint(format!("Write `{module}.{name}`, or add `import {module}`."));
        }
        match foreign_words::advice(name) {
            Some(advice) => diagnostic.with_hint(advice),
            None => with_suggestion(diagnostic, self.suggestion(name)),
        }
    }

    pub(super) fn suggestion(&self, name: &str) -> Option<&str> {
        if self.diagnostics.len() > MAX_SUGGESTIONS {
            return None;
        }
        let local = self.bindings.names.keys().chain(self.bindings.fallbacks.keys());
        let builtin = builtins::names().chain(lambdac_syntax::BASE_TYPE_NAMES.iter().copied());
        did_you_mean(name, local.chain(self.scope.names()).chain(builtin.map(|name| -> &str { name })))
    }
}

pub(super) fn with_private_hint(diagnostic: Diagnostic, name: &str, module: &str) -> Diagnostic {
    diagnostic
        .with_message(format!("`{module}` defines `{name}`, but does not export it."))
        .with_hint("Put `pub` before its definition.")
}

pub(super) fn with_suggestion(diagnostic: Diagnostic, near: Option<&str>) -> Diagnostic {
    match near {
        Some(near) => diagnostic.with_hint(format!("Did you mean `{near}`?")),
        None => diagnostic,
    }
}
