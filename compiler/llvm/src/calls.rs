//! The calling conventions: plain, chained, and the one that all boxed entries share.
//!
//! A chained function takes, after its parameters, a pointer for each written parameter. A boxed entry takes the
//! closure; the number of arguments, with the written parameters that the caller wants in the upper half; an array for
//! those; and the first three arguments. That fills the six registers, and other arguments go in the runtime's state.

use inkwell::attributes::{Attribute, AttributeLoc};
use inkwell::module::{Linkage, Module};
use inkwell::types::BasicTypeEnum;
use inkwell::values::{BasicValueEnum, CallSiteValue, FunctionValue, IntValue, LLVMTailCallKind, PointerValue};
use lambdac_concrete::{Convention, Description, Function, Signature, Symbol, ValueType};
use lambdac_runtime::value::{Kinds, layout};

use crate::builder::{Built, Join, Odds, Parts, convention};
use crate::lanes::Value;
use crate::memory::{Address, Region};
use crate::unit::Code;

const REGISTER_ARGUMENTS: usize = 3;
const INTEGER_REGISTERS: usize = 6;
const FLOAT_REGISTERS: usize = 8;

/// A tail call that needs more stack arguments than its caller got moves the return address. If LLVM shrink-wraps that
/// caller, a path without a frame leaves through the wrong one (llvm-project#109279).
///
/// No attribute says so directly, but LLVM never shrink-wraps a function that is marked for a sanitizer. The mark is set
/// after the optimizer has run, where it changes nothing else.
pub fn keep_whole_frames_for_tail_calls(module: &Module<'_>) {
    let sanitized = module.get_context().create_enum_attribute(Attribute::get_named_enum_kind_id("sanitize_thread"), 0);
    let may_use_the_stack = |call: CallSiteValue<'_>| {
        call.get_call_convention() == convention::TAIL
            && call.get_tail_call_kind() == LLVMTailCallKind::LLVMTailCallKindTail
    };
    for function in module.get_functions().filter(|function| function.get_call_conventions() == convention::TAIL) {
        let instructions = function.get_basic_block_iter().flat_map(|block| block.get_instructions());
        if instructions.filter_map(|instruction| CallSiteValue::try_from(instruction).ok()).any(may_use_the_stack) {
            function.add_attribute(AttributeLoc::Function, sanitized);
        }
    }
}

impl<'c> Code<'c, '_> {
    pub fn types_of(&self, values: &[ValueType]) -> Vec<BasicTypeEnum<'c>> {
        values.iter().flat_map(|value| self.lane_types(value.lane)).collect()
    }

    pub fn declare(&self, function: &Function, linkage: Linkage) -> FunctionValue<'c> {
        match function.description {
            Some(_) => self.add_entry(&function.symbol, linkage),
            None => self.declare_instance(&function.symbol, &function.signature, linkage),
        }
    }

    pub fn declare_instance(&self, symbol: &str, signature: &Signature, linkage: Linkage) -> FunctionValue<'c> {
        let mut parameters =
            self.types_of(&signature.parameters.iter().map(|parameter| parameter.value_type).collect::<Vec<_>>());
        let (results, convention) = match signature.convention {
            // `fastcc` uses the same registers, but LLVM's quick instruction selector would not take its parameters.
            Convention::Plain => (&signature.results[..], convention::C),
            Convention::Chained => (&signature.results[..1], convention::TAIL),
        };
        parameters.extend(signature.results[results.len()..].iter().map(|_| self.pointer_type()));
        self.add_function(symbol, self.function_type(&parameters, &self.types_of(results)), linkage, convention)
    }

    fn add_entry(&self, symbol: &str, linkage: Linkage) -> FunctionValue<'c> {
        let word = self.word_type.into();
        let signature = self.function_type(&[word, word, self.pointer_type(), word, word, word], &[word]);
        self.add_function(symbol, signature, linkage, convention::TAIL)
    }

    pub fn instance(&self, symbol: &Symbol) -> FunctionValue<'c> {
        self.module.get_function(symbol).expect("the unit declares each function that it calls")
    }

    pub fn nowhere(&self) -> PointerValue<'c> {
        self.pointer_type().const_zero().into_pointer_value()
    }

    pub fn call_instance(&self, symbol: &Symbol, mut arguments: Vec<BasicValueEnum<'c>>) -> Parts<'c> {
        let signature = self.signatures[symbol];
        let written = if signature.convention == Convention::Chained { signature.results.len() - 1 } else { 0 };
        let slots: Vec<Address<'c>> = (0..written).map(|_| self.scratch_word(self.scratch(1), 0)).collect();
        arguments.extend(slots.iter().map(|slot| BasicValueEnum::from(slot.pointer)));
        let mut results = self.call(self.instance(symbol), &arguments);
        results.extend(slots.into_iter().map(|slot| self.load_word(slot).into()));
        results
    }

    /// Hands a written parameter's final value to a caller that may not want it.
    pub fn hand_back(&self, destination: PointerValue<'c>, value: Value<'c>) {
        let is_wanted = self.raw.build_is_not_null(destination, "").built();
        self.when(is_wanted, Odds::Even, || self.store(self.scratch_word(destination, 0), value.bits));
        self.when(self.not(is_wanted), Odds::Even, || self.release(value.word(), value.of));
    }

    pub fn tail_call(&self, callee: FunctionValue<'c>, arguments: &[BasicValueEnum<'c>]) {
        self.leave_with(self.call_site(callee, arguments), callee);
    }

    /// `musttail` is a promise that every pass keeps, but LLVM 22 miscompiles it when arguments go on the stack
    /// (llvm-project#199224). Under this convention a plain `tail` is a jump as well.
    fn leave_with(&self, call: CallSiteValue<'c>, like: FunctionValue<'c>) {
        let fits_registers = |function: FunctionValue<'c>| {
            let floats = function.get_param_iter().filter(|parameter| parameter.is_float_value()).count();
            floats <= FLOAT_REGISTERS && function.count_params() as usize - floats <= INTEGER_REGISTERS
        };
        call.set_tail_call_kind(match fits_registers(like) && fits_registers(self.function()) {
            true => LLVMTailCallKind::LLVMTailCallKindMustTail,
            false => LLVMTailCallKind::LLVMTailCallKindTail,
        });
        self.leave(call.try_as_basic_value().basic().as_slice());
    }

    fn argument_slot(&self, position: usize) -> Address<'c> {
        self.state(layout::STATE_ARGUMENTS + position as u64 * layout::WORD, Region::Anything)
    }

    /// The arguments of a boxed entry for a call of `items[0]` with the other items.
    pub fn entry_arguments(
        &self,
        items: &[Value<'c>],
        written: u32,
        destination: PointerValue<'c>,
    ) -> Vec<BasicValueEnum<'c>> {
        let (callee, given) = (items[0], &items[1..]);
        given
            .iter()
            .enumerate()
            .skip(REGISTER_ARGUMENTS)
            .for_each(|(position, item)| self.store(self.argument_slot(position), item.bits));
        let counts = self.word(given.len() as u64 | (u64::from(written) << 32));
        let in_registers =
            (0..REGISTER_ARGUMENTS).map(|position| given.get(position).map_or(self.word(0).into(), |item| item.bits));
        [callee.bits, counts.into(), destination.into()].into_iter().chain(in_registers).collect()
    }

    pub fn call_value(&self, items: &[Value<'c>], written: u32) -> Parts<'c> {
        let wanted = || (0..u32::BITS as usize).filter(|position| written >> position & 1 == 1);
        let destination = wanted().next_back().map_or(self.nowhere(), |last| self.scratch(last + 1));
        wanted().for_each(|position| self.store(self.scratch_word(destination, position), self.word(0)));
        let mut results = self.call(self.dispatcher(), &self.entry_arguments(items, written, destination));
        results.extend(wanted().map(|position| self.load_word(self.scratch_word(destination, position)).into()));
        results
    }

    /// Has the convention of a boxed entry, and jumps to that of the value that it gets, if that is a function.
    pub fn dispatcher(&self) -> FunctionValue<'c> {
        const SYMBOL: &str = "lambda_dispatch";
        self.module.get_function(SYMBOL).unwrap_or_else(|| {
            let dispatcher = self.add_entry(SYMBOL, Linkage::WeakODR);
            self.define(dispatcher, |parameters| {
                let callee = Value::new(parameters[0], ValueType::ITEM);
                let otherwise = self.split(self.is_of(callee, Kinds::FUNCTION), Odds::Likely);
                let info = self.load_word(self.field(callee.word(), layout::CLOSURE_INFO, Region::Identity));
                let entry = self.load_pointer(self.field(info, layout::INFO_ENTRY, Region::Identity));
                let arguments: Vec<_> = parameters.iter().map(|&parameter| parameter.into()).collect();
                let call = self.raw.build_indirect_call(dispatcher.get_type(), entry, &arguments, "").built();
                call.set_call_convention(convention::TAIL);
                self.leave_with(call, dispatcher);

                self.switch_to(otherwise);
                let count = self.spill_arguments(parameters);
                self.leave(&[self.call_runtime("lambda_not_callable", &[callee.bits, count.into()]).into()]);
            });
            dispatcher
        })
    }

    /// Completes the arguments in the state with those in registers, and returns how many there are.
    fn spill_arguments(&self, parameters: &[BasicValueEnum<'c>]) -> IntValue<'c> {
        parameters[3..]
            .iter()
            .enumerate()
            .for_each(|(position, &argument)| self.store(self.argument_slot(position), argument));
        self.wrapped(parameters[1].into_int_value(), 32, false)
    }

    /// `FunctionInfo::call`, through which a builtin calls a closure.
    pub fn closure_caller(&self) -> FunctionValue<'c> {
        const SYMBOL: &str = "lambda_call_closure";
        self.module.get_function(SYMBOL).unwrap_or_else(|| {
            let word = self.word_type.into();
            let signature = self.function_type(&[word, self.pointer_type(), word], &[word]);
            let caller = self.add_function(SYMBOL, signature, Linkage::LinkOnceODR, convention::C);
            self.define(caller, |parameters| {
                let size = self.multiply(parameters[2].into_int_value(), self.word(layout::WORD));
                self.raw
                    .build_memcpy(self.argument_slot(0).pointer, 8, parameters[1].into_pointer_value(), 8, size)
                    .built();
                self.run_runtime("lambda_retain", &parameters[..1]);
                let in_registers =
                    (0..REGISTER_ARGUMENTS).map(|position| self.load_word(self.argument_slot(position)).into());
                let arguments: Vec<_> =
                    [parameters[0], parameters[2], self.nowhere().into()].into_iter().chain(in_registers).collect();
                self.leave(&self.call(self.dispatcher(), &arguments));
            });
            caller
        })
    }

    /// Turns what a boxed entry gets into what a chained function would: the closure, an item for each parameter, and a
    /// pointer for each written one. It returns at once if the number of arguments is wrong.
    pub fn adapt_arguments(
        &self,
        symbol: &Symbol,
        description: &Description,
        parameters: &[BasicValueEnum<'c>],
    ) -> Vec<BasicValueEnum<'c>> {
        let signature = &description.signature;
        let (count, counts) = (usize::from(signature.parameter_count), parameters[1].into_int_value());
        let in_registers = count.min(REGISTER_ARGUMENTS);
        let is_exact = self.equals(self.resize(counts, 32, false), count as u64);
        let otherwise = self.split(self.both(is_exact, self.truth(!signature.is_variadic)), Odds::Likely);
        let mut join = Join::default();
        join.arrive(self, parameters[3..3 + in_registers].into());

        self.switch_to(otherwise);
        let given = self.spill_arguments(parameters);
        let error = self.call_runtime("lambda_adapt_arguments", &[self.function_info(symbol).into(), given.into()]);
        let adapted = self.split(self.not(self.equals(error, 0)), Odds::Unlikely);
        self.run_runtime("lambda_release", &parameters[..1]);
        self.leave(&[error.into()]);
        self.switch_to(adapted);
        join.arrive(
            self,
            (0..in_registers).map(|position| self.load_word(self.argument_slot(position)).into()).collect(),
        );

        let mut adapted = vec![parameters[0]];
        adapted.extend(join.finish(self));
        adapted.extend(
            (in_registers..count).map(|position| BasicValueEnum::from(self.load_word(self.argument_slot(position)))),
        );
        for position in (0..count).filter(|position| signature.written_parameters >> position & 1 == 1) {
            let is_unwanted = self.equals(self.and(counts, self.word(1 << (32 + position))), 0);
            let destination = self.scratch_word(parameters[2].into_pointer_value(), position).pointer;
            adapted.push(self.raw.build_select(is_unwanted, self.nowhere(), destination, "").built());
        }
        adapted
    }
}
