//! Translates one function of generic LIR to bytecode: finds where each value dies, and gives it a slot until then.

use lambdac_lir::cfg::{Cfg, Dominators};
use lambdac_lir::{self as lir, BlockId, Function, Op, Register, Site, Terminator};
use lambdac_runtime::value::Kinds;
use rustc_hash::FxHashSet;

use crate::bytecode::{Code, Instruction, Operand, Slot};
use crate::layout::{Fragment, lay_out};
use crate::liveness::Liveness;
use crate::machine::Machine;
use crate::selection::{Selector, is_fusible};
use crate::slots::Slots;

pub fn compile(function: &Function, machine: &Machine) -> Code {
    let mut selector = Selector { machine, code: Code::default() };
    let mut homes = vec![Home::Reference; function.register_count as usize];
    for instruction in function.instructions() {
        homes[instruction.results[0].index()] = match &instruction.op {
            Op::Constant(constant) => Home::Constant(selector.constant(constant)),
            op => Home::of_result(op),
        };
    }
    let needs_slot = |register: Register| !matches!(homes[register.index()], Home::Constant(_));
    let cfg = Cfg::of(function);
    let liveness = Liveness::of(function, &cfg, needs_slot);
    let slots = Slots::new(function, needs_slot);
    let mut compiler =
        Compiler { function, cfg: &cfg, homes, liveness, slots, selector, fragment: Fragment::default() };
    let mut fragments: Vec<_> = function.blocks.iter().map(|_| Fragment::default()).collect();
    for &block in &Dominators::new(&cfg).preorder {
        fragments[block.index()] = compiler.block(block);
    }
    let Compiler { selector: Selector { mut code, .. }, slots, .. } = compiler;
    code.slot_count = slots.spare() + 1;
    lay_out(function, fragments, &slots, &mut code);
    code
}

/// Where a register's value is, and whether it needs releasing.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Home {
    Constant(Operand),
    Scalar,
    /// `null` or an error.
    Status,
    Reference,
}

impl Home {
    fn of_result(op: &Op) -> Home {
        match op {
            Op::Not | Op::Is(_) | Op::IsFiniteInt | Op::Fits(_) | Op::WritesParameter(_) | Op::StoreGlobal(_) => {
                Home::Scalar
            }
            _ => match op.builtin() {
                Some(row)
                    if row.returns.kinds.is_within(Kinds::NULL | Kinds::BOOL | Kinds::INT)
                        && !row.passes_errors_through() =>
                {
                    Home::Scalar
                }
                Some(row) if row.returns.kinds.is_within(Kinds::NULL | Kinds::ERROR) => Home::Status,
                _ => Home::Reference,
            },
        }
    }
}

struct Compiler<'a> {
    function: &'a Function,
    cfg: &'a Cfg,
    homes: Vec<Home>,
    liveness: Liveness,
    slots: Slots,
    selector: Selector<'a>,
    /// The block that is being written.
    fragment: Fragment,
}

/// For each register that an instruction reads, whether it is the last use; for each that it defines, whether it is used.
struct Step {
    last_uses: Vec<bool>,
    used_results: Vec<bool>,
}

impl Compiler<'_> {
    fn block(&mut self, id: BlockId) -> Fragment {
        let block = self.function.block(id);
        let (instructions, fused) = self.split_off_condition(id);
        let final_uses = fused.map_or_else(|| block.terminator.uses(), |test| test.arguments.clone());

        let mut live = self.live_on_exit(id);
        let final_step = self.step_back(&mut live, &final_uses, &[]);
        let mut steps: Vec<_> =
            instructions.iter().rev().map(|at| self.step_back(&mut live, &at.arguments, &at.results)).collect();
        self.enter(id, &live);
        for instruction in instructions {
            let step = steps.pop().expect("each instruction has its step");
            self.instruction(instruction, &step);
        }
        let operands = self.operands(&final_uses, &final_step);
        match self.selector.terminator(&block.terminator, fused, &operands) {
            Some((instruction, site)) => self.fragment.push(instruction, site),
            None => self.fragment.passed = operands,
        }
        std::mem::take(&mut self.fragment)
    }

    fn live_on_exit(&self, id: BlockId) -> FxHashSet<Register> {
        self.cfg.successors(id).iter().flat_map(|&next| self.liveness.on_entry(next)).copied().collect()
    }

    /// A test that only the block's branch reads becomes part of that branch.
    fn split_off_condition<'f>(&self, id: BlockId) -> (&'f [lir::Instruction], Option<&'f lir::Instruction>)
    where
        Self: 'f,
    {
        let block = self.function.block(id);
        if let (Terminator::Branch { condition, if_true, if_false }, Some((last, earlier))) =
            (&block.terminator, block.instructions.split_last())
            && last.results[0] == *condition
            && is_fusible(&last.op)
            && [*if_true, *if_false].iter().all(|&next| !self.liveness.is_live_on_entry(*condition, next))
        {
            return (earlier, Some(last));
        }
        (&block.instructions, None)
    }

    fn step_back(&self, live: &mut FxHashSet<Register>, uses: &[Register], results: &[Register]) -> Step {
        let used_results = results.iter().map(|result| live.remove(result)).collect();
        let mut last_uses: Vec<_> = uses.iter().rev().map(|&used| self.has_slot(used) && live.insert(used)).collect();
        last_uses.reverse();
        Step { last_uses, used_results }
    }

    fn has_slot(&self, register: Register) -> bool {
        !matches!(self.homes[register.index()], Home::Constant(_))
    }

    /// Places the block's parameters, and releases what died on the way in.
    fn enter(&mut self, id: BlockId, live: &FxHashSet<Register>) {
        self.slots.occupy_only(self.liveness.on_entry(id));
        let parameters = &self.function.block(id).parameters;
        let mut dead: Vec<_> = parameters.iter().copied().filter(|parameter| !live.contains(parameter)).collect();
        for (position, &parameter) in parameters.iter().enumerate() {
            if id == BlockId::ENTRY {
                self.slots.define_in(parameter, position as Slot);
            } else {
                self.slots.define(parameter);
            }
        }
        dead.iter().for_each(|&parameter| self.slots.free(parameter));
        if let [from] = *self.cfg.predecessors(id)
            && let Terminator::Branch { if_true, if_false, .. } = self.function.block(from).terminator
        {
            let sibling = if id == if_true { if_false } else { if_true };
            let known_null = self.status_tested_in(from).filter(|_| id == if_false);
            let kept_by_sibling = self.liveness.on_entry(sibling).iter().copied();
            dead.extend(kept_by_sibling.filter(|&register| !live.contains(&register) && Some(register) != known_null));
        }
        self.release(dead);
    }

    /// The status that the block's branch tests for an error. It is `null` on the other side.
    fn status_tested_in(&self, id: BlockId) -> Option<Register> {
        let test = self.split_off_condition(id).1.filter(|test| test.op == Op::Is(Kinds::ERROR))?;
        Some(test.arguments[0]).filter(|status| self.homes[status.index()] == Home::Status)
    }

    fn release(&mut self, registers: impl IntoIterator<Item = Register>) {
        let references = registers.into_iter().filter(|register| self.homes[register.index()] != Home::Scalar);
        let slots: Vec<_> = references.map(|register| Operand::slot(self.slots.of(register), true)).collect();
        if !slots.is_empty() {
            let list = self.selector.list(&slots);
            self.fragment.push(Instruction::Release(list), Site::default());
        }
    }

    /// Frees the slots of the last uses.
    fn operands(&mut self, uses: &[Register], step: &Step) -> Vec<Operand> {
        let operand = |(&register, &is_last): (&Register, &bool)| {
            if let Home::Constant(constant) = self.homes[register.index()] {
                return constant;
            }
            if is_last {
                self.slots.free(register);
            }
            Operand::slot(self.slots.of(register), is_last)
        };
        uses.iter().zip(&step.last_uses).map(operand).collect()
    }

    fn instruction(&mut self, instruction: &lir::Instruction, step: &Step) {
        if matches!(instruction.op, Op::Constant(_)) {
            return;
        }
        let arguments = self.operands(&instruction.arguments, step);
        let results: Vec<_> = instruction.results.iter().map(|&result| self.slots.define(result)).collect();
        let selected = self.selector.select(&instruction.op, &arguments, &results);
        self.fragment.push(selected, instruction.site);
        let unused = instruction.results.iter().zip(&step.used_results).filter(|(_, is_used)| !**is_used);
        let unused: Vec<_> = unused.map(|(&result, _)| result).collect();
        unused.iter().for_each(|&result| self.slots.free(result));
        self.release(unused);
    }
}
