//! Where each local of a body gets its values.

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
    /// Whether the expression reads as a value and not as a statement. That is a matter of its form: it has no assignment,
    /// no jump and no call of a `pn`. It may have effects all the same.
    pub fn is_written_for_its_value(&self, expr: ExprId) -> bool {
        let in_function = self.body[self.function].effect == Effect::Fn;
        let is_pure_builtin = |name: &str| table::named(name).first().is_some_and(|row| row.is_pure());
        let mut is_value = match &self.body[expr] {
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
        self.body[expr].for_each_child(|child| is_value = is_value && self.is_written_for_its_value(child));
        is_value
    }
}
