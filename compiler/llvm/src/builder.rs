//! A terse layer over inkwell's builder. Its errors mean that no block is open, which is a bug here, so they panic.

use inkwell::attributes::{Attribute, AttributeLoc};
use inkwell::basic_block::BasicBlock;
use inkwell::builder::{Builder as Inkwell, BuilderError};
use inkwell::context::Context;
use inkwell::intrinsics::Intrinsic;
use inkwell::module::{Linkage, Module};
use inkwell::types::{BasicMetadataTypeEnum, BasicType, BasicTypeEnum, FunctionType, IntType};
use inkwell::values::{
    BasicMetadataValueEnum, BasicValue, BasicValueEnum, CallSiteValue, FloatValue, FunctionValue, IntValue,
};
use inkwell::{AddressSpace, GlobalVisibility, IntPredicate};
use smallvec::SmallVec;

/// The machine values that make up one or several Lambda values.
pub type Parts<'c> = SmallVec<[BasicValueEnum<'c>; 2]>;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Odds {
    Likely,
    Even,
    Unlikely,
}

/// LLVM's numbers for calling conventions.
pub mod convention {
    pub const C: u32 = 0;
    pub const PRESERVE_MOST: u32 = 14;
    pub const PRESERVE_ALL: u32 = 15;
    pub const TAIL: u32 = 18;
}

pub struct Builder<'c> {
    pub context: &'c Context,
    pub module: Module<'c>,
    pub raw: Inkwell<'c>,
    pub word_type: IntType<'c>,
}

pub trait Built<T> {
    fn built(self) -> T;
}

impl<T> Built<T> for Result<T, BuilderError> {
    #[track_caller]
    fn built(self) -> T {
        self.expect("the builder is in a block, and the types agree")
    }
}

macro_rules! binary {
    ($type:ident: $($name:ident $build:ident,)*) => {
        $(pub fn $name(&self, left: $type<'c>, right: $type<'c>) -> $type<'c> {
            self.raw.$build(left, right, "").built()
        })*
    };
}

impl<'c> Builder<'c> {
    pub fn new(context: &'c Context, name: &str) -> Builder<'c> {
        Builder {
            context,
            module: context.create_module(name),
            raw: context.create_builder(),
            word_type: context.i64_type(),
        }
    }

    binary! { IntValue:
        add build_int_add,
        subtract build_int_sub,
        multiply build_int_mul,
        add_in_range build_int_nsw_add,
        subtract_in_range build_int_nsw_sub,
        multiply_in_range build_int_nsw_mul,
        and build_and,
        or build_or,
        xor build_xor,
        shift_left build_left_shift,
    }

    pub fn pointer_type(&self) -> BasicTypeEnum<'c> {
        self.context.ptr_type(AddressSpace::default()).into()
    }

    pub fn word(&self, bits: u64) -> IntValue<'c> {
        self.word_type.const_int(bits, false)
    }

    pub fn int(&self, value: i64) -> IntValue<'c> {
        self.word(value as u64)
    }

    pub fn truth(&self, value: bool) -> IntValue<'c> {
        self.context.bool_type().const_int(value.into(), false)
    }

    pub fn float(&self, value: f64) -> FloatValue<'c> {
        self.context.f64_type().const_float(value)
    }

    pub fn not(&self, value: IntValue<'c>) -> IntValue<'c> {
        self.raw.build_not(value, "").built()
    }

    /// `left && right`, with nothing emitted for a side that is constant.
    pub fn both(&self, left: IntValue<'c>, right: IntValue<'c>) -> IntValue<'c> {
        match (known(left), known(right)) {
            (Some(true), _) | (_, Some(false)) => right,
            (Some(false), _) | (_, Some(true)) => left,
            (None, None) => self.and(left, right),
        }
    }

    pub fn either(&self, left: IntValue<'c>, right: IntValue<'c>) -> IntValue<'c> {
        match (known(left), known(right)) {
            (Some(false), _) | (_, Some(true)) => right,
            (Some(true), _) | (_, Some(false)) => left,
            (None, None) => self.or(left, right),
        }
    }

    pub fn compare(&self, predicate: IntPredicate, left: IntValue<'c>, right: IntValue<'c>) -> IntValue<'c> {
        self.raw.build_int_compare(predicate, left, right, "").built()
    }

    pub fn compare_to(&self, predicate: IntPredicate, value: IntValue<'c>, constant: u64) -> IntValue<'c> {
        self.compare(predicate, value, value.get_type().const_int(constant, false))
    }

    pub fn equals(&self, value: IntValue<'c>, constant: u64) -> IntValue<'c> {
        self.compare_to(IntPredicate::EQ, value, constant)
    }

    /// Whether `value` is one of the `count` numbers from `first` on.
    pub fn is_among(&self, value: IntValue<'c>, first: u64, count: u64) -> IntValue<'c> {
        let offset = if first == 0 { value } else { self.subtract(value, value.get_type().const_int(first, false)) };
        self.compare_to(IntPredicate::ULT, offset, count)
    }

    pub fn shift_right(&self, value: IntValue<'c>, count: IntValue<'c>, is_signed: bool) -> IntValue<'c> {
        self.raw.build_right_shift(value, count, is_signed, "").built()
    }

    pub fn resize(&self, value: IntValue<'c>, bits: u32, is_signed: bool) -> IntValue<'c> {
        let to = match bits {
            8 => self.context.i8_type(),
            16 => self.context.i16_type(),
            32 => self.context.i32_type(),
            _ => self.word_type,
        };
        self.raw.build_int_cast_sign_flag(value, to, is_signed, "").built()
    }

    pub fn to_word(&self, value: IntValue<'c>) -> IntValue<'c> {
        self.resize(value, 64, false)
    }

    pub fn float_bits(&self, value: FloatValue<'c>) -> IntValue<'c> {
        self.raw.build_bit_cast(value, self.word_type, "").built().into_int_value()
    }

    pub fn float_from_bits(&self, bits: IntValue<'c>) -> FloatValue<'c> {
        self.raw.build_bit_cast(bits, self.context.f64_type(), "").built().into_float_value()
    }

    pub fn select(&self, condition: IntValue<'c>, if_true: IntValue<'c>, if_false: IntValue<'c>) -> IntValue<'c> {
        self.raw.build_select(condition, if_true, if_false, "").built().into_int_value()
    }

    pub fn block(&self) -> BasicBlock<'c> {
        self.raw.get_insert_block().expect("the builder is in a block")
    }

    pub fn function(&self) -> FunctionValue<'c> {
        self.block().get_parent().expect("a block is in a function")
    }

    /// A block right after the current one, which keeps unoptimized code in a sensible order.
    pub fn new_block(&self) -> BasicBlock<'c> {
        self.context.insert_basic_block_after(self.block(), "")
    }

    pub fn switch_to(&self, block: BasicBlock<'c>) {
        self.raw.position_at_end(block);
    }

    pub fn jump(&self, target: BasicBlock<'c>) {
        self.raw.build_unconditional_branch(target).built();
    }

    pub fn branch(&self, condition: IntValue<'c>, odds: Odds, if_true: BasicBlock<'c>, if_false: BasicBlock<'c>) {
        let branch = self.raw.build_conditional_branch(condition, if_true, if_false).built();
        let weights = match odds {
            Odds::Likely => [2000, 1],
            Odds::Unlikely => [1, 2000],
            Odds::Even => return,
        };
        let [if_true, if_false] = weights.map(|weight| self.context.i32_type().const_int(weight, false).into());
        let node =
            self.context.metadata_node(&[self.context.metadata_string("branch_weights").into(), if_true, if_false]);
        branch.set_metadata(node, self.context.get_kind_id("prof")).expect("the weights are a node");
    }

    /// Goes on where the condition holds, and returns the block where it does not.
    pub fn split(&self, condition: IntValue<'c>, odds: Odds) -> BasicBlock<'c> {
        let (if_false, if_true) = (self.new_block(), self.new_block());
        self.branch(condition, odds, if_true, if_false);
        self.switch_to(if_true);
        if_false
    }

    pub fn when(&self, condition: IntValue<'c>, odds: Odds, then: impl FnOnce()) {
        match known(condition) {
            Some(true) => then(),
            Some(false) => {}
            None => {
                let after = self.split(condition, odds);
                then();
                self.jump(after);
                self.switch_to(after);
            }
        }
    }

    pub fn either_way(&self, condition: IntValue<'c>, odds: Odds, then: impl FnOnce(), otherwise: impl FnOnce()) {
        let (mut join, if_false) = (Join::default(), self.split(condition, odds));
        then();
        join.arrive(self, Parts::new());
        self.switch_to(if_false);
        otherwise();
        join.arrive(self, Parts::new());
        join.finish(self);
    }

    /// A value from one of two paths.
    pub fn choose<V: BasicValue<'c>>(
        &self,
        condition: IntValue<'c>,
        odds: Odds,
        if_true: impl FnOnce() -> V,
        if_false: impl FnOnce() -> V,
    ) -> BasicValueEnum<'c> {
        if let Some(truth) = known(condition) {
            return if truth { if_true() } else { if_false() }.as_basic_value_enum();
        }
        let mut join = Join::default();
        let otherwise = self.split(condition, odds);
        join.arrive(self, Parts::from_slice(&[if_true().as_basic_value_enum()]));
        self.switch_to(otherwise);
        join.arrive(self, Parts::from_slice(&[if_false().as_basic_value_enum()]));
        join.finish(self)[0]
    }

    /// `condition && then()`, where `then` may load what is valid only if the condition holds.
    pub fn and_then(&self, condition: IntValue<'c>, then: impl FnOnce() -> IntValue<'c>) -> IntValue<'c> {
        self.choose(condition, Odds::Even, then, || self.truth(false)).into_int_value()
    }

    pub fn function_type(&self, parameters: &[BasicTypeEnum<'c>], results: &[BasicTypeEnum<'c>]) -> FunctionType<'c> {
        let parameters: Vec<BasicMetadataTypeEnum<'c>> = parameters.iter().map(|&parameter| parameter.into()).collect();
        match results {
            [] => self.context.void_type().fn_type(&parameters, false),
            [only] => only.fn_type(&parameters, false),
            several => self.context.struct_type(several, false).fn_type(&parameters, false),
        }
    }

    pub fn add_function(
        &self,
        symbol: &str,
        signature: FunctionType<'c>,
        linkage: Linkage,
        convention: u32,
    ) -> FunctionValue<'c> {
        let function = self.module.add_function(symbol, signature, Some(linkage));
        function.set_call_conventions(convention);
        if linkage != Linkage::Internal {
            function.as_global_value().set_visibility(GlobalVisibility::Hidden);
        }
        self.add_attributes(function, &["nounwind"]);
        // The quick instruction selector returns a truth only if it is told how to extend it.
        if signature.get_return_type() == Some(self.context.bool_type().into()) {
            let zeroext = self.context.create_enum_attribute(Attribute::get_named_enum_kind_id("zeroext"), 0);
            function.add_attribute(AttributeLoc::Return, zeroext);
        }
        function
    }

    pub fn add_attributes(&self, function: FunctionValue<'c>, names: &[&str]) {
        for name in names {
            let attribute = self.context.create_enum_attribute(Attribute::get_named_enum_kind_id(name), 0);
            function.add_attribute(AttributeLoc::Function, attribute);
        }
    }

    /// Writes the body of another function, and then goes on where it was.
    pub fn define(&self, function: FunctionValue<'c>, body: impl FnOnce(&[BasicValueEnum<'c>])) {
        self.add_unwind_table(function);
        self.probe_large_frames(function);
        let (outer, location) = (self.raw.get_insert_block(), self.raw.get_current_debug_location());
        self.raw.unset_current_debug_location();
        self.switch_to(self.context.append_basic_block(function, ""));
        body(&function.get_params());
        outer.into_iter().for_each(|block| self.switch_to(block));
        self.raw.unset_current_debug_location();
        location.into_iter().for_each(|location| self.raw.set_current_debug_location(location));
    }

    pub fn call_site(&self, function: FunctionValue<'c>, arguments: &[BasicValueEnum<'c>]) -> CallSiteValue<'c> {
        let arguments: Vec<BasicMetadataValueEnum<'c>> = arguments.iter().map(|&argument| argument.into()).collect();
        let call = self.raw.build_call(function, &arguments, "").built();
        call.set_call_convention(function.get_call_conventions());
        call
    }

    pub fn call(&self, function: FunctionValue<'c>, arguments: &[BasicValueEnum<'c>]) -> Parts<'c> {
        match self.call_site(function, arguments).try_as_basic_value().basic() {
            Some(BasicValueEnum::StructValue(several)) => (0..several.get_type().count_fields())
                .map(|at| self.raw.build_extract_value(several, at, "").built())
                .collect(),
            other => other.into_iter().collect(),
        }
    }

    /// A C function of the runtime, declared from this call.
    pub fn runtime_function(
        &self,
        symbol: &str,
        arguments: &[BasicValueEnum<'c>],
        results: &[BasicTypeEnum<'c>],
    ) -> FunctionValue<'c> {
        self.module.get_function(symbol).unwrap_or_else(|| {
            let parameters: Vec<_> = arguments.iter().map(BasicValueEnum::get_type).collect();
            self.add_function(symbol, self.function_type(&parameters, results), Linkage::External, convention::C)
        })
    }

    /// Calls a function of the runtime that returns a word.
    pub fn call_runtime(&self, symbol: &str, arguments: &[BasicValueEnum<'c>]) -> IntValue<'c> {
        self.call(self.runtime_function(symbol, arguments, &[self.word_type.into()]), arguments)[0].into_int_value()
    }

    pub fn run_runtime(&self, symbol: &str, arguments: &[BasicValueEnum<'c>]) {
        self.call(self.runtime_function(symbol, arguments, &[]), arguments);
    }

    /// `overloads` are the types that select the intrinsic's variant.
    pub fn intrinsic(
        &self,
        name: &str,
        overloads: &[BasicTypeEnum<'c>],
        arguments: &[BasicValueEnum<'c>],
    ) -> Parts<'c> {
        let declaration =
            Intrinsic::find(&format!("llvm.{name}")).and_then(|found| found.get_declaration(&self.module, overloads));
        self.call(declaration.expect("LLVM has the intrinsic"), arguments)
    }

    pub fn leave(&self, results: &[BasicValueEnum<'c>]) {
        match results {
            [] => self.raw.build_return(None),
            [only] => self.raw.build_return(Some(only)),
            several => self.raw.build_aggregate_return(several),
        }
        .built();
    }
}

/// The value of a condition that is a constant.
pub fn known(condition: IntValue<'_>) -> Option<bool> {
    condition.get_zero_extended_constant().map(|value| value != 0)
}

/// Paths that meet again, each with values.
#[derive(Default)]
pub struct Join<'c> {
    arrivals: Vec<(BasicBlock<'c>, Parts<'c>)>,
}

impl<'c> Join<'c> {
    /// Leaves the current block open until [`Join::finish`].
    pub fn arrive(&mut self, builder: &Builder<'c>, values: Parts<'c>) {
        self.arrivals.push((builder.block(), values));
    }

    pub fn finish(mut self, builder: &Builder<'c>) -> Parts<'c> {
        if self.arrivals.len() == 1 {
            let (block, values) = self.arrivals.swap_remove(0);
            builder.switch_to(block);
            return values;
        }
        let meeting = builder.context.insert_basic_block_after(self.arrivals[0].0, "");
        for (block, _) in &self.arrivals {
            builder.switch_to(*block);
            builder.jump(meeting);
        }
        builder.switch_to(meeting);
        let merge = |(position, first): (usize, &BasicValueEnum<'c>)| {
            if self.arrivals.iter().all(|(_, values)| values[position] == *first) {
                return *first;
            }
            let phi = builder.raw.build_phi(first.get_type(), "").built();
            self.arrivals.iter().for_each(|(block, values)| phi.add_incoming(&[(&values[position], *block)]));
            phi.as_basic_value()
        };
        self.arrivals[0].1.iter().enumerate().map(merge).collect()
    }
}
