//! The dispatch over expressions, and the control forms.

use lambdac_syntax::ast::{self, ContextKind, HasRange};
use lambdac_syntax::{Code, Diagnostic, Severity, TextRange};

use super::Lowerer;
use crate::{BaseType, Effect, Expr, ExprId, FunctionKind, MatchArm, TypeExpr, TypeExprId};

impl Lowerer<'_> {
    /// An expression that the grammar requires. If it is missing, the parser has said so.
    pub(super) fn required(&mut self, expr: Option<ast::Expr>, around: TextRange) -> ExprId {
        match expr {
            Some(expr) => self.expr(&expr),
            None => self.add(Expr::Invalid, around),
        }
    }

    pub(super) fn expr(&mut self, expr: &ast::Expr) -> ExprId {
        match expr {
            ast::Expr::Literal(literal) => self.literal(literal),
            ast::Expr::Name(name) => self.name(name),
            ast::Expr::Context(context) => self.context(context.kind(), context.range()),
            ast::Expr::Paren(list) => self.list(list.items(), list.range()),
            ast::Expr::Let(binding) => self.list([expr.clone()].into_iter(), binding.range()),
            ast::Expr::Array(array) => self.array(array),
            ast::Expr::Map(map) => self.map(map),
            ast::Expr::Element(element) => self.element(element),
            ast::Expr::Block(block) => self.block(block.statements().collect(), block.range()),
            ast::Expr::Path(path) => self.path(path),
            ast::Expr::Island(island) => {
                let pattern = self.pattern_type(island);
                self.add(Expr::Type(pattern), island.range())
            }
            ast::Expr::Prefix(prefix) => self.prefix(prefix),
            ast::Expr::Binary(binary) => self.binary(binary),
            ast::Expr::Is(test) => self.type_test(test),
            ast::Expr::Call(call) => self.call(call, None),
            ast::Expr::Index(index) => {
                let base = self.required(index.target(), index.range());
                self.subscript(base, index)
            }
            ast::Expr::Member(member) => self.member(member),
            ast::Expr::Query(query) => self.query(query),
            ast::Expr::Propagate(propagate) => {
                let operand = self.required(propagate.operand(), propagate.range());
                self.add(Expr::Propagate(operand), propagate.range())
            }
            ast::Expr::Handler(handler) => {
                let operand = self.required(handler.operand(), handler.range());
                self.handler(operand, handler)
            }
            ast::Expr::Arrow(lambda) => {
                let function = self.lambda(lambda, None);
                self.add(Expr::Closure(function), lambda.range())
            }
            ast::Expr::Raise(raise) => self.raise(raise),
            ast::Expr::If(conditional) => self.conditional(conditional),
            ast::Expr::Match(selection) => self.selection(selection),
            ast::Expr::For(comprehension) => self.comprehension(comprehension),
        }
    }

    fn context(&mut self, kind: ContextKind, range: TextRange) -> ExprId {
        match (kind, self.current_error) {
            (ContextKind::Current, _) => self.current_value(range),
            (ContextKind::CurrentKey, _) => self.current_key(range),
            (ContextKind::Parent, _) => self.current_parent(range),
            (ContextKind::CurrentError, Some(error)) => self.local_expr(error, range),
            (ContextKind::CurrentError, None) => self.invalid(
                Diagnostic::error(Code(221), "`^` outside an error handler", range)
                    .with_message("On its own, `^` is the error that `value ^ { ... }` handles.")
                    .with_hint("To test for an error, write `value is error`."),
            ),
            (ContextKind::Last, _) if self.frame().is_in_subscript => self.add(Expr::Last, range),
            (ContextKind::Last, _) if self.is_last_declared() => self.add(Expr::Invalid, range),
            (ContextKind::Last, _) => self.invalid(
                Diagnostic::error(Code(100), "`last` outside a subscript", range)
                    .with_message("`last` is the last index of the value in front of the brackets.")
                    .with_hint("Write `items[last]` for the last item, or `len(items) - 1` for its index."),
            ),
        }
    }

    /// Whether the mistake is a declaration of `last`, which has been reported.
    fn is_last_declared(&self) -> bool {
        self.bindings.get("last").is_some() || self.scope.own.contains_key("last")
    }

    pub(super) fn subscript(&mut self, base: ExprId, index: &ast::IndexExpr) -> ExprId {
        let was_in_subscript = std::mem::replace(&mut self.frame_mut().is_in_subscript, true);
        let indices = index.indices().map(|index| self.expr(&index)).collect();
        self.frame_mut().is_in_subscript = was_in_subscript;
        self.add(Expr::Index { base, indices }, index.range())
    }

    fn query(&mut self, query: &ast::QueryExpr) -> ExprId {
        let range = query.range();
        let base = self.required(query.target(), range);
        let pattern = self.tested_type(query.ty(), range);
        self.add(Expr::Query { base, pattern, includes_self: query.includes_self() }, range)
    }

    fn conditional(&mut self, conditional: &ast::IfExpr) -> ExprId {
        let range = conditional.range();
        let condition = self.required(conditional.condition(), range);
        let then = self.required(conditional.then_branch(), range);
        let otherwise = conditional.else_branch().map(|otherwise| self.expr(&otherwise));
        self.add(Expr::If { condition, then, otherwise }, range)
    }

    fn selection(&mut self, selection: &ast::MatchExpr) -> ExprId {
        let range = selection.range();
        let scrutinee = self.required(selection.scrutinee(), range);
        let value = self.implicit_local("~", self.range_of(scrutinee));
        let mut default = None;
        let mut arms = Vec::new();
        for arm in selection.arms() {
            if let Some(default) = default.take() {
                self.report(
                    Diagnostic::warning(Code(223), "this arm is never reached", arm.range())
                        .with_secondary(default, "this matches every value")
                        .with_hint("Make `default` the last arm."),
                );
            }
            default = arm.is_default().then(|| arm.range());
            let pattern = (!arm.is_default()).then(|| self.tested_type(arm.pattern(), arm.range()));
            let body = self.with_current_value(value, |this| this.required(arm.body(), arm.range()));
            arms.push(MatchArm { pattern, body });
        }
        self.add(Expr::Match { scrutinee, value, arms }, range)
    }

    pub(super) fn handler(&mut self, operand: ExprId, handler: &ast::HandlerExpr) -> ExprId {
        let range = handler.range();
        let error = self.implicit_local("^", range);
        let outer_error = self.current_error.replace(error);
        let on_error = (error, self.required(handler.on_error().map(ast::Expr::Block), range));
        self.current_error = outer_error;
        let on_value = handler.on_success().map(|block| {
            let value = self.implicit_local("~", self.range_of(operand));
            (value, self.with_current_value(value, |this| this.expr(&ast::Expr::Block(block))))
        });
        self.add(Expr::Handle { operand, on_error, on_value }, range)
    }

    /// S7.4.2. A `pn` and the top level may raise without declaring it.
    fn raise(&mut self, raise: &ast::RaiseExpr) -> ExprId {
        let range = raise.range();
        let value = self.required(raise.value(), range);
        let function = self.function();
        if function.raises.is_some() || function.effect == Effect::Pn || function.kind == FunctionKind::Initializer {
            return self.add(Expr::Raise(value), range);
        }
        let declaration = match function.returns {
            Some(returns) => self.draft.spans.types[returns],
            None => self.draft.spans.functions[self.frame().function],
        };
        let error = Diagnostic::error(Code(208), "`raise` in a function that is not declared to raise", range)
            .with_secondary(declaration, "there is no `^` in its result")
            .with_message("Callers must know that a function raises, so its result type says so.")
            .with_hint("Declare the result as `T^`, as in `fn f() int^`, or return `error(...)` from `T | error`.");
        if !function.returns.is_some_and(|returns| self.admits_errors(returns)) {
            return self.invalid(error);
        }
        // Upstream takes this as returning the error.
        self.report(Diagnostic { severity: Severity::Warning, ..error });
        self.add(Expr::Raise(value), range)
    }

    fn admits_errors(&self, declared: TypeExprId) -> bool {
        match &self.draft.body[declared] {
            TypeExpr::Base(base) => matches!(base, BaseType::Any | BaseType::Error),
            TypeExpr::Union(members) => members.iter().any(|member| self.admits_errors(*member)),
            _ => false,
        }
    }
}

pub(crate) fn without_parentheses(mut expr: ast::Expr) -> ast::Expr {
    while let ast::Expr::Paren(list) = &expr {
        let mut items = list.items();
        match (items.next(), items.next()) {
            (Some(only), None) if !matches!(only, ast::Expr::Let(_)) => expr = only,
            _ => break,
        }
    }
    expr
}
