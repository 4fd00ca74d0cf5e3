//! The queries from HIR to generic LIR. They are asked only of programs without errors.

use std::sync::Arc;

use lambdac_hir::ItemId;
use lambdac_lir::{EntryRole, Environment, LoweredFunction, LoweredItem, Outlined, Summary};

use super::{Item, effects_of, find_item, items, lines};
use crate::crash::while_compiling;
use crate::database::{Db, Module};
use crate::program::{FunctionCode, ItemCode, ModuleCode};

/// What the lowering of other items reads of this one.
#[salsa::tracked]
pub fn lowering_summary<'db>(db: &'db dyn Db, item: Item<'db>) -> Arc<Summary> {
    Arc::new(lambdac_lir::summarize(item.body(db)))
}

#[salsa::tracked]
pub fn lowered<'db>(db: &'db dyn Db, item: Item<'db>) -> LoweredItem {
    let summary_of =
        |id: &ItemId| lowering_summary(db, find_item(db, id).expect("a body names only items that exist")).clone();
    let effects_of = |id: &ItemId| effects_of(db, id);
    let environment = Environment {
        summary_of: &summary_of,
        effects_of: &effects_of,
        aliasing: db.aliasing(),
        rewrites: db.rewrites(),
    };
    while_compiling(item.name(db), || lambdac_lir::lower_item(item.body(db), environment))
}

/// Gathers the [`lowered`] items of a module, and places their sites in its file.
#[salsa::tracked]
pub fn code(db: &dyn Db, module: Module) -> Arc<ModuleCode> {
    let lines = lines(db, module);
    let item_code = |&item: &Item| {
        let (spans, offset) = (item.spans(db), item.offset(db));
        let function_code = |LoweredFunction { function, name, origins }: &LoweredFunction| FunctionCode {
            lir: Outlined::new(function.clone()),
            name: name.clone(),
            positions: origins.iter().map(|origin| lines.position(offset + origin.range(spans).start())).collect(),
        };
        let functions = lowered(db, item).functions.iter().map(function_code).collect();
        ItemCode { name: item.name(db).clone(), role: EntryRole::of(lowering_summary(db, item)), functions }
    };
    Arc::new(ModuleCode { id: module.id(db).0.clone(), items: items(db, module).iter().map(item_code).collect() })
}
