//! The queries of type inference. A recursive group is solved inside one query, so none of them meets itself.

use lambdac_hir::ItemId;
use lambdac_syntax::Diagnostic;
use lambdac_types::{Context, Inference, Summary};
use rustc_hash::FxHashMap;

use super::{Item, find_item, items};
use crate::crash::while_compiling;
use crate::database::{Db, Module};
use crate::roots::library_path;

/// Items that name each other.
#[salsa::tracked]
struct Group<'db> {
    #[returns(deref)]
    members: Vec<Item<'db>>,
}

pub fn inference<'db>(db: &'db dyn Db, item: Item<'db>) -> &'db Inference {
    let (group, position) = place_in_group(db, item);
    &group_inference(db, group)[position]
}

/// All that the inference of other items reads of this one.
#[salsa::tracked]
pub fn scheme<'db>(db: &'db dyn Db, item: Item<'db>) -> Summary {
    Summary { is_standard: library_path(item.module(db).id(db)).is_some(), ..inference(db, item).summary.clone() }
}

/// With ranges in the file.
#[salsa::tracked(returns(deref))]
pub fn type_diagnostics(db: &dyn Db, module: Module) -> Vec<Diagnostic> {
    let mut found = Vec::new();
    // In this order a group finds its callees solved, so a long chain of calls is not a deep recursion.
    for &group in groups(db, module) {
        for (item, inference) in group.members(db).iter().zip(group_inference(db, group)) {
            found.extend(inference.diagnostics.iter().map(|diagnostic| diagnostic.clone().shifted(item.offset(db))));
        }
    }
    found
}

/// Each item comes after those that it names, unless they are in its group.
pub(super) fn items_by_dependency<'db>(db: &'db dyn Db, module: Module) -> impl Iterator<Item = Item<'db>> {
    groups(db, module).iter().flat_map(move |group| group.members(db)).copied()
}

#[salsa::tracked(returns(deref))]
fn group_inference<'db>(db: &'db dyn Db, group: Group<'db>) -> Vec<Inference> {
    let members: Vec<_> = group.members(db).iter().map(|item| (&**item.body(db), &**item.spans(db))).collect();
    let summary_of = |id: &ItemId| find_item(db, id).map(|item| scheme(db, item).clone());
    let context = Context { summary_of: &summary_of, aliasing: db.aliasing() };
    while_compiling(group.members(db)[0].name(db), || lambdac_types::infer_group(&members, context))
}

/// Each group comes after those that it names.
#[salsa::tracked(returns(deref))]
fn groups<'db>(db: &'db dyn Db, module: Module) -> Vec<Group<'db>> {
    let items = items(db, module);
    let bodies: Vec<_> = items.iter().map(|item| &**item.body(db)).collect();
    let track = |positions: Vec<usize>| Group::new(db, positions.into_iter().map(|position| items[position]).collect());
    lambdac_types::recursive_groups(&bodies).into_iter().map(track).collect()
}

#[salsa::tracked(returns(copy))]
fn place_in_group<'db>(db: &'db dyn Db, item: Item<'db>) -> (Group<'db>, usize) {
    let module = item.module(db);
    let (group, position) = places(db, module)[item.name(db)];
    (groups(db, module)[group], position)
}

/// For each item, the number of its group and its position there.
#[salsa::tracked]
fn places(db: &dyn Db, module: Module) -> FxHashMap<lambdac_hir::Name, (usize, usize)> {
    let mut places = FxHashMap::default();
    for (number, group) in groups(db, module).iter().enumerate() {
        places.extend(group.members(db).iter().zip(0..).map(|(item, at)| (item.name(db).clone(), (number, at))));
    }
    places
}
