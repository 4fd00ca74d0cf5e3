//! Assignments that add to what a place holds, as in `groups[key] = (groups[key] or []) ++ [item]`.
//!
//! The place lets go of its old value just before that grows. Otherwise a loop that builds a string or an array in a path
//! or a cell would copy it every time.

use lambdac_hir::{BinaryOperator, Expr, ExprId};
use lambdac_runtime::value::Kinds;

use super::emitter::Emitter;
use super::places::Location;
use super::usage::Binding;
use crate::{Op, Register};

/// How many variables and choices are followed to see whether a value came from a place.
const MAX_STEPS_BACK: u32 = 4;

impl Emitter<'_> {
    /// Whether assigning `source` makes the target's old value longer, on some path.
    pub fn grows(&self, target: ExprId, source: ExprId) -> bool {
        let Some(place) = self.body.place(target) else { return false };
        let root = &self.body[place.root];
        let is_held_elsewhere = root.is_cell || !place.steps.is_empty();
        if !is_held_elsewhere || root.declared.is_some() || self.item.aliasing || !self.item.may_rewrite {
            return false;
        }
        let start = match &self.body[source] {
            Expr::If { then, otherwise: Some(otherwise), .. } if !place.steps.is_empty() => {
                return self.grows(target, *then) || self.grows(target, *otherwise);
            }
            Expr::Array(items) => self.leading_spread(items),
            _ => Some(self.concatenated(source).0).filter(|&first| first != source),
        };
        start.is_some_and(|start| self.may_come_from(target, start, MAX_STEPS_BACK))
    }

    /// The place and its new value, for a source that [`Emitter::grows`] it and is no `if`.
    pub fn grown(&mut self, target: ExprId, source: ExprId) -> Option<(Location, Register)> {
        if let Expr::Array(items) = &self.body[source] {
            let start = self.value(self.leading_spread(items)?);
            let rest = self.after_spread(&items[1..]);
            // The array goes first, since the first part tells an object which kind of value to expect.
            return self.while_vacant(target, source, &[rest, start], |emitter| {
                let array = emitter.start_from(start);
                emitter.append_all(array, rest);
                array
            });
        }
        let (first, suffixes) = self.concatenated(source);
        let parts: Vec<_> = [first].iter().chain(&suffixes).map(|&part| self.value(part)).collect();
        self.while_vacant(target, source, &parts, |emitter| {
            let mut text = parts[0];
            for (&suffix, &value) in suffixes.iter().zip(&parts[1..]) {
                text = emitter.concatenate([source, suffix], [text, value]);
            }
            text
        })
    }

    /// The old value cannot be put back, so an object keeps it unless its field is sure to admit the new one.
    fn while_vacant(
        &mut self,
        target: ExprId,
        source: ExprId,
        parts: &[Register],
        grow: impl Fn(&mut Self) -> Register,
    ) -> Option<(Location, Register)> {
        let location = self.locate(target)?;
        let Location { root, keys, .. } = &location;
        self.at(source);
        let in_place = |emitter: &mut Self| {
            let taken = emitter.take(*root, keys);
            let grown = grow(emitter);
            emitter.restore(*root, keys, &taken, grown);
            grown
        };
        let Some((last, outer)) = keys.split_last() else { return Some((location.clone(), in_place(self))) };
        let container = self.read_path(*root, outer);
        let is_admitted = |emitter: &mut Self| {
            let arguments = [container, emitter.key_value(last), emitter.emit(Op::NewArray, parts)];
            emitter.operation("admits_joined", &arguments)
        };
        let is_object = self.is(Kinds::OBJECT, container);
        let is_safe = self.choose(is_object, is_admitted, |emitter| emitter.bool(true));
        // So does a container that lies inside a field of an object.
        for depth in 0..outer.len() {
            let enclosing = self.read_path(*root, &outer[..depth]);
            let is_object = self.is(Kinds::OBJECT, enclosing);
            self.when(is_object, |emitter| {
                let no = emitter.bool(false);
                emitter.builder.assign(is_safe, no);
            });
        }
        let grown = self.choose(is_safe, in_place, &grow);
        Some((location, grown))
    }

    fn leading_spread(&self, items: &[ExprId]) -> Option<ExprId> {
        if let Expr::Spread(operand) = self.body[*items.first()?] { Some(operand) } else { None }
    }

    /// The first operand of a chain of `++`, and the others in order.
    fn concatenated(&self, chain: ExprId) -> (ExprId, Vec<ExprId>) {
        let (mut first, mut suffixes) = (chain, Vec::new());
        while let Expr::Binary { operator: BinaryOperator::Concat, left, right } = self.body[first] {
            suffixes.push(right);
            first = left;
        }
        suffixes.reverse();
        (first, suffixes)
    }

    /// A guess, on which only speed depends.
    fn may_come_from(&self, place: ExprId, value: ExprId, steps: u32) -> bool {
        let leads_there = |earlier: ExprId| steps > 0 && self.may_come_from(place, earlier, steps - 1);
        self.look_alike(place, value)
            || match self.body[value] {
                Expr::Or(left, _) => leads_there(left),
                Expr::If { then, otherwise, .. } => leads_there(then) || otherwise.is_some_and(leads_there),
                Expr::Local(local) => {
                    matches!(self.item.usage[local].binding, Some(Binding::Value(first)) if leads_there(first))
                }
                _ => false,
            }
    }

    /// Whether two paths have the same root and names, whatever their subscripts are.
    fn look_alike(&self, left: ExprId, right: ExprId) -> bool {
        match (&self.body[left], &self.body[right]) {
            (Expr::Local(local), Expr::Local(other)) => local == other,
            (Expr::Member { base, name }, Expr::Member { base: other_base, name: other_name }) => {
                name == other_name && self.look_alike(*base, *other_base)
            }
            (Expr::Index { base, .. }, Expr::Index { base: other_base, .. }) => self.look_alike(*base, *other_base),
            _ => false,
        }
    }
}
