//! A function that calls itself in tail position is a loop, and is optimized as one.

use lambdac_lir::{Block, BlockId, Callee, Function, Terminator, Written, into_ssa};

use super::Step;

pub fn turn_self_calls_into_jumps(function: &mut Function<Step>) {
    let restarts: Vec<BlockId> = function.block_ids().filter(|&id| is_restart(function, id)).collect();
    if restarts.is_empty() {
        return;
    }
    let header = function.add_block(Block::default());
    for id in restarts {
        let terminator = &mut function.block_mut(id).terminator;
        *terminator = Terminator::Jump { target: header, arguments: terminator.uses() };
    }
    let inputs = function.block(BlockId::ENTRY).parameters.clone();
    let terminator = Terminator::Jump { target: header, arguments: inputs.as_slice().into() };
    let entry = Block { parameters: inputs, instructions: Vec::new(), terminator };
    *function.block_mut(header) = std::mem::replace(function.block_mut(BlockId::ENTRY), entry);
    drop_unchanged_parameters(function, header);
    into_ssa(function);
}

/// The written parameters must end up where they would without the call.
fn is_restart(function: &Function<Step>, id: BlockId) -> bool {
    matches!(&function.block(id).terminator, Terminator::TailCall { callee: Callee::Direct(callee), written, .. }
        if *callee == function.id && (0..).zip(written).all(|(position, &written)| written == Written::Forwarded(position)))
}

/// What every call passes on as it is, captures for one, stays a plain input.
fn drop_unchanged_parameters(function: &mut Function<Step>, header: BlockId) {
    let inputs = function.block(header).parameters.clone();
    let mut changes = vec![false; inputs.len()];
    let mut jumps: Vec<_> = function
        .blocks
        .iter_mut()
        .filter_map(|block| match &mut block.terminator {
            Terminator::Jump { target, arguments } if *target == header => Some(arguments),
            _ => None,
        })
        .collect();
    for arguments in &jumps {
        (0..inputs.len()).for_each(|position| changes[position] |= arguments[position] != inputs[position]);
    }
    for arguments in &mut jumps {
        **arguments = arguments.iter().zip(&changes).filter(|pair| *pair.1).map(|pair| *pair.0).collect();
    }
    function.block_mut(header).parameters =
        inputs.iter().zip(&changes).filter(|pair| *pair.1).map(|pair| *pair.0).collect();
}
