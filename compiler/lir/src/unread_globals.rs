//! Leaves out the constants that a program never reads, such as the tables of a library that it uses little of.

use std::sync::Arc;

use rustc_hash::{FxHashMap, FxHashSet};

use crate::lower::ENTRY_MODULE;
use crate::{Constant, Function, ItemId, Op, Outline, Outlined, Program};

impl Program {
    /// The program must be whole: no later one may read its globals.
    pub fn without_unread_globals(self) -> Program {
        if !self.functions.iter().any(|function| !is_entry(function) && function.outline.only_builds_its_global) {
            return self;
        }
        let outlines: FxHashMap<&ItemId, &Outline> =
            self.functions.iter().map(|function| (&function.outline.id, &function.outline)).collect();

        // A global has the name of its initializer.
        let (mut needed, mut pending) = (FxHashSet::default(), Vec::new());
        for entry in self.functions.iter().filter(|function| is_entry(function)) {
            needed.insert(&entry.outline.id);
            pending.extend(entry.outline.mentions.iter().filter(|id| !outlines[id].only_builds_its_global));
            pending.extend(&entry.outline.loaded_globals);
        }
        while let Some(id) = pending.pop() {
            if let Some(function) = outlines.get(id).filter(|_| needed.insert(id)) {
                pending.extend(function.mentions.iter().chain(&function.loaded_globals));
            }
        }

        let pruned = |function: &Arc<Outlined>| {
            if !is_entry(function) {
                return function.clone();
            }
            let mut entry = Function::clone(function);
            for instruction in entry.blocks.iter_mut().flat_map(|block| &mut block.instructions) {
                if instruction.op.function().is_some_and(|id| !needed.contains(id)) {
                    instruction.op = Op::Constant(Constant::Null);
                }
            }
            Outlined::new(entry)
        };
        let kept = self.functions.iter().filter(|function| needed.contains(&function.outline.id));
        Program { functions: kept.map(pruned).collect() }
    }
}

fn is_entry(function: &Outlined) -> bool {
    function.outline.id.module == ENTRY_MODULE
}
