//! Which registers are used as whole sequences. A tuple in one gets its object once, where it is defined, rather than at
//! each use.

use lambdac_lir::{Access, Constant, Function, Op, Prim, Register, Terminator};
use rustc_hash::FxHashMap;

use super::Step;
use crate::plan::Intrinsic;

pub fn used_whole(function: &Function<Step>) -> Vec<bool> {
    let mut is_constant = vec![false; function.register_count as usize];
    for constant in
        function.instructions().filter(|defining| matches!(defining.op, Step::Plain(Op::Constant(Constant::Int(_)))))
    {
        is_constant[constant.results[0].index()] = true;
    }
    let mut sources: FxHashMap<Register, Vec<Register>> = FxHashMap::default();
    let mut pending = Vec::new();
    for block in &function.blocks {
        for instruction in &block.instructions {
            let (Some(&first), result) = (instruction.arguments.first(), instruction.results[0]) else { continue };
            match &instruction.op {
                Step::Assume(..) | Step::Plain(Op::Prim(Prim::FinishArray)) => {
                    sources.entry(result).or_default().push(first)
                }
                Step::Plain(op) | Step::Guarded(op) => pending.extend(match op {
                    Op::Index(Access::Get) if is_constant[instruction.arguments[1].index()] => None,
                    Op::Builtin(row) if matches!(Intrinsic::of(row), Some(Intrinsic::Length(_))) => None,
                    Op::Prim(Prim::Trace) => None,
                    Op::Index(_) | Op::Builtin(_) | Op::Prim(_) => Some(first),
                    _ => None,
                }),
                _ => {}
            }
        }
        if let Terminator::Jump { target, arguments } = &block.terminator {
            for (&parameter, &argument) in function.block(*target).parameters.iter().zip(arguments) {
                sources.entry(parameter).or_default().push(argument);
            }
        }
    }
    let mut is_used_whole = vec![false; is_constant.len()];
    while let Some(register) = pending.pop() {
        if !std::mem::replace(&mut is_used_whole[register.index()], true) {
            pending.extend(sources.get(&register).into_iter().flatten());
        }
    }
    is_used_whole
}
