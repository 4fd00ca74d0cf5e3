//! Chooses the instruction for an operation or a terminator whose operands have their places.

use std::cell::Cell;

use lambdac_lir::{self as lir, Access, Callee, Constant, Op, Prim, Site, Terminator};
use lambdac_runtime::Item;
use lambdac_runtime::value::{Name, Shape};

use crate::bytecode::{Binary, Code, Comparison, FieldSite, Instruction, List, Lists, Operand, Settled, Slot, Test};
use crate::machine::Machine;

/// Also fills the tables that the instructions refer to.
pub struct Selector<'a> {
    pub machine: &'a Machine,
    pub code: Code,
}

impl Selector<'_> {
    pub fn constant(&mut self, constant: &Constant) -> Operand {
        self.code.constants.push(value_of(constant));
        Operand::constant(self.code.constants.len() - 1)
    }

    pub fn list(&mut self, operands: &[Operand]) -> List {
        let start = self.code.operands.len() as u32;
        self.code.operands.extend(operands);
        List { start, len: operands.len() as u32 }
    }

    fn lists(&mut self, arguments: &[Operand], results: &[Slot]) -> Lists {
        let arguments = self.list(arguments);
        self.code.operands.extend(results.iter().map(|&slot| Operand::slot(slot, false)));
        Lists { arguments, result_count: results.len() as u32 }
    }

    pub fn select(&mut self, op: &Op, arguments: &[Operand], results: &[Slot]) -> Instruction {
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
                let name = self.constant(&Constant::Symbol(name.clone()));
                let arguments = [&[arguments[0], name], &arguments[1..]].concat();
                Instruction::Builtin(access.field_builtin(), self.lists(&arguments, results))
            }
            Op::NewArray => Instruction::NewArray(self.lists(arguments, results)),
            Op::NewMap(names) => {
                let names: Vec<_> = names.iter().map(|name| Name::new(name)).collect();
                Instruction::NewMap(Shape::new(&names), self.lists(arguments, results))
            }
            Op::NewClosure(id) => Instruction::NewClosure(self.machine.routine(id), self.lists(arguments, results)),
            Op::NewCell(_) => Instruction::NewCell { result, content: arguments[0] },
            Op::ReadCell(_) => Instruction::ReadCell { result, cell: arguments[0] },
            Op::SwapCell(_) => Instruction::SwapCell(binary()),
            Op::LoadGlobal(id) => Instruction::LoadGlobal(self.machine.global(id), result),
            Op::StoreGlobal(id) => {
                Instruction::StoreGlobal { global: self.machine.global(id), result, value: arguments[0] }
            }
            Op::Once(id) => Instruction::Once(self.machine.routine(id), result),
            Op::Call(id) => Instruction::Call(self.machine.routine(id), self.lists(arguments, results)),
            Op::CallValue { written } => {
                Instruction::CallValue { written: *written, lists: self.lists(arguments, results) }
            }
            Op::Builtin(row) if row.name == "drop_error" => Instruction::DropError(self.lists(arguments, results)),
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
                lir::Declared::Kinds(kinds) => (Test::Is(*kinds), true),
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
    pub fn terminator(
        &mut self,
        terminator: &Terminator,
        fused: Option<&lir::Instruction>,
        operands: &[Operand],
    ) -> Option<(Instruction, Site)> {
        Some(match terminator {
            Terminator::Jump { .. } => return None,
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
        })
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

/// Whether a branch can make this test itself.
pub fn is_fusible(op: &Op) -> bool {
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
