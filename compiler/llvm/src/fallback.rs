//! Calls of builtins' boxed entries, directly and as the rare path of an operation that is done in line.

use inkwell::attributes::AttributeLoc;
use inkwell::module::Linkage;
use inkwell::values::{BasicValueEnum, FunctionValue};
use lambdac_concrete::{Lane, Origin, ValueType};
use lambdac_runtime::table::{Builtin, Passing};
use lambdac_runtime::value::Kinds;

use crate::builder::{Parts, convention};
use crate::lanes::Value;
use crate::unit::Code;

/// A builtin's call, with its results in the lanes where they are wanted.
#[derive(Clone, Copy)]
pub struct BuiltinCall<'a> {
    pub builtin: &'static Builtin,
    pub origin: Origin,
    pub results: &'a [ValueType],
}

impl<'c> Code<'c, '_> {
    /// Boxes the operands, calls the builtin and unboxes its results, all right here.
    pub fn call_builtin(&self, call: BuiltinCall<'_>, operands: &[Value<'c>]) -> Parts<'c> {
        let items: Vec<_> = operands.iter().map(|&operand| self.boxed(operand)).collect();
        let mut arguments: Vec<BasicValueEnum<'c>> = items.iter().map(|&item| item.into()).collect();
        let updated = call.builtin.updates_first_argument().then(|| self.scratch_word(self.scratch(1), 0));
        if let Some(slot) = updated {
            self.store(slot, items[0]);
            arguments[0] = slot.pointer.into();
        }
        let result = self.call_runtime(call.builtin.symbol, &arguments);
        for ((operand, item), parameter) in operands.iter().zip(items).zip(call.builtin.parameters) {
            if operand.of.lane != Lane::Item && parameter.passing == Passing::Borrowed {
                self.release(item, operand.of.boxed());
            }
        }
        let mut parts = self.unboxed(result, call.results[0]).parts();
        if call.results[0].lane != Lane::Item || call.origin == Origin::FirstOperand {
            self.release(result, call.results[0].boxed());
        }
        parts.extend(updated.filter(|_| call.results.len() > 1).map(|slot| self.load_word(slot).into()));
        parts
    }

    /// The same through a function of its own, so that a rare path is one call that disturbs no register.
    pub fn call_builtin_rarely(&self, call: BuiltinCall<'_>, operands: &[Value<'c>], keeps_floats: bool) -> Parts<'c> {
        let lanes =
            || operands.iter().map(|operand| operand.of.lane).chain(call.results.iter().map(|result| result.lane));
        if lanes().all(|lane| lane == Lane::Item || (lane == Lane::Int && self.is_compact())) {
            return self.call_builtin(call, operands);
        }
        // Where the types say little, the path may well be the usual one.
        let is_unknown = operands.iter().any(|operand| operand.of.kinds.iter().count() > 4);
        let convention = match (self.is_compact() || is_unknown, keeps_floats) {
            (true, _) => convention::C,
            (false, true) => convention::PRESERVE_ALL,
            (false, false) => convention::PRESERVE_MOST,
        };
        let symbol = format!("{}{:?}{:?}.{convention}", call.builtin.symbol, lanes().collect::<Vec<_>>(), call.origin);
        let outlined =
            self.module.get_function(&symbol).unwrap_or_else(|| self.outline(&symbol, convention, call, operands));
        self.call(outlined, &operands.iter().flat_map(|operand| operand.parts()).collect::<Vec<_>>())
    }

    fn outline(
        &self,
        symbol: &str,
        convention: u32,
        call: BuiltinCall<'_>,
        operands: &[Value<'c>],
    ) -> FunctionValue<'c> {
        let operands: Vec<ValueType> = operands.iter().map(|operand| whole_lane(operand.of.lane)).collect();
        let results: Vec<ValueType> = call.results.iter().map(|result| whole_lane(result.lane)).collect();
        let function = self.add_function(
            symbol,
            self.function_type(&self.types_of(&operands), &self.types_of(&results)),
            Linkage::Internal,
            convention,
        );
        self.add_attributes(function, &["noinline", "cold", "minsize"]);
        if convention == convention::PRESERVE_ALL {
            // LLVM would clear the upper halves of the vector registers right after it has restored them.
            let features = format!("{},-vzeroupper", self.features);
            let features = self.context.create_string_attribute("target-features", features.trim_start_matches(','));
            function.add_attribute(AttributeLoc::Function, features);
        }
        self.define(function, |parameters| {
            let mut parts = parameters.iter().copied();
            let operands: Vec<_> = operands.iter().map(|&of| Value::from_parts(of, &mut parts)).collect();
            self.leave(&self.call_builtin(BuiltinCall { results: &results, ..call }, &operands));
        });
        function
    }
}

/// All that a lane can hold.
fn whole_lane(lane: Lane) -> ValueType {
    let kinds = match lane {
        Lane::Item => Kinds::ANY,
        Lane::Int => Kinds::INT | Kinds::NULL,
        Lane::Float => Kinds::FLOAT,
        Lane::FloatOrNull => Kinds::FLOAT | Kinds::NULL,
        Lane::Bool => Kinds::BOOL,
        Lane::Char => Kinds::STRING | Kinds::NULL,
        Lane::Sized(_) => Kinds::SIZED,
    };
    ValueType { lane, ..ValueType::item_of(kinds) }
}
