//! What declarations say about an expression's value. This keeps a walk over a recursive record linear: what was
//! validated once is not validated again (S11.4.6).

use lambdac_hir::{BinaryOperator, Expr, ExprId, Literal, LocalId, Statement};

use super::Summary;
use super::declared::Declared;
use super::item::ItemLowering;
use super::usage::Binding;

impl ItemLowering<'_> {
    /// Whether the value is of that type, unless it is `null` or an error.
    pub fn conforms(&self, expr: ExprId, wanted: &Declared) -> bool {
        match &self.body[expr] {
            Expr::Literal(Literal::Null) | Expr::Omitted | Expr::Raise(_) | Expr::Return(_) => true,
            Expr::If { then, otherwise, .. } => otherwise.iter().chain([then]).all(|&arm| self.conforms(arm, wanted)),
            Expr::Match { arms, .. } => arms.iter().all(|arm| self.conforms(arm.body, wanted)),
            Expr::Or(left, right) => self.conforms(*left, wanted) && self.conforms(*right, wanted),
            Expr::Block(statements) => {
                matches!(statements.last(), Some(&Statement::Expr(last)) if self.conforms(last, wanted))
            }
            _ => self.known_type(expr).is_some_and(|known| self.aliases.includes(&wanted.clone().or_null(), &known)),
        }
    }

    /// The declared result of a call whose callee is known.
    pub fn declared_result(&self, expr: ExprId) -> Option<Declared> {
        let Expr::Call { callee, .. } = self.body[expr] else { return None };
        self.target(callee)?.callable.returns
    }

    fn known_type(&self, expr: ExprId) -> Option<Declared> {
        match &self.body[expr] {
            Expr::Local(local) => self.known_local_type(*local),
            Expr::Item(item) => match &*self.summary(item) {
                Summary::Constant { declared, .. } => declared.clone(),
                _ => None,
            },
            Expr::Member { base, name } => Some(self.aliases.part(&self.known_type(*base)?, Some(name))),
            Expr::Index { base, indices } => match indices[..] {
                [index] if !self.selects_several(index) => Some(self.aliases.part(&self.known_type(*base)?, None)),
                _ => None,
            },
            Expr::Propagate(operand) => self.known_type(*operand),
            _ => self.declared_result(expr),
        }
    }

    fn selects_several(&self, index: ExprId) -> bool {
        matches!(
            self.body[index],
            Expr::Type(_)
                | Expr::Array(_)
                | Expr::Binary { operator: BinaryOperator::Range | BinaryOperator::CompareEach(_), .. }
        )
    }

    /// An unannotated local has the type of its first value if each assignment, assuming that, keeps it.
    fn known_local_type(&self, local: LocalId) -> Option<Declared> {
        if let Some(declared) = self.body[local].declared {
            return Some(Declared::of(self.body, declared));
        }
        if let Some(known) = self.local_types.borrow().get(&local) {
            return known.clone();
        }
        let remember = |known: Option<Declared>| self.local_types.borrow_mut().insert(local, known);
        remember(None);
        let usage = Some(&self.usage[local]).filter(|usage| !usage.is_written_into)?;
        let first = match usage.binding? {
            Binding::Value(value) => self.known_type(value)?,
            Binding::Item(source) => self.aliases.part(&self.known_type(source)?, None),
        };
        remember(Some(first.clone()));
        if usage.assignments.iter().all(|&value| self.conforms(value, &first)) {
            return Some(first);
        }
        // Other locals may have been typed under the assumption that just failed.
        self.local_types.borrow_mut().retain(|_, known| known.is_none());
        remember(None);
        None
    }
}
