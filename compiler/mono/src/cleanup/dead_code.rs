//! Drops the instructions and block parameters that nothing needs. Taking flat values apart leaves many.

use lambdac_concrete::{BlockId, Function, Operand, Register, Terminator};

#[derive(Clone, Copy)]
enum Definition {
    Parameter(BlockId, usize),
    Instruction(BlockId, usize),
}

pub fn remove_dead_code(function: &mut Function, aliasing: bool) {
    let is_needed = needed_registers(function, aliasing);
    let keeps = |register: &Register| is_needed[register.index()];
    let kept_parameters: Vec<Vec<bool>> =
        function.blocks.iter().map(|block| block.parameters.iter().map(keeps).collect()).collect();
    for (position, block) in function.blocks.iter_mut().enumerate() {
        if position != BlockId::ENTRY.index() {
            block.parameters.retain(keeps);
        }
        block
            .instructions
            .retain(|instruction| !instruction.op.is_pure(aliasing) || instruction.results.iter().any(keeps));
        if let Terminator::Jump { target, arguments } = &mut block.terminator {
            let mut kept = kept_parameters[target.index()].iter();
            arguments.retain(|_| kept.next() == Some(&true));
        }
    }
}

fn needed_registers(function: &Function, aliasing: bool) -> Vec<bool> {
    let cfg = function.cfg();
    let mut definitions = vec![None; function.registers.len()];
    let mut pending: Vec<Register> = Vec::new();
    for &id in &cfg.order {
        let block = function.block(id);
        for (position, parameter) in block.parameters.iter().enumerate() {
            definitions[parameter.index()] = Some(Definition::Parameter(id, position));
        }
        for (position, instruction) in block.instructions.iter().enumerate() {
            for result in &instruction.results {
                definitions[result.index()] = Some(Definition::Instruction(id, position));
            }
            if !instruction.op.is_pure(aliasing) {
                pending.extend(instruction.operands.iter().filter_map(Operand::register));
            }
        }
        if !matches!(block.terminator, Terminator::Jump { .. }) {
            pending.extend(block.terminator.operands().filter_map(Operand::register));
        }
    }
    let mut is_needed = vec![false; function.registers.len()];
    while let Some(register) = pending.pop() {
        if std::mem::replace(&mut is_needed[register.index()], true) {
            continue;
        }
        match definitions[register.index()].expect("a register that is used is defined") {
            Definition::Instruction(id, position) => {
                pending.extend(function.block(id).instructions[position].operands.iter().filter_map(Operand::register));
            }
            Definition::Parameter(id, position) => {
                let jumps = cfg.predecessors(id).iter().map(|&from| &function.block(from).terminator);
                pending.extend(jumps.filter_map(|jump| jump.operands().nth(position)?.register()));
            }
        }
    }
    is_needed
}
