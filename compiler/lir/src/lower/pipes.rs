//! Mapping pipes and `that` filters (S10.1).

use lambdac_hir::{Expr, ExprId, Traversal};
use lambdac_runtime::value::Kinds;

use super::containers::LISTS;
use super::emitter::Emitter;
use super::loops::Visitor;
use crate::{Op, Register};

/// The kinds that a pipe walks as `for` does. It walks only the children of an element, and a scalar as one item.
const WALKED_AS_THEY_ARE: Kinds = Kinds::ARRAY
    .or(Kinds::RANGE)
    .or(Kinds::STRING)
    .or(Kinds::SYMBOL)
    .or(Kinds::BINARY)
    .or(Kinds::NULL)
    .or(Kinds::MAP)
    .or(Kinds::OBJECT);

impl<'a> Emitter<'a> {
    /// The results, or `null` if there are none.
    pub fn pipe(&mut self, expr: ExprId) -> Register {
        let results = self.pipe_items(expr);
        let is_empty = self.is_empty(results);
        self.choose(is_empty, Self::null, |_| results)
    }

    /// The results as an array.
    pub fn pipe_items(&mut self, expr: ExprId) -> Register {
        let results = self.emit(Op::NewArray, &[]);
        self.run_pipe(expr, &mut |emitter, visit| emitter.append(results, visit.value));
        match self.body[expr] {
            Expr::Pipe(traversal) if !self.may_have_flags(traversal.body) => results,
            _ => self.finish_array(results, LISTS, 0),
        }
    }

    /// Visits each result, not yet spliced.
    fn run_pipe(&mut self, expr: ExprId, visitor: Visitor<'_, 'a>) {
        let (Expr::Pipe(traversal) | Expr::Filter(traversal)) = self.body[expr] else {
            unreachable!("only pipes and filters are run");
        };
        let Traversal { source, item, key, body } = traversal;
        let is_filter = matches!(self.body[expr], Expr::Filter(_));
        self.walk_pipe_source(source, key.is_some(), &mut |emitter, mut visit| {
            emitter.bind(item, visit.value);
            key.zip(visit.key.take()).into_iter().for_each(|(local, key)| emitter.bind(local, key));
            if is_filter {
                emitter.require_that(body, visit.exits.next);
            } else {
                visit.value = emitter.value(body);
            }
            visitor(emitter, visit);
        });
    }

    fn walk_pipe_source(&mut self, source: ExprId, wants_keys: bool, visitor: Visitor<'_, 'a>) {
        if let Some(bounds) = self.range_bounds(source) {
            return self.walk_range(bounds, wants_keys, visitor);
        }
        if matches!(self.body[source], Expr::Pipe(_) | Expr::Filter(_)) {
            let items = self.pipe_items(source);
            return self.walk_items(items, visitor);
        }
        let value = self.value(source);
        self.at(source);
        let is_walked = self.is(WALKED_AS_THEY_ARE, value);
        let container = self.choose(is_walked, |_| value, |emitter| emitter.operation("pipe_source", &[value]));
        self.walk(container, wants_keys, visitor);
    }
}
