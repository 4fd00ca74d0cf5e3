//! The queries from an item's HIR to its generic LIR. They are asked only of programs without errors.

use std::sync::Arc;

use lambdac_hir::ItemId;
use lambdac_lir::{LoweredFunction, LoweredItem, Summary};
use lambdac_runtime::process::sites::FunctionSites;

use super::{Item, find_item, lines};
use crate::crash::while_compiling;
use crate::database::Db;

/// What the lowering of other items reads of this one.
#[salsa::tracked(returns(clone))]
fn lowering_summary<'db>(db: &'db dyn Db, item: Item<'db>) -> Arc<Summary> {
    Arc::new(lambdac_lir::summarize(item.body(db)))
}

#[salsa::tracked]
pub fn lowered<'db>(db: &'db dyn Db, item: Item<'db>) -> Arc<LoweredItem> {
    let summary_of = |id: &ItemId| summary_for_lowering(db, id);
    Arc::new(while_compiling(item.name(db), || lambdac_lir::lower_item(item.body(db), &summary_of, db.aliasing())))
}

/// The line and column of each site in each function of the [`lowered`] item.
#[salsa::tracked(returns(deref))]
pub fn sites<'db>(db: &'db dyn Db, item: Item<'db>) -> Vec<FunctionSites> {
    let (lines, spans, offset) = (lines(db, item.module(db)), item.spans(db), item.offset(db));
    let locate = |lowered: &LoweredFunction| FunctionSites {
        hash: lowered.function.id.site_prefix(),
        name: lowered.name.to_string(),
        positions: lowered.origins.iter().map(|origin| lines.position(offset + origin.range(spans).start())).collect(),
    };
    lowered(db, item).functions.iter().map(locate).collect()
}

pub(crate) fn summary_for_lowering(db: &dyn Db, id: &ItemId) -> Arc<Summary> {
    lowering_summary(db, named_item(db, id))
}

pub(crate) fn named_item<'db>(db: &'db dyn Db, id: &ItemId) -> Item<'db> {
    find_item(db, id).expect("a body names only items that exist")
}
