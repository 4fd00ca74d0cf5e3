//! Statement lists, and what may stand between two statements (S16.1, S16.2).

use super::expressions::{self, expression};
use super::{control, declarations, functions};
use crate::Diagnostic;
use crate::SyntaxKind::{self, *};
use crate::parser::{Parser, SYNTAX_ERROR};

/// Whether a dual-role token such as `(` or `<` may follow a statement without a `;` (S16.1.3).
#[derive(Clone, Copy, PartialEq, Default)]
enum Tail {
    #[default]
    Open,
    Closed,
}

/// The statements of a file or block.
pub(super) fn statement_list(p: &mut Parser) {
    while !p.at_end_of_group() {
        let first = *p.token(0);
        separated_statement(p);
        if p.is_derailed() {
            p.recover_at_next_statement(&first);
        }
    }
}

pub(super) fn separated_statement(p: &mut Parser) {
    let first = p.current();
    let mut tail = statement(p);
    if p.previous().kind == RightBrace && is_closed_by_brace(first) {
        tail = Tail::Closed;
    }
    if p.at(Semicolon) {
        semicolon(p);
    } else if tail == Tail::Open {
        check_juxtaposition(p);
    }
}

fn is_closed_by_brace(first: SyntaxKind) -> bool {
    matches!(
        first,
        FnKeyword | PnKeyword | TypeKeyword | PubKeyword | IfKeyword | ForKeyword | WhileKeyword | MatchKeyword
    )
}

/// `;` stands between two statements and nowhere else (S16.1.2).
fn semicolon(p: &mut Parser) {
    let start = p.range();
    p.bump();
    let is_doubled = p.at(Semicolon);
    while p.eat(Semicolon) {}
    if p.at_end_of_group() || (p.context.in_element && p.at(Greater)) || is_doubled {
        let title = if is_doubled { "empty statement" } else { "trailing `;`" };
        let error = Diagnostic::error(SYNTAX_ERROR, title, start.cover(p.previous().range));
        p.report(error.with_message("A `;` only stands between two statements.").with_hint("Remove it."));
    }
}

/// What follows an open tail must not be able to continue it (S16.2.3).
fn check_juxtaposition(p: &mut Parser) {
    let is_fraction = p.at(Number) && p.nth_text(0).starts_with('.');
    let opens_child = p.context.in_element && p.at(Less);
    if p.starts_line() && (p.current().is_dual_role() || is_fraction) && !opens_child {
        let token = if is_fraction { "." } else { p.nth_text(0) };
        let error = p
            .error(format!("a line cannot start with `{token}` here"))
            .with_label("this could continue the line before, or start a new statement")
            .with_secondary(p.previous().range, "the statement before ends here")
            .with_hint(format!("End the line before with `;` to start a new statement, or move `{token}` up to it."));
        p.derail(error);
    } else if p.at(WhereKeyword) && !p.starts_line() && matches!(p.nth(1), LeftParen | Tilde) {
        let hint = "Filter with `that`, as in `items that (~ > 0)`.";
        p.derail(p.error("`where` is only a clause of `for`").with_hint(hint));
    }
}

fn statement(p: &mut Parser) -> Tail {
    let keyword_at = usize::from(p.at(PubKeyword));
    let next = *p.token(keyword_at + 1);
    match p.nth(keyword_at) {
        LetKeyword | VarKeyword => declarations::let_statement(p),
        keyword if keyword_at == 0 && keyword.is_reserved() && next.kind == Equal => p.derail(super::reserved_word(p)),
        FnKeyword | PnKeyword if next.kind != LeftParen => p.nested(functions::function_declaration),
        // `type(x)` is a call.
        TypeKeyword if next.kind.is_label() && !next.starts_line => p.nested(declarations::type_declaration),
        _ if keyword_at == 1 => {
            let hint = "Write `pub let`, `pub fn`, `pub pn` or `pub type`.";
            p.derail(p.error("`pub` must be followed by a declaration").with_hint(hint));
        }
        ImportKeyword => {
            declarations::import_statement(p);
            return Tail::Closed;
        }
        ViewKeyword | EditKeyword if matches!(next.kind, Less | Identifier) && !next.starts_line => {
            p.nested(declarations::view_declaration);
            return Tail::Closed;
        }
        BreakKeyword | ContinueKeyword => {
            p.node(if p.at(BreakKeyword) { BreakStmt } else { ContinueStmt }, Parser::bump);
            return Tail::Closed;
        }
        WhileKeyword => p.nested(control::while_statement),
        ReturnKeyword => return_statement(p),
        IfKeyword => p.node(ExprStmt, |p| p.nested(control::if_statement)),
        _ => return expression_statement(p),
    }
    Tail::Open
}

/// A value on the next line is still returned (S16.2.5).
fn return_statement(p: &mut Parser) {
    p.node(ReturnStmt, |p| {
        p.bump();
        if expressions::at_expression(p) {
            expression(p);
        }
    });
}

fn expression_statement(p: &mut Parser) -> Tail {
    if let Some(mistake) = misplaced_start(p) {
        p.derail(mistake);
        return Tail::Open;
    }
    let mark = p.mark();
    let starts_with_markup = p.at(Less) || (p.at(String) && p.nth(1) == Less && p.nth(2).is_label());
    let is_child_in_braces = p.at(LeftBrace) && p.context.in_element;
    let comparison = expressions::statement_expression(p, starts_with_markup);
    if p.eat(Equal) {
        expression(p);
        p.finish(mark, AssignStmt);
        return Tail::Open;
    }
    p.finish(mark, ExprStmt);
    if let Some(operator) = comparison.filter(|_| !p.context.in_expression) {
        let error = Diagnostic::error(SYNTAX_ERROR, "a comparison with `<` cannot stand alone", operator)
            .with_label("in a statement, this looks like the start of an element")
            .with_hint("Put the comparison in parentheses, or write `;` before an element.");
        p.report(error);
    }
    if is_child_in_braces || (starts_with_markup && p.at(Less)) { Tail::Closed } else { Tail::Open }
}

/// A statement that starts wrongly in a way that deserves its own words.
fn misplaced_start(p: &Parser) -> Option<Diagnostic> {
    let (title, hint) = match (p.current(), p.nth(1)) {
        (LeftBrace, RightBrace) if p.context.in_procedure && !p.context.in_element => {
            ("`{}` has no effect here", "Remove it, or write `return {}` to return an empty map.")
        }
        (Identifier, Identifier) if p.nth(2) == Equal && !p.token(1).starts_line => match p.nth_text(0) {
            "string" | "symbol" => ("a pattern is declared with `type`", "Write `type name = \\(pattern)`."),
            "const" => ("there is no `const`", "Write `let`."),
            _ => return None,
        },
        (Identifier, Identifier) if p.previous().kind == LeftBrace && p.nth(2) == Colon => {
            ("an object is not written in braces", "Write it like an element: `<Point x: 1, y: 2>`.")
        }
        (RightParen | RightBracket | RightBrace, _) => ("this bracket closes nothing", "Remove it, or open it."),
        (Semicolon, _) => ("empty statement", "Remove this `;`: one only stands between two statements."),
        (ElseKeyword, _) => ("this `else` has no `if`", "Remove any `;` or other statement between the two."),
        _ => return None,
    };
    Some(p.error(title).with_hint(hint))
}
