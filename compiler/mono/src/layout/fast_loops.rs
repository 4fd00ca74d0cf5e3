//! A loop's fast copy pays only once it is optimized. In a cold function it is just more to compile.

use lambdac_concrete::{Function, Op, Terminator};

/// Makes each guard fail, which it always may. What it guarded is then out of reach, and is not translated.
pub fn forgo_fast_loops(function: &mut Function) {
    for block in &mut function.blocks {
        if let (Some(Op::Guard(_)), &Terminator::Branch { if_false, .. }) = (block.branch_test(), &block.terminator) {
            block.instructions.pop();
            block.terminator = Terminator::Jump { target: if_false, arguments: Default::default() };
        }
    }
}
