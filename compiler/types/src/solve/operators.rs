//! The rules of the operators. `None` means that the operator fails on all values of these types.

use lambdac_hir::{BinaryOperator, Comparison};
use lambdac_runtime::table::Builtin;

use crate::lattice::{Kinds, Type};

/// The kinds that arithmetic does not refuse outright (S10.2.1).
const ARITHMETIC: Kinds = Kinds::NUMBER.union(Kinds::SEQUENCE).union(Kinds::DATETIME);

const INT_OR_FLOAT: Kinds = Kinds::INT.union(Kinds::FLOAT);

pub(super) fn binary(operator: BinaryOperator, left: &Type, right: &Type) -> Option<Type> {
    match operator {
        BinaryOperator::Add
        | BinaryOperator::Subtract
        | BinaryOperator::Multiply
        | BinaryOperator::Divide
        | BinaryOperator::IntegerDivide
        | BinaryOperator::Remainder
        | BinaryOperator::Power => arithmetic(operator, left, right),
        BinaryOperator::Concat => Some(concat(left, right)),
        BinaryOperator::Compare(Comparison::Equal | Comparison::NotEqual)
        | BinaryOperator::Is
        | BinaryOperator::In
        | BinaryOperator::At => Some(Type::BOOL),
        BinaryOperator::Compare(_) => order(left, right),
        BinaryOperator::CompareEach(_) => Some(Type::of(Kinds::BOOL | Kinds::ARRAY)),
        BinaryOperator::Range => Some(range(left, right)),
        BinaryOperator::Union | BinaryOperator::Intersect | BinaryOperator::Exclude => Some(Type::ANY),
    }
}

/// Whether the result is worth a constraint. That of `==` is a bool, whatever the operands turn out to be.
pub(super) fn depends_on_operands(operator: BinaryOperator, operands: &[Type]) -> bool {
    match operator {
        BinaryOperator::Compare(Comparison::Equal | Comparison::NotEqual)
        | BinaryOperator::Is
        | BinaryOperator::In
        | BinaryOperator::At
        | BinaryOperator::CompareEach(_)
        | BinaryOperator::Union
        | BinaryOperator::Intersect
        | BinaryOperator::Exclude => false,
        BinaryOperator::Range => !operands.contains(&Type::INT),
        _ => true,
    }
}

pub(super) fn negate(operand: &Type) -> Option<Type> {
    // A sign also turns text into a number (S16.8.5).
    if operand.kinds().intersects(Kinds::STRING | Kinds::SYMBOL) {
        return Some(Type::ANY);
    }
    if (Kinds::NUMBER | Kinds::ABSENT).contains(operand.kinds()) {
        return Some(operand.clone());
    }
    arithmetic(BinaryOperator::Subtract, &Type::INT, operand)
}

/// Null and errors pass through an operator (S7.1.1, S7.9.3).
fn passed_through(left: &Type, right: &Type) -> Type {
    let absent = |operand: &Type| if operand.is_vague() { Kinds::empty() } else { operand.kinds() & Kinds::ABSENT };
    Type::of(absent(left) | absent(right))
}

fn arithmetic(operator: BinaryOperator, left: &Type, right: &Type) -> Option<Type> {
    let subjects = [left, right].map(|operand| operand.kinds() - Kinds::ABSENT);
    if subjects.contains(&Kinds::empty()) {
        return Some(passed_through(left, right));
    }
    if subjects.iter().any(|kinds| !kinds.intersects(ARITHMETIC)) {
        return None;
    }
    let either = subjects[0] | subjects[1];
    if either.contains(Kinds::DATETIME) || left.is_vague() || right.is_vague() {
        return Some(Type::ANY);
    }
    let scalars = numeric_result(operator, subjects[0] & Kinds::NUMBER, subjects[1] & Kinds::NUMBER);
    let mut result = Type::of(scalars).join(&passed_through(left, right));
    if either.intersects(Kinds::SEQUENCE) {
        let lanes =
            [left, right].map(|operand| operand.sequence_item().possible_kinds() | operand.kinds() & Kinds::NUMBER);
        let is_flat = Kinds::NUMBER.contains(lanes[0] | lanes[1]);
        let item = if is_flat { Type::of(numeric_result(operator, lanes[0], lanes[1])) } else { Type::ANY };
        result = result.join(&Type::array(item));
    }
    Some(result)
}

/// The promotion lattice (S4.4.2, S4.5.2), exact for `int`, `float` and `decimal`.
fn numeric_result(operator: BinaryOperator, left: Kinds, right: Kinds) -> Kinds {
    let either = left | right;
    if left.is_empty() || right.is_empty() {
        Kinds::empty()
    } else if INT_OR_FLOAT.contains(either) {
        let promotion = operator.arithmetic_row().and_then(Builtin::promotion).expect("arithmetic has a rule");
        Kinds::from_runtime(promotion.result(left.to_runtime(), right.to_runtime()))
    } else if Kinds::REAL.contains(either) && (left == Kinds::DECIMAL || right == Kinds::DECIMAL) {
        Kinds::DECIMAL
    } else {
        Kinds::NUMBER
    }
}

/// S6.1.1: only numbers, strings and datetimes have a magnitude, each among themselves.
fn order(left: &Type, right: &Type) -> Option<Type> {
    let subjects = [left, right].map(|operand| operand.kinds() - Kinds::ABSENT);
    let is_comparable = subjects.contains(&Kinds::empty())
        || [Kinds::REAL, Kinds::STRING, Kinds::DATETIME]
            .into_iter()
            .any(|family| subjects.iter().all(|kinds| kinds.intersects(family)));
    is_comparable.then(|| Type::BOOL.join(&passed_through(left, right)))
}

fn concat(left: &Type, right: &Type) -> Type {
    let subjects = [left, right].map(|operand| operand.kinds() - Kinds::ABSENT);
    let printable = Kinds::STRING | Kinds::SYMBOL | Kinds::NUMBER | Kinds::BOOL | Kinds::DATETIME;
    let joined = if subjects.contains(&Kinds::STRING) && printable.contains(subjects[0] | subjects[1]) {
        Type::STRING
    } else if subjects.iter().all(|kinds| !kinds.is_empty() && Kinds::SEQUENCE.contains(*kinds)) {
        Type::array(left.sequence_item().join(&right.sequence_item())).bounded()
    } else {
        return Type::ANY;
    };
    joined.join(&passed_through(left, right).without(Kinds::NULL))
}

/// A range of characters is typed as the array that it equals (S5.3.1, S11.1.3).
fn range(start: &Type, end: &Type) -> Type {
    let both_may_be = |kinds| start.possible_kinds().intersects(kinds) && end.possible_kinds().intersects(kinds);
    match (both_may_be(Kinds::REAL), both_may_be(Kinds::STRING)) {
        (true, false) => Type::of(Kinds::RANGE),
        (false, true) => Type::array(Type::STRING),
        (true, true) | (false, false) => Type::ANY,
    }
}
