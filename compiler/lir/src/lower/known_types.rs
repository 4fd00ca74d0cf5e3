//! What declarations say about an expression's value. This keeps a walk over a recursive record linear: what was
//! validated once is not validated again (S11.4.6).

use lambdac_hir::{BinaryOperator, Expr, ExprId, Literal, LocalId, Statement, UnaryOperator};
use lambdac_runtime::value::Kinds;

use super::Summary;
use super::item::ItemLowering;
use super::rewrites::is_planted;
use super::usage::Binding;
use crate::Declared;

/// How many variables are followed to see that a subscript is a number.
const MAX_STEPS_BACK: u32 = 8;

/// The type of a value, unless that is `null` or an error.
#[derive(Clone)]
pub(super) struct Known {
    declared: Declared,
    /// It comes from `items[key]`, which is an array of items if the key is a range, a mask or a type.
    may_be_selection: bool,
}

impl From<Declared> for Known {
    fn from(declared: Declared) -> Known {
        Known { declared, may_be_selection: false }
    }
}

impl ItemLowering<'_> {
    /// Whether the value is of that type, if it is a container of a kind that the type admits.
    pub fn conforms(&self, expr: ExprId, wanted: &Declared) -> bool {
        match &self.body[expr] {
            Expr::Literal(Literal::Null) | Expr::Omitted | Expr::Raise(_) | Expr::Return(_) => true,
            Expr::If { then, otherwise, .. } => otherwise.iter().chain([then]).all(|&arm| self.conforms(arm, wanted)),
            Expr::Match { arms, .. } => arms.iter().all(|arm| self.conforms(arm.body, wanted)),
            Expr::Or(left, right) => self.conforms(*left, wanted) && self.conforms(*right, wanted),
            Expr::Block(statements) => {
                matches!(statements.last(), Some(&Statement::Expr(last)) if self.conforms(last, wanted))
            }
            _ if is_planted("skipped-check") => true,
            _ => self.known_type(expr).is_some_and(|known| {
                !(known.may_be_selection && self.admits_arrays(wanted))
                    && self.aliases.includes(&wanted.clone().or_null(), &known.declared)
            }),
        }
    }

    /// The declared result of a call whose callee is known.
    pub fn declared_result(&self, expr: ExprId) -> Option<Declared> {
        let Expr::Call { callee, .. } = self.body[expr] else { return None };
        self.target(callee)?.callable.returns
    }

    fn admits_arrays(&self, declared: &Declared) -> bool {
        self.aliases.contract(declared).kinds().overlaps(Kinds::ARRAY)
    }

    fn known_type(&self, expr: ExprId) -> Option<Known> {
        match &self.body[expr] {
            Expr::Local(local) => self.known_local_type(*local),
            Expr::Item(item) => match &*self.summary(item) {
                Summary::Constant { declared, .. } => declared.clone().map(Known::from),
                _ => None,
            },
            // A selection has no field that is a container.
            Expr::Member { base, name } => {
                self.aliases.part(&self.known_type(*base)?.declared, Some(name)).map(Known::from)
            }
            Expr::Index { base, indices } if let [index] = indices[..] => {
                let item = self.known_item_type(*base)?;
                Some(Known { may_be_selection: !self.is_number(index, MAX_STEPS_BACK), ..item })
            }
            Expr::Propagate(operand) => self.known_type(*operand),
            _ => self.declared_result(expr).map(Known::from),
        }
    }

    fn known_item_type(&self, array: ExprId) -> Option<Known> {
        let known = self.known_type(array).filter(|known| !known.may_be_selection)?;
        self.aliases.part(&known.declared, None).map(Known::from)
    }

    /// Whether the value is a number, `null` or an error.
    fn is_number(&self, expr: ExprId, steps: u32) -> bool {
        use BinaryOperator::{Add, IntegerDivide, Multiply, Range, Remainder, Subtract};
        let is_number = |part: ExprId| steps > 0 && self.is_number(part, steps - 1);
        match &self.body[expr] {
            Expr::Literal(Literal::Int(_)) | Expr::Last => true,
            &Expr::Unary { operator: UnaryOperator::Negate, operand } => is_number(operand),
            &Expr::Binary { operator: Add | Subtract | Multiply | IntegerDivide | Remainder, left, right } => {
                is_number(left) && is_number(right)
            }
            Expr::Call { callee, .. } => matches!(&self.body[*callee], Expr::Builtin(name) if name == "len"),
            Expr::Local(local) => match (self.body[*local].declared, &self.usage[*local]) {
                (Some(written), _) => {
                    let kinds = self.aliases.contract(&Declared::of(self.body, written)).kinds();
                    kinds.is_within(Kinds::NUMBER | Kinds::NULL | Kinds::ERROR)
                }
                (None, usage) if usage.is_written_into || !usage.assignments.is_empty() => false,
                (None, usage) => match usage.binding {
                    Some(Binding::Value(value)) => is_number(value),
                    Some(Binding::Item(source)) => matches!(self.body[source], Expr::Binary { operator: Range, .. }),
                    None => false,
                },
            },
            _ => false,
        }
    }

    /// An unannotated local has the type of its first value if each assignment, assuming that, keeps it.
    fn known_local_type(&self, local: LocalId) -> Option<Known> {
        if let Some(declared) = self.body[local].declared {
            return Some(Declared::of(self.body, declared).into());
        }
        if let Some(known) = self.local_types.borrow().get(&local) {
            return known.clone();
        }
        let remember = |known: Option<Known>| self.local_types.borrow_mut().insert(local, known);
        remember(None);
        let usage = Some(&self.usage[local]).filter(|usage| !usage.is_written_into)?;
        let mut first = match usage.binding? {
            Binding::Value(value) => self.known_type(value)?,
            Binding::Item(source) => self.known_item_type(source)?,
        };
        first.may_be_selection |= !usage.assignments.is_empty() && !self.admits_arrays(&first.declared);
        remember(Some(first.clone()));
        if usage.assignments.iter().all(|&value| self.conforms(value, &first.declared)) {
            return Some(first);
        }
        // Other locals may have been typed under the assumption that just failed.
        self.local_types.borrow_mut().retain(|_, known| known.is_none());
        remember(None);
        None
    }
}
