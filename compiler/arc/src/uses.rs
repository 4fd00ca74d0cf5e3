//! What each operation does with its operands, and where its results come from.

use lambdac_concrete::{BlockId, Function, Instruction, Op, Operand, Origin, Register};
use lambdac_runtime::table::Passing;

/// Where a register is defined or used: before this instruction of the block, the terminator coming last.
pub type Position = (BlockId, usize);

/// Whether an operation other than a direct call takes over the reference in this operand.
pub fn keeps(instruction: &Instruction, position: usize) -> bool {
    match &instruction.op {
        _ if position == 0 && instruction.updates_shared_container() => false,
        Op::Runtime(builtin) | Op::Inline { builtin, .. } => builtin.parameters[position].passing != Passing::Borrowed,
        Op::NewArray(_) | Op::NewMap(_) | Op::NewClosure(_) | Op::NewCell | Op::StoreGlobal(_) => true,
        Op::Unpack | Op::Refill(_) | Op::CallValue { .. } | Op::Release => true,
        Op::SwapCell => position == 1,
        _ => false,
    }
}

/// Whether the operation copies this operand unless it is unique. A builtin takes over its first one only to reuse it.
pub fn updates_in_place(instruction: &Instruction, position: usize) -> bool {
    position == 0 && matches!(instruction.op, Op::Runtime(_) | Op::Inline { .. }) && keeps(instruction, position)
}

/// What the result is borrowed from, if it is not owned. The inner `None` is something that outlives the function.
pub fn lender(instruction: &Instruction) -> Option<Option<Register>> {
    match instruction.op {
        Op::Slot(_) | Op::Inline { origin: Origin::FirstOperand, .. } => Some(instruction.operands[0].register()),
        Op::LoadGlobal(_) => Some(None),
        _ => None,
    }
}

/// The operand's register, if that may hold a reference.
pub fn counted(function: &Function, operand: &Operand) -> Option<Register> {
    operand.register().filter(|register| function.registers[register.index()].is_counted())
}
