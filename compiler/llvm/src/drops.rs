//! A function for each type of records, or of arrays of them, that frees one and what dies with it. It tests only the
//! fields that can hold a reference, and leaves all that it does not expect to the runtime.

use inkwell::IntPredicate::{EQ, ULT};
use inkwell::module::Linkage;
use inkwell::values::{FunctionValue, IntValue};
use lambdac_concrete::hash_of;
use lambdac_concrete::{Content, Contents, ValueType};
use lambdac_runtime::value::{Kind, Kinds, Lane as ArrayLane, layout};

use crate::builder::{Built, Odds, convention};
use crate::memory::Region;
use crate::objects::size_with_slots;
use crate::unit::Code;

/// Deeper than this the runtime takes over, which needs no more stack however deep the value is.
const MAX_DEPTH: u64 = 48;

impl<'c> Code<'c, '_> {
    /// Takes an object that has lost its last reference, and a depth.
    pub fn drop_function(&self, contents: Option<&Contents>) -> FunctionValue<'c> {
        let symbol = contents.map_or("drop".to_owned(), |contents| format!("drop.{:012x}", hash_of(contents) >> 16));
        self.helper(&symbol, |object, depth| {
            if let Some(contents) = contents {
                // A cell changes its region once it is freed, so no access may move across this.
                self.add_attributes(self.function(), &["noinline"]);
                self.when(self.compare_to(ULT, depth, MAX_DEPTH), Odds::Likely, || {
                    self.drop_containers(object, contents, self.add(depth, self.word(1)));
                });
            }
            self.run_runtime("lambda_destroy", &[object.into()]);
        })
    }

    /// A function of the unit that takes an object and a depth, written when it is first asked for.
    pub fn helper(&self, symbol: &str, body: impl FnOnce(IntValue<'c>, IntValue<'c>)) -> FunctionValue<'c> {
        self.module.get_function(symbol).unwrap_or_else(|| {
            let signature = self.function_type(&[self.word_type.into(); 2], &[]);
            let function = self.add_function(symbol, signature, Linkage::Internal, convention::C);
            self.define(function, |parameters| {
                body(parameters[0].into_int_value(), parameters[1].into_int_value());
                self.leave(&[]);
            });
            function
        })
    }

    /// Returns from the function if it has freed the object.
    fn drop_containers(&self, object: IntValue<'c>, contents: &Contents, depth: IntValue<'c>) {
        let release = |item: IntValue<'c>, content: Content| {
            // A nested write that failed has left `null` where it took a container out.
            let of = ValueType::item_of(content.kinds | Kinds::NULL);
            self.release_with(item, of, contents.of(content).as_ref(), depth);
        };
        for (shape, fields) in &contents.containers().records {
            let size = size_with_slots(fields.len() as u64);
            let has_shape = || self.compare(EQ, self.shape_of(object), self.shape(shape));
            let is_expected = self.and_then(self.is_cell_of(object, Kind::Map, size), has_shape);
            let otherwise = self.split(is_expected, Odds::Likely);
            for (position, &field) in (0..).zip(fields) {
                release(self.load_word(self.slot(object, self.word(position))), field);
            }
            self.free_cell(object, size);
            self.leave(&[]);
            self.switch_to(otherwise);
        }
        if let Some(element) = contents.containers().element {
            let is_array = self.equals(self.kind_of(object), Kind::Array as u64);
            let has_items = self.and_then(is_array, || self.is_in_lane(object, ArrayLane::Item));
            self.when(has_items, Odds::Likely, || self.empty_array(object, |item| release(item, element)));
        }
    }

    fn empty_array(&self, array: IntValue<'c>, release: impl FnOnce(IntValue<'c>)) {
        let (header, before, start) = (self.array_header(array), self.block(), self.new_block());
        self.jump(start);
        self.switch_to(start);
        let counter = self.raw.build_phi(self.word_type, "").built();
        let index = counter.as_basic_value().into_int_value();
        let after = self.split(self.compare(ULT, index, header.length), Odds::Even);
        release(self.load_word(self.element(header.data, ArrayLane::Item, index)));
        counter.add_incoming(&[(&self.word(0), before), (&self.add(index, self.word(1)), self.block())]);
        self.jump(start);
        self.switch_to(after);
        self.store(self.field(array, layout::ARRAY_LEN, Region::Length), self.context.i32_type().const_zero());
    }
}
