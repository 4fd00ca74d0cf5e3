//! Puts in the retains and releases that the owners and their liveness call for.

use std::collections::BTreeSet;

use lambdac_concrete::Remark;
use lambdac_concrete::{BlockId, Function, Instruction, Op, Operand, Register, Registers, Site, Terminator};
use lambdac_lir::cfg::Cfg;
use lambdac_runtime::value::Kinds;

use crate::interface::Callees;
use crate::ownership::Owner;
use crate::uses::{lender, updates_in_place};

/// Returns a remark for each update in a loop whose container is certain to be shared.
pub fn insert(function: &mut Function, callees: &Callees<'_>, owners: &[Owner]) -> Vec<Remark> {
    let cfg = function.cfg();
    let live_in = live_in(function, &cfg, owners);
    let (loop_depths, mut remarks) = (cfg.loop_depths(), Vec::new());
    let mut rewritten = Vec::new();
    // A block comes before the targets of its branch, which start by releasing what only the other side needs.
    let mut on_entry: Vec<Vec<Register>> = vec![Vec::new(); function.blocks.len()];
    for &id in &cfg.order {
        let block = function.block(id);
        let live = cfg.successors(id).iter().flat_map(|next| live_in[next.index()].iter().copied()).collect();
        let mut scan = Scan { function, owners, live, reversed: Vec::new() };
        scan.terminator(&block.terminator);
        if let Terminator::Branch { if_true, if_false, .. } = block.terminator {
            for side in [if_true, if_false].map(BlockId::index) {
                on_entry[side] =
                    scan.live.iter().copied().filter(|kept| live_in[side].binary_search(kept).is_err()).collect();
            }
        }
        for instruction in block.instructions.iter().rev() {
            if loop_depths[id.index()] > 0 {
                remarks.extend(scan.remark_on_copy(instruction));
            }
            scan.instruction(instruction, callees);
        }
        let unused = block
            .parameters
            .iter()
            .filter(|parameter| owners[parameter.index()] == Owner::Itself && !scan.live.contains(parameter));
        on_entry[id.index()].extend(unused);
        on_entry[id.index()].iter().for_each(|&dead| scan.add(Op::Release, function.operand(dead)));
        scan.reversed.reverse();
        rewritten.push((id, scan.reversed));
    }
    rewritten.into_iter().for_each(|(id, instructions)| function.blocks[id.index()].instructions = instructions);
    remarks
}

/// The owned register that must be alive for this operand to be used.
fn needs(owners: &[Owner], operand: &Operand) -> Option<Register> {
    let register = operand.register()?;
    match owners[register.index()] {
        Owner::Itself => Some(register),
        Owner::Register(owner) => Some(owner),
        Owner::Uncounted | Owner::Outside => None,
    }
}

/// The owned registers that each block needs from those before it, sorted.
fn live_in(function: &Function, cfg: &Cfg, owners: &[Owner]) -> Vec<Vec<Register>> {
    let mut homes = vec![BlockId::ENTRY; owners.len()];
    let mut readers = vec![Vec::new(); owners.len()];
    for &id in &cfg.order {
        let block = function.block(id);
        let results = block.instructions.iter().flat_map(|instruction| &instruction.results);
        block.parameters.iter().chain(results).for_each(|defined| homes[defined.index()] = id);
        let operands =
            block.instructions.iter().flat_map(|instruction| &instruction.operands).chain(block.terminator.operands());
        operands.filter_map(|operand| needs(owners, operand)).for_each(|needed| readers[needed.index()].push(id));
    }
    let mut live_in: Vec<Vec<Register>> = vec![Vec::new(); function.blocks.len()];
    for (register, mut pending) in (0..).map(Register).zip(readers) {
        while let Some(block) = pending.pop() {
            if block != homes[register.index()] && live_in[block.index()].last() != Some(&register) {
                live_in[block.index()].push(register);
                pending.extend(cfg.predecessors(block));
            }
        }
    }
    live_in
}

/// Goes through one block from its end.
struct Scan<'a> {
    function: &'a Function,
    owners: &'a [Owner],
    live: BTreeSet<Register>,
    reversed: Vec<Instruction>,
}

impl Scan<'_> {
    fn add(&mut self, op: Op, operand: Operand) {
        self.reversed.push(Instruction {
            results: Registers::new(),
            op,
            operands: [operand].into_iter().collect(),
            site: Site(0),
        });
    }

    fn terminator(&mut self, terminator: &Terminator) {
        let uses: Vec<(&Operand, bool)> = match terminator {
            Terminator::Branch { condition, .. } => return self.live.extend(needs(self.owners, condition)),
            Terminator::Jump { target, arguments } => {
                let parameters = self.function.block(*target).parameters.iter();
                arguments
                    .iter()
                    .zip(parameters.map(|parameter| self.owners[parameter.index()] == Owner::Itself))
                    .collect()
            }
            _ => terminator.operands().map(|operand| (operand, true)).collect(),
        };
        let retained = self.settle(&uses);
        retained.into_iter().for_each(|operand| self.add(Op::Retain, operand));
    }

    fn instruction(&mut self, instruction: &Instruction, callees: &Callees<'_>) {
        let (is_lent, mut kept) = (lender(instruction).is_some(), None);
        for &result in instruction.results.iter().filter(|result| self.owners[result.index()] == Owner::Itself) {
            match (self.live.remove(&result), is_lent) {
                (true, true) => kept = Some(result),
                (false, false) => self.add(Op::Release, self.function.operand(result)),
                _ => {}
            }
        }
        let operands = instruction.operands.iter().enumerate();
        let uses: Vec<_> =
            operands.map(|(position, operand)| (operand, callees.consumes(instruction, position))).collect();
        let retained = self.settle(&uses);
        // What was read out of a container takes its reference before the container is released.
        kept.into_iter().for_each(|result| self.add(Op::Retain, self.function.operand(result)));
        self.reversed.push(instruction.clone());
        retained.into_iter().for_each(|operand| self.add(Op::Retain, operand));
    }

    /// Releases, after the uses, what only they still borrow. Returns the operands to retain before them.
    fn settle(&mut self, uses: &[(&Operand, bool)]) -> Vec<Operand> {
        let is_moved = |&(operand, is_consumed): &(&Operand, bool)| {
            is_consumed && needs(self.owners, operand) == operand.register()
        };
        let (moved, borrowed): (Vec<_>, Vec<_>) = uses.iter().copied().partition(is_moved);
        let mut retained = Vec::new();
        for (operand, is_consumed) in borrowed {
            if let Some(owner) = needs(self.owners, operand).filter(|&owner| self.live.insert(owner)) {
                self.add(
                    Op::Release,
                    if operand.register() == Some(owner) { operand.clone() } else { self.function.operand(owner) },
                );
            }
            let is_counted =
                operand.register().is_some_and(|register| self.owners[register.index()] != Owner::Uncounted);
            retained.extend((is_consumed && is_counted).then(|| operand.clone()));
        }
        for (operand, _) in moved {
            let is_still_needed = operand.register().is_some_and(|register| !self.live.insert(register));
            retained.extend(is_still_needed.then(|| operand.clone()));
        }
        retained
    }

    fn remark_on_copy(&self, instruction: &Instruction) -> Option<Remark> {
        let container = instruction.operands.first().filter(|_| updates_in_place(instruction, 0))?;
        let (register, kinds) = (container.register()?, container.value_type.kinds);
        let why = match self.owners[register.index()] {
            Owner::Itself if self.live.contains(&register) => "its old value is used again afterwards",
            Owner::Register(_) | Owner::Outside => "something else still holds it",
            Owner::Itself | Owner::Uncounted => return None,
        };
        let definition = self.function.instructions().find(|defining| defining.results.contains(&register));
        let cause = definition.map(|defining| (defining.site, "the container comes from here".to_owned()));
        let (function, message) = (self.function.origin.clone(), format!("this update copies the container: {why}"));
        kinds.overlaps(Kinds::ARRAY | Kinds::MAP).then_some(Remark { function, site: instruction.site, message, cause })
    }
}
