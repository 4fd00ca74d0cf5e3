//! Joins the blocks of a function: passes the arguments of jumps, and turns blocks into offsets.

use lambdac_lir::{BlockId, Function, Site, Terminator};
use rustc_hash::FxHashMap;

use crate::bytecode::{Code, Instruction, Offset, Operand, Slot};
use crate::slots::Slots;

/// The code of one block. Its jumps name blocks.
#[derive(Default)]
pub struct Fragment {
    instructions: Vec<(Instruction, Site)>,
    /// The arguments of the jump that ends it.
    pub passed: Vec<Operand>,
}

impl Fragment {
    pub fn push(&mut self, instruction: Instruction, site: Site) {
        self.instructions.push((instruction, site));
    }

    /// Moves all the arguments to the parameters' slots as if at once.
    fn pass_arguments(&mut self, parameters: &[Slot], spare: Slot) {
        let is_in_place = |&(slot, source): &(Slot, Operand)| !source.is_constant() && source.index() == slot as usize;
        let moves = parameters.iter().copied().zip(std::mem::take(&mut self.passed));
        let (staying, moves): (Vec<_>, Vec<_>) = moves.partition(is_in_place);
        let mut sources = FxHashMap::<Slot, Source>::default();
        for &(_, operand) in staying.iter().chain(&moves).filter(|(_, operand)| !operand.is_constant()) {
            let source = sources.entry(operand.index() as Slot).or_default();
            source.dies |= operand.is_last_use();
        }
        staying.iter().for_each(|(slot, _)| sources.entry(*slot).or_default().dies = false);
        for (_, operand) in moves.iter().filter(|(_, operand)| !operand.is_constant()) {
            sources.entry(operand.index() as Slot).or_default().readers += 1;
        }

        let mut waiting: FxHashMap<Slot, Operand> = moves.iter().copied().collect();
        let is_unread =
            |sources: &FxHashMap<Slot, Source>, slot| sources.get(&slot).is_none_or(|source| source.readers == 0);
        let mut ready: Vec<_> = moves.iter().map(|pair| pair.0).filter(|&slot| is_unread(&sources, slot)).collect();
        let (mut cycles, mut set_aside) = (moves.iter().map(|pair| pair.0), None);
        loop {
            while let Some(result) = ready.pop() {
                let Some(mut source) = waiting.remove(&result) else { continue };
                let slot = source.index() as Slot;
                if let Some(state) = sources.get_mut(&slot).filter(|_| !source.is_constant()) {
                    state.readers -= 1;
                    source = Operand::slot(
                        if set_aside == Some(slot) { spare } else { slot },
                        state.dies && state.readers == 0,
                    );
                    ready.extend((state.readers == 0).then_some(slot));
                }
                self.push(Instruction::Move { result, source }, Site::default());
            }
            // What still waits is in cycles. Setting one value aside opens one.
            let Some(slot) = cycles.find(|slot| waiting.contains_key(slot)) else { return };
            self.push(Instruction::Move { result: spare, source: Operand::slot(slot, true) }, Site::default());
            set_aside = Some(slot);
            ready.push(slot);
        }
    }
}

/// A slot that the moves of a jump read.
#[derive(Default)]
struct Source {
    readers: u32,
    dies: bool,
}

pub fn lay_out(function: &Function, mut fragments: Vec<Fragment>, slots: &Slots, code: &mut Code) {
    pass_values_on(function, &mut fragments, slots, code);
    let destinations = destinations(function, &fragments);
    let mut kept = destinations.clone();
    kept.sort_unstable();
    kept.dedup();

    let mut offsets = vec![0; function.blocks.len()];
    for (position, &id) in kept.iter().enumerate() {
        let mut instructions = std::mem::take(&mut fragments[id.index()].instructions);
        let following = kept.get(position + 1).copied();
        let onward = match function.block(id).terminator {
            Terminator::Jump { target, .. } | Terminator::Yield { resume: target, .. } => {
                Some(destinations[target.index()])
            }
            Terminator::Branch { if_true, if_false, .. } => {
                let [mut taken, mut other] = [if_true, if_false].map(|block| destinations[block.index()]);
                let (target, when) =
                    instructions.last_mut().and_then(|last| jump_of(&mut last.0)).expect("it ends in a branch");
                if let Some(when) = when.filter(|_| following == Some(taken)) {
                    *when = !*when;
                    std::mem::swap(&mut taken, &mut other);
                }
                *target = taken.0;
                Some(other)
            }
            _ => None,
        };
        instructions
            .extend(onward.filter(|_| onward != following).map(|block| (Instruction::Jump(block.0), Site::default())));
        offsets[id.index()] = code.instructions.len() as Offset;
        code.instructions.extend(instructions.iter().map(|pair| pair.0));
        code.sites.extend(instructions.iter().map(|pair| pair.1));
    }
    code.instructions.iter_mut().filter_map(jump_of).for_each(|(target, _)| *target = offsets[*target as usize]);
}

/// Fills the parameters of each block that a jump or a suspension leads to.
fn pass_values_on(function: &Function, fragments: &mut [Fragment], slots: &Slots, code: &mut Code) {
    for (block, fragment) in function.blocks.iter().zip(fragments) {
        match block.terminator {
            Terminator::Jump { target, .. } => {
                let parameters: Vec<_> = function.block(target).parameters.iter().map(|&at| slots.of(at)).collect();
                fragment.pass_arguments(&parameters, slots.spare());
            }
            Terminator::Yield { resume, .. } => {
                if let Some((Instruction::Builtin(_, lists), _)) = fragment.instructions.last() {
                    let result = Operand::slot(slots.of(function.block(resume).parameters[0]), false);
                    code.operands[(lists.arguments.start + lists.arguments.len) as usize] = result;
                }
            }
            _ => {}
        }
    }
}

/// For each block, where a jump to it lands. A block without code that only jumps on is passed over.
fn destinations(function: &Function, fragments: &[Fragment]) -> Vec<BlockId> {
    let mut destinations: Vec<BlockId> = function.block_ids().collect();
    for id in function.block_ids().rev().filter(|&id| id != BlockId::ENTRY) {
        if let Terminator::Jump { target, .. } = function.block(id).terminator
            && fragments[id.index()].instructions.is_empty()
            && target != id
        {
            destinations[id.index()] = destinations[target.index()];
        }
    }
    destinations
}

/// The target of a jump, and the outcome on which a conditional one is taken.
fn jump_of(instruction: &mut Instruction) -> Option<(&mut Offset, Option<&mut bool>)> {
    match instruction {
        Instruction::Jump(target) => Some((target, None)),
        Instruction::JumpIf { target, when, .. } => Some((target, Some(when))),
        Instruction::JumpIfEqual(comparison)
        | Instruction::JumpIfLess(comparison)
        | Instruction::JumpIfLessEqual(comparison)
        | Instruction::JumpIfGreater(comparison)
        | Instruction::JumpIfGreaterEqual(comparison) => Some((&mut comparison.target, Some(&mut comparison.when))),
        _ => None,
    }
}
