//! Reads of a field that the value cannot have.

use lambdac_hir::{ExprId, Name};
use lambdac_syntax::{Diagnostic, did_you_mean};

use super::Linter;
use super::needs::BodyNeeds;
use super::spelling::with_respelling;
use super::vocabulary::name_site;
use crate::checks::UNDEFINED_FIELD;
use crate::lattice::{Kinds, Record, Type};
use crate::solve::{members, misspelled_field};

/// How many of a map's fields a message lists.
const MAX_LISTED_FIELDS: usize = 8;

/// The kinds of which every member is null, but for the `length` of an array.
const WITHOUT_FIELDS: Kinds = Kinds::NUMBER.union(Kinds::BOOL).union(Kinds::STRING).union(Kinds::ARRAY);

impl Linter<'_> {
    pub(super) fn lint_field(&mut self, needs: &BodyNeeds<'_>, read: ExprId, base: ExprId, name: &Name) {
        let (item, owner) = (needs.item, needs.item.type_of(base));
        if owner.is_undecided() {
            return;
        }
        // A type that is declared admits more fields, or a subtype that has them. Code that knows so tests for it.
        let is_tested = [read, base].iter().any(|part| needs.of_expr(*part).is_some_and(|need| need.is_examined()));
        let kinds = owner.kinds() - Kinds::NULL;
        let is_absent = match members(owner) {
            Some(record) if record.listed(name).is_some() => false,
            Some(record) => {
                !record.is_open() || kinds == Kinds::OBJECT && !is_tested || misspelled_field(owner, name).is_some()
            }
            None if name == "length" && kinds.contains(Kinds::ARRAY) => false,
            None => !kinds.is_empty() && WITHOUT_FIELDS.contains(kinds),
        };
        if !is_absent {
            return;
        }
        self.findings.superseded.insert(item.range_of(read));
        let near = members(owner).and_then(|record| nearest_field(record, name));
        if near.is_some_and(|near| self.blame_constructor(near, name)) {
            return;
        }
        self.findings.blamed_names.insert(name.clone());
        let range = name_site(item, self.text, name, item.range_of(read)).range;
        let warning = Diagnostic::warning(UNDEFINED_FIELD, format!("there is no field `{name}`"), range)
            .with_label("this is always null")
            .with_message(contents(owner));
        self.report(match near {
            Some(near) => with_respelling(warning.with_hint(format!("Did you mean `{near}`?")), name, near),
            None => warning,
        });
    }

    /// Reports the key `written` in place of a read of `wanted`, if the program has that key once and `wanted` more often.
    pub(super) fn blame_constructor(&mut self, written: &str, wanted: &Name) -> bool {
        let vocabulary = self.vocabulary;
        let Some(key) = vocabulary.get(written).and_then(|word| word.lone_key()) else { return false };
        let is_established = vocabulary.get(wanted).is_some_and(|word| word.uses() > 1);
        if is_established {
            self.report_misspelled_key(&written.into(), &key.site, wanted);
        }
        is_established
    }
}

pub(super) fn nearest_field<'a>(record: &'a Record, name: &str) -> Option<&'a str> {
    did_you_mean(name, record.fields().iter().map(|(field, _)| field.as_str()))
}

/// A sentence about the fields that a value does have.
pub(super) fn contents(owner: &Type) -> String {
    let Some(record) = members(owner) else { return format!("The value is `{}`.", owner.coarse()) };
    let names: Vec<&str> = record.fields().iter().take(MAX_LISTED_FIELDS).map(|(name, _)| name.as_str()).collect();
    match record.fields().len() - names.len() {
        _ if names.is_empty() => "The value has no fields.".to_owned(),
        0 => format!("The value has `{}`.", names.join("`, `")),
        more => format!("The value has `{}` and {more} more.", names.join("`, `")),
    }
}
