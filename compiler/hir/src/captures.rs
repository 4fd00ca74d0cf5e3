//! Decides which locals live in cells, which are copied into snapshots, and what each function captures.

use std::collections::BTreeSet;

use la_arena::ArenaMap;
use lambdac_syntax::{Code, Diagnostic};
use rustc_hash::FxHashSet;

use crate::draft::Draft;
use crate::{Expr, ExprId, FunctionId, LocalId, LocalKind, Statement, TypeExpr, WriteBack};

pub(crate) fn analyze(draft: &mut Draft, diagnostics: &mut Vec<Diagnostic>) {
    if draft.body.functions.len() == 1 {
        return;
    }
    let changed = mark_cells(draft);
    keep_needed_snapshots(draft, &changed);
    collect_captures(draft);
    check_uses(draft, diagnostics);
}

/// A local that another function writes is a cell. Gives all the locals that ever change.
fn mark_cells(draft: &mut Draft) -> FxHashSet<LocalId> {
    let mut changed = FxHashSet::default();
    let mut cells = Vec::new();
    for (id, expr) in draft.body.exprs.iter() {
        let assigned = if let Expr::Assign { target, .. } = expr { Some(*target) } else { None };
        let passed = expr.arguments().filter(|argument| argument.write_back != WriteBack::No);
        for root in
            passed.map(|argument| argument.value).chain(assigned).filter_map(|place| draft.body.place_root(place))
        {
            changed.insert(root);
            cells.extend((draft.body[root].owner != draft.owners[id]).then_some(root));
        }
    }
    cells.into_iter().for_each(|cell| draft.body.locals[cell].is_cell = true);
    changed
}

fn keep_needed_snapshots(draft: &mut Draft, changed: &FxHashSet<LocalId>) {
    let mut needless = FxHashSet::default();
    for snapshot in &draft.snapshots {
        if changed.contains(&snapshot.variable) && !draft.body[snapshot.variable].is_cell {
            snapshot.uses.iter().for_each(|&expr| draft.body.exprs[expr] = Expr::Local(snapshot.copy));
        } else {
            needless.insert(snapshot.copy);
        }
    }
    for statements in draft.body.exprs.values_mut().filter_map(Expr::statements_mut) {
        statements.retain(|statement| !matches!(statement, Statement::Let { local, .. } if needless.contains(local)));
    }
}

/// A function captures the outer locals that it names, and those of the functions that it names.
fn collect_captures(draft: &mut Draft) {
    let body = &draft.body;
    let mut needs: Vec<(FunctionId, LocalId)> = Vec::new();
    let mut users: ArenaMap<FunctionId, BTreeSet<FunctionId>> = ArenaMap::new();
    let mut names = |user, function| users.entry(function).or_default().insert(user);
    for (id, expr) in body.exprs.iter() {
        match *expr {
            Expr::Local(local) => needs.push((draft.owners[id], local)),
            Expr::Closure(function) => _ = names(draft.owners[id], function),
            _ => {}
        }
    }
    for (id, type_expr) in body.types.iter() {
        functions_in(type_expr).into_iter().for_each(|function| _ = names(draft.type_owners[id], function));
    }
    let mut captures: ArenaMap<FunctionId, BTreeSet<LocalId>> = ArenaMap::new();
    while let Some((function, local)) = needs.pop() {
        if body[local].owner == function || !captures.entry(function).or_default().insert(local) {
            continue;
        }
        needs.extend(users.get(function).into_iter().flatten().map(|&user| (user, local)));
        // Whoever assigns to a cell checks its declared type.
        if let Some(declared) = body[local].declared.filter(|_| body[local].is_cell) {
            let range = draft.spans.types[declared];
            let named = body.types.iter().filter(|(id, _)| range.contains_range(draft.spans.types[*id]));
            let values =
                named.filter_map(|(_, named)| if let TypeExpr::Value(value) = named { Some(*value) } else { None });
            needs.extend(values.filter_map(|value| body.place_root(value)).map(|named| (function, named)));
        }
    }
    for (function, captures) in captures {
        draft.body.functions[function].captures = captures.into_iter().collect();
    }
}

fn functions_in(type_expr: &TypeExpr) -> Vec<FunctionId> {
    match type_expr {
        TypeExpr::Constrained { predicate, .. } => vec![*predicate],
        TypeExpr::Object(object) => {
            let defaults = object.fields.iter().filter_map(|field| field.default);
            defaults.chain(object.constraints.iter().chain(&object.methods).copied()).collect()
        }
        _ => Vec::new(),
    }
}

fn check_uses(draft: &Draft, diagnostics: &mut Vec<Diagnostic>) {
    for (id, expr) in draft.body.exprs.iter() {
        diagnostics.extend(match *expr {
            Expr::Closure(function) => used_too_early(draft, id, function),
            Expr::Start { target, .. } => task_shares_variable(draft, target),
            _ => None,
        });
    }
}

/// A local function can be named above its declaration, but not above a variable that it needs.
fn used_too_early(draft: &Draft, closure: ExprId, function: FunctionId) -> Option<Diagnostic> {
    let (body, position) = (&draft.body, closure.into_raw().into_u32() as usize);
    let is_unbound =
        |local: &&LocalId| body[**local].owner == draft.owners[closure] && draft.bound_at[**local] > position;
    let name = body[function].name.as_deref().unwrap_or("this function");
    let local = *body[function].captures.iter().find(is_unbound)?;
    Some(
        Diagnostic::error(
            Code(202),
            format!("`{name}` is used before it has `{}`", body[local].name),
            draft.spans.exprs[closure],
        )
        .with_secondary(draft.spans.locals[local], "it needs this")
        .with_message("A local function takes the variables that it needs where it is declared.")
        .with_hint("Move this use below the declarations of the functions that it reaches."),
    )
}

/// S13.1.4
fn task_shares_variable(draft: &Draft, mut target: ExprId) -> Option<Diagnostic> {
    let body = &draft.body;
    if let Expr::Local(local) = body[target] {
        target = *draft.initializers.get(local)?;
    }
    let Expr::Closure(function) = body[target] else { return None };
    let original = |local: LocalId| {
        draft.snapshots.iter().find(|snapshot| snapshot.copy == local).map_or(local, |snapshot| snapshot.variable)
    };
    let mut captures = body[function].captures.iter().map(|local| original(*local));
    let variable = captures.find(|local| body[*local].kind == LocalKind::Var || body[*local].is_cell)?;
    Some(
        Diagnostic::error(
            Code(221),
            format!("a task cannot capture the variable `{}`", body[variable].name),
            draft.spans.exprs[target],
        )
        .with_secondary(draft.spans.locals[variable], "this can change")
        .with_message("Tasks share only values and messages.")
        .with_hint("Copy it into a `let`, pass it as an argument, or `send` it."),
    )
}
