//! Which globals a program may read while they are still `null`.

use lambdac_lir::{FunctionRole, ItemId, Outline, Program};
use rustc_hash::{FxHashMap, FxHashSet};

/// Walks the initializers in order. A function that one of them mentions may run from there on.
pub fn read_before_stored(program: &Program) -> FxHashSet<&ItemId> {
    let mut walk = Walk {
        unvisited: program.functions.iter().map(|function| (&function.outline.id, &function.outline)).collect(),
        stored: FxHashSet::default(),
        early: FxHashSet::default(),
    };
    walk.visit(&program.entry().outline.id);
    walk.early
}

struct Walk<'p> {
    unvisited: FxHashMap<&'p ItemId, &'p Outline>,
    stored: FxHashSet<&'p ItemId>,
    early: FxHashSet<&'p ItemId>,
}

impl<'p> Walk<'p> {
    fn visit(&mut self, first: &'p ItemId) {
        let mut pending = vec![first];
        while let Some(id) = pending.pop() {
            let Some(function) = self.unvisited.remove(id) else { continue };
            let is_initializer = function.signature.role == FunctionRole::Initializer;
            if is_initializer {
                function.mentions.iter().for_each(|callee| self.visit(callee));
            } else {
                pending.extend(&function.mentions);
            }
            self.early.extend(function.loaded_globals.iter().filter(|global| !self.stored.contains(global)));
            // An initializer ends by storing the global of its own name.
            if is_initializer {
                self.stored.insert(id);
            }
        }
    }
}
