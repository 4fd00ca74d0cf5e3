//! Which variables a value would share storage with, if containers aliased.

use rustc_hash::{FxHashMap, FxHashSet};

use super::flow::Flow;
use crate::draft::Draft;
use crate::scope::ModuleScope;
use crate::{Body, DeclarationKind, Entry, Expr, ExprId, FunctionId, LocalId, Parameter, Passing, Statement};

/// Summaries are made on demand, callee first. A call deeper than this is taken to be unknown.
const MAX_CALL_DEPTH: usize = 32;

const VIEWS: [&str; 4] = ["ravel", "reshape", "subview", "transpose"];

/// How a value relates to a variable.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum Relation {
    Same,
    /// The value is a field or an item of the variable.
    Part,
    /// The value is a container with the variable in it.
    Holds,
    /// The value comes from code that was given the variable and is out of sight.
    Unknown,
}

#[derive(Clone, Copy)]
pub(super) struct Source {
    /// `None` for a constant of a module.
    pub variable: Option<LocalId>,
    pub relation: Relation,
    /// The expression that makes the copy.
    pub site: ExprId,
}

/// What a function does with its parameters, by position.
#[derive(Clone, Default)]
pub(super) struct Summary {
    pub returned: Vec<(usize, Relation)>,
    /// Each pair is a parameter and another into which it is stored.
    pub stored: Vec<(usize, usize)>,
    /// The `var` parameters that get a new value, while nothing is written into the old one.
    pub only_assigned: Vec<usize>,
}

/// Summaries stay inside their module, so that no importer depends on a body.
pub(super) struct Summaries<'a> {
    pub drafts: &'a [Draft],
    /// The positions of the parameters that are written by some procedure which the module uses as a value.
    pub written_by_values: FxHashSet<usize>,
    scope: &'a ModuleScope<'a>,
    known: FxHashMap<(usize, FunctionId), Summary>,
    depth: usize,
}

impl Relation {
    /// The relation of `a` to `c`, where this is that of `a` to `b` and `next` that of `b` to `c`.
    pub fn then(self, next: Relation) -> Option<Relation> {
        match (self, next) {
            (Relation::Same, other) | (other, Relation::Same) => Some(other),
            (Relation::Part, Relation::Part) => Some(Relation::Part),
            (Relation::Holds, Relation::Holds) => Some(Relation::Holds),
            (Relation::Holds, _) | (_, Relation::Holds) => None,
            (Relation::Unknown, _) | (_, Relation::Unknown) => Some(Relation::Unknown),
        }
    }
}

impl<'a> Summaries<'a> {
    pub fn new(drafts: &'a [Draft], scope: &'a ModuleScope<'a>) -> Self {
        let written_by_values = drafts.iter().flat_map(|draft| written_by_values(draft, drafts, scope)).collect();
        Summaries { drafts, written_by_values, scope, known: FxHashMap::default(), depth: 0 }
    }

    /// The variables that something which has `relation` to the value of `expr` shares storage with.
    pub fn sources(&mut self, item: usize, expr: ExprId, relation: Relation) -> Vec<Source> {
        let body = &self.drafts[item].body;
        let mut sources = Vec::new();
        let mut pending = vec![(expr, relation, None)];
        while let Some((expr, relation, site)) = pending.pop() {
            let mut follow = |inner: ExprId, step: Relation| {
                let site = if step == Relation::Same { site } else { site.or(Some(expr)) };
                pending.extend(relation.then(step).map(|relation| (inner, relation, site)));
            };
            let mut found = |variable| sources.push(Source { variable, relation, site: site.unwrap_or(expr) });
            match &body[expr] {
                Expr::Local(local) => found(Some(*local)),
                Expr::Item(item) if matches!(self.scope.declaration(item), Some(DeclarationKind::Constant(None))) => {
                    found(None)
                }
                Expr::Member { base, .. } | Expr::Index { base, .. } => follow(*base, Relation::Part),
                literal @ (Expr::Array(_) | Expr::List(_) | Expr::Element { .. }) => {
                    literal.for_each_child(|child| follow(child, Relation::Holds));
                }
                Expr::Map(fields) | Expr::Object { fields, .. } => {
                    let named = fields.iter().filter(|field| matches!(field, Entry::Field(..)));
                    named.for_each(|field| follow(field.value(), Relation::Holds));
                }
                Expr::Block(statements) => {
                    if let Some(Statement::Expr(last)) = statements.last() {
                        follow(*last, Relation::Same);
                    }
                }
                Expr::If { then, otherwise, .. } => {
                    [*then].into_iter().chain(*otherwise).for_each(|arm| follow(arm, Relation::Same))
                }
                Expr::Match { arms, .. } => arms.iter().for_each(|arm| follow(arm.body, Relation::Same)),
                choice @ (Expr::Or(..) | Expr::Propagate(_) | Expr::Handle { .. }) => {
                    choice.for_each_child(|child| follow(child, Relation::Same));
                }
                Expr::Closure(function) if let Some(relation) = relation.then(Relation::Holds) => {
                    let snapshots = body[*function].captures.iter().filter(|captured| !body[**captured].is_cell);
                    sources.extend(snapshots.map(|captured| Source {
                        variable: Some(*captured),
                        relation,
                        site: expr,
                    }));
                }
                view if let Some(base) = base_of_view(body, view) => follow(base, Relation::Part),
                Expr::Call { callee, .. } if matches!(body[*callee], Expr::Builtin(_)) => {}
                Expr::Call { callee, arguments } => match self.of_callee(item, *callee) {
                    Some(summary) => {
                        let returned = summary.returned.iter();
                        let given =
                            returned.filter_map(|&(position, step)| Some((arguments.get(position)?.value, step)));
                        given.for_each(|(argument, step)| follow(argument, step));
                    }
                    None => arguments.iter().for_each(|argument| follow(argument.value, Relation::Unknown)),
                },
                Expr::MethodCall { receiver, fallback: None, .. } => follow(receiver.value, Relation::Unknown),
                _ => {}
            }
        }
        sources
    }

    pub fn of_callee(&mut self, item: usize, callee: ExprId) -> Option<Summary> {
        let key = match &self.drafts[item].body[callee] {
            Expr::Closure(function) => (item, *function),
            Expr::Item(callee) if callee.module == self.scope.id => {
                let own = self.scope.own.get(&callee.name)?;
                let is_function = matches!(own.declaration.kind, DeclarationKind::Function(_));
                is_function.then(|| (own.position, self.drafts[own.position].body.root))?
            }
            _ => return None,
        };
        if !self.known.contains_key(&key) && self.depth < MAX_CALL_DEPTH {
            // A recursive call adds nothing that the other paths of its function do not show.
            self.known.insert(key, Summary::default());
            self.depth += 1;
            let summary = self.summarize(key.0, key.1);
            self.depth -= 1;
            self.known.insert(key, summary);
        }
        self.known.get(&key).cloned()
    }

    fn summarize(&mut self, item: usize, function: FunctionId) -> Summary {
        let flow = Flow::of(self, item, function);
        let parameters = &self.drafts[item].body[function].parameters;
        let position = |local: LocalId| parameters.iter().position(|parameter| parameter.local == local);
        let parameters_of = |start: Vec<(LocalId, Relation)>| -> Vec<(usize, Relation)> {
            related(&flow, start)
                .into_iter()
                .filter_map(|(local, relation)| Some((position(local)?, relation)))
                .collect()
        };
        let results = flow.results.iter().filter_map(|source| Some((source.variable?, source.relation)));
        let mut summary = Summary { returned: parameters_of(results.collect()), ..Summary::default() };
        let written: FxHashSet<LocalId> = flow.writes.iter().filter_map(|write| write.local).collect();
        let is_only_assigned =
            |parameter: &Parameter| parameter.passing == Passing::Var && !written.contains(&parameter.local);
        summary.only_assigned.extend((0..parameters.len()).filter(|&position| is_only_assigned(&parameters[position])));
        for (container, parameter) in
            parameters.iter().enumerate().filter(|(_, parameter)| parameter.passing.is_returned())
        {
            let held = parameters_of(vec![(parameter.local, Relation::Same)]).into_iter();
            summary
                .stored
                .extend(held.filter(|(_, relation)| *relation == Relation::Holds).map(|(held, _)| (held, container)));
        }
        summary
    }
}

/// The array of which upstream makes a view here, where `lambdac` makes a copy (S9.2.2).
pub(super) fn base_of_view(body: &Body, call: &Expr) -> Option<ExprId> {
    let (Expr::Call { callee, .. } | Expr::MethodCall { fallback: Some(callee), .. }) = call else { return None };
    let is_view = matches!(&body[*callee], Expr::Builtin(name) if VIEWS.contains(&name.as_str()));
    call.arguments().next().filter(|_| is_view).map(|base| base.value)
}

fn written_by_values(draft: &Draft, drafts: &[Draft], scope: &ModuleScope<'_>) -> Vec<usize> {
    let body = &draft.body;
    let callee = |expr: &Expr| if let Expr::Call { callee, .. } = expr { Some(*callee) } else { None };
    let called: FxHashSet<ExprId> = body.exprs.values().filter_map(callee).collect();
    let function = |expr: &Expr| match expr {
        Expr::Closure(function) => Some(&body[*function]),
        Expr::Item(item) if item.module == scope.id => Some(drafts[scope.own.get(&item.name)?.position].body.root()),
        _ => None,
    };
    let values = body.exprs.iter().filter(|(id, _)| !called.contains(id)).filter_map(|(_, expr)| function(expr));
    let parameters = values.flat_map(|function| function.parameters.iter().enumerate());
    parameters.filter(|(_, parameter)| parameter.passing >= Passing::WriteThrough).map(|(at, _)| at).collect()
}

/// Every local that the `start` values are related to, through any link anywhere in the function.
fn related(flow: &Flow, mut start: Vec<(LocalId, Relation)>) -> Vec<(LocalId, Relation)> {
    let mut seen = FxHashSet::default();
    let mut found = Vec::new();
    while let Some((local, relation)) = start.pop() {
        if !seen.insert((local, relation)) {
            continue;
        }
        found.push((local, relation));
        let taken = flow.links_of(local).filter(|link| link.relation != Relation::Holds);
        let origins = taken.filter_map(|link| Some((link.other?, link.relation)));
        let stores = flow.stores.get(local).into_iter().flatten();
        let held = stores.filter_map(|store| Some((flow.links[store.link].local?, Relation::Holds)));
        start.extend(origins.chain(held).filter_map(|(next, step)| Some((next, relation.then(step)?))));
    }
    found
}
