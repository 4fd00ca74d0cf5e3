//! Facts from the call graph: which functions can recurse, and which may run often.

use crate::Program;
use crate::ir::{Function, Op};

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
}

/// `None` for a function without loops.
fn called_in_loops(function: &Function) -> Option<Vec<&crate::ir::Symbol>> {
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
