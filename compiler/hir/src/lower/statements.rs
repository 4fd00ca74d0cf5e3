//! Blocks and their statements, and which of those only a `pn` may have (S12.1.2).

use std::rc::Rc;

use lambdac_syntax::ast::{self, HasRange};
use lambdac_syntax::{Code, Diagnostic, TextRange};

use super::Lowerer;
use super::bindings::{Binding, Fallback};
use crate::outline::lambda_of;
use crate::{Effect, Expr, ExprId, FunctionId, FunctionKind, Literal, LocalId, LocalKind, Statement, TypeExprId};

impl Lowerer<'_> {
    pub(super) fn block(&mut self, statements: Vec<ast::Stmt>, range: TextRange) -> ExprId {
        self.scoped(|this| this.block_in_this_scope(statements, range))
    }

    pub(super) fn block_in_this_scope(&mut self, statements: Vec<ast::Stmt>, range: TextRange) -> ExprId {
        let has_several = statements.len() > 1;
        let statements = self.statements(statements);
        let is_pure = self.function().effect == Effect::Fn;
        let is_value = |statement: &Statement| matches!(statement, Statement::Expr(_));
        let is_content = match statements.split_last() {
            Some((_, before)) if before.iter().any(is_value) => is_pure,
            // As upstream, the items of a loop that follows declarations are content too.
            Some((Statement::Expr(last), _)) if has_several => {
                matches!(&self.draft.body[*last], Expr::For(last) if is_pure || !last.has_block_body)
            }
            _ => false,
        };
        self.add(if is_content { Expr::Content(statements) } else { Expr::Block(statements) }, range)
    }

    pub(super) fn statements(&mut self, statements: Vec<ast::Stmt>) -> Vec<Statement> {
        let mut functions = Vec::new();
        for statement in &statements {
            if let ast::Stmt::Function(declaration) = statement {
                let function = self.reserve_declared_function(declaration, FunctionKind::Named);
                if let Some(name) = declaration.name() {
                    self.bindings.insert_fallback(name.text(), Fallback::Function(function));
                }
                functions.push(function);
            }
        }
        let mut functions = functions.into_iter();
        let mut lowered = Vec::with_capacity(statements.len());
        for statement in statements {
            self.statement(&statement, &mut functions, &mut lowered);
        }
        lowered
    }

    fn statement(
        &mut self,
        statement: &ast::Stmt,
        functions: &mut impl Iterator<Item = FunctionId>,
        lowered: &mut Vec<Statement>,
    ) {
        let range = statement.range();
        let expr = match statement {
            ast::Stmt::View(_) => return,
            ast::Stmt::Import(_) => return self.report(nested_import(range)),
            ast::Stmt::Let(statement) => {
                let is_var = statement.is_var();
                if is_var {
                    self.require_procedure("`var`", range);
                }
                let kind = if is_var { LocalKind::Var } else { LocalKind::Let };
                return statement.bindings().for_each(|binding| self.binding(&binding, kind, lowered));
            }
            ast::Stmt::Function(declaration) => {
                let function = functions.next().expect("each function of the block was reserved");
                if let Some(name) = declaration.name() {
                    self.bind(&name, Binding::Function(function));
                }
                return lowered.extend(self.declared_function(function, declaration, None));
            }
            ast::Stmt::TypeAlias(statement) => {
                for alias in statement.aliases() {
                    let definition = self.inside_type(alias.name(), |this| this.required_type(alias.ty(), range));
                    lowered.extend(self.local_type(alias.name(), definition, Binding::Local));
                }
                return;
            }
            ast::Stmt::ObjectType(object) => {
                let (definition, members) = self.inside_type(object.name(), |this| this.object_type(object));
                let binding = |local| Binding::ObjectType(local, Rc::new(members));
                return lowered.extend(self.local_type(object.name(), definition, binding));
            }
            ast::Stmt::Assign(assignment) => self.assignment(assignment),
            ast::Stmt::While(statement) => {
                self.require_procedure("`while`", range);
                let condition = self.required(statement.condition(), range);
                let body = self.in_loop(|this| this.required(statement.body(), range));
                self.add(Expr::While { condition, body }, range)
            }
            ast::Stmt::Return(statement) => {
                self.require_procedure("`return`", range);
                let value = statement.value().map(|value| self.expr(&value));
                self.add(Expr::Return(value), range)
            }
            ast::Stmt::Break(_) => self.jump(Expr::Break, "`break`", Code(225), range),
            ast::Stmt::Continue(_) => self.jump(Expr::Continue, "`continue`", Code(226), range),
            ast::Stmt::Expr(statement) => self.required(statement.expr(), range),
        };
        lowered.push(Statement::Expr(expr));
    }

    pub(super) fn binding(&mut self, binding: &ast::Binding, kind: LocalKind, lowered: &mut Vec<Statement>) {
        let range = binding.range();
        let mut names: Vec<ast::Name> = binding.names().collect();
        if names.len() > 1 {
            let value = self.required(binding.value(), range);
            let whole = self.temporary(value, lowered);
            for (position, name) in names.into_iter().enumerate() {
                let whole = self.local_expr(whole, name.range());
                let value = self.part(whole, &name, position, binding.is_by_name());
                lowered.push(Statement::Let { local: self.bind_local(Some(name), kind, range), value });
            }
            return;
        }
        let declared = binding.ty().map(|declared| self.annotation(&declared));
        let (local, value) = match (names.pop(), lambda_of(binding)) {
            (Some(name), Some(lambda)) if kind == LocalKind::Let => {
                let function = self.lambda(&lambda, Some(name.text()));
                let value = self.add(Expr::Closure(function), lambda.range());
                let local = self.add_local(name.text(), kind, name.range());
                self.bind(&name, Binding::Lambda(local, function));
                (local, value)
            }
            (name, _) => {
                let value = self.required(binding.value(), range);
                (self.bind_local(name, kind, range), value)
            }
        };
        self.draft.body.locals[local].declared = declared;
        if kind == LocalKind::Let {
            self.draft.initializers.insert(local, value);
        }
        lowered.push(Statement::Let { local, value });
    }

    /// What `name` gets in `let a, b = whole` or `let a, b at whole` (S16.8.7).
    pub(super) fn part(&mut self, whole: ExprId, name: &ast::Name, position: usize, is_by_name: bool) -> ExprId {
        let range = name.range();
        if is_by_name {
            return self.add(Expr::Member { base: whole, name: name.text() }, range);
        }
        let index = self.add(Expr::Literal(Literal::Int(position as i64)), range);
        self.add(Expr::Index { base: whole, indices: vec![index] }, range)
    }

    /// Binds `value` to a local, so that it can be read twice.
    pub(super) fn temporary(&mut self, value: ExprId, lowered: &mut Vec<Statement>) -> LocalId {
        let local = self.implicit_local("value", self.range_of(value));
        lowered.push(Statement::Let { local, value });
        local
    }

    /// `value`, after the `bindings` if there are any.
    pub(super) fn after(&mut self, mut bindings: Vec<Statement>, value: ExprId, range: TextRange) -> ExprId {
        if bindings.is_empty() {
            return value;
        }
        bindings.push(Statement::Expr(value));
        self.add(Expr::Block(bindings), range)
    }

    fn inside_type<T>(&mut self, name: Option<ast::Name>, lower: impl FnOnce(&mut Self) -> T) -> T {
        self.scoped(|this| {
            if let Some(name) = name {
                this.bindings.insert(name.text(), Binding::UnfinishedType, name.range());
            }
            lower(this)
        })
    }

    fn local_type(
        &mut self,
        name: Option<ast::Name>,
        definition: TypeExprId,
        binding: impl FnOnce(LocalId) -> Binding,
    ) -> Option<Statement> {
        let name = name?;
        let value = self.add(Expr::Type(definition), self.draft.spans.types[definition]);
        let local = self.add_local(name.text(), LocalKind::Let, name.range());
        self.bind(&name, binding(local));
        Some(Statement::Let { local, value })
    }

    pub(super) fn in_loop<T>(&mut self, lower: impl FnOnce(&mut Self) -> T) -> T {
        let was_in_loop = std::mem::replace(&mut self.frame_mut().is_in_loop, true);
        let result = lower(self);
        self.frame_mut().is_in_loop = was_in_loop;
        result
    }

    fn jump(&mut self, jump: Expr, keyword: &str, code: Code, range: TextRange) -> ExprId {
        if !self.require_procedure(keyword, range) {
            return self.add(Expr::Invalid, range);
        }
        if self.frame().is_in_loop {
            return self.add(jump, range);
        }
        self.invalid(
            Diagnostic::error(code, format!("{keyword} outside a loop"), range)
                .with_message("It needs a `while` or a `for` around it in the same procedure.")
                .with_hint("To leave the procedure, use `return`."),
        )
    }

    /// Whether the current function is a `pn`. If not, reports that `what` needs one.
    pub(super) fn require_procedure(&mut self, what: &str, range: TextRange) -> bool {
        if self.function().effect == Effect::Pn {
            return true;
        }
        if !std::mem::replace(&mut self.frame_mut().has_reported_effect, true) {
            let error = Diagnostic::error(Code(224), format!("{what} is only allowed in a `pn`"), range);
            self.report(self.with_pure_context(error));
        }
        false
    }

    /// Explains why the current code is pure, and how to change that.
    pub(super) fn with_pure_context(&self, diagnostic: Diagnostic) -> Diagnostic {
        let function = self.function();
        let range = self.draft.spans.functions[self.frame().function];
        match (function.kind, &function.name) {
            (FunctionKind::Named | FunctionKind::Method, Some(name)) => diagnostic
                .with_secondary(range, "declared with `fn` here")
                .with_message("A `fn` is pure: it computes a value and changes nothing.")
                .with_hint(format!("Declare `{name}` with `pn`.")),
            (FunctionKind::Initializer, _) => diagnostic
                .with_message("The top level of a script is pure: it computes a value and changes nothing.")
                .with_hint("Move this into `pn main()`, and start it with `lambdac run`."),
            _ => diagnostic
                .with_message("A function without a name is pure, even inside a `pn`.")
                .with_hint("Declare a `pn` with a name, and use that instead."),
        }
    }
}

pub(crate) fn top_level_var(range: TextRange) -> Diagnostic {
    Diagnostic::error(Code(224), "`var` is only allowed in a `pn`", range)
        .with_message("A module has no variables that change.")
        .with_hint("Use `let`, or move the variable into `pn main()` and pass it on.")
}

fn nested_import(range: TextRange) -> Diagnostic {
    Diagnostic::error(Code(221), "`import` is only allowed at the top level", range)
        .with_hint("Move it to the top of the file.")
}
