//! Where each local of a body gets its values, and what an expression can change.

use lambdac_runtime::table;
use rustc_hash::FxHashSet;

use super::emitter::Emitter;
use lambdac_hir::{ArenaMap, Argument, Body, Effect, Expr, ExprId, FunctionKind, LocalId, Statement, WriteBack};

#[derive(Default)]
pub(super) struct Usage {
    /// `None` for a parameter, and for a local that a construct binds to something unnamed.
    pub binding: Option<Binding>,
    pub assignments: Vec<ExprId>,
    /// A path write or a call may change it.
    pub is_written_into: bool,
    /// A function that captures it is used as a value, so a call of any function value may use it.
    pub escapes: bool,
}

#[derive(Clone, Copy)]
pub(super) enum Binding {
    Value(ExprId),
    /// Each item of the value in turn.
    Item(ExprId),
}

pub(super) fn usage_of_locals(body: &Body) -> ArenaMap<LocalId, Usage> {
    let mut all: ArenaMap<_, _> = body.locals.iter().map(|(local, _)| (local, Usage::default())).collect();
    for expr in body.exprs.values() {
        for (local, binding) in bindings(expr) {
            all[local].binding = Some(binding);
        }
        let mut written: Vec<ExprId> = Vec::new();
        let is_written = |argument: &Argument| (argument.write_back != WriteBack::No).then_some(argument.value);
        match expr {
            Expr::Assign { target, value } => match body[*target] {
                Expr::Local(local) => all[local].assignments.push(*value),
                _ => written.push(*target),
            },
            Expr::Call { arguments, .. } => written.extend(arguments.iter().filter_map(is_written)),
            Expr::MethodCall { receiver, arguments, .. } => {
                written.extend(arguments.iter().chain([receiver]).filter_map(is_written));
            }
            _ => {}
        }
        for place in written.into_iter().filter_map(|target| body.place(target)) {
            all[place.root].is_written_into = true;
        }
    }
    let callees =
        body.exprs.values().filter_map(|expr| if let Expr::Call { callee, .. } = expr { Some(*callee) } else { None });
    let callees: FxHashSet<_> = callees.collect();
    let values = body.exprs.iter().filter(|(id, _)| !callees.contains(id));
    let closures =
        values.filter_map(|(_, expr)| if let Expr::Closure(function) = expr { Some(&body[*function]) } else { None });
    let in_types =
        body.functions.values().filter(|function| !matches!(function.kind, FunctionKind::Named | FunctionKind::Lambda));
    closures.chain(in_types).flat_map(|function| &function.captures).for_each(|&local| all[local].escapes = true);
    all
}

fn bindings(expr: &Expr) -> Vec<(LocalId, Binding)> {
    match expr {
        Expr::Block(statements) | Expr::Content(statements) | Expr::Element { content: statements, .. } => {
            let binding = |statement: &Statement| match *statement {
                Statement::Let { local, value } => Some((local, Binding::Value(value))),
                Statement::Expr(_) => None,
            };
            statements.iter().filter_map(binding).collect()
        }
        Expr::Match { scrutinee, value, .. } => vec![(*value, Binding::Value(*scrutinee))],
        Expr::Pipe(traversal) | Expr::Filter(traversal) => vec![(traversal.item, Binding::Item(traversal.source))],
        Expr::For(comprehension) => {
            let sources = comprehension.sources.iter();
            let items = sources.filter_map(|source| Some((source.value?, Binding::Item(source.source))));
            items.chain(comprehension.lets.iter().map(|&(local, value)| (local, Binding::Value(value)))).collect()
        }
        _ => Vec::new(),
    }
}

impl Emitter<'_> {
    /// Whether evaluating the expression has no effect and always completes, so that it can be reordered.
    pub fn is_inert(&self, expr: ExprId) -> bool {
        let in_function = self.body[self.function].effect == Effect::Fn;
        let is_pure_builtin = |name: &str| table::named(name).first().is_some_and(|row| row.is_pure());
        let mut is_inert = match &self.body[expr] {
            Expr::Assign { .. } | Expr::Start { .. } | Expr::While { .. } => false,
            Expr::Break | Expr::Continue | Expr::Return(_) | Expr::Raise(_) | Expr::Propagate(_) => false,
            Expr::Call { callee, .. } => match (&self.body[*callee], self.item.target(*callee)) {
                (Expr::Builtin(name), _) => is_pure_builtin(name),
                (_, Some(target)) => target.callable.effect == Effect::Fn,
                (_, None) => in_function,
            },
            Expr::MethodCall { .. } => in_function,
            other => bindings(other).iter().all(|&(local, _)| self.body[local].declared.is_none()),
        };
        self.body[expr].for_each_child(|child| is_inert = is_inert && self.is_inert(child));
        is_inert
    }

    /// Whether no statement of the body can change a variable that the expression reads.
    pub fn reads_only_constants(&self, expr: ExprId) -> bool {
        let is_constant = |&local: &LocalId| {
            let usage = &self.item.usage[local];
            usage.assignments.is_empty() && !usage.is_written_into
        };
        let mut holds = match &self.body[expr] {
            Expr::Local(local) => is_constant(local),
            Expr::Closure(function) => self.body[*function].captures.iter().all(is_constant),
            // A type can read variables too, and its parts are not among an expression's children.
            Expr::Type(written) | Expr::Query { pattern: written, .. } => self.is_closed(*written),
            Expr::Match { arms, .. } => {
                arms.iter().filter_map(|arm| arm.pattern).all(|written| self.is_closed(written))
            }
            _ => true,
        };
        self.body[expr].for_each_child(|child| holds = holds && self.reads_only_constants(child));
        holds
    }
}
