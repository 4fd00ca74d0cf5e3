//! The invariants of generic LIR:
//!
//! - Each register is defined once, and its definition dominates its uses.
//! - Every block is reachable, and none leads back to the entry.
//! - A jump passes one argument for each parameter of its target.
//! - The target of a branch or a yield has one predecessor, and no parameter or the one resumed value.
//! - An operation has the arguments and results that it takes and yields. There are no copies.
//! - Each exit settles every written parameter.

use crate::cfg::{Cfg, Dominators};
use crate::{BlockId, Callee, Function, FunctionRole, Instruction, Op, Register, Terminator, Written};

macro_rules! require {
    ($condition:expr, $($message:tt)+) => {
        if !$condition {
            return Err(format!($($message)+));
        }
    };
}

/// Says which invariant the function breaks first.
pub fn verify(function: &Function) -> Result<(), String> {
    let cfg = Cfg::of(function);
    let dominators = Dominators::new(&cfg);
    let inputs = function.signature.capture_count as usize + usize::from(function.signature.parameter_count);
    require!(function.blocks[0].parameters.len() == inputs, "{}: the entry does not match the signature", function.id);
    require!(cfg.predecessors(BlockId::ENTRY).is_empty(), "{}: the entry has a predecessor", function.id);
    require!(cfg.order.len() == function.blocks.len(), "{}: a block is unreachable", function.id);

    let mut homes = vec![None; function.register_count as usize];
    for &id in &dominators.preorder {
        let block = function.block(id);
        let mut step = |uses: &[Register], definitions: &[Register]| {
            for used in uses {
                let is_available = homes[used.index()].is_some_and(|home| dominators.dominates(home, id));
                require!(is_available, "{used} is used where it is not defined");
            }
            for defined in definitions {
                require!(homes[defined.index()].replace(id).is_none(), "{defined} is defined twice");
            }
            Ok(())
        };
        let checked = step(&[], &block.parameters).and_then(|()| {
            for instruction in &block.instructions {
                step(&instruction.arguments, &instruction.results)?;
                verify_instruction(function, instruction)?;
            }
            step(&block.terminator.uses(), &[])?;
            verify_terminator(function, &cfg, &block.terminator)
        });
        checked.map_err(|problem| format!("{}, {id}: {problem}", function.id))?;
    }
    Ok(())
}

fn verify_instruction(function: &Function, instruction: &Instruction) -> Result<(), String> {
    let (op, given) = (&instruction.op, instruction.arguments.len());
    let expected = match op {
        Op::Copy => return Err("a copy is left".to_owned()),
        Op::Constant(_) | Op::LoadGlobal(_) | Op::Once(_) => 0,
        Op::Not | Op::Is(_) | Op::IsFiniteInt | Op::Fits(_) | Op::WritesParameter(_) => 1,
        Op::NewCell(_) | Op::ReadCell(_) | Op::StoreGlobal(_) => 1,
        Op::SwapCell(_) | Op::IsInstance(_) | Op::NewObject(_) | Op::Method(_) => 2,
        Op::NewMap(names) => names.len(),
        Op::Field(access, _) => access.field_builtin().parameters.len() - 1,
        Op::Prim(_) | Op::Index(_) | Op::Builtin(_) | Op::Admit(..) | Op::CheckInside(_) => {
            op.builtin().map_or(0, |row| row.parameters.len())
        }
        Op::CallValue { .. } => given.max(1),
        Op::NewArray | Op::NewClosure(_) | Op::Call(_) => given,
    };
    require!(given == expected, "`{instruction}` needs {expected} arguments");
    let results = instruction.results.len();
    let is_right = if matches!(op, Op::Call(_)) { results >= 1 } else { results == op.result_count() };
    require!(is_right, "`{instruction}` has the wrong number of results");
    let is_initializer = function.signature.role == FunctionRole::Initializer;
    require!(is_initializer || !matches!(op, Op::StoreGlobal(_)), "`{instruction}` is outside an initializer");
    Ok(())
}

fn verify_terminator(function: &Function, cfg: &Cfg, terminator: &Terminator) -> Result<(), String> {
    let takes = |block: BlockId, count: usize| function.block(block).parameters.len() == count;
    let is_private = |block: BlockId| cfg.predecessors(block).len() == 1;
    let settles = |count: usize| count == function.signature.written_count();
    let holds = match terminator {
        Terminator::Jump { target, arguments } => takes(*target, arguments.len()),
        Terminator::Branch { if_true, if_false, .. } => {
            [*if_true, *if_false].into_iter().all(|target| takes(target, 0) && is_private(target))
        }
        Terminator::Yield { builtin, arguments, resume, .. } => {
            takes(*resume, 1) && is_private(*resume) && arguments.len() == builtin.parameters.len()
        }
        Terminator::Return { written, .. } => settles(written.len()),
        Terminator::TailCall { callee, written, .. } => {
            let forwards = written.iter().any(|written| matches!(written, Written::Forwarded(_)));
            settles(written.len()) && !(forwards && *callee == Callee::Value)
        }
        Terminator::Unreachable => true,
    };
    require!(holds, "`{terminator}` does not match its target or the signature");
    Ok(())
}
