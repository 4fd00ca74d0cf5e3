//! `~` and what binds it: pipes and `that` (S10.1), and navigation from it (S10.4, S10.5).

use lambdac_syntax::ast::{self, AstNode, BinaryOp, ContextKind, HasRange, SegmentKind};
use lambdac_syntax::{Code, Diagnostic, SyntaxKind, SyntaxNode, TextRange};

use super::Lowerer;
use crate::{BaseType, BinaryOperator, Expr, ExprId, Literal, LocalId, PathStep, Statement, Traversal, TypeExpr};

pub(super) struct CurrentItem {
    value: LocalId,
    /// Only a pipe or a filter has these.
    position: Option<Position>,
}

/// The locals for `~#` and for the collection, each of which is bound only if it is used.
struct Position {
    key: OnDemand,
    collection: OnDemand,
}

struct OnDemand {
    local: LocalId,
    is_used: bool,
}

impl OnDemand {
    fn demand(&mut self) -> LocalId {
        self.is_used = true;
        self.local
    }
}

/// A step of a chain that starts at `~`.
enum Step {
    Segment(SegmentKind, TextRange),
    Subscript(ast::IndexExpr),
}

impl Lowerer<'_> {
    pub(super) fn with_current_value<T>(&mut self, value: LocalId, lower: impl FnOnce(&mut Self) -> T) -> T {
        self.current_items.push(CurrentItem { value, position: None });
        let result = lower(self);
        self.current_items.pop();
        result
    }

    pub(super) fn with_implicit_fields<T>(&mut self, lower: impl FnOnce(&mut Self) -> T) -> T {
        let outer = std::mem::replace(&mut self.has_implicit_fields, true);
        let result = lower(self);
        self.has_implicit_fields = outer;
        result
    }

    /// S10.1.2
    pub(super) fn pipe(&mut self, pipe: &ast::BinaryExpr) -> ExprId {
        let range = pipe.range();
        let source = self.required(pipe.left(), range);
        match pipe.right() {
            Some(body) if has_free_current_item(body.syntax()) => {
                self.traversal(source, range, Expr::Pipe, |this| this.expr(&body))
            }
            Some(function) => self.apply(&function, source, range),
            None => self.add(Expr::Invalid, range),
        }
    }

    pub(super) fn filter(&mut self, filter: &ast::BinaryExpr) -> ExprId {
        let range = filter.range();
        let source = self.required(filter.left(), range);
        self.traversal(source, range, Expr::Filter, |this| {
            this.with_implicit_fields(|this| this.required(filter.right(), range))
        })
    }

    fn traversal(
        &mut self,
        mut source: ExprId,
        range: TextRange,
        kind: fn(Traversal) -> Expr,
        lower_body: impl FnOnce(&mut Self) -> ExprId,
    ) -> ExprId {
        let source_range = self.range_of(source);
        let item = self.implicit_local("~", source_range);
        let key = OnDemand { local: self.implicit_local("~#", source_range), is_used: false };
        let collection = OnDemand { local: self.implicit_local("~~", source_range), is_used: false };
        self.current_items.push(CurrentItem { value: item, position: Some(Position { key, collection }) });
        let body = lower_body(self);
        let position = self.current_items.pop().and_then(|current| current.position);
        let Position { key, collection } = position.expect("it was pushed above");
        let mut bindings = Vec::new();
        if collection.is_used {
            bindings.push(Statement::Let { local: collection.local, value: source });
            source = self.local_expr(collection.local, source_range);
        }
        let traversal = self.add(kind(Traversal { source, item, key: key.is_used.then_some(key.local), body }), range);
        self.after(bindings, traversal, range)
    }

    pub(super) fn current_value(&mut self, range: TextRange) -> ExprId {
        match self.current_items.last() {
            Some(current) => self.local_expr(current.value, range),
            None => self.unbound("~", range),
        }
    }

    pub(super) fn current_key(&mut self, range: TextRange) -> ExprId {
        match self.current_items.iter_mut().rev().find_map(|current| current.position.as_mut()) {
            Some(position) => {
                let key = position.key.demand();
                self.local_expr(key, range)
            }
            None => self.unbound("~#", range),
        }
    }

    pub(super) fn current_parent(&mut self, range: TextRange) -> ExprId {
        self.navigate(vec![Step::Segment(SegmentKind::Parent, range)], range)
    }

    fn unbound(&mut self, spelling: &str, range: TextRange) -> ExprId {
        self.report(
            Diagnostic::warning(Code(221), format!("`{spelling}` has no meaning here"), range)
                .with_label("this is null")
                .with_message(
                    "`~` is the current item on the right of `|>` or `that`, in a `match` arm or in a method.",
                )
                .with_hint("To map over a collection, write `items |> ~ * 2`; a single `|` is a union."),
        );
        self.add(Expr::Literal(Literal::Null), range)
    }

    /// `last`, which ends in `.~~` or `./`, if it is a chain of members and subscripts from `~`.
    pub(super) fn navigation_from_current_item(&mut self, last: &ast::MemberExpr) -> Option<ExprId> {
        let mut steps = Vec::new();
        let mut link = ast::Expr::Member(last.clone());
        loop {
            link = match super::without_parentheses(link) {
                ast::Expr::Member(member) => {
                    steps.push(Step::Segment(member.segment()?.kind()?, member.range()));
                    member.target()?
                }
                ast::Expr::Index(index) => {
                    steps.push(Step::Subscript(index.clone()));
                    index.target()?
                }
                ast::Expr::Context(start) if start.kind() == ContextKind::Current => break,
                ast::Expr::Context(start) if start.kind() == ContextKind::Parent => {
                    steps.push(Step::Segment(SegmentKind::Parent, start.range()));
                    break;
                }
                _ => return None,
            };
        }
        steps.reverse();
        Some(self.navigate(steps, last.range()))
    }

    /// Values have no parents (S10.4.3), so each value on the way from the collection is kept in a local.
    fn navigate(&mut self, steps: Vec<Step>, range: TextRange) -> ExprId {
        let Some(current) = self.current_items.last_mut() else { return self.unbound("~~", range) };
        let collection = current.position.as_mut().map(|position| position.collection.demand());
        let mut lineage: Vec<LocalId> = collection.into_iter().collect();
        let mut here = current.value;
        let mut bindings = Vec::new();
        for step in steps {
            let value = match step {
                Step::Segment(SegmentKind::Parent, at) => self.ancestor(here, PathStep::Parent, lineage.pop(), at),
                Step::Segment(SegmentKind::Root, at) => {
                    let outermost = self.current_items.iter_mut().find_map(|current| current.position.as_mut());
                    let root = outermost.map(|position| position.collection.demand()).or(lineage.first().copied());
                    lineage.clear();
                    self.ancestor(here, PathStep::Root, root.or(Some(here)), at)
                }
                Step::Segment(segment, at) => {
                    lineage.push(here);
                    let base = self.local_expr(here, at);
                    self.step_expr(base, segment, at)
                }
                Step::Subscript(index) => {
                    lineage.push(here);
                    let base = self.local_expr(here, index.range());
                    self.subscript(base, &index)
                }
            };
            here = self.temporary(value, &mut bindings);
        }
        let result = self.local_expr(here, range);
        self.after(bindings, result, range)
    }

    /// A path has a parent and a root of its own (S2.4.2); any other value has those of its occurrence.
    fn ancestor(&mut self, value: LocalId, step: PathStep, occurrence: Option<LocalId>, range: TextRange) -> ExprId {
        let left = self.local_expr(value, range);
        let path = self.add_type(TypeExpr::Base(BaseType::Path), range);
        let right = self.add(Expr::Type(path), range);
        let condition = self.add(Expr::Binary { operator: BinaryOperator::Is, left, right }, range);
        let base = self.local_expr(value, range);
        let then = self.add(Expr::Navigate { base, step }, range);
        let otherwise = occurrence.map(|occurrence| self.local_expr(occurrence, range));
        self.add(Expr::If { condition, then, otherwise }, range)
    }
}

/// Whether `node` uses a `~` that nothing inside it binds.
fn has_free_current_item(node: &SyntaxNode) -> bool {
    let outside_binder = match ast::Expr::cast(node.clone()) {
        Some(ast::Expr::Context(context)) => {
            return matches!(context.kind(), ContextKind::Current | ContextKind::CurrentKey | ContextKind::Parent);
        }
        Some(ast::Expr::Binary(binary)) if matches!(binary.op(), BinaryOp::Pipe | BinaryOp::That) => {
            [binary.left(), None]
        }
        Some(ast::Expr::Match(selection)) => [selection.scrutinee(), None],
        Some(ast::Expr::Handler(handler)) => [handler.operand(), handler.on_error().map(ast::Expr::Block)],
        _ if matches!(node.kind(), SyntaxKind::ConstrainedType | SyntaxKind::ObjectTypeDecl) => return false,
        _ => return node.children().any(|child| has_free_current_item(&child)),
    };
    outside_binder.iter().flatten().any(|part| has_free_current_item(part.syntax()))
}
