//! Declared types: when a value is known to satisfy one, and what admission makes of it (S11.4).

use std::sync::Arc;

use lambdac_lir::{Declared, ItemId};
use lambdac_runtime::value::{Kinds, SizedKind};
use rustc_hash::FxHashSet;

use super::narrowing::by_kinds;
use super::numbers::range_of;
use super::{Action, Plan, Planner};
use crate::types::{Type, Union};
use lambdac_concrete::{self as ir, Inline, Interval, Numeric, NumericOp};

/// The records that enclose the contract at hand, and the pairs that are being, or have been, proved.
#[derive(Default)]
struct Proof<'a> {
    enclosing: Vec<&'a Declared>,
    assumed: FxHashSet<(Type, *const Declared)>,
}

impl Planner {
    pub(super) fn test_fit(&mut self, tested: Type, contract: &Arc<Declared>) -> Plan {
        if self.is_proven(tested, contract) {
            return self.known(true);
        }
        let may_hold = self.fitting(tested, contract) != Type::NEVER;
        let test = match self.proven_containers(tested, contract) {
            Kinds::NONE => contract.clone(),
            proven => Arc::new(Declared::Union([Declared::Kinds(proven), Declared::clone(contract)].into())),
        };
        self.test(may_hold, true, ir::Op::Fits(test))
    }

    /// The kinds of container that fit whenever a value of the type is one, so that a test of the kind settles it.
    pub(super) fn proven_containers(&mut self, tested: Type, contract: &Declared) -> Kinds {
        let containers = self.types.root(tested).kinds.and(Kinds::ARRAY | Kinds::MAP | Kinds::OBJECT);
        let candidates = containers.without(contract.whole_kinds());
        let is_proven = |&kind: &Kinds| {
            let part = self.types.restricted_to(tested, kind);
            self.is_proven(part, contract)
        };
        candidates.iter().map(Kinds::of).filter(is_proven).fold(Kinds::NONE, Kinds::or)
    }

    /// The values of a type that pass the test of [`Declared::fits`], or all of them if the type proves it.
    pub(super) fn fitting(&mut self, tested: Type, contract: &Declared) -> Type {
        if self.is_proven(tested, contract) {
            return tested;
        }
        let root = self.types.root(tested);
        let certain = contract.whole_kinds() | self.proven_containers(tested, contract);
        let mut fitting = self.types.narrowed(tested, by_kinds(root, certain, true));
        let sized =
            SizedKind::ALL.iter().filter(|&&kind| contract.fits_sized(kind)).map(|&kind| 1 << kind as u8).sum::<u8>();
        let sized = self.types.of(Union { kinds: Kinds::SIZED, sized: sized & root.sized, ..Union::NEVER });
        fitting = self.types.join(fitting, sized);
        if root.may_be(Kinds::ARRAY) && contract.kinds().without(certain).overlaps(Kinds::ARRAY) {
            let packed = Kinds::INT | Kinds::FLOAT | Kinds::BOOL | Kinds::INT64 | Kinds::SIZED;
            let element = match contract {
                Declared::Array { element, .. } if element.whole_kinds() != Kinds::ANY => element.kinds().and(packed),
                _ => Kinds::ANY,
            };
            if !element.is_empty() {
                let element = self.types.of_kinds(element);
                let arrays = match self.types.aliasing {
                    true => self.types.restricted_to(tested, Kinds::ARRAY),
                    false => self.types.array_of(element, root.array_flags),
                };
                fitting = self.types.join(fitting, arrays);
            }
        }
        fitting
    }

    pub(super) fn is_proven(&mut self, tested: Type, contract: &Declared) -> bool {
        self.always_fits(tested, contract, &mut Proof::default())
    }

    fn always_fits<'a>(&mut self, tested: Type, contract: &'a Declared, proof: &mut Proof<'a>) -> bool {
        let root = self.types.root(tested);
        if by_kinds(root, contract.whole_kinds(), false).kinds.is_empty() {
            return true;
        }
        match contract {
            Declared::Sized(kind) => root == Union::of_sized(*kind),
            Declared::Object(wanted) => self.assume_instance(tested, &ItemId::of(wanted), false) == Type::NEVER,
            Declared::Array { element, .. } => {
                let elements = self.types.element(tested);
                root.kinds == Kinds::ARRAY && self.always_fits(elements, element, proof)
            }
            Declared::Union(members) => root.kinds.iter().all(|kind| {
                let part = self.types.restricted_to(tested, Kinds::of(kind));
                members.iter().any(|member| {
                    let assumed = proof.assumed.clone();
                    let fits = self.always_fits(part, member, proof);
                    if !fits {
                        // What a failed alternative assumed is not proved.
                        proof.assumed = assumed;
                    }
                    fits
                })
            }),
            Declared::Enclosing(levels) => {
                let inner = proof.enclosing.split_off(proof.enclosing.len() - 1 - *levels as usize);
                let fits = self.always_fits(tested, inner[0], proof);
                proof.enclosing.extend(inner);
                fits
            }
            Declared::Record(_) if root.kinds != Kinds::MAP || root.dictionary.is_some() => false,
            Declared::Record(_) if !proof.assumed.insert((tested, contract)) => true,
            Declared::Record(fields) => {
                proof.enclosing.push(contract);
                let fits = root.records.as_slice().iter().all(|&key| {
                    fields.iter().all(|wanted| {
                        let field = self.types.field(tested, key, &wanted.name);
                        field.is_some_and(|field| self.always_fits(field, &wanted.declared, proof))
                    })
                });
                proof.enclosing.pop();
                fits
            }
            _ => false,
        }
    }

    pub(super) fn admit(&mut self, value: Type, contract: &Declared, may_guard: bool) -> Plan {
        let root = self.types.root(value);
        let admitted = self.after_admission(value, contract);
        let or_error = self.types.or_kinds(admitted, Kinds::ERROR);
        let none =
            Numeric { op: NumericOp::ToFloat, on_ints: false, may_overflow: false, on_floats: false, on_sized: None };
        let numbers = contract.kinds().and(Kinds::NUMBER);
        let (case, usual, is_total) = match contract {
            Declared::Sized(kind) if !kind.is_float() && root.ints.has_finite() => {
                let is_in_range = root.kinds == Kinds::INT && range_of(*kind).join(root.ints) == range_of(*kind);
                (Numeric { op: NumericOp::ExactSized(*kind), on_ints: true, ..none }, admitted, is_in_range)
            }
            Declared::Kinds(_) if numbers == Kinds::FLOAT && root.ints.has_finite() => {
                (Numeric { on_floats: true, ..none }, Type::FLOAT, root.kinds == Kinds::INT)
            }
            Declared::Kinds(_) if numbers == Kinds::INT && root.may_be(Kinds::FLOAT) => (
                Numeric { op: NumericOp::ExactInt, on_floats: true, ..none },
                self.types.of_ints(Interval::FINITE),
                false,
            ),
            _ => return Plan::new(or_error, Action::Runtime),
        };
        match (is_total, may_guard) {
            (true, _) => Plan::inline(usual, Inline::Numeric(case)),
            (false, true) => Plan::guarded(usual, Inline::Numeric(case)),
            (false, false) => Plan::inline(or_error, Inline::Numeric(case)),
        }
    }

    /// What admission yields if it succeeds. It never changes an object.
    pub(super) fn after_admission(&mut self, value: Type, contract: &Declared) -> Type {
        let root = self.types.root(value);
        let converted = self.admitted(contract, root.kinds.without(Kinds::OBJECT), root.array_flags);
        let objects = self.types.restricted_to(value, contract.kinds().and(Kinds::OBJECT));
        let objects = self.types.boxed(objects);
        self.types.join(converted, objects)
    }

    /// What comes out of admission when a value of `given` kinds goes in. Only numbers change their kind.
    fn admitted(&mut self, contract: &Declared, given: Kinds, array_flags: u8) -> Type {
        let reachable = super::equality::family_of(given);
        match contract {
            Declared::Sized(kind) if reachable.overlaps(Kinds::SIZED) => self.types.of(Union::of_sized(*kind)),
            Declared::Array { element, .. } if reachable.overlaps(Kinds::ARRAY) => {
                let element = self.admitted(element, Kinds::ANY, u8::MAX);
                let arrays = self.types.array_of(element, array_flags);
                self.types.or_kinds(arrays, given.and(Kinds::RANGE))
            }
            Declared::Union(members) => members.iter().fold(Type::NEVER, |all, member| {
                let admitted = self.admitted(member, given, array_flags);
                self.types.join(all, admitted)
            }),
            _ => self.types.of_kinds(contract.kinds().and(reachable)),
        }
    }
}
