//! The program's entry point, and the functions that it reaches.

use std::sync::Arc;

use lambdac_hir as hir;
use lambdac_runtime::table;
use lambdac_runtime::value::{Kinds, codes};
use serde::{Deserialize, Serialize};

use super::Summary;
use super::bound_methods::binding_function;
use super::builtins::builtin_value;
use super::dropped::drop_globals;
use super::functions::default_id;
use crate::{
    Builder, Constant, Function, FunctionRole, ItemId, Op, Outlined, Prim, Program, Register, Registers, Signature,
    Terminator,
};

/// Holds the entry points.
pub(crate) const ENTRY_MODULE: &str = "#program";

/// What a program's result is.
#[derive(Clone, Copy)]
pub enum Outcome<'a> {
    /// The values of this module's statements, as content (S16.7.1).
    Content(&'a hir::ModuleId),
    /// What this procedure returns.
    Main(&'a hir::ItemId),
}

/// All that the entry point needs to know of an item.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum EntryRole {
    /// Nothing of it runs at the start, and it cannot be `main`.
    Inert,
    /// A constant that must be computed.
    Constant,
    Statement {
        is_comprehension: bool,
    },
    Procedure {
        has_defaults: Vec<bool>,
        is_variadic: bool,
    },
}

impl EntryRole {
    pub fn of(summary: &Summary) -> EntryRole {
        match summary {
            Summary::Constant { literal: None, .. } => EntryRole::Constant,
            &Summary::Statement { is_comprehension } => EntryRole::Statement { is_comprehension },
            Summary::Function(callable) if callable.effect == hir::Effect::Pn => EntryRole::Procedure {
                has_defaults: callable.parameters.iter().map(|formal| formal.has_default).collect(),
                is_variadic: callable.is_variadic,
            },
            Summary::Function(_) | Summary::Constant { .. } | Summary::Type { .. } => EntryRole::Inert,
        }
    }
}

/// `items` has the items of every module, each module after those that it imports. The first constant or statement
/// that raises ends the program (S7.7.6).
pub fn lower_entry(items: &[(hir::ItemId, &EntryRole)], outcome: Outcome<'_>) -> Function {
    let mut builder = entry_builder();
    for (item, role) in items {
        if matches!(role, EntryRole::Constant | EntryRole::Statement { .. }) {
            let status = builder.emit(Op::Call(ItemId::of(item)), &[]);
            let has_failed = builder.emit(Op::Is(Kinds::ERROR), &[status]);
            let [failed, next] = [(); 2].map(|()| builder.new_block());
            builder.branch(has_failed, failed, next);
            builder.switch_to(failed);
            builder.terminate(Terminator::Return { value: status, written: Registers::new() });
            builder.switch_to(next);
        }
    }
    let is_content = |item: &hir::ItemId| matches!(outcome, Outcome::Content(script) if item.module == *script);
    let unused = items.iter().filter(|(item, role)| matches!(role, EntryRole::Statement { .. }) && !is_content(item));
    drop_globals(&mut builder, unused.map(|(item, _)| ItemId::of(item)));
    let value = match outcome {
        Outcome::Content(script) => {
            let own: Vec<_> = items.iter().filter(|(item, _)| item.module == *script).collect();
            script_content(&mut builder, &own)
        }
        Outcome::Main(main) => match items.iter().find(|(item, _)| item == main) {
            Some((_, EntryRole::Procedure { has_defaults, is_variadic })) => {
                call_main(&mut builder, ItemId::of(main), has_defaults, *is_variadic)
            }
            _ => builder.constant(Constant::Null),
        },
    };
    builder.terminate(Terminator::Return { value, written: Registers::new() });
    builder.finish()
}

fn entry_builder() -> Builder {
    let signature = Signature { role: FunctionRole::Initializer, ..Signature::default() };
    Builder::new(ItemId::new(ENTRY_MODULE, "entry"), signature)
}

/// An entry point that runs the one of `entries` that the process is started for.
fn choose_among(entries: &[Arc<Outlined>]) -> Function {
    let mut builder = entry_builder();
    let wanted = builder.emit(Op::Builtin(table::operation("chosen_entry")), &[]);
    for (number, entry) in (0..).zip(entries) {
        let number = builder.constant(Constant::Int(number));
        let is_chosen = builder.emit(Op::Prim(Prim::Equal), &[wanted, number]);
        let [chosen, next] = [(); 2].map(|()| builder.new_block());
        builder.branch(is_chosen, chosen, next);
        builder.switch_to(chosen);
        let value = builder.emit(Op::Call(entry.outline.id.clone()), &[]);
        builder.terminate(Terminator::Return { value, written: Registers::new() });
        builder.switch_to(next);
    }
    let failure = [Constant::Int(codes::OUT_OF_RANGE), Constant::String("the program has no such entry point".into())];
    let failure = failure.map(|part| builder.constant(part));
    let value = builder.emit(Op::Builtin(table::operation("failure")), &failure);
    builder.terminate(Terminator::Return { value, written: Registers::new() });
    builder.finish()
}

/// A script with one statement has its value as it is, unless that is a `for` beside declarations.
fn script_content(builder: &mut Builder, items: &[&(hir::ItemId, &EntryRole)]) -> Register {
    let (mut values, mut is_spliced) = (Vec::new(), false);
    for (item, role) in items {
        if let EntryRole::Statement { is_comprehension } = **role {
            values.push(builder.emit(Op::LoadGlobal(ItemId::of(item)), &[]));
            is_spliced |= is_comprehension && items.len() > 1;
        }
    }
    if let ([only], false) = (&values[..], is_spliced) {
        return *only;
    }
    let values = builder.emit(Op::NewArray, &values);
    let content = builder.emit(Op::Builtin(table::operation("finish_content")), &[values]);
    builder.emit(Op::Builtin(table::operation("drop_errors_in_content")), &[content]);
    content
}

fn call_main(builder: &mut Builder, id: ItemId, has_defaults: &[bool], is_variadic: bool) -> Register {
    let mut arguments = Vec::new();
    for (position, &has_default) in has_defaults.iter().enumerate() {
        arguments.push(if has_default {
            builder.emit(Op::Call(default_id(&id, position)), &arguments)
        } else {
            builder.constant(Constant::Null)
        });
    }
    arguments.extend(is_variadic.then(|| builder.emit(Op::NewArray, &[])));
    // As a value, `main` says itself which of its parameters it hands back.
    if arguments.is_empty() {
        return builder.emit(Op::Call(id), &[]);
    }
    arguments.truncate(has_defaults.len());
    arguments.insert(0, builder.emit(Op::NewClosure(id), &[]));
    builder.emit(Op::CallValue { written: 0 }, &arguments)
}

/// Gathers the functions that the entries reach. `lowered` is asked once for each that belongs to an item. Several entries
/// make one program, which finds out at its start which of them it is to run.
pub fn link(mut entries: Vec<Function>, mut lowered: impl FnMut(&ItemId) -> Arc<Outlined>) -> Program {
    let mut choices = Vec::new();
    if entries.len() > 1 {
        for (number, entry) in entries.drain(..).enumerate() {
            choices.push(Outlined::new(Function { id: ItemId::new(ENTRY_MODULE, number.to_string()), ..entry }));
        }
    }
    let first = entries.pop().unwrap_or_else(|| choose_among(&choices));
    Program::collect(Outlined::new(first), |id| match id.path.parse::<usize>() {
        Ok(number) if id.module == ENTRY_MODULE => choices[number].clone(),
        _ => builtin_value(id).or_else(|| binding_function(id)).map_or_else(|| lowered(id), Outlined::new),
    })
}
