//! Arguments that the body of the callee cannot use.

use lambdac_hir::{Argument, Expr, ExprId, Name};
use lambdac_syntax::{Diagnostic, Edit, Safety, TextRange};
use rustc_hash::FxHashSet;

use super::fields::{contents, nearest_field};
use super::needs::{BodyNeeds, Need, ParameterNeeds};
use super::spelling::with_respelling;
use super::symbols::{Quoting, SYMBOL_AND_STRING};
use super::vocabulary::name_site;
use super::{InferredItem, Linter};
use crate::checks::{ARGUMENT_TYPE_MISMATCH, UNDEFINED_FIELD};
use crate::lattice::{Kinds, Type};
use crate::solve::members;

/// Shorter names, such as `a` and `b` or `lo` and `hi`, are often exchanged on purpose.
const MIN_TELLING_NAME_LENGTH: usize = 3;

/// One argument of a call, with the parameter that gets it.
struct Passed<'a> {
    item: InferredItem<'a>,
    call: ExprId,
    callee: &'a str,
    value: ExprId,
    parameter: &'a ParameterNeeds,
}

impl Linter<'_> {
    /// `checked` has the places where the checks have found something.
    pub(super) fn lint_call(
        &mut self,
        needs: &BodyNeeds<'_>,
        call: ExprId,
        callee: ExprId,
        arguments: &[Argument],
        checked: &FxHashSet<TextRange>,
    ) {
        let item = needs.item;
        let Some(parameters) = needs.of_callee(callee, self.program) else { return };
        let name = self.text.get(std::ops::Range::<usize>::from(item.range_of(callee))).unwrap_or_default();
        let pass = |(argument, parameter): (&Argument, _)| Passed {
            item,
            call,
            callee: name,
            value: argument.value,
            parameter,
        };
        let passed: Vec<Passed<'_>> = arguments.iter().zip(parameters).map(pass).collect();
        let mut places = passed.iter().map(|argument| argument.value).chain([call]);
        let is_reported = places.any(|place| checked.contains(&item.range_of(place)));
        if !is_reported && !needs.names(callee, item.body.root) && self.lint_order(&passed) {
            return;
        }
        let misuse = passed.iter().find_map(|argument| self.misuse(needs, argument));
        match misuse {
            Some(misuse) if !is_reported => self.report(misuse),
            _ => passed.iter().for_each(|argument| self.lint_missing_fields(argument)),
        }
    }

    /// Two arguments of which each is named as the parameter of the other. Returns whether it found them.
    fn lint_order(&mut self, passed: &[Passed<'_>]) -> bool {
        for (position, first) in passed.iter().enumerate() {
            let is_exchanged = |second: &&Passed<'_>| {
                let (first_name, second_name) = (&first.parameter.name, &second.parameter.name);
                first.is_named(second_name)
                    && second.is_named(first_name)
                    && first_name.len().max(second_name.len()) >= MIN_TELLING_NAME_LENGTH
            };
            let Some(second) = passed[position + 1..].iter().find(is_exchanged) else { continue };
            let (left, right) = (first.item.range_of(first.value), first.item.range_of(second.value));
            let title = format!("these arguments of `{}` seem to be swapped", first.callee);
            let edits = vec![Edit::replace(left, &self.text[right]), Edit::replace(right, &self.text[left])];
            self.report(
                Diagnostic::warning(ARGUMENT_TYPE_MISMATCH, title, left)
                    .with_label(format!("this is passed as `{}`", first.parameter.name))
                    .with_secondary(right, format!("this is passed as `{}`", second.parameter.name))
                    .with_hint("Swap them.")
                    .with_fix(Safety::Guess, "Swap the arguments", edits),
            );
            return true;
        }
        false
    }

    fn misuse(&self, needs: &BodyNeeds<'_>, passed: &Passed<'_>) -> Option<Diagnostic> {
        let range = passed.item.range_of(passed.value);
        for (fields, need) in &passed.parameter.needs {
            let Some(found) = part(passed.item.type_of(passed.value), fields) else { continue };
            let subject = || passed.describe(fields);
            if let Some(demand) = need.refusal_of(found.possible_kinds() - Kinds::ABSENT) {
                let title = format!("`{}` cannot use `{}` as {}", passed.callee, found.coarse(), subject());
                let warning = Diagnostic::warning(ARGUMENT_TYPE_MISMATCH, title, range);
                return Some(self.with_label_at(warning, &demand.site, format!("it is {} here", demand.action)));
            }
            if let [(quoting, site)] = need.comparisons.as_slice()
                && !need.is_inspected
                && Quoting::of(found) == Some(quoting.other())
            {
                let title = format!("{} is a {}, but is compared with a {quoting}", subject(), quoting.other());
                let warning = Diagnostic::warning(SYMBOL_AND_STRING, title, range);
                return Some(self.with_label_at(warning, site, "these are never equal"));
            }
        }
        self.conflict(needs.of_expr(passed.value)?, passed)
    }

    /// An argument of unknown type, which the caller mostly uses in a way that rules out what the callee does with it.
    fn conflict(&self, own: &Need, passed: &Passed<'_>) -> Option<Diagnostic> {
        let wanted = passed.parameter.needs.get([].as_slice()).filter(|_| !own.is_inspected)?;
        for other in own.demands.iter().filter(|other| other.is_certain || other.count > 1) {
            let Some(demand) = wanted.refusal_of(other.kinds - Kinds::DATETIME - Kinds::PATH - Kinds::TYPE) else {
                continue;
            };
            if own.demands.iter().any(|same| same.kinds == demand.kinds && same.count > other.count) {
                continue;
            }
            let title = format!("`{}` cannot use this as {}", passed.callee, passed.describe(&[]));
            let warning = Diagnostic::warning(ARGUMENT_TYPE_MISMATCH, title, passed.item.range_of(passed.value));
            let warning = self.with_label_at(warning, &demand.site, format!("it is {} here", demand.action));
            return Some(self.with_label_at(warning, &other.site, format!("but it is {} here", other.action)));
        }
        None
    }

    fn lint_missing_fields(&mut self, passed: &Passed<'_>) {
        let (item, needs) = (passed.item, &passed.parameter.needs);
        for (fields, need) in needs {
            let Some((name, to_owner)) = fields.split_last() else { continue };
            let Some(owner) = part(item.type_of(passed.value), to_owner) else { continue };
            let is_complete = |record: &&crate::lattice::Record| !record.is_open() || owner.kinds() == Kinds::OBJECT;
            let Some(record) = members(owner).filter(is_complete).filter(|_| !owner.is_undecided()) else { continue };
            if record.listed(name).is_some() {
                continue;
            }
            let is_read_too = |near: &str| needs.contains_key(&[to_owner, &[near.into()]].concat());
            let near = nearest_field(record, name).filter(|near| !is_read_too(near));
            let is_lone_read = self.vocabulary.get(name).is_some_and(|word| word.lone_read().is_some());
            let is_required = need.is_used_always && !need.is_examined();
            match near {
                Some(near) if is_required && self.blame_constructor(near, name) => {}
                Some(near) if is_required && is_lone_read && need.site.module == self.program.own.module => {
                    self.report_misspelled_in_callee(passed, need, name, near);
                }
                _ if is_required => {
                    self.findings.blamed_names.insert(name.clone());
                    let title = format!("`{}` reads a field `{name}` that this does not have", passed.callee);
                    let mut warning = Diagnostic::warning(UNDEFINED_FIELD, title, item.range_of(passed.value))
                        .with_message(contents(owner));
                    warning.hint = near.map(|near| format!("Is `{near}` the same field?"));
                    self.report(self.with_label_at(warning, &need.site, "this is null"));
                }
                _ => continue,
            }
            self.findings.superseded.insert(item.range_of(passed.call));
        }
    }

    fn report_misspelled_in_callee(&mut self, passed: &Passed<'_>, need: &Need, name: &Name, near: &str) {
        self.findings.blamed_names.insert(name.clone());
        let range = name_site(passed.item, self.text, name, need.site.range).range;
        let warning = Diagnostic::warning(UNDEFINED_FIELD, format!("there is no field `{name}`"), range)
            .with_secondary(passed.item.range_of(passed.value), format!("this has `{near}`"))
            .with_hint(format!("Did you mean `{near}`?"));
        self.report(with_respelling(warning, name, near));
    }
}

impl Passed<'_> {
    /// Whether the argument is a variable or a field with this name.
    fn is_named(&self, name: &Name) -> bool {
        match &self.item.body[self.value] {
            Expr::Local(local) => self.item.body[*local].name == *name,
            Expr::Member { name: field, .. } => field == name,
            Expr::Item(item) => item.name == *name,
            _ => false,
        }
    }

    fn describe(&self, fields: &[Name]) -> String {
        format!("`{}`", [std::slice::from_ref(&self.parameter.name), fields].concat().join("."))
    }
}

/// The type of what `fields` lead to, if each is known to be there.
fn part<'a>(whole: &'a Type, fields: &[Name]) -> Option<&'a Type> {
    fields.iter().try_fold(whole, |owner, name| members(owner).filter(|_| !owner.is_undecided())?.listed(name))
}
