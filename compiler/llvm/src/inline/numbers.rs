//! Arithmetic, comparisons and conversions on ints, floats and sized integers.

use inkwell::values::{BasicValueEnum, FloatValue, IntValue};
use inkwell::{FloatPredicate, IntPredicate};
use lambdac_concrete::{Lane, Numeric, NumericOp, ValueType};
use lambdac_runtime::value::{INT_MAX, Kinds, SizedKind};

use super::{Attempt, Mode};
use crate::builder::Built;
use crate::lanes::{NULL_CHAR, Value};

#[derive(Clone, Copy)]
enum Case {
    Sized(SizedKind),
    Ints,
    Floats,
}

impl<'c> Attempt<'_, 'c, '_> {
    pub(super) fn numeric(&mut self, numeric: Numeric) {
        let cases = [
            numeric.on_sized.map(Case::Sized),
            numeric.on_ints.then_some(Case::Ints),
            numeric.on_floats.then_some(Case::Floats),
        ];
        let cases: Vec<Case> = cases.into_iter().flatten().collect();
        let (op, operands) = (numeric.op, &self.operands[..numeric.op.operand_count()]);
        let trusted = if cases.len() == 1 && numeric.on_ints { untested_operands(numeric, operands) } else { 0 };
        let applies = |this: &Self, case: Case| {
            let test = |(position, &operand): (usize, &Value<'c>)| match case {
                Case::Sized(_) if position == 1 && is_shift(op) => this.code.is_finite_int(operand),
                Case::Sized(kind) => this.code.is_sized(operand, kind),
                Case::Ints if position < trusted => this.code.truth(true),
                Case::Ints => this.is_usable_int(op, operand),
                Case::Floats if this.passes_null(op, operand) => this.code.truth(true),
                Case::Floats => this.as_float(operand).0,
            };
            operands.iter().enumerate().map(test).fold(this.code.truth(true), |all, one| this.code.both(all, one))
        };
        self.select(&cases, applies, |this, case| {
            let result = match case {
                Case::Sized(kind) => this.on_sized(op, kind, operands),
                Case::Ints => {
                    this.on_ints(Numeric { may_overflow: numeric.may_overflow || trusted > 0, ..numeric }, operands)
                }
                Case::Floats => this.on_floats(op, operands),
            };
            this.deliver(result);
        });
    }

    /// Infinities compare as they should on the scale of ints, and so do characters and `""`.
    fn is_usable_int(&self, op: NumericOp, operand: Value<'c>) -> IntValue<'c> {
        let code = self.code;
        match operand.of {
            ValueType { lane: Lane::Char, kinds: Kinds::STRING, .. } => code.truth(true),
            ValueType { lane: Lane::Char, .. } => code.not(code.equals(operand.word(), NULL_CHAR as u64)),
            ValueType { kinds: Kinds::INT, ints, .. } if op.is_comparison() && !ints.nan => code.truth(true),
            _ => code.is_finite_int(operand),
        }
    }

    /// Whether `null` goes through the operation as a flag beside the float, without a branch.
    fn passes_null(&self, op: NumericOp, operand: Value<'c>) -> bool {
        let absorbs = matches!(op, NumericOp::Add | NumericOp::Subtract | NumericOp::Multiply | NumericOp::Divide);
        absorbs
            && self.mode == Mode::WithFallback
            && operand.of.lane == Lane::FloatOrNull
            && self.results[0].lane == Lane::FloatOrNull
    }

    /// Whether the operand is a float or a finite int, and if so its value.
    fn as_float(&self, operand: Value<'c>) -> (IntValue<'c>, FloatValue<'c>) {
        let code = self.code;
        if matches!(operand.of.lane, Lane::Float | Lane::FloatOrNull) {
            return (code.is_of(operand, Kinds::FLOAT), operand.float());
        }
        let (is_int, converted) = (code.is_finite_int(operand), code.int_to_float(code.as_int(operand)));
        if !operand.of.kinds.overlaps(Kinds::FLOAT) {
            return (is_int, converted);
        }
        let (is_float, float) = code.inline_float(operand.word());
        (code.either(is_float, is_int), code.raw.build_select(is_int, converted, float, "").built().into_float_value())
    }

    fn on_ints(&mut self, numeric: Numeric, operands: &[Value<'c>]) -> Value<'c> {
        let (code, op) = (self.code, numeric.op);
        let (first, last) = (operands[0], operands[operands.len() - 1]);
        let (left, right) = (code.as_int(first), code.as_int(last));
        let is_natural = first.of.ints.low >= 0 && last.of.ints.low >= 0;
        let are_finite = self.mode == Mode::Guarded || untested_operands(numeric, operands) == 0;
        let extreme = |name: &str| {
            code.intrinsic(name, &[code.word_type.into()], &[left.into(), right.into()])[0].into_int_value()
        };
        let result = match op {
            NumericOp::Add if are_finite => code.add_in_range(left, right),
            NumericOp::Add => code.add(left, right),
            NumericOp::Subtract if are_finite => code.subtract_in_range(left, right),
            NumericOp::Subtract => code.subtract(left, right),
            NumericOp::Multiply => self.product(first, last),
            NumericOp::IntDivide | NumericOp::Remainder => {
                if last.of.ints.contains(0) {
                    self.require(code.not(code.equals(right, 0)));
                }
                match (op, is_natural) {
                    (NumericOp::IntDivide, true) => code.raw.build_int_unsigned_div(left, right, ""),
                    (NumericOp::IntDivide, false) => code.raw.build_int_signed_div(left, right, ""),
                    (_, true) => code.raw.build_int_unsigned_rem(left, right, ""),
                    (_, false) => code.raw.build_int_signed_rem(left, right, ""),
                }
                .built()
            }
            NumericOp::Negate => code.subtract_in_range(code.word(0), left),
            NumericOp::Abs => code.intrinsic("abs", &[code.word_type.into()], &[left.into(), code.truth(true).into()])
                [0]
            .into_int_value(),
            NumericOp::Min => extreme("smin"),
            NumericOp::Max => extreme("smax"),
            NumericOp::ShiftLeft => {
                self.require(code.is_among(right, 0, 63));
                let shifted = code.shift_left(left, right);
                if numeric.may_overflow {
                    self.require(code.compare(IntPredicate::EQ, code.shift_right(shifted, right, true), left));
                }
                shifted
            }
            NumericOp::ShiftRight => {
                self.require(code.is_among(right, 0, 64));
                code.shift_right(left, right, true)
            }
            NumericOp::ToSized(kind) => return self.sized(left, kind),
            NumericOp::ExactSized(kind) => {
                let sized = self.sized(left, kind);
                self.require(code.compare(IntPredicate::EQ, sized.word(), left));
                return sized;
            }
            _ if op.is_comparison() => return Value::of_bool(code.compare(predicates(op).0, left, right)),
            _ => self.bitwise(op, left, right),
        };
        if numeric.may_overflow {
            self.require(code.is_in_band(result));
        }
        Value::of_int(result)
    }

    fn product(&mut self, left: Value<'c>, right: Value<'c>) -> IntValue<'c> {
        let (code, factors) = (self.code, [left, right].map(|factor| self.code.as_int(factor)));
        if self.mode == Mode::Guarded || left.of.ints.magnitude().checked_mul(right.of.ints.magnitude()).is_some() {
            return code.multiply_in_range(factors[0], factors[1]);
        }
        let checked = code.intrinsic("smul.with.overflow", &[code.word_type.into()], &factors.map(Into::into));
        self.require(code.not(checked[1].into_int_value()));
        checked[0].into_int_value()
    }

    /// The operations on bits, and those that leave an int as it is.
    fn bitwise(&self, op: NumericOp, left: IntValue<'c>, right: IntValue<'c>) -> IntValue<'c> {
        match op {
            NumericOp::And => self.code.and(left, right),
            NumericOp::Or => self.code.or(left, right),
            NumericOp::Xor => self.code.xor(left, right),
            NumericOp::Not => self.code.not(left),
            NumericOp::Round(_) | NumericOp::ToInt => left,
            _ => unreachable!("{op:?} has no case for integers"),
        }
    }

    fn sized(&self, word: IntValue<'c>, kind: SizedKind) -> Value<'c> {
        Value::in_lane(self.code.wrapped(word, kind.bit_width(), kind.is_signed_int()), Lane::Sized(kind), Kinds::SIZED)
    }

    fn on_sized(&mut self, op: NumericOp, kind: SizedKind, operands: &[Value<'c>]) -> Value<'c> {
        let (code, last) = (self.code, operands[operands.len() - 1]);
        let left = self.sized(operands[0].word(), kind).word();
        let right = if is_shift(op) { code.as_int(last) } else { self.sized(last.word(), kind).word() };
        if is_shift(op) {
            // A word has room for the bits that go out, so counts up to 63 give what the language says.
            self.require(code.is_among(right, 0, 64));
        }
        let result = match op {
            NumericOp::Add => code.add(left, right),
            NumericOp::Subtract => code.subtract(left, right),
            NumericOp::Multiply => code.multiply(left, right),
            NumericOp::ShiftLeft => code.shift_left(left, right),
            NumericOp::ShiftRight => code.shift_right(left, right, true),
            NumericOp::ToInt => return Value::of_int(left),
            NumericOp::ToFloat => return Value::of_float(code.int_to_float(left)),
            NumericOp::ToSized(other) => return self.sized(left, other),
            _ if op.is_comparison() => return Value::of_bool(code.compare(predicates(op).0, left, right)),
            _ => self.bitwise(op, left, right),
        };
        self.sized(result, kind)
    }

    fn on_floats(&mut self, op: NumericOp, operands: &[Value<'c>]) -> Value<'c> {
        let code = self.code;
        let floats: Vec<FloatValue<'c>> = operands.iter().map(|&operand| self.as_float(operand).1).collect();
        let (left, right) = (floats[0], floats[floats.len() - 1]);
        let arguments: Vec<BasicValueEnum<'c>> = floats.iter().map(|&float| float.into()).collect();
        let apply = |name: &str| code.intrinsic(name, &[left.get_type().into()], &arguments)[0].into_float_value();
        let compare = |predicate, left, right| code.raw.build_float_compare(predicate, left, right, "").built();
        let result = match op {
            NumericOp::Add => code.raw.build_float_add(left, right, "").built(),
            NumericOp::Subtract => code.raw.build_float_sub(left, right, "").built(),
            NumericOp::Multiply => code.raw.build_float_mul(left, right, "").built(),
            NumericOp::Divide => code.raw.build_float_div(left, right, "").built(),
            NumericOp::Negate => code.raw.build_float_neg(left, "").built(),
            NumericOp::Abs => apply("fabs"),
            NumericOp::Min => apply("minimum"),
            NumericOp::Max => apply("maximum"),
            NumericOp::Round(name) | NumericOp::Math(name) => apply(name),
            NumericOp::ToFloat => left,
            NumericOp::ToInt | NumericOp::ExactInt => {
                self.require(compare(FloatPredicate::OLE, apply("fabs"), code.float(INT_MAX as f64)));
                let int = code.raw.build_float_to_signed_int(left, code.word_type, "").built();
                if op == NumericOp::ExactInt {
                    self.require(compare(FloatPredicate::OEQ, code.int_to_float(int), left));
                }
                return Value::of_int(int);
            }
            _ => return Value::of_bool(compare(predicates(op).1, left, right)),
        };
        let nulls =
            operands.iter().filter(|&&operand| self.passes_null(op, operand)).filter_map(|operand| operand.is_null);
        match nulls.reduce(|left, right| code.either(left, right)) {
            Some(is_null) => Value { bits: result.into(), is_null: Some(is_null), of: self.results[0] },
            None => Value::of_float(result),
        }
    }
}

fn is_shift(op: NumericOp) -> bool {
    matches!(op, NumericOp::ShiftLeft | NumericOp::ShiftRight)
}

/// How many leading operands need no test of their own. On the scale of ints, poison, `null` and errors are so far out
/// of the band that any sum with one is too, and so is any difference with an int. One test of the result covers them.
fn untested_operands(numeric: Numeric, operands: &[Value<'_>]) -> usize {
    let count = match numeric.op {
        NumericOp::Add => 2,
        NumericOp::Subtract => 1,
        _ => return 0,
    };
    let trusted = &operands[..count];
    let are_far_or_ints =
        trusted.iter().all(|operand| operand.of.kinds.is_within(Kinds::INT | Kinds::NULL | Kinds::ERROR));
    if are_far_or_ints && !trusted.iter().all(|operand| operand.of.is_finite_int()) { count } else { 0 }
}

fn predicates(comparison: NumericOp) -> (IntPredicate, FloatPredicate) {
    match comparison {
        NumericOp::Equal => (IntPredicate::EQ, FloatPredicate::OEQ),
        NumericOp::Less => (IntPredicate::SLT, FloatPredicate::OLT),
        NumericOp::LessEqual => (IntPredicate::SLE, FloatPredicate::OLE),
        NumericOp::Greater => (IntPredicate::SGT, FloatPredicate::OGT),
        NumericOp::GreaterEqual => (IntPredicate::SGE, FloatPredicate::OGE),
        other => unreachable!("{other:?} is no comparison"),
    }
}
