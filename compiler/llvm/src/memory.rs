//! Loads and stores, each tagged with the sort of field that it touches so that LLVM knows which cannot overlap.

use inkwell::context::Context;
use inkwell::types::{BasicType, BasicTypeEnum};
use inkwell::values::{BasicValue, BasicValueEnum, InstructionValue, IntValue, MetadataValue, PointerValue};
use lambdac_runtime::value::{INT_MAX, layout};

use crate::builder::Built;
use crate::unit::Code;

/// Memory changes its region only inside the runtime or by an allocation, and both may touch any region.
#[derive(Clone, Copy)]
pub enum Region {
    Count,
    /// The kind and the flags of an object, and what else never changes while it lives.
    Identity,
    Lane,
    /// The named type that a map was last admitted to.
    Stamp,
    Length,
    Capacity,
    Data,
    Shape,
    Slot,
    Items,
    Ints,
    Floats,
    Bytes,
    FreeList,
    State,
    Global,
    /// May overlap all others.
    Anything,
}

/// Slots at different positions below this are known not to overlap.
const DISTINCT_SLOTS: u64 = 16;
const PREFETCHED_BYTES: u64 = 56;

pub struct AliasTags<'c> {
    regions: Vec<MetadataValue<'c>>,
    slots: Vec<MetadataValue<'c>>,
}

impl<'c> AliasTags<'c> {
    pub fn new(context: &'c Context) -> AliasTags<'c> {
        let zero = context.i64_type().const_zero();
        let root = context.metadata_node(&[context.metadata_string("lambda").into()]);
        let scalar = |name: String, parent: MetadataValue<'c>| {
            context.metadata_node(&[context.metadata_string(&name).into(), parent.into(), zero.into()])
        };
        let region = |number: u8| scalar(format!("region {number}"), root);
        let slot = |position: u64| scalar(format!("slot {position}"), region(Region::Slot as u8));
        let tag = |scalar: MetadataValue<'c>| context.metadata_node(&[scalar.into(), scalar.into(), zero.into()]);
        AliasTags {
            regions: (0..Region::Anything as u8).map(region).map(tag).collect(),
            slots: (0..DISTINCT_SLOTS).map(slot).map(tag).collect(),
        }
    }

    fn of(&self, address: Address<'c>) -> Option<MetadataValue<'c>> {
        let slot = address.slot.and_then(|position| self.slots.get(position as usize));
        slot.or(self.regions.get(address.region as usize)).copied()
    }
}

#[derive(Clone, Copy)]
pub struct Address<'c> {
    pub pointer: PointerValue<'c>,
    pub region: Region,
    /// The position of a slot, if it is a constant.
    slot: Option<u64>,
}

impl<'c> Code<'c, '_> {
    pub fn as_pointer(&self, item: IntValue<'c>) -> PointerValue<'c> {
        self.raw.build_int_to_ptr(item, self.pointer_type().into_pointer_type(), "").built()
    }

    pub fn as_word(&self, pointer: PointerValue<'c>) -> IntValue<'c> {
        self.raw.build_ptr_to_int(pointer, self.word_type, "").built()
    }

    /// The `index`th value of type `of` from `base` on.
    pub fn nth(
        &self,
        base: PointerValue<'c>,
        of: impl BasicType<'c>,
        index: IntValue<'c>,
        region: Region,
    ) -> Address<'c> {
        // SAFETY: this only builds an instruction, whose one index suits any type.
        Address { pointer: unsafe { self.raw.build_gep(of, base, &[index], "") }.built(), region, slot: None }
    }

    pub fn offset(&self, base: PointerValue<'c>, bytes: u64, region: Region) -> Address<'c> {
        match bytes {
            0 => Address { pointer: base, region, slot: None },
            _ => self.nth(base, self.context.i8_type(), self.word(bytes), region),
        }
    }

    /// A field of the object that an item points at.
    pub fn field(&self, object: IntValue<'c>, bytes: u64, region: Region) -> Address<'c> {
        self.offset(self.as_pointer(object), bytes, region)
    }

    pub fn state(&self, bytes: u64, region: Region) -> Address<'c> {
        self.offset(self.external("lambda_state").as_pointer_value(), bytes, region)
    }

    pub fn load(&self, of: impl Into<BasicTypeEnum<'c>>, address: Address<'c>) -> BasicValueEnum<'c> {
        let value = self.raw.build_load(of.into(), address.pointer, "").built();
        self.tag(value.as_instruction_value().expect("a load is an instruction"), address);
        value
    }

    pub fn load_word(&self, address: Address<'c>) -> IntValue<'c> {
        self.load(self.word_type, address).into_int_value()
    }

    /// Stating the range lets LLVM drop the tests for `inf` and `nan` that an element of unknown lane needs.
    pub fn load_finite_int(&self, address: Address<'c>) -> IntValue<'c> {
        let int = self.load_word(address);
        let range = self.context.metadata_node(&[self.int(-INT_MAX).into(), self.int(INT_MAX + 1).into()]);
        let load = int.as_instruction().expect("a load is an instruction");
        load.set_metadata(range, self.context.get_kind_id("range")).expect("the range is a node");
        int
    }

    pub fn load_byte(&self, address: Address<'c>) -> IntValue<'c> {
        self.load(self.context.i8_type(), address).into_int_value()
    }

    pub fn load_half(&self, address: Address<'c>) -> IntValue<'c> {
        self.load(self.context.i32_type(), address).into_int_value()
    }

    pub fn load_pointer(&self, address: Address<'c>) -> PointerValue<'c> {
        self.load(self.pointer_type(), address).into_pointer_value()
    }

    pub fn store(&self, address: Address<'c>, value: impl BasicValue<'c>) {
        self.tag(self.raw.build_store(address.pointer, value).built(), address);
    }

    /// Starts to load the first fields of an object, which may lie in two cache lines. Any other item does no harm.
    pub fn prefetch(&self, item: IntValue<'c>) {
        let [to_read, in_all_caches, as_data] =
            [0, 3, 1].map(|flag| self.context.i32_type().const_int(flag, false).into());
        for offset in [0, PREFETCHED_BYTES - 1] {
            let address = self.field(item, offset, Region::Anything).pointer.into();
            self.intrinsic("prefetch", &[self.pointer_type()], &[address, to_read, in_all_caches, as_data]);
        }
    }

    fn tag(&self, access: InstructionValue<'c>, address: Address<'c>) {
        if let Some(tag) = self.alias_tags.of(address).filter(|_| !self.is_compact()) {
            access.set_metadata(tag, self.context.get_kind_id("tbaa")).expect("the tag is a node");
        }
    }

    /// Room for `count` words in the current function's frame.
    pub fn scratch(&self, count: usize) -> PointerValue<'c> {
        let (builder, entry) = (self.context.create_builder(), self.function().get_first_basic_block());
        let entry = entry.expect("the function is being written");
        entry
            .get_first_instruction()
            .map_or_else(|| builder.position_at_end(entry), |first| builder.position_before(&first));
        builder.build_alloca(self.word_type.array_type(count as u32), "").built()
    }

    pub fn scratch_word(&self, scratch: PointerValue<'c>, position: usize) -> Address<'c> {
        self.offset(scratch, position as u64 * layout::WORD, Region::Anything)
    }

    pub fn kind_of(&self, object: IntValue<'c>) -> IntValue<'c> {
        self.load_byte(self.field(object, layout::KIND, Region::Identity))
    }

    /// The length of an array, or of a string in bytes.
    pub fn length_of(&self, object: IntValue<'c>) -> IntValue<'c> {
        const { assert!(layout::ARRAY_LEN == layout::STRING_LEN) };
        self.to_word(self.load_half(self.field(object, layout::ARRAY_LEN, Region::Length)))
    }

    /// A value of a shaped map, or a capture of a closure.
    pub fn slot(&self, object: IntValue<'c>, position: IntValue<'c>) -> Address<'c> {
        const { assert!(layout::MAP_SLOTS == layout::CLOSURE_CAPTURES) };
        let slots = self.field(object, layout::MAP_SLOTS, Region::Slot).pointer;
        Address {
            slot: position.get_zero_extended_constant(),
            ..self.nth(slots, self.word_type, position, Region::Slot)
        }
    }
}
