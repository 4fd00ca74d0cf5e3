//! The invariants of concrete LIR:
//!
//! - Each register is defined once, its definition dominates its uses, and each use is in its lane.
//! - Jumps, calls and returns pass values in the lanes that their targets declare.
//! - The runtime, constructors and cells take and yield only items.
//! - A conversion changes the lane, so nothing is boxed twice.
//! - A tail call leads from a chained function to a chained one.

use lambdac_lir::cfg::Dominators;

use super::{Convention, Function, Instruction, Lane, Op, Operand, Register, Signature, Symbol, Terminator};

/// Says which invariant the function breaks first.
pub fn verify<'a>(function: &Function, signature_of: impl Fn(&Symbol) -> &'a Signature) -> Result<(), String> {
    let cfg = function.cfg();
    let dominators = Dominators::new(&cfg);
    let mut homes = vec![None; function.registers.len()];
    for &id in &dominators.preorder {
        let block = function.block(id);
        let mut step = |uses: &mut dyn Iterator<Item = &Operand>, definitions: &[Register]| {
            let uses_are_sound =
                uses.filter_map(|operand| Some((operand.register()?, operand))).all(|(used, operand)| {
                    homes[used.index()].is_some_and(|home| dominators.dominates(home, id))
                        && function.registers[used.index()].lane == operand.value_type.lane
                });
            uses_are_sound && definitions.iter().all(|defined| homes[defined.index()].replace(id).is_none())
        };
        let fail =
            |culprit: &dyn std::fmt::Display| Err(format!("{}, {id}: `{culprit}` is ill-formed", function.symbol));
        if !step(&mut std::iter::empty(), &block.parameters) {
            return fail(&id);
        }
        for instruction in &block.instructions {
            if !step(&mut instruction.operands.iter(), &instruction.results)
                || !has_right_lanes(function, instruction, &signature_of)
            {
                return fail(instruction);
            }
        }
        if !step(&mut block.terminator.operands(), &[]) || !leaves_rightly(function, &block.terminator, &signature_of) {
            return fail(&block.terminator);
        }
    }
    Ok(())
}

fn lanes(operands: &[Operand]) -> impl Iterator<Item = Lane> {
    operands.iter().map(|operand| operand.value_type.lane)
}

fn passes(operands: &[Operand], callee: &Signature) -> bool {
    lanes(operands).eq(callee.parameters.iter().map(|parameter| parameter.value_type.lane))
}

fn has_right_lanes<'a>(
    function: &Function,
    instruction: &Instruction,
    signature_of: impl Fn(&Symbol) -> &'a Signature,
) -> bool {
    let operands = &instruction.operands;
    let mut results = instruction.results.iter().map(|result| function.registers[result.index()].lane);
    match &instruction.op {
        Op::Convert => results.next() != Some(operands[0].value_type.lane),
        Op::IsOfClass => lanes(operands).all(|lane| lane == Lane::Item),
        Op::Identical => operands[0].value_type.lane == operands[1].value_type.lane,
        Op::Call(callee) => {
            let callee = signature_of(callee);
            passes(operands, callee) && results.eq(callee.results.iter().map(|result| result.lane))
        }
        Op::Retain
        | Op::Release
        | Op::Runtime(_)
        | Op::NewMap(_)
        | Op::Unpack
        | Op::Refill(_)
        | Op::NewClosure(_)
        | Op::Slot(_)
        | Op::NewCell
        | Op::ReadCell
        | Op::SwapCell
        | Op::CallValue { .. } => lanes(operands).chain(results).all(|lane| lane == Lane::Item),
        _ => true,
    }
}

fn leaves_rightly<'a>(
    function: &Function,
    terminator: &Terminator,
    signature_of: impl Fn(&Symbol) -> &'a Signature,
) -> bool {
    let is_chained = |signature: &Signature| signature.convention == Convention::Chained;
    match terminator {
        Terminator::Jump { target, arguments } => {
            let parameters = &function.block(*target).parameters;
            lanes(arguments).eq(parameters.iter().map(|parameter| function.registers[parameter.index()].lane))
        }
        Terminator::Return(results) => lanes(results).eq(function.signature.results.iter().map(|result| result.lane)),
        Terminator::TailCall { callee, arguments, written, .. } => {
            let suits_callee = match callee.as_ref().map(signature_of) {
                Some(callee) => is_chained(callee) && passes(arguments, callee),
                None => lanes(arguments).all(|lane| lane == Lane::Item),
            };
            suits_callee && is_chained(&function.signature) && written.len() + 1 == function.signature.results.len()
        }
        Terminator::Branch { .. } | Terminator::Unreachable => true,
    }
}
