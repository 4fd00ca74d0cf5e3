//! A body between lowering and the passes that complete it.

use std::sync::Arc;

use la_arena::ArenaMap;
use lambdac_syntax::{TextRange, TextSize};
use rustc_hash::FxHashSet;

use crate::{Body, ExprId, FunctionId, Item, LocalId, Spans, TypeExprId};

/// Lowering leaves open what depends on other bodies: which parameters and arguments are written,
/// and therefore which locals are cells and what each function captures.
pub(crate) struct Draft {
    pub body: Body,
    /// In the file, until the draft is finished.
    pub spans: Spans,
    pub offset: TextSize,
    /// The function that evaluates each expression.
    pub owners: ArenaMap<ExprId, FunctionId>,
    /// The function that builds each type.
    pub type_owners: ArenaMap<TypeExprId, FunctionId>,
    /// The value of each `let` of one name.
    pub initializers: ArenaMap<LocalId, ExprId>,
    /// How many expressions there were when each local got its value.
    pub bound_at: ArenaMap<LocalId, usize>,
    pub snapshots: Vec<Snapshot>,
    /// The arguments that a callee writes into although they are in no variable.
    pub written_temporaries: FxHashSet<ExprId>,
}

/// The copy of a variable that a local function takes where it is declared (S9.1.4). It is used
/// only if the variable changes and is not a cell.
pub(crate) struct Snapshot {
    pub variable: LocalId,
    pub copy: LocalId,
    /// The uses of the variable in the function.
    pub uses: Vec<ExprId>,
}

impl Draft {
    pub fn is_snapshot(&self, local: LocalId) -> bool {
        // The copies are made in order.
        self.snapshots.binary_search_by_key(&local, |snapshot| snapshot.copy).is_ok()
    }

    pub fn finish(mut self) -> Item {
        let Spans { exprs, types, locals, functions } = &mut self.spans;
        let ranges = exprs.values_mut().chain(types.values_mut()).chain(locals.values_mut());
        ranges.chain(functions.values_mut()).for_each(|range: &mut TextRange| *range -= self.offset);
        Item { offset: self.offset, body: Arc::new(self.body), spans: Arc::new(self.spans) }
    }
}
