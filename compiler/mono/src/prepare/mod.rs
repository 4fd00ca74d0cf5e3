//! Rewrites of a generic function that need no types and that all its instances share.

mod assumptions;
mod objects;
mod speculation;
mod tail_loops;
#[cfg(test)]
mod tests;

use std::sync::OnceLock;

use lambdac_lir::cfg::Cfg;
use lambdac_lir::{self as lir, Block, BlockId, Function, Instruction, Op, Register, Registers, Site, Terminator};
use rustc_hash::FxHashMap;

pub use assumptions::Fact;

use crate::Options;

/// An operation of generic LIR, or one that exists only to carry type information.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Step {
    Plain(Op),
    /// `(value, other...)`: the value again, on a path where a test of it had this outcome.
    Assume(Fact, bool),
    /// Whether the usual case of the operation applies, if its types have one worth betting on.
    Guard(Op),
    /// The operation, on a path where its guard held.
    Guarded(Op),
    /// What a guarded take would yield, borrowed and left in place; `null` if the take has no guard.
    Peek(Op),
    /// Whether the value is of the kind that a fast loop bets on for its type.
    IsAsPredicted(Start),
    /// True, but inference follows both ways: the general copy of a loop shows which types its variables settle to.
    TryFastLoop,
    /// Marks the block that jumps into a fast loop.
    EnterFastLoop,
}

/// What a value is when its loop is first entered.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Start {
    Null,
    Unknown,
}

impl From<Op> for Step {
    fn from(op: Op) -> Step {
        Step::Plain(op)
    }
}

pub struct Prepared {
    pub function: Function<Step>,
    /// Its order has the blocks of a loop before those that follow the loop.
    pub cfg: Cfg,
    pub loop_depths: Vec<u32>,
    /// For each register, whether a tuple in it needs an object.
    pub is_used_whole: Vec<bool>,
    /// For each result, its site or the register that it renames.
    definitions: OnceLock<FxHashMap<Register, Result<Site, Register>>>,
}

impl Prepared {
    /// The site of the instruction that made a value, unless it is a parameter.
    pub fn origin_of(&self, mut value: Register) -> Option<Site> {
        let definitions = self.definitions.get_or_init(|| {
            let origin = |defining: &Instruction<Step>| match defining.op {
                Step::Assume(..) => Err(defining.arguments[0]),
                _ => Ok(defining.site),
            };
            self.function.instructions().map(|defining| (defining.results[0], origin(defining))).collect()
        });
        loop {
            match *definitions.get(&value)? {
                Ok(site) => return Some(site),
                Err(renamed) => value = renamed,
            }
        }
    }
}

pub fn prepare(generic: &lir::Function, options: Options) -> Prepared {
    let mut function = with_plain_steps(generic);
    yields_to_calls(&mut function);
    tail_loops::turn_self_calls_into_jumps(&mut function);
    if options.speculate {
        speculation::add_fast_loops(&mut function);
    }
    let cfg = Cfg::of(&function);
    assumptions::name_tested_values(&mut function, &cfg);

    let loop_depths = cfg.loop_depths();
    let deepest_first = |id: BlockId| {
        let mut successors = function.block(id).terminator.successors();
        successors.sort_by_key(|next| std::cmp::Reverse(loop_depths[next.index()]));
        successors
    };
    let cfg = Cfg::new(function.block_ids().map(deepest_first).collect());
    let is_used_whole = objects::used_whole(&function);
    Prepared { function, cfg, loop_depths, is_used_whole, definitions: OnceLock::new() }
}

fn with_plain_steps(generic: &lir::Function) -> Function<Step> {
    let blocks = generic.blocks.iter().map(|block| Block {
        parameters: block.parameters.clone(),
        instructions: block.instructions.iter().map(plain).collect(),
        terminator: block.terminator.clone(),
    });
    let (id, signature) = (generic.id.clone(), generic.signature.clone());
    Function { id, signature, blocks: blocks.collect(), register_count: generic.register_count }
}

fn plain(instruction: &Instruction) -> Instruction<Step> {
    let Instruction { results, op, arguments, site } = instruction.clone();
    Instruction { results, op: Step::Plain(op), arguments, site }
}

/// A native task has a stack of its own, so the builtin itself switches away and back.
fn yields_to_calls(function: &mut Function<Step>) {
    for id in function.block_ids() {
        if let Terminator::Yield { builtin, arguments, resume, site } = function.block(id).terminator.clone() {
            let result = function.new_register();
            let results = Registers::from_slice(&[result]);
            let block = function.block_mut(id);
            block.instructions.push(Instruction {
                results: results.clone(),
                op: Op::Builtin(builtin).into(),
                arguments,
                site,
            });
            block.terminator = Terminator::Jump { target: resume, arguments: results };
        }
    }
}
