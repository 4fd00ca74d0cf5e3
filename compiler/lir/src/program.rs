//! A whole program, and the names of its parts.

use std::hash::{Hash, Hasher};
use std::sync::Arc;

use rustc_hash::{FxHashSet, FxHasher};
use serde::{Deserialize, Serialize};
use smol_str::SmolStr;

use crate::Outlined;

/// Names a function or a global by where it is, so that no edit elsewhere changes it.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
pub struct ItemId {
    /// Never an absolute path: it ends up in symbols.
    pub module: SmolStr,
    /// Unique within the module: `main`, `main.lambda0`, `Counter.add`.
    pub path: SmolStr,
}

impl ItemId {
    pub fn new(module: impl Into<SmolStr>, path: impl Into<SmolStr>) -> ItemId {
        ItemId { module: module.into(), path: path.into() }
    }

    /// The function, the global or the type that a top-level item gives rise to.
    pub fn of(item: &lambdac_hir::ItemId) -> ItemId {
        ItemId::new(item.module.0.clone(), item.name.clone())
    }

    /// Stands for a function's definition site when functions are compared (S5.5.1).
    pub fn identity(&self) -> u64 {
        let mut hasher = FxHasher::default();
        self.hash(&mut hasher);
        hasher.finish()
    }

    /// The upper half of the function's sites at run time.
    pub fn site_prefix(&self) -> u32 {
        (self.identity() as u32).max(1)
    }
}

/// The functions that an entry point can reach.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Program {
    /// The entry point comes first. It takes nothing, runs the modules' initializers, and returns the script's value or
    /// the result of `main`.
    pub functions: Vec<Arc<Outlined>>,
}

impl Program {
    /// Asks `lower` for each function that `entry` reaches, once.
    pub fn collect(entry: Arc<Outlined>, mut lower: impl FnMut(&ItemId) -> Arc<Outlined>) -> Program {
        let mut seen = FxHashSet::from_iter([entry.outline.id.clone()]);
        let mut functions = vec![entry];
        let mut next = 0;
        while let Some(function) = functions.get(next).cloned() {
            functions.extend(function.outline.mentions.iter().filter(|&id| seen.insert(id.clone())).map(&mut lower));
            next += 1;
        }
        Program { functions }
    }

    pub fn entry(&self) -> &Outlined {
        &self.functions[0]
    }
}
