//! Rejects a type that is defined as itself, since no test against it would end.

use lambdac_syntax::{Code, Diagnostic};

use crate::draft::Draft;
use crate::scope::ModuleScope;
use crate::{Body, ItemKind, Pattern, TypeExpr, TypeExprId};

#[derive(Clone, Copy, PartialEq)]
enum Visit {
    NotYet,
    OnPath,
    Done,
}

/// Reports each cycle once, and breaks it.
pub(crate) fn check(drafts: &mut [Draft], scope: &ModuleScope<'_>, diagnostics: &mut Vec<Diagnostic>) {
    let mut visits = vec![Visit::NotYet; drafts.len()];
    for start in 0..drafts.len() {
        if visits[start] != Visit::NotYet {
            continue;
        }
        visits[start] = Visit::OnPath;
        let mut path = vec![(start, unguarded_names(&drafts[start].body, scope))];
        while let Some((item, names)) = path.last_mut() {
            let item = *item;
            let Some((name, target)) = names.pop() else {
                visits[item] = Visit::Done;
                path.pop();
                continue;
            };
            match visits[target] {
                Visit::Done => {}
                Visit::NotYet => {
                    visits[target] = Visit::OnPath;
                    path.push((target, unguarded_names(&drafts[target].body, scope)));
                }
                Visit::OnPath => {
                    let cyclic = &drafts[target].body.id.name;
                    diagnostics.push(
                        Diagnostic::error(
                            Code(215),
                            format!("the type `{cyclic}` is defined as itself"),
                            scope.own[cyclic].range,
                        )
                        .with_secondary(drafts[item].spans.types[name], "its definition leads back here")
                        .with_message("A type can refer to itself only inside a map, an array or an element.")
                        .with_hint(format!("Put the reference into a container, as in `{{next: {cyclic}?}}`.")),
                    );
                    drafts[item].body.types[name] = TypeExpr::Invalid;
                }
            }
        }
    }
}

/// The types of this module that a type item names outside any container, each with its position.
fn unguarded_names(body: &Body, scope: &ModuleScope<'_>) -> Vec<(TypeExprId, usize)> {
    let ItemKind::Type(definition) = body.kind else { return Vec::new() };
    let (mut pending, mut names) = (vec![definition], Vec::new());
    while let Some(id) = pending.pop() {
        match &body[id] {
            TypeExpr::Item(item) if item.module == scope.id => names.push((id, scope.own[&item.name].position)),
            TypeExpr::Optional(inner) | TypeExpr::Negation(inner) | TypeExpr::Constrained { base: inner, .. } => {
                pending.push(*inner);
            }
            TypeExpr::Union(members) => pending.extend(members),
            TypeExpr::Intersection(left, right) | TypeExpr::Exclusion(left, right) => pending.extend([left, right]),
            TypeExpr::Pattern { pattern, .. } => names_in_pattern(pattern, &mut pending),
            _ => {}
        }
    }
    names
}

fn names_in_pattern(pattern: &Pattern, names: &mut Vec<TypeExprId>) {
    match pattern {
        Pattern::Text(_) | Pattern::Range(..) | Pattern::Class(_) => {}
        Pattern::Named(name) => names.push(*name),
        Pattern::Sequence(parts) | Pattern::Union(parts) => parts.iter().for_each(|part| names_in_pattern(part, names)),
        Pattern::Intersection(left, right) | Pattern::Exclusion(left, right) => {
            [left, right].into_iter().for_each(|side| names_in_pattern(side, names));
        }
        Pattern::Negation(pattern) | Pattern::Repeat { pattern, .. } => names_in_pattern(pattern, names),
    }
}
