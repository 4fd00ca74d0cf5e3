//! Reading, writing and growing arrays; reading ranges and strings.

use inkwell::IntPredicate::{SGE, ULT};
use inkwell::values::IntValue;
use lambdac_concrete::Lane;
use lambdac_runtime::value::{Kind, Kinds, Lane as ArrayLane, layout};

use super::{Attempt, Mode};
use crate::builder::Odds;
use crate::lanes::{ASCII_COUNT, Value};
use crate::memory::Region;
use crate::objects::ArrayHeader;

const PACKABLE: Kinds = Kinds::INT.or(Kinds::FLOAT).or(Kinds::BOOL).or(Kinds::SIZED);
const PREFETCH_DISTANCE: u64 = 12;

impl<'c> Attempt<'_, 'c, '_> {
    /// Writes a case for each kind of sequence, with the first operand as an object of that kind.
    /// `on_unicode` takes a string that is not ASCII. It makes a call, so a fast loop leaves for its general copy instead.
    fn for_each_sequence(
        &mut self,
        kinds: Kinds,
        on_unicode: impl Fn(&mut Self, IntValue<'c>),
        mut write: impl FnMut(&mut Self, Kind, IntValue<'c>),
    ) {
        let (code, sequence) = (self.code, self.operands[0]);
        let cases: Vec<Kind> = [Kind::Array, Kind::String, Kind::Range]
            .into_iter()
            .filter(|&kind| kinds.overlaps(Kinds::of(kind)))
            .collect();
        self.select(
            &cases,
            |_, kind| code.is_of(sequence, Kinds::of(kind)),
            |this, kind| {
                if sequence.of.lane == Lane::Char {
                    this.require(code.is_among(sequence.word(), 0, ASCII_COUNT));
                }
                let object = code.boxed(sequence);
                match kind {
                    Kind::String if this.mode == Mode::WithFallback && sequence.of.lane == Lane::Item => {
                        let on_ascii = code.split(code.not(code.has_flag(object, layout::ASCII_FLAG)), Odds::Unlikely);
                        on_unicode(this, object);
                        code.switch_to(on_ascii);
                    }
                    Kind::String => this.require(code.has_flag(object, layout::ASCII_FLAG)),
                    Kind::Range => this.require(code.not(code.has_flag(object, layout::CHAR_RANGE_FLAG))),
                    _ => {}
                }
                write(this, kind, object);
            },
        );
    }

    /// Of the first operand, which is the array `object`.
    fn header(&self, object: IntValue<'c>) -> ArrayHeader<'c> {
        let known = self.instruction.operands[0].register().and_then(|array| self.translator.headers.header(array));
        known.unwrap_or_else(|| self.code.array_header(object))
    }

    fn is_in_lane(&self, header: ArrayHeader<'c>, lane: ArrayLane) -> IntValue<'c> {
        self.code.equals(header.lane, lane.code().into())
    }

    fn count_of(&self, kind: Kind, object: IntValue<'c>) -> IntValue<'c> {
        let code = self.code;
        match kind {
            Kind::Array => return self.header(object).length,
            Kind::String => return code.length_of(object),
            _ => {}
        }
        let [first, last] = [layout::RANGE_FIRST, layout::RANGE_LAST]
            .map(|at| code.load_word(code.field(object, at, Region::Identity)));
        code.select(code.compare(SGE, last, first), code.add(code.subtract(last, first), code.word(1)), code.word(0))
    }

    pub(super) fn length(&mut self, kinds: Kinds, offset: i8) {
        let on_unicode = |this: &mut Self, text: IntValue<'c>| {
            let count = this.code.call_runtime("lambda_char_count", &[text.into()]);
            this.deliver(Value::of_int(this.code.add_in_range(count, this.code.int(offset.into()))));
        };
        self.for_each_sequence(kinds, on_unicode, |this, kind, object| {
            let length = this.code.add_in_range(this.count_of(kind, object), this.code.int(offset.into()));
            if kind == Kind::Range {
                this.require(this.code.is_in_band(length));
            }
            this.deliver(Value::of_int(length));
        });
    }

    /// Whatever is not a small int is far out of range on the scale of ints, so one comparison rules it out too.
    fn require_index(&mut self, count: IntValue<'c>) -> IntValue<'c> {
        let index = self.code.as_int(self.operands[1]);
        self.require(self.code.compare(ULT, index, count));
        index
    }

    pub(super) fn element(&mut self, kinds: Kinds, lanes: &[ArrayLane], lane_is_known: bool, is_in_range: bool) {
        let code = self.code;
        let on_unicode = |this: &mut Self, text: IntValue<'c>| {
            let index = this.require_index(code.length_of(text));
            this.deliver(Value::of_char(code.call_runtime("lambda_char_at", &[text.into(), index.into()])));
        };
        self.for_each_sequence(kinds, on_unicode, |this, kind, object| {
            let index = if is_in_range {
                code.as_int(this.operands[1])
            } else {
                this.require_index(this.count_of(kind, object))
            };
            match kind {
                Kind::String => {
                    // Unoptimized, LLVM adds any constant part of an index to a literal's address, past what can be linked.
                    let index = match object.is_const() && !is_in_range {
                        true => code.select(code.compare(ULT, index, code.length_of(object)), index, code.word(0)),
                        false => index,
                    };
                    let bytes = code.field(object, layout::STRING_BYTES, Region::Bytes).pointer;
                    let byte = code.load_byte(code.nth(bytes, code.context.i8_type(), index, Region::Bytes));
                    // The mask changes nothing, but tells LLVM that the character is ASCII.
                    this.deliver(Value::of_char(code.and(code.to_word(byte), code.word(ASCII_COUNT - 1))));
                }
                Kind::Range => {
                    let first = code.load_word(code.field(object, layout::RANGE_FIRST, Region::Identity));
                    this.deliver(Value::of_int(code.add_in_range(first, index)));
                }
                _ => {
                    let header = this.header(object);
                    let is_in = |this: &Self, lane| {
                        if lane_is_known { code.truth(true) } else { this.is_in_lane(header, lane) }
                    };
                    this.select(lanes, is_in, |this, lane| {
                        if is_in_range && lane == ArrayLane::Item {
                            this.prefetch_record(header, index);
                        }
                        this.read(header, lane, index);
                    });
                }
            }
        });
    }

    /// Sorted or grouped records lie anywhere in memory, so a walk over them would wait for each in turn.
    fn prefetch_record(&self, array: ArrayHeader<'c>, index: IntValue<'c>) {
        let code = self.code;
        if self.mode == Mode::Guard || !self.results[0].kinds.overlaps(Kinds::MAP) {
            return;
        }
        let ahead = code.add(index, code.word(PREFETCH_DISTANCE));
        code.when(code.compare(ULT, ahead, array.length), Odds::Even, || {
            code.prefetch(code.load_word(code.element(array.data, ArrayLane::Item, ahead)));
        });
    }

    fn read(&mut self, array: ArrayHeader<'c>, lane: ArrayLane, index: IntValue<'c>) {
        let code = self.code;
        let address = code.element(array.data, lane, index);
        match lane {
            ArrayLane::Int => self.deliver(Value::of_int(code.load_finite_int(address))),
            ArrayLane::Float => {
                self.deliver(Value::of_float(code.load(code.context.f64_type(), address).into_float_value()))
            }
            ArrayLane::Bool => self.deliver(Value::of_bool(code.not(code.equals(code.load_byte(address), 0)))),
            _ => self.deliver_item(code.load_word(address)),
        }
    }

    fn require_writable_array(&mut self) -> ArrayHeader<'c> {
        let array = self.require_kind(0, Kinds::ARRAY);
        self.require_writable(array);
        self.header(array)
    }

    pub(super) fn take_element(&mut self) {
        let (code, array) = (self.code, self.require_writable_array());
        let index = self.require_index(array.length);
        self.require(self.is_in_lane(array, ArrayLane::Item));
        self.commit(|this| this.take(code.element(array.data, ArrayLane::Item, index)));
    }

    /// The last operand in the form that a packed lane stores, and whether it has that form.
    fn packed(&self, lane: ArrayLane) -> (IntValue<'c>, Value<'c>) {
        let (code, value) = (self.code, self.operands[self.operands.len() - 1]);
        match (lane, value.of.lane) {
            (ArrayLane::Int, Lane::Int | Lane::Item) => (code.is_finite_int(value), Value::of_int(code.as_int(value))),
            (ArrayLane::Float, Lane::Float | Lane::FloatOrNull) => {
                (code.is_of(value, Kinds::FLOAT), Value::of_float(value.float()))
            }
            (ArrayLane::Float, Lane::Item) => {
                let (is_float, float) = code.inline_float(value.word());
                (is_float, Value::of_float(float))
            }
            (ArrayLane::Bool, Lane::Bool) => (code.truth(true), value),
            (ArrayLane::Bool, Lane::Item) => {
                (code.is_of(value, Kinds::BOOL), Value::of_bool(code.equals(value.word(), layout::TRUE)))
            }
            _ => (code.truth(false), Value::of_int(code.word(0))),
        }
    }

    pub(super) fn set_element(&mut self, lanes: &[ArrayLane], old: Kinds) {
        let (code, array) = (self.code, self.require_writable_array());
        let index = self.require_index(array.length);
        self.select(
            lanes,
            |this, lane| this.is_in_lane(array, lane),
            |this, lane| {
                if lane == ArrayLane::Item {
                    return this.replace(code.element(array.data, lane, index), old, || {});
                }
                let (fits, value) = this.packed(lane);
                this.require(fits);
                this.commit(|this| {
                    code.store_element(code.element(array.data, lane, index), lane, value);
                    this.succeeded()
                });
            },
        );
    }

    pub(super) fn append(&mut self, lanes: &[ArrayLane]) {
        let (code, array, value) = (self.code, self.require_writable_array(), self.operands[1]);
        let (object, length) = (self.operands[0].word(), array.length);
        let capacity = code.to_word(code.load_half(code.field(object, layout::ARRAY_CAPACITY, Region::Capacity)));
        self.require(code.compare(ULT, length, capacity));
        // The first element picks the lane, which an empty array of words can change for free.
        let is_undecided = code.and(code.equals(length, 0), self.is_in_lane(array, ArrayLane::Item));
        let suits = |this: &Self, lane| match lane {
            ArrayLane::Item => {
                code.both(this.is_in_lane(array, lane), code.not(code.both(code.is_of(value, PACKABLE), is_undecided)))
            }
            ArrayLane::Bool => code.both(this.is_in_lane(array, lane), this.packed(lane).0),
            _ => code.both(code.or(this.is_in_lane(array, lane), is_undecided), this.packed(lane).0),
        };
        self.select(lanes, suits, |this, lane| {
            this.commit(|this| {
                let stored =
                    if lane == ArrayLane::Item { Value::of_int(code.boxed(value)) } else { this.packed(lane).1 };
                code.store_element(code.element(array.data, lane, length), lane, stored);
                if matches!(lane, ArrayLane::Int | ArrayLane::Float) {
                    code.store(code.field(object, layout::LANE, Region::Lane), code.lane_code(lane));
                }
                code.store(
                    code.field(object, layout::ARRAY_LEN, Region::Length),
                    code.resize(code.add(length, code.word(1)), 32, false),
                );
                this.succeeded()
            });
        });
    }
}
