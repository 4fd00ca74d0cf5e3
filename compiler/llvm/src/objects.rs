//! Counting references, and making objects.

use inkwell::IntPredicate::SGT;
use inkwell::values::{IntValue, PointerValue};
use lambdac_mono::ir::{Shape, Symbol, ValueType};
use lambdac_runtime::value::{Kind, Kinds, Lane as ArrayLane, layout};

use crate::builder::Odds;
use crate::lanes::Value;
use crate::memory::{Address, Region};
use crate::unit::Code;

/// Room for what an empty container is about to get.
const SPARE_ELEMENTS: u64 = 4;
const SPARE_SLOTS: u64 = 2;
/// Among these kinds an object is the exception.
pub const RARELY_OBJECTS: Kinds =
    Kinds::NULL.or(Kinds::BOOL).or(Kinds::INT).or(Kinds::FLOAT).or(Kinds::SIZED).or(Kinds::ERROR);

#[derive(Clone, Copy)]
pub struct ArrayHeader<'c> {
    pub length: IntValue<'c>,
    pub lane: IntValue<'c>,
    pub data: PointerValue<'c>,
}

impl<'c> Code<'c, '_> {
    pub fn count(&self, object: IntValue<'c>) -> Address<'c> {
        self.field(object, layout::COUNT, Region::Count)
    }

    pub fn retain(&self, item: IntValue<'c>, of: ValueType) {
        self.adjust_count(item, of, "lambda_retain", |count| {
            // A negative count marks an object as immortal.
            let raised = || self.store(self.count(item), self.add(count, count.get_type().const_int(1, false)));
            self.when(self.compare_to(SGT, count, 0), Odds::Even, raised);
        });
    }

    pub fn release(&self, item: IntValue<'c>, of: ValueType) {
        self.adjust_count(item, of, "lambda_release", |count| {
            let otherwise = self.split(self.compare_to(SGT, count, 1), Odds::Even);
            self.store(self.count(item), self.subtract(count, count.get_type().const_int(1, false)));
            let lowered = self.block();
            self.switch_to(otherwise);
            self.when(self.equals(count, 1), Odds::Even, || self.run_runtime("lambda_destroy", &[item.into()]));
            let after = self.new_block();
            for block in [self.block(), lowered] {
                self.switch_to(block);
                self.jump(after);
            }
            self.switch_to(after);
        });
    }

    fn adjust_count(&self, item: IntValue<'c>, of: ValueType, by_call: &str, inline: impl FnOnce(IntValue<'c>)) {
        let call = || self.run_runtime(by_call, &[item.into()]);
        if !of.is_counted() {
        } else if self.is_compact() || self.options.debug_heap {
            call();
        } else if of.kinds.is_within(RARELY_OBJECTS) {
            self.when(self.is_object(item, of), Odds::Unlikely, call);
        } else {
            self.when(self.is_object(item, of), Odds::Even, || inline(self.load_half(self.count(item))));
        }
    }

    pub fn is_unique(&self, object: IntValue<'c>) -> IntValue<'c> {
        self.equals(self.load_half(self.count(object)), 1)
    }

    fn allocate(&self, kind: Kind, lane: ArrayLane, size: u64) -> IntValue<'c> {
        if self.is_compact() || self.options.debug_heap || size > layout::LARGEST_CELL {
            let object = self.call_runtime("lambda_allocate", &[self.word(kind as u64).into(), self.word(size).into()]);
            if lane != ArrayLane::Item {
                self.store(self.field(object, layout::LANE, Region::Lane), self.lane_code(lane));
            }
            return object;
        }
        let size_class = size.div_ceil(layout::WORD);
        let list = self.state(layout::STATE_FREE_CELLS + size_class * layout::WORD, Region::FreeList);
        let first = self.load_word(list);
        let refill = || self.call_runtime("lambda_refill", &[self.word(size_class).into()]);
        let object = self.choose(self.equals(first, 0), Odds::Unlikely, refill, || first).into_int_value();
        let header = self.field(object, 0, Region::Anything);
        self.store(list, self.load_word(header));
        self.store(header, self.word(layout::fresh_header(kind, lane.code(), size)));
        object
    }

    pub fn lane_code(&self, lane: ArrayLane) -> IntValue<'c> {
        self.context.i8_type().const_int(lane.code().into(), false)
    }

    pub fn array_header(&self, array: IntValue<'c>) -> ArrayHeader<'c> {
        let lane = self.load_byte(self.field(array, layout::LANE, Region::Lane));
        ArrayHeader {
            length: self.length_of(array),
            lane,
            data: self.load_pointer(self.field(array, layout::ARRAY_DATA, Region::Data)),
        }
    }

    pub fn element(&self, data: PointerValue<'c>, lane: ArrayLane, index: IntValue<'c>) -> Address<'c> {
        match lane {
            ArrayLane::Bool => self.nth(data, self.context.i8_type(), index, Region::Bytes),
            ArrayLane::Int => self.nth(data, self.word_type, index, Region::Ints),
            ArrayLane::Float => self.nth(data, self.word_type, index, Region::Floats),
            _ => self.nth(data, self.word_type, index, Region::Items),
        }
    }

    /// Overwrites without releasing. The lane holds the value, which is in that lane's own form.
    pub fn store_element(&self, address: Address<'c>, lane: ArrayLane, value: Value<'c>) {
        match lane {
            ArrayLane::Bool => self.store(address, self.resize(value.word(), 8, false)),
            _ => self.store(address, value.bits),
        }
    }

    pub fn new_array(&self, lane: Option<ArrayLane>, items: &[Value<'c>]) -> IntValue<'c> {
        let count = items.len() as u64;
        let Some(lane) = lane else {
            let scratch = self.scratch(items.len());
            items
                .iter()
                .enumerate()
                .for_each(|(position, item)| self.store(self.scratch_word(scratch, position), item.bits));
            return self.call_runtime("lambda_new_array", &[scratch.into(), self.word(count).into()]);
        };
        let capacity = if count == 0 { SPARE_ELEMENTS } else { count };
        let array = self.allocate(Kind::Array, lane, layout::ARRAY_SIZE + capacity * lane.width() as u64);
        let half = |value: u64| self.context.i32_type().const_int(value, false);
        self.store(self.field(array, layout::ARRAY_LEN, Region::Length), half(count));
        self.store(self.field(array, layout::ARRAY_CAPACITY, Region::Capacity), half(capacity));
        let data = self.field(array, layout::ARRAY_SIZE, Region::Data).pointer;
        self.store(self.field(array, layout::ARRAY_DATA, Region::Data), data);
        for (index, &item) in (0..).zip(items) {
            self.store_element(self.element(data, lane, self.word(index)), lane, item);
        }
        array
    }

    pub fn new_map(&self, shape: &Shape, values: &[Value<'c>]) -> IntValue<'c> {
        let capacity = if values.is_empty() { SPARE_SLOTS } else { values.len() as u64 };
        let map = self.with_slots(Kind::Map, capacity, values);
        self.store(self.field(map, layout::MAP_SHAPE, Region::Shape), self.shape(shape));
        map
    }

    pub fn new_closure(&self, entry: &Symbol, captures: &[Value<'c>]) -> IntValue<'c> {
        let closure = self.with_slots(Kind::Function, captures.len() as u64, captures);
        self.store(self.field(closure, layout::CLOSURE_INFO, Region::Identity), self.function_info(entry));
        closure
    }

    fn with_slots(&self, kind: Kind, capacity: u64, values: &[Value<'c>]) -> IntValue<'c> {
        let object = self.allocate(kind, ArrayLane::Item, layout::MAP_SLOTS + capacity * layout::WORD);
        (0..).zip(values).for_each(|(position, value)| self.store(self.slot(object, self.word(position)), value.bits));
        object
    }

    pub fn new_cell(&self, content: IntValue<'c>) -> IntValue<'c> {
        let cell = self.allocate(Kind::Cell, ArrayLane::Item, layout::CELL_CONTENT + layout::WORD);
        self.store(self.cell_content(cell), content);
        cell
    }

    pub fn cell_content(&self, cell: IntValue<'c>) -> Address<'c> {
        self.field(cell, layout::CELL_CONTENT, Region::Slot)
    }
}
