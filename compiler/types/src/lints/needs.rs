//! What a body does with each variable and with the fields under it, itself or through the functions that it calls.
//!
//! A Scheme keeps only what is sure to fail, and no places. This also knows what a branch needs, which fields are
//! tested and so optional, and where each use is.

mod walk;

use std::collections::BTreeMap;

use lambdac_hir::{ArenaMap, Expr, ExprId, FunctionId, ItemKind, LocalId, Name, WriteBack};
use rustc_hash::{FxHashMap, FxHashSet};

use super::symbols::Quoting;
use super::{InferredItem, Program, Site};
use crate::budget::{MAX_NEED_DEPTH, MAX_NEEDS};
use crate::lattice::Kinds;

/// The needs of one variable, by the fields that lead to each part. The empty path is the variable itself.
pub(super) type Needs = BTreeMap<Vec<Name>, Need>;

#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) struct ParameterNeeds {
    pub(super) name: Name,
    pub(super) needs: Needs,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) struct Need {
    /// Its first use.
    pub(super) site: Site,
    /// Every call uses its value.
    pub(super) is_used_always: bool,
    /// It is tested for null, or for truth.
    pub(super) is_tested: bool,
    /// Its kind may choose a branch, so what a branch demands does not hold for every value.
    pub(super) is_inspected: bool,
    /// Some branch takes it as it is.
    pub(super) is_kept_by_a_branch: bool,
    /// One for each set of kinds.
    pub(super) demands: Vec<Demand>,
    /// One for each quoting of the literals that it is compared with.
    pub(super) comparisons: Vec<(Quoting, Site)>,
}

/// A use that makes sense only for some kinds.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) struct Demand {
    pub(super) kinds: Kinds,
    /// Completes "it is ...".
    pub(super) action: &'static str,
    pub(super) site: Site,
    pub(super) is_certain: bool,
    pub(super) count: u32,
}

impl Need {
    fn at(site: Site) -> Need {
        Need {
            site,
            is_used_always: false,
            is_tested: false,
            is_inspected: false,
            is_kept_by_a_branch: false,
            demands: Vec::new(),
            comparisons: Vec::new(),
        }
    }

    pub(super) fn is_examined(&self) -> bool {
        self.is_tested || self.is_inspected
    }

    /// A use that refuses all of `kinds`: one that every call reaches, or any if no use would take them.
    pub(super) fn refusal_of(&self, kinds: Kinds) -> Option<&Demand> {
        let refuses = |demand: &Demand| !kinds.is_empty() && !demand.kinds.intersects(kinds);
        let is_never_taken = !self.is_inspected && !self.is_kept_by_a_branch && self.demands.iter().all(refuses);
        self.demands
            .iter()
            .find(|demand| refuses(demand) && (demand.is_certain && !self.is_inspected || is_never_taken))
    }

    fn add_demand(&mut self, demand: Demand) {
        match self.demands.iter_mut().find(|known| known.kinds == demand.kinds) {
            Some(known) => {
                known.is_certain |= demand.is_certain;
                known.count += 1;
            }
            None => self.demands.push(Demand { count: 1, ..demand }),
        }
    }

    fn add_comparison(&mut self, quoting: Quoting, site: &Site) {
        if self.comparisons.iter().all(|known| known.0 != quoting) {
            self.comparisons.push((quoting, site.clone()));
        }
    }

    /// Takes on what a callee needs.
    fn inherit(&mut self, callee: &Need, is_certain: bool) {
        self.is_used_always |= callee.is_used_always && is_certain;
        self.is_tested |= callee.is_tested;
        self.is_inspected |= callee.is_inspected;
        self.is_kept_by_a_branch |= callee.is_kept_by_a_branch || !is_certain && callee.demands.is_empty();
        for demand in &callee.demands {
            self.add_demand(Demand { is_certain: demand.is_certain && is_certain, ..demand.clone() });
        }
        callee.comparisons.iter().for_each(|(quoting, site)| self.add_comparison(*quoting, site));
    }
}

/// A variable that never changes, and the fields that are read from it in turn.
#[derive(Clone)]
struct Path {
    root: LocalId,
    fields: Vec<Name>,
}

pub(super) struct BodyNeeds<'a> {
    pub(super) item: InferredItem<'a>,
    /// The value of each variable that never changes.
    pub(super) values: ArenaMap<LocalId, ExprId>,
    changed: FxHashSet<LocalId>,
    /// The `let`s that are another name for a path.
    aliases: ArenaMap<LocalId, Path>,
    of_locals: ArenaMap<LocalId, Needs>,
    of_functions: FxHashMap<FunctionId, Vec<ParameterNeeds>>,
}

impl<'a> BodyNeeds<'a> {
    pub(super) fn of(item: InferredItem<'a>, program: &Program<'_>) -> BodyNeeds<'a> {
        let body = item.body;
        let mut changed = FxHashSet::default();
        for form in body.exprs.values() {
            if let Expr::Assign { target, .. } = form {
                changed.extend(body.place_root(*target));
            }
            let written = form.arguments().filter(|argument| argument.write_back != WriteBack::No);
            changed.extend(written.filter_map(|argument| body.place_root(argument.value)));
        }
        let found = BodyNeeds {
            item,
            values: ArenaMap::default(),
            changed,
            aliases: ArenaMap::default(),
            of_locals: ArenaMap::default(),
            of_functions: FxHashMap::default(),
        };
        walk::all_functions(found, program)
    }

    /// Those of the function that the item is, or that a constant holds.
    pub(super) fn of_item(&self) -> Option<Vec<ParameterNeeds>> {
        let body = self.item.body;
        let function = match (body.kind, &body[body.root().body]) {
            (ItemKind::Function, _) => body.root,
            (ItemKind::Constant { .. }, Expr::Closure(lambda)) => *lambda,
            _ => return None,
        };
        self.of_functions.get(&function).cloned()
    }

    pub(super) fn of_expr(&self, expr: ExprId) -> Option<&Need> {
        let path = self.path(expr)?;
        self.of_locals.get(path.root)?.get(&path.fields)
    }

    pub(super) fn of_callee<'b>(&'b self, callee: ExprId, program: &'b Program<'_>) -> Option<&'b [ParameterNeeds]> {
        let found = match &self.item.body[callee] {
            Expr::Item(item) => program.usage_of(item)?.needs.get(&item.name),
            _ => self.of_functions.get(&self.local_function(callee)?),
        };
        found.map(Vec::as_slice)
    }

    /// Whether `callee` names `function`.
    pub(super) fn names(&self, callee: ExprId, function: FunctionId) -> bool {
        let body = self.item.body;
        match &body[callee] {
            Expr::Item(item) => *item == body.id && function == body.root,
            _ => self.local_function(callee) == Some(function),
        }
    }

    fn local_function(&self, callee: ExprId) -> Option<FunctionId> {
        let body = self.item.body;
        let value = if let Expr::Local(local) = body[callee] { *self.values.get(local)? } else { callee };
        if let Expr::Closure(function) = body[value] { Some(function) } else { None }
    }

    fn path(&self, mut expr: ExprId) -> Option<Path> {
        let mut fields = Vec::new();
        while let Some((base, name)) = self.item.field_read(expr).filter(|_| fields.len() < MAX_NEED_DEPTH) {
            fields.push(name.clone());
            expr = base;
        }
        let Expr::Local(root) = self.item.body[expr] else { return None };
        let mut path = self.aliases.get(root).cloned().unwrap_or(Path { root, fields: Vec::new() });
        path.fields.extend(fields.into_iter().rev());
        (!self.changed.contains(&root) && path.fields.len() <= MAX_NEED_DEPTH).then_some(path)
    }

    /// `None` past a budget.
    fn need(&mut self, path: Path, site: &Site) -> Option<&mut Need> {
        let needs = self.of_locals.entry(path.root).or_default();
        let has_room = needs.len() < MAX_NEEDS && path.fields.len() <= MAX_NEED_DEPTH;
        (has_room || needs.contains_key(&path.fields))
            .then(|| needs.entry(path.fields).or_insert_with(|| Need::at(site.clone())))
    }
}
