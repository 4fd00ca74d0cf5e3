//! Declared functions, arrow functions, and their signatures.

use super::braces::block;
use super::expressions::expression;
use super::types::{annotation, type_pattern};
use super::{bracketed_list, label, reserved_word, variable_name};
use crate::SyntaxKind::{self, *};
use crate::parser::{Context, Parser};

pub(super) fn function_declaration(p: &mut Parser) {
    // Through its module, a public function can be called by a reserved name.
    let name_at = if p.at(PubKeyword) { 2 } else { 1 };
    let may_be_reserved = p.at(PubKeyword) && p.nth(name_at) != LastKeyword;
    function(p, may_be_reserved);
}

pub(super) fn method(p: &mut Parser) {
    function(p, true);
}

fn function(p: &mut Parser, may_be_reserved: bool) {
    p.node(FunctionDecl, |p| {
        p.eat(PubKeyword);
        let in_procedure = p.at(PnKeyword);
        p.bump();
        if p.current().is_reserved() && !may_be_reserved && p.nth(1) == LeftParen {
            p.report(reserved_word(p));
        }
        label(p, "the name of the function");
        param_list(p);
        optional_return_type(p);
        p.with_context(Context { in_procedure, ..p.context }, function_body);
    });
}

fn function_body(p: &mut Parser) {
    match p.current() {
        Arrow => {
            p.bump();
            expression(p);
        }
        LeftBrace => block(p),
        Colon => {
            let hint = "Write it right after the parameters: `fn f(x) int => x`.";
            p.derail(p.error("a return type takes no `:`").with_hint(hint));
        }
        LeftBracket | LeftParen | Less | FnKeyword if p.previous().kind == RightParen && !p.starts_line() => {
            let hint = "Write `T[]` for an array, or name the type with `type`. A body follows `=>` or is in braces.";
            p.derail(p.error("a return type must start with a name").with_hint(hint));
        }
        _ => p.expected_with_hint("`=>` or `{`", "Write `fn f(x) => x + 1`, or put the body in braces."),
    }
}

/// Whether the `(` at hand starts `(params) T^E =>`.
pub(super) fn at_arrow_function(p: &Parser) -> bool {
    let mut ahead = p.after_group(0);
    let mut needs_name = true;
    loop {
        match p.nth(ahead) {
            Arrow => return p.token(0).partner.is_some(),
            kind if needs_name && starts_return_type(kind) => needs_name = false,
            Question | Plus | Star | LeftBracket if !needs_name => {}
            Pipe | Ampersand | Bang | Caret if !needs_name => needs_name = true,
            _ => return false,
        }
        ahead = p.after_group(ahead);
    }
}

pub(super) fn arrow_function(p: &mut Parser) {
    p.node(ArrowExpr, |p| {
        param_list(p);
        optional_return_type(p);
        p.expect(Arrow);
        // An arrow is a `fn` wherever it is written (S16.4.2).
        p.with_context(Context { in_procedure: false, ..p.context }, expression);
    });
}

pub(super) fn param_list(p: &mut Parser) {
    if !p.at(LeftParen) {
        return p.expected("`(`");
    }
    p.node(ParamList, |p| bracketed_list(p, param));
}

fn param(p: &mut Parser) {
    if p.at(Ellipsis) && !p.nth(1).is_word() {
        if p.nth(1) == Comma && !p.nth(2).is_closer() {
            p.report(p.error("`...` must be the last parameter").with_hint("Move it to the end."));
        }
        return p.node(RestParam, Parser::bump);
    }
    p.node(Param, |p| {
        if p.nth(1).is_label() {
            p.eat(VarKeyword);
        }
        variable_name(p);
        p.eat(Question);
        if p.eat(Colon) {
            annotation(p);
        }
        if p.eat(Equal) {
            expression(p);
        }
    });
}

/// A declared return type starts with a name, so that `{` is always the body.
fn starts_return_type(kind: SyntaxKind) -> bool {
    matches!(kind, Identifier | TypeKeyword | NullKeyword)
}

pub(super) fn optional_return_type(p: &mut Parser) {
    if starts_return_type(p.current()) {
        return_type(p);
    }
}

pub(super) fn return_type(p: &mut Parser) {
    p.node(ReturnType, |p| {
        type_pattern(p);
        if p.eat(Caret) && starts_return_type(p.current()) && !p.starts_line() {
            type_pattern(p);
        }
    });
}
