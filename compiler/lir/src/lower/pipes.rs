//! Mapping pipes and `that` filters (S10.1).

use lambdac_hir::{Effects, Expr, ExprId, Traversal};
use lambdac_runtime::value::Kinds;

use super::containers::LISTS;
use super::emitter::Emitter;
use super::loops::Consumer;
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

impl Emitter<'_> {
    /// The results, or `null` if there are none.
    pub fn pipe(&mut self, expr: ExprId) -> Register {
        let results = self.pipe_items(expr);
        let is_empty = self.is_empty(results);
        self.choose(is_empty, Self::null, |_| results)
    }

    /// The results as an array.
    pub fn pipe_items(&mut self, expr: ExprId) -> Register {
        let results = self.emit(Op::NewArray, &[]);
        self.run_pipe(expr, Effects::empty(), &mut |emitter, result| emitter.append(results, result));
        match self.body[expr] {
            Expr::Pipe(traversal) if !self.may_have_flags(traversal.body) => results,
            _ => self.finish_array(results, LISTS, 0),
        }
    }

    /// Visits each result, not yet spliced.
    pub fn run_pipe(&mut self, expr: ExprId, downstream: Effects, consume: &mut dyn FnMut(&mut Self, Register)) {
        let (Expr::Pipe(traversal) | Expr::Filter(traversal)) = self.body[expr] else {
            unreachable!("only pipes and filters are run");
        };
        let Traversal { source, item, key, body } = traversal;
        let is_filter = matches!(self.body[expr], Expr::Filter(_));
        let consumer =
            Consumer { wants_keys: key.is_some(), effects: downstream | self.effects_beside(source, [body]) };
        self.walk_source(source, consumer, Self::piped_container, &mut |emitter, visit| {
            emitter.bind(item, visit.value);
            key.zip(visit.key).into_iter().for_each(|(local, key)| emitter.bind(local, key));
            let result = if is_filter {
                emitter.require_that(body, visit.exits.next);
                visit.value
            } else {
                emitter.value(body)
            };
            consume(emitter, result);
        });
    }

    fn piped_container(&mut self, value: Register) -> Register {
        let is_walked = self.is(WALKED_AS_THEY_ARE, value);
        self.choose(is_walked, |_| value, |emitter| emitter.operation("pipe_source", &[value]))
    }
}
