//! Fusion: a loop over the results of a pipe, a filter or a `for` takes them one by one, and no array is made.
//!
//! This interleaves the two loops, so it is done only where that cannot show: the producer has no effect, always
//! completes, and reads nothing that the consumer could write.

use lambdac_hir::{Effect, Expr, ExprId};
use lambdac_runtime::value::Kinds;

use super::containers::{LISTS, LISTS_AND_SPREADABLES};
use super::emitter::Emitter;
use super::loops::{Exits, Visit, Visitor};
use crate::{Prim, Register};

/// Each fused stage nests in the one before it, so a longer chain is cut into runs of this many.
const MAX_FUSED_STAGES: usize = 12;

/// An expression whose items can be visited as they are made.
#[derive(Clone, Copy)]
pub(super) struct Stream {
    producer: ExprId,
    /// The flags of the results that dissolve into their items; 0 if no result can have one.
    pub splices: u8,
    is_consumer_inert: bool,
}

impl<'a> Emitter<'a> {
    pub fn stream(&self, expr: ExprId, is_consumer_inert: bool) -> Option<Stream> {
        if self.fused_stages >= MAX_FUSED_STAGES {
            return None;
        }
        let (work, splices) = match &self.body[expr] {
            Expr::Array(items) if items.len() == 1 && self.is_inline_loop(items[0]) => {
                return self.stream(items[0], is_consumer_inert);
            }
            Expr::For(_) if self.is_inline_loop(expr) => {
                (expr, if self.may_yield_flags(expr) { LISTS_AND_SPREADABLES } else { 0 })
            }
            Expr::Pipe(traversal) => (traversal.body, if self.may_have_flags(traversal.body) { LISTS } else { 0 }),
            Expr::Filter(traversal) => (traversal.body, LISTS),
            _ => return None,
        };
        let in_function = self.body[self.function].effect == Effect::Fn;
        let can_interleave =
            self.is_inert(work) && (in_function || is_consumer_inert || self.reads_only_constants(work));
        can_interleave.then_some(Stream { producer: expr, splices, is_consumer_inert })
    }

    /// Visits each result of the producer as it is, even one that would dissolve.
    pub fn each_unspliced(&mut self, stream: Stream, visit: &mut dyn FnMut(&mut Self, Register)) {
        self.fused_stages += 1;
        match self.body[stream.producer] {
            Expr::For(_) => self.each_result(stream.producer, visit),
            _ => self.run_pipe(stream.producer, stream.is_consumer_inert, visit),
        }
        self.fused_stages -= 1;
    }

    /// Visits the items of the expression's value.
    pub fn walk_stream(&mut self, stream: Stream, wants_keys: bool, visitor: Visitor<'_, 'a>) {
        let after = self.builder.new_block();
        let position = wants_keys.then(|| self.int(0));
        self.each_unspliced(stream, &mut |emitter, result| {
            emitter.each_part(result, stream.splices, |emitter, value| {
                let exits = Exits { next: emitter.builder.new_block(), after, task_scopes: emitter.task_scopes };
                visitor(emitter, Visit { value, key: position, exits });
                emitter.continue_in(exits.next);
                position.into_iter().for_each(|position| emitter.increment(position));
            });
        });
        self.continue_in(after);
    }

    /// Visits the value, or the items that it dissolves into. Where it cannot be an array no loop is left.
    fn each_part(&mut self, value: Register, splices: u8, visit: impl FnOnce(&mut Self, Register)) {
        if splices == 0 {
            return visit(self, value);
        }
        let [fetch, body, done] = [(); 3].map(|()| self.builder.new_block());
        let (part, parts, position) = (self.mutable(value), self.null(), self.int(0));
        let is_array = self.is(Kinds::ARRAY, value);
        self.require(is_array, body);
        let spliced = self.spliced(value, splices);
        self.builder.assign(parts, spliced);
        self.builder.jump(fetch);

        // The loop has one entry, `body`, so the first part is fetched apart from the others.
        let advance = |emitter: &mut Self| {
            let count = emitter.prim(Prim::ItemCount, &[parts]);
            let has_more = emitter.prim(Prim::Less, &[position, count]);
            emitter.require(has_more, done);
            let next = emitter.prim(Prim::ItemAt, &[parts, position]);
            emitter.builder.assign(part, next);
            emitter.increment(position);
            emitter.builder.jump(body);
        };
        self.builder.switch_to(fetch);
        advance(self);
        self.builder.switch_to(body);
        visit(self, part);
        let has_parts = self.is(Kinds::ARRAY, parts);
        self.require(has_parts, done);
        advance(self);
        self.builder.switch_to(done);
    }
}
