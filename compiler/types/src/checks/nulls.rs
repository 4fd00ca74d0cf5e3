//! In a strict module: a value that can be null, at a boundary whose declared type excludes null.
//!
//! Every read by position can be null (S7.1.1), and so can the results of many builtins, so that alone is not reported.
//! The null must come from a branch or a declaration, here or in a function that is called.

use lambdac_hir::{Body, Expr, ExprId, Literal, LocalId, Name, Statement};
use rustc_hash::{FxHashMap, FxHashSet};

use super::Checker;
use crate::budget::MAX_EVIDENCE_STEPS;
use crate::lattice::{Kinds, Type};

/// What a test may have shown not to be null although its type does not say so, since only constant locals are narrowed.
#[derive(Default)]
pub(super) struct Unnarrowed<'a> {
    assigned: FxHashSet<LocalId>,
    reads_of_fields: FxHashMap<&'a Name, u32>,
}

impl<'a> Unnarrowed<'a> {
    pub(super) fn of(body: &'a Body) -> Unnarrowed<'a> {
        let mut found = Unnarrowed::default();
        for expr in body.exprs.values() {
            match expr {
                Expr::Assign { target, .. } => found.assigned.extend(body.place_root(*target)),
                Expr::Member { name, .. } => *found.reads_of_fields.entry(name).or_default() += 1,
                _ => {}
            }
        }
        found
    }
}

impl Checker<'_> {
    pub(super) fn lets_null_into(&self, value: ExprId, wanted: &Type) -> bool {
        self.body.strictness.is_strict()
            && !wanted.kinds().contains(Kinds::NULL)
            && self.may_be_null(value, &mut { MAX_EVIDENCE_STEPS })
    }

    pub(super) fn returns_null(&self) -> bool {
        let returned = self.solved.returns.iter().filter(|(function, _)| *function == self.body.root);
        let mut results = returned.map(|(_, statement)| match self.body[*statement] {
            Expr::Return(value) => value,
            _ => None,
        });
        let may_be_null = |value| self.may_be_null(value, &mut { MAX_EVIDENCE_STEPS });
        self.body.strictness.is_strict()
            && (may_be_null(self.body.root().body) || results.any(|value| value.is_none_or(may_be_null)))
    }

    fn may_be_null(&self, expr: ExprId, steps_left: &mut u32) -> bool {
        let (body, found) = (self.body, self.type_of(expr));
        if *steps_left == 0 || !found.kinds().contains(Kinds::NULL) {
            return false;
        }
        *steps_left -= 1;
        let unnarrowed = self.unnarrowed.get_or_init(|| Unnarrowed::of(body));
        let mut may_be_null = |part| self.may_be_null(part, steps_left);
        match &body[expr] {
            Expr::Literal(Literal::Null) | Expr::If { otherwise: None, .. } => true,
            Expr::If { then, otherwise: Some(otherwise), .. } => may_be_null(*then) || may_be_null(*otherwise),
            Expr::Match { arms, .. } => arms.iter().any(|arm| may_be_null(arm.body)),
            Expr::Or(_, fallback) => may_be_null(*fallback),
            Expr::Block(statements) if let Some(Statement::Expr(last)) = statements.last() => may_be_null(*last),
            Expr::Local(local) if unnarrowed.assigned.contains(local) => false,
            Expr::Local(local) if body[*local].declared.is_some() => !found.is_vague(),
            Expr::Local(local) => self.solved.initializers.get(*local).is_some_and(|value| may_be_null(*value)),
            Expr::Member { base, name } => {
                let is_declared = body.place_root(*base).is_some_and(|root| body[root].declared.is_some());
                is_declared && !found.is_vague() && unnarrowed.reads_of_fields.get(name) == Some(&1)
            }
            Expr::Call { callee, .. } => match &body[*callee] {
                _ if let Some(declared) =
                    self.callee_signature(*callee).and_then(|head| head.declared_result.as_ref()) =>
                {
                    !declared.bound.is_vague()
                }
                Expr::Item(item) => self.annotations.summaries.of(item).returns_null,
                Expr::Closure(function) => may_be_null(body[*function].body),
                _ => false,
            },
            _ => false,
        }
    }
}
