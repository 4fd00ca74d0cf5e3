//! Comparing strings and symbols, and working with single characters.

use inkwell::IntPredicate::{EQ, NE, SGE, UGT, ULT};
use inkwell::values::IntValue;
use lambdac_concrete::Lane;
use lambdac_lir::Constant;
use lambdac_runtime::value::{Kinds, layout};

use super::Attempt;
use crate::builder::Odds;
use crate::lanes::{ASCII_COUNT, Value};
use crate::memory::{Address, Region};

/// Code points below this are all characters.
const FIRST_SURROGATE: u64 = 0xd800;

impl<'c> Attempt<'_, 'c, '_> {
    fn bytes(&self, text: IntValue<'c>) -> Address<'c> {
        self.code.field(text, layout::STRING_BYTES, Region::Bytes)
    }

    /// The operand as a string object. A character must be ASCII, so that it needs no new one.
    fn require_text(&mut self, position: usize, kind: Kinds) -> IntValue<'c> {
        let (code, operand) = (self.code, self.operands[position]);
        if let Some(data) = self.instruction.operands[position].as_static() {
            return code.static_value(data, operand.of.boxed()).word();
        }
        if operand.of.lane != Lane::Char {
            return self.require_kind(position, kind);
        }
        self.require(code.compare_to(ULT, operand.word(), ASCII_COUNT));
        code.boxed(operand)
    }

    pub(super) fn equal_text(&mut self, kind: Kinds) {
        let code = self.code;
        // A missing field is the usual thing to compare with a name, after a name.
        if let Some(&optional) = self.operands.iter().find(|operand| operand.of.kinds.overlaps(Kinds::NULL))
            && self.operands.iter().any(|operand| operand.of.kinds == kind)
        {
            let present = code.split(code.is_of(optional, Kinds::NULL), Odds::Even);
            self.deliver(Value::of_bool(code.truth(false)));
            code.switch_to(present);
        }
        let [left, right] = [0, 1].map(|position| self.require_text(position, kind));
        let literal_length = self.instruction.operands.iter().find_map(|operand| match operand.as_constant()? {
            Constant::String(text) | Constant::Symbol(text) => Some(code.word(text.len() as u64)),
            _ => None,
        });
        let has_same_bytes = || {
            let length = code.length_of(left);
            code.and_then(code.compare(EQ, length, code.length_of(right)), || {
                let arguments = [
                    self.bytes(left).pointer.into(),
                    self.bytes(right).pointer.into(),
                    literal_length.unwrap_or(length).into(),
                ];
                let compare = code.runtime_function("bcmp", &arguments, &[code.context.i32_type().into()]);
                compare.as_global_value().set_visibility(inkwell::GlobalVisibility::Default);
                code.equals(code.call(compare, &arguments)[0].into_int_value(), 0)
            })
        };
        let is_same = if literal_length.is_some() { code.truth(false) } else { code.compare(EQ, left, right) };
        let is_equal = code.choose(is_same, Odds::Even, || code.truth(true), has_same_bytes);
        self.deliver(Value::of_bool(is_equal.into_int_value()));
    }

    pub(super) fn append_char(&mut self) {
        let (code, character) = (self.code, self.operands[1]);
        let text = self.require_kind(0, Kinds::STRING);
        self.require(code.compare_to(ULT, character.word(), ASCII_COUNT));
        self.require(code.is_unique(text));
        self.require(
            code.equals(code.load_byte(code.field(text, layout::FLAGS, Region::Identity)), layout::ASCII_FLAG.into()),
        );
        let words = code.to_word(code.load_byte(code.field(text, layout::SIZE_CLASS, Region::Identity)));
        let in_block = || code.load_word(code.field(text, layout::SIZE_PREFIX.wrapping_neg(), Region::Identity));
        let size =
            code.choose(code.equals(words, 0), Odds::Even, in_block, || code.multiply(words, code.word(layout::WORD)));
        let length = code.length_of(text);
        self.require(code.compare(UGT, size.into_int_value(), code.add(length, code.word(layout::STRING_BYTES))));
        self.commit(|this| {
            let end = code.nth(this.bytes(text).pointer, code.context.i8_type(), length, Region::Bytes);
            code.store(end, code.resize(character.word(), 8, false));
            code.store(
                code.field(text, layout::STRING_LEN, Region::Length),
                code.resize(code.add(length, code.word(1)), 32, false),
            );
            code.store(code.field(text, layout::STRING_HASH, Region::Capacity), code.context.i32_type().const_zero());
            this.operands[0].parts()
        });
    }

    pub(super) fn code_point(&mut self) {
        let (code, operand) = (self.code, self.operands[0]);
        if operand.of.lane == Lane::Char {
            self.require(code.compare_to(SGE, operand.word(), 0));
            return self.deliver(Value::of_int(operand.word()));
        }
        let text = self.require_kind(0, Kinds::STRING);
        self.require(code.compare_to(NE, code.length_of(text), 0));
        let first = code.to_word(code.load_byte(self.bytes(text)));
        self.require(code.compare_to(ULT, first, ASCII_COUNT));
        self.deliver(Value::of_int(first));
    }

    pub(super) fn character(&mut self) {
        let code_point = self.code.as_int(self.operands[0]);
        self.require(self.code.compare_to(ULT, code_point, FIRST_SURROGATE));
        self.deliver(Value::of_char(code_point));
    }
}
