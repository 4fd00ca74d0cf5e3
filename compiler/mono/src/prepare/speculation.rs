//! Gives each tight innermost loop a fast copy, in which nothing unusual happens.
//!
//! Any read may be `null`, any sum may overflow and any write may have to copy. Code that handles these where they occur
//! has calls and unions all through it. In the fast copy each such operation has a guard instead, and a guard that fails
//! leaves for the same point of the general copy. That finishes the iteration and tries the fast copy again:
//!
//! ```text
//! header --variables as predicted--> fast loop <--+
//!   ^  |                               |  |       |
//!   |  +--otherwise--> general body <--+  +-------+
//!   +----------------------+       a guard fails
//! ```
//!
//! So a loop whose guards always fail is hardly slower than it would be without them.

use lambdac_lir::cfg::Cfg;
use lambdac_lir::{
    Access, Block, BlockId, Constant, Function, Instruction, Op, Prim, Register, Registers, Site, Terminator, into_ssa,
};
use rustc_hash::{FxHashMap, FxHashSet};

use super::{Start, Step};
use crate::plan::Intrinsic;

/// A longer loop is not copied: its checks are a small part of it, and the copy would double its build time.
const MAX_LOOP_SIZE: usize = 600;
/// A function that long is data or generated code.
const MAX_FUNCTION_BLOCKS: usize = 4000;

pub fn add_fast_loops(function: &mut Function<Step>) {
    if function.blocks.len() > MAX_FUNCTION_BLOCKS {
        return;
    }
    let cfg = Cfg::of(function);
    let loops: Vec<Vec<BlockId>> = (cfg.order.iter().filter(|&&block| cfg.is_loop_header(block)))
        .map(|&header| cfg.loop_body(header))
        .filter(|body| body[1..].iter().all(|&block| !cfg.is_loop_header(block)) && is_tight(function, body))
        .collect();
    let is_null = |instruction: &&Instruction<Step>| instruction.op == Step::Plain(Op::Constant(Constant::Null));
    let nulls: FxHashSet<Register> = function.instructions().filter(is_null).map(|null| null.results[0]).collect();
    let starts = |body: &Vec<BlockId>| {
        let initial = function.block(cfg.predecessors(body[0])[0]).terminator.uses();
        initial.iter().map(|value| if nulls.contains(value) { Start::Null } else { Start::Unknown }).collect()
    };
    for (body, starts) in loops.iter().zip(loops.iter().map(starts).collect::<Vec<_>>()) {
        add_fast_loop(function, body, starts);
    }
    if !loops.is_empty() {
        into_ssa(function);
    }
}

/// Whether the loop's time goes into what guards make cheaper, and not into the runtime.
fn is_tight(function: &Function<Step>, body: &[BlockId]) -> bool {
    let steps = || body.iter().flat_map(|&id| &function.block(id).instructions).map(|instruction| &instruction.op);
    let count = |wanted: fn(&Op) -> bool| steps().filter(|step| matches!(step, Step::Plain(op) if wanted(op))).count();
    let is_heavy = |op: &Op| match op {
        // That is on the path of an error, which a loop seldom takes.
        Op::Builtin(builtin) if builtin.name == "drop_error" => false,
        Op::Builtin(builtin) => !Intrinsic::of(builtin).is_some_and(Intrinsic::is_light),
        Op::Prim(prim) => *prim == Prim::Concat,
        _ => false,
    };
    // Counting through a sequence takes a comparison, a read and an addition, which are cheap as they are.
    steps().count() <= MAX_LOOP_SIZE && count(has_usual_case) >= 3 + 2 * count(is_heavy)
}

fn has_usual_case(op: &Op) -> bool {
    use Prim::{Concat, FinishArray, Items, Range, RangeFirst, RangeItem, RangeLast, Trace};
    match op {
        Op::Prim(Concat | FinishArray | Items | Range | RangeFirst | RangeItem | RangeLast | Trace) => false,
        Op::Prim(_) | Op::Field(..) | Op::Index(_) | Op::Admit(..) => true,
        Op::Builtin(builtin) => Intrinsic::of(builtin).is_some_and(Intrinsic::is_light),
        _ => false,
    }
}

/// Whether the general copy may do the operation again, after the fast copy did it and then left.
fn can_repeat(step: &Step) -> bool {
    match step {
        Step::Plain(Op::Field(access, _) | Op::Index(access)) => *access == Access::Get,
        Step::Plain(Op::Prim(Prim::Append | Prim::Concat | Prim::FinishArray | Prim::Trace)) => false,
        Step::Plain(Op::Builtin(builtin)) => {
            builtin.is_pure() && Intrinsic::of(builtin).is_some_and(Intrinsic::is_light)
        }
        Step::Plain(Op::Constant(_) | Op::Not | Op::Is(_) | Op::IsFiniteInt | Op::Fits(_)) => true,
        Step::Plain(Op::Prim(_) | Op::LoadGlobal(_) | Op::Once(_) | Op::Admit(..)) => true,
        Step::Plain(Op::IsInstance(_) | Op::Method(_)) => true,
        _ => false,
    }
}

/// `starts` has one for each variable of the loop.
fn add_fast_loop(function: &mut Function<Step>, body: &[BlockId], starts: Vec<Start>) {
    let header = body[0];
    let variables = function.block(header).parameters.clone();
    let predicted = predicted_registers(function, body);
    let copies: FxHashMap<BlockId, BlockId> =
        body.iter().map(|&id| (id, function.add_block(Block::default()))).collect();
    let general_start = function.add_block(Block::default());

    for &id in body {
        let Block { parameters, instructions, mut terminator } = std::mem::take(function.block_mut(id));
        function.block_mut(copies[&id]).parameters.clone_from(&parameters);
        function.block_mut(id).parameters = parameters;
        let general = if id == header { general_start } else { id };
        let mut writer = Copies { fast: copies[&id], general, resumable: id == header };
        for (position, instruction) in instructions.iter().enumerate() {
            writer.guard_path(function, &instructions[position..]);
            writer.add(function, instruction.clone());
        }
        function.block_mut(writer.general).terminator = terminator.clone();
        terminator.successors_mut().into_iter().for_each(|target| *target = *copies.get(target).unwrap_or(target));
        function.block_mut(writer.fast).terminator = terminator;
    }

    let mut entering = test(function, header, Step::TryFastLoop, &[], general_start);
    for (register, start) in predicted.into_iter().zip(starts.into_iter().chain(std::iter::repeat(Start::Unknown))) {
        entering = test(function, entering, Step::IsAsPredicted(start), &[register], general_start);
    }
    let marker = instruction(function, Step::EnterFastLoop, &[]);
    let block = function.block_mut(entering);
    block.instructions.push(marker);
    block.terminator = Terminator::Jump { target: copies[&header], arguments: variables.into() };
}

/// Writes the two copies of one block, cutting both where the fast one may leave for the general one.
struct Copies {
    fast: BlockId,
    general: BlockId,
    /// Whether the general block has no parameters, and holds only instructions that can be repeated.
    resumable: bool,
}

impl Copies {
    fn guard(&mut self, function: &mut Function<Step>, op: &Op, arguments: &[Register]) {
        if !self.resumable {
            let rest = function.add_block(Block::default());
            function.block_mut(self.general).terminator = Terminator::jump(rest);
            (self.general, self.resumable) = (rest, true);
        }
        self.fast = test(function, self.fast, Step::Guard(op.clone()), arguments, self.general);
    }

    /// Before a take, also asks the guard of the write to what it takes. Then the fast copy cannot leave between the
    /// take and its restore, and LLVM drops both.
    fn guard_path(&mut self, function: &mut Function<Step>, ahead: &[Instruction<Step>]) {
        let [take, write, ..] = ahead else { return };
        let (Step::Plain(taking), Step::Plain(writing @ (Op::Field(Access::Set, _) | Op::Index(Access::Set)))) =
            (&take.op, &write.op)
        else {
            return;
        };
        let read = match taking {
            Op::Field(Access::Take, name) => Op::Field(Access::Get, name.clone()),
            Op::Index(Access::Take) => Op::Index(Access::Get),
            _ => return,
        };
        if write.arguments[0] != take.results[0] || write.arguments[1..].iter().any(|used| take.results.contains(used))
        {
            return;
        }
        self.guard(function, &read, &take.arguments);
        let peek = instruction(function, Step::Peek(read), &take.arguments);
        let arguments: Registers = peek.results.iter().chain(&write.arguments[1..]).copied().collect();
        function.block_mut(self.fast).instructions.push(peek);
        self.guard(function, writing, &arguments);
    }

    fn add(&mut self, function: &mut Function<Step>, original: Instruction<Step>) {
        let mut fast = original.clone();
        if let Step::Plain(op) = &original.op
            && has_usual_case(op)
        {
            self.guard(function, op, &original.arguments);
            fast.op = Step::Guarded(op.clone());
        }
        self.resumable &= can_repeat(&original.op);
        function.block_mut(self.fast).instructions.push(fast);
        function.block_mut(self.general).instructions.push(original);
    }
}

/// The loop's variables, and what it reads from outside.
fn predicted_registers(function: &Function<Step>, body: &[BlockId]) -> Vec<Register> {
    let blocks = || body.iter().map(|&id| function.block(id));
    let instructions = || blocks().flat_map(|block| &block.instructions);
    let mut seen: FxHashSet<Register> = blocks().flat_map(|block| block.parameters.iter().copied()).collect();
    seen.extend(instructions().flat_map(|instruction| instruction.results.iter().copied()));
    let operations =
        instructions().filter(|instruction| matches!(&instruction.op, Step::Plain(op) if has_usual_case(op)));
    let outside =
        operations.flat_map(|instruction| instruction.arguments.iter().copied()).filter(|&used| seen.insert(used));
    function.block(body[0]).parameters.iter().copied().chain(outside).collect()
}

/// Ends `block` with a branch on a test, and returns the block where it held.
fn test(
    function: &mut Function<Step>,
    block: BlockId,
    step: Step,
    arguments: &[Register],
    otherwise: BlockId,
) -> BlockId {
    let (test, held) = (instruction(function, step, arguments), function.add_block(Block::default()));
    let block = function.block_mut(block);
    block.terminator = Terminator::Branch { condition: test.results[0], if_true: held, if_false: otherwise };
    block.instructions.push(test);
    held
}

fn instruction(function: &mut Function<Step>, op: Step, arguments: &[Register]) -> Instruction<Step> {
    let results = Registers::from_slice(&[function.new_register()]);
    Instruction { results, op, arguments: arguments.into(), site: Site::default() }
}
