//! Fusion: a loop over the results of a pipe, a filter or a `for` takes them one by one, and no array is made.
//!
//! ```text
//! for y in (xs |> ~ * 2) { print(y) }    runs as    for x in xs { print(x * 2) }
//! ```
//!
//! This interleaves the two loops, so it is done only where their [`Effects`] prove that it cannot show.

use lambdac_hir::{Effects, Expr, ExprId};
use lambdac_runtime::value::Kinds;

use super::containers::{LISTS, LISTS_AND_SPREADABLES};
use super::emitter::Emitter;
use super::loops::{Exits, Visit, Visitor};
use super::rewrites::is_planted;
use crate::{Prim, Register};

/// Each fused stage nests in the one before it, so a longer chain is cut into runs of this many.
const MAX_FUSED_STAGES: usize = 12;

/// An expression whose items can be visited as they are made.
#[derive(Clone, Copy)]
pub(super) struct Producer {
    expr: ExprId,
    /// The flags of the results that dissolve into their items; 0 if no result can have one.
    pub splices: u8,
    /// Of all that runs between two of its results.
    consumer: Effects,
}

impl<'a> Emitter<'a> {
    pub fn fusable(&self, expr: ExprId, consumer: Effects) -> Option<Producer> {
        if self.fused_stages >= MAX_FUSED_STAGES || !self.item.may_rewrite {
            return None;
        }
        let (work, splices) = match &self.body[expr] {
            Expr::Array(items) if items.len() == 1 && self.is_inline_loop(items[0]) => {
                return self.fusable(items[0], consumer);
            }
            Expr::For(_) if self.is_inline_loop(expr) => {
                (expr, if self.may_yield_flags(expr) { LISTS_AND_SPREADABLES } else { 0 })
            }
            Expr::Pipe(traversal) => (traversal.body, if self.may_have_flags(traversal.body) { LISTS } else { 0 }),
            Expr::Filter(traversal) => (traversal.body, LISTS),
            _ => return None,
        };
        let effects = self.item.effects(work);
        let can_interleave =
            !effects.intersects(Effects::LEAVES | Effects::WRITES_LOCAL) && !effects.conflict_with(consumer);
        (can_interleave || is_planted("unsound-fusion")).then_some(Producer { expr, splices, consumer })
    }

    /// The effects of the parts of a loop over `source`. They are inferred only if that could be fused.
    pub fn effects_beside(&self, source: ExprId, parts: impl IntoIterator<Item = ExprId>) -> Effects {
        if !matches!(self.body[source], Expr::Array(_) | Expr::For(_) | Expr::Pipe(_) | Expr::Filter(_)) {
            return Effects::all();
        }
        parts.into_iter().filter(|&part| part != source).map(|part| self.item.effects(part)).collect()
    }

    /// Visits each result of the producer as it is, even one that would dissolve.
    pub fn each_unspliced(&mut self, producer: Producer, visit: &mut dyn FnMut(&mut Self, Register)) {
        self.fused_stages += 1;
        match self.body[producer.expr] {
            Expr::For(_) => self.each_result(producer.expr, visit),
            _ => self.run_pipe(producer.expr, producer.consumer, visit),
        }
        self.fused_stages -= 1;
    }

    /// Visits the items of the expression's value.
    pub fn walk_fused(&mut self, producer: Producer, wants_keys: bool, visitor: Visitor<'_, 'a>) {
        let after = self.builder.new_block();
        let position = wants_keys.then(|| self.int(0));
        self.each_unspliced(producer, &mut |emitter, result| {
            emitter.each_part(result, producer.splices, |emitter, value| {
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
