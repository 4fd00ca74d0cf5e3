//! Forgets the kinds of the boxed inputs that a function only carries to its result. Its instances then come out alike, and
//! the program keeps one of them. Each caller still knows the type of the result that it gets.
//!
//! ```text
//! wrap<string>(%0: item<string>) -> item<array>
//! wrap<[int]>(%0: item<array>) -> item<array>       ->    wrap(%0: item<any!error>) -> item<array>
//! ```

use lambdac_concrete::{Function, Lane, Register, Terminator, ValueType};
use lambdac_runtime::value::Kinds;

use crate::infer::Demand;
use crate::types::{Type, Types};

pub fn forget_carried_types(function: &mut Function, types: &mut Types, inputs: &[Type], demands: &[Demand]) {
    let mut position = 0;
    for (&input, &demand) in inputs.iter().zip(demands) {
        if demand == Demand::Carried && types.flat(input).is_none() && types.value_type(input).is_counted() {
            forget(function, position);
        }
        position += parameter_count(types, input);
    }
}

fn parameter_count(types: &Types, input: Type) -> usize {
    match types.flat(input) {
        Some((_, fields)) => fields.iter().map(|&field| parameter_count(types, field)).sum(),
        None => usize::from(types.as_constant(input).is_none()),
    }
}

fn forget(function: &mut Function, position: usize) {
    let parameter: Register = function.blocks[0].parameters[position];
    let widen = |known: &mut ValueType| {
        if known.lane == Lane::Item && known.is_counted() && known.kinds != Kinds::ERROR {
            *known = ValueType::item_of(Kinds::ANY.without(Kinds::ERROR) | known.kinds.and(Kinds::ERROR));
        }
    };
    widen(&mut function.registers[parameter.index()]);
    widen(&mut function.signature.parameters[position].value_type);
    for block in &mut function.blocks {
        if let Terminator::Return(results) = &block.terminator {
            for (returned, result) in results.iter().zip(&mut function.signature.results) {
                if returned.register() == Some(parameter) {
                    widen(result);
                }
            }
        }
        let uses = block.operands_mut().filter(|operand| operand.register() == Some(parameter));
        uses.for_each(|operand| widen(&mut operand.value_type));
    }
}
