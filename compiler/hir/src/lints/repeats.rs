//! A key, an arm or a condition that is written twice, so that one of the two has no effect.

use std::collections::hash_map::Entry;

use lambdac_syntax::ast::{self, AstNode, HasRange};
use lambdac_syntax::{Code, Diagnostic, SyntaxKind, SyntaxNode, TextRange};
use rustc_hash::FxHashMap;

use super::statements::UNREACHABLE;
use crate::{BaseType, Expr, Item, Literal, Name, TypeExpr};

const REPEATED_KEY: Code = Code(241);

pub(super) fn keys_and_conditions(file: &ast::SourceFile, found: &mut Vec<Diagnostic>) {
    for expr in file.syntax().descendants().filter_map(ast::Expr::cast) {
        match expr {
            ast::Expr::Map(map) => {
                keys(map.entries().filter_map(|entry| entry.key()).map(|key| (key.text(), key.range())), found);
            }
            ast::Expr::Element(element) => {
                let names = element.attributes().filter_map(|attribute| attribute.name());
                keys(names.map(|name| (name.text(), name.range())), found);
            }
            ast::Expr::If(conditional) if !continues_a_chain(&conditional) => conditions(conditional, found),
            _ => {}
        }
    }
}

fn keys(keys: impl Iterator<Item = (Name, TextRange)>, found: &mut Vec<Diagnostic>) {
    let mut seen = FxHashMap::default();
    for (key, range) in keys {
        if let Some(earlier) = seen.insert(key.clone(), range) {
            found.push(
                Diagnostic::warning(REPEATED_KEY, format!("the key `{key}` is repeated"), range)
                    .with_secondary(earlier, "this value is lost")
                    .with_hint("Remove one of the two, or rename it."),
            );
        }
    }
}

fn continues_a_chain(conditional: &ast::IfExpr) -> bool {
    let outer = conditional.syntax().parent().and_then(ast::IfExpr::cast);
    outer.and_then(|outer| outer.else_branch()).is_some_and(|branch| branch.syntax() == conditional.syntax())
}

/// The conditions of `if .. else if ..`.
fn conditions(first: ast::IfExpr, found: &mut Vec<Diagnostic>) {
    let mut seen = FxHashMap::default();
    let mut next = Some(ast::Expr::If(first));
    while let Some(ast::Expr::If(conditional)) = next {
        next = conditional.else_branch();
        let is_alone = seen.is_empty() && !matches!(next, Some(ast::Expr::If(_)));
        let Some(condition) = conditional.condition().filter(|_| !is_alone) else { continue };
        // A procedure can answer differently the second time, or change what a later condition reads.
        if is_in_procedure(condition.syntax())
            && condition.syntax().descendants().any(|part| part.kind() == SyntaxKind::CallExpr)
        {
            seen.clear();
            continue;
        }
        match seen.entry(words(condition.syntax())) {
            Entry::Vacant(entry) => _ = entry.insert(condition.range()),
            Entry::Occupied(earlier) => found.push(
                Diagnostic::warning(UNREACHABLE, "this branch is never reached", condition.range())
                    .with_secondary(*earlier.get(), "the same condition is tested here"),
            ),
        }
    }
}

fn is_in_procedure(node: &SyntaxNode) -> bool {
    node.ancestors().find_map(ast::FunctionDecl::cast).is_some_and(|function| function.is_procedure())
}

fn words(node: &SyntaxNode) -> Vec<Name> {
    let tokens = node.descendants_with_tokens().filter_map(|element| element.into_token());
    tokens.filter(|token| !token.kind().is_trivia()).map(|token| token.text().into()).collect()
}

pub(super) fn arms(item: &Item, found: &mut Vec<Diagnostic>) {
    let body = &*item.body;
    for expr in body.exprs.values() {
        let Expr::Match { arms, .. } = expr else { continue };
        let mut seen: FxHashMap<&TypeExpr, TextRange> = FxHashMap::default();
        for pattern in arms.iter().filter_map(|arm| arm.pattern) {
            let alternatives =
                if let TypeExpr::Union(members) = &body[pattern] { members.clone() } else { vec![pattern] };
            for alternative in alternatives.into_iter().filter(|pattern| body[*pattern] != TypeExpr::Invalid) {
                let (pattern, range) = (&body[alternative], item.spans.types[alternative]);
                let wider = [Some(pattern.clone()), kind_of(pattern), Some(TypeExpr::Base(BaseType::Any))];
                match wider.iter().flatten().find_map(|wider| seen.get(wider).copied()) {
                    Some(earlier) if *pattern != TypeExpr::Base(BaseType::Error) || seen.contains_key(pattern) => found
                        .push(
                            Diagnostic::warning(UNREACHABLE, "this pattern is never reached", range)
                                .with_secondary(earlier, "this matches it first"),
                        ),
                    _ => _ = seen.insert(pattern, range),
                }
            }
        }
    }
}

fn kind_of(pattern: &TypeExpr) -> Option<TypeExpr> {
    let kind = match pattern {
        TypeExpr::Literal(Literal::Bool(_)) => BaseType::Bool,
        TypeExpr::Literal(Literal::Int(_)) => BaseType::Int,
        TypeExpr::Literal(Literal::String(_)) => BaseType::String,
        TypeExpr::Literal(Literal::Symbol(_)) => BaseType::Symbol,
        TypeExpr::Base(BaseType::Int | BaseType::Float | BaseType::Decimal) => BaseType::Number,
        _ => return None,
    };
    Some(TypeExpr::Base(kind))
}
