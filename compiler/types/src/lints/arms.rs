//! A `match` that has no arm for one of the values that it can get, and so gives null.

use lambdac_hir::{BaseType, Body, Expr, ExprId, ItemId, ItemKind, Literal, MatchArm, TypeExpr, TypeExprId};
use lambdac_syntax::{Code, Diagnostic};

use super::needs::BodyNeeds;
use super::symbols::{Quoting, never_equal, with_requoting};
use super::{Linter, Program};
use crate::annotation::{base_kinds, literal_kind};
use crate::budget::MAX_CASES;
use crate::checks::outcomes;
use crate::lattice::{Kinds, Type};

const MISSING_ARM: Code = Code(242);

/// One alternative of a type or of a pattern.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) enum Case {
    Literal(Literal),
    /// Every value of these kinds.
    Kinds(Kinds),
    Class(ItemId),
}

impl Linter<'_> {
    pub(super) fn lint_match(&mut self, needs: &BodyNeeds<'_>, scrutinee: ExprId, arms: &[MatchArm]) {
        let (item, found) = (needs.item, needs.item.type_of(scrutinee));
        for pattern in arms.iter().filter_map(|arm| arm.pattern) {
            let (text, wanted) = match (&item.body[pattern], Quoting::of(found)) {
                (TypeExpr::Literal(Literal::String(text)), Some(wanted @ Quoting::Symbol))
                | (TypeExpr::Literal(Literal::Symbol(text)), Some(wanted @ Quoting::String)) => (text, wanted),
                _ => continue,
            };
            let range = item.spans.types[pattern] + item.offset;
            return self.report(with_requoting(never_equal(range), range, text, wanted));
        }
        let patterns = arms.iter().map(|arm| cases_of_type(item.body, arm.pattern?, self.program));
        let Some(patterns) = patterns.collect::<Option<Vec<_>>>().map(|patterns| patterns.concat()) else { return };
        let missing = match self.cases_of_value(needs, scrutinee) {
            Some(cases) => unmatched_cases(&cases, &patterns, found),
            None => unmatched_kinds(found, &patterns),
        };
        if !missing.is_empty() {
            let title = format!("this `match` has no arm for `{}`", missing.join("`, `"));
            let warning = Diagnostic::warning(MISSING_ARM, title, item.range_of(scrutinee))
                .with_message("Where no arm fits, a `match` gives null.")
                .with_hint("Add the missing arms, or `default`.");
            self.report(warning);
        }
    }

    fn cases_of_value(&self, needs: &BodyNeeds<'_>, value: ExprId) -> Option<Vec<Case>> {
        let body = needs.item.body;
        let value = match body[value] {
            Expr::Local(local) if let Some(declared) = body[local].declared => {
                return cases_of_type(body, declared, self.program);
            }
            Expr::Local(local) => *needs.values.get(local)?,
            _ => value,
        };
        cases_of_outcomes(body, value, self.program)
    }
}

/// The members of a type, or the results of a function.
pub(super) fn cases_of_item(body: &Body, program: &Program<'_>) -> Option<Vec<Case>> {
    let root = body.root();
    match body.kind {
        ItemKind::Type(definition) if matches!(body[definition], TypeExpr::Object(_)) => {
            Some(vec![Case::Class(body.id.clone())])
        }
        ItemKind::Type(definition) => cases_of_type(body, definition, program),
        ItemKind::Function if let Some(declared) = root.returns => cases_of_type(body, declared, program),
        ItemKind::Function => cases_of_outcomes(body, root.body, program),
        ItemKind::Constant { .. } | ItemKind::Statement => None,
    }
}

fn cases_of_outcomes(body: &Body, value: ExprId, program: &Program<'_>) -> Option<Vec<Case>> {
    let mut cases = Vec::new();
    for outcome in outcomes(body, value) {
        match &body[outcome] {
            Expr::Literal(literal) => cases.push(Case::Literal(literal.clone())),
            Expr::Call { callee, .. } if let Expr::Item(callee) = &body[*callee] => {
                cases.extend_from_slice(program.usage_of(callee)?.cases.get(&callee.name)?);
            }
            _ => return None,
        }
    }
    (cases.len() <= MAX_CASES).then_some(cases)
}

fn cases_of_type(body: &Body, annotation: TypeExprId, program: &Program<'_>) -> Option<Vec<Case>> {
    let cases = match &body[annotation] {
        TypeExpr::Literal(literal) => vec![Case::Literal(literal.clone())],
        TypeExpr::Base(BaseType::Bool) => [true, false].map(|value| Case::Literal(Literal::Bool(value))).to_vec(),
        TypeExpr::Base(BaseType::Null) => vec![Case::Literal(Literal::Null)],
        TypeExpr::Base(BaseType::Any) => return None,
        TypeExpr::Base(base) => vec![Case::Kinds(base_kinds(*base))],
        TypeExpr::Item(item) => program.usage_of(item)?.cases.get(&item.name)?.clone(),
        TypeExpr::Optional(inner) => {
            [cases_of_type(body, *inner, program)?, vec![Case::Literal(Literal::Null)]].concat()
        }
        TypeExpr::Union(members) => {
            members.iter().map(|member| cases_of_type(body, *member, program)).collect::<Option<Vec<_>>>()?.concat()
        }
        _ => return None,
    };
    (cases.len() <= MAX_CASES).then_some(cases)
}

/// `found` rules out the cases that a test before the `match` has dealt with.
fn unmatched_cases(cases: &[Case], patterns: &[Case], found: &Type) -> Vec<String> {
    let whole_kinds = patterns.iter().filter(|pattern| matches!(pattern, Case::Kinds(_))).map(Case::kinds).collect();
    let whole_kinds = crate::fit::admitted_kinds(whole_kinds);
    // A type that is none of the cases may be the base of some.
    let may_have_base = patterns.iter().any(|pattern| matches!(pattern, Case::Class(_)) && !cases.contains(pattern));
    let mut missing = Vec::new();
    for case in cases.iter().filter(|case| case.kinds().intersects(found.possible_kinds())) {
        let is_matched = patterns.contains(case)
            || whole_kinds.intersects(case.kinds())
            || may_have_base && case.kinds().contains(Kinds::OBJECT);
        let name = case.name();
        if !is_matched && !missing.contains(&name) {
            missing.push(name);
        }
    }
    missing
}

/// The kinds of an inferred type that no pattern has anything to do with.
fn unmatched_kinds(found: &Type, patterns: &[Case]) -> Vec<String> {
    if found.is_vague() || found.is_undecided() {
        return Vec::new();
    }
    let touched = crate::fit::admitted_kinds(patterns.iter().map(Case::kinds).collect());
    let touched = if touched.intersects(Kinds::NUMBER) { touched | Kinds::NUMBER } else { touched };
    (found.kinds() - Kinds::ABSENT - touched).names()
}

impl Case {
    fn kinds(&self) -> Kinds {
        match self {
            Case::Literal(literal) => literal_kind(literal),
            Case::Kinds(kinds) => *kinds,
            Case::Class(_) => Kinds::OBJECT,
        }
    }

    fn name(&self) -> String {
        match self {
            Case::Literal(Literal::Symbol(text)) => format!("'{text}'"),
            Case::Literal(Literal::String(text)) => format!("{text:?}"),
            Case::Literal(Literal::Int(value)) => value.to_string(),
            Case::Literal(Literal::Bool(value)) => value.to_string(),
            Case::Literal(_) | Case::Kinds(_) => self.kinds().names().join(" | "),
            Case::Class(item) => item.name.to_string(),
        }
    }
}
