//! The queries from an instance to machine code. Each is keyed by content, and the cache keeps its result under that key.
//!
//! | Query | One for each | Its key covers |
//! |---|---|---|
//! | [`elaborated`], [`summary`] | instance | its code, its argument types, and the answers that its analysis got |
//! | [`counted`] | function that is kept | its concrete LIR, and what the whole program decides for it and its callees |
//! | [`object`] | unit | the keys of its functions, and the target |

use std::hash::{Hash, Hasher};
use std::sync::Arc;

use lambdac_arc::{Callees, Interface};
use lambdac_concrete::{Function, Outline, Remark, Signature, Symbol, Tier, Unit};
use lambdac_lir::Fingerprint;
use lambdac_llvm::Output;
use lambdac_mono::layout::{Likeness, forgo_fast_loops, unroll_recursion};
use lambdac_mono::{Elaborated, Instance, Mention};
use serde::{Deserialize, Serialize};
use smol_str::SmolStr;

use crate::cache::Digest;
use crate::crash::while_compiling;
use crate::database::Db;

#[salsa::interned]
pub struct InstanceId<'db> {
    pub instance: Arc<Instance>,
}

/// The instance as concrete LIR, ready to be counted.
#[salsa::tracked]
pub fn elaborated<'db>(db: &'db dyn Db, instance: InstanceId<'db>) -> Elaborated {
    let mut elaborated = instance.instance(db).elaborate();
    if !db.aliasing() {
        lambdac_arc::reuse_dying_records(&mut elaborated.function);
    }
    elaborated
}

/// All that the rest of the program needs to know of an instance.
#[derive(PartialEq, Eq, Serialize, Deserialize)]
pub struct Summary {
    /// Of its concrete LIR.
    pub fingerprint: Fingerprint,
    pub likeness: Likeness,
    pub outline: Outline,
    pub mentions: Vec<Mention>,
    pub counting: lambdac_arc::Summary,
    pub counted_globals: Vec<Symbol>,
}

#[salsa::tracked]
pub fn summary<'db>(db: &'db dyn Db, instance: InstanceId<'db>) -> Arc<Summary> {
    let Elaborated { function, mentions, counted_globals, .. } = elaborated(db, instance);
    Arc::new(Summary {
        fingerprint: Fingerprint::of(function),
        likeness: Likeness::of(function),
        outline: Outline::of(function),
        mentions: mentions.clone(),
        counting: lambdac_arc::Summary::of(function, db.aliasing()),
        counted_globals: counted_globals.clone(),
    })
}

/// A value that is compared by a key alone, which covers all that matters in it.
pub struct Keyed<K, T> {
    pub key: K,
    pub value: T,
}

impl<K: PartialEq, T> PartialEq for Keyed<K, T> {
    fn eq(&self, other: &Self) -> bool {
        self.key == other.key
    }
}

impl<K: Eq, T> Eq for Keyed<K, T> {}

impl<K: Hash, T> Hash for Keyed<K, T> {
    fn hash<H: Hasher>(&self, hasher: &mut H) {
        self.key.hash(hasher);
    }
}

/// An instance, with what the whole program has decided for it.
pub struct Placed {
    pub instance: Arc<Instance>,
    pub interface: Interface,
    pub checks_stack: bool,
    /// It also stands for instances whose containers hold other types.
    pub forgets_contents: bool,
    /// For each of its distinct callees, the function that stands for that.
    pub callees: Vec<(Symbol, Interface)>,
}

#[salsa::interned]
pub struct FunctionId<'db> {
    pub placed: Arc<Keyed<Fingerprint, Placed>>,
}

#[derive(PartialEq, Eq)]
pub struct Counted {
    pub function: Function,
    pub remarks: Vec<Remark>,
}

#[salsa::tracked]
pub fn counted<'db>(db: &'db dyn Db, function: FunctionId<'db>) -> Counted {
    let placed = &function.placed(db).value;
    let (mut function, mut remarks) = uncounted(db, placed);
    let callees = Callees(placed.callees.iter().map(|(symbol, interface)| (symbol.clone(), interface)).collect());
    remarks.extend(lambdac_arc::count_references(&mut function, &placed.interface, &callees, db.aliasing()));
    Counted { function, remarks }
}

/// The function as it is placed, before its references are counted.
pub fn uncounted(db: &dyn Db, placed: &Placed) -> (Function, Vec<Remark>) {
    let Elaborated { function: original, remarks, .. } = elaborated(db, InstanceId::new(db, placed.instance.clone()));
    let (mut function, originals) = (original.clone(), original.distinct_callees());
    for callee in function.callees_mut() {
        *callee = placed.callees[originals.binary_search(&&*callee).expect("each callee is listed")].0.clone();
    }
    function.checks_stack = placed.checks_stack;
    if placed.forgets_contents {
        function.contents.clear();
    }
    (function, remarks.clone())
}

/// A unit whose functions are still to be written.
pub struct UnitRecipe {
    pub name: SmolStr,
    pub tier: Tier,
    pub is_whole_program: bool,
    pub exported: Vec<Arc<Keyed<Fingerprint, Placed>>>,
    pub private: Vec<Arc<Keyed<Fingerprint, Placed>>>,
    pub imports: Vec<(Symbol, Signature)>,
    pub start: Option<(Symbol, Vec<Symbol>)>,
    pub options: Arc<lambdac_llvm::Options>,
}

#[salsa::interned]
pub struct UnitId<'db> {
    pub recipe: Arc<Keyed<Digest, UnitRecipe>>,
}

#[salsa::tracked]
pub fn object<'db>(db: &'db dyn Db, unit: UnitId<'db>) -> Result<Arc<[u8]>, String> {
    emit(db, &unit.recipe(db).value, Output::Object).map(Arc::from)
}

pub fn emit(db: &dyn Db, recipe: &UnitRecipe, output: Output) -> Result<Vec<u8>, String> {
    let write = |placed: &Arc<_>| counted(db, FunctionId::new(db, Arc::clone(placed))).function.clone();
    let mut unit = Unit {
        name: recipe.name.clone(),
        tier: recipe.tier,
        is_whole_program: recipe.is_whole_program,
        exported: recipe.exported.iter().map(write).collect(),
        private: recipe.private.iter().map(write).collect(),
        imports: recipe.imports.iter().cloned().collect(),
        start: recipe.start.clone(),
    };
    if unit.tier == Tier::Hot {
        let twins: Vec<Function> =
            unit.exported.iter_mut().chain(&mut unit.private).filter_map(unroll_recursion).collect();
        unit.private.extend(twins);
    }
    #[cfg(debug_assertions)]
    {
        unit.verify();
        unit.exported.iter_mut().chain(&mut unit.private).for_each(lambdac_arc::plant_requested_fault);
    }
    if unit.tier == Tier::Cold {
        unit.exported.iter_mut().for_each(forgo_fast_loops);
    }
    while_compiling(&unit.name, || lambdac_llvm::emit(&unit, &recipe.options, output))
}
