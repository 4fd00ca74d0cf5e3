//! `object.method` without a call: a function that has captured the object.
//!
//! Only a back end can make a closure, so each object type carries a function that makes one for it.

use lambdac_runtime::table;

use super::builtins::builtin_value_id;
use crate::{Builder, Function, ItemId, Op, Signature, Terminator};

/// `(method, receiver) => (...) => method(receiver, ...)`
pub(super) fn binder_id() -> ItemId {
    builtin_value_id("#bind")
}

fn bound_id() -> ItemId {
    builtin_value_id("#bound")
}

/// The binder, or the function that it returns.
pub(super) fn binding_function(id: &ItemId) -> Option<Function> {
    let (signature, op) = if *id == binder_id() {
        (Signature { parameter_count: 2, required_count: 2, ..Signature::default() }, Op::NewClosure(bound_id()))
    } else if *id == bound_id() {
        let signature = Signature { capture_count: 2, parameter_count: 1, is_variadic: true, ..Signature::default() };
        (signature, Op::Builtin(table::operation("call_method")))
    } else {
        return None;
    };
    let mut builder = Builder::new(id.clone(), signature);
    let inputs = builder.inputs().to_vec();
    let value = builder.emit(op, &inputs);
    builder.terminate(Terminator::Return { value, written: Default::default() });
    Some(builder.finish())
}
