//! Translates one function of generic LIR to bytecode.

use std::cell::Cell;

use lambdac_lir::cfg::{Cfg, Dominators};
use lambdac_lir::{self as lir, Access, BlockId, Callee, Constant, Function, Op, Prim, Register, Site, Terminator};
use lambdac_runtime::Item;
use lambdac_runtime::value::{Kinds, Name, Shape};
use rustc_hash::FxHashSet;

use crate::bytecode::{Binary, Code, Comparison, FieldSite, Instruction, List, Lists, Operand, Settled, Slot, Test};
use crate::layout::{Fragment, lay_out};
use crate::liveness::Liveness;
use crate::machine::Machine;
use crate::slots::Slots;

pub fn compile(function: &Function, machine: &Machine) -> Code {
    let mut code = Code::default();
    let mut homes = vec![Home::Reference; function.register_count as usize];
    for instruction in function.instructions() {
        homes[instruction.results[0].index()] = match &instruction.op {
            Op::Constant(constant) => {
                code.constants.push(value_of(constant));
                Home::Constant(Operand::constant(code.constants.len() - 1))
            }
            op => Home::of_result(op),
        };
    }
    let needs_slot = |register: Register| !matches!(homes[register.index()], Home::Constant(_));
    let cfg = Cfg::of(function);
    let liveness = Liveness::of(function, &cfg, needs_slot);
    let slots = Slots::new(function, needs_slot);
    let mut compiler =
        Compiler { function, machine, cfg: &cfg, homes, liveness, slots, code, fragment: Fragment::default() };
    let mut fragments: Vec<_> = function.blocks.iter().map(|_| Fragment::default()).collect();
    for &block in &Dominators::new(&cfg).preorder {
        fragments[block.index()] = compiler.block(block);
    }
    let Compiler { mut code, slots, .. } = compiler;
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

fn value_of(constant: &Constant) -> Item {
    match constant {
        Constant::Null => Item::NULL,
        Constant::Bool(value) => Item::bool(*value),
        Constant::Int(value) => Item::int(*value),
        Constant::Float(bits) => Item::float(f64::from_bits(*bits)),
        Constant::Sized(number) => Item::sized(*number),
        Constant::String(text) => Item::string(text),
        Constant::Symbol(text) => symbol(text),
    }
}

pub fn symbol(text: &str) -> Item {
    Name::new(text).as_item().clone()
}

struct Compiler<'a> {
    function: &'a Function,
    machine: &'a Machine,
    cfg: &'a Cfg,
    homes: Vec<Home>,
    liveness: Liveness,
    slots: Slots,
    code: Code,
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
        self.terminator(&block.terminator, fused, &operands);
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
            let list = self.list(&slots);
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

    fn list(&mut self, operands: &[Operand]) -> List {
        let start = self.code.operands.len() as u32;
        self.code.operands.extend(operands);
        List { start, len: operands.len() as u32 }
    }

    fn lists(&mut self, arguments: &[Operand], results: &[Slot]) -> Lists {
        let arguments = self.list(arguments);
        self.code.operands.extend(results.iter().map(|&slot| Operand::slot(slot, false)));
        Lists { arguments, result_count: results.len() as u32 }
    }

    fn instruction(&mut self, instruction: &lir::Instruction, step: &Step) {
        if matches!(instruction.op, Op::Constant(_)) {
            return;
        }
        let arguments = self.operands(&instruction.arguments, step);
        let results: Vec<_> = instruction.results.iter().map(|&result| self.slots.define(result)).collect();
        let selected = self.select(&instruction.op, &arguments, &results);
        self.fragment.push(selected, instruction.site);
        let unused = instruction.results.iter().zip(&step.used_results).filter(|(_, is_used)| !**is_used);
        let unused: Vec<_> = unused.map(|(&result, _)| result).collect();
        unused.iter().for_each(|&result| self.slots.free(result));
        self.release(unused);
    }

    fn select(&mut self, op: &Op, arguments: &[Operand], results: &[Slot]) -> Instruction {
        let result = results[0];
        let binary = || Binary { result, left: arguments[0], right: arguments[1] };
        if let Some((test, when)) = self.test_of(op) {
            return Instruction::Test { result, test, value: arguments[0], when };
        }
        match op {
            Op::Prim(Prim::Add) => Instruction::Add(binary()),
            Op::Prim(Prim::Subtract) => Instruction::Subtract(binary()),
            Op::Prim(Prim::Multiply) => Instruction::Multiply(binary()),
            Op::Prim(Prim::Divide) => Instruction::Divide(binary()),
            Op::Prim(prim @ (Prim::IntDivide | Prim::Remainder | Prim::RangeItem)) => {
                Instruction::Binary(*prim, binary())
            }
            Op::Index(Access::Get) | Op::Prim(Prim::ItemAt) => Instruction::GetIndex(binary()),
            Op::Index(Access::Set) => {
                let [container, key, value] = [0, 1, 2].map(|position| arguments[position]);
                Instruction::SetIndex { status: result, updated: results[1], container, key, value }
            }
            Op::Field(Access::Get, name) => {
                Instruction::GetField { result, container: arguments[0], field: self.field(name) }
            }
            Op::Field(Access::Set, name) => {
                let (container, field, value) = (arguments[0], self.field(name), arguments[1]);
                Instruction::SetField { status: result, updated: results[1], container, field, value }
            }
            Op::Field(access, name) => {
                self.code.constants.push(symbol(name));
                let name = Operand::constant(self.code.constants.len() - 1);
                let arguments = [&[arguments[0], name], &arguments[1..]].concat();
                Instruction::Builtin(access.field_builtin(), self.lists(&arguments, results))
            }
            Op::NewArray => Instruction::NewArray(self.lists(arguments, results)),
            Op::NewMap(names) => {
                let names: Vec<_> = names.iter().map(|name| Name::new(name)).collect();
                Instruction::NewMap(Shape::new(&names), self.lists(arguments, results))
            }
            Op::NewClosure(id) => Instruction::NewClosure(self.machine.routine(id), self.lists(arguments, results)),
            Op::NewCell => Instruction::NewCell { result, content: arguments[0] },
            Op::ReadCell => Instruction::ReadCell { result, cell: arguments[0] },
            Op::SwapCell => Instruction::SwapCell(binary()),
            Op::LoadGlobal(id) => Instruction::LoadGlobal(self.machine.global(id), result),
            Op::StoreGlobal(id) => {
                Instruction::StoreGlobal { global: self.machine.global(id), result, value: arguments[0] }
            }
            Op::Once(id) => Instruction::Once(self.machine.routine(id), result),
            Op::Call(id) => Instruction::Call(self.machine.routine(id), self.lists(arguments, results)),
            Op::CallValue { written } => {
                Instruction::CallValue { written: *written, lists: self.lists(arguments, results) }
            }
            _ => Instruction::Builtin(
                op.builtin().expect("every other operation has a row"),
                self.lists(arguments, results),
            ),
        }
    }

    /// The test, and which of its outcomes makes the operation true.
    fn test_of(&mut self, op: &Op) -> Option<(Test, bool)> {
        Some(match op {
            Op::Not => (Test::Truthy, false),
            Op::Is(kinds) => (Test::Is(*kinds), true),
            Op::IsFiniteInt => (Test::IsFiniteInt, true),
            Op::WritesParameter(position) => (Test::WritesParameter(*position), true),
            Op::Fits(contract) => match &**contract {
                lir::Contract::Kinds(kinds) => (Test::Is(*kinds), true),
                other => {
                    self.code.contracts.push(other.clone());
                    (Test::Fits(self.code.contracts.len() as u32 - 1), true)
                }
            },
            _ => return None,
        })
    }

    fn field(&mut self, name: &str) -> u32 {
        self.code.fields.push(FieldSite { name: symbol(name), cache: Cell::new(None) });
        self.code.fields.len() as u32 - 1
    }

    /// A branch is written as a jump to the block that is taken when it holds. The layout settles the rest.
    fn terminator(&mut self, terminator: &Terminator, fused: Option<&lir::Instruction>, operands: &[Operand]) {
        let (instruction, site) = match terminator {
            Terminator::Jump { .. } => return self.fragment.passed = operands.to_vec(),
            Terminator::Branch { if_true, .. } => (
                self.branch(fused.map(|test| &test.op), operands, if_true.0),
                fused.map_or(Site::default(), |test| test.site),
            ),
            Terminator::Return { .. } => {
                (Instruction::Return { value: operands[0], written: self.list(&operands[1..]) }, Site::default())
            }
            Terminator::TailCall { callee, arguments, written, site } => {
                let (arguments, settled) = operands.split_at(arguments.len());
                let mut settled = settled.iter().copied();
                let settle = |written: &lir::Written| match *written {
                    lir::Written::Now(_) => Settled::Now(settled.next().expect("each settled value is a use")),
                    lir::Written::Forwarded(nth) => Settled::Forwarded(nth),
                };
                self.code.settlements.push(written.iter().map(settle).collect());
                let routine = if let Callee::Direct(id) = callee { Some(self.machine.routine(id)) } else { None };
                let (arguments, settlement) = (self.list(arguments), self.code.settlements.len() as u32 - 1);
                (Instruction::TailCall { routine, arguments, settlement }, *site)
            }
            // The builtin switches stacks itself. The layout names the slot of its result.
            Terminator::Yield { builtin, site, .. } => {
                (Instruction::Builtin(builtin, self.lists(operands, &[0])), *site)
            }
            Terminator::Unreachable => (Instruction::Unreachable, Site::default()),
        };
        self.fragment.push(instruction, site);
    }

    fn branch(&mut self, fused: Option<&Op>, operands: &[Operand], target: u32) -> Instruction {
        let comparison = || Comparison { left: operands[0], right: operands[1], when: true, target };
        match fused {
            Some(Op::Prim(Prim::Equal)) => Instruction::JumpIfEqual(comparison()),
            Some(Op::Prim(Prim::Less)) => Instruction::JumpIfLess(comparison()),
            Some(Op::Prim(Prim::LessEqual)) => Instruction::JumpIfLessEqual(comparison()),
            Some(Op::Prim(Prim::Greater)) => Instruction::JumpIfGreater(comparison()),
            Some(Op::Prim(Prim::GreaterEqual)) => Instruction::JumpIfGreaterEqual(comparison()),
            _ => {
                let (test, when) = fused.and_then(|op| self.test_of(op)).unwrap_or((Test::Truthy, true));
                Instruction::JumpIf { test, value: operands[0], when, target }
            }
        }
    }
}

fn is_fusible(op: &Op) -> bool {
    matches!(
        op,
        Op::Not
            | Op::Is(_)
            | Op::IsFiniteInt
            | Op::Fits(_)
            | Op::WritesParameter(_)
            | Op::Prim(Prim::Equal | Prim::Less | Prim::LessEqual | Prim::Greater | Prim::GreaterEqual)
    )
}
