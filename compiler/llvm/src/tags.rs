//! Tests of what a value is. Each does only what the value's type leaves open.

use inkwell::IntPredicate::{NE, SGE, UGE, UGT, ULT};
use inkwell::values::{FloatValue, IntValue};
use lambdac_concrete::{Lane, ValueType};
use lambdac_runtime::value::{INT_MAX, Kind, Kinds, Lane as ArrayLane, SizedKind, layout};

use crate::builder::Odds;
use crate::lanes::{NULL_CHAR, Value, sized_tag};
use crate::memory::Region;
use crate::unit::Code;

const EXPONENT: u64 = f64::INFINITY.to_bits();
const INLINE_KINDS: Kinds = Kinds::NULL.or(Kinds::BOOL).or(Kinds::INT).or(Kinds::SIZED);

/// A set of words. `INT` and `FLOAT` stand for the finite ones.
#[derive(Clone, Copy, PartialEq, Eq)]
struct Words {
    kinds: Kinds,
    poison: bool,
}

impl Words {
    fn of(value_type: ValueType) -> Words {
        let kinds = if value_type.ints.has_finite() { value_type.kinds } else { value_type.kinds.without(Kinds::INT) };
        Words { kinds, poison: value_type.ints.has_poison() || kinds.overlaps(Kinds::FLOAT) }
    }

    fn objects(self) -> Kinds {
        self.kinds.without(INLINE_KINDS)
    }

    /// Roughly how many tests it takes to recognize.
    fn cost(self, among: Words) -> usize {
        let objects = match self.objects() {
            Kinds::NONE => 0,
            all if all == among.objects() => 1,
            _ => 3,
        };
        self.kinds.and(INLINE_KINDS | Kinds::FLOAT).iter().count() + usize::from(self.poison) + objects
    }
}

impl<'c> Code<'c, '_> {
    /// As [`Kinds::holds`].
    pub fn is_of(&self, value: Value<'c>, kinds: Kinds) -> IntValue<'c> {
        let possible = Words::of(value.of);
        let wants_poison = kinds.overlaps(Kinds::INT | Kinds::FLOAT);
        let wanted = Words { kinds: possible.kinds.and(kinds), poison: possible.poison && wants_poison };
        let others = Words { kinds: possible.kinds.without(kinds), poison: possible.poison && !wants_poison };
        let nothing = Words { kinds: Kinds::NONE, poison: false };
        if wanted == nothing || others == nothing {
            return self.truth(others == nothing);
        }
        let unless_null = |is_null: IntValue<'c>, otherwise: IntValue<'c>| {
            self.select(is_null, self.truth(kinds.overlaps(Kinds::NULL)), otherwise)
        };
        match value.of.lane {
            Lane::Float | Lane::FloatOrNull => {
                let is_wanted = match (kinds.overlaps(Kinds::FLOAT), wants_poison) {
                    (false, true) => self.is_poison(value.float()),
                    (is_wanted, _) => self.truth(is_wanted),
                };
                value.is_null.map_or(is_wanted, |is_null| unless_null(is_null, is_wanted))
            }
            Lane::Char => {
                unless_null(self.equals(value.word(), NULL_CHAR as u64), self.truth(kinds.overlaps(Kinds::STRING)))
            }
            _ if wanted.cost(possible) <= others.cost(possible) => self.is_one_of(self.boxed(value), wanted, possible),
            _ => self.not(self.is_one_of(self.boxed(value), others, possible)),
        }
    }

    fn is_one_of(&self, item: IntValue<'c>, wanted: Words, possible: Words) -> IntValue<'c> {
        let has_tag = |tag: u64| self.equals(self.shift_right(item, self.word(layout::TAG_SHIFT), false), tag);
        let mut found = self.truth(false);
        for kind in wanted.kinds.and(INLINE_KINDS | Kinds::FLOAT).iter() {
            let test = match kind {
                Kind::Null => self.equals(item, 0),
                Kind::Bool => self.is_among(item, layout::FALSE, 2),
                Kind::Int => has_tag(layout::INT_TAG),
                Kind::Sized => has_tag(layout::SIZED_TAG),
                _ => {
                    let (is_float, float) = self.inline_float(item);
                    if wanted.poison { is_float } else { self.and(is_float, self.not(self.is_poison(float))) }
                }
            };
            found = self.either(found, test);
        }
        if wanted.poison && !wanted.kinds.overlaps(Kinds::FLOAT) {
            found = self.either(found, self.is_poison(self.inline_float(item).1));
        }
        if wanted.objects().is_empty() {
            return found;
        }
        let is_object = self.is_pointer(item, possible);
        let is_wanted = match wanted.objects() {
            all if all == possible.objects() => is_object,
            // The same test as for an error, so that LLVM makes it once.
            some if some == possible.objects().without(Kinds::ERROR) => {
                self.and_then(is_object, || self.not(self.is_kind_in(self.kind_of(item), Kinds::ERROR)))
            }
            some => self.and_then(is_object, || self.is_kind_in(self.kind_of(item), some)),
        };
        self.either(found, is_wanted)
    }

    fn is_kind_in(&self, kind: IntValue<'c>, kinds: Kinds) -> IntValue<'c> {
        if kinds.bits().is_power_of_two() {
            return self.equals(kind, kinds.bits().trailing_zeros().into());
        }
        let shifted = self.shift_right(self.word(kinds.bits().into()), self.to_word(kind), false);
        self.equals(self.and(shifted, self.word(1)), 1)
    }

    fn is_poison(&self, float: FloatValue<'c>) -> IntValue<'c> {
        self.equals(self.and(self.float_bits(float), self.word(EXPONENT)), EXPONENT)
    }

    pub fn is_object(&self, item: IntValue<'c>, of: ValueType) -> IntValue<'c> {
        self.is_pointer(item, Words::of(of))
    }

    fn is_pointer(&self, item: IntValue<'c>, possible: Words) -> IntValue<'c> {
        let limit = 1 << layout::TAG_SHIFT;
        let may_be_below = possible.kinds.overlaps(Kinds::NULL | Kinds::BOOL);
        let may_be_above = possible.poison || possible.kinds.overlaps(Kinds::INT | Kinds::SIZED);
        match (may_be_below, may_be_above) {
            _ if possible.objects().is_empty() => self.truth(false),
            (false, false) => self.truth(true),
            (true, false) if !possible.kinds.overlaps(Kinds::BOOL) => self.compare_to(NE, item, 0),
            (true, false) => self.compare_to(UGE, item, layout::FIRST_POINTER),
            (false, true) => self.compare_to(ULT, item, limit),
            (true, true) => self.is_among(item, layout::FIRST_POINTER, limit - layout::FIRST_POINTER),
        }
    }

    pub fn is_in_band(&self, int: IntValue<'c>) -> IntValue<'c> {
        self.is_among(int, -INT_MAX as u64, 2 * INT_MAX as u64 + 1)
    }

    pub fn is_finite_int(&self, value: Value<'c>) -> IntValue<'c> {
        if value.of.is_finite_int() || !value.of.ints.has_finite() {
            return self.truth(value.of.is_finite_int());
        }
        self.is_in_band(self.as_int(value))
    }

    pub fn is_sized(&self, value: Value<'c>, kind: SizedKind) -> IntValue<'c> {
        if value.of.lane != Lane::Item || !value.of.kinds.overlaps(Kinds::SIZED) {
            return self.truth(value.of.lane == Lane::Sized(kind));
        }
        let upper_half = self.shift_right(value.word(), self.word(layout::SIZED_KIND_SHIFT), false);
        self.equals(upper_half, sized_tag(kind) >> layout::SIZED_KIND_SHIFT)
    }

    pub fn is_in_lane(&self, array: IntValue<'c>, lane: ArrayLane) -> IntValue<'c> {
        self.equals(self.load_byte(self.field(array, layout::LANE, Region::Lane)), lane.code().into())
    }

    pub fn has_flag(&self, object: IntValue<'c>, flag: u8) -> IntValue<'c> {
        let flags = self.load_byte(self.field(object, layout::FLAGS, Region::Identity));
        self.compare_to(NE, self.and(flags, flags.get_type().const_int(flag.into(), false)), 0)
    }

    /// S3.1.
    pub fn is_truthy(&self, value: Value<'c>) -> IntValue<'c> {
        let kinds = value.of.kinds;
        match value.of.lane {
            Lane::Bool => return value.word(),
            Lane::Char => return self.compare_to(SGE, value.word(), 0),
            Lane::Item => {}
            _ => return self.not(self.is_of(value, Kinds::NULL)),
        }
        let item = value.word();
        if kinds.is_within(Kinds::NULL | Kinds::BOOL | Kinds::ERROR) {
            return self.equals(item, layout::TRUE);
        }
        let is_plainly_truthy = || self.compare_to(UGT, item, layout::FALSE);
        if !kinds.overlaps(Kinds::ERROR | Kinds::STRING) {
            return is_plainly_truthy();
        }
        let is_truthy_object = || {
            let is_kind = |kind: Kind| match kinds.overlaps(Kinds::of(kind)) {
                true => self.equals(self.kind_of(item), kind as u64),
                false => self.truth(false),
            };
            let is_empty_string = self.and_then(is_kind(Kind::String), || self.equals(self.length_of(item), 0));
            self.not(self.either(is_kind(Kind::Error), is_empty_string))
        };
        self.choose(self.is_object(item, value.of), Odds::Even, is_truthy_object, is_plainly_truthy).into_int_value()
    }
}
