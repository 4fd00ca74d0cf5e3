//! Facts from the call graph: which functions can recurse, and which may run often.

use std::cmp::Reverse;

use rustc_hash::FxHashSet;
use serde::{Deserialize, Serialize};
use smol_str::SmolStr;

use crate::ir::{Function, Inline, Instruction, Lane, Op, Symbol};
use crate::{Program, Requests};

/// LLVM optimizes a few thousand of these instructions a second. A program with more hot code than this keeps a fixed
/// amount of it, and a share that grows with the program.
const MOST_HOT_INSTRUCTIONS: usize = 4000;
const KEPT_INSTRUCTIONS: usize = 1000;
const KEPT_SHARE: usize = 100;
/// LLVM's time grows faster than a function does, so a larger one is left unoptimized in any profile.
const LARGEST_OPTIMIZED: usize = 8000;

/// What decides whether a hot function is optimized.
#[derive(Serialize, Deserialize)]
pub struct HotFunction {
    pub symbol: SmolStr,
    size: usize,
    /// How much of it computes on unboxed values. The steps are coarse, so that a small edit seldom changes the order.
    unboxed_tenths: usize,
}

pub fn mark_hot_and_recursive(program: &mut Program, requests: &Requests) {
    // An import counts as a function that calls none.
    let mut positions = program.positions();
    positions.extend(program.imports.keys().cloned().zip(program.functions.len()..));
    let mut callees: Vec<Vec<usize>> =
        program.functions.iter().map(|function| function.callees().map(|callee| positions[callee]).collect()).collect();
    callees.resize(positions.len(), Vec::new());
    let closes_cycle = targets_of_back_edges(&callees);

    let hot_requests = requests.iter().filter(|(_, is_hot)| **is_hot);
    let mut runs_often: Vec<usize> = hot_requests.map(|(request, _)| positions[&request.symbol()]).collect();
    for (position, function) in program.functions.iter_mut().enumerate() {
        // Any cycle through a function value passes a boxed entry.
        function.checks_stack = closes_cycle[position] || function.description.is_some();
        let called_in_loops =
            called_in_loops(function).map(|symbols| symbols.into_iter().map(|callee| positions[callee]));
        let has_loop = called_in_loops.map(|callees| runs_often.extend(callees)).is_some();
        function.is_hot = has_loop;
        runs_often.extend(function.checks_stack.then_some(position));
    }
    let mut is_reached = vec![false; callees.len()];
    while let Some(position) = runs_often.pop() {
        if !std::mem::replace(&mut is_reached[position], true) {
            runs_often.extend(&callees[position]);
        }
    }
    for (function, &is_reached) in program.functions.iter_mut().zip(&is_reached) {
        function.is_hot = (function.is_hot || is_reached) && function.instruction_count() <= LARGEST_OPTIMIZED;
    }
    for (request, is_hot) in &mut program.requests {
        *is_hot = positions.get(&request.symbol()).is_some_and(|&position| is_reached[position]);
    }
}

/// Those that gain most, as they compute on unboxed values rather than call the runtime. `None` if there is time for all.
pub fn worth_optimizing(mut hot: Vec<&HotFunction>) -> Option<FxHashSet<SmolStr>> {
    let size: usize = hot.iter().map(|function| function.size).sum();
    if size <= MOST_HOT_INSTRUCTIONS {
        return None;
    }
    hot.sort_unstable_by_key(|function| (Reverse(function.unboxed_tenths), &function.symbol));
    let mut left = KEPT_INSTRUCTIONS + size / KEPT_SHARE;
    let fits = |function: &&HotFunction| left.checked_sub(function.size).map(|rest| left = rest).is_some();
    Some(hot.into_iter().take_while(fits).map(|function| function.symbol.clone()).collect())
}

impl Program {
    pub fn hot_functions(&self) -> Vec<HotFunction> {
        let measure = |function: &Function| {
            let unboxed = function.instructions().filter(|instruction| computes_unboxed(instruction)).count();
            let size = function.instruction_count();
            HotFunction { symbol: SmolStr::new(&function.symbol), size, unboxed_tenths: unboxed * 10 / size }
        };
        self.functions.iter().filter(|function| function.is_hot).map(measure).collect()
    }

    pub fn optimize_only(&mut self, symbols: &[SmolStr]) {
        let kept: FxHashSet<&str> = symbols.iter().map(SmolStr::as_str).collect();
        self.functions.iter_mut().for_each(|function| function.is_hot &= kept.contains(&*function.symbol));
    }
}

fn computes_unboxed(instruction: &Instruction) -> bool {
    match &instruction.op {
        Op::Inline { inline: Inline::Numeric(_), .. } => {
            instruction.operands.iter().all(|operand| operand.value_type.lane != Lane::Item)
        }
        op => matches!(op, Op::Guard(_) | Op::Inline { is_guarded: true, .. }),
    }
}

/// `None` for a function without loops.
fn called_in_loops(function: &Function) -> Option<Vec<&Symbol>> {
    let depths = function.cfg().loop_depths();
    let mut in_loops = function.blocks.iter().zip(depths).filter(|&(_, depth)| depth > 0).peekable();
    in_loops.peek()?;
    let calls = in_loops.flat_map(|(block, _)| &block.instructions).filter_map(|instruction| match &instruction.op {
        Op::Call(callee) => Some(callee),
        _ => None,
    });
    Some(calls.collect())
}

/// Every cycle of calls has at least one of these.
fn targets_of_back_edges(callees: &[Vec<usize>]) -> Vec<bool> {
    let [mut is_target, mut is_seen, mut is_open] = [(); 3].map(|()| vec![false; callees.len()]);
    for root in 0..callees.len() {
        let mut stack = Vec::from_iter((!is_seen[root]).then_some((root, 0)));
        while let Some((caller, visited)) = stack.pop() {
            (is_seen[caller], is_open[caller]) = (true, visited < callees[caller].len());
            if let Some(&callee) = callees[caller].get(visited) {
                stack.push((caller, visited + 1));
                is_target[callee] |= is_open[callee];
                stack.extend((!is_seen[callee]).then_some((callee, 0)));
            }
        }
    }
    is_target
}
