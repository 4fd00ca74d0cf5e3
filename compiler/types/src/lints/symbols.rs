//! Comparisons of a symbol with a string, which are never equal.

use std::fmt;

use lambdac_hir::{BinaryOperator, Body, Comparison, Expr, ExprId, Literal, LocalId, Name};
use lambdac_syntax::{Code, Diagnostic, TextRange};
use rustc_hash::{FxHashMap, FxHashSet};

use super::{InferredItem, Linter};
use crate::lattice::{Kinds, Type};

pub(super) const SYMBOL_AND_STRING: Code = Code(244);

/// How many uses with the other quoting make a single comparison the odd one out.
const MIN_MAJORITY: u32 = 2;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum Quoting {
    Symbol,
    String,
}

/// `subject == "text"`, or with `!=`, a symbol or the sides exchanged.
pub(super) struct TextComparison<'a> {
    pub(super) subject: ExprId,
    pub(super) quoting: Quoting,
    literal: ExprId,
    text: &'a Name,
}

impl Linter<'_> {
    pub(super) fn lint_comparisons(&mut self, item: InferredItem<'_>) {
        let body = item.body;
        let mut with_text = Vec::new();
        for (expr, form) in body.exprs.iter() {
            let Expr::Binary { operator, left, right } = *form else { continue };
            let other = match operator {
                BinaryOperator::Compare(Comparison::Equal | Comparison::NotEqual) => item.type_of(right).clone(),
                BinaryOperator::In if item.type_of(right).possible_kinds() == Kinds::ARRAY => {
                    item.type_of(right).sequence_item()
                }
                _ => continue,
            };
            match (Quoting::of(item.type_of(left)), Quoting::of(&other)) {
                (Some(first), Some(second)) if first != second => self.report_comparison(item, expr, "always"),
                (Some(_), Some(_)) => {}
                _ => with_text.extend(comparison_with_text(body, expr).map(|comparison| (expr, comparison))),
            }
        }
        self.lint_odd_comparisons(item, &with_text);
    }

    /// Where the type of the subject is not known, the other uses of the same field or variable tell.
    fn lint_odd_comparisons(&mut self, item: InferredItem<'_>, comparisons: &[(ExprId, TextComparison<'_>)]) {
        let mut of_locals: FxHashMap<(LocalId, Quoting), u32> = FxHashMap::default();
        let mut texts = FxHashSet::default();
        for (_, comparison) in comparisons {
            texts.insert((comparison.quoting, comparison.text));
            if let Expr::Local(local) = item.body[comparison.subject] {
                *of_locals.entry((local, comparison.quoting)).or_default() += 1;
            }
        }
        for (expr, TextComparison { subject, quoting, text, .. }) in comparisons {
            // Code that tests for both spellings expects both.
            let expects_both = texts.contains(&(quoting.other(), *text));
            let is_odd = if let Expr::Local(local) = item.body[*subject] {
                let count = |quoting| of_locals.get(&(local, quoting)).copied().unwrap_or_default();
                count(*quoting) == 1 && count(quoting.other()) >= MIN_MAJORITY
            } else if let Some(word) = item.field_read(*subject).and_then(|(_, name)| self.vocabulary.get(name)) {
                let (same, other) = (word.tally(*quoting), word.tally(quoting.other()));
                same.stored == 0 && other.stored + other.compared >= MIN_MAJORITY * same.compared
            } else {
                false
            };
            if is_odd && !expects_both {
                self.report_comparison(item, *expr, "elsewhere");
            }
        }
    }

    fn report_comparison(&mut self, item: InferredItem<'_>, expr: ExprId, when: &str) {
        let warning = never_equal(item.range_of(expr));
        let Some(TextComparison { subject, quoting, literal, text }) = comparison_with_text(item.body, expr) else {
            return self.report(warning.with_hint("Convert one side, with `string(..)` or `symbol(..)`."));
        };
        let warning = warning.with_secondary(item.range_of(subject), format!("this is {when} a {}", quoting.other()));
        self.report(with_requoting(warning, item.range_of(literal), text, quoting.other()));
    }
}

pub(super) fn never_equal(range: TextRange) -> Diagnostic {
    Diagnostic::warning(SYMBOL_AND_STRING, "a symbol is compared with a string", range)
        .with_message("They are never equal, even with the same text.")
}

pub(super) fn with_requoting(diagnostic: Diagnostic, literal: TextRange, text: &str, wanted: Quoting) -> Diagnostic {
    if text.is_empty() || text.contains(['\'', '"', '\\']) || text.contains(char::is_control) {
        return diagnostic.with_hint(format!("Write the literal as a {wanted}."));
    }
    let requoted = match wanted {
        Quoting::Symbol => format!("'{text}'"),
        Quoting::String => format!("\"{text}\""),
    };
    diagnostic.with_hint(format!("Write `{requoted}`.")).with_guess(literal, &requoted)
}

pub(super) fn comparison_with_text(body: &Body, expr: ExprId) -> Option<TextComparison<'_>> {
    let Expr::Binary { operator: BinaryOperator::Compare(Comparison::Equal | Comparison::NotEqual), left, right } =
        body[expr]
    else {
        return None;
    };
    [(left, right), (right, left)].into_iter().find_map(|(subject, literal)| {
        let (quoting, text) = text_literal(&body[literal])?;
        Some(TextComparison { subject, quoting, literal, text })
    })
}

pub(super) fn text_literal(expr: &Expr) -> Option<(Quoting, &Name)> {
    match expr {
        Expr::Literal(Literal::Symbol(text)) => Some((Quoting::Symbol, text)),
        Expr::Literal(Literal::String(text)) => Some((Quoting::String, text)),
        _ => None,
    }
}

impl Quoting {
    /// That of all the values of a type that are not absent.
    pub(super) fn of(found: &Type) -> Option<Quoting> {
        match found.possible_kinds() - Kinds::ABSENT {
            Kinds::SYMBOL => Some(Quoting::Symbol),
            Kinds::STRING => Some(Quoting::String),
            _ => None,
        }
    }

    pub(super) fn other(self) -> Quoting {
        match self {
            Quoting::Symbol => Quoting::String,
            Quoting::String => Quoting::Symbol,
        }
    }
}

impl fmt::Display for Quoting {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(match self {
            Quoting::Symbol => "symbol",
            Quoting::String => "string",
        })
    }
}
