//! Words for a token that does not fit. Retired syntax and habits from other languages get today's spelling.

use crate::SyntaxKind::*;
use crate::parser::{Parser, SYNTAX_ERROR};
use crate::tokens::Token;
use crate::{BASE_TYPE_NAMES, Diagnostic, TextRange, TextSize};

pub(crate) fn unexpected_token(parser: &Parser, expected: &str) -> Diagnostic {
    known_mistake(parser).unwrap_or_else(|| {
        let title = format!("expected {expected}, found {}", describe(parser));
        let code = if parser.at(EndOfFile) { SYNTAX_ERROR } else { parser.context.error_code };
        let error =
            Diagnostic { hint: habit(parser).map(Into::into), ..Diagnostic::error(code, title, parser.range()) };
        if parser.starts_line() && parser.previous().range.end() < parser.range().start() {
            return error.with_secondary(parser.previous().range, format!("{expected} should follow this"));
        }
        error
    })
}

pub(crate) fn unclosed_bracket(parser: &Parser, opener: &Token) -> Diagnostic {
    let open = opener.kind.spelling().unwrap_or_default();
    let close = opener.kind.closer().unwrap_or(Greater).spelling().unwrap_or_default();
    known_mistake(parser).unwrap_or_else(|| {
        let title = format!("this `{open}` is never closed");
        let outdented = (opener.kind == LeftBrace && parser.at(EndOfFile)).then(|| parser.outdented_block(opener));
        match outdented.flatten() {
            Some((inner, closer)) => Diagnostic::error(SYNTAX_ERROR, title, inner.range)
                .with_secondary(closer.range, "by its indentation, this `}` belongs to an outer block"),
            None => {
                let error = Diagnostic::error(SYNTAX_ERROR, title, opener.range)
                    .with_secondary(parser.range(), format!("expected `{close}` before {}", describe(parser)));
                let comment = parser.comment_after_previous();
                let swallows_closer =
                    comment.is_some_and(|text| text.matches(close).count() > text.matches(open).count());
                if swallows_closer {
                    error.with_hint("`//` starts a comment. To divide whole numbers, write `div`.")
                } else {
                    error
                }
            }
        }
    })
}

const PARENTHESIZE_CARET: &str = "`^ {` opens a handler. To pass the error on, put the head in parentheses, as in \
     `for (x in f()^) { ... }` or `if (f()^) { ... }`.";

/// For a head that lacks its body, since a `^` at its end has taken the braces: `for x in f()^ { ... }`.
pub(crate) fn body_taken_by_handler(parser: &Parser) -> Option<Diagnostic> {
    let caret = parser.caret_of_previous_handler()?;
    let title = "the braces after this `^` are its handler, so the body is missing";
    Some(Diagnostic::error(SYNTAX_ERROR, title, caret.range).with_hint(PARENTHESIZE_CARET))
}

fn describe(parser: &Parser) -> std::string::String {
    match parser.current() {
        EndOfFile => "the end of the file".into(),
        String => "a string".into(),
        Symbol => "a symbol".into(),
        Binary => "a binary".into(),
        Datetime => "a datetime".into(),
        kind if kind.is_reserved() && !kind.is_literal() => format!("the reserved word `{}`", parser.nth_text(0)),
        _ => format!("`{}`", parser.nth_text(0)),
    }
}

fn known_mistake(parser: &Parser) -> Option<Diagnostic> {
    if parser.at(Unknown) {
        return Some(unknown_token(parser));
    }
    if let Some((title, hint)) = misspelled_operator(parser) {
        let mut error = parser.error(title).with_hint(hint);
        error.primary.range = parser.previous().range.cover(parser.range());
        return Some(error);
    }
    let (title, hint) = match (parser.current(), parser.nth(1)) {
        (Bang, _) => ("`!` does not negate", "Write `not`, as in `not done`."),
        (Ellipsis, next) if next.is_word() || next == LeftBracket => (
            "`...` does not spread or name anything",
            "Spread with `*items` in an array or `*: other` in a map. Read the arguments for `...` with `varg()`.",
        ),
        (Minus, Greater) => ("there is no `->`", "A return type follows the parameters directly: `fn f(x) int => x`."),
        _ => return None,
    };
    Some(parser.error(title).with_hint(hint))
}

/// Two tokens that touch, and would be one operator in another language.
fn misspelled_operator(parser: &Parser) -> Option<(&'static str, &'static str)> {
    if !parser.touches_previous() {
        return None;
    }
    Some(match (parser.previous().kind, parser.current()) {
        (Ampersand, Ampersand) => ("there is no `&&`", "Write `and`."),
        (Pipe, Pipe) => ("there is no `||`", "Write `or`."),
        (EqualEqual, Equal) => ("there is no `===`", "Write `==`."),
        (BangEqual, Equal) => ("there is no `!==`", "Write `!=`."),
        (Question, Question) => ("there is no `??`", "Write `or`, as in `value or fallback`."),
        (Question, Dot) => ("there is no `?.`", "Write `.`: a member of `null` is `null`."),
        (Minus, Greater) => ("there is no `->`", "An anonymous function is written `(x) => x + 1`."),
        (Less, Greater) => ("there is no `<>`", "Write `!=`."),
        (Greater, Greater) | (Less, Less) => ("there is no shift operator", "Call `shl(a, n)` or `shr(a, n)`."),
        (Less, Slash) => ("an element has no closing tag", "The content goes inside the brackets: `<p \"text\">`."),
        (Dot, Dot | Number) => ("there is no `..`", "A range is written `1 to 5`, and the parent of a path `path.~~`."),
        (Plus | PlusPlus | Minus | Star | Slash | Percent, Equal) => {
            ("there is no compound assignment", "Spell it out, as in `total = total + 1`.")
        }
        _ => return None,
    })
}

/// Lambda's way to say what the token at hand would say in another language. These are guesses, so they are only hints.
fn habit(parser: &Parser) -> Option<&'static str> {
    let (previous, word) = (parser.previous().kind, parser.nth_text(0));
    Some(match (previous, parser.current()) {
        (PlusPlus, _) => "`++` joins two values. To count up, write `n = n + 1`.",
        (IsKeyword, NotKeyword) => "Write `not (value is T)`, or `value != null`.",
        (_, NotKeyword) if parser.nth(1) == InKeyword => "Write `not (item in items)`.",
        (LeftBrace, CaseKeyword) => "A `case` belongs in `match value { ... }`.",
        (ImportKeyword, LeftBrace | Star) => "`import .module` brings in all that a module exports.",
        (Identifier, Colon) if parser.nth(1) == Equal => "Declare a variable with `let` or `var`, and assign with `=`.",
        (RightParen, Colon) if parser.token(1).starts_line => "A body goes in braces, as in `fn f(x) { x + 1 }`.",
        _ if parser.starts_line() => return None,
        (_, ForKeyword) => "The `for` comes first: `[for (x in items) x * 2]`.",
        (_, IfKeyword) => "The condition comes first: `if (condition) a else b`.",
        (_, Identifier) if word == "mod" => "Write `%` for the remainder.",
        (_, Identifier) if word == "of" => "Write `for (item in items)`.",
        (Identifier, _) => match parser.previous_text() {
            "mut" => "Declare a variable that changes with `var`.",
            "lambda" => "An anonymous function is written `(x) => x + 1`.",
            "f" if parser.at(String) => "Join text with `++`, as in `\"Hello, \" ++ name`.",
            name if BASE_TYPE_NAMES.contains(&name) && parser.at(Identifier) => "The type follows the name: `x: int`.",
            _ => return None,
        },
        _ => return None,
    })
}

fn unknown_token(parser: &Parser) -> Diagnostic {
    let text = parser.nth_text(0);
    let (title, hint) = match text.trim_start_matches(['b', 't']).chars().next().unwrap_or_default() {
        '"' => ("this string is never closed".into(), "End it with `\"`."),
        '\'' => ("this quote is never closed".into(), "End it with `'` on the same line."),
        '/' => ("this comment is never closed".into(), "End it with `*/`."),
        '`' => ("backticks are reserved".into(), "Join text with `++`, as in `\"Hello, \" ++ name`."),
        '#' => ("unexpected `#`".into(), "A comment starts with `//`."),
        '“' | '”' | '‘' | '’' => (format!("unexpected `{text}`"), "Use straight quotes."),
        character if character.is_ascii_graphic() => {
            (format!("unexpected `{text}`"), "Remove it, or put it in a string.")
        }
        character => (format!("unexpected character U+{:04X}", u32::from(character)), "Replace it with a plain space."),
    };
    let mut error = parser.error(title).with_hint(hint);
    let first_line = text.lines().next().unwrap_or(text);
    error.primary.range = TextRange::at(parser.range().start(), TextSize::of(first_line));
    error
}
