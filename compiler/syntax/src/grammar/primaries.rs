//! The expressions that need no left operand.

use super::expressions::expression;
use super::{braces, bracketed_list, control, declarations, elements, for_clauses, functions, name_ref, patterns};
use crate::Diagnostic;
use crate::SyntaxKind::*;
use crate::parser::Parser;

pub(super) fn primary(p: &mut Parser) {
    if let Some(mistake) = misplaced_primary(p) {
        return p.derail(mistake);
    }
    match p.current() {
        kind if kind.is_literal() => p.node(Literal, Parser::bump),
        kind if kind.is_variable_name() => name_ref(p),
        Tilde | TildeHash | TildeTilde | Caret | LastKeyword => p.node(ContextExpr, Parser::bump),
        LeftParen if functions::at_arrow_function(p) => functions::arrow_function(p),
        LeftParen => p.node(ParenExpr, |p| bracketed_list(p, expression)),
        LeftBracket => p.node(ArrayExpr, |p| bracketed_list(p, expression)),
        LeftBrace => braces::map_or_block(p),
        Less => elements::element(p),
        Slash | Backslash if p.nth(1) == Dot => path(p),
        Backslash => patterns::island(p),
        IfKeyword => control::if_expression(p),
        MatchKeyword => control::match_expression(p),
        ForKeyword => for_clauses::for_expression(p),
        LetKeyword => p.node(LetExpr, |p| {
            p.bump();
            declarations::binding(p);
        }),
        RaiseKeyword => p.node(RaiseExpr, |p| {
            p.bump();
            expression(p);
        }),
        _ => p.expected("an expression"),
    }
}

/// An expression that starts wrongly in a way that deserves its own words.
fn misplaced_primary(p: &Parser) -> Option<Diagnostic> {
    let (title, hint): (std::string::String, _) = match (p.current(), p.nth(1)) {
        (Identifier, Arrow) => ("the parameters need parentheses".into(), "Write `(x) => ...`."),
        (FnKeyword | PnKeyword, LeftParen) if at_anonymous_function(p) => {
            ("an anonymous function has no keyword".into(), "Write `(x) => ...`, or declare it with a name.")
        }
        (LeftParen, RightParen) if !functions::at_arrow_function(p) => {
            ("these parentheses are empty".into(), "Write `null` for no value, or `[]` for an empty array.")
        }
        (Dot, next) if next.is_label() => {
            ("a path cannot start with `.`".into(), "A relative path is written `\\.a.b`.")
        }
        (ReturnKeyword | BreakKeyword | ContinueKeyword | WhileKeyword | VarKeyword, _)
            if matches!(p.previous().kind, RightParen | ElseKeyword | Colon | Arrow) =>
        {
            (format!("`{}` is a statement, not an expression", p.nth_text(0)), "Put it in braces.")
        }
        _ => return None,
    };
    Some(p.error(title).with_hint(hint))
}

/// `fn` is also a legal name, so `fn(x)` alone is a call.
fn at_anonymous_function(p: &Parser) -> bool {
    let after_params = p.nth(p.after_group(1));
    after_params == Arrow || (after_params == LeftBrace && !matches!(p.previous().kind, IfKeyword | WhileKeyword))
}

/// `/.a.b` or `\.a.b` (S16.9.4)
fn path(p: &mut Parser) {
    p.node(PathExpr, |p| {
        p.bump();
        while p.eat(Dot) {
            segment(p);
        }
    });
}

pub(super) fn segment(p: &mut Parser) {
    let kind = match p.current() {
        kind if kind.is_word() => Identifier,
        kind @ (Symbol | Star | StarStar | TildeTilde | Slash) => kind,
        Number if p.nth_text(0).bytes().all(|byte| byte.is_ascii_digit()) => Number,
        _ => return p.expected("the name of a member"),
    };
    p.node(Segment, |p| p.bump_as(kind));
}
