//! Which types a reader can see in the source, as against those that inference worked out.

use lambdac_hir::{BinaryOperator, Expr, ExprId, LocalId, LocalKind, Statement, builtin_row};
use lambdac_runtime::table::Trait;

use super::Checker;
use crate::budget::MAX_EVIDENCE_STEPS;
use crate::lattice::Kinds;
use crate::scheme::Signature;

impl<'a> Checker<'a> {
    /// Whether the kinds of `expr` follow from literals and annotations alone.
    pub(super) fn is_evident(&self, expr: ExprId) -> bool {
        self.is_evident_within(expr, &mut { MAX_EVIDENCE_STEPS })
    }

    fn is_evident_within(&self, expr: ExprId, steps_left: &mut u32) -> bool {
        let Some(left) = steps_left.checked_sub(1) else { return false };
        *steps_left = left;
        let mut is_evident = |part| self.is_evident_within(part, steps_left);
        match &self.body[self.unwrapped(expr)] {
            form if form.is_literal_form() => true,
            Expr::Local(local) => {
                self.body[*local].declared.is_some() || self.let_value(*local).is_some_and(is_evident)
            }
            Expr::Item(item) => self.annotations.summaries.of(item).is_evident,
            Expr::Call { callee, .. } => {
                self.callee_signature(*callee).is_some_and(|signature| signature.declared_result.is_some())
                    && is_evident(*callee)
            }
            Expr::Unary { operand, .. } | Expr::Propagate(operand) => is_evident(*operand),
            Expr::Binary { operator: BinaryOperator::Compare(_), .. } => false,
            Expr::Binary { left, right, .. } | Expr::If { then: left, otherwise: Some(right), .. } => {
                is_evident(*left) && is_evident(*right)
            }
            _ => false,
        }
    }

    /// Whether a declared type says that `expr` can be an error (S11.4.4). `any` does not count (S7.5.2), and that is
    /// all that a builtin such as `input` promises.
    pub(super) fn is_declared_fallible(&self, expr: ExprId) -> bool {
        let found = self.type_of(expr);
        self.is_declared(expr) && (self.raises(expr) || found.kinds().contains(Kinds::ERROR) && !found.is_vague())
    }

    pub(super) fn calls_builtin(&self, expr: ExprId, wanted: &str) -> bool {
        let Expr::Call { callee, .. } = &self.body[expr] else { return false };
        matches!(&self.body[*callee], Expr::Builtin(name) if name == wanted)
    }

    /// Whether the type of `expr` is itself an annotation.
    fn is_declared(&self, expr: ExprId) -> bool {
        match &self.body[expr] {
            Expr::Local(local) => self.body[*local].declared.is_some(),
            Expr::Call { .. } => self.is_evident(expr),
            _ => false,
        }
    }

    /// Whether `expr` is a call whose result is declared `T^` (S7.4.2).
    pub(super) fn raises(&self, expr: ExprId) -> bool {
        let Expr::Call { callee, arguments } = &self.body[expr] else { return false };
        match &self.body[*callee] {
            Expr::Builtin(name) => builtin_row(name, arguments.len()).is_some_and(|row| row.has(Trait::Raises)),
            _ => self.callee_signature(*callee).is_some_and(|signature| signature.raises) && self.is_evident(*callee),
        }
    }

    pub(super) fn callee_signature(&self, callee: ExprId) -> Option<&'a Signature> {
        let found = self.type_of(callee);
        found.scheme().filter(|_| !found.is_undecided()).map(|scheme| &scheme.signature)
    }

    /// The name of the function that `call` calls, in backquotes, or a phrase for one without.
    pub(super) fn callee_name(&self, call: ExprId) -> String {
        let name = match &self.body[call] {
            Expr::Call { callee, .. } => match &self.body[*callee] {
                Expr::Builtin(name) => Some(name),
                Expr::Local(local) => Some(&self.body[*local].name),
                Expr::Item(item) => Some(&item.name),
                _ => self.callee_signature(*callee).and_then(|signature| signature.name.as_ref()),
            },
            Expr::MethodCall { name, .. } => Some(name),
            _ => None,
        };
        name.map_or_else(|| "this function".to_owned(), |name| format!("`{name}`"))
    }

    /// `expr` without the braces around it.
    pub(super) fn unwrapped(&self, mut expr: ExprId) -> ExprId {
        while let Expr::Block(statements) = &self.body[expr]
            && let &[Statement::Expr(only)] = statements.as_slice()
        {
            expr = only;
        }
        expr
    }

    fn let_value(&self, local: LocalId) -> Option<ExprId> {
        self.solved.initializers.get(local).copied().filter(|_| self.body[local].kind == LocalKind::Let)
    }
}
