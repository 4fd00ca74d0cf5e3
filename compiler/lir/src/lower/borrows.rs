//! Arguments that a callee writes through (S9.1.3): each moves out of its place for the call, and back afterwards.

use lambdac_hir::{Expr, LocalId};

use super::calls::Call;
use super::changes::Enforcer;
use super::emitter::Emitter;
use super::functions::WrittenParameter;
use super::places::Location;
use crate::{Callee, Declared, Op, Register, Terminator, Written};

/// A place, and the position among a call's arguments at which it is passed.
type Borrow<'l> = (usize, &'l Location);

impl Emitter<'_> {
    /// Whether no write of the callee needs this function afterwards: each is to a variable that dies with it, or to a
    /// whole parameter that the callee can hand back in its stead.
    pub fn can_hand_over<'d>(&self, borrows: &[Borrow<'_>], formal: impl Fn(usize) -> Option<&'d Declared>) -> bool {
        borrows.iter().all(|(position, location)| {
            let parameter = self.written.iter().find(|written| written.local == location.root);
            let is_whole = location.keys.is_empty();
            !self.body[location.root].is_cell
                && self.enforcer(location, formal(*position)) == Enforcer::Callee
                && (is_whole || !self.item.aliasing)
                && parameter.is_none_or(|parameter| parameter.tie.is_none() && is_whole)
        })
    }

    pub fn tail_call(
        &mut self,
        callee: Callee,
        mut arguments: Vec<Register>,
        written: &[usize],
        borrows: &[Borrow<'_>],
    ) {
        borrows.iter().for_each(|&(position, location)| arguments[position] = self.read(location));
        let parameters = self.written.clone();
        let settle = |parameter: WrittenParameter| {
            let borrow = borrows.iter().find(|(_, location)| location.root == parameter.local);
            match borrow.and_then(|(position, _)| written.iter().position(|at| at == position)) {
                Some(nth) => Written::Forwarded(nth as u32),
                None => Written::Now(self.final_value(parameter)),
            }
        };
        let written = parameters.into_iter().map(settle).collect();
        let site = self.builder.site;
        self.builder.terminate(Terminator::TailCall { callee, arguments: arguments.into(), written, site });
    }

    /// Makes a call that writes through these places, and checks their declared types afterwards. `formal` gives the
    /// declared type of the parameter at a position.
    pub fn checking_writes<'d>(
        &mut self,
        borrows: &[Borrow<'_>],
        formal: impl Fn(usize) -> Option<&'d Declared>,
        call: impl FnOnce(&mut Self) -> Register,
    ) -> Register {
        let fallbacks: Vec<_> = borrows.iter().map(|(_, location)| self.fallback_value(location)).collect();
        let result = call(self);
        for (&(position, location), fallback) in borrows.iter().zip(fallbacks) {
            self.check_written(location, self.enforcer(location, formal(position)), result, fallback);
        }
        result
    }

    /// Lends each place to the callee, and stores what comes back. `written` has the positions that do come back.
    pub fn call_borrowing(
        &mut self,
        call: Call,
        op: Op,
        mut arguments: Vec<Register>,
        written: &[usize],
        borrows: &[Borrow<'_>],
    ) -> Register {
        // Paths from one root cannot be open at once.
        let is_exclusive = |emitter: &Self, location: &Location| {
            let sharers = borrows.iter().filter(|other| other.1.root == location.root);
            sharers.count() == 1 && !emitter.item.aliasing && !emitter.callee_may_reach(call, location.root)
        };
        let (exclusive, shared): (Vec<Borrow<'_>>, Vec<_>) =
            borrows.iter().partition(|borrow| is_exclusive(self, borrow.1));
        shared.iter().for_each(|&(position, location)| arguments[position] = self.read(location));
        // A parameter that is only forwarded may come back unwritten, and must not undo another write then.
        let (forwarded, shared): (Vec<Borrow<'_>>, Vec<_>) =
            shared.iter().partition(|borrow| !borrow.1.is_surely_written);
        shared.iter().for_each(|(_, location)| self.vacate(location));
        let taken: Vec<_> = exclusive.iter().map(|(_, location)| self.take(location.root, &location.keys)).collect();
        exclusive.iter().zip(&taken).for_each(|(&(position, _), taken)| arguments[position] = taken.value);

        let results = self.invoke(call, op, &arguments, written);
        let final_value = |position| results[1 + written.iter().take_while(|&&at| at != position).count()];
        for (&(position, location), taken) in exclusive.iter().zip(&taken) {
            self.restore(location.root, &location.keys, taken, final_value(position));
        }
        shared.iter().for_each(|&(position, location)| self.replace(location, final_value(position)));
        for (position, location) in forwarded {
            let is_unwritten = self.operation("identical", &[arguments[position], final_value(position)]);
            self.branch(is_unwritten, |_| {}, |emitter| emitter.replace(location, final_value(position)));
        }
        results[0]
    }

    /// Whether the callee could use the variable itself during the call, which takes a closure that shares its cell.
    fn callee_may_reach(&self, call: Call, local: LocalId) -> bool {
        let target = match self.body[call.expr] {
            Expr::Call { callee, .. } => self.item.target(callee),
            _ => None,
        };
        self.body[local].is_cell
            && target.is_none_or(|target| {
                target.captures.contains(&local) || (self.item.usage[local].escapes && !target.callable.is_leaf)
            })
    }

    /// Drops a place's reference to the value that a callee is about to write.
    fn vacate(&mut self, location: &Location) {
        if !self.body[location.root].is_cell && !self.item.aliasing {
            let null = self.null();
            self.replace(location, null);
        }
    }

    pub fn call_writing_value(&mut self, call: Call, arguments: Vec<Register>, borrows: &[Borrow<'_>]) -> Register {
        let written: Vec<_> = borrows.iter().map(|borrow| borrow.0).collect();
        let op = Op::CallValue { written: written.iter().map(|position| 1 << (position - 1)).sum() };
        if let [_] = borrows {
            return self.call_borrowing(call, op, arguments, &written, borrows);
        }
        for &(position, location) in borrows {
            let writes = self.writes_argument(arguments[0], position);
            self.when(writes, |emitter| emitter.vacate(location));
        }
        let results = self.invoke(call, op, &arguments, &written);
        for (&(position, location), &value) in borrows.iter().zip(&results[1..]) {
            let writes = self.writes_argument(arguments[0], position);
            self.when(writes, |emitter| emitter.replace(location, value));
        }
        results[0]
    }

    /// The function itself is argument 0.
    pub fn writes_argument(&mut self, function: Register, position: usize) -> Register {
        self.emit(Op::WritesParameter(position as u8 - 1), &[function])
    }
}
