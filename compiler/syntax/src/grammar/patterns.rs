//! String and symbol patterns: `\(...)` and `\symbol(...)` (S11.1.2).

use super::name_ref;
use super::types::{INVALID_PATTERN, at_occurrence, compound_type, occurrence};
use crate::Diagnostic;
use crate::SyntaxKind::*;
use crate::ast::CharacterClass;
use crate::parser::Parser;

pub(super) fn island(p: &mut Parser) {
    let is_tagged = p.nth(1) == Identifier && p.nth(2) == LeftParen;
    if p.nth(1) != LeftParen && !is_tagged {
        let hint = "Write `\\(d+)` for a string pattern, `\\symbol(w+)` for a symbol pattern, or `\\.a.b` for a path.";
        return p.derail(p.error("a pattern needs parentheses").with_hint(hint));
    }
    compound_type(p, PatternIsland, |p| {
        p.bump();
        if is_tagged {
            if p.nth_text(0) != "symbol" {
                p.expected("`symbol` or `(`");
            }
            p.bump();
        }
        p.bracketed(pattern);
    });
}

fn pattern(p: &mut Parser) {
    let mark = p.mark();
    p.nested(sequence);
    while p.eat(Pipe) || p.eat(Ampersand) {
        p.nested(sequence);
        p.finish(mark, BinaryPattern);
    }
}

fn sequence(p: &mut Parser) {
    let at_end = |p: &Parser| matches!(p.current(), Pipe | Ampersand | EndOfFile) || p.current().is_closer();
    let mark = p.mark();
    repetition(p);
    if at_end(p) {
        return;
    }
    while !at_end(p) {
        repetition(p);
    }
    p.finish(mark, SequencePattern);
}

/// A suffix applies to the negation before it: `!d+` is a run of characters that are not digits.
fn repetition(p: &mut Parser) {
    let mark = p.mark();
    let is_negated = p.eat(Bang);
    atom(p);
    if is_negated {
        p.finish(mark, NotPattern);
    }
    if at_occurrence(p) {
        occurrence(p);
        p.finish(mark, RepeatPattern);
    }
}

fn atom(p: &mut Parser) {
    match p.current() {
        LeftParen => p.node(GroupPattern, |p| p.bracketed(pattern)),
        String | Symbol => {
            let mark = p.mark();
            text(p);
            if p.eat(ToKeyword) {
                text(p);
                p.finish(mark, RangePattern);
            }
        }
        _ if CharacterClass::from_spelling(p.nth_text(0)).is_some() => p.node(ClassPattern, Parser::bump),
        kind if kind.is_variable_name() => p.node(NamePattern, name_ref),
        _ => p.expected("a pattern"),
    }
}

fn text(p: &mut Parser) {
    if p.at(Symbol) {
        let error = Diagnostic::error(INVALID_PATTERN, "a pattern cannot contain a symbol", p.range());
        p.report(error.with_hint("Put the text in double quotes. To match symbols, write `\\symbol(\"text\")`."));
    } else if !p.at(String) {
        return p.expected("a string");
    }
    p.node(TextPattern, Parser::bump);
}
