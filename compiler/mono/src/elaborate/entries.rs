//! The functions through which the runtime and other parts enter specialized code. All return items.

use lambdac_lir::{BlockId, Callee, ItemId};
use lambdac_runtime::value::Kinds;

use super::Context;
use super::calls::Tail;
use super::values::{Held, Writer};
use crate::Request;
use crate::ir::{Convention, Description, Function, Symbol, Terminator, ValueType};
use crate::requests::Passed;
use crate::types::{KeyData, Type};

pub fn program_entry(context: &mut Context<'_>, entry: &ItemId) -> Function {
    let instance = context.solver.instantiate(entry, &[]);
    let mut writer = Writer::new(context);
    if let Some(mut outputs) = writer.call_instance(instance, Vec::new()) {
        let result = writer.boxed(outputs.swap_remove(0));
        writer.terminate(Terminator::Return(vec![result]));
    }
    writer.finish("lambda_program".into(), entry, Convention::Plain, vec![ValueType::ITEM])
}

/// Calls the function's most general instance with the captures of a closure and any arguments.
pub fn boxed_entry(context: &mut Context<'_>, function: &ItemId) -> Function {
    let (symbol, signature) = (context.boxed_entry(function), context.solver.signature(function));
    let mut writer = Writer::new(context);
    let mut parameters = vec![Type::ANY; 1 + usize::from(signature.parameter_count)];
    parameters[0] = writer.types().of_kinds(Kinds::FUNCTION);
    let mut received = writer.receive_as_parameters(BlockId::ENTRY, &parameters);
    let key = writer.types().key(KeyData::Function(function.clone()));
    let mut inputs = writer.open(received.remove(0), key, &vec![Type::ANY; signature.capture_count as usize]);
    inputs.append(&mut received);

    let types = vec![Type::ANY; inputs.len()];
    let description = Some(Description { identity: function.identity(), signature: signature.clone() });
    Function { description, ..forward(writer, symbol, function, inputs, &types) }
}

/// Serves a [`Request::Export`].
pub fn export(context: &mut Context<'_>, function: ItemId, inputs: Vec<Passed>) -> Function {
    let mut writer = Writer::new(context);
    let types: Vec<Type> = inputs.iter().map(|input| input.as_type(writer.types())).collect();
    let received = writer.receive_as_parameters(BlockId::ENTRY, &types);
    forward(writer, Request::Export(function.clone(), inputs).symbol(), &function, received, &types)
}

/// Ends a chained function with a tail call of `function`.
fn forward(
    mut writer: Writer<'_, '_>,
    symbol: Symbol,
    function: &ItemId,
    inputs: Vec<Held>,
    types: &[Type],
) -> Function {
    let written_count = writer.context.solver.signature(function).written_count();
    let forwarded: Vec<Tail> = (0..written_count as u32).map(Tail::Forwarded).collect();
    for call in writer.resolve(&Callee::Direct(function.clone()), inputs, types) {
        if let Some(outputs) = writer.call_in_tail_position(call, &forwarded) {
            let results = outputs.into_iter().map(|output| writer.boxed(output)).collect();
            writer.terminate(Terminator::Return(results));
        }
    }
    writer.finish(symbol, function, Convention::Chained, vec![ValueType::ITEM; 1 + written_count])
}
