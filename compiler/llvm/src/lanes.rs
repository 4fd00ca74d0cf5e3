//! Values in their lanes, and the conversions between lanes.
//!
//! The lane of ints is an item minus the bias of ints. So `inf`, `nan` and `null` land on values far outside the band,
//! `-inf` below it and `inf` above, and boxing never needs a test.

use inkwell::IntPredicate::{UGE, ULT};
use inkwell::types::BasicTypeEnum;
use inkwell::values::{BasicValueEnum, FloatValue, IntValue};
use lambdac_concrete::{Interval, Lane, ValueType};
use lambdac_runtime::value::{Kinds, SizedKind, layout};
use smallvec::{SmallVec, smallvec};

use crate::builder::{Built, Odds, Parts};
use crate::memory::Region;
use crate::unit::Code;

pub const NULL_CHAR: i64 = layout::NULL_CHAR;
pub const ASCII_COUNT: u64 = 128;

#[derive(Clone, Copy)]
pub struct Value<'c> {
    pub bits: BasicValueEnum<'c>,
    /// In the lane of floats that may be `null`.
    pub is_null: Option<IntValue<'c>>,
    pub of: ValueType,
}

impl<'c> Value<'c> {
    pub fn new(bits: impl Into<BasicValueEnum<'c>>, of: ValueType) -> Value<'c> {
        Value { bits: bits.into(), is_null: None, of }
    }

    pub fn of_int(int: IntValue<'c>) -> Value<'c> {
        Value::new(int, ValueType { lane: Lane::Int, kinds: Kinds::INT, ints: Interval::FINITE })
    }

    pub fn of_bool(truth: IntValue<'c>) -> Value<'c> {
        Value::new(truth, ValueType::BOOL)
    }

    pub fn of_float(float: FloatValue<'c>) -> Value<'c> {
        Value::in_lane(float, Lane::Float, Kinds::FLOAT)
    }

    pub fn of_char(code_point: IntValue<'c>) -> Value<'c> {
        Value::in_lane(code_point, Lane::Char, Kinds::STRING)
    }

    pub fn in_lane(bits: impl Into<BasicValueEnum<'c>>, lane: Lane, kinds: Kinds) -> Value<'c> {
        Value::new(bits, ValueType { lane, kinds, ints: Interval::EMPTY })
    }

    /// Takes as many parts as the lane has.
    pub fn from_parts(of: ValueType, parts: &mut impl Iterator<Item = BasicValueEnum<'c>>) -> Value<'c> {
        let mut next = || parts.next().expect("there is a part for each type of the lane");
        Value { bits: next(), is_null: (of.lane == Lane::FloatOrNull).then(|| next().into_int_value()), of }
    }

    pub fn parts(self) -> Parts<'c> {
        [self.bits].into_iter().chain(self.is_null.map(Into::into)).collect()
    }

    pub fn word(self) -> IntValue<'c> {
        self.bits.into_int_value()
    }

    pub fn float(self) -> FloatValue<'c> {
        self.bits.into_float_value()
    }
}

impl<'c> Code<'c, '_> {
    pub fn lane_types(&self, lane: Lane) -> SmallVec<[BasicTypeEnum<'c>; 2]> {
        let (float, truth) = (self.context.f64_type().into(), self.context.bool_type().into());
        match lane {
            Lane::Item | Lane::Int | Lane::Char | Lane::Sized(_) => smallvec![self.word_type.into()],
            Lane::Float => smallvec![float],
            Lane::FloatOrNull => smallvec![float, truth],
            Lane::Bool => smallvec![truth],
        }
    }

    /// A value in the lane of ints or of items, on the scale of ints.
    pub fn as_int(&self, value: Value<'c>) -> IntValue<'c> {
        if value.of.lane == Lane::Item {
            self.subtract(value.word(), self.word(layout::INT_BIAS))
        } else {
            value.word()
        }
    }

    /// An item that this makes is owned. An item that it takes apart is only read.
    pub fn convert(&self, value: Value<'c>, to: ValueType) -> Value<'c> {
        match (value.of.lane, to.lane) {
            (from, same) if from == same => Value { of: to, ..value },
            (Lane::Float, Lane::FloatOrNull) => Value { is_null: Some(self.truth(false)), of: to, ..value },
            (Lane::FloatOrNull, Lane::Float) => Value::new(value.bits, to),
            // What is left between two other lanes is `inf`, `nan` and `null`, which need no object.
            (Lane::Float, Lane::Int) => self.unboxed(self.float_as_word(value.float()).1, to),
            _ => self.unboxed(self.boxed(value), to),
        }
    }

    pub fn boxed(&self, value: Value<'c>) -> IntValue<'c> {
        match value.of.lane {
            Lane::Item => value.word(),
            Lane::Int => {
                let item = self.add(value.word(), self.word(layout::INT_BIAS));
                if self.options.debug_heap {
                    self.run_runtime("lambda_check_boxed_int", &[item.into()]);
                }
                item
            }
            Lane::Bool => self.select(value.word(), self.word(layout::TRUE), self.word(layout::FALSE)),
            Lane::Sized(kind) => {
                self.or(self.wrapped(value.word(), kind.bit_width(), false), self.word(sized_tag(kind)))
            }
            Lane::Float => self.boxed_float(value.float()),
            Lane::FloatOrNull => {
                let is_null = value.is_null.expect("the lane has a flag");
                self.choose(is_null, Odds::Unlikely, || self.word(0), || self.boxed_float(value.float()))
                    .into_int_value()
            }
            Lane::Char => {
                let call = || self.call_runtime("lambda_box_char", &[value.bits]);
                let look_up = || {
                    let offset = self.multiply(value.word(), self.word(layout::ASCII_STRING_SIZE));
                    self.add(self.as_word(self.external("lambda_ascii_strings").as_pointer_value()), offset)
                };
                let is_ascii =
                    if self.is_compact() { self.truth(false) } else { self.compare_to(ULT, value.word(), ASCII_COUNT) };
                self.choose(is_ascii, Odds::Likely, look_up, call).into_int_value()
            }
        }
    }

    fn boxed_float(&self, float: FloatValue<'c>) -> IntValue<'c> {
        let call = || self.call_runtime("lambda_box_float", &[float.into()]);
        if self.is_compact() {
            return call();
        }
        let (needs_object, item) = self.float_as_word(float);
        self.choose(needs_object, Odds::Unlikely, call, || item).into_int_value()
    }

    /// Whether a float is so tiny that it needs an object, and its item if it does not.
    pub fn float_as_word(&self, float: FloatValue<'c>) -> (IntValue<'c>, IntValue<'c>) {
        let word = self.subtract(self.float_bits(float), self.word(layout::FLOAT_BIAS));
        (self.compare_to(ULT, word, layout::FIRST_INLINE_FLOAT), word)
    }

    /// Whether an item is a float that needs no object, and if so its value.
    pub fn inline_float(&self, item: IntValue<'c>) -> (IntValue<'c>, FloatValue<'c>) {
        let float = self.float_from_bits(self.add(item, self.word(layout::FLOAT_BIAS)));
        (self.compare_to(UGE, item, layout::FIRST_INLINE_FLOAT), float)
    }

    pub fn unboxed(&self, item: IntValue<'c>, to: ValueType) -> Value<'c> {
        let bits: BasicValueEnum<'c> = match to.lane {
            Lane::Item => item.into(),
            Lane::Int => self.subtract(item, self.word(layout::INT_BIAS)).into(),
            Lane::Bool => self.equals(item, layout::TRUE).into(),
            Lane::Sized(kind) => self.wrapped(item, kind.bit_width(), kind.is_signed_int()).into(),
            Lane::Char => self.call_runtime("lambda_unbox_char", &[item.into()]).into(),
            Lane::Float | Lane::FloatOrNull => {
                let is_object = self.is_object(item, ValueType { kinds: to.kinds | Kinds::FLOAT, ..to.boxed() });
                let load =
                    || self.float_from_bits(self.load_word(self.field(item, layout::BOXED_WORD, Region::Identity)));
                self.choose(is_object, Odds::Unlikely, load, || self.inline_float(item).1)
            }
        };
        Value { bits, is_null: (to.lane == Lane::FloatOrNull).then(|| self.equals(item, 0)), of: to }
    }

    /// The low `bits` of a word, extended to a word again.
    pub fn wrapped(&self, word: IntValue<'c>, bits: u32, is_signed: bool) -> IntValue<'c> {
        self.resize(self.resize(word, bits, false), 64, is_signed)
    }

    pub fn int_to_float(&self, int: IntValue<'c>) -> FloatValue<'c> {
        self.raw.build_signed_int_to_float(int, self.context.f64_type(), "").built()
    }
}

/// The upper half of each sized number of this kind.
pub fn sized_tag(kind: SizedKind) -> u64 {
    (layout::SIZED_TAG << layout::TAG_SHIFT) | ((kind as u64) << layout::SIZED_KIND_SHIFT)
}
