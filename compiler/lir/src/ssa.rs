//! Turns registers that are assigned many times into SSA form, with block parameters only where a value is live.

use crate::cfg::{Blocks, Cfg, Dominators, ScopedNames};
use crate::{Block, BlockId, Constant, Function, Instruction, Op, Register, Registers, Site, Terminator};

/// Also drops unreachable blocks and copies, gives each target of a branch one predecessor, and numbers blocks and
/// registers in order. The function may already be partly in SSA form.
pub fn into_ssa<O: From<Op> + PartialEq>(function: &mut Function<O>) {
    skip_empty_blocks(function);
    split_branch_edges(function);
    sort_blocks(function);
    let cfg = Cfg::of(function);
    let dominators = Dominators::new(&cfg);
    place_parameters(function, &cfg, &dominators);
    rename(function, &dominators);
}

fn skip_empty_blocks<O>(function: &mut Function<O>) {
    let forwards = |block: &Block<O>| match &block.terminator {
        Terminator::Jump { target, arguments }
            if arguments.is_empty() && block.instructions.is_empty() && block.parameters.is_empty() =>
        {
            Some(*target)
        }
        _ => None,
    };
    let mut destinations: Vec<BlockId> = function.block_ids().collect();
    for &id in Cfg::of(function).order.iter().rev() {
        if let Some(target) = forwards(function.block(id)) {
            destinations[id.index()] = destinations[target.index()];
        }
    }
    for block in &mut function.blocks {
        block.terminator.successors_mut().into_iter().for_each(|target| *target = destinations[target.index()]);
    }
}

fn split_branch_edges<O>(function: &mut Function<O>) {
    let cfg = Cfg::of(function);
    for &id in cfg.order.iter().filter(|&&id| cfg.successors(id).len() > 1) {
        for (position, &target) in cfg.successors(id).iter().enumerate() {
            if cfg.predecessors(target).len() > 1 {
                let edge = function.add_block(Block { terminator: Terminator::jump(target), ..Block::default() });
                *function.block_mut(id).terminator.successors_mut()[position] = edge;
            }
        }
    }
}

fn sort_blocks<O>(function: &mut Function<O>) {
    let cfg = Cfg::of(function);
    function.blocks = cfg.order.iter().map(|&id| std::mem::take(function.block_mut(id))).collect();
    for block in &mut function.blocks {
        block.terminator.successors_mut().into_iter().for_each(|target| *target = BlockId(cfg.rank(*target) as u32));
    }
}

/// The blocks that assign a register, and those that read it before they assign it.
#[derive(Clone, Default)]
struct Occurrences {
    assigned: Blocks,
    read_on_entry: Blocks,
}

fn occurrences<O>(function: &Function<O>) -> Vec<Occurrences> {
    let mut all = vec![Occurrences::default(); function.register_count as usize];
    for (id, block) in function.block_ids().zip(&function.blocks) {
        let mut note = |reads: &[Register], assignments: &[Register]| {
            for found in reads.iter().map(|register| register.index()) {
                if all[found].assigned.last() != Some(&id) && all[found].read_on_entry.last() != Some(&id) {
                    all[found].read_on_entry.push(id);
                }
            }
            for found in assignments.iter().map(|register| register.index()) {
                if all[found].assigned.last() != Some(&id) {
                    all[found].assigned.push(id);
                }
            }
        };
        note(&[], &block.parameters);
        block.instructions.iter().for_each(|instruction| note(&instruction.arguments, &instruction.results));
        note(&block.terminator.uses(), &[]);
    }
    all
}

fn dominance_frontiers(cfg: &Cfg, dominators: &Dominators) -> Vec<Blocks> {
    let mut frontiers = vec![Blocks::new(); cfg.order.len()];
    for &merge in cfg.order.iter().filter(|&&block| cfg.predecessors(block).len() > 1) {
        for &(mut block) in cfg.predecessors(merge) {
            while block != dominators.parent(merge) && frontiers[block.index()].last() != Some(&merge) {
                frontiers[block.index()].push(merge);
                block = dominators.parent(block);
            }
        }
    }
    frontiers
}

fn place_parameters<O>(function: &mut Function<O>, cfg: &Cfg, dominators: &Dominators) {
    let frontiers = dominance_frontiers(cfg, dominators);
    // Each table holds the last register for which its fact was true of a block, so none needs clearing.
    let [mut assigns, mut is_live, mut is_merge] = [(); 3].map(|()| vec![None; function.blocks.len()]);
    for (register, found) in (0..).map(Register).zip(occurrences(function)) {
        let is_already_ssa = matches!(found.assigned[..], [home]
            if found.read_on_entry.iter().all(|&reader| reader != home && dominators.dominates(home, reader)));
        if is_already_ssa || found.read_on_entry.is_empty() {
            continue;
        }
        let mark =
            |table: &mut [Option<Register>], block: BlockId| table[block.index()].replace(register) != Some(register);
        found.assigned.iter().for_each(|block| assigns[block.index()] = Some(register));
        let mut pending = found.read_on_entry.into_vec();
        while let Some(block) = pending.pop() {
            if mark(&mut is_live, block) {
                pending.extend(cfg.predecessors(block).iter().filter(|from| assigns[from.index()] != Some(register)));
            }
        }
        pending.extend(found.assigned);
        while let Some(block) = pending.pop() {
            for &merge in &frontiers[block.index()] {
                if is_live[merge.index()] == Some(register) && mark(&mut is_merge, merge) {
                    add_parameter(function, cfg, merge, register);
                    pending.push(merge);
                }
            }
        }
    }
}

fn add_parameter<O>(function: &mut Function<O>, cfg: &Cfg, merge: BlockId, register: Register) {
    function.block_mut(merge).parameters.push(register);
    for &from in cfg.predecessors(merge) {
        let Terminator::Jump { arguments, .. } = &mut function.block_mut(from).terminator else {
            unreachable!("only jumps reach a block with several predecessors");
        };
        arguments.push(register);
    }
}

fn rename<O: From<Op> + PartialEq>(function: &mut Function<O>, dominators: &Dominators) {
    let mut names = ScopedNames::new(function.register_count);
    let mut count = 0;
    let mut fresh = || {
        count += 1;
        Register(count - 1)
    };
    let (mut unassigned, copy) = (None, O::from(Op::Copy));
    for &id in &dominators.preorder {
        names.enter(id, dominators);
        let block = function.block_mut(id);
        for parameter in &mut block.parameters {
            let name = fresh();
            names.bind(std::mem::replace(parameter, name), name);
        }
        block.instructions.retain_mut(|instruction| {
            for argument in &mut instruction.arguments {
                *argument = names.get(*argument).unwrap_or_else(|| *unassigned.get_or_insert_with(&mut fresh));
            }
            let is_copy = instruction.op == copy;
            for result in &mut instruction.results {
                let name = if is_copy { instruction.arguments[0] } else { fresh() };
                names.bind(std::mem::replace(result, name), name);
            }
            !is_copy
        });
        block
            .terminator
            .rename_uses(|used| names.get(used).unwrap_or_else(|| *unassigned.get_or_insert_with(&mut fresh)));
    }
    if let Some(null) = unassigned {
        let (results, op) = (Registers::from_slice(&[null]), Op::Constant(Constant::Null).into());
        function.blocks[0]
            .instructions
            .insert(0, Instruction { results, op, arguments: Registers::new(), site: Site(0) });
    }
    function.register_count = count;
}

#[cfg(test)]
mod tests {
    use crate::{Builder, Constant, ItemId, Op, Registers, Signature, Terminator, verify};

    #[test]
    fn only_a_variable_that_a_loop_changes_becomes_its_parameter() {
        let mut builder = Builder::new(ItemId::new("m", "f"), Signature { parameter_count: 2, ..Signature::default() });
        let [changed, kept] = [builder.inputs()[0], builder.inputs()[1]];
        let [header, body, exit] = [(); 3].map(|()| builder.new_block());
        builder.jump(header);
        builder.switch_to(header);
        builder.branch(changed, body, exit);
        builder.switch_to(body);
        builder.emit_into(Op::Constant(Constant::Bool(false)), &[], &[changed]);
        builder.jump(header);
        builder.switch_to(exit);
        builder.terminate(Terminator::Return { value: kept, written: Registers::new() });

        let function = builder.finish();
        assert_eq!(verify(&function), Ok(()));
        let expected = "fn m::f {\nb0(%0, %1):\n    jump b1(%0)\nb1(%2):\n    branch %2, b2, b3\nb2:\n    %3 = false\n    \
                        jump b1(%3)\nb3:\n    return %1\n}\n";
        assert_eq!(function.to_string(), expected);
    }
}
