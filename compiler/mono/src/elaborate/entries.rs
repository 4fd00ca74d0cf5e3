//! The functions through which the runtime enters specialized code. Both return items.

use lambdac_concrete::{Convention, Description, Function, Terminator, ValueType};
use lambdac_lir::{BlockId, ItemId, Outline};
use lambdac_runtime::value::Kinds;

use super::calls::{Call, Tail};
use super::values::Writer;
use super::{Context, OWN_BODY, boxed_entry_symbol};
use crate::types::Type;

pub fn program_entry(context: &mut Context<'_>, entry: &ItemId) -> Function {
    let mut writer = Writer::new(context);
    if let Some(mut outputs) = writer.call_instance(OWN_BODY, Vec::new()) {
        let result = writer.boxed(outputs.swap_remove(0));
        writer.terminate(Terminator::Return(vec![result]));
    }
    writer.finish("lambda_program".into(), entry, Convention::Plain, vec![ValueType::ITEM])
}

/// Calls the function's most general instance with the captures of a closure and any arguments.
pub fn boxed_entry(context: &mut Context<'_>, function: &Outline) -> Function {
    let Outline { id, signature, .. } = function;
    let mut writer = Writer::new(context);
    let mut parameters = vec![Type::ANY; 1 + usize::from(signature.parameter_count)];
    parameters[0] = writer.types().of_kinds(Kinds::FUNCTION);
    let mut received = writer.receive_as_parameters(BlockId::ENTRY, &parameters);
    let key = writer.types().function_key(id);
    let mut inputs = writer.open(received.remove(0), key, &vec![Type::ANY; signature.capture_count as usize]);
    inputs.append(&mut received);

    let forwarded: Vec<Tail> = (0..signature.written_count() as u32).map(Tail::Forwarded).collect();
    let call = Call::of_instance(writer.current, OWN_BODY, inputs);
    if let Some(outputs) = writer.call_in_tail_position(call, &forwarded) {
        let results = outputs.into_iter().map(|output| writer.boxed(output)).collect();
        writer.terminate(Terminator::Return(results));
    }
    let results = vec![ValueType::ITEM; 1 + forwarded.len()];
    let description = Some(Description { identity: id.identity(), signature: signature.clone() });
    Function { description, ..writer.finish(boxed_entry_symbol(id), id, Convention::Chained, results) }
}
