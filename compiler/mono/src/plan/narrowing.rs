//! Tests, and what their outcomes say about the value tested.

use lambdac_lir::Prim;
use lambdac_runtime::value::{INT_MAX, Kinds};

use super::equality::family_of;
use super::{Action, Plan, Planner, UNBOUNDED, UNUSUAL};
use crate::prepare::{Fact, Start};
use crate::types::{Type, Union};
use lambdac_concrete::{self as ir, Interval};

impl Planner {
    pub(super) fn test_falsy(&mut self, tested: Type) -> Plan {
        let (may_be_truthy, may_be_falsy) = self.outcomes(tested);
        self.test(may_be_falsy, may_be_truthy, ir::Op::IsFalsy)
    }

    /// Whether a value of the type can be truthy, and whether it can be falsy.
    pub fn outcomes(&self, tested: Type) -> (bool, bool) {
        let root = self.types.root(tested);
        let [truthy, falsy] = [true, false].map(|outcome| !by_truth(root, outcome).kinds.is_empty());
        (truthy, falsy)
    }

    pub(super) fn test_kinds(&mut self, tested: Type, kinds: Kinds) -> Plan {
        let [holds, fails] = [true, false].map(|outcome| by_kinds(self.types.root(tested), kinds, outcome));
        self.test(!holds.kinds.is_empty(), !fails.kinds.is_empty(), ir::Op::Is(kinds))
    }

    pub(super) fn test_finite_int(&mut self, tested: Type) -> Plan {
        let [holds, fails] = [true, false].map(|outcome| by_finiteness(self.types.root(tested), outcome));
        self.test(!holds.kinds.is_empty(), !fails.kinds.is_empty(), ir::Op::IsFiniteInt)
    }

    pub(super) fn test_prediction(&mut self, tested: Type, start: Start) -> Plan {
        match prediction(&self.types.root(tested), start) {
            Some(Kinds::INT) => self.test_finite_int(tested),
            Some(kinds) => self.test_kinds(tested, kinds),
            None => self.known(true),
        }
    }

    pub(super) fn test(&mut self, may_hold: bool, may_fail: bool, op: ir::Op) -> Plan {
        if may_hold && may_fail { Plan::new(Type::BOOL, Action::Direct(op)) } else { self.known(may_hold) }
    }

    pub(super) fn assume(&mut self, fact: &Fact, outcome: bool, arguments: &[Type]) -> Type {
        let (tested, root) = (arguments[0], self.types.root(arguments[0]));
        let narrowed = match fact {
            Fact::Truthy => by_truth(root, outcome),
            Fact::Is(kinds) => by_kinds(root, *kinds, outcome),
            Fact::IsFiniteInt => by_finiteness(root, outcome),
            Fact::IsInstance(class) => return self.assume_instance(tested, class, outcome),
            Fact::Fits(contract) if outcome => return self.fitting(tested, contract),
            Fact::Fits(contract) => {
                by_kinds(root, contract.whole_kinds() | self.proven_containers(tested, contract), false)
            }
            Fact::Compares(Prim::Equal) => by_equality(root, &self.types.root(arguments[1]), outcome),
            Fact::Compares(prim) => by_order(root, *prim, &self.types.root(arguments[1]), outcome),
            Fact::IsAsPredicted(start) => match prediction(&root, *start).filter(|_| outcome) {
                Some(Kinds::INT) => by_finiteness(root, true),
                Some(kinds) => by_kinds(root, kinds, true),
                None => root,
            },
        };
        if narrowed == root { tested } else { self.types.narrowed(tested, narrowed) }
    }
}

/// What a fast loop bets that a variable is. One that is an int or a float most often started as `0`.
fn prediction(root: &Union, start: Start) -> Option<Kinds> {
    match root.kinds.without(UNUSUAL | UNBOUNDED) {
        // An array that is made only when needed, as a fused reduction's is for items that are not plain numbers.
        Kinds::ARRAY if start == Start::Null => Some(Kinds::NULL),
        usual if usual == Kinds::INT | Kinds::FLOAT => Some(Kinds::FLOAT),
        usual @ (Kinds::INT | Kinds::FLOAT | Kinds::SIZED | Kinds::ARRAY) => Some(usual),
        _ => None,
    }
}

fn by_truth(root: Union, outcome: bool) -> Union {
    if outcome {
        Union { may_be_false: false, ..root }.without(UNUSUAL)
    } else {
        Union { may_be_true: false, ..root }.restricted_to(UNUSUAL | Kinds::BOOL | Kinds::STRING)
    }
}

/// `inf` and `nan` pass both as ints and as floats, whichever the type took them for (S4.2.2).
pub(super) fn by_kinds(root: Union, kinds: Kinds, outcome: bool) -> Union {
    let (wants_int, wants_float) = (kinds.overlaps(Kinds::INT), kinds.overlaps(Kinds::FLOAT));
    if !outcome {
        let ints = if wants_float { root.ints.finite_part() } else { root.ints };
        return Union { ints, ..root }.without(kinds);
    }
    let ints = match (wants_int, wants_float) {
        (true, false) if root.may_be(Kinds::FLOAT) => root.ints.join(Interval::POISON),
        (true, _) => root.ints,
        (false, true) => root.ints.poison_part(),
        (false, false) => Interval::EMPTY,
    };
    Union { kinds: root.kinds | Kinds::INT, ints, ..root }.restricted_to(kinds | Kinds::INT)
}

fn by_finiteness(root: Union, outcome: bool) -> Union {
    if outcome {
        Union { ints: root.ints.finite_part(), ..root }.restricted_to(Kinds::INT)
    } else {
        Union { ints: root.ints.poison_part(), ..root }.restricted_to(Kinds::ANY)
    }
}

fn by_equality(root: Union, other: &Union, outcome: bool) -> Union {
    if outcome {
        let is_plain = other.kinds.and(Kinds::NUMBER) == Kinds::INT;
        let ints = Interval { nan: false, ..if is_plain { root.ints.meet(other.ints) } else { root.ints } };
        let (may_be_false, may_be_true) =
            (root.may_be_false && other.may_be_false, root.may_be_true && other.may_be_true);
        return Union { ints, may_be_false, may_be_true, ..root }
            .restricted_to(family_of(other.kinds).without(Kinds::ERROR));
    }
    let Interval { low, high, .. } = root.ints;
    match (other.kinds, other.ints.as_constant()) {
        (Kinds::NULL, _) => root.without(Kinds::NULL),
        (Kinds::INT, Some(int)) if root.ints.has_finite() => {
            let ints = root.ints.with_bounds(low + i64::from(low == int), high - i64::from(high == int));
            Union { ints, ..root }.restricted_to(Kinds::ANY)
        }
        _ => root,
    }
}

fn by_order(root: Union, comparison: Prim, other: &Union, outcome: bool) -> Union {
    let is_below = matches!(comparison, Prim::Less | Prim::LessEqual) == outcome;
    let gap = i64::from(matches!(comparison, Prim::Less | Prim::Greater) == outcome);
    // A comparison also fails when the other side is `nan`, `null` or of another family.
    let is_bound = if outcome {
        other.kinds.and(Kinds::NUMBER) == Kinds::INT
    } else {
        other.kinds == Kinds::INT && !other.ints.nan
    };
    let (least, greatest) = other.ints.extent();
    let ints = match (is_bound, is_below) {
        (false, _) => root.ints,
        (true, true) => root.ints.within(-INT_MAX - 1, greatest - gap),
        (true, false) => root.ints.within(least + gap, INT_MAX + 1),
    };
    if outcome {
        Union { ints: Interval { nan: false, ..ints }, ..root }.restricted_to(family_of(other.kinds).without(UNUSUAL))
    } else {
        Union { ints, ..root }.restricted_to(Kinds::ANY)
    }
}
