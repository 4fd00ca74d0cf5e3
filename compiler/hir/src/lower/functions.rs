//! Functions of every kind: declared ones, lambdas, methods, predicates and initializers.

use la_arena::{Idx, RawIdx};
use lambdac_syntax::ast::{self, HasRange};
use lambdac_syntax::{Code, Diagnostic, TextRange};
use rustc_hash::FxHashMap;

use super::Lowerer;
use super::bindings::{Binding, Fallback};
use crate::draft::Snapshot;
use crate::outline::{function_signature, lambda_signature};
use crate::{
    BaseType, Effect, Expr, ExprId, Function, FunctionId, FunctionKind, LocalId, LocalKind, Name, ObjectSignature,
    Parameter, Passing, Signature, Statement, TypeExpr, TypeExprId,
};

/// S12.3.1
pub(super) const MAX_ARGUMENTS: usize = 16;

/// The state of a function while its body is lowered.
pub(super) struct Frame {
    pub function: FunctionId,
    pub is_in_loop: bool,
    pub is_in_subscript: bool,
    /// One `fn` that should be a `pn` is one mistake, however many statements show it.
    pub has_reported_effect: bool,
    /// The uses of the enclosing function's locals, if this is a local function with a name.
    outer_uses: FxHashMap<LocalId, Vec<ExprId>>,
}

impl Lowerer<'_> {
    pub(super) fn frame(&self) -> &Frame {
        self.frames.last().expect("all code is in a function")
    }

    pub(super) fn frame_mut(&mut self) -> &mut Frame {
        self.frames.last_mut().expect("all code is in a function")
    }

    pub(super) fn function(&self) -> &Function {
        &self.draft.body[self.frame().function]
    }

    fn function_mut(&mut self) -> &mut Function {
        let id = self.frame().function;
        &mut self.draft.body.functions[id]
    }

    /// A function gets its id and signature before its body, so that calls can come first.
    fn reserve(&mut self, name: Option<Name>, kind: FunctionKind, effect: Effect, range: TextRange) -> FunctionId {
        let id = self.draft.body.functions.alloc(Function {
            name,
            kind,
            effect,
            parent: self.frames.last().map(|frame| frame.function),
            parameters: Vec::new(),
            rest: None,
            returns: None,
            raises: None,
            captures: Vec::new(),
            body: Idx::from_raw(RawIdx::from_u32(0)),
        });
        self.draft.spans.functions.insert(id, range);
        id
    }

    fn reserve_with(
        &mut self,
        name: Option<Name>,
        kind: FunctionKind,
        signature: Signature,
        at: TextRange,
    ) -> FunctionId {
        let id = self.reserve(name, kind, signature.effect, at);
        self.signatures.insert(id, signature);
        id
    }

    pub(super) fn reserve_declared_function(&mut self, function: &ast::FunctionDecl, kind: FunctionKind) -> FunctionId {
        let name = function.name();
        let range = name.as_ref().map_or(function.range(), HasRange::range);
        self.reserve_with(name.map(|name| name.text()), kind, function_signature(function), range)
    }

    fn define(&mut self, function: FunctionId, lower: impl FnOnce(&mut Self) -> ExprId) -> Frame {
        self.frames.push(Frame {
            function,
            is_in_loop: false,
            is_in_subscript: false,
            has_reported_effect: false,
            outer_uses: FxHashMap::default(),
        });
        self.draft.body.functions[function].body = self.scoped(lower);
        self.frames.pop().expect("the frame was pushed above")
    }

    pub(super) fn initializer(&mut self, range: TextRange, lower: impl FnOnce(&mut Self) -> ExprId) -> FunctionId {
        let function = self.reserve(None, FunctionKind::Initializer, Effect::Fn, range);
        self.define(function, lower);
        function
    }

    /// The test of a `that` constraint.
    pub(super) fn predicate(&mut self, condition: Option<ast::Expr>, range: TextRange) -> FunctionId {
        let function = self.reserve(None, FunctionKind::Predicate, Effect::Fn, range);
        self.define(function, |this| {
            let subject = this.implicit_parameter(Passing::Value, range);
            this.with_implicit_fields(|this| this.with_current_value(subject, |this| this.required(condition, range)))
        });
        function
    }

    fn implicit_parameter(&mut self, passing: Passing, range: TextRange) -> LocalId {
        let local = self.add_local(Name::new_static("~"), LocalKind::Parameter, range);
        self.function_mut().parameters.push(Parameter { local, is_optional: false, default: None, passing });
        local
    }

    /// A lambda. One that a `let` calls `name` can call itself by that name.
    pub(super) fn lambda(&mut self, lambda: &ast::ArrowExpr, name: Option<Name>) -> FunctionId {
        let range = lambda.range();
        let function = self.reserve_with(None, FunctionKind::Lambda, lambda_signature(lambda), range);
        self.define(function, |this| {
            if let Some(name) = name {
                this.bindings.insert_fallback(name, Fallback::Function(function));
            }
            this.header(lambda.param_list(), lambda.return_type());
            this.required(lambda.body(), range)
        });
        function
    }

    /// Defines a `fn` or `pn`, which is a method if it has the `members` of a receiver. Gives the
    /// statements that take its snapshots.
    pub(super) fn declared_function(
        &mut self,
        function: FunctionId,
        declaration: &ast::FunctionDecl,
        members: Option<&ObjectSignature>,
    ) -> Vec<Statement> {
        let range = declaration.range();
        let header_and_body = |this: &mut Self| {
            this.header(declaration.param_list(), declaration.return_type());
            match declaration.body() {
                // The parameters and the body's own names share a scope.
                Some(ast::Expr::Block(block)) if !declaration.has_arrow() => {
                    this.block_in_this_scope(block.statements().collect(), block.range())
                }
                body => this.required(body, range),
            }
        };
        let frame = self.define(function, |this| match members {
            None => header_and_body(this),
            Some(members) => {
                let receiver = this.receiver(members);
                this.with_current_value(receiver, |this| this.scoped(header_and_body))
            }
        });
        self.snapshots(frame)
    }

    fn receiver(&mut self, members: &ObjectSignature) -> LocalId {
        let range = self.draft.spans.functions[self.frame().function];
        let passing = if self.function().effect == Effect::Pn { Passing::Var } else { Passing::Value };
        let receiver = self.implicit_parameter(passing, range);
        for field in &members.fields {
            self.bindings.insert(field.clone(), Binding::Field(receiver), range);
        }
        for (method, _) in &members.methods {
            self.bindings.insert_fallback(method.clone(), Fallback::Method(receiver));
        }
        receiver
    }

    fn header(&mut self, list: Option<ast::ParamList>, result: Option<ast::ReturnType>) {
        if let Some(list) = list {
            list.params().for_each(|parameter| self.parameter(&parameter));
            if let Some(rest) = list.rest() {
                self.function_mut().rest = Some(self.implicit_local("...", rest.range()));
            }
            let count = list.params().count() + usize::from(list.is_variadic());
            if count > MAX_ARGUMENTS {
                self.report(too_many("parameters", count, list.range()));
            }
        }
        let (returns, raises) = self.result_types(result);
        let function = self.function_mut();
        (function.returns, function.raises) = (returns, raises);
    }

    /// The `T` and the `E` of `T^E`.
    pub(super) fn result_types(&mut self, result: Option<ast::ReturnType>) -> (Option<TypeExprId>, Option<TypeExprId>) {
        let Some(result) = result else { return (None, None) };
        let returns = result.ty().map(|returns| self.annotation(&returns));
        let raises = result.can_raise().then(|| match result.error_type() {
            Some(raises) => self.type_expr(&raises),
            None => self.add_type(TypeExpr::Base(BaseType::Error), result.range()),
        });
        (returns, raises)
    }

    pub(super) fn check_parameters_of_main(&mut self, main: FunctionId) {
        let main = &self.draft.body[main];
        let required = main.parameters.iter().find(|parameter| !parameter.is_optional);
        if let Some(parameter) = required.filter(|_| main.effect == Effect::Pn) {
            let range = self.draft.spans.locals[parameter.local];
            let warning = Diagnostic::warning(Code(206), "`main` is called without arguments", range);
            self.report(warning.with_label("this is `null`").with_hint("The command line is `sys.proc.self.argv`."));
        }
    }

    fn parameter(&mut self, parameter: &ast::Param) {
        let declared = parameter.ty().map(|declared| self.annotation(&declared));
        let default = parameter.default().map(|default| self.expr(&default));
        let local = self.bind_local(parameter.name(), LocalKind::Parameter, parameter.range());
        self.draft.body.locals[local].declared = declared;
        let is_var = parameter.is_var() && self.require_procedure("a `var` parameter", parameter.range());
        self.function_mut().parameters.push(Parameter {
            local,
            is_optional: parameter.is_optional() || default.is_some(),
            default,
            passing: if is_var { Passing::Var } else { Passing::Value },
        });
    }

    pub(super) fn local_expr(&mut self, local: LocalId, range: TextRange) -> ExprId {
        let expr = self.add(Expr::Local(local), range);
        let body = &self.draft.body;
        let mut inside_owner = self.frames.iter_mut().rev().take_while(|frame| frame.function != body[local].owner);
        if let Some(outermost) = inside_owner.by_ref().last()
            && body[outermost.function].kind == FunctionKind::Named
        {
            outermost.outer_uses.entry(local).or_default().push(expr);
        }
        expr
    }

    /// A function with a name is closed over anew at each use, so it needs its own copy of a
    /// variable to keep the value that the variable had at its declaration (S9.1.4).
    fn snapshots(&mut self, frame: Frame) -> Vec<Statement> {
        let range = self.draft.spans.functions[frame.function];
        let mut uses: Vec<_> = frame.outer_uses.into_iter().collect();
        uses.sort_unstable_by_key(|(variable, _)| *variable);
        let snapshot = |(variable, uses): (LocalId, Vec<ExprId>)| {
            let value = self.add(Expr::Local(variable), range);
            let name = self.draft.body[variable].name.clone();
            let copy = self.add_local(name, LocalKind::Let, self.draft.spans.locals[variable]);
            self.draft.snapshots.push(Snapshot { variable, copy, uses });
            Statement::Let { local: copy, value }
        };
        uses.into_iter().map(snapshot).collect()
    }
}

pub(super) fn too_many(what: &str, count: usize, range: TextRange) -> Diagnostic {
    Diagnostic::error(Code(230), format!("too many {what}"), range)
        .with_label(format!("{count} {what}"))
        .with_message(format!("A function takes at most {MAX_ARGUMENTS} arguments."))
        .with_hint("Pass some of them together in a map or an array.")
}
