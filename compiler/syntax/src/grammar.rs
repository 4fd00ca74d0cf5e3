//! The grammar (S16), as one small function for each rule.
//!
//! A rule starts at its first token, which its caller has checked. This file has the rules that all topics share.

mod braces;
mod control;
mod declarations;
mod elements;
mod expressions;
mod for_clauses;
mod functions;
mod patterns;
mod primaries;
mod statements;
mod types;

use crate::SyntaxKind::*;
use crate::parser::{Parser, SYNTAX_ERROR};
use crate::{Code, Diagnostic};

pub(crate) fn source_file(p: &mut Parser) {
    statements::statement_list(p);
}

/// A bracket, items with a comma between each two, and the closer (S16.1.2).
fn bracketed_list(p: &mut Parser, mut item: impl FnMut(&mut Parser)) {
    let is_closed = p.token(0).partner.is_some();
    p.bracketed(|p| {
        if p.current().is_closer() {
            return;
        }
        item(p);
        while comma(p) {
            item(p);
        }
        if is_closed && !p.at_end_of_group() {
            p.expected("`,` or the closing bracket");
        }
    });
}

/// Consumes a comma if there is one, and says whether an item must follow.
fn comma(p: &mut Parser) -> bool {
    if !p.eat(Comma) {
        return false;
    }
    let is_trailing = p.current().is_closer() || (p.context.in_element && p.at(Greater));
    if is_trailing {
        let error = Diagnostic::error(SYNTAX_ERROR, "trailing comma", p.previous().range);
        p.report(error.with_message("A comma only stands between two items.").with_hint("Remove it."));
    }
    !is_trailing
}

/// One or more items with commas between them.
fn comma_separated(p: &mut Parser, item: impl Fn(&mut Parser)) {
    item(p);
    while comma(p) {
        item(p);
    }
}

/// The name of a field, tag or the like, which may be any word or a symbol.
fn label(p: &mut Parser, what: &str) {
    if !p.current().is_label() {
        return p.expected(what);
    }
    p.node(Name, |p| p.bump_as(if p.at(Symbol) { Symbol } else { Identifier }));
}

/// The name that a variable or parameter is declared with.
fn variable_name(p: &mut Parser) {
    if p.current().is_reserved() {
        if p.starts_line() && !matches!(p.nth(1), Equal | Colon | Comma | RightParen | Question) {
            return p.expected("a name");
        }
        p.report(reserved_word(p));
    }
    label(p, "a name");
}

fn reserved_word(p: &Parser) -> Diagnostic {
    // The language gives `last` a code of its own.
    let code = if p.at(LastKeyword) { Code(201) } else { SYNTAX_ERROR };
    let word = p.nth_text(0);
    Diagnostic::error(code, format!("`{word}` is a reserved word"), p.range())
        .with_label("it cannot be used as a name")
        .with_hint(format!("Choose another name, such as `{word}_value`."))
}

fn name_ref(p: &mut Parser) {
    p.node(NameRef, |p| p.bump_as(Identifier));
}

fn qualified_name(p: &mut Parser, what: &str) {
    p.node(QualifiedName, |p| {
        label(p, what);
        while p.eat(Dot) {
            label(p, "a name");
        }
    });
}
