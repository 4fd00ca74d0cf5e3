//! Translates one function, block by block.

use std::cell::RefCell;

use inkwell::IntPredicate::{EQ, ULT};
use inkwell::basic_block::BasicBlock;
use inkwell::values::{BasicValueEnum, IntValue, PhiValue, PointerValue};
use lambdac_concrete::{
    Block, BlockId, Convention, Function, Instruction, Lane, Op, Operand, Origin, Register, Site, Source, Terminator,
    ValueType, Written,
};
use lambdac_lir::cfg::{Cfg, Dominators};
use lambdac_lir::{Constant, Declared};
use lambdac_runtime::table::Builtin;
use lambdac_runtime::value::{Kinds, Lane as ArrayLane, SizedKind, layout};
use rustc_hash::FxHashMap;

use crate::builder::{Built, Odds, Parts};
use crate::debug_info::Lines;
use crate::fallback::BuiltinCall;
use crate::headers::Headers;
use crate::inline::Attempt;
use crate::lanes::Value;
use crate::memory::{Address, Region};
use crate::unit::Code;

pub struct Translator<'a, 'c, 'u> {
    pub code: &'a Code<'c, 'u>,
    function: &'a Function,
    values: Vec<Option<Value<'c>>>,
    blocks: FxHashMap<BlockId, (BasicBlock<'c>, Vec<PhiValue<'c>>)>,
    /// Where a chained function hands back its written parameters.
    destinations: Vec<PointerValue<'c>>,
    /// A guard and its operation must consult the same one.
    pub field_caches: RefCell<FxHashMap<(Source, Constant), Address<'c>>>,
    pub has_floats: bool,
    pub headers: Headers<'c>,
    lines: Option<Lines<'c, 'u>>,
}

pub fn translate(code: &Code<'_, '_>, function: &Function) {
    let _subject = lambdac_lir::Subject::enter(&function.origin.path);
    code.label_for_traces(code.instance(&function.symbol), site_word(function, Site(0)));
    code.define(code.instance(&function.symbol), |parameters| {
        let mut translator = Translator {
            code,
            function,
            values: vec![None; function.registers.len()],
            blocks: FxHashMap::default(),
            destinations: Vec::new(),
            field_caches: RefCell::default(),
            headers: Headers::default(),
            lines: code.debug_info.as_ref().and_then(|info| info.describe(code, function)),
            has_floats: function
                .registers
                .iter()
                .any(|register| matches!(register.lane, Lane::Float | Lane::FloatOrNull)),
        };
        translator.move_to(Site(0));
        translator.enter(parameters);
        let cfg = function.cfg();
        let tests_stack = function.checks_stack.then(|| block_before_calls(function, &cfg));
        cfg.order.iter().for_each(|&block| translator.block(block, &cfg, tests_stack == Some(block)));
    });
}

impl<'c> Translator<'_, 'c, '_> {
    fn enter(&mut self, parameters: &[BasicValueEnum<'c>]) {
        let (code, function) = (self.code, self.function);
        let adapted = function
            .description
            .as_ref()
            .map(|description| code.adapt_arguments(&function.symbol, description, parameters));
        let mut parts = adapted.as_deref().unwrap_or(parameters).iter().copied();
        self.define(&function.blocks[0].parameters, &mut parts);
        self.destinations = parts.map(BasicValueEnum::into_pointer_value).collect();
    }

    fn test_stack(&self) {
        let code = self.code;
        let frame = code.intrinsic("addressofreturnaddress", &[code.pointer_type()], &[])[0].into_pointer_value();
        let limit = code.load_word(code.state(layout::STATE_STACK_LIMIT, Region::Global));
        // It never returns, but knowing that would keep LLVM from moving the prologue past a base case.
        code.when(code.compare(ULT, code.as_word(frame), limit), Odds::Unlikely, || {
            self.mark_site(Site(0));
            let overflow = code.runtime_function("lambda_stack_overflow", &[], &[]);
            code.add_attributes(overflow, &["cold"]);
            code.call(overflow, &[]);
        });
    }

    fn define(&mut self, registers: &[Register], parts: &mut impl Iterator<Item = BasicValueEnum<'c>>) {
        for register in registers {
            let value = Value::from_parts(self.function.registers[register.index()], parts);
            if value.of.kinds == Kinds::ARRAY && !self.code.is_compact() && !self.code.options.aliasing {
                let array = value.word();
                self.headers.remember(*register, self.code.array_header(array), self.code.is_unique(array));
            }
            self.values[register.index()] = Some(value);
        }
    }

    pub fn value(&self, operand: &Operand) -> Value<'c> {
        match &operand.source {
            Source::Static(data) => self.code.static_value(data, operand.value_type),
            Source::Register(register) => Value {
                of: operand.value_type,
                ..self.values[register.index()].expect("a definition dominates its uses")
            },
        }
    }

    fn parts(&self, operands: &[Operand]) -> Vec<BasicValueEnum<'c>> {
        operands.iter().flat_map(|operand| self.value(operand).parts()).collect()
    }

    /// Tells a debugger where the code that follows comes from.
    fn move_to(&self, site: Site) {
        if let Some((info, lines)) = self.code.debug_info.as_ref().zip(self.lines.as_ref()) {
            info.move_to(self.code, lines, site);
        }
    }

    /// Tells the runtime where the program is, for an error that it may be about to make.
    fn mark_site(&self, site: Site) {
        let site = site_word(self.function, site);
        self.code.store(self.code.state(layout::STATE_SITE, Region::State), self.code.word(site));
    }

    pub fn mark_site_for(&self, builtin: &Builtin, site: Site) {
        if builtin.returns.kinds.overlaps(Kinds::ERROR) || !builtin.is_pure() {
            self.mark_site(site);
        }
    }

    /// The block's translation, and a phi for each part of its parameters.
    fn target(&mut self, id: BlockId) -> &(BasicBlock<'c>, Vec<PhiValue<'c>>) {
        let (code, function) = (self.code, self.function);
        self.blocks.entry(id).or_insert_with(|| {
            let (outer, block) = (code.block(), code.new_block());
            code.switch_to(block);
            let types = function
                .block(id)
                .parameters
                .iter()
                .flat_map(|parameter| code.lane_types(function.registers[parameter.index()].lane));
            let phis = types.map(|of| code.raw.build_phi(of, "").built()).collect();
            code.switch_to(outer);
            (block, phis)
        })
    }

    fn block(&mut self, id: BlockId, cfg: &Cfg, tests_stack: bool) {
        let block = self.function.block(id);
        if id != BlockId::ENTRY {
            let (start, phis) = self.target(id).clone();
            self.code.switch_to(start);
            self.headers.enter(id, cfg);
            self.define(&block.parameters, &mut phis.into_iter().map(PhiValue::as_basic_value));
        }
        if tests_stack {
            self.test_stack();
        }
        for instruction in &block.instructions {
            // What the compiler added belongs to the line before it.
            if instruction.site != Site(0) {
                self.move_to(instruction.site);
            }
            let results = self.instruction(instruction);
            self.headers
                .pass(instruction, instruction.results.first().map(|first| self.function.registers[first.index()]));
            self.define(&instruction.results, &mut results.into_iter());
            if matches!(instruction.op, Op::Call(_) | Op::CallValue { .. })
                && instruction.site != Site(0)
                && let Some(result) = instruction.results.first().and_then(|first| self.values[first.index()])
            {
                self.code.trace_call(result, site_word(self.function, instruction.site));
            }
        }
        self.headers.leave(id);
        self.terminator(block);
    }

    fn instruction(&self, instruction: &Instruction) -> Parts<'c> {
        let code = self.code;
        let operands: Vec<Value<'c>> = instruction.operands.iter().map(|operand| self.value(operand)).collect();
        let results: Vec<ValueType> =
            instruction.results.iter().map(|result| self.function.registers[result.index()]).collect();
        let first = || operands[0].word();
        let word = match &instruction.op {
            Op::Convert => return code.convert(operands[0], results[0]).parts(),
            Op::Retain | Op::Release | Op::StoreGlobal(_) => {
                self.effect(instruction, operands[0]);
                return Parts::new();
            }
            Op::Runtime(builtin) => {
                self.mark_site_for(builtin, instruction.site);
                return code.call_builtin(BuiltinCall { builtin, origin: Origin::Fresh, results: &results }, &operands);
            }
            Op::Inline { .. } | Op::Guard(_) => return Attempt::run(self, instruction, &operands, &results),
            Op::LoadGlobal(global) => {
                let parts = code.lane_types(results[0].lane).into_iter().enumerate();
                return parts.map(|(part, of)| code.load(of, self.global(global, part, of))).collect();
            }
            Op::Call(callee) => return code.call_instance(callee, self.parts(&instruction.operands)),
            Op::CallValue { written } => {
                self.mark_site(instruction.site);
                return code.call_value(&operands, *written);
            }
            Op::IsFalsy => code.not(code.is_truthy(operands[0])),
            Op::Is(kinds) => code.is_of(operands[0], *kinds),
            Op::IsFiniteInt => code.is_finite_int(operands[0]),
            Op::Identical => code.compare(EQ, first(), operands[1].word()),
            Op::Fits(contract) => self.fits(operands[0], contract),
            Op::IsClosureOf(entry) => {
                self.test_closure(operands[0], |info| code.compare(EQ, info, code.function_info(entry)))
            }
            Op::IsOfClass => code.and_then(code.is_of(operands[0], Kinds::OBJECT), || {
                let label = code.load_word(code.field(first(), layout::NODE_LABEL, Region::Slot));
                let is_class = operands[1..].iter().map(|class| code.compare(EQ, label, class.word()));
                is_class.fold(code.truth(false), |any, next| code.either(any, next))
            }),
            Op::WritesParameter(position) => self.test_closure(operands[0], |info| {
                let written =
                    code.to_word(code.load_half(code.field(info, layout::INFO_WRITTEN_PARAMETERS, Region::Identity)));
                code.not(code.equals(code.and(written, code.word(1 << position)), 0))
            }),
            Op::NewArray(lane) => code.new_array(*lane, &operands),
            Op::NewMap(shape) => code.new_map(shape, &operands),
            Op::Unpack => return code.unpack(first(), &results[1..]),
            Op::Refill(shape) => code.refill(first(), shape, &operands[1..]),
            Op::NewClosure(entry) => code.new_closure(entry, &operands),
            Op::Slot(position) => code.load_word(code.slot(first(), code.word((*position).into()))),
            Op::NewCell => code.new_cell(first()),
            Op::ReadCell | Op::SwapCell => {
                let content = code.load_word(code.cell_content(first()));
                match operands.get(1) {
                    Some(replacement) => code.store(code.cell_content(first()), replacement.bits),
                    None => code.retain(content, results[0]),
                }
                content
            }
        };
        Parts::from_slice(&[word.into()])
    }

    fn effect(&self, instruction: &Instruction, value: Value<'c>) {
        match &instruction.op {
            Op::Retain => self.code.retain(value.word(), value.of),
            Op::StoreGlobal(global) => {
                let parts = value.parts().into_iter().enumerate();
                parts.for_each(|(part, bits)| self.code.store(self.global(global, part, bits.get_type()), bits));
            }
            _ => {
                let contents = instruction.operands[0].register().and_then(|dying| self.function.contents.get(&dying));
                self.code.release_with(value.word(), value.of, contents, self.code.word(0));
            }
        }
    }

    fn global(&self, symbol: &str, part: usize, of: inkwell::types::BasicTypeEnum<'c>) -> Address<'c> {
        self.code.offset(self.code.variable(symbol, part, of).as_pointer_value(), 0, Region::Global)
    }

    fn test_closure(&self, value: Value<'c>, test_info: impl FnOnce(IntValue<'c>) -> IntValue<'c>) -> IntValue<'c> {
        let code = self.code;
        let info = || code.load_word(code.field(value.word(), layout::CLOSURE_INFO, Region::Identity));
        code.and_then(code.is_of(value, Kinds::FUNCTION), || test_info(info()))
    }

    /// As [`Declared::fits`].
    fn fits(&self, value: Value<'c>, contract: &Declared) -> IntValue<'c> {
        let code = self.code;
        let mut fits = code.is_of(value, contract.whole_kinds());
        for kind in SizedKind::ALL.into_iter().filter(|&kind| contract.fits_sized(kind)) {
            fits = code.either(fits, code.is_sized(value, kind));
        }
        let plain = [ArrayLane::Item, ArrayLane::Int, ArrayLane::Float, ArrayLane::Bool, ArrayLane::Int64];
        let lanes =
            plain.into_iter().chain(SizedKind::ALL.map(ArrayLane::Sized)).filter(|&lane| contract.fits_arrays_of(lane));
        lanes.fold(fits, |fits, lane| {
            code.either(fits, code.and_then(code.is_of(value, Kinds::ARRAY), || code.is_in_lane(value.word(), lane)))
        })
    }

    fn terminator(&mut self, block: &Block) {
        let code = self.code;
        match &block.terminator {
            Terminator::Jump { target, arguments } => {
                let parts = self.parts(arguments);
                let (block, phis) = self.target(*target);
                phis.iter().zip(parts).for_each(|(phi, part)| phi.add_incoming(&[(&part, code.block())]));
                code.jump(*block);
            }
            Terminator::Branch { condition, if_true, if_false } => {
                let holds = code.is_truthy(self.value(condition));
                let (if_false, if_true) = (self.target(*if_false).0, self.target(*if_true).0);
                code.branch(holds, odds(block), if_true, if_false);
            }
            Terminator::Return(results) if self.function.signature.convention == Convention::Chained => {
                for (&destination, written) in self.destinations.iter().zip(&results[1..]) {
                    code.hand_back(destination, self.value(written));
                }
                code.leave(&self.parts(&results[..1]));
            }
            Terminator::Return(results) => code.leave(&self.parts(results)),
            Terminator::TailCall { callee, arguments, written, site } => {
                self.move_to(*site);
                let mut forwarded =
                    vec![code.nowhere(); callee.as_ref().map_or(0, |callee| code.signatures[callee].results.len() - 1)];
                for (&destination, written) in self.destinations.iter().zip(written) {
                    match written {
                        Written::Now(value) => code.hand_back(destination, self.value(value)),
                        Written::Forwarded(position) => forwarded[*position as usize] = destination,
                    }
                }
                if let Some(callee) = callee {
                    let arguments: Vec<_> =
                        self.parts(arguments).into_iter().chain(forwarded.into_iter().map(Into::into)).collect();
                    return code.tail_call(code.instance(callee), &arguments);
                }
                self.mark_site(*site);
                let items: Vec<_> = arguments.iter().map(|argument| self.value(argument)).collect();
                code.tail_call(code.dispatcher(), &code.entry_arguments(&items, 0, code.nowhere()));
            }
            Terminator::Unreachable => _ = code.raw.build_unreachable().built(),
        }
    }
}

fn site_word(function: &Function, site: Site) -> u64 {
    (u64::from(function.origin.site_prefix()) << 32) | u64::from(site.0)
}

/// The last block outside loops that all calls come after. With the stack tested there, the base case of a recursion
/// needs no frame.
fn block_before_calls(function: &Function, cfg: &Cfg) -> BlockId {
    let makes_call = |&id: &BlockId| {
        let block = function.block(id);
        matches!(block.terminator, Terminator::TailCall { .. })
            || block.instructions.iter().any(|step| matches!(step.op, Op::Call(_) | Op::CallValue { .. }))
    };
    let callers: Vec<BlockId> = cfg.order.iter().copied().filter(makes_call).collect();
    let (dominators, loop_depths) = (Dominators::new(cfg), cfg.loop_depths());
    let mut block = callers.first().copied().unwrap_or(BlockId::ENTRY);
    for &caller in &callers {
        while block != BlockId::ENTRY && (loop_depths[block.index()] > 0 || !dominators.dominates(block, caller)) {
            block = dominators.parent(block);
        }
    }
    block
}

/// Errors are rare, and what a guard or a declared type expects is usual.
fn odds(block: &Block) -> Odds {
    match block.branch_test() {
        Some(Op::Is(Kinds::ERROR)) => Odds::Unlikely,
        Some(Op::Guard(_) | Op::Fits(_) | Op::IsFiniteInt) => Odds::Likely,
        _ => Odds::Even,
    }
}
