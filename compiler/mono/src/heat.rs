//! Facts from the call graph: which functions can recurse, and which may run often.

use crate::Program;
use crate::ir::{Function, Inline, Instruction, Lane, Op, Symbol};

/// LLVM optimizes a few thousand of these instructions a second. A program with more hot code than this keeps a fixed
/// amount of it, and a share that grows with the program.
const MOST_HOT_INSTRUCTIONS: usize = 4000;
const KEPT_INSTRUCTIONS: usize = 1000;
const KEPT_SHARE: usize = 100;
/// LLVM's time grows faster than a function does, so a larger one is left unoptimized in any profile.
const LARGEST_OPTIMIZED: usize = 8000;

pub fn mark_hot_and_recursive(program: &mut Program) {
    let positions = program.positions();
    let callees: Vec<Vec<usize>> =
        program.functions.iter().map(|function| function.callees().map(|callee| positions[callee]).collect()).collect();
    let closes_cycle = targets_of_back_edges(&callees);

    let mut runs_often = Vec::new();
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
            program.functions[position].is_hot = true;
            runs_often.extend(&callees[position]);
        }
    }
    program
        .functions
        .iter_mut()
        .for_each(|function| function.is_hot &= function.instruction_count() <= LARGEST_OPTIMIZED);
}

/// Keeps hot the functions that gain most from it: those that compute on unboxed values rather than call the runtime.
pub fn limit_hot_code(program: &mut Program) {
    let mut hot: Vec<&mut Function> = program.functions.iter_mut().filter(|function| function.is_hot).collect();
    let size: usize = hot.iter().map(|function| function.instruction_count()).sum();
    if size <= MOST_HOT_INSTRUCTIONS {
        return;
    }
    hot.sort_by_cached_key(|function| {
        let unboxed = function.instructions().filter(|instruction| computes_unboxed(instruction)).count();
        // In coarse steps, so that a small edit seldom changes the order.
        (std::cmp::Reverse(unboxed * 10 / function.instruction_count()), function.symbol.clone())
    });
    let mut left = KEPT_INSTRUCTIONS + size / KEPT_SHARE;
    for function in hot {
        function.is_hot = function.instruction_count() <= left;
        left = left.saturating_sub(function.instruction_count());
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
