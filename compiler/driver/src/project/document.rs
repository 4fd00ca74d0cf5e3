//! Takes typed values out of a TOML file, and notes each mistake at its place.

use std::ops::Range;
use std::path::Path;
use std::sync::Arc;

use lambdac_syntax::{Diagnostic, TextRange, TextSize, did_you_mean};
use toml::Spanned;
use toml::de::{DeTable, DeValue};

use super::{INVALID, Problem};
use crate::source::Source;

pub(super) type Value<'t> = Spanned<DeValue<'t>>;

pub(super) struct Document<'t> {
    path: &'t Path,
    text: Arc<str>,
    problems: Vec<Problem>,
}

impl<'t> Document<'t> {
    /// Gives the top-level table too, unless the file cannot be read or is not TOML.
    pub(super) fn parse(path: &'t Path, source: &'t Source) -> (Document<'t>, Option<DeTable<'t>>) {
        let mut document = Document { path, text: source.clone().unwrap_or_default(), problems: Vec::new() };
        let name = path.file_name().unwrap_or_default().display();
        let mistake = match source.as_deref().map(DeTable::parse) {
            Ok(Ok(table)) => return (document, Some(table.into_inner())),
            Ok(Err(error)) => {
                let Range { start, end } = error.span().unwrap_or_default();
                let span = document.text.floor_char_boundary(start)..document.text.ceil_char_boundary(end);
                mistake(format!("`{name}` is not valid TOML"), span).with_label(error.message())
            }
            Err(reason) => Diagnostic::error(reason.code(), format!("`{name}` {reason}"), TextRange::default()),
        };
        document.report(mistake);
        (document, None)
    }

    pub(super) fn report(&mut self, diagnostic: Diagnostic) {
        self.problems.push(Problem { path: self.path.to_owned(), text: self.text.clone(), diagnostic });
    }

    pub(super) fn into_problems(mut self) -> Vec<Problem> {
        self.problems.sort_by_key(|problem| problem.diagnostic.primary.range.start());
        self.problems
    }

    /// Tells whether the table has only `known` keys.
    pub(super) fn check_keys(&mut self, table: &DeTable, known: &[&str]) -> bool {
        let before = self.problems.len();
        for key in table.keys().filter(|key| !known.contains(&key.get_ref().as_ref())) {
            let hint = match did_you_mean(key.get_ref(), known.iter().copied()) {
                Some(meant) => format!("Did you mean `{meant}`?"),
                None => format!("The keys here are `{}`.", known.join("`, `")),
            };
            self.report(mistake(format!("unknown key `{}`", key.get_ref()), key.span()).with_hint(hint));
        }
        self.problems.len() == before
    }

    pub(super) fn table<'v>(&mut self, value: &'v Value<'t>) -> Option<&'v DeTable<'t>> {
        self.expect(value, "a table", value.get_ref().as_table())
    }

    pub(super) fn array<'v>(&mut self, value: &'v Value<'t>) -> &'v [Value<'t>] {
        self.expect(value, "an array", value.get_ref().as_array()).map_or(&[], |items| items)
    }

    pub(super) fn boolean(&mut self, value: &Value) -> Option<bool> {
        self.expect(value, "`true` or `false`", value.get_ref().as_bool())
    }

    /// A string for which `is_valid` holds. `wanted` describes those.
    pub(super) fn string(&mut self, value: &Value, wanted: &str, is_valid: fn(&str) -> bool) -> Option<String> {
        let text = self.expect(value, "a string", value.get_ref().as_str())?;
        self.expect(value, wanted, is_valid(text).then(|| text.to_owned()))
    }

    pub(super) fn expect<T>(&mut self, value: &Value, wanted: &str, found: Option<T>) -> Option<T> {
        if found.is_none() {
            self.report(mistake(format!("expected {wanted}"), value.span()));
        }
        found
    }
}

pub(super) fn natural(value: &Value) -> Option<usize> {
    let integer = value.get_ref().as_integer()?;
    usize::from_str_radix(integer.as_str(), integer.radix()).ok()
}

pub(super) fn mistake(title: impl Into<String>, span: Range<usize>) -> Diagnostic {
    Diagnostic::error(INVALID, title, range(span))
}

pub(super) fn range(span: Range<usize>) -> TextRange {
    let offset = |offset| TextSize::try_from(offset).expect("a file that was read is far below 4 GB");
    TextRange::new(offset(span.start), offset(span.end))
}
