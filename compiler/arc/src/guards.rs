//! A guard finds a container unique before the retains that its update needs are in place.

use lambdac_concrete::{Function, Op};
use lambdac_runtime::value::Kinds;

/// Makes an update test again if a retain since its guard, which ends the block before, may have shared the container.
/// All else that the guard found still holds, so the update's builtin copies and then yields the same types.
pub fn retest_after_retains(function: &mut Function) {
    for block in &mut function.blocks {
        let mut retained = Kinds::NONE;
        for instruction in &mut block.instructions {
            let kinds = instruction.operands.first().map_or(Kinds::NONE, |first| first.value_type.kinds);
            match &mut instruction.op {
                Op::Retain => retained = retained | kinds,
                Op::Inline { builtin, is_guarded, .. } if builtin.updates_first_argument() => {
                    *is_guarded &= !retained.overlaps(kinds);
                }
                _ => {}
            }
        }
    }
}
