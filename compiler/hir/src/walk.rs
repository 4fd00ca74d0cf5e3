//! The children of an expression, for passes that treat most kinds alike.

use crate::{Argument, Entry, Expr, ExprId, For, Pattern, Statement, TypeExpr, TypeExprId};

impl Expr {
    /// Whether the form alone says what kind of value this is.
    pub fn is_literal_form(&self) -> bool {
        matches!(
            self,
            Expr::Literal(_)
                | Expr::Array(_)
                | Expr::Map(_)
                | Expr::Element { .. }
                | Expr::Object { .. }
                | Expr::Closure(_)
                | Expr::Type(_)
        )
    }

    /// Calls `visit` on each direct subexpression, in the order of evaluation. It enters neither
    /// other functions nor types.
    pub fn for_each_child(&self, mut visit: impl FnMut(ExprId)) {
        match self {
            Expr::Invalid
            | Expr::Undefined(_)
            | Expr::Omitted
            | Expr::Literal(_)
            | Expr::Local(_)
            | Expr::Item(_)
            | Expr::Builtin(_)
            | Expr::Closure(_)
            | Expr::Type(_)
            | Expr::Path { .. }
            | Expr::Last
            | Expr::Break
            | Expr::Continue => {}
            Expr::Array(items) | Expr::List(items) => items.iter().copied().for_each(visit),
            Expr::Map(entries) => entries.iter().map(Entry::value).for_each(visit),
            Expr::Element { attributes, content, .. } => {
                attributes.iter().map(Entry::value).chain(content.iter().map(Statement::value)).for_each(visit);
            }
            Expr::Object { class, fields, content } => {
                visit(*class);
                fields.iter().map(Entry::value).chain(content.iter().map(Statement::value)).for_each(visit);
            }
            Expr::Spread(operand)
            | Expr::Unary { operand, .. }
            | Expr::Raise(operand)
            | Expr::Propagate(operand)
            | Expr::Member { base: operand, .. }
            | Expr::Navigate { base: operand, .. }
            | Expr::Query { base: operand, .. } => visit(*operand),
            Expr::Binary { left: first, right: second, .. }
            | Expr::And(first, second)
            | Expr::Or(first, second)
            | Expr::While { condition: first, body: second }
            | Expr::Assign { value: first, target: second } => [*first, *second].into_iter().for_each(visit),
            Expr::Index { base, indices } => {
                visit(*base);
                indices.iter().copied().for_each(visit);
            }
            Expr::Call { callee, arguments } => {
                visit(*callee);
                arguments.iter().for_each(|argument| visit(argument.value));
            }
            Expr::MethodCall { receiver, arguments, fallback, .. } => {
                visit(receiver.value);
                arguments.iter().map(|argument| argument.value).chain(*fallback).for_each(visit);
            }
            Expr::Start { target, arguments } => [*target].into_iter().chain(*arguments).for_each(visit),
            Expr::Pipe(traversal) | Expr::Filter(traversal) => {
                [traversal.source, traversal.body].into_iter().for_each(visit);
            }
            Expr::For(comprehension) => comprehension.for_each_child(visit),
            Expr::Block(statements) | Expr::Content(statements) => {
                statements.iter().map(Statement::value).for_each(visit);
            }
            Expr::If { condition, then, otherwise } => {
                [*condition, *then].into_iter().chain(*otherwise).for_each(visit);
            }
            Expr::Match { scrutinee, arms, .. } => {
                visit(*scrutinee);
                arms.iter().for_each(|arm| visit(arm.body));
            }
            Expr::Return(value) => value.iter().copied().for_each(visit),
            Expr::Handle { operand, on_error, on_value } => {
                [*operand, on_error.1].into_iter().chain(on_value.map(|arm| arm.1)).for_each(visit);
            }
        }
    }
}

impl Expr {
    /// The arguments of a call, after the receiver if it has one.
    pub fn arguments(&self) -> impl Iterator<Item = &Argument> {
        let (receiver, arguments) = match self {
            Expr::Call { arguments, .. } => (None, arguments.as_slice()),
            Expr::MethodCall { receiver, arguments, .. } => (Some(receiver), arguments.as_slice()),
            _ => (None, &[][..]),
        };
        receiver.into_iter().chain(arguments)
    }

    pub(crate) fn argument_mut(&mut self, position: usize) -> Option<&mut Argument> {
        match self {
            Expr::Call { arguments, .. } => arguments.get_mut(position),
            Expr::MethodCall { receiver, arguments, .. } => std::iter::once(receiver).chain(arguments).nth(position),
            _ => None,
        }
    }

    /// The statements directly in a block or an element.
    pub fn statements(&self) -> &[Statement] {
        match self {
            Expr::Block(statements)
            | Expr::Content(statements)
            | Expr::Element { content: statements, .. }
            | Expr::Object { content: statements, .. } => statements,
            _ => &[],
        }
    }

    pub(crate) fn statements_mut(&mut self) -> Option<&mut Vec<Statement>> {
        match self {
            Expr::Block(statements)
            | Expr::Content(statements)
            | Expr::Element { content: statements, .. }
            | Expr::Object { content: statements, .. } => Some(statements),
            _ => None,
        }
    }
}

impl For {
    pub fn for_each_child(&self, mut visit: impl FnMut(ExprId)) {
        for source in &self.sources {
            visit(source.source);
            for &(earlier, own) in source.join.iter().flat_map(|join| &join.keys) {
                visit(earlier);
                visit(own);
            }
        }
        (self.lets.iter().map(|binding| binding.1))
            .chain(self.filter)
            .chain(self.group.iter().flat_map(|group| &group.keys).map(|key| key.1))
            .chain(self.order.iter().map(|order| order.key))
            .chain(self.offset)
            .chain(self.limit.map(|limit| limit.count))
            .chain([self.body])
            .for_each(visit);
    }
}

impl Entry {
    pub fn value(&self) -> ExprId {
        match self {
            Entry::Field(_, value) | Entry::Spread(value) => *value,
        }
    }
}

impl Statement {
    pub fn value(&self) -> ExprId {
        match self {
            Statement::Let { value, .. } | Statement::Expr(value) => *value,
        }
    }
}

impl TypeExpr {
    /// Calls `visit` on each type that this one is directly made of.
    pub fn for_each_part(&self, mut visit: impl FnMut(TypeExprId)) {
        match self {
            TypeExpr::Invalid
            | TypeExpr::Base(_)
            | TypeExpr::Literal(_)
            | TypeExpr::Range(..)
            | TypeExpr::Item(_)
            | TypeExpr::Value(_) => {}
            TypeExpr::List(parts) | TypeExpr::Array(parts) | TypeExpr::Union(parts) => {
                parts.iter().copied().for_each(visit);
            }
            TypeExpr::Map(fields) => fields.iter().for_each(|field| visit(field.declared)),
            TypeExpr::Element { attributes, content, .. } => {
                attributes.iter().map(|field| field.declared).chain(content.iter().copied()).for_each(visit);
            }
            TypeExpr::Function { parameters, returns, .. } => {
                parameters.iter().copied().chain(*returns).for_each(visit)
            }
            TypeExpr::Optional(inner)
            | TypeExpr::Repeat(inner, _)
            | TypeExpr::Negation(inner)
            | TypeExpr::Constrained { base: inner, .. } => visit(*inner),
            TypeExpr::Intersection(left, right) | TypeExpr::Exclusion(left, right) => {
                [*left, *right].into_iter().for_each(visit);
            }
            TypeExpr::Pattern { pattern, .. } => pattern.for_each_named(&mut visit),
            TypeExpr::Object(object) => {
                object.fields.iter().map(|member| member.field.declared).chain(object.base).for_each(visit);
            }
        }
    }
}

impl Pattern {
    fn for_each_named(&self, visit: &mut dyn FnMut(TypeExprId)) {
        match self {
            Pattern::Text(_) | Pattern::Range(..) | Pattern::Class(_) => {}
            Pattern::Named(named) => visit(*named),
            Pattern::Sequence(parts) | Pattern::Union(parts) => {
                parts.iter().for_each(|part| part.for_each_named(visit))
            }
            Pattern::Intersection(left, right) | Pattern::Exclusion(left, right) => {
                left.for_each_named(visit);
                right.for_each_named(visit);
            }
            Pattern::Negation(inner) | Pattern::Repeat { pattern: inner, .. } => inner.for_each_named(visit),
        }
    }
}
