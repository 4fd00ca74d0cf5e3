//! Keeps the declared type of a variable, and of an object's field, through a change to a part of it (S11.4.1).
//!
//! | Change | Check |
//! |---|---|
//! | `a[i] = x` or `push(a, x)`, where `a: int[]` | `x` alone, against `int` |
//! | the same where `a: int[] \| string[]` or `a: int[2]`; `splice` | the runtime asks whether `a` would still fit |
//! | `f(a)`, where `f` writes through a parameter of another type | `a`, after the call |
//! | `o.items[i] = x`, where `o` turns out to be an object | the runtime asks whether the field would still fit |

use std::sync::Arc;

use lambdac_hir::ExprId;
use lambdac_runtime::types::Change;
use lambdac_runtime::value::Kinds;

use super::contracts::Obligation;
use super::emitter::Emitter;
use super::places::{Key, Location};
use crate::{Access, Counts, Declared, Op, Register};

/// Where the declared type of a place is enforced, when a callee writes through it.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Enforcer {
    /// The parameter has a type that the place's includes. Only a callee that fails may have broken it.
    Callee,
    Caller,
}

impl Emitter<'_> {
    /// The operand of a change as the variable's type represents it. `source` is the expression that gave the operand.
    pub fn admit_change(&mut self, location: &Location, change: Change, operand: Register, source: ExprId) -> Register {
        let Some(whole) = self.obligation_of_local(location.root) else { return operand };
        self.at(source);
        let place = self.obligation_of_part(&whole, &location.keys);
        let core = place.as_ref().and_then(|place| self.item.aliases.core(&place.declared));
        let stored = match (change, core) {
            (Change::Store, _) => place,
            (Change::Push, Some(Declared::Array { counts: Counts { max: Some(_), .. }, .. })) => None,
            (Change::Push, _) => {
                let position = Key::Computed(self.int(0));
                place.and_then(|place| self.obligation_of_part(&place, &[position]))
            }
            (Change::Splice, Some(Declared::Array { counts: Counts { min: 0, .. }, .. })) => return operand,
            (Change::Splice, _) if place.is_some_and(|place| place.declared == Declared::ANY) => return operand,
            (Change::Splice, _) => None,
        };
        let Some(stored) = stored else {
            let admitted = self.admitted_in_whole(location, &whole, change, operand);
            self.propagate(admitted);
            return admitted;
        };
        let is_variable = change == Change::Store && location.keys.is_empty();
        let operand = if is_variable { self.wrapped(operand, source, &stored.declared) } else { operand };
        self.admit_value_of(operand, source, &stored)
    }

    /// The operand as the runtime admits it, or an error.
    fn admitted_in_whole(
        &mut self,
        location: &Location,
        whole: &Obligation,
        change: Change,
        operand: Register,
    ) -> Register {
        let (container, keys) = (self.read_local(location.root), self.key_array(&location.keys));
        let (change, declared) = (self.int(change as i64), self.type_value(whole.annotation));
        let boundary = self.string(&whole.boundary);
        self.operation("admit_change", &[operand, container, keys, change, declared, boundary])
    }

    fn key_array(&mut self, keys: &[Key]) -> Register {
        let keys: Vec<_> = keys.iter().map(|key| self.key_value(key)).collect();
        self.emit(Op::NewArray, &keys)
    }

    /// Raises if the change would break a field of an object that the path goes through. An object checks a store to its
    /// own field itself. Returns the operand as the field's type represents it.
    pub fn check_objects_on_path(&mut self, location: &Location, change: Change, operand: Register) -> Register {
        let levels = location.keys.len().saturating_sub(usize::from(change == Change::Store));
        if levels == 0 {
            return operand;
        }
        let admitted = self.mutable(operand);
        self.check_objects(location, levels, change, operand, |emitter, _, outcome| {
            emitter.propagate(outcome);
            let is_unchanged = emitter.is(Kinds::NULL, outcome);
            emitter.branch(is_unchanged, |_| {}, |emitter| emitter.builder.assign(admitted, outcome));
        });
        admitted
    }

    /// Checks the containers that the first `levels` keys are applied to. For each that is an object, `settle` gets the
    /// place of its field and the outcome of [`Op::CheckInside`].
    fn check_objects(
        &mut self,
        location: &Location,
        levels: usize,
        change: Change,
        operand: Register,
        settle: impl Fn(&mut Self, &Location, Register),
    ) {
        let mut container = self.read_local(location.root);
        for depth in 0..levels {
            if depth > 0 {
                let (read, arguments) = Self::access(Access::Get, container, &location.keys[depth - 1], None);
                container = self.emit(read, &arguments);
            }
            let keys = &location.keys[depth..];
            let is_object = self.is(Kinds::OBJECT, container);
            self.when(is_object, |emitter| {
                let names = keys.iter().map(|key| if let Key::Name(name) = key { Some(name.clone()) } else { None });
                let steps = names.chain((change != Change::Store).then_some(None)).collect();
                let arguments = [operand, container, emitter.key_array(keys), emitter.int(change as i64)];
                let outcome = emitter.emit(Op::CheckInside(steps), &arguments);
                settle(emitter, &Location { keys: location.keys[..=depth].to_vec(), ..location.clone() }, outcome);
            });
        }
    }

    /// `formal` is the declared type of the parameter that the place is passed to.
    pub fn enforcer(&self, location: &Location, formal: Option<&Declared>) -> Enforcer {
        let Some(whole) = self.obligation_of_local(location.root) else { return Enforcer::Callee };
        let is_kept = self.obligation_of_part(&whole, &location.keys).is_some_and(|place| {
            self.item.aliases.contract(&place.declared).whole_kinds() == Kinds::ANY
                || formal.is_some_and(|formal| self.item.aliases.includes(&place.declared, formal))
        });
        if is_kept { Enforcer::Callee } else { Enforcer::Caller }
    }

    /// What a shared variable is set back to if a callee breaks its type. Keeping an array for that would make the callee
    /// copy it at each call.
    pub fn fallback_value(&mut self, location: &Location) -> Option<Register> {
        let whole = self.obligation_of_local(location.root).filter(|_| self.body[location.root].is_cell)?;
        is_small(&self.item.aliases.contract(&whole.declared)).then(|| self.read_local(location.root))
    }

    /// Checks a place that a callee has written through. `result` is the call's.
    pub fn check_written(
        &mut self,
        location: &Location,
        enforcer: Enforcer,
        result: Register,
        fallback: Option<Register>,
    ) {
        if let Some(whole) = self.obligation_of_local(location.root) {
            let must_check = match enforcer {
                Enforcer::Callee if self.item.may_rewrite => self.is(Kinds::ERROR, result),
                Enforcer::Callee | Enforcer::Caller => self.bool(true),
            };
            self.when(must_check, |emitter| emitter.readmit(location, &whole, fallback));
        }
        if !location.keys.is_empty() {
            // A field that was never given is `null`, whatever its type.
            let value = self.read(location);
            let is_absent = self.is(Kinds::NULL, value);
            self.branch(is_absent, |_| {}, |emitter| emitter.readmit_to_objects(location, value));
        }
    }

    /// A caller or a closure can still read an object after this function has failed. So a broken field is set to `null`,
    /// which every field may hold.
    fn readmit_to_objects(&mut self, location: &Location, value: Register) {
        let root = location.root;
        let is_seen_later = self.body[root].is_cell || self.written.iter().any(|written| written.local == root);
        self.check_objects(location, location.keys.len(), Change::Store, value, |emitter, field, outcome| {
            let is_broken = emitter.is(Kinds::ERROR, outcome);
            emitter.when(is_broken, |emitter| {
                if is_seen_later {
                    let null = emitter.null();
                    emitter.replace(field, null);
                }
                emitter.raise(outcome);
            });
            let is_unchanged = emitter.is(Kinds::NULL, outcome);
            emitter.branch(is_unchanged, |_| {}, |emitter| emitter.replace(location, outcome));
        });
    }

    fn readmit(&mut self, location: &Location, whole: &Obligation, fallback: Option<Register>) {
        let variable = Location { keys: Vec::new(), ..location.clone() };
        let Some(place) = self.obligation_of_part(whole, &location.keys).filter(|_| !location.keys.is_empty()) else {
            return self.readmit_place(&variable, whole, fallback);
        };
        // Only the whole shows whether a `null` was stored, or the place does not exist.
        let value = self.read(location);
        let is_absent = self.is(Kinds::NULL, value);
        self.branch(
            is_absent,
            |emitter| emitter.readmit_place(&variable, whole, fallback),
            |emitter| emitter.readmit_place(location, &place, fallback),
        );
    }

    fn readmit_place(&mut self, location: &Location, obligation: &Obligation, fallback: Option<Register>) {
        let (value, contract) = (self.read(location), Arc::new(self.item.aliases.contract(&obligation.declared)));
        let fits =
            if self.item.may_rewrite { self.emit(Op::Fits(contract.clone()), &[value]) } else { self.bool(false) };
        let convert = |emitter: &mut Self| {
            let admitted = emitter.admitted_or_error(value, obligation, contract);
            emitter.raise_if_broken(location, admitted, fallback);
            emitter.replace(location, admitted);
        };
        self.branch(fits, |_| {}, convert);
    }

    /// A closure can still read a cell after this function has ended, and must not find a value of another type there.
    fn raise_if_broken(&mut self, location: &Location, admitted: Register, fallback: Option<Register>) {
        let is_error = self.is(Kinds::ERROR, admitted);
        self.when(is_error, |emitter| {
            if emitter.body[location.root].is_cell {
                emitter.write_local(location.root, fallback.unwrap_or(admitted));
            }
            emitter.raise(admitted);
        });
    }
}

/// Whether no value of the contract holds an array.
fn is_small(contract: &Declared) -> bool {
    match contract {
        Declared::Record(fields) => fields.iter().all(|field| is_small(&field.declared)),
        Declared::Union(members) => members.iter().all(is_small),
        other => !other.kinds().overlaps(Kinds::ARRAY | Kinds::ELEMENT),
    }
}
