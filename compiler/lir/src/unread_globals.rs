//! Leaves out the constants that a program never reads, such as the tables of a library that it uses little of.

use std::sync::Arc;

use rustc_hash::{FxHashMap, FxHashSet};

use crate::{Constant, Function, FunctionRole, ItemId, Op, Program, Terminator};

impl Program {
    /// The program must be whole: no later one may read its globals.
    pub fn without_unread_globals(&self) -> Program {
        let functions: FxHashMap<&ItemId, &Arc<Function>> =
            self.functions.iter().map(|function| (&function.id, function)).collect();
        let is_optional = |id: &ItemId| only_builds_its_global(functions[id]);

        // A global has the name of its initializer.
        let mut needed = FxHashSet::default();
        let mut pending: Vec<_> = self.entry().mentioned_functions().filter(|id| !is_optional(id)).collect();
        pending.extend(loaded_globals(self.entry()));
        while let Some(id) = pending.pop() {
            if let Some(function) = functions.get(id).filter(|_| needed.insert(id)) {
                pending.extend(function.mentioned_functions().chain(loaded_globals(function)));
            }
        }

        let mut entry = self.entry().clone();
        for instruction in entry.blocks.iter_mut().flat_map(|block| &mut block.instructions) {
            if instruction.op.function().is_some_and(|id| !needed.contains(id)) {
                instruction.op = Op::Constant(Constant::Null);
            }
        }
        Program::collect(Arc::new(entry), |id| functions[id].clone())
    }
}

fn loaded_globals(function: &Function) -> impl Iterator<Item = &ItemId> {
    function
        .instructions()
        .filter_map(|instruction| if let Op::LoadGlobal(id) = &instruction.op { Some(id) } else { None })
}

/// Whether this is an initializer that calls no function, has no effect and cannot raise.
fn only_builds_its_global(function: &Function) -> bool {
    let is_harmless = |op: &Op| match op {
        Op::Call(_) | Op::CallValue { .. } => false,
        other => other.builtin().is_none_or(|row| row.is_pure()),
    };
    function.signature.role == FunctionRole::Initializer
        && function.instructions().all(|instruction| is_harmless(&instruction.op))
        && function.blocks.iter().all(|block| !matches!(block.terminator, Terminator::Yield { .. }))
}
