//! The static checks. They read the types that inference recorded, and change none.
//!
//! A finding is an error only if literals and annotations prove it, at a place where upstream's `lambda` rejects it
//! too. Anywhere else the program has a meaning, which is an error value at run time, so the finding is a warning.

mod acknowledgment;
mod boundaries;
mod calls;
mod evidence;
mod nulls;
mod operations;
mod results;

use std::cell::OnceCell;

use lambdac_hir::{Body, Expr, ExprId, ItemKind, Spans};
use lambdac_syntax::{Code, Diagnostic};

use self::nulls::Unnarrowed;
pub(crate) use self::results::outcomes;
use crate::annotation::Annotations;
use crate::groups::Summaries;
use crate::infer::Solved;
use crate::inference::{Inference, Summary};
use crate::lattice::{Kinds, Type};
use crate::solve::result_for_any_arguments;

const SEMANTIC_ERROR: Code = Code(200);
const TYPE_MISMATCH: Code = Code(201);
pub(crate) const UNDEFINED_FIELD: Code = Code(205);
const ARGUMENT_COUNT_MISMATCH: Code = Code(206);
pub(crate) const ARGUMENT_TYPE_MISMATCH: Code = Code(207);
const RETURN_TYPE_MISMATCH: Code = Code(208);
const INVALID_CALL: Code = Code(212);
const UNHANDLED_ERROR: Code = Code(228);
const INVALID_OPERATION: Code = Code(312);

pub(crate) fn check(body: &Body, spans: &Spans, summaries: &Summaries<'_>, solved: Solved) -> Inference {
    let annotations = Annotations { body, summaries };
    let mut checker =
        Checker { body, spans, annotations, solved: &solved, unnarrowed: OnceCell::new(), diagnostics: Vec::new() };
    checker.check_declarations();
    checker.check_results();
    checker.check_acknowledgment();
    body.exprs.iter().for_each(|(expr, _)| checker.check_expr(expr));
    solved.failures.iter().for_each(|(expr, failure)| checker.report_failure(*expr, failure));

    let summary = checker.summary();
    let mut diagnostics = checker.diagnostics;
    // One finding for each place is enough, and the gravest is kept.
    diagnostics.sort_by_key(|found| (found.primary.range.start(), found.primary.range.end(), !found.is_error()));
    diagnostics.dedup_by_key(|found| found.primary.range);
    Inference { summary, diagnostics, types: solved.types }
}

struct Checker<'a> {
    body: &'a Body,
    spans: &'a Spans,
    annotations: Annotations<'a>,
    solved: &'a Solved,
    unnarrowed: OnceCell<Unnarrowed<'a>>,
    diagnostics: Vec<Diagnostic>,
}

impl<'a> Checker<'a> {
    fn check_expr(&mut self, expr: ExprId) {
        let body = self.body;
        match &body[expr] {
            Expr::Call { callee, arguments } => self.check_call(expr, *callee, arguments),
            Expr::Assign { target, value } => self.check_assignment(*target, *value),
            Expr::Object { fields, .. } => self.check_object_fields(expr, fields),
            Expr::Binary { operator, right, .. } => self.check_divisor(*operator, *right),
            Expr::Or(left, right) => self.check_or_of_types(expr, *left, *right),
            Expr::Propagate(operand) => self.check_propagation(expr, *operand),
            Expr::If { condition, .. } | Expr::While { condition, .. } => self.check_condition(*condition),
            _ => {}
        }
    }

    fn summary(&self) -> Summary {
        let (body, root) = (self.body, &self.solved.types.functions[self.body.root]);
        let (value, is_evident, members) = match body.kind {
            ItemKind::Function => (root.clone(), true, Type::ANY),
            ItemKind::Type(definition) => (Type::of(Kinds::TYPE), true, self.annotations.bound(definition)),
            ItemKind::Constant { declared: Some(annotation) } => (self.annotations.bound(annotation), true, Type::ANY),
            ItemKind::Constant { declared: None } | ItemKind::Statement => {
                let value = self.type_of(body.root().body);
                let value = if value.is_symbolic() { result_for_any_arguments(root) } else { value.clone() };
                (value, self.is_evident(body.root().body), Type::ANY)
            }
        };
        Summary { value, is_evident, members, is_standard: false, returns_null: self.returns_null() }
    }

    /// An expression inside a type is not inferred.
    fn type_of(&self, expr: ExprId) -> &'a Type {
        self.solved.types.exprs.get(expr).unwrap_or(const { &Type::ANY })
    }

    fn finding(&self, is_error: bool, code: Code, title: impl Into<String>, expr: ExprId) -> Diagnostic {
        let range = self.spans.exprs.get(expr).copied().unwrap_or_default();
        if is_error { Diagnostic::error(code, title, range) } else { Diagnostic::warning(code, title, range) }
    }
}
