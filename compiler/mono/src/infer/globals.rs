//! Which globals a program may read while they are still `null`.

use lambdac_lir::{Function, FunctionRole, ItemId, Op};
use rustc_hash::{FxHashMap, FxHashSet};

use crate::Part;

/// Walks the initializers in order. A function that one of them mentions may run from there on.
pub fn read_before_stored(part: &Part) -> FxHashSet<&ItemId> {
    let mut walk = Walk {
        unvisited: part.functions.iter().map(|function| (&function.id, &***function)).collect(),
        stored: FxHashSet::default(),
        early: FxHashSet::default(),
    };
    part.setting.entry.iter().chain(&part.setting.initializers).for_each(|first| walk.visit(first));
    walk.early
}

struct Walk<'p> {
    unvisited: FxHashMap<&'p ItemId, &'p Function>,
    stored: FxHashSet<&'p ItemId>,
    early: FxHashSet<&'p ItemId>,
}

impl<'p> Walk<'p> {
    fn visit(&mut self, first: &'p ItemId) {
        let mut pending = vec![first];
        while let Some(id) = pending.pop() {
            let Some(function) = self.unvisited.remove(id) else { continue };
            let runs_in_order = function.signature.role == FunctionRole::Initializer;
            for instruction in function.instructions() {
                match &instruction.op {
                    Op::LoadGlobal(global) if !self.stored.contains(global) => drop(self.early.insert(global)),
                    Op::StoreGlobal(global) => drop(self.stored.insert(global)),
                    op if runs_in_order => op.function().into_iter().for_each(|callee| self.visit(callee)),
                    _ => {}
                }
            }
            pending.extend(function.mentioned_functions());
        }
    }
}
