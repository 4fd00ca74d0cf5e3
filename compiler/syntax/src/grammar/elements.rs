//! Element literals (S16.5, S16.9.3).

use super::expressions::expression;
use super::statements::separated_statement;
use super::{comma, qualified_name};
use crate::SyntaxKind::*;
use crate::parser::{Context, Parser};

pub(super) fn element(p: &mut Parser) {
    let opener = *p.token(0);
    p.node(ElementExpr, |p| {
        p.bump();
        p.with_context(Context { in_element: true, ..p.context }, |p| {
            qualified_name(p, "the tag of an element");
            attributes(p);
            while !p.at(Greater) && !p.is_derailed() && !p.at_end_of_group() {
                content_item(p);
            }
        });
        if !p.eat(Greater) {
            p.unclosed(&opener);
        }
    });
}

/// A comma follows the last attribute exactly when there is content.
fn attributes(p: &mut Parser) {
    if matches!(p.current(), Comma | Semicolon) {
        let title = format!("an element without attributes takes no `{}`", p.nth_text(0));
        p.report(p.error(title).with_hint("Put the content right after the tag: `<p \"text\">`."));
        p.bump();
    }
    if p.current().is_label() && p.nth(1) == Equal && p.nth(2) == String {
        return p.derail(p.error("an attribute takes `:`, not `=`").with_hint("Write `<a href: \"...\">`."));
    }
    while at_attribute(p) {
        attribute(p);
        if p.at(Semicolon) {
            p.report(p.error("attributes end with `,`, not `;`").with_hint("Write `<p class: \"note\", \"text\">`."));
            p.bump();
        } else if !comma(p) && !p.at(Greater) && !p.at_end_of_group() {
            p.expected("`,` or `>`");
        }
    }
}

fn at_attribute(p: &Parser) -> bool {
    let mut last = 0;
    while p.nth(last).is_label() && p.nth(last + 1) == Dot {
        last += 2;
    }
    (p.nth(last).is_label() || (last == 0 && p.at(Star))) && p.nth(last + 1) == Colon
}

fn attribute(p: &mut Parser) {
    p.node(Attribute, |p| {
        if !p.eat(Star) {
            qualified_name(p, "an attribute");
        }
        p.bump();
        expression(p);
    });
}

fn content_item(p: &mut Parser) {
    match p.current() {
        Comma => {
            let hint = "Separate the items with spaces, or with `;` before one that starts with a bracket.";
            p.derail(p.error("the content of an element takes no commas").with_hint(hint));
        }
        LessEqual | GreaterEqual => {
            p.derail(p.error("a comparison in an element needs parentheses").with_hint("Write `(a >= b)`."));
        }
        _ => separated_statement(p),
    }
}
