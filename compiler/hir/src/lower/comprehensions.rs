//! `for` and its clauses (S8.1, S14.1).

use lambdac_syntax::ast::{self, BinaryOp, HasRange};
use lambdac_syntax::{Code, Diagnostic, TextRange};

use super::{Lowerer, without_parentheses};
use crate::scope::duplicate;
use crate::{Expr, ExprId, For, ForSource, Grouping, Join, Keys, Limit, LocalId, LocalKind, Name, OrderKey};

/// The clauses of a loop by kind, which is the order in which they apply.
#[derive(Default)]
struct Clauses {
    sources: Vec<ast::ForBinding>,
    lets: Vec<ast::ForLet>,
    filters: Vec<ast::WhereClause>,
    group: Option<ast::GroupClause>,
    order: Vec<ast::OrderKey>,
    offset: Option<ast::OffsetClause>,
    limit: Option<ast::LimitClause>,
}

impl Lowerer<'_> {
    pub(super) fn comprehension(&mut self, syntax: &ast::ForExpr) -> ExprId {
        let range = syntax.range();
        let clauses = self.clauses(syntax);
        let offset = clauses.offset.as_ref().map(|offset| self.required(offset.count(), offset.range()));
        let limit = (clauses.limit.as_ref())
            .map(|limit| Limit { count: self.required(limit.count(), limit.range()), from_end: limit.is_from_end() });
        let order_and_body = |this: &mut Self| {
            let key = |key: &ast::OrderKey| OrderKey {
                key: this.required(key.value(), key.range()),
                is_descending: key.is_descending(),
            };
            let order: Vec<OrderKey> = clauses.order.iter().map(key).collect();
            (order, this.in_loop(|this| this.required(syntax.body(), range)))
        };
        let (mut group_keys, mut ungrouped) = (Vec::new(), None);
        let (sources, lets, filter) = self.scoped(|this| {
            let sources = clauses.sources.iter().map(|source| this.source(source)).collect();
            let lets = clauses.lets.iter().map(|binding| this.loop_binding(binding)).collect();
            let filter = this.conjunction(&clauses.filters);
            match &clauses.group {
                Some(group) => group_keys = this.group_keys(group),
                None => ungrouped = Some(order_and_body(this)),
            }
            (sources, lets, filter)
        });
        let mut group = None;
        // Only the group is in scope after grouping (S14.1.2).
        let (order, body) = ungrouped.unwrap_or_else(|| {
            self.scoped(|this| {
                let name = clauses.group.as_ref().and_then(ast::GroupClause::name);
                group = Some(Grouping { keys: group_keys, into: this.bind_local(name, LocalKind::Loop, range) });
                order_and_body(this)
            })
        });
        let has_block_body = matches!(syntax.body(), Some(ast::Expr::Block(_)));
        let lowered = For { sources, lets, filter, group, order, offset, limit, body, has_block_body };
        self.add(Expr::For(Box::new(lowered)), range)
    }

    fn clauses(&mut self, syntax: &ast::ForExpr) -> Clauses {
        let mut clauses = Clauses::default();
        for clause in syntax.clauses() {
            let range = clause.range();
            let earlier = match clause {
                ast::ForClause::Binding(source) => {
                    clauses.sources.push(source);
                    None
                }
                ast::ForClause::Let(binding) => {
                    clauses.lets.push(binding);
                    None
                }
                ast::ForClause::Where(filter) => {
                    match &clauses.group {
                        Some(group) => self.report(filter_after_group(range, group.range())),
                        None => clauses.filters.push(filter),
                    }
                    None
                }
                ast::ForClause::Order(order) => {
                    clauses.order.extend(order.keys());
                    None
                }
                ast::ForClause::Group(group) => clauses.group.replace(group).map(|earlier| earlier.range()),
                ast::ForClause::Limit(limit) => clauses.limit.replace(limit).map(|earlier| earlier.range()),
                ast::ForClause::Offset(offset) => clauses.offset.replace(offset).map(|earlier| earlier.range()),
            };
            if let Some(earlier) = earlier {
                let error = Diagnostic::error(Code(209), "this clause is given twice", range);
                self.report(error.with_secondary(earlier, "first given here").with_hint("Remove one of the two."));
            }
        }
        clauses
    }

    fn source(&mut self, binding: &ast::ForBinding) -> ForSource {
        let range = binding.range();
        let source = self.required(binding.source(), range);
        let first = binding.key_name().map(|name| self.bind_local(Some(name), LocalKind::Loop, range));
        let second = self.bind_local(binding.value_name(), LocalKind::Loop, range);
        let (key, value) =
            if binding.is_at() && first.is_none() { (Some(second), None) } else { (first, Some(second)) };
        let keys = if binding.is_at() { Keys::Names } else { self.keys(binding.key_type()) };
        let join = binding.join_condition().map(|condition| {
            let mut join = Join { keys: Vec::new(), is_optional: binding.is_optional() };
            self.join_keys(condition, &[key, value], &mut join.keys);
            join
        });
        if binding.is_optional() && join.is_none() {
            self.report(
                Diagnostic::error(Code(312), "an optional source needs `on`", range)
                    .with_message("The `?` keeps the rows that a join does not match.")
                    .with_hint("Add a condition such as `on a.id == b.id`, or remove the `?`."),
            );
        }
        ForSource { key, value, keys, source, join }
    }

    fn keys(&mut self, key_type: Option<ast::TypeExpr>) -> Keys {
        let Some(key_type) = key_type else { return Keys::All };
        let name = match &key_type {
            ast::TypeExpr::Name(name) => name.name().map(|name| name.text()),
            _ => None,
        };
        match name.as_deref() {
            Some("int") => Keys::Positions,
            Some("symbol") => Keys::Names,
            _ => {
                let error = Diagnostic::error(Code(312), "a key is an `int` or a `symbol`", key_type.range());
                self.report(
                    error.with_hint("Write `int` for the positions, `symbol` for the names, or no type for both."),
                );
                Keys::All
            }
        }
    }

    /// S14.1.3
    fn join_keys(&mut self, condition: ast::Expr, own: &[Option<LocalId>], keys: &mut Vec<(ExprId, ExprId)>) {
        let range = condition.range();
        if let ast::Expr::Binary(binary) = without_parentheses(condition) {
            if binary.op() == BinaryOp::And {
                return binary
                    .left()
                    .into_iter()
                    .chain(binary.right())
                    .for_each(|side| self.join_keys(side, own, keys));
            }
            if binary.op() == BinaryOp::Equal {
                match (self.join_side(binary.left(), own, range), self.join_side(binary.right(), own, range)) {
                    ((earlier, false), (own, true)) | ((own, true), (earlier, false)) => {
                        return keys.push((earlier, own));
                    }
                    _ => {}
                }
            }
        }
        self.report(
            Diagnostic::error(Code(312), "a join condition must be an equality", range)
                .with_message("`on` takes `==` tests joined by `and`, each with the new source on exactly one side.")
                .with_hint("Move any other condition into `where`."),
        );
    }

    /// One side of an equality, and whether it reads one of the `own` locals of the joined source.
    fn join_side(&mut self, side: Option<ast::Expr>, own: &[Option<LocalId>], range: TextRange) -> (ExprId, bool) {
        let before = self.draft.body.exprs.len();
        let key = self.required(side, range);
        let exprs = &self.draft.body.exprs;
        let mut added = exprs.values().rev().take(exprs.len() - before);
        (key, added.any(|expr| matches!(expr, Expr::Local(local) if own.contains(&Some(*local)))))
    }

    fn loop_binding(&mut self, binding: &ast::ForLet) -> (LocalId, ExprId) {
        let value = self.required(binding.value(), binding.range());
        (self.bind_local(binding.name(), LocalKind::Let, binding.range()), value)
    }

    fn conjunction(&mut self, filters: &[ast::WhereClause]) -> Option<ExprId> {
        filters.iter().fold(None, |earlier, filter| {
            let condition = self.required(filter.condition(), filter.range());
            Some(earlier.map_or(condition, |earlier| self.add(Expr::And(earlier, condition), filter.range())))
        })
    }

    fn group_keys(&mut self, group: &ast::GroupClause) -> Vec<(Name, ExprId)> {
        let mut keys: Vec<(Name, ExprId)> = Vec::new();
        for key in group.keys() {
            let value = self.required(key.value(), key.range());
            let name = match (key.alias(), &self.draft.body[value]) {
                (Some(alias), _) => alias.text(),
                (None, Expr::Member { name, .. }) => name.clone(),
                (None, _) => {
                    self.report(
                        Diagnostic::error(Code(200), "this key needs a name", key.range())
                            .with_message(
                                "A key becomes an attribute of its group, and only a field has a name to give it.",
                            )
                            .with_hint("Add `as name` after the key."),
                    );
                    continue;
                }
            };
            if let Some((_, first)) = keys.iter().find(|(earlier, _)| *earlier == name) {
                self.report(duplicate(&name, key.range(), self.range_of(*first)));
            }
            keys.push((name, value));
        }
        keys
    }
}

fn filter_after_group(filter: TextRange, group: TextRange) -> Diagnostic {
    Diagnostic::error(Code(221), "`where` after `group by`", filter)
        .with_secondary(group, "the rows are grouped here")
        .with_message("`where` selects rows, before they are grouped.")
        .with_hint("Move it before `group by`, or filter the result with `that`.")
}
