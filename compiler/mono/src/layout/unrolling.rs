//! LLVM never inlines a function into itself. Given a twin to call, a small one makes half as many calls.

use lambdac_concrete::{Convention, Function, Op, Symbol};

/// LLVM would not inline a larger twin.
const MAX_UNROLLED_SIZE: usize = 40;

/// Sends a small function's calls of itself to the twin that this returns, which calls the function again.
pub fn unroll_recursion(function: &mut Function) -> Option<Function> {
    let own_call = Op::Call(function.symbol.clone());
    let gains = function.signature.convention == Convention::Plain
        && function.instruction_count() <= MAX_UNROLLED_SIZE
        && function.instructions().any(|instruction| instruction.op == own_call)
        && !function.instructions().any(|instruction| outweighs_a_call(&instruction.op));
    if !gains {
        return None;
    }
    // Each cycle still passes the function itself.
    let twin =
        Function { symbol: Symbol::from(format!("{}.twin", function.symbol)), checks_stack: false, ..function.clone() };
    let instructions = function.blocks.iter_mut().flat_map(|block| &mut block.instructions);
    instructions.filter(|call| call.op == own_call).for_each(|call| call.op = Op::Call(twin.symbol.clone()));
    Some(twin)
}

fn outweighs_a_call(op: &Op) -> bool {
    matches!(
        op,
        Op::Runtime(_) | Op::NewArray(_) | Op::NewMap(_) | Op::Refill(_) | Op::NewClosure(_) | Op::CallValue { .. }
    )
}
