//! Maps and blocks, and which of the two a `{` opens (S16.4).

use super::expressions::expression;
use super::statements::statement_list;
use super::{bracketed_list, label};
use crate::SyntaxKind::*;
use crate::parser::Parser;

/// Whether the `{` at hand has the interior of a map. Keys that are not allowed count too, to be reported as keys.
pub(super) fn at_filled_map(p: &Parser) -> bool {
    let is_key = p.nth(1).is_label() || matches!(p.nth(1), Star | String | Number);
    p.at(LeftBrace) && ((is_key && p.nth(2) == Colon && p.nth(3) != Equal) || p.nth(1) == Ellipsis)
}

/// Whether the body of an `if`, `else` or `for` is a block. `{}` is one only in a `pn` (S16.4.2).
pub(super) fn at_control_block(p: &Parser) -> bool {
    p.at(LeftBrace) && !at_filled_map(p) && (p.nth(1) != RightBrace || p.context.in_procedure)
}

pub(super) fn map_or_block(p: &mut Parser) {
    if at_filled_map(p) || p.nth(1) == RightBrace {
        p.node(MapExpr, |p| bracketed_list(p, map_entry));
    } else {
        block(p);
    }
}

fn map_entry(p: &mut Parser) {
    p.node(MapEntry, |p| {
        if matches!(p.current(), String | Number) {
            let hint = "Write it bare, as in `{name: 1}`, or in single quotes, as in `{'any name': 1}`.";
            return p.derail(p.error("the key of a map must be a name or a symbol").with_hint(hint));
        }
        if !p.eat(Star) {
            label(p, "a key");
        }
        p.expect(Colon);
        expression(p);
    });
}

/// Braces that are a block whatever they hold (S16.4.3).
pub(super) fn block(p: &mut Parser) {
    if !p.at(LeftBrace) {
        return p.expected("`{`");
    }
    let holds_map = at_filled_map(p) && p.nth(1) != Ellipsis;
    p.node(Block, |p| {
        p.bracketed(|p| {
            if holds_map {
                let hint = "To give a map, put it in braces of its own, or after `=>` or `case T:`.";
                return p.derail(p.error("these braces are a block, not a map").with_hint(hint));
            }
            statement_list(p);
        });
    });
}
