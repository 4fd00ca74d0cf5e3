//! Which registers own a reference, and which only borrow one.

use lambdac_concrete::{BlockId, Function, Instruction, Register, Terminator};
use lambdac_lir::cfg::Cfg;
use rustc_hash::FxHashSet;

use crate::interface::Callees;
use crate::overwrites::{Links, Overwrites};
use crate::uses::{Position, counted, lender};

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
    callees: &Callees<'_>,
    wanted_unique: &[bool],
    overwrites: Option<&Overwrites>,
) -> Vec<Owner> {
    let cfg = function.cfg();
    let (uses, paths) = (uses(function), vec![Links::default(); function.registers.len()]);
    let mut classifier = Classifier { function, cfg: &cfg, callees, wanted_unique, overwrites, uses, paths };
    // A block parameter borrows until one of its arguments turns out not to.
    let initial = |(value_type, &wanted): (&lambdac_concrete::ValueType, &bool)| match value_type.is_counted() {
        false => Owner::Uncounted,
        true if wanted => Owner::Itself,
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

struct Classifier<'a> {
    function: &'a Function,
    cfg: &'a Cfg,
    callees: &'a Callees<'a>,
    wanted_unique: &'a [bool],
    overwrites: Option<&'a Overwrites>,
    uses: Vec<Vec<Position>>,
    /// Under `--aliasing`, the links that lead to each borrowed register from its owner.
    paths: Vec<Links>,
}

impl Classifier<'_> {
    /// Says whether a loop's parameter changed, so that another sweep is needed.
    fn sweep(&mut self, owners: &mut [Owner]) -> bool {
        let (function, cfg, mut is_stale) = (self.function, self.cfg, false);
        for &id in &cfg.order {
            let block = function.block(id);
            for &parameter in &block.parameters {
                if owners[parameter.index()] == Owner::Outside && self.is_disturbed(parameter, (id, 0), Owner::Outside)
                {
                    owners[parameter.index()] = Owner::Itself;
                }
            }
            for (at, instruction) in block.instructions.iter().enumerate() {
                for result in
                    instruction.results.iter().filter(|result| function.registers[result.index()].is_counted())
                {
                    owners[result.index()] = self.owner_of(*result, instruction, (id, at + 1), owners);
                }
            }
            let Terminator::Jump { target, arguments } = &block.terminator else { continue };
            for (parameter, argument) in function.block(*target).parameters.iter().zip(arguments) {
                let (parameter, Some(argument)) = (parameter.index(), counted(function, argument)) else { continue };
                let before = (owners[parameter], self.paths[parameter]);
                match (before.0, owners[argument.index()]) {
                    (Owner::Outside, Owner::Outside) => {
                        self.paths[parameter] = before.1.or(self.paths[argument.index()])
                    }
                    (Owner::Outside, _) => owners[parameter] = Owner::Itself,
                    _ => {}
                }
                is_stale |= (owners[parameter], self.paths[parameter]) != before && cfg.rank(*target) <= cfg.rank(id);
            }
        }
        is_stale
    }

    /// `born` is the first point at which the result exists.
    fn owner_of(&mut self, result: Register, instruction: &Instruction, born: Position, owners: &[Owner]) -> Owner {
        let (owner, outer_path) = match lender(instruction) {
            None => return Owner::Itself,
            Some(None) => return Owner::Outside,
            Some(Some(container)) => match owners[container.index()] {
                Owner::Itself => (Owner::Register(container), Links::default()),
                Owner::Uncounted => (Owner::Outside, Links::default()),
                outer => (outer, self.paths[container.index()]),
            },
        };
        if let Some(overwrites) = self.overwrites {
            self.paths[result.index()] = outer_path.or(overwrites.followed_by(instruction));
        }
        if self.is_disturbed(result, born, owner) { Owner::Itself } else { owner }
    }

    fn is_disturbed(&self, borrower: Register, born: Position, owner: Owner) -> bool {
        let path = self.paths[borrower.index()];
        match owner {
            Owner::Register(_) if self.wanted_unique[borrower.index()] && self.overwrites.is_none() => true,
            Owner::Outside if path == Links::default() => false,
            _ => self.any_while_live(borrower, born, |at| self.disturbs(at, owner, path)),
        }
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
                used.register().is_some_and(is_at_stake) && self.callees.consumes(instruction, position)
            })
    }

    /// Tests each point after the definition, up to and including the uses.
    fn any_while_live(&self, register: Register, born: Position, test: impl Fn(Position) -> bool) -> bool {
        let mut pending = self.uses[register.index()].clone();
        let mut entered = FxHashSet::default();
        while let Some((block, last)) = pending.pop() {
            let first = if block == born.0 { born.1 } else { 0 };
            if entered.len() > MAX_BORROW_BLOCKS || (first..=last).any(|at| test((block, at))) {
                return true;
            }
            if block != born.0 && entered.insert(block) {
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
