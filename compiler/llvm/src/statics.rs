//! Constants: literals, shapes and descriptions of functions, as read-only data laid out like the runtime's objects.

use inkwell::module::Linkage;
use inkwell::values::{BasicValueEnum, GlobalValue, IntValue, StructValue};
use lambdac_concrete::hash_of;
use lambdac_concrete::{Function, Lane, Shape, Static, Symbol, ValueType};
use lambdac_lir::{Constant, FunctionRole};
use lambdac_runtime::value::{Kind, Lane as ArrayLane, hash_text, layout};

use crate::lanes::{NULL_CHAR, Value, sized_tag};
use crate::memory::{Address, Region};
use crate::unit::Code;

impl<'c> Code<'c, '_> {
    pub fn static_value(&self, data: &Static, of: ValueType) -> Value<'c> {
        match (of.lane, data) {
            (Lane::Float | Lane::FloatOrNull, Static::Scalar(constant)) => {
                let bits = if let Constant::Float(bits) = constant { *bits } else { 0 };
                let is_null = (of.lane == Lane::FloatOrNull).then(|| self.truth(*constant == Constant::Null));
                Value { bits: self.float_from_bits(self.word(bits)).into(), is_null, of }
            }
            (Lane::Char, Static::Scalar(Constant::String(text))) => {
                Value::new(self.int(text.chars().next().map_or(layout::NO_CHAR, |first| u32::from(first).into())), of)
            }
            (Lane::Char, _) => Value::new(self.int(NULL_CHAR), of),
            _ => self.unboxed(self.static_item(data), of),
        }
    }

    fn static_item(&self, data: &Static) -> IntValue<'c> {
        let inline = match *data {
            Static::Scalar(Constant::Null) => 0,
            Static::Scalar(Constant::Bool(truth)) => [layout::FALSE, layout::TRUE][usize::from(truth)],
            Static::Scalar(Constant::Int(int)) => (int as u64).wrapping_add(layout::INT_BIAS),
            Static::Scalar(Constant::Float(bits))
                if let word @ layout::FIRST_INLINE_FLOAT.. = bits.wrapping_sub(layout::FLOAT_BIAS) =>
            {
                word
            }
            Static::Scalar(Constant::Sized(number)) => sized_tag(number.kind()) | u64::from(number.bits()),
            _ => {
                let known = self.statics.borrow().get(data).copied();
                return known.unwrap_or_else(|| {
                    let object = self.static_object(data);
                    self.statics.borrow_mut().insert(data.clone(), object);
                    object
                });
            }
        };
        self.word(inline)
    }

    fn static_object(&self, data: &Static) -> IntValue<'c> {
        let header = |kind: Kind| self.word(layout::immortal_header(kind, 0, 0));
        let with_slots = |kind: Kind, description: IntValue<'c>, slots: &[Static]| {
            let words: Vec<_> = [header(kind), description]
                .into_iter()
                .chain(slots.iter().map(|slot| self.static_item(slot)))
                .collect();
            self.private(self.words(&words))
        };
        match data {
            Static::Scalar(Constant::String(text)) => self.private(self.text(Kind::String, text)),
            // Fields are found fastest by the address of their name.
            Static::Scalar(Constant::Symbol(text)) => {
                self.named(&format!("name.{}", label(text, text)), || self.text(Kind::Symbol, text))
            }
            Static::Scalar(Constant::Float(bits)) => self.private(self.words(&[header(Kind::Float), self.word(*bits)])),
            Static::Scalar(_) => unreachable!("other scalars are inline"),
            Static::Array(items, flags) => self.static_array(items, *flags),
            Static::Map(shape, values) => with_slots(Kind::Map, self.shape(shape), values),
            Static::Closure(entry, captures) => with_slots(Kind::Function, self.function_info(entry), captures),
        }
    }

    fn static_array(&self, items: &[Static], flags: u8) -> IntValue<'c> {
        let packed = |item: &Static| match *item {
            Static::Scalar(Constant::Int(int)) => (ArrayLane::Int, int as u64),
            Static::Scalar(Constant::Float(bits)) => (ArrayLane::Float, bits),
            Static::Scalar(Constant::Bool(truth)) => (ArrayLane::Bool, truth.into()),
            _ => (ArrayLane::Item, 0),
        };
        let mut lanes = items.iter().map(|item| packed(item).0);
        let lane = lanes.next().filter(|&first| lanes.all(|lane| lane == first)).unwrap_or(ArrayLane::Item);
        let elements = match lane {
            ArrayLane::Item => self.words(&items.iter().map(|item| self.static_item(item)).collect::<Vec<_>>()),
            _ => {
                let bytes = items.iter().flat_map(|item| packed(item).1.to_le_bytes().into_iter().take(lane.width()));
                self.record(&[self.context.const_string(&bytes.collect::<Vec<_>>(), false).into()])
            }
        };
        let len = items.len() as u64;
        let header = self.word(layout::immortal_header(Kind::Array, lane.code(), flags));
        const { assert!(layout::ARRAY_CAPACITY == layout::ARRAY_LEN + 4 && layout::ARRAY_DATA == 2 * layout::WORD) };
        self.private(self.words(&[header, self.word(len | (len << 32)), self.private(elements)]))
    }

    fn text(&self, kind: Kind, text: &str) -> StructValue<'c> {
        const { assert!(layout::STRING_HASH == layout::STRING_LEN + 4 && layout::STRING_BYTES == 2 * layout::WORD) };
        let header = layout::immortal_header(kind, 0, if text.is_ascii() { layout::ASCII_FLAG } else { 0 });
        let measures = text.len() as u64 | (u64::from(hash_text(text)) << 32);
        self.record(&[
            self.word(header).into(),
            self.word(measures).into(),
            self.context.const_string(text.as_bytes(), false).into(),
        ])
    }

    /// One address in the whole program, since code tells shapes apart by it.
    pub fn shape(&self, shape: &Shape) -> IntValue<'c> {
        self.named(&format!("shape.{}", label(&shape.join("."), shape)), || {
            let name = |name: &_| self.static_item(&Static::Scalar(Constant::Symbol(Clone::clone(name))));
            let names = self.private(self.words(&shape.iter().map(name).collect::<Vec<_>>()));
            const { assert!(layout::SHAPE_LEN == 0) };
            self.words(&[self.word(shape.len() as u64), names])
        })
    }

    pub fn function_info(&self, entry: &Symbol) -> IntValue<'c> {
        self.address_of(self.external(&format!("{entry}.info")))
    }

    /// Declares the runtime's `FunctionInfo` for a boxed entry, before anything refers to it.
    pub fn describe(&self, function: &Function) {
        let Some(description) = &function.description else { return };
        let signature = &description.signature;
        let name = signature.name.clone().map_or(Constant::Null, Constant::Symbol);
        let counts = [signature.required_count, signature.parameter_count];
        let traits = [signature.is_variadic, signature.role == FunctionRole::Procedure].map(u8::from);
        let entry = self.module.get_function(&function.symbol).expect("the unit's functions are declared");
        let info = self.words(&[
            self.address_of(entry.as_global_value()),
            self.address_of(self.closure_caller().as_global_value()),
            self.static_item(&Static::Scalar(name)),
            self.word(description.identity),
            self.word(u64::from(signature.written_parameters) | (u64::from(signature.capture_count) << 32)),
            self.word(u32::from_le_bytes([counts[0], counts[1], traits[0], traits[1]]).into()),
        ]);
        const { assert!(layout::INFO_WRITTEN_PARAMETERS == 4 * layout::WORD && layout::INFO_SIZE == 6 * layout::WORD) };
        let global = self.shared(&format!("{}.info", function.symbol), info.get_type().into(), Linkage::External);
        global.set_initializer(&info);
        global.set_constant(true);
    }

    /// A word of memory for the current function to remember a shape in, and one for a position in it.
    pub fn new_field_cache(&self) -> Address<'c> {
        // No shape has this address, and a table has none.
        let cache = self.define_data(self.words(&[self.word(1), self.word(0)]), "cache");
        cache.set_linkage(Linkage::Private);
        self.offset(cache.as_pointer_value(), 0, Region::State)
    }

    pub fn words(&self, words: &[IntValue<'c>]) -> StructValue<'c> {
        self.record(&[self.word_type.const_array(words).into()])
    }

    fn record(&self, fields: &[BasicValueEnum<'c>]) -> StructValue<'c> {
        self.context.const_struct(fields, false)
    }

    pub fn address_of(&self, global: GlobalValue<'c>) -> IntValue<'c> {
        global.as_pointer_value().const_to_int(self.word_type)
    }

    fn define_data(&self, contents: StructValue<'c>, name: &str) -> GlobalValue<'c> {
        let global = self.module.add_global(contents.get_type(), None, name);
        global.set_initializer(&contents);
        global.set_alignment(layout::WORD as u32);
        global
    }

    fn private(&self, contents: StructValue<'c>) -> IntValue<'c> {
        let global = self.define_data(contents, "");
        global.set_linkage(Linkage::Private);
        global.set_constant(true);
        self.address_of(global)
    }

    fn named(&self, symbol: &str, contents: impl FnOnce() -> StructValue<'c>) -> IntValue<'c> {
        self.address_of(self.module.get_global(symbol).unwrap_or_else(|| {
            let contents = contents();
            let global = self.shared(symbol, contents.get_type().into(), Linkage::LinkOnceODR);
            global.set_initializer(&contents);
            global.set_constant(true);
            global
        }))
    }
}

/// A part of a symbol: a readable hint, and 128 bits of hash that stand for the content.
fn label(hint: &str, content: impl std::hash::Hash + Copy) -> String {
    let readable: String =
        hint.chars().filter(|letter| letter.is_ascii_alphanumeric() || "._".contains(*letter)).take(32).collect();
    format!("{readable}.{:016x}{:016x}", hash_of(content), hash_of((hint.len(), content)))
}
