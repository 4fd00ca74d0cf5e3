//! Which tree a text makes.

use lambdac_syntax::ast::{self, AstNode};
use lambdac_syntax::{SyntaxElement, SyntaxKind, SyntaxNode, parse};

/// The text with `«»` around each node that has several children.
fn grouping(element: &SyntaxElement) -> String {
    let Some(node) = element.as_node() else { return element.to_string() };
    let children = node.children_with_tokens().filter(|child| !child.kind().is_trivia());
    let parts: Vec<String> = children.map(|child| grouping(&child)).collect();
    if parts.len() == 1 { parts.concat() } else { format!("«{}»", parts.join(" ")) }
}

#[track_caller]
fn tree(text: &str) -> SyntaxNode {
    let file = parse(text);
    assert_eq!(file.diagnostics(), []);
    file.syntax()
}

#[track_caller]
fn check(text: &str, expected: &str) {
    assert_eq!(grouping(&tree(text).into()), expected);
}

#[track_caller]
fn first<N: AstNode<Language = lambdac_syntax::Lambda>>(text: &str) -> N {
    tree(text).descendants().find_map(N::cast).expect("the text has such a node")
}

#[test]
fn precedence() {
    check("a - b - c * d ** e ** f", "««a - b» - «c * «d ** «e ** f»»»»");
    check("-a ** b.c", "««- a» ** «b . c»»");
    check("not a == b and c or d", "«««not «a == b»» and c» or d»");
    check("a in 1 to n + 1 |> f that g", "«««a in «1 to «n + 1»»» |> f» that g»");
    check("a is int | b? and c", "««a is «int | «b ?»»» and c»");
    check("a is b | c ! d & !e", "«a is «b | «c ! «d & «! e»»»»»");
}

#[test]
fn a_dot_before_digits_is_a_member_only_after_a_target() {
    check("rows.1.0 + .5", "«««rows . 1» . 0» + .5»");
}

#[test]
fn else_binds_to_the_nearest_if() {
    check("if (a) if (b) 1 else 2", "«if ( a ) «if ( b ) 1 else 2»»");
    check("if (a) 1 else if (b) 2 else 3 + 4", "«if ( a ) 1 else «if ( b ) 2 else «3 + 4»»»");
}

#[test]
fn empty_braces_follow_their_context() {
    let branch = |text| first::<ast::IfExpr>(text).then_branch().unwrap().syntax().kind();
    assert_eq!(branch("fn f() { if (c) {} }"), SyntaxKind::MapExpr);
    assert_eq!(branch("pn f() { if (c) {} }"), SyntaxKind::Block);
    assert_eq!(branch("pn f() { let g = () => if (c) {} }"), SyntaxKind::MapExpr);
}

#[test]
fn a_pattern_island_is_found_by_its_position() {
    let arm: ast::MatchArm = first(r"match x { case \(d): \(w) }");
    assert_eq!(arm.pattern().unwrap().syntax().text(), r"\(d)");
    assert_eq!(arm.body().unwrap().syntax().text(), r"\(w)");
    assert_eq!(first::<ast::Binding>(r"let p = \(d)").ty(), None);
    assert_eq!(first::<ast::Binding>(r"let p: \(d) = 1").value().unwrap().syntax().text(), "1");
}

#[test]
fn the_parts_of_a_for_binding() {
    let binding: ast::ForBinding = first("for (k: symbol, v? in m on a == b) v");
    assert_eq!(binding.key_name().unwrap().text(), "k");
    assert_eq!(binding.value_name().unwrap().text(), "v");
    assert_eq!(binding.source().unwrap().syntax().text(), "m");
    assert_eq!(binding.join_condition().unwrap().syntax().text(), "a == b");
    assert!(binding.is_optional() && binding.key_type().is_some());
}

#[test]
fn occurrences() {
    use ast::OccurrenceKind::{Array, Count};
    let kind = |suffix| first::<ast::Occurrence>(&format!("type T = int{suffix}")).kind();
    assert_eq!(kind("[]"), Array);
    assert_eq!(kind("[2]"), Count { min: 2, max: Some(2) });
    assert_eq!(kind("[2+]"), Count { min: 2, max: None });
    assert_eq!(kind("[2, 5]"), Count { min: 2, max: Some(5) });
}

#[test]
fn a_byte_order_mark_a_shebang_and_crlf_are_trivia() {
    check("\u{feff}#!/usr/bin/env lambdac\r\na // note\r\n  .b\r\n", "«a . b»");
}
