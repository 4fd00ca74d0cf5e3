//! `if`, `while` and `match` (S16.6).

use super::braces::{at_control_block, block};
use super::expressions::{expression, is_infix, operators_after};
use super::types::annotation;
use crate::SyntaxKind::*;
use crate::parser::{Parser, SYNTAX_ERROR};
use crate::{Diagnostic, SyntaxKind, mistakes};

pub(super) fn if_expression(p: &mut Parser) {
    if_ladder(p, false);
}

/// An `if` that starts a statement. If its body is in braces, no operator continues it (S16.1.3).
pub(super) fn if_statement(p: &mut Parser) {
    let mark = p.mark();
    if !if_ladder(p, true) && !p.at(Less) {
        operators_after(p, mark);
    }
}

/// Loops over `else if`, so that a long ladder needs no stack. Returns whether it is a closed statement.
fn if_ladder(p: &mut Parser, starts_statement: bool) -> bool {
    let outer = p.context;
    let mut is_closed = starts_statement;
    let mut rungs = Vec::new();
    loop {
        let mark = p.mark();
        p.bump();
        let is_parenthesized = condition(p);
        is_closed &= p.at(LeftBrace);
        rungs.push((mark, is_closed));
        p.context.in_expression |= !is_closed;
        if !is_parenthesized && !p.at(LeftBrace) {
            unbraced_body(p);
        }
        body(p);
        if !p.eat(ElseKeyword) {
            break;
        }
        if !p.at(IfKeyword) {
            body(p);
            break;
        }
    }
    p.context = outer;
    for (index, &(mark, is_closed)) in rungs.iter().enumerate().rev() {
        p.finish(mark, IfExpr);
        if index > 0 && !is_closed && !(starts_statement && p.at(Less)) {
            operators_after(p, mark);
        }
    }
    rungs.first().is_some_and(|&(_, is_closed)| is_closed)
}

/// S16.6.1 asks for braces after a bare head. The JIT does not, and the meaning is clear.
fn unbraced_body(p: &mut Parser) {
    let hint = "Write `if (condition) value`, or `if condition { ... }`.";
    if p.nth_text(0) == "then" || p.at(Colon) {
        p.derail(p.error(format!("`if` takes no `{}`", p.nth_text(0))).with_hint(hint));
    } else if let Some(mut mistake) = mistakes::body_taken_by_handler(p) {
        if super::expressions::at_expression(p) {
            mistake.severity = crate::Severity::Warning;
            mistake.title = "the braces after this `^` are its handler, so what follows them is the body".into();
            p.report(mistake);
        } else {
            p.derail(mistake);
        }
    } else if super::expressions::at_expression(p) {
        p.report(Diagnostic::warning(SYNTAX_ERROR, "this body should be in braces", p.range()).with_hint(hint));
    }
}

pub(super) fn require_braces_after_head(p: &mut Parser) {
    if p.at(LeftBrace) {
        return;
    }
    match mistakes::body_taken_by_handler(p) {
        Some(mistake) => p.derail(mistake),
        None => p.expected("`{`"),
    }
}

/// The body of an `if`, `else` or `for`.
pub(super) fn body(p: &mut Parser) {
    if at_control_block(p) { block(p) } else { expression(p) }
}

pub(super) fn while_statement(p: &mut Parser) {
    p.node(WhileStmt, |p| {
        p.bump();
        condition(p);
        require_braces_after_head(p);
        block(p);
    });
}

/// The head of an `if` or `while`. Returns whether it is in parentheses.
fn condition(p: &mut Parser) -> bool {
    let is_parenthesized = p.at(LeftParen) && !continues_after_parentheses(p);
    if is_parenthesized {
        p.bracketed(bare_condition);
    } else {
        bare_condition(p);
    }
    is_parenthesized
}

fn bare_condition(p: &mut Parser) {
    expression(p);
    if p.at(Equal) {
        p.derail(p.error("`=` assigns, so it cannot be a condition").with_hint("Compare with `==`."));
    }
}

/// Whether a head that starts with `(` goes on after the `)` and up to a `{`, as in `if (a + b) * 2 > c { ... }`.
///
/// S16.6.2 forbids this. It is an error where the text could also be a head and its body, and else a warning.
fn continues_after_parentheses(p: &mut Parser) -> bool {
    let next_at = p.after_group(0);
    let next = p.nth(next_at);
    if !(is_infix(next) || next == Dot) || p.token(0).partner.is_none() || !operators_lead_to_brace(p, next_at) {
        return false;
    }
    let report = if next.is_dual_role() && next != Dot { Diagnostic::error } else { Diagnostic::warning };
    let diagnostic = report(SYNTAX_ERROR, "the condition goes on after its parentheses", p.token(next_at).range)
        .with_secondary(p.range(), "this `(` starts the parentheses of the whole condition")
        .with_hint("Put another pair of parentheses around the whole condition.");
    p.report(diagnostic);
    true
}

/// Whether operators and operands alternate from `ahead` up to a `{`.
fn operators_lead_to_brace(p: &Parser, mut ahead: usize) -> bool {
    let is_operand = |kind: SyntaxKind| kind.is_literal() || kind.is_variable_name() || kind == Tilde;
    let mut needs_operand = false;
    loop {
        match p.nth(ahead) {
            LeftBrace => return !needs_operand,
            kind if kind.is_dual_role() && p.token(ahead).starts_line && !needs_operand => return false,
            LeftParen | LeftBracket => needs_operand = false,
            NotKeyword | Minus if needs_operand => {}
            kind if needs_operand && is_operand(kind) => needs_operand = false,
            kind if !needs_operand && (is_infix(kind) || kind == Dot) => needs_operand = true,
            _ => return false,
        }
        ahead = p.after_group(ahead);
    }
}

pub(super) fn match_expression(p: &mut Parser) {
    p.node(MatchExpr, |p| {
        p.bump();
        expression(p);
        require_braces_after_head(p);
        p.bracketed(|p| {
            match_arm(p);
            while !p.is_derailed() && !p.at_end_of_group() {
                if !p.eat(Semicolon) {
                    match_arm(p);
                }
            }
        });
    });
}

fn match_arm(p: &mut Parser) {
    p.node(MatchArm, |p| {
        if p.eat(CaseKeyword) {
            annotation(p);
        } else if !p.eat(DefaultKeyword) {
            return p.expected_with_hint(
                "`case` or `default`",
                "Arms are `case 1: value` or `default: value`, without commas.",
            );
        }
        match p.current() {
            LeftBrace => block(p),
            Colon => {
                p.bump();
                expression(p);
            }
            Comma => p.derail(p.error("a `case` has one pattern").with_hint("Join them with `|`: `case 1 | 2:`.")),
            _ => p.expected("`:` or `{`"),
        }
    });
}
