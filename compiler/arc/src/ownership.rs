//! Which registers own a reference, and which only borrow one.

use lambdac_lir::cfg::Cfg;
use lambdac_mono::ir::{BlockId, Function, Instruction, Register, Terminator};
use rustc_hash::FxHashSet;

use crate::overwrites::{Links, Overwrites};
use crate::uses::{Position, Signatures, counted, lender};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Owner {
    /// It is never a pointer.
    Uncounted,
    Itself,
    /// Something that outlives the function: the caller, a global or static data.
    Outside,
    /// An owned register, which stays alive for as long as this one is used.
    Register(Register),
}

/// A borrow that is in use over more blocks than this takes a reference instead, which keeps the pass linear.
const MAX_BORROW_BLOCKS: usize = 200;

/// `overwrites` is given under `--aliasing`.
pub fn classify(
    function: &Function,
    signatures: &Signatures,
    wanted_unique: &[bool],
    overwrites: Option<&Overwrites>,
) -> Vec<Owner> {
    let cfg = function.cfg();
    let (uses, paths) = (uses(function), paths(function, &cfg, overwrites));
    let classifier = Classifier { function, cfg: &cfg, signatures, wanted_unique, overwrites, uses, paths };
    // A block parameter borrows until one of its arguments turns out not to.
    let initial = |(value_type, &wanted): (&lambdac_mono::ir::ValueType, &bool)| match value_type.is_counted() {
        false => Owner::Uncounted,
        true if wanted || overwrites.is_some() => Owner::Itself,
        true => Owner::Outside,
    };
    let mut owners: Vec<Owner> = function.registers.iter().zip(wanted_unique).map(initial).collect();
    for (register, parameter) in function.blocks[0].parameters.iter().zip(&function.signature.parameters) {
        if parameter.value_type.is_counted() {
            owners[register.index()] = if parameter.is_owned { Owner::Itself } else { Owner::Outside };
        }
    }
    while classifier.sweep(&mut owners) {}
    owners
}

fn uses(function: &Function) -> Vec<Vec<Position>> {
    let mut uses = vec![Vec::new(); function.registers.len()];
    for (id, block) in (0..).map(BlockId).zip(&function.blocks) {
        let in_instructions = block
            .instructions
            .iter()
            .enumerate()
            .flat_map(|(at, step)| step.operands.iter().map(move |used| (at, used)));
        for (at, used) in
            in_instructions.chain(block.terminator.operands().map(|used| (block.instructions.len(), used)))
        {
            counted(function, used).into_iter().for_each(|register| uses[register.index()].push((id, at)));
        }
    }
    uses
}

/// For each register that is read out of containers, the links that lead to it.
fn paths(function: &Function, cfg: &Cfg, overwrites: Option<&Overwrites>) -> Vec<Links> {
    let mut paths = vec![Links::default(); function.registers.len()];
    let Some(overwrites) = overwrites else { return paths };
    for read in cfg.order.iter().flat_map(|&id| &function.block(id).instructions) {
        if let Some(container) = lender(read) {
            let outer = container.map_or(Links::default(), |container| paths[container.index()]);
            paths[read.results[0].index()] = outer.or(overwrites.followed_by(read));
        }
    }
    paths
}

struct Classifier<'a> {
    function: &'a Function,
    cfg: &'a Cfg,
    signatures: &'a Signatures,
    wanted_unique: &'a [bool],
    overwrites: Option<&'a Overwrites>,
    uses: Vec<Vec<Position>>,
    paths: Vec<Links>,
}

impl Classifier<'_> {
    /// Says whether a loop's parameter changed, so that another sweep is needed.
    fn sweep(&self, owners: &mut [Owner]) -> bool {
        let mut is_stale = false;
        for &id in &self.cfg.order {
            let block = self.function.block(id);
            for (at, instruction) in block.instructions.iter().enumerate() {
                for result in
                    instruction.results.iter().filter(|result| self.function.registers[result.index()].is_counted())
                {
                    owners[result.index()] = self.owner_of(*result, instruction, (id, at), owners);
                }
            }
            let Terminator::Jump { target, arguments } = &block.terminator else { continue };
            for (parameter, argument) in self.function.block(*target).parameters.iter().zip(arguments) {
                let is_local =
                    counted(self.function, argument).is_some_and(|argument| owners[argument.index()] != Owner::Outside);
                if is_local && owners[parameter.index()] == Owner::Outside {
                    owners[parameter.index()] = Owner::Itself;
                    is_stale |= self.cfg.rank(*target) <= self.cfg.rank(id);
                }
            }
        }
        is_stale
    }

    fn owner_of(&self, result: Register, instruction: &Instruction, defined: Position, owners: &[Owner]) -> Owner {
        let owner = match lender(instruction) {
            None => return Owner::Itself,
            Some(None) => return Owner::Outside,
            Some(Some(container)) => match owners[container.index()] {
                Owner::Itself => Owner::Register(container),
                Owner::Uncounted => Owner::Outside,
                outer => outer,
            },
        };
        let is_disturbed = match owner {
            Owner::Register(_) if self.wanted_unique[result.index()] && self.overwrites.is_none() => true,
            Owner::Outside if self.overwrites.is_none() => false,
            _ => self.any_while_live(result, defined, |at| self.disturbs(at, owner, self.paths[result.index()])),
        };
        if is_disturbed { Owner::Itself } else { owner }
    }

    /// Whether keeping `owner` alive across this point would cost a copy, or under `--aliasing` would not be enough.
    fn disturbs(&self, (block, at): Position, owner: Owner, path: Links) -> bool {
        let is_at_stake = |used: Register| match owner {
            Owner::Register(owner) => {
                used == owner || (self.wanted_unique[owner.index()] && self.wanted_unique[used.index()])
            }
            _ => false,
        };
        let block = self.function.block(block);
        let Some(instruction) = block.instructions.get(at) else {
            let moves = !matches!(block.terminator, Terminator::Branch { .. });
            return moves && block.terminator.operands().filter_map(|used| used.register()).any(is_at_stake);
        };

        let mut operands = instruction.operands.iter().enumerate();
        self.overwrites.is_some_and(|overwrites| overwrites.by(instruction).overlaps(path))
            || operands.any(|(position, used)| {
                used.register().is_some_and(is_at_stake) && self.signatures.consumes(instruction, position)
            })
    }

    /// Tests each point after the definition, up to and including the uses.
    fn any_while_live(&self, register: Register, defined: Position, test: impl Fn(Position) -> bool) -> bool {
        let mut pending = self.uses[register.index()].clone();
        let mut entered = FxHashSet::default();
        while let Some((block, last)) = pending.pop() {
            let first = if block == defined.0 { defined.1 + 1 } else { 0 };
            if entered.len() > MAX_BORROW_BLOCKS || (first..=last).any(|at| test((block, at))) {
                return true;
            }
            if block != defined.0 && entered.insert(block) {
                pending.extend(
                    self.cfg
                        .predecessors(block)
                        .iter()
                        .map(|&from| (from, self.function.block(from).instructions.len())),
                );
            }
        }
        false
    }
}
