//! Loops: `while`, counting, and the walk over a container that `for` and pipes share (S8).

use lambdac_hir::{BinaryOperator, Effects, Expr, ExprId};
use lambdac_runtime::value::Kinds;

use super::containers::RECORDS;
use super::control::Destination;
use super::emitter::Emitter;
use crate::{BlockId, Op, Prim, Register};

/// The ways out of an iteration.
#[derive(Clone, Copy)]
pub(super) struct Exits {
    pub next: BlockId,
    pub after: BlockId,
    /// How many task scopes are open around the loop.
    pub task_scopes: usize,
}

/// One turn of a walk.
#[derive(Clone, Copy)]
pub(super) struct Visit {
    pub value: Register,
    /// Present if it was asked for.
    pub key: Option<Register>,
    pub exits: Exits,
}

/// What the body of a loop needs and does.
#[derive(Clone, Copy)]
pub(super) struct Consumer {
    pub wants_keys: bool,
    pub effects: Effects,
}

/// Emits the body of a loop. It is called once.
pub(super) type Visitor<'v, 'a> = &'v mut dyn FnMut(&mut Emitter<'a>, Visit);

impl<'a> Emitter<'a> {
    /// Emits `test`, which leaves through `after`, then `body` and `step`, over and over.
    fn repeat(
        &mut self,
        test: impl FnOnce(&mut Self, BlockId),
        body: impl FnOnce(&mut Self, Exits),
        step: impl FnOnce(&mut Self),
    ) {
        let [header, next, after] = [(); 3].map(|()| self.builder.new_block());
        self.continue_in(header);
        test(self, after);
        body(self, Exits { next, after, task_scopes: self.task_scopes });
        self.continue_in(next);
        step(self);
        self.builder.jump(header);
        self.builder.switch_to(after);
    }

    pub fn run_while(&mut self, condition: ExprId, body: ExprId) {
        self.repeat(
            |emitter, after| emitter.require_that(condition, after),
            |emitter, exits| emitter.breakable(exits, |emitter| emitter.deliver(body, Destination::Discard)),
            |_| {},
        );
    }

    /// Lets a `break` or `continue` in `body` refer to this loop.
    pub fn breakable(&mut self, exits: Exits, body: impl FnOnce(&mut Self)) {
        self.loops.push(exits);
        body(self);
        self.loops.pop();
    }

    pub fn leave_iteration(&mut self, target: fn(Exits) -> BlockId) {
        // Outside a loop it was reported as an error.
        let Some(&exits) = self.loops.last() else { return };
        let null = self.null();
        self.leave_task_scopes(exits.task_scopes, null);
        self.builder.jump(target(exits));
    }

    /// Counts up from `first` while the counter stands in that relation to `bound`.
    fn count_while(
        &mut self,
        first: Register,
        relation: Prim,
        bound: Register,
        body: impl FnOnce(&mut Self, Register, Exits),
    ) {
        let counter = self.mutable(first);
        self.repeat(
            |emitter, after| {
                let goes_on = emitter.prim(relation, &[counter, bound]);
                emitter.require(goes_on, after);
            },
            |emitter, exits| body(emitter, counter, exits),
            |emitter| emitter.increment(counter),
        );
    }

    pub fn increment(&mut self, counter: Register) {
        let one = self.int(1);
        self.builder.emit_into(Op::Prim(Prim::Add), &[counter, one], &[counter]);
    }

    pub fn count_below(&mut self, count: Register, body: impl FnOnce(&mut Self, Register, Exits)) {
        let zero = self.int(0);
        self.count_while(zero, Prim::Less, count, body);
    }

    /// Visits a result of [`Prim::Items`]. The key is the position.
    pub fn walk_items(&mut self, items: Register, visitor: Visitor<'_, 'a>) {
        let count = self.prim(Prim::ItemCount, &[items]);
        self.count_below(count, |emitter, position, exits| {
            let value = emitter.prim(Prim::ItemAt, &[items, position]);
            visitor(emitter, Visit { value, key: Some(position), exits });
        });
    }

    /// Visits the container as it is now, whatever the body writes to its variable (S9.2.3).
    fn walk(&mut self, container: Register, wants_keys: bool, visitor: Visitor<'_, 'a>) {
        let items = self.prim(Prim::Items, &[container]);
        if !wants_keys {
            return self.walk_items(items, visitor);
        }
        let has_names = self.is(RECORDS | Kinds::PATH, container);
        let keys = self.choose(has_names, |emitter| emitter.operation("item_keys", &[container]), Self::null);
        self.walk_with_keys(items, keys, visitor);
    }

    /// `keys` is in step with `items`, or `null` where the keys are the positions.
    pub fn walk_with_keys(&mut self, items: Register, keys: Register, visitor: Visitor<'_, 'a>) {
        self.walk_items(items, &mut |emitter, visit| {
            let key = visit.key.map(|position| {
                let is_positional = emitter.is(Kinds::NULL, keys);
                emitter.choose(is_positional, |_| position, |emitter| emitter.prim(Prim::ItemAt, &[keys, position]))
            });
            visitor(emitter, Visit { key, ..visit });
        });
    }

    /// Visits the value of an expression, without making it where it is a range or can be fused. `walked` turns any other
    /// value into the container to visit.
    pub fn walk_source(
        &mut self,
        source: ExprId,
        Consumer { wants_keys, effects }: Consumer,
        walked: impl FnOnce(&mut Self, Register) -> Register,
        visitor: Visitor<'_, 'a>,
    ) {
        if let Expr::Binary { operator: BinaryOperator::Range, left, right } = self.body[source] {
            return self.walk_range((left, right), wants_keys, visitor);
        }
        if let Some(producer) = self.fusable(source, effects) {
            return self.walk_fused(producer, wants_keys, visitor);
        }
        let value = self.value(source);
        self.at(source);
        let container = walked(self, value);
        self.walk(container, wants_keys, visitor);
    }

    /// Counts through a range without making it, as [`Prim::Range`] describes.
    fn walk_range(&mut self, (first, last): (ExprId, ExprId), wants_keys: bool, visitor: Visitor<'_, 'a>) {
        let bounds = [self.value(first), self.value(last)];
        let [low, high] = bounds.map(|bound| self.mutable(bound));
        self.at(first);
        self.fork(
            |emitter, outcomes| {
                for bound in bounds {
                    let is_int = emitter.emit(Op::IsFiniteInt, &[bound]);
                    emitter.require(is_int, outcomes.if_false);
                }
                emitter.builder.jump(outcomes.if_true);
            },
            |_| {},
            |emitter| {
                let range = emitter.prim(Prim::Range, &bounds);
                emitter.builder.emit_into(Op::Prim(Prim::RangeFirst), &[range], &[low]);
                emitter.builder.emit_into(Op::Prim(Prim::RangeLast), &[range], &[high]);
            },
        );
        let counts_ints = matches!(self.body[first], Expr::Literal(lambdac_hir::Literal::Int(_)));
        self.count_while(low, Prim::LessEqual, high, |emitter, counter, exits| {
            let value = if counts_ints { counter } else { emitter.prim(Prim::RangeItem, &[bounds[0], counter]) };
            let key = wants_keys.then(|| emitter.prim(Prim::Subtract, &[counter, low]));
            visitor(emitter, Visit { value, key, exits });
        });
    }
}
