//! Lowers one item: names its functions, and lowers each in the way that the item's kind calls for.

use std::cell::{LazyCell, RefCell};
use std::sync::Arc;

use lambdac_hir::{
    self as hir, Aliases, ArenaMap, Body, Declared, EffectInference, Effects, Expr, ExprId, FunctionId, ItemKind,
    LocalId, Passing,
};
use rustc_hash::FxHashMap;
use smol_str::{SmolStr, format_smolstr};

use super::emitter::Emitter;
use super::known_types::Known;
use super::summary::Callable;
use super::usage::{Usage, usage_of_locals};
use super::{Environment, LoweredFunction, LoweredItem, Rewrites, Summary, summarize};
use crate::{FunctionRole, ItemId, Op, Signature};

/// Stands between the path of a function and the purpose of a helper of it.
const HELPER_MARK: &str = ".#";

pub fn lower_item(body: &Body, environment: Environment<'_>) -> LoweredItem {
    let own = Arc::new(summarize(body));
    let summary_of = &|id: &hir::ItemId| if *id == body.id { own.clone() } else { (environment.summary_of)(id) };
    let definition_of = &|name: &hir::ItemId| match &*summary_of(name) {
        Summary::Type { declared, .. } => declared.clone(),
        _ => Declared::UNKNOWN,
    };
    // Inferred when first needed, so that an item with nothing to reorder does not depend on the effects of others.
    let effects = LazyCell::new(|| EffectInference::new(body, environment.effects_of, environment.aliasing));
    let effects_of = &|expr: ExprId| effects.of(expr);
    let item = ItemLowering {
        body,
        summary_of,
        aliases: Aliases(definition_of),
        effects_of,
        aliasing: environment.aliasing,
        may_rewrite: environment.rewrites == Rewrites::All,
        function_ids: function_ids(body),
        callables: body.functions.iter().map(|(id, _)| (id, Callable::of(body, id))).collect(),
        usage: usage_of_locals(body),
        starts_tasks: body.exprs.values().any(|expr| matches!(expr, Expr::Start { .. })),
        local_types: RefCell::default(),
        constants: RefCell::default(),
        functions: RefCell::default(),
    };
    match body.kind {
        ItemKind::Function => item.lower_function(body.root),
        ItemKind::Constant { declared } => item.lower_initializer(declared),
        ItemKind::Statement => item.lower_initializer(None),
        ItemKind::Type(definition) => item.lower_type(definition),
    }
    for (function, _) in body.functions.iter().filter(|&(function, _)| function != body.root) {
        item.lower_function(function);
    }
    LoweredItem { functions: item.functions.into_inner() }
}

pub(super) struct ItemLowering<'a> {
    pub body: &'a Body,
    summary_of: &'a dyn Fn(&hir::ItemId) -> Arc<Summary>,
    pub aliases: Aliases<'a>,
    effects_of: &'a dyn Fn(ExprId) -> Effects,
    pub aliasing: bool,
    /// `false` in the [reference lowering](super::rewrites).
    pub may_rewrite: bool,
    pub function_ids: ArenaMap<FunctionId, ItemId>,
    callables: ArenaMap<FunctionId, Callable>,
    pub usage: ArenaMap<LocalId, Usage>,
    pub starts_tasks: bool,
    /// What [`ItemLowering::conforms`] has found out about unannotated locals.
    pub local_types: RefCell<FxHashMap<LocalId, Option<Known>>>,
    /// The helpers that compute a value once.
    pub constants: RefCell<FxHashMap<Computed, ItemId>>,
    pub functions: RefCell<Vec<LoweredFunction>>,
}

/// A value that depends on no variable, but that a builtin must build.
#[derive(Clone, PartialEq, Eq, Hash)]
pub(super) enum Computed {
    Literal(hir::Literal),
    Path(ExprId),
    Type(hir::TypeExprId),
}

/// A function that is called by name.
pub(super) struct Target<'a> {
    pub id: ItemId,
    pub callable: Callable,
    pub captures: &'a [LocalId],
}

impl<'a> ItemLowering<'a> {
    pub fn summary(&self, item: &hir::ItemId) -> Arc<Summary> {
        (self.summary_of)(item)
    }

    pub fn effects(&self, expr: ExprId) -> Effects {
        (self.effects_of)(expr)
    }

    pub fn target(&self, callee: ExprId) -> Option<Target<'a>> {
        match &self.body[callee] {
            Expr::Closure(function) => Some(self.local_target(*function)),
            Expr::Item(item) => match &*self.summary(item) {
                Summary::Function(callable) => {
                    Some(Target { id: ItemId::of(item), callable: callable.clone(), captures: &[] })
                }
                _ => None,
            },
            _ => None,
        }
    }

    pub fn local_target(&self, function: FunctionId) -> Target<'a> {
        Target {
            id: self.function_ids[function].clone(),
            callable: self.callables[function].clone(),
            captures: &self.body[function].captures,
        }
    }

    /// Under `--aliasing` a write into a container reaches the caller unaided.
    pub fn is_returned(&self, passing: Passing) -> bool {
        passing == Passing::Var || (passing.is_returned() && !self.aliasing)
    }

    /// Computes a constant or a statement and stores it. Returns `null`, or the error that ends the program.
    fn lower_initializer(&self, declared: Option<hir::TypeExprId>) {
        let id = ItemId::of(&self.body.id);
        let signature = Signature { role: FunctionRole::Initializer, ..Signature::default() };
        let mut emitter = Emitter::new(self, self.body.root, id.clone(), signature);
        let obligation = declared.map(|declared| emitter.obligation(declared, format!("`{}`", self.body.id.name)));
        let value = emitter.admitted(self.body.root().body, obligation.as_ref());
        if self.body.kind == ItemKind::Statement && self.body.strictness.is_strict() {
            emitter.drop_value_of(self.body.root().body, value);
        }
        let done = emitter.emit(Op::StoreGlobal(id), &[value]);
        emitter.exit(done);
        emitter.finish();
    }
}

pub(super) fn helper_id(owner: &ItemId, purpose: impl std::fmt::Display) -> ItemId {
    ItemId::new(owner.module.clone(), format_smolstr!("{}{HELPER_MARK}{purpose}", owner.path))
}

/// `item`, `item.inner`, `item.lambda`, `item.lambda.2`: a number tells apart functions of one name.
pub(super) fn function_ids(body: &Body) -> ArenaMap<FunctionId, ItemId> {
    let mut uses = FxHashMap::<SmolStr, u32>::default();
    let mut id_for = |id: FunctionId, function: &hir::Function| {
        if id == body.root {
            return ItemId::of(&body.id);
        }
        let path = format_smolstr!("{}.{}", body.id.name, function.name.as_deref().unwrap_or("lambda"));
        let count = uses.entry(path.clone()).and_modify(|count| *count += 1).or_insert(1);
        ItemId::new(body.id.module.0.clone(), if *count == 1 { path } else { format_smolstr!("{path}.{count}") })
    };
    body.functions.iter().map(|(id, function)| (id, id_for(id, function))).collect()
}
