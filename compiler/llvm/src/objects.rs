//! Making objects, and taking them apart.

use inkwell::values::{IntValue, PointerValue};
use lambdac_concrete::{Shape, Symbol, ValueType};
use lambdac_runtime::value::{Kind, Kinds, Lane as ArrayLane, layout};

use crate::builder::{Odds, Parts};
use crate::lanes::Value;
use crate::memory::{Address, Region};
use crate::unit::Code;

/// Room for what an empty container is about to get.
const SPARE_ELEMENTS: u64 = 4;
const SPARE_SLOTS: u64 = 2;

#[derive(Clone, Copy)]
pub struct ArrayHeader<'c> {
    pub length: IntValue<'c>,
    pub lane: IntValue<'c>,
    pub data: PointerValue<'c>,
}

impl<'c> Code<'c, '_> {
    fn allocate(&self, kind: Kind, lane: ArrayLane, size: u64) -> IntValue<'c> {
        if self.is_compact() || self.options.debug_heap || size > layout::LARGEST_CELL {
            let object = self.call_runtime("lambda_allocate", &[self.word(kind as u64).into(), self.word(size).into()]);
            if lane != ArrayLane::Item {
                self.store(self.field(object, layout::LANE, Region::Lane), self.lane_code(lane));
            }
            return object;
        }
        let size_class = size.div_ceil(layout::WORD);
        let list = self.free_list(size);
        let first = self.load_word(list);
        let refill = || self.call_runtime("lambda_refill", &[self.word(size_class).into()]);
        let object = self.choose(self.equals(first, 0), Odds::Unlikely, refill, || first).into_int_value();
        let header = self.field(object, 0, Region::Anything);
        self.store(list, self.load_word(header));
        self.store(header, self.word(layout::fresh_header(kind, lane.code(), size)));
        object
    }

    fn free_list(&self, size: u64) -> Address<'c> {
        self.state(layout::STATE_FREE_CELLS + size.next_multiple_of(layout::WORD), Region::FreeList)
    }

    /// Whether the object is of this kind, and in a cell of the free list for this size.
    pub fn is_cell_of(&self, object: IntValue<'c>, kind: Kind, size: u64) -> IntValue<'c> {
        let size_class = self.load_byte(self.field(object, layout::SIZE_CLASS, Region::Identity));
        let is_in_class = self.equals(self.to_word(size_class), size.div_ceil(layout::WORD));
        self.both(self.equals(self.kind_of(object), kind as u64), is_in_class)
    }

    pub fn free_cell(&self, object: IntValue<'c>, size: u64) {
        let list = self.free_list(size);
        self.store(self.field(object, 0, Region::Anything), self.load_word(list));
        self.store(list, object);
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
        self.fill_map(self.with_slots(Kind::Map, capacity), shape, values)
    }

    fn fill_map(&self, map: IntValue<'c>, shape: &Shape, values: &[Value<'c>]) -> IntValue<'c> {
        self.fill_slots(map, values);
        self.store(self.field(map, layout::MAP_SHAPE, Region::Shape), self.shape(shape));
        map
    }

    pub fn shape_of(&self, map: IntValue<'c>) -> IntValue<'c> {
        self.load_word(self.field(map, layout::MAP_SHAPE, Region::Shape))
    }

    /// An emptied cell is a map without fields.
    pub fn unpack(&self, record: IntValue<'c>, fields: &[ValueType]) -> Parts<'c> {
        let items: Vec<_> =
            (0..fields.len()).map(|at| self.load_word(self.slot(record, self.word(at as u64)))).collect();
        let share = || {
            items.iter().zip(fields).for_each(|(&item, &field)| self.retain(item, field));
            self.release(record, ValueType::item_of(Kinds::MAP));
            self.word(0)
        };
        let cell =
            self.choose(self.is_unique(record), Odds::Even, || self.fill_map(record, &Shape::default(), &[]), share);
        [cell].into_iter().chain(items.iter().map(|&item| item.into())).collect()
    }

    pub fn refill(&self, cell: IntValue<'c>, shape: &Shape, values: &[Value<'c>]) -> IntValue<'c> {
        let forget_the_old_record = || {
            const { assert!(layout::FLAGS == layout::LANE + 1) };
            self.store(self.field(cell, layout::LANE, Region::Anything), self.context.i16_type().const_zero());
            cell
        };
        let allocate = || self.with_slots(Kind::Map, values.len() as u64);
        let map = self.choose(self.equals(cell, 0), Odds::Even, allocate, forget_the_old_record);
        self.fill_map(map.into_int_value(), shape, values)
    }

    pub fn new_closure(&self, entry: &Symbol, captures: &[Value<'c>]) -> IntValue<'c> {
        let closure = self.with_slots(Kind::Function, captures.len() as u64);
        self.fill_slots(closure, captures);
        self.store(self.field(closure, layout::CLOSURE_INFO, Region::Identity), self.function_info(entry));
        closure
    }

    fn with_slots(&self, kind: Kind, capacity: u64) -> IntValue<'c> {
        self.allocate(kind, ArrayLane::Item, size_with_slots(capacity))
    }

    fn fill_slots(&self, object: IntValue<'c>, values: &[Value<'c>]) {
        (0..).zip(values).for_each(|(position, value)| self.store(self.slot(object, self.word(position)), value.bits));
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

/// The size of a map or a closure.
pub fn size_with_slots(count: u64) -> u64 {
    layout::MAP_SLOTS + count * layout::WORD
}
