//! Arithmetic, comparison and conversion of numbers.

use lambdac_runtime::table::Builtin;
use lambdac_runtime::value::{INT_MAX, Kinds, SizedKind};
use smallvec::SmallVec;

use super::{Action, Plan, Planner, UNBOUNDED, UNUSUAL};
use crate::types::{Type, Union};
use lambdac_concrete::{Inline, Interval, Numeric, NumericOp};

const PLAIN: Kinds = Kinds::INT.or(Kinds::FLOAT);

impl Planner {
    pub(super) fn numeric(
        &mut self,
        op: NumericOp,
        builtin: &'static Builtin,
        arguments: &[Type],
        may_guard: bool,
    ) -> Plan {
        let operands: SmallVec<[Union; 2]> = arguments.iter().map(|&argument| self.types.root(argument)).collect();
        if let Some(truth) = settled_comparison(op, &operands) {
            return self.known(truth);
        }
        if is_identity(op, &operands[0]) {
            return Plan::new(arguments[0], Action::Same(0));
        }
        let mut cases = inline_cases(op, &operands);
        let general = match self.general_result(op, builtin, &operands) {
            Some(result) => result,
            None => self.by_table(builtin, arguments).value,
        };
        if may_guard && let Some(bet) = likeliest_case(cases, &operands) {
            let usual = self.usual_result(bet, &operands);
            // Without a difference in types a guard gains nothing, unless it takes a call out of the loop.
            if usual != general || !operands.iter().all(is_always_usual) {
                return Plan::guarded(usual, Inline::Numeric(bet));
            }
        }
        cases.on_floats &= !(cases.on_ints && operands.iter().all(|operand| !operand.may_be(Kinds::FLOAT)));
        if cases.on_ints || cases.on_floats || cases.on_sized.is_some() {
            Plan::inline(general, Inline::Numeric(cases))
        } else {
            Plan::new(general, Action::Runtime)
        }
    }

    /// The result of arithmetic where an int may have been too large to be one, as after `int(text)`.
    fn with_unbounded(&mut self, op: NumericOp, builtin: &Builtin, operands: &[Union]) -> Option<Type> {
        use NumericOp::{Add, Divide, IntDivide, Max, Min, Multiply, Negate, Remainder, Subtract};
        let bounded: SmallVec<[Union; 2]> = operands.iter().map(|operand| operand.without(UNBOUNDED)).collect();
        let more = match op {
            Add | Subtract | Multiply | Divide | IntDivide | Remainder | Negate | Min | Max => UNBOUNDED | Kinds::INT,
            _ if op.is_comparison() => Kinds::BOOL,
            _ => return None,
        };
        let result = self.general_result(op, builtin, &bounded)?;
        let floats = bounded.iter().fold(Kinds::NONE, |floats, operand| floats | operand.kinds.and(Kinds::FLOAT));
        Some(self.types.or_kinds(result, more | Kinds::ERROR | if op.is_comparison() { Kinds::NONE } else { floats }))
    }

    /// What one case alone yields.
    fn usual_result(&mut self, case: Numeric, operands: &[Union]) -> Type {
        let finite: SmallVec<[Interval; 2]> = operands.iter().map(|operand| operand.ints.finite_part()).collect();
        match (case.op, case.on_sized) {
            (op, _) if op.is_comparison() => Type::BOOL,
            (NumericOp::ToSized(kind), _) => self.types.of(Union::of_sized(kind)),
            (NumericOp::ToInt, Some(kind)) => self.types.of_ints(range_of(kind)),
            (NumericOp::ToFloat, _) => Type::FLOAT,
            (_, Some(kind)) => self.types.of(Union::of_sized(kind)),
            (NumericOp::ToInt, None) if case.on_floats => self.types.of_ints(Interval::FINITE),
            (op, None) if case.on_ints => {
                let result = int_result(op, &finite).finite_part();
                // A case that can only overflow never passes its guard, so any type will do.
                self.types.of_ints(if result.is_empty() { Interval::FINITE } else { result })
            }
            _ => Type::FLOAT,
        }
    }

    /// The result for every value of the operands, if they are numbers of the kinds that have lanes, `null` or errors.
    fn general_result(&mut self, op: NumericOp, builtin: &Builtin, operands: &[Union]) -> Option<Type> {
        use NumericOp::{Abs, Divide, Math, Max, Min, Negate, Round, ToFloat, ToInt, ToSized};
        if operands.iter().any(|operand| operand.may_be(UNBOUNDED)) {
            return self.with_unbounded(op, builtin, operands);
        }
        let any = |kinds: Kinds| operands.iter().any(|operand| operand.may_be(kinds));
        let all = |kinds: Kinds| operands.iter().all(|operand| operand.may_be(kinds));
        let are_only = |kinds: Kinds| operands.iter().all(|operand| operand.is_only(kinds | UNUSUAL));
        let sized = sized_kind(op, operands);
        let null_is_error = matches!(op, Negate | Abs | Min | Max | Round(_) | Math(_) | ToInt | ToFloat | ToSized(_));
        let mut kinds = Kinds::NONE;
        let mut add = |condition: bool, more: Kinds| kinds = if condition { kinds | more } else { kinds };
        add(any(Kinds::ERROR) || (any(Kinds::NULL) && null_is_error), Kinds::ERROR);
        add(any(Kinds::NULL) && !null_is_error, Kinds::NULL);
        if op.is_comparison() {
            let is_comparable = are_only(PLAIN | Kinds::SIZED) || are_only(Kinds::STRING);
            return is_comparable.then(|| self.types.of_kinds(kinds | Kinds::BOOL));
        }
        if !are_only(if sized.is_some() { PLAIN | Kinds::SIZED } else { PLAIN }) {
            return None;
        }
        // Beside an int, a sized integer is an int (S4.4.4).
        let as_ints =
            |operand: &Union| operand.sized_int().map_or(operand.ints, |kind| operand.ints.join(range_of(kind)));
        let exact: SmallVec<[Interval; 2]> = operands.iter().map(as_ints).collect();
        let are_ints = exact.iter().all(|ints| !ints.is_empty()) && (any(Kinds::INT) || op == ToInt);
        let mut ints = if are_ints { int_result(op, &exact) } else { Interval::EMPTY };
        let has_float = any(Kinds::FLOAT) && all(PLAIN | Kinds::SIZED);
        match op {
            Divide | Math(_) | ToFloat => {
                ints = Interval::EMPTY;
                add(true, Kinds::FLOAT);
            }
            ToSized(kind) => {
                add(has_float || operands[0].ints.has_poison(), Kinds::ERROR);
                let result = self.types.of(Union::of_sized(kind));
                return Some(self.types.or_kinds(result, kinds));
            }
            Min | Max => {
                ints = if has_float { exact[0].join(exact[1]) } else { ints };
                add(has_float, Kinds::FLOAT);
            }
            ToInt if has_float => ints = Interval::ALL,
            _ if has_float && let Some(promotion) = builtin.promotion() => {
                let left = if exact[0].is_empty() { Kinds::FLOAT } else { PLAIN };
                if promotion.result(left, operands[1].kinds.and(Kinds::FLOAT)).overlaps(Kinds::INT) {
                    ints = Interval::ALL;
                }
                add(true, Kinds::FLOAT);
            }
            _ if is_bitwise(op) && has_float => return None,
            _ => add(has_float, Kinds::FLOAT),
        }
        if is_shift(op) {
            add(exact[1].extent().0 < 0, Kinds::ERROR);
            ints = if operands[0].may_be(Kinds::INT) { ints } else { Interval::NAN.meet(ints) };
        }
        let mut result = self.types.of_ints(ints);
        if let Some(kind) = sized.filter(|_| !matches!(op, ToInt | ToFloat)) {
            let wrapped = self.types.of(Union::of_sized(kind));
            result = self.types.join(result, wrapped);
        }
        Some(self.types.or_kinds(result, kinds))
    }
}

fn is_shift(op: NumericOp) -> bool {
    matches!(op, NumericOp::ShiftLeft | NumericOp::ShiftRight)
}

fn is_bitwise(op: NumericOp) -> bool {
    is_shift(op) || matches!(op, NumericOp::And | NumericOp::Or | NumericOp::Xor | NumericOp::Not)
}

fn is_identity(op: NumericOp, operand: &Union) -> bool {
    match op {
        NumericOp::Round(_) | NumericOp::ToInt => operand.is_only(Kinds::INT | Kinds::ERROR),
        NumericOp::ToFloat => operand.is_only(Kinds::FLOAT | Kinds::ERROR),
        _ => false,
    }
}

fn is_always_usual(operand: &Union) -> bool {
    operand.kinds == Kinds::FLOAT
        || (operand.kinds == Kinds::INT && !operand.ints.has_poison())
        || (operand.kinds == Kinds::SIZED && operand.sized_int().is_some())
}

pub(super) fn range_of(kind: SizedKind) -> Interval {
    let count = 1_i64 << kind.bit_width();
    if kind.is_signed_int() { Interval::finite(-count / 2, count / 2 - 1) } else { Interval::finite(0, count - 1) }
}

/// The one kind of sized integer that the operation would stay in, if its operands can all be of it.
fn sized_kind(op: NumericOp, operands: &[Union]) -> Option<SizedKind> {
    use NumericOp::{Add, Multiply, Subtract, ToFloat, ToInt, ToSized};
    let kind = operands[0].sized_int()?;
    let agrees = match operands.get(1) {
        Some(count) if is_shift(op) => count.ints.has_finite() && !count.may_be(Kinds::SIZED),
        Some(other) => other.sized_int() == Some(kind),
        None => true,
    };
    let stays =
        is_bitwise(op) || op.is_comparison() || matches!(op, Add | Subtract | Multiply | ToInt | ToFloat | ToSized(_));
    (agrees && stays).then_some(kind)
}

/// Every case that the operands can take and that needs no call.
fn inline_cases(op: NumericOp, operands: &[Union]) -> Numeric {
    use NumericOp::{Divide, IntDivide, Math, Max, Min, Remainder, ToFloat, ToSized};
    let all = |test: fn(&Union) -> bool| operands.iter().all(test);
    let are_chars =
        op.is_comparison() && all(|operand| operand.kinds.without(Kinds::NULL) == Kinds::STRING && operand.only_chars);
    let is_float_only = matches!(op, Divide | Math(_) | ToFloat);
    let on_ints = are_chars || (!is_float_only && all(|operand| operand.ints.has_finite()));
    let on_floats = match op {
        IntDivide | Remainder | ToSized(_) => false,
        // The result is one of the operands as it is, so an int must not be converted.
        Min | Max => all(|operand| operand.may_be(Kinds::FLOAT) && !operand.may_be(Kinds::INT)),
        _ => !is_bitwise(op) && all(|operand| operand.may_be(Kinds::FLOAT) || operand.ints.has_finite()),
    };
    let finite: SmallVec<[Interval; 2]> = operands.iter().map(|operand| operand.ints.finite_part()).collect();
    let may_overflow = on_ints && !op.is_comparison() && int_result(op, &finite).has_infinity();
    Numeric { op, on_ints, may_overflow, on_floats, on_sized: sized_kind(op, operands) }
}

/// The one case to bet on, if the types point to one.
fn likeliest_case(cases: Numeric, operands: &[Union]) -> Option<Numeric> {
    let none = Numeric { on_ints: false, on_floats: false, on_sized: None, may_overflow: false, ..cases };
    let is_float = |operand: &Union| operand.may_be(Kinds::FLOAT) && !operand.may_be(Kinds::INT);
    let is_int = |operand: &Union| operand.kinds.without(UNUSUAL | UNBOUNDED) == Kinds::INT;
    let is_int_or_unknown = |operand: &Union| !operand.may_be(Kinds::FLOAT) || !operand.is_only(PLAIN | UNUSUAL);
    if cases.on_sized.is_some() {
        Some(Numeric { on_sized: cases.on_sized, ..none })
    } else if cases.on_floats && (!cases.on_ints || operands.iter().any(is_float)) {
        Some(Numeric { on_floats: true, ..none })
    } else if cases.on_ints
        && operands.iter().all(is_int_or_unknown)
        && (!cases.on_floats || operands.iter().any(is_int))
    {
        Some(Numeric { on_floats: false, ..cases })
    } else {
        None
    }
}

fn settled_comparison(op: NumericOp, operands: &[Union]) -> Option<bool> {
    let [left, right] = operands else { return None };
    if !op.is_comparison() || [left, right].iter().any(|side| side.kinds != Kinds::INT || side.ints.nan) {
        return None;
    }
    let swapped = matches!(op, NumericOp::Greater | NumericOp::GreaterEqual);
    let (below, above) =
        if swapped { (right.ints.extent(), left.ints.extent()) } else { (left.ints.extent(), right.ints.extent()) };
    match op {
        NumericOp::Less | NumericOp::Greater => {
            (below.1 < above.0).then_some(true).or((below.0 >= above.1).then_some(false))
        }
        NumericOp::Equal => (below.1 < above.0 || below.0 > above.1).then_some(false),
        _ => (below.1 <= above.0).then_some(true).or((below.0 > above.1).then_some(false)),
    }
}

/// The ints that an operation yields from these.
fn int_result(op: NumericOp, operands: &[Interval]) -> Interval {
    let (left, right) = (operands[0], operands[operands.len() - 1]);
    let has_poison = left.has_poison() || right.has_poison();
    let poison = |poison: Interval| if has_poison { poison } else { Interval::EMPTY };
    match op {
        NumericOp::Add => left.plus(right),
        NumericOp::Subtract => left.plus(right.negated()),
        NumericOp::Multiply => left.times(right),
        NumericOp::IntDivide => left.quotient(right),
        NumericOp::Remainder => left.remainder(right),
        NumericOp::Negate => left.negated(),
        NumericOp::Abs => left.join(left.negated()).within(0, INT_MAX + 1),
        NumericOp::Min => left.join(right).within(-INT_MAX - 1, left.extent().1.min(right.extent().1)),
        NumericOp::Max => left.join(right).within(left.extent().0.max(right.extent().0), INT_MAX + 1),
        _ if is_bitwise(op) => bitwise_result(op, left.finite_part(), right.finite_part()).join(poison(Interval::NAN)),
        _ => left,
    }
}

fn bitwise_result(op: NumericOp, left: Interval, right: Interval) -> Interval {
    let counts = right.with_bounds(right.low.clamp(0, 64), right.high.clamp(0, 64));
    let zero = if right.high >= 64 { Interval::finite(0, 0) } else { Interval::EMPTY };
    let all_bits = i128::from((left.magnitude().max(right.magnitude()) as u64 + 1).next_power_of_two());
    match op {
        NumericOp::ShiftLeft => left.corners(counts, |value, count| value << count).join(zero),
        NumericOp::ShiftRight => left.corners(counts, |value, count| value >> count).join(zero),
        NumericOp::Not => left.corners(left, |value, _| !value),
        NumericOp::And if left.low >= 0 || right.low >= 0 => {
            let masks = [left, right].into_iter().filter(|side| side.low >= 0);
            Interval::finite(0, masks.map(|side| side.high).min().unwrap_or(INT_MAX).max(0))
        }
        _ => Interval::saturating(if left.low >= 0 && right.low >= 0 { 0 } else { -all_bits }, all_bits - 1),
    }
}
