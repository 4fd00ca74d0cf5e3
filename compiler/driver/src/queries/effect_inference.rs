//! What calling each item may do, inferred through all that it calls.

use lambdac_hir::{Effects, ItemId, Name};
use rustc_hash::FxHashMap;

use super::{Item, find_item, items};
use crate::database::{Db, Module};

pub fn effects_of(db: &dyn Db, id: &ItemId) -> Effects {
    find_item(db, id).map_or(Effects::CALLS_UNKNOWN, |item| effects(db, item))
}

/// A query of its own, so that a change to one item's effects reaches only the items that call it.
#[salsa::tracked(returns(copy))]
pub fn effects<'db>(db: &'db dyn Db, item: Item<'db>) -> Effects {
    module_effects(db, item.module(db))[item.name(db)]
}

/// Only the items of one module can call each other in a cycle, so their fixpoint is inside this query.
#[salsa::tracked]
fn module_effects(db: &dyn Db, module: Module) -> FxHashMap<Name, Effects> {
    let bodies: Vec<_> = items(db, module).iter().map(|item| &**item.body(db)).collect();
    lambdac_hir::item_effects(&bodies, &|import| effects_of(db, import), db.aliasing())
}
