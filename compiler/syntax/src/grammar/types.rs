//! Type patterns (S11). From the loosest to the tightest: `that`, `|`, `!`, `&`, then prefixes and suffixes.

use super::braces::at_filled_map;
use super::expressions::expression;
use super::{bracketed_list, comma, functions, label, name_ref, patterns, qualified_name};
use crate::SyntaxKind::{self, *};
use crate::ast::LiteralValue;
use crate::ast::literals::decode;
use crate::parser::{Context, Parser};
use crate::{Code, Diagnostic};

/// The code for a mistake inside the brackets of a type or a pattern.
pub(super) const INVALID_PATTERN: Code = Code(103);

/// A type where it is declared, which may carry a constraint.
pub(super) fn annotation(p: &mut Parser) {
    let mark = p.mark();
    type_pattern(p);
    if p.eat(ThatKeyword) {
        expression(p);
        p.finish(mark, ConstrainedType);
    }
}

pub(super) fn type_pattern(p: &mut Parser) {
    binary_type(p, &[Pipe, Bang, Ampersand]);
}

fn binary_type(p: &mut Parser, operators: &[SyntaxKind]) {
    let [operator, tighter @ ..] = operators else { return p.nested(unary_type) };
    let mark = p.mark();
    binary_type(p, tighter);
    while p.eat(*operator) {
        binary_type(p, tighter);
        p.finish(mark, BinaryType);
    }
}

fn unary_type(p: &mut Parser) {
    let mark = p.mark();
    if p.eat(Bang) {
        p.nested(unary_type);
        return p.finish(mark, NotType);
    }
    primary_type(p);
    if p.eat(ToKeyword) {
        primary_type(p);
        return p.finish(mark, RangeType);
    }
    let mut previous = None;
    while at_occurrence(p) && !p.starts_line() {
        // Only `T?[]`, an array of optional values, has two suffixes.
        if previous.is_some_and(|previous| (previous, p.current()) != (Question, LeftBracket)) {
            let error = Diagnostic::error(INVALID_PATTERN, "a type takes only one suffix", p.range());
            p.report(error.with_hint("Put the inner type in parentheses, as in `(int[])[]`."));
        }
        previous = Some(p.current());
        occurrence(p);
        p.finish(mark, OccurrenceType);
    }
}

pub(super) fn at_occurrence(p: &Parser) -> bool {
    matches!(p.current(), Question | Plus | Star | LeftBracket)
}

/// `?`, `+`, `*`, `[]`, `[n]`, `[n+]` or `[n, m]`
pub(super) fn occurrence(p: &mut Parser) {
    p.node(Occurrence, |p| {
        if !p.at(LeftBracket) {
            return p.bump();
        }
        p.bracketed(|p| {
            if p.at(RightBracket) {
                return;
            }
            count(p);
            if !p.eat(Plus) && p.eat(Comma) {
                count(p);
            }
        });
    });
}

fn count(p: &mut Parser) {
    if p.at(Number) && p.nth_text(0).parse::<u32>().is_ok() { p.bump() } else { p.expected("a count") }
}

pub(super) fn at_type(p: &Parser) -> bool {
    let kind = p.current();
    kind.is_literal()
        || kind.is_variable_name()
        || matches!(kind, LeftParen | LeftBracket | LeftBrace | Less | Backslash | Bang)
}

pub(super) fn primary_type(p: &mut Parser) {
    match p.current() {
        FnKeyword => function_type(p),
        kind if kind.is_literal() => p.node(LiteralType, |p| p.node(Literal, Parser::bump)),
        kind if kind.is_variable_name() => p.node(NameType, name_ref),
        Minus if at_signed_number(p) => p.node(LiteralType, |p| {
            p.bump();
            p.node(Literal, Parser::bump);
        }),
        LeftParen if p.nth(1) != RightParen => compound_type(p, ParenType, |p| bracketed_list(p, type_pattern)),
        LeftBracket => compound_type(p, ArrayType, |p| bracketed_list(p, type_pattern)),
        LeftBrace => compound_type(p, MapType, |p| bracketed_list(p, |p| p.node(FieldType, field))),
        Less => compound_type(p, ElementType, element_type),
        Backslash => patterns::island(p),
        _ => p.expected("a type"),
    }
}

fn at_signed_number(p: &Parser) -> bool {
    let is_number = matches!(p.nth(1), Number | InfKeyword);
    is_number && matches!(decode(p.nth(1), p.nth_text(1), true), Ok(LiteralValue::Int(_) | LiteralValue::Float(_)))
}

pub(super) fn compound_type(p: &mut Parser, kind: SyntaxKind, rule: impl FnOnce(&mut Parser)) {
    p.with_context(Context { error_code: INVALID_PATTERN, ..p.context }, |p| p.node(kind, rule));
}

/// Whether `name:` or `name?:` is at hand (S16.9.5).
pub(super) fn at_field(p: &Parser) -> bool {
    p.current().is_label() && (p.nth(1) == Colon || (p.nth(1) == Question && p.nth(2) == Colon))
}

fn field(p: &mut Parser) {
    if p.at(String) {
        p.node(Name, Parser::bump);
    } else {
        label(p, "the name of a field");
    }
    p.eat(Question);
    p.expect(Colon);
    type_pattern(p);
}

/// `<tag a: T = default, Content>`. A `;` may also stand before the content.
fn element_type(p: &mut Parser) {
    p.bump();
    qualified_name(p, "the tag of an element");
    while at_field(p) {
        p.node(FieldType, |p| {
            field(p);
            if p.eat(Equal) {
                p.nested(primary_type);
            }
        });
        if !comma(p) {
            break;
        }
    }
    p.eat(Semicolon);
    while at_type(p) {
        type_pattern(p);
        if !comma(p) {
            break;
        }
    }
    // In `let x: <a>= ...` the lexer has joined two tokens.
    if p.at(GreaterEqual) {
        p.derail(p.error("expected `>`, found `>=`").with_hint("Put a space between `>` and `=`."));
    }
    p.expect(Greater);
}

fn function_type(p: &mut Parser) {
    p.node(FunctionType, |p| {
        p.bump();
        if !p.at(LeftParen) || p.starts_line() {
            return;
        }
        functions::param_list(p);
        let is_clause = p.current().is_keyword() && !matches!(p.current(), FnKeyword | TypeKeyword | NullKeyword);
        let is_block = p.at(LeftBrace) && !at_filled_map(p);
        if at_type(p) && !is_clause && !is_block && !p.starts_line() {
            functions::return_type(p);
        }
    });
}
