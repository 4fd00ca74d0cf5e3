//! Replaces a block parameter that only ever gets one value by that value. As a parameter it would need a reference of
//! its own.

use lambdac_concrete::{BlockId, Function, Register, Source, Terminator};

#[derive(Clone, Copy, PartialEq, Eq)]
enum Gets {
    /// So far. Loops make this pay: two parameters that pass a value back and forth are both copies of it.
    Nothing,
    Only(Register),
    Several,
}

pub fn propagate_copies(function: &mut Function) {
    let mut gets = vec![Gets::Several; function.registers.len()];
    let parameters = function.blocks[BlockId::ENTRY.index() + 1..].iter().flat_map(|block| &block.parameters);
    parameters.for_each(|parameter| gets[parameter.index()] = Gets::Nothing);
    let cfg = function.cfg();
    let mut has_changed = true;
    while std::mem::take(&mut has_changed) {
        for &id in &cfg.order[1..] {
            for (position, &parameter) in function.block(id).parameters.iter().enumerate() {
                let argument = |&from: &BlockId| match &function.block(from).terminator {
                    Terminator::Jump { arguments, .. } => match arguments[position].register() {
                        Some(register) if gets[register.index()] == Gets::Several => Gets::Only(register),
                        Some(register) => gets[register.index()],
                        None => Gets::Several,
                    },
                    _ => Gets::Several,
                };
                if gets[parameter.index()] != Gets::Several {
                    let found = cfg.predecessors(id).iter().map(argument).fold(Gets::Nothing, meet);
                    has_changed |= std::mem::replace(&mut gets[parameter.index()], found) != found;
                }
            }
        }
    }
    for operand in function.blocks.iter_mut().flat_map(lambdac_concrete::Block::operands_mut) {
        if let Some(Gets::Only(original)) = operand.register().map(|register| gets[register.index()]) {
            operand.source = Source::Register(original);
        }
    }
}

fn meet(left: Gets, right: Gets) -> Gets {
    match (left, right) {
        (Gets::Nothing, other) | (other, Gets::Nothing) => other,
        _ if left == right => left,
        _ => Gets::Several,
    }
}
