//! Building containers, reading from them, and walking them.

use lambdac_hir::{Entry, Expr, ExprId, For, ForSource, Keys, Literal, Statement, Traversal};

use super::Walk;
use crate::lattice::{Kinds, Record, Type};
use crate::scheme::Operation;

impl Walk<'_> {
    pub(super) fn infer_array(&mut self, items: &[ExprId]) -> Type {
        let mut joined = Type::NEVER;
        for &item in items {
            self.infer(item);
            joined = joined.join(&self.contribution(item)).bounded();
        }
        self.container(Type::array(joined))
    }

    /// What an inferred expression adds to the array around it: a `for`, a pipe or a spread adds its items (S8.3.3).
    fn contribution(&mut self, expr: ExprId) -> Type {
        let found = self.solved.types.exprs[expr].clone();
        match &self.body[expr] {
            Expr::For(_) | Expr::Spread(_) | Expr::Pipe(_) | Expr::Filter(_) => {
                self.solve(expr, &Operation::Current, &[found])
            }
            Expr::Block(statements) if !found.is_never() => match statements.last() {
                Some(&Statement::Expr(value)) => self.contribution(value),
                Some(Statement::Let { .. }) | None => found,
            },
            &Expr::If { then, otherwise, .. } => {
                let when_false = otherwise.map_or(Type::NULL, |otherwise| self.contribution(otherwise));
                self.contribution(then).join(&when_false).bounded()
            }
            // Some builtins, such as `split`, return content, which is spliced too.
            Expr::Call { callee, .. } if matches!(self.body[*callee], Expr::Builtin(_)) => {
                found.join(&found.only(Kinds::ARRAY).sequence_item())
            }
            _ => found,
        }
    }

    pub(super) fn infer_map(&mut self, entries: &[Entry]) -> Type {
        let mut fields = Vec::new();
        let mut is_open = false;
        for entry in entries {
            let value = self.infer(entry.value());
            match (entry, &value.details().record) {
                (Entry::Field(name, _), _) => fields.push((name.clone(), value)),
                (Entry::Spread(_), Some(record)) if value.possible_kinds() == Kinds::MAP && !record.is_open() => {
                    // A field that only some of the joined maps have leaves the earlier one in place.
                    let widened =
                        |field: &Type| if field.kinds().contains(Kinds::NULL) { Type::ANY } else { field.clone() };
                    fields.extend_from_slice(record.map(widened).fields());
                }
                (Entry::Spread(_), _) => {
                    fields.clear();
                    is_open = true;
                }
            }
        }
        self.container(Type::map(if is_open { Record::open(fields) } else { Record::closed(fields) }))
    }

    /// An element, or an object of `class`.
    pub(super) fn infer_node(&mut self, class: Option<ExprId>, entries: &[Entry], content: &[Statement]) -> Type {
        class.into_iter().chain(entries.iter().map(Entry::value)).for_each(|part| _ = self.infer(part));
        self.infer_block(content);
        match class.map(|class| &self.body[class]) {
            None => Type::of(Kinds::ELEMENT),
            Some(Expr::Item(item)) => self.annotations.summaries.of(item).members.only(Kinds::OBJECT),
            Some(_) => Type::of(Kinds::OBJECT),
        }
    }

    fn container(&self, built: Type) -> Type {
        if self.aliasing { built.coarse() } else { built.bounded() }
    }

    pub(super) fn infer_index(&mut self, expr: ExprId, base: ExprId, indices: &[ExprId]) -> Type {
        let &[index] = indices else {
            return self.infer_children(expr, Type::ANY);
        };
        let operands = [self.infer(base), self.infer(index)];
        match &self.body[index] {
            Expr::Literal(Literal::String(name) | Literal::Symbol(name)) => {
                self.solve(expr, &Operation::Field(name.clone()), &operands[..1])
            }
            _ => self.solve(expr, &Operation::Index, &operands),
        }
    }

    /// Returns the types of the source and of the body.
    fn infer_traversal(&mut self, expr: ExprId, traversal: &Traversal) -> [Type; 2] {
        let source = self.infer(traversal.source);
        let current = self.solve(expr, &Operation::Current, std::slice::from_ref(&source));
        self.bind(traversal.item, &current);
        if let Some(key) = traversal.key {
            self.bind(key, &key_type(&source));
        }
        [source, self.infer(traversal.body)]
    }

    pub(super) fn infer_pipe(&mut self, expr: ExprId, traversal: &Traversal) -> Type {
        let [source, _] = self.infer_traversal(expr, traversal);
        let body = self.contribution(traversal.body);
        // The body of a pipe over `[]` has no value, but the pipe has.
        let result = if body.is_never() { Type::ANY } else { self.solve(expr, &Operation::Pipe, &[source, body]) };
        if result.is_undecided() { result } else { self.container(result) }
    }

    pub(super) fn infer_filter(&mut self, expr: ExprId, traversal: &Traversal) -> Type {
        let [source, _] = self.infer_traversal(expr, traversal);
        if Kinds::SEQUENCE.contains(source.possible_kinds()) && !source.is_undecided() {
            self.container(Type::array(source.sequence_item())).or_null()
        } else {
            Type::ANY
        }
    }

    pub(super) fn infer_for(&mut self, expr: ExprId, comprehension: &For) -> Type {
        comprehension.sources.iter().for_each(|source| self.bind_source(expr, source));
        comprehension.lets.iter().for_each(|&(local, value)| self.infer_binding(local, value));
        comprehension.offset.iter().for_each(|&offset| _ = self.infer(offset));
        comprehension.limit.iter().for_each(|limit| _ = self.infer(limit.count));
        let item = match comprehension.filter {
            None => self.infer_rows(comprehension),
            Some(filter) => {
                self.infer(filter);
                self.conditionally(|walk| {
                    walk.assume(filter, true);
                    walk.infer_rows(comprehension)
                })
            }
        };
        self.container(Type::array(item))
    }

    /// The clauses after `where`, and the body.
    fn infer_rows(&mut self, comprehension: &For) -> Type {
        if let Some(group) = &comprehension.group {
            group.keys.iter().for_each(|key| _ = self.infer(key.1));
            self.bind(group.into, &Type::of(Kinds::ELEMENT));
        }
        comprehension.order.iter().for_each(|order| _ = self.infer(order.key));
        self.infer(comprehension.body);
        self.contribution(comprehension.body)
    }

    fn bind_source(&mut self, expr: ExprId, source: &ForSource) {
        let walked = self.infer(source.source);
        if let Some(key) = source.key {
            let key_type = match source.keys {
                Keys::All => key_type(&walked),
                Keys::Names => Type::of(Kinds::SYMBOL | Kinds::STRING),
                Keys::Positions => Type::INT,
            };
            self.bind(key, &key_type);
        }
        if let Some(value) = source.value {
            let item = self.solve(expr, &Operation::Item, &[walked]);
            let is_padded = source.join.as_ref().is_some_and(|join| join.is_optional);
            self.bind(value, &if is_padded { item.or_null() } else { item });
        }
        for &(earlier, own) in source.join.iter().flat_map(|join| &join.keys) {
            self.infer(earlier);
            self.infer(own);
        }
    }
}

/// S8.2.1: a sequence is keyed by position. A map can have any key.
fn key_type(container: &Type) -> Type {
    if (Kinds::SEQUENCE | Kinds::STRING).contains(container.possible_kinds()) { Type::INT } else { Type::ANY }
}
