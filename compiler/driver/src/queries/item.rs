//! Cuts a module into items, so that later queries depend on one body and not on its neighbours.

use std::sync::Arc;

use lambdac_hir::{Body, ItemId, Name, Spans};
use lambdac_syntax::TextSize;
use rustc_hash::FxHashMap;

use super::hir;
use crate::database::{Db, Module};

/// A top-level function, constant, type or statement. It keeps its identity for as long as it keeps its name.
#[salsa::tracked(debug)]
pub struct Item<'db> {
    #[returns(copy)]
    pub module: Module,
    pub name: Name,
    #[tracked]
    pub body: Arc<Body>,
    /// Relative to `offset`.
    #[tracked]
    pub spans: Arc<Spans>,
    #[tracked]
    #[returns(copy)]
    pub offset: TextSize,
}

/// In source order.
#[salsa::tracked(returns(deref))]
pub fn items<'db>(db: &'db dyn Db, module: Module) -> Vec<Item<'db>> {
    let track = |lambdac_hir::Item { offset, body, spans }: &lambdac_hir::Item| {
        Item::new(db, module, body.id.name.clone(), body.clone(), spans.clone(), *offset)
    };
    hir(db, module).items.iter().map(track).collect()
}

pub fn find_item<'db>(db: &'db dyn Db, id: &ItemId) -> Option<Item<'db>> {
    *item_named(db, db.module(&id.module), id.name.clone())
}

/// A query of its own, so that adding an item does not disturb those that name its neighbours.
#[salsa::tracked]
fn item_named<'db>(db: &'db dyn Db, module: Module, name: Name) -> Option<Item<'db>> {
    item_positions(db, module).get(&name).map(|&position| items(db, module)[position])
}

#[salsa::tracked]
fn item_positions(db: &dyn Db, module: Module) -> FxHashMap<Name, usize> {
    items(db, module).iter().enumerate().map(|(position, item)| (item.name(db).clone(), position)).collect()
}
