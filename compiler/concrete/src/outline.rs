//! What the decisions about a whole program need to know of one function, so that a rebuild need not have its code.

use rustc_hash::FxHashMap;
use serde::{Deserialize, Serialize};
use smol_str::SmolStr;

use crate::{Block, Function, Inline, Instruction, Lane, Op, Register, Shapes, Signature, Symbol, Terminator};

/// Each operand of a literal past these is counted and stored on its own, in a block that grows with all of them.
const ORDINARY_OPERANDS: usize = 8;
const COST_OF_OPERAND: usize = 4;

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Outline {
    pub symbol: Symbol,
    /// Stands for the generic function that it comes from.
    pub origin: u64,
    pub home: SmolStr,
    pub signature: Signature,
    pub is_boxed_entry: bool,
    /// In instructions.
    pub size: u32,
    /// How many of them work on known types, and so gain from being optimized.
    pub typed: u32,
    /// What optimizing it takes, as a number of ordinary instructions.
    pub cost: u32,
    pub register_count: u32,
    /// How deeply its loops nest.
    pub loop_depth: u32,
    /// For each of [`Function::distinct_callees`], how many loops are around the deepest call of it.
    pub call_depths: Vec<u32>,
}

impl Outline {
    pub fn of(function: &Function) -> Outline {
        let (loop_depths, callees) = (function.cfg().loop_depths(), function.distinct_callees());
        let loop_depth = depth_as_written(function, &loop_depths);
        let mut call_depths = vec![0; callees.len()];
        for (block, &depth) in function.blocks.iter().zip(&loop_depths) {
            for callee in block.callees() {
                let deepest = &mut call_depths[callees.binary_search(&callee).expect("each callee is listed")];
                *deepest = depth.min(loop_depth).max(*deepest);
            }
        }
        let typed_branches = function.blocks.iter().filter(|block| match &block.terminator {
            Terminator::Branch { .. } => block.instructions.last().is_some_and(works_on_known_types),
            _ => false,
        });
        let typed = function.instructions().filter(|step| works_on_known_types(step)).count() + typed_branches.count();
        Outline {
            symbol: function.symbol.clone(),
            origin: function.origin.identity(),
            home: function.home.clone(),
            signature: function.signature.clone(),
            is_boxed_entry: function.description.is_some(),
            size: function.instruction_count() as u32,
            typed: typed as u32,
            cost: cost_of_optimizing(function),
            register_count: function.registers.len() as u32,
            loop_depth,
            call_depths,
        }
    }
}

/// The fast copy of a loop lies inside the general one, and is no further level.
fn depth_as_written(function: &Function, loop_depths: &[u32]) -> u32 {
    let deepest = loop_depths.iter().copied().max().unwrap_or(0);
    let is_guard = |block: &Block| matches!(block.branch_test(), Some(Op::Guard(_)));
    let is_fast_copy =
        function.blocks.iter().zip(loop_depths).any(|(block, &depth)| depth == deepest && is_guard(block));
    if deepest > 1 && is_fast_copy { deepest - 1 } else { deepest }
}

fn cost_of_optimizing(function: &Function) -> u32 {
    let mut cost = function.instruction_count();
    // All the levels of a deep write are live while each is taken and restored.
    let mut levels: FxHashMap<Register, usize> = FxHashMap::default();
    for step in function.instructions() {
        cost += COST_OF_OPERAND * step.operands.len().saturating_sub(ORDINARY_OPERANDS);
        if let Op::Inline { inline: Inline::TakeField { .. } | Inline::TakeElement, .. } = step.op {
            let above = step.operands[0].register().and_then(|container| levels.get(&container)).copied().unwrap_or(0);
            levels.extend(step.results.first().map(|&taken| (taken, above + 1)));
            cost += 2 * above;
        }
    }
    u32::try_from(cost).unwrap_or(u32::MAX)
}

fn works_on_known_types(instruction: &Instruction) -> bool {
    let is_unboxed = || instruction.operands.iter().all(|operand| operand.value_type.lane != Lane::Item);
    match &instruction.op {
        Op::Guard(_) | Op::Slot(_) | Op::Unpack | Op::Refill(_) | Op::Inline { is_guarded: true, .. } => true,
        Op::Inline { inline, .. } => match inline {
            Inline::Field { shapes, .. } | Inline::SetField { shapes, .. } | Inline::TakeField { shapes, .. } => {
                !matches!(shapes, Shapes::Cached | Shapes::CachedOrInNode)
            }
            Inline::Element { lane_is_known, .. } => *lane_is_known,
            _ => is_unboxed(),
        },
        _ => false,
    }
}
