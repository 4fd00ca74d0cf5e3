//! Values that meet an annotation: declarations and assignments, and what all such boundaries share (S11.4).

use lambdac_hir::{Entry, Expr, ExprId, ItemKind, Literal, LocalId, PlaceStep, TypeExprId};
use lambdac_syntax::{Code, Diagnostic, did_you_mean};
use rustc_hash::FxHashMap;

use super::{Checker, TYPE_MISMATCH, UNDEFINED_FIELD};
use crate::fit::{Misfit, evident_misfit, inferred_misfit, misfit};
use crate::lattice::{Kinds, Type};
use crate::scheme::Declared;
use crate::solve::members;

/// A place where a declared type is enforced.
pub(super) struct Boundary<'a> {
    /// What is declared, as the subject of a sentence: "`x`", "the result of `f`".
    pub(super) subject: &'a dyn Fn() -> String,
    pub(super) declared: &'a Declared,
    pub(super) annotation: Option<TypeExprId>,
    pub(super) code: Code,
    pub(super) strictness: Strictness,
}

/// Where an evident misfit is an error. Anywhere else it is a warning.
#[derive(Clone, Copy)]
pub(super) enum Strictness {
    Nowhere,
    Value,
    /// The value, and the items and fields of a literal.
    ValueAndParts,
}

impl Strictness {
    /// Upstream leaves an argument or a result that is declared `T[]` to the check at run time, whose code is E201.
    pub(super) fn of_argument_or_result(declared: &Declared) -> Strictness {
        if declared.bound.details().item.is_some() { Strictness::Nowhere } else { Strictness::Value }
    }

    /// `level` counts the literals around a part.
    fn reaches(self, level: u32) -> bool {
        match self {
            Strictness::Nowhere => false,
            Strictness::Value => level == 0,
            Strictness::ValueAndParts => level <= 1,
        }
    }
}

impl Checker<'_> {
    pub(super) fn check_declarations(&mut self) {
        let body = self.body;
        if let ItemKind::Constant { declared: Some(annotation) } = body.kind {
            self.check_declaration(&body.id.name, annotation, body.root().body);
        }
        let defaults = body.functions.values().flat_map(|function| &function.parameters);
        let defaults = defaults.filter_map(|parameter| Some((parameter.local, parameter.default?)));
        let defaults = defaults.filter(|(_, default)| body[*default] != Expr::Literal(Literal::Null));
        for (local, value) in self.solved.initializers.iter().map(|(local, value)| (local, *value)).chain(defaults) {
            if let Some(annotation) = body[local].declared {
                self.check_declaration(&body[local].name, annotation, value);
            }
        }
    }

    fn check_declaration(&mut self, name: &str, annotation: TypeExprId, value: ExprId) {
        let boundary = Boundary {
            subject: &|| format!("`{name}`"),
            declared: &self.annotations.declared(annotation),
            annotation: Some(annotation),
            code: TYPE_MISMATCH,
            strictness: Strictness::ValueAndParts,
        };
        self.check_fallible(value, &boundary, true);
        self.check_boundary(value, &boundary);
    }

    /// S12.2.1: an annotation holds for every later write, to the variable or into it.
    pub(super) fn check_assignment(&mut self, target: ExprId, value: ExprId) {
        let Some(place) = self.body.place(target) else { return };
        let root = &self.body[place.root];
        let Some(annotation) = root.declared else { return };
        let mut declared = self.annotations.declared(annotation);
        if !place.steps.is_empty() {
            let Some(bound) = place.steps.iter().try_fold(declared.bound, |owner, step| self.part(&owner, *step))
            else {
                return;
            };
            declared = Declared::of(bound);
        } else if self.is_optional_parameter(place.root) {
            declared.bound = declared.bound.or_null();
        }
        let subject = || match place.steps.last() {
            None => format!("`{}`", root.name),
            Some(PlaceStep::Member(name)) => format!("the field `{name}` of `{}`", root.name),
            Some(PlaceStep::Index(_)) => format!("this part of `{}`", root.name),
        };
        let annotation = Some(annotation);
        let boundary = Boundary {
            subject: &subject,
            declared: &declared,
            annotation,
            code: TYPE_MISMATCH,
            strictness: Strictness::Value,
        };
        self.check_boundary(value, &boundary);
    }

    fn is_optional_parameter(&self, local: LocalId) -> bool {
        let parameters = &self.body[self.body[local].owner].parameters;
        parameters.iter().any(|parameter| parameter.local == local && parameter.is_optional)
    }

    /// What the declared type `owner` asks of the part at `step`, if it says.
    fn part(&self, owner: &Type, step: PlaceStep<'_>) -> Option<Type> {
        let details = owner.details();
        let name = match step {
            PlaceStep::Member(name) => name,
            PlaceStep::Index(&[index]) => match &self.body[index] {
                Expr::Literal(Literal::String(name) | Literal::Symbol(name)) => name,
                _ if owner.kinds() - Kinds::NULL == Kinds::ARRAY && self.type_of(index) == &Type::INT => {
                    return details.item.clone();
                }
                _ => return None,
            },
            PlaceStep::Index(_) => return None,
        };
        members(owner)?.listed(name).cloned()
    }

    pub(super) fn check_object_fields(&mut self, object: ExprId, fields: &[Entry]) {
        let Some(class) = &self.type_of(object).details().class else { return };
        for entry in fields {
            if let Entry::Field(name, value) = entry
                && let Some(bound) = class.members.listed(name)
            {
                let boundary = Boundary {
                    subject: &|| format!("the field `{name}` of `{}`", class.name),
                    declared: &Declared::of(bound.clone()),
                    annotation: None,
                    code: TYPE_MISMATCH,
                    strictness: Strictness::Nowhere,
                };
                self.check_boundary(*value, &boundary);
            }
        }
    }

    /// S11.4.4: an error that is declared must be discharged in view.
    pub(super) fn check_fallible(&mut self, value: ExprId, boundary: &Boundary<'_>, is_error: bool) {
        let is_fallible = self.is_declared_fallible(value) || self.calls_builtin(value, "error");
        if !is_fallible || boundary.declared.bound.kinds().contains(Kinds::ERROR) {
            return;
        }
        let text = &boundary.declared.text;
        let title = format!("{} is declared `{text}`, but this can be an error", (boundary.subject)());
        let finding = self
            .finding(is_error, boundary.code, title, value)
            .with_label(format!("this is `{}`", self.type_of(value)))
            .with_hint(format!(
                "Recover with `or` or `^ {{ .. }}`, pass the error on with `^`, or declare `{text} | error`."
            ));
        self.report_at_boundary(finding, boundary);
    }

    pub(super) fn check_boundary(&mut self, value: ExprId, boundary: &Boundary<'_>) {
        self.check_part(value, &boundary.declared.bound, 0, boundary);
    }

    /// Goes into array and map literals, so that the finding is at the item or field that is wrong.
    fn check_part(&mut self, value: ExprId, wanted: &Type, level: u32, boundary: &Boundary<'_>) {
        let (body, details) = (self.body, wanted.details());
        match (&body[value], &details.item, &details.record) {
            (Expr::Array(items), Some(item), _) if !wanted.kinds().contains(Kinds::RANGE) => {
                // An array that is not a literal may be content, which is spliced.
                let unspliced = items.iter().filter(|item| {
                    matches!(body[**item], Expr::Array(_))
                        || !self.type_of(**item).possible_kinds().intersects(Kinds::SEQUENCE)
                            && !matches!(body[**item], Expr::Spread(_))
                });
                for part in unspliced.copied().collect::<Vec<_>>() {
                    self.check_part(part, item, level + 1, boundary);
                }
            }
            (Expr::Map(entries), _, Some(record)) if entries.iter().all(|entry| matches!(entry, Entry::Field(..))) => {
                let written: FxHashMap<&str, ExprId> = entries.iter().filter_map(field_of).collect();
                for (name, field) in record.fields() {
                    match written.get(name.as_str()) {
                        Some(&part) => self.check_part(part, field, level + 1, boundary),
                        None if field.kinds().contains(Kinds::NULL) => {}
                        None => {
                            let unknown = written.keys().copied().filter(|written| record.listed(written).is_none());
                            self.report_missing_field(value, name, did_you_mean(name, unknown), level, boundary);
                        }
                    }
                }
            }
            _ => self.check_whole(value, wanted, level, boundary),
        }
    }

    fn check_whole(&mut self, value: ExprId, wanted: &Type, level: u32, boundary: &Boundary<'_>) {
        let found = self.type_of(value);
        let is_evident = self.is_evident(value);
        let reason = match is_evident {
            true if level == 0 && boundary.strictness.reaches(level) => evident_misfit(found, wanted),
            true => misfit(found, wanted),
            false => inferred_misfit(found, wanted),
        };
        let Some(reason) = reason else {
            if self.lets_null_into(value, wanted) {
                self.report_possible_null(value, boundary);
            }
            return;
        };
        let is_error = is_evident && reason == Misfit::Kind && boundary.strictness.reaches(level);
        let (subject, text) = ((boundary.subject)(), &boundary.declared.text);
        let (title, label) = match (level, &reason) {
            (_, Misfit::MissingField(name)) => {
                (format!("{subject} needs a field `{name}`"), format!("this is `{found}`"))
            }
            (0, _) => (format!("{subject} must be `{text}`, but this is `{found}`"), format!("expected `{text}`")),
            _ => (format!("{subject} must be `{text}`, but this part is `{found}`"), format!("expected `{wanted}`")),
        };
        let finding = self.finding(is_error, boundary.code, title, value).with_label(label);
        let finding = match conversion_hint(found.possible_kinds(), wanted.kinds()) {
            Some(hint) => finding.with_hint(hint),
            None => finding,
        };
        self.report_at_boundary(finding, boundary);
    }

    fn report_possible_null(&mut self, value: ExprId, boundary: &Boundary<'_>) {
        let title = format!("{} must be `{}`, but this can be null", (boundary.subject)(), boundary.declared.text);
        let finding = self
            .finding(false, boundary.code, title, value)
            .with_message("The check fails when it is.")
            .with_hint("Test for null first, give a default with `or`, or add `?` to the declared type.");
        self.report_at_boundary(finding, boundary);
    }

    fn report_missing_field(
        &mut self,
        map: ExprId,
        name: &str,
        near: Option<&str>,
        level: u32,
        boundary: &Boundary<'_>,
    ) {
        let title = format!("{} needs a field `{name}`", (boundary.subject)());
        let hint = match near {
            Some(near) => format!("This map has `{near}`. Did you mean `{name}`?"),
            None => format!("Add the field, or declare it optional as `{name}?: ..`."),
        };
        let finding = self.finding(boundary.strictness.reaches(level + 1), UNDEFINED_FIELD, title, map);
        self.report_at_boundary(finding.with_label(format!("`{name}` is missing here")).with_hint(hint), boundary);
    }

    fn report_at_boundary(&mut self, finding: Diagnostic, boundary: &Boundary<'_>) {
        let is_explained = finding.is_error() || finding.message.is_some();
        let finding = if is_explained { finding } else { finding.with_message("The check fails when this runs.") };
        let range = boundary.annotation.and_then(|annotation| self.spans.types.get(annotation));
        self.diagnostics.push(match range {
            Some(range) => finding.with_secondary(*range, "declared here"),
            None => finding,
        });
    }
}

fn field_of(entry: &Entry) -> Option<(&str, ExprId)> {
    match entry {
        Entry::Field(name, value) => Some((name, *value)),
        Entry::Spread(_) => None,
    }
}

fn conversion_hint(found: Kinds, wanted: Kinds) -> Option<String> {
    let wanted = wanted - Kinds::ABSENT;
    let is_convertible = (Kinds::REAL | Kinds::STRING | Kinds::SYMBOL).contains(found);
    if found == Kinds::NULL {
        Some("To allow null, add `?` to the declared type.".to_owned())
    } else if is_convertible && [Kinds::INT, Kinds::FLOAT, Kinds::STRING].contains(&wanted) {
        Some(format!("Convert it with `{}(..)`.", wanted.names().concat()))
    } else {
        None
    }
}
