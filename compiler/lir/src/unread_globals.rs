//! Leaves out the constants that a program never reads, such as the tables of a library that it uses little of.

use std::sync::Arc;

use rustc_hash::{FxHashMap, FxHashSet};

use crate::{Constant, Function, ItemId, Op, Outlined, Program};

impl Program {
    /// The program must be whole: no later one may read its globals.
    pub fn without_unread_globals(self) -> Program {
        if !self.functions[1..].iter().any(|function| function.only_builds_its_global) {
            return self;
        }
        let functions: FxHashMap<&ItemId, &Arc<Outlined>> =
            self.functions.iter().map(|function| (&function.id, function)).collect();

        // A global has the name of its initializer.
        let mut needed = FxHashSet::default();
        let mut pending: Vec<_> =
            self.entry().mentions.iter().filter(|id| !functions[id].only_builds_its_global).collect();
        pending.extend(&self.entry().loaded_globals);
        while let Some(id) = pending.pop() {
            if let Some(function) = functions.get(id).filter(|_| needed.insert(id)) {
                pending.extend(function.mentions.iter().chain(&function.loaded_globals));
            }
        }

        let mut entry = Function::clone(self.entry());
        for instruction in entry.blocks.iter_mut().flat_map(|block| &mut block.instructions) {
            if instruction.op.function().is_some_and(|id| !needed.contains(id)) {
                instruction.op = Op::Constant(Constant::Null);
            }
        }
        let kept = self.functions[1..].iter().filter(|function| needed.contains(&function.id));
        Program { functions: [Outlined::new(entry)].into_iter().chain(kept.cloned()).collect() }
    }
}
