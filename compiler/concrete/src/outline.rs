//! What the decisions about a whole program need to know of one function, so that a rebuild need not have its code.

use serde::{Deserialize, Serialize};
use smol_str::SmolStr;

use crate::{Function, Inline, Instruction, Lane, Op, Shapes, Signature, Symbol, Terminator};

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
    pub register_count: u32,
    /// How deeply its loops nest.
    pub loop_depth: u32,
    /// For each of [`Function::distinct_callees`], how many loops are around the deepest call of it.
    pub call_depths: Vec<u32>,
}

impl Outline {
    pub fn of(function: &Function) -> Outline {
        let (loop_depths, callees) = (function.cfg().loop_depths(), function.distinct_callees());
        let mut call_depths = vec![0; callees.len()];
        for (block, &depth) in function.blocks.iter().zip(&loop_depths) {
            for callee in block.callees() {
                let deepest = &mut call_depths[callees.binary_search(&callee).expect("each callee is listed")];
                *deepest = depth.max(*deepest);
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
            register_count: function.registers.len() as u32,
            loop_depth: loop_depths.into_iter().max().unwrap_or(0),
            call_depths,
        }
    }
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
