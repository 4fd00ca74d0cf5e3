//! `==`, which for most pairs of types is one comparison of words.

use lambdac_lir::Prim;
use lambdac_runtime::value::Kinds;

use super::{Action, Plan, Planner};
use crate::types::{Type, Union};
use lambdac_concrete::{self as ir, Inline, Lane, NumericOp};

/// Values of different families are never equal (S5.1.1). Each other kind is a family of its own. The type of `null`
/// equals `null`.
const FAMILIES: [Kinds; 4] =
    [Kinds::NUMBER, Kinds::ARRAY.or(Kinds::RANGE), Kinds::SYMBOL.or(Kinds::PATH), Kinds::NULL.or(Kinds::TYPE)];

impl Planner {
    pub(super) fn equal(&mut self, arguments: &[Type], may_guard: bool) -> Plan {
        let [left, right] = [arguments[0], arguments[1]].map(|side| self.types.root(side));
        if let (Some(left), Some(right)) = (self.types.as_constant(arguments[0]), self.types.as_constant(arguments[1]))
        {
            return self.known(left == right);
        }
        if !family_of(left.kinds).without(Kinds::ERROR).overlaps(right.kinds) {
            return self.known(false);
        }
        let are_chars = arguments.iter().all(|&side| self.types.value_type(side).lane == Lane::Char);
        if are_chars || is_equal_only_to_itself(&left, &right) || is_equal_only_to_itself(&right, &left) {
            return Plan::new(Type::BOOL, Action::Direct(ir::Op::Identical));
        }
        if left.kinds == Kinds::NULL || right.kinds == Kinds::NULL {
            return Plan::inline(Type::BOOL, Inline::EqualNull);
        }
        let shared = left.kinds.and(right.kinds).without(Kinds::NULL | Kinds::ERROR);
        if shared == Kinds::STRING || shared == Kinds::SYMBOL {
            return Plan::inline(Type::BOOL, Inline::EqualText(shared));
        }
        Plan { value: Type::BOOL, ..self.numeric(NumericOp::Equal, Prim::Equal.builtin(), arguments, may_guard) }
    }
}

pub(super) fn family_of(kinds: Kinds) -> Kinds {
    FAMILIES.into_iter().filter(|family| family.overlaps(kinds)).fold(kinds, Kinds::or)
}

/// Whether each value of `one` has one word, and equals a value of `other` just when the words are the same.
fn is_equal_only_to_itself(one: &Union, other: &Union) -> bool {
    let meets_other_numbers = one.may_be(Kinds::INT) && other.may_be(Kinds::NUMBER.without(Kinds::INT));
    let meets_type = one.may_be(Kinds::NULL) && other.may_be(Kinds::TYPE);
    let meets_nan = one.ints.nan && other.ints.nan;
    one.is_only(Kinds::NULL | Kinds::BOOL | Kinds::INT) && !meets_nan && !meets_other_numbers && !meets_type
}
