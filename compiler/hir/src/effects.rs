//! What running a piece of code may do besides yielding its value.
//!
//! Being a `fn` proves nothing: one can read a file, read a shared variable through a closure, or call a procedure that
//! it was given. So effects are inferred, through calls. Here `twice` has none, and `load` and `both` read the world:
//!
//! ```text
//! fn twice(x) => x * 2
//! fn load(name) => input(name) or ""
//! fn both(a, b) => [load(a), load(b)]
//! ```

use std::cell::RefCell;

use la_arena::ArenaMap;
use lambdac_runtime::paths::is_file_property;
use lambdac_runtime::table::{Builtin, Trait};
use rustc_hash::FxHashMap;

use crate::{
    BinaryOperator, Body, Expr, ExprId, FunctionId, ItemId, ItemKind, LocalId, Name, Statement, TypeExpr, TypeExprId,
    WriteBack, builtin_row,
};

bitflags::bitflags! {
    #[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
    pub struct Effects: u8 {
        /// A variable of the running function that something assigns or writes into.
        const READS_LOCAL = 1;
        const WRITES_LOCAL = 1 << 1;
        /// A cell, or under `--aliasing` any container.
        const READS_SHARED = 1 << 2;
        const WRITES_SHARED = 1 << 3;
        /// Files, the clock, standard input.
        const READS_WORLD = 1 << 4;
        const WRITES_WORLD = 1 << 5;
        const PRINTS = 1 << 6;
        /// It may leave the function or a loop around it, as `return`, `break` and a failed check do.
        const LEAVES = 1 << 7;

        /// A statement or a `print`: it reports an error that it gets, or under `--strict` raises it.
        const DROPS_AN_ERROR = Self::PRINTS.bits() | Self::LEAVES.bits();
        /// A `that` clause of a type that is not in view.
        const TESTS_A_TYPE = Self::READS_SHARED.bits() | Self::READS_WORLD.bits();
        /// A call of a function value, which may do all that a function can.
        const CALLS_UNKNOWN = Self::READS_SHARED.bits()
            | Self::WRITES_SHARED.bits()
            | Self::READS_WORLD.bits()
            | Self::WRITES_WORLD.bits()
            | Self::PRINTS.bits();
    }
}

impl Effects {
    const WRITES: Effects = Effects::WRITES_LOCAL.union(Effects::WRITES_SHARED).union(Effects::WRITES_WORLD);

    /// Whether it can show which of two pieces of code runs first.
    pub fn conflict_with(self, other: Effects) -> bool {
        self.disturb(other) || other.disturb(self)
    }

    fn disturb(self, other: Effects) -> bool {
        let touches = |written, read| self.contains(written) && other.intersects(written | read);
        touches(Effects::WRITES_LOCAL, Effects::READS_LOCAL)
            || touches(Effects::WRITES_SHARED, Effects::READS_SHARED)
            || touches(Effects::WRITES_WORLD, Effects::READS_WORLD | Effects::PRINTS)
            || touches(Effects::PRINTS, Effects::empty())
            || touches(Effects::LEAVES, Effects::WRITES | Effects::PRINTS)
    }

    /// What a caller can see of a function's effects.
    fn outside_the_function(self) -> Effects {
        self & Effects::CALLS_UNKNOWN
    }
}

/// For each item of a module, the effects of calling it or of using it as a type.
pub fn item_effects(
    bodies: &[&Body],
    of_import: &dyn Fn(&ItemId) -> Effects,
    aliasing: bool,
) -> FxHashMap<Name, Effects> {
    let is_own = |item: &ItemId| bodies.first().is_some_and(|body| body.id.module == item.module);
    let mut effects = FxHashMap::default();
    let users = RefCell::new(FxHashMap::<Name, Vec<&Name>>::default());
    for body in bodies {
        let of_other = |item: &ItemId| {
            if !is_own(item) {
                return of_import(item);
            }
            users.borrow_mut().entry(item.name.clone()).or_default().push(&body.id.name);
            Effects::empty()
        };
        let own = match body.kind {
            ItemKind::Function | ItemKind::Type(_) => {
                EffectInference::new(body, &of_other, aliasing).functions.values().copied().collect()
            }
            // It may hold any function, or any type.
            ItemKind::Constant { .. } | ItemKind::Statement => Effects::CALLS_UNKNOWN,
        };
        effects.insert(body.id.name.clone(), own);
    }
    let users = users.into_inner();
    let mut grown: Vec<&Name> = bodies.iter().map(|body| &body.id.name).collect();
    while let Some(name) = grown.pop() {
        let passed_on = effects.get(name).copied().unwrap_or_default();
        for &user in users.get(name).into_iter().flatten() {
            let known = effects.entry(user.clone()).or_default();
            if !known.contains(passed_on) {
                *known |= passed_on;
                grown.push(user);
            }
        }
    }
    effects
}

/// The effects of the expressions of one body.
pub struct EffectInference<'a> {
    body: &'a Body,
    of_item: &'a dyn Fn(&ItemId) -> Effects,
    aliasing: bool,
    /// The locals that something assigns or writes into.
    changing: ArenaMap<LocalId, ()>,
    /// The effects of calling each function.
    functions: ArenaMap<FunctionId, Effects>,
}

impl<'a> EffectInference<'a> {
    pub fn new(body: &'a Body, of_item: &'a dyn Fn(&ItemId) -> Effects, aliasing: bool) -> EffectInference<'a> {
        let changing = body.exprs.values().flat_map(written_places).filter_map(|place| body.place(place));
        let mut inference = EffectInference {
            body,
            of_item,
            aliasing,
            changing: changing.map(|place| (place.root, ())).collect(),
            functions: body.functions.iter().map(|(function, _)| (function, Effects::empty())).collect(),
        };
        // Local functions can call each other, so this iterates to a fixpoint.
        let mut has_grown = true;
        while has_grown {
            has_grown = false;
            for (function, _) in body.functions.iter() {
                let effects = inference.of_calling(function);
                has_grown |= effects != inference.functions[function] && body.functions.len() > 1;
                inference.functions[function] = effects;
            }
        }
        inference
    }

    fn of_calling(&self, function: FunctionId) -> Effects {
        let function = &self.body[function];
        let defaults = function.parameters.iter().filter_map(|parameter| parameter.default);
        let checked = function.parameters.iter().filter_map(|parameter| self.body[parameter.local].declared);
        let of_code: Effects = defaults.chain([function.body]).map(|expr| self.of(expr)).collect();
        let of_checks: Effects = checked.chain(function.returns).map(|written| self.of_testing(written)).collect();
        (of_code | of_checks).outside_the_function()
    }

    /// The effects of evaluating an expression, its parts included.
    pub fn of(&self, expr: ExprId) -> Effects {
        let mut effects = self.of_own_step(&self.body[expr]);
        self.body[expr].for_each_child(|child| effects |= self.of(child));
        effects
    }

    /// The effects of an expression apart from those of its parts.
    fn of_own_step(&self, expr: &Expr) -> Effects {
        // Under `--aliasing` nearly every operation looks into a container.
        let mut effects = if self.aliasing { Effects::READS_SHARED } else { Effects::empty() };
        for place in written_places(expr) {
            effects |= self.of_writing(place);
        }
        for statement in expr.statements() {
            if let &Statement::Let { local, .. } = statement {
                effects |= self.of_admitting_to(local);
            }
        }
        if let Expr::Block(statements) = expr
            && statements.iter().rev().skip(1).any(|statement| matches!(statement, Statement::Expr(_)))
        {
            effects |= Effects::DROPS_AN_ERROR;
        }
        effects | self.of_operation(expr)
    }

    fn of_operation(&self, expr: &Expr) -> Effects {
        match expr {
            Expr::Local(local) => self.of_reading(*local),
            Expr::Closure(function) => self.of_capturing(*function),
            Expr::Type(written) | Expr::Query { pattern: written, .. } => self.of_testing(*written),
            Expr::Match { arms, .. } => {
                arms.iter().filter_map(|arm| arm.pattern).map(|written| self.of_testing(written)).collect()
            }
            Expr::Binary { operator: BinaryOperator::Is, right: class, .. } | Expr::Object { class, .. } => {
                self.of_using_type(*class)
            }
            Expr::Call { callee, arguments } => self.of_call(*callee, arguments.len()),
            // The receiver's own function comes before a builtin of that name (S12.3.3).
            Expr::MethodCall { .. } | Expr::Start { .. } => Effects::CALLS_UNKNOWN,
            Expr::Break | Expr::Continue | Expr::Return(_) | Expr::Raise(_) | Expr::Propagate(_) => Effects::LEAVES,
            // Any value may be a path, whose size and items are those of a file or a folder.
            Expr::Member { name, .. } if is_file_property(name) => Effects::READS_WORLD,
            Expr::Path { .. } | Expr::Navigate { .. } | Expr::Spread(_) | Expr::Last => Effects::READS_WORLD,
            Expr::Binary { operator: BinaryOperator::In | BinaryOperator::At, .. } => Effects::READS_WORLD,
            Expr::Pipe(_) | Expr::Filter(_) => Effects::READS_WORLD,
            // The key may be a type.
            Expr::Index { .. } => Effects::TESTS_A_TYPE,
            Expr::For(comprehension) => {
                let checks: Effects =
                    comprehension.lets.iter().map(|&(local, _)| self.of_admitting_to(local)).collect();
                checks | Effects::READS_WORLD
            }
            _ => Effects::empty(),
        }
    }

    fn of_reading(&self, local: LocalId) -> Effects {
        if self.body[local].is_cell {
            Effects::READS_SHARED
        } else if self.changing.contains_idx(local) {
            Effects::READS_LOCAL
        } else {
            Effects::empty()
        }
    }

    fn of_capturing(&self, function: FunctionId) -> Effects {
        self.body[function].captures.iter().map(|&local| self.of_reading(local)).collect()
    }

    /// A write can fail, and then raises.
    fn of_writing(&self, target: ExprId) -> Effects {
        let Some(place) = self.body.place(target) else { return Effects::empty() };
        let is_shared = self.aliasing || self.body[place.root].is_cell;
        let shared = if is_shared { Effects::WRITES_SHARED } else { Effects::empty() };
        shared | Effects::WRITES_LOCAL | Effects::LEAVES | self.of_admitting_to(place.root)
    }

    fn of_admitting_to(&self, local: LocalId) -> Effects {
        self.body[local].declared.map_or(Effects::empty(), |written| self.of_testing(written) | Effects::LEAVES)
    }

    fn of_call(&self, callee: ExprId, argument_count: usize) -> Effects {
        match &self.body[callee] {
            Expr::Builtin(name) if name == "print" => Effects::DROPS_AN_ERROR,
            Expr::Builtin(name) => {
                builtin_row(name, argument_count).map_or(Effects::CALLS_UNKNOWN, |row| self.of_builtin(row))
            }
            Expr::Closure(function) => self.functions[*function],
            Expr::Item(item) => (self.of_item)(item),
            _ => Effects::CALLS_UNKNOWN,
        }
    }

    fn of_builtin(&self, row: &Builtin) -> Effects {
        if row.updates_first_argument() {
            // Without `--aliasing` the argument says where the write goes.
            if self.aliasing { Effects::WRITES_SHARED } else { Effects::empty() }
        } else if !row.is_pure() && !row.has(Trait::ReadsWorld) {
            Effects::CALLS_UNKNOWN
        } else if row.has(Trait::TestsTypes) {
            Effects::TESTS_A_TYPE
        } else if row.has(Trait::ReadsWorld) {
            Effects::READS_WORLD
        } else {
            Effects::empty()
        }
    }

    /// Testing against the value of an expression runs its `that` clauses, and making an object runs its defaults.
    fn of_using_type(&self, expr: ExprId) -> Effects {
        match &self.body[expr] {
            Expr::Type(_) | Expr::Literal(_) => Effects::empty(),
            Expr::Item(item) => (self.of_item)(item),
            _ => Effects::CALLS_UNKNOWN,
        }
    }

    fn of_testing(&self, written: TypeExprId) -> Effects {
        let mut effects = match &self.body[written] {
            TypeExpr::Item(item) => (self.of_item)(item),
            TypeExpr::Value(expr) => self.of(*expr) | Effects::CALLS_UNKNOWN,
            TypeExpr::Constrained { predicate, .. } => self.functions[*predicate] | self.of_capturing(*predicate),
            TypeExpr::Object(_) if self.body.kind != ItemKind::Type(written) => {
                Effects::CALLS_UNKNOWN | Effects::READS_LOCAL
            }
            _ => Effects::empty(),
        };
        self.body[written].for_each_part(|part| effects |= self.of_testing(part));
        effects
    }
}

/// The targets of an assignment, and the arguments that a call may write through.
fn written_places(expr: &Expr) -> impl Iterator<Item = ExprId> {
    let assigned = if let Expr::Assign { target, .. } = expr { Some(*target) } else { None };
    let passed = expr.arguments().filter(|argument| argument.write_back != WriteBack::No);
    assigned.into_iter().chain(passed.map(|argument| argument.value))
}
