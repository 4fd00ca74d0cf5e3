//! Operators: prefix, infix and postfix.

use super::braces::block;
use super::primaries::{primary, segment};
use super::types::{primary_type, type_pattern};
use super::{bracketed_list, label};
use crate::SyntaxKind::{self, *};
use crate::TextRange;
use crate::builder::Mark;
use crate::parser::{Context, Parser};

/// From the loosest to the tightest.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
enum Precedence {
    Pipe,
    Or,
    And,
    /// `not` takes this level and all tighter ones (S16.8.2).
    Membership,
    Set,
    Equality,
    Relation,
    Sum,
    Product,
    Power,
    Operand,
}

/// The level of an infix operator, and the loosest level that its right operand may have.
fn infix_precedence(kind: SyntaxKind) -> Option<(Precedence, Precedence)> {
    Some(match kind {
        PipeGreater | ThatKeyword => (Precedence::Pipe, Precedence::Or),
        OrKeyword => (Precedence::Or, Precedence::And),
        AndKeyword => (Precedence::And, Precedence::Membership),
        IsKeyword | InKeyword | AtKeyword => (Precedence::Membership, Precedence::Set),
        Pipe | Ampersand | Bang | ToKeyword => (Precedence::Set, Precedence::Equality),
        EqualEqual | BangEqual | EqKeyword | NeKeyword => (Precedence::Equality, Precedence::Relation),
        Less | LessEqual | Greater | GreaterEqual | LtKeyword | LeKeyword | GtKeyword | GeKeyword => {
            (Precedence::Relation, Precedence::Sum)
        }
        Plus | PlusPlus | Minus => (Precedence::Sum, Precedence::Product),
        Star | Slash | DivKeyword | Percent => (Precedence::Product, Precedence::Power),
        StarStar => (Precedence::Power, Precedence::Power),
        _ => return None,
    })
}

pub(super) fn is_infix(kind: SyntaxKind) -> bool {
    infix_precedence(kind).is_some()
}

pub(super) fn at_expression(p: &Parser) -> bool {
    let kind = p.current();
    kind.is_literal()
        || kind.is_variable_name()
        || kind.is_dual_role()
        || matches!(kind, LeftBrace | Backslash | Tilde | TildeHash | TildeTilde | Bang | LastKeyword | NotKeyword)
        || matches!(kind, LetKeyword | IfKeyword | MatchKeyword | ForKeyword | RaiseKeyword)
}

pub(super) fn expression(p: &mut Parser) {
    expression_at(p, Precedence::Pipe);
}

/// An expression without infix operators.
pub(super) fn operand(p: &mut Parser) {
    expression_at(p, Precedence::Operand);
}

fn expression_at(p: &mut Parser, loosest: Precedence) {
    inside_expression(p, |p| {
        let mark = p.mark();
        prefix_or_primary(p);
        postfix_operators(p, mark);
        infix_operators(p, mark, loosest)
    });
}

/// An expression that is a statement. After markup, a `<` opens a sibling instead of comparing.
///
/// Returns where its own left edge is compared with `<`, if it is.
pub(super) fn statement_expression(p: &mut Parser, starts_with_markup: bool) -> Option<TextRange> {
    inside_expression(p, |p| {
        let mark = p.mark();
        let is_control_form = matches!(p.current(), ForKeyword | MatchKeyword);
        prefix_or_primary(p);
        postfix_operators(p, mark);
        if p.at(Less) && (starts_with_markup || is_control_form) {
            return None;
        }
        infix_operators(p, mark, Precedence::Pipe)
    })
}

fn inside_expression<T: Default>(p: &mut Parser, rule: impl FnOnce(&mut Parser) -> T) -> T {
    p.with_context(Context { in_expression: true, ..p.context }, |p| p.nested(rule))
}

/// The operators that follow the operand at `mark`.
pub(super) fn operators_after(p: &mut Parser, mark: Mark) {
    postfix_operators(p, mark);
    infix_operators(p, mark, Precedence::Pipe);
}

fn prefix_or_primary(p: &mut Parser) {
    let loosest = match p.current() {
        NotKeyword => Precedence::Membership,
        Minus | Plus | Star => Precedence::Operand,
        _ => return primary(p),
    };
    p.node(PrefixExpr, |p| {
        p.bump();
        expression_at(p, loosest);
    });
}

/// Returns the range of a `<` among the operators.
fn infix_operators(p: &mut Parser, mark: Mark, loosest: Precedence) -> Option<TextRange> {
    let mut less_than = None;
    while let Some((level, right_level)) = infix_precedence(p.current()) {
        let operator = p.current();
        let is_markup = p.context.in_element && matches!(operator, Less | LessEqual | Greater | GreaterEqual);
        if level < loosest || is_markup || (operator.is_dual_role() && p.starts_line()) {
            break;
        }
        if operator == Less {
            less_than = Some(p.range());
        }
        p.bump();
        if operator == IsKeyword {
            type_pattern(p);
            p.finish(mark, IsExpr);
        } else {
            expression_at(p, right_level);
            p.finish(mark, BinaryExpr);
        }
    }
    less_than
}

fn postfix_operators(p: &mut Parser, mark: Mark) {
    loop {
        // Of the dual-role tokens, only the dot of `.name` and `.?T` continues across a line break (S16.2.4).
        if p.starts_line()
            && p.current().is_dual_role()
            && !(p.at(Dot) && (p.nth(1).is_label() || p.nth(1) == Question))
        {
            return;
        }
        let kind = match p.current() {
            LeftParen => call(p),
            LeftBracket => index(p),
            Dot if p.nth(1) != Question => member(p),
            Dot | Question => query(p),
            Caret => propagation_or_handler(p),
            _ => return,
        };
        p.finish(mark, kind);
    }
}

fn call(p: &mut Parser) -> SyntaxKind {
    p.node(ArgList, |p| bracketed_list(p, |p| p.node(Arg, argument)));
    CallExpr
}

fn argument(p: &mut Parser) {
    if p.current().is_label() && p.nth(1) == Colon {
        label(p, "a name");
        p.bump();
    }
    expression(p);
}

fn index(p: &mut Parser) -> SyntaxKind {
    if p.nth(1) == RightBracket {
        p.report(p.error("this subscript is empty").with_hint("Put an index or a key between the brackets."));
    }
    bracketed_list(p, |p| {
        expression(p);
        if p.at(Colon) {
            p.derail(p.error("`:` does not slice").with_hint("Index with a range, as in `items[1 to 3]`."));
        }
    });
    IndexExpr
}

fn member(p: &mut Parser) -> SyntaxKind {
    p.bump();
    segment(p);
    MemberExpr
}

fn query(p: &mut Parser) -> SyntaxKind {
    let is_spaced = !p.touches_previous();
    let conditional = p.error("there is no `? :` operator").with_hint("Write `if (condition) a else b`.");
    p.eat(Dot);
    p.bump();
    primary_type(p);
    if is_spaced && p.at(Colon) && !p.touches_previous() {
        p.derail(conditional);
    }
    QueryExpr
}

fn propagation_or_handler(p: &mut Parser) -> SyntaxKind {
    let is_spaced = !p.touches_previous();
    p.bump();
    if p.at(Number) && !p.starts_line() && is_spaced != p.touches_previous() && !p.context.in_element {
        let mut error = p.error("`^` does not raise to a power").with_hint("Write `**`, as in `x ** 2`.");
        error.primary.range = p.previous().range;
        p.derail(error);
    }
    if !p.at(LeftBrace) {
        return PropagateExpr;
    }
    if p.starts_line() {
        let hint = "Move the `{` up for a handler, or write `;` after the `^` to pass the error on.";
        p.report(p.error("a handler must open on the same line as its `^`").with_hint(hint));
    }
    block(p);
    if p.at(Tilde) && p.nth(1) == LeftBrace {
        p.bump();
        block(p);
    }
    HandlerExpr
}
