//! The program's entry point, and the functions that it reaches.

use std::sync::Arc;

use lambdac_hir as hir;
use lambdac_runtime::table;
use lambdac_runtime::value::Kinds;
use rustc_hash::FxHashMap;

use super::bound_methods::binding_function;
use super::builtins::builtin_value;
use super::functions::default_id;
use super::item::{HELPER_MARK, id_of};
use super::{LoweredItem, Summaries, Summary};
use crate::{
    Builder, Constant, Function, FunctionRole, ItemId, Op, Program, Register, Registers, Signature, Terminator,
};

/// What a program's result is.
#[derive(Clone, Copy)]
pub enum Outcome<'a> {
    /// The values of this module's statements, as content (S16.7.1).
    Content(&'a hir::ModuleId),
    /// What this procedure returns.
    Main(&'a hir::ItemId),
}

/// `items` has the items of every module, each module after those that it imports. The first constant or statement
/// that raises ends the program (S7.7.6).
pub fn lower_entry(items: &[hir::ItemId], outcome: Outcome<'_>, summaries: Summaries<'_>) -> Function {
    let signature = Signature { role: FunctionRole::Initializer, ..Signature::default() };
    let mut builder = Builder::new(ItemId::new("#program", "entry"), signature);
    for item in items {
        if matches!(*summaries(item), Summary::Constant { literal: None, .. } | Summary::Statement { .. }) {
            let status = builder.emit(Op::Call(id_of(item)), &[]);
            let has_failed = builder.emit(Op::Is(Kinds::ERROR), &[status]);
            let [failed, next] = [(); 2].map(|()| builder.new_block());
            builder.branch(has_failed, failed, next);
            builder.switch_to(failed);
            builder.terminate(Terminator::Return { value: status, written: Registers::new() });
            builder.switch_to(next);
        }
    }
    let value = match outcome {
        Outcome::Content(script) => {
            let own: Vec<_> = items.iter().filter(|item| item.module == *script).collect();
            script_content(&mut builder, &own, summaries)
        }
        Outcome::Main(main) => call_main(&mut builder, main, summaries),
    };
    builder.terminate(Terminator::Return { value, written: Registers::new() });
    builder.finish()
}

/// A script with one statement has its value as it is, unless that is a `for` beside declarations.
fn script_content(builder: &mut Builder, items: &[&hir::ItemId], summaries: Summaries<'_>) -> Register {
    let (mut values, mut is_spliced) = (Vec::new(), false);
    for &item in items {
        if let Summary::Statement { is_comprehension } = *summaries(item) {
            values.push(builder.emit(Op::LoadGlobal(id_of(item)), &[]));
            is_spliced |= is_comprehension && items.len() > 1;
        }
    }
    if let ([only], false) = (&values[..], is_spliced) {
        return *only;
    }
    let values = builder.emit(Op::NewArray, &values);
    builder.emit(Op::Builtin(table::operation("finish_content")), &[values])
}

fn call_main(builder: &mut Builder, main: &hir::ItemId, summaries: Summaries<'_>) -> Register {
    let summary = summaries(main);
    let Summary::Function(callable) = &*summary else { return builder.constant(Constant::Null) };
    let (id, mut arguments) = (id_of(main), Vec::new());
    for (position, formal) in callable.parameters.iter().enumerate() {
        arguments.push(if formal.has_default {
            builder.emit(Op::Call(default_id(&id, position)), &arguments)
        } else {
            builder.constant(Constant::Null)
        });
    }
    arguments.extend(callable.is_variadic.then(|| builder.emit(Op::NewArray, &[])));
    // As a value, `main` says itself which of its parameters it hands back.
    if arguments.is_empty() {
        return builder.emit(Op::Call(id), &[]);
    }
    arguments.truncate(callable.parameters.len());
    arguments.insert(0, builder.emit(Op::NewClosure(id), &[]));
    builder.emit(Op::CallValue { written: 0 }, &arguments)
}

/// Gathers the functions that the entry reaches. `lowered` is asked once for each item that has one.
pub fn link(entry: Function, mut lowered: impl FnMut(&hir::ItemId) -> Arc<LoweredItem>) -> Program {
    let mut known = FxHashMap::<ItemId, Arc<Function>>::default();
    Program::collect(Arc::new(entry), |id| {
        if let Some(function) = builtin_value(id).or_else(|| binding_function(id)) {
            return Arc::new(function);
        }
        if !known.contains_key(id) {
            // Only an item's own function and its helpers are named from outside it.
            let name = id.path.split_once(HELPER_MARK).map_or(&*id.path, |(owner, _)| owner);
            let item = lowered(&hir::ItemId { module: hir::ModuleId(id.module.clone()), name: name.into() });
            known.extend(item.functions.iter().map(|lowered| (lowered.function.id.clone(), lowered.function.clone())));
        }
        known.get(id).expect("an item defines every function that is named after it").clone()
    })
}
