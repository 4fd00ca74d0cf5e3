//! What a test says about a local in the code that it guards.

use lambdac_hir::{
    ArenaMap, BinaryOperator, Comparison, Expr, ExprId, FunctionId, FunctionKind, Literal, LocalId, TypeExprId,
    UnaryOperator,
};

use super::Walk;
use crate::lattice::{Kinds, Type};

/// Tests that are read in one condition. Each `and` of a chain asks about all before it, which would be quadratic.
const MAX_TESTS: u32 = 8;

#[derive(Default)]
pub(super) struct Narrowings {
    /// With its position in `undo`.
    current: ArenaMap<LocalId, (usize, Type)>,
    undo: Vec<(LocalId, Option<(usize, Type)>)>,
    /// Narrowings before this position were made outside the named function at hand, which can be called elsewhere.
    floor: usize,
}

impl Narrowings {
    pub(super) fn of(&self, local: LocalId) -> Option<&Type> {
        self.current.get(local).filter(|(position, _)| *position >= self.floor).map(|(_, narrowed)| narrowed)
    }

    pub(super) fn mark(&self) -> usize {
        self.undo.len()
    }

    pub(super) fn restore(&mut self, mark: usize) {
        for (local, previous) in self.undo.drain(mark..).rev() {
            match previous {
                Some(previous) => self.current.insert(local, previous),
                None => self.current.remove(local),
            };
        }
    }

    fn push(&mut self, local: LocalId, narrowed: Type) {
        let previous = self.current.insert(local, (self.undo.len(), narrowed));
        self.undo.push((local, previous));
    }
}

impl Walk<'_> {
    /// Runs `infer` on the body of `function`, which sees the narrowings around it only if it is a lambda.
    pub(super) fn with_narrowings_for<T>(&mut self, function: FunctionId, infer: impl FnOnce(&mut Self) -> T) -> T {
        let (floor, mark) = (self.narrowings.floor, self.narrowings.mark());
        if self.body[function].kind != FunctionKind::Lambda {
            self.narrowings.floor = mark;
        }
        let result = infer(self);
        self.narrowings.restore(mark);
        self.narrowings.floor = floor;
        result
    }

    /// Narrows the locals that `condition` tests, given whether it was truthy.
    pub(super) fn assume(&mut self, condition: ExprId, outcome: bool) {
        self.assume_within(condition, outcome, &mut { MAX_TESTS });
    }

    fn assume_within(&mut self, condition: ExprId, outcome: bool, tests_left: &mut u32) {
        let Some(left) = tests_left.checked_sub(1) else { return };
        *tests_left = left;
        match (&self.body[condition], outcome) {
            (&Expr::And(first, second), true) | (&Expr::Or(first, second), false) => {
                self.assume_within(second, outcome, tests_left);
                self.assume_within(first, outcome, tests_left);
            }
            (&Expr::Unary { operator: UnaryOperator::Not, operand }, _) => {
                self.assume_within(operand, !outcome, tests_left);
            }
            (Expr::Local(_), true) => self.narrow(condition, Kinds::ABSENT.complement(), &Type::ANY),
            (Expr::Local(_), false) => self.narrow(condition, Kinds::MAYBE_FALSY, &Type::ANY),
            (&Expr::Binary { operator: BinaryOperator::Is, left, right }, _) => self.assume_is(left, right, outcome),
            (&Expr::Binary { operator: BinaryOperator::Compare(comparison), left, right }, _)
                if matches!(comparison, Comparison::Equal | Comparison::NotEqual) =>
            {
                self.assume_equal(left, right, outcome == (comparison == Comparison::Equal));
            }
            _ => {}
        }
    }

    /// Reads `x == null` and `type(x) == T`.
    fn assume_equal(&mut self, left: ExprId, right: ExprId, outcome: bool) {
        match (&self.body[left], &self.body[right]) {
            (_, Expr::Literal(Literal::Null)) => self.assume_is(left, right, outcome),
            (Expr::Call { callee, arguments }, Expr::Type(_))
                if matches!(&self.body[*callee], Expr::Builtin(name) if name == "type") && arguments.len() == 1 =>
            {
                self.assume_is(arguments[0].value, right, outcome);
            }
            _ => {}
        }
    }

    fn assume_is(&mut self, subject: ExprId, tested: ExprId, outcome: bool) {
        match (&self.body[tested], outcome) {
            (&Expr::Type(pattern), _) => self.assume_matches(subject, pattern, outcome),
            (Expr::Literal(Literal::Null), true) => self.narrow(subject, Kinds::NULL, &Type::NULL),
            (Expr::Literal(Literal::Null), false) => self.narrow(subject, Kinds::NULL.complement(), &Type::ANY),
            (Expr::Item(item), true) => {
                let members = self.annotations.summaries.of(item).members.clone();
                self.narrow(subject, matching_kinds(&members), &members);
            }
            _ => {}
        }
    }

    pub(super) fn assume_matches(&mut self, subject: ExprId, pattern: TypeExprId, outcome: bool) {
        if let Expr::Local(local) = self.body[subject] {
            self.assume_local_matches(local, pattern, outcome);
        }
    }

    pub(super) fn assume_local_matches(&mut self, local: LocalId, pattern: TypeExprId, outcome: bool) {
        if outcome {
            let members = self.annotations.bound(pattern);
            self.narrow_local(local, matching_kinds(&members), &members);
        } else {
            self.narrow_local(local, self.annotations.surely_matched(pattern).complement(), &Type::ANY);
        }
    }

    fn narrow(&mut self, subject: ExprId, kinds: Kinds, members: &Type) {
        if let Expr::Local(local) = self.body[subject] {
            self.narrow_local(local, kinds, members);
        }
    }

    /// Keeps the values of `kinds`. `members` stands in where nothing was known, or where the test seems impossible.
    fn narrow_local(&mut self, local: LocalId, kinds: Kinds, members: &Type) {
        if self.writes.is_assigned(local) {
            return;
        }
        let before = self.read_local(local);
        let narrowed = before.only(kinds);
        let is_uninformed = narrowed.is_never() || before.is_vague() && !members.is_vague();
        let narrowed = if is_uninformed { self.note_value(local, &members.only(kinds)) } else { narrowed };
        self.narrowings.push(local, narrowed);
    }
}

/// The kinds that `is` can accept for a type: it follows exact embedding (S4.4.1), and an object is a map too.
fn matching_kinds(members: &Type) -> Kinds {
    let kinds = members.kinds();
    let wider = [
        (Kinds::FLOAT, Kinds::INT),
        (Kinds::REAL - Kinds::INT - Kinds::FLOAT, Kinds::REAL),
        (Kinds::ARRAY, Kinds::RANGE),
        (Kinds::MAP, Kinds::OBJECT),
    ];
    wider.into_iter().filter(|(tested, _)| kinds.intersects(*tested)).fold(kinds, |all, (_, also)| all | also)
}
