//! The functions through which the runtime enters specialized code. Both take and return items.

use lambdac_lir::{BlockId, Callee, ItemId};
use lambdac_runtime::value::Kinds;

use super::Context;
use super::calls::Tail;
use super::values::Writer;
use crate::ir::{Convention, Description, Function, Parameter, Signature, Symbol, Terminator, ValueType};
use crate::types::Type;

pub fn program_entry(context: &mut Context<'_>, entry: &ItemId) -> Function {
    let instance = context.solver.instantiate(entry, &[]);
    let mut writer = Writer::new(context);
    if let Some(mut outputs) = writer.call_instance(instance, Vec::new()) {
        let result = writer.boxed(outputs.swap_remove(0));
        writer.terminate(Terminator::Return(vec![result]));
    }
    finish(writer, "lambda_program".into(), entry, 1, None)
}

/// Calls the function's most general instance with the captures of a closure and any arguments.
pub fn boxed_entry(context: &mut Context<'_>, function: &ItemId) -> Function {
    let (symbol, signature) = (context.boxed_entry(function), context.solver.signature(function));
    let mut writer = Writer::new(context);
    let mut parameters = vec![Type::ANY; 1 + usize::from(signature.parameter_count)];
    parameters[0] = writer.types().of_kinds(Kinds::FUNCTION);
    let mut received = writer.receive_as_parameters(BlockId::ENTRY, &parameters);
    let mut inputs = writer.open(received.remove(0), &vec![Type::ANY; signature.capture_count as usize]);
    inputs.append(&mut received);

    let types = vec![Type::ANY; inputs.len()];
    let forwarded: Vec<Tail> = (0..signature.written_count() as u32).map(Tail::Forwarded).collect();
    for call in writer.resolve(&Callee::Direct(function.clone()), inputs, &types) {
        if let Some(outputs) = writer.call_in_tail_position(call, &forwarded) {
            let results = outputs.into_iter().map(|output| writer.boxed(output)).collect();
            writer.terminate(Terminator::Return(results));
        }
    }
    let description = Description { identity: function.identity(), signature: signature.clone() };
    finish(writer, symbol, function, 1 + forwarded.len(), Some(description))
}

fn finish(
    writer: Writer<'_, '_>,
    symbol: Symbol,
    origin: &ItemId,
    result_count: usize,
    description: Option<Description>,
) -> Function {
    let Writer { registers, blocks, .. } = writer;
    let parameters = blocks[0]
        .parameters
        .iter()
        .map(|register| Parameter { value_type: registers[register.index()], is_owned: true });
    let convention = if description.is_some() { Convention::Chained } else { Convention::Plain };
    let signature =
        Signature { parameters: parameters.collect(), results: vec![ValueType::ITEM; result_count], convention };
    let (origin, home) = (origin.clone(), origin.module.clone());
    Function { symbol, origin, home, signature, description, checks_stack: false, is_hot: false, registers, blocks }
}
