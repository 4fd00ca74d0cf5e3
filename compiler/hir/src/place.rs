//! Expressions that can be written to: a local, followed by members and subscripts.

use crate::{Body, Expr, ExprId, Literal, LocalId, Name};

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Place<'a> {
    pub root: LocalId,
    /// From the root outwards.
    pub steps: Vec<PlaceStep<'a>>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum PlaceStep<'a> {
    Member(&'a Name),
    Index(&'a [ExprId]),
}

impl Body {
    /// What is left of `expr` without its members and subscripts.
    pub fn path_root(&self, mut expr: ExprId) -> ExprId {
        while let Expr::Member { base, .. } | Expr::Index { base, .. } = &self[expr] {
            expr = *base;
        }
        expr
    }

    /// The local at the root of `expr`, if that is a place.
    pub fn place_root(&self, expr: ExprId) -> Option<LocalId> {
        match self[self.path_root(expr)] {
            Expr::Local(root) => Some(root),
            _ => None,
        }
    }

    pub fn place(&self, mut expr: ExprId) -> Option<Place<'_>> {
        let mut steps = Vec::new();
        loop {
            let (base, step) = match &self[expr] {
                Expr::Local(root) => {
                    steps.reverse();
                    return Some(Place { root: *root, steps });
                }
                Expr::Member { base, name } => (base, PlaceStep::Member(name)),
                Expr::Index { base, indices } => (base, PlaceStep::Index(indices)),
                _ => return None,
            };
            steps.push(step);
            expr = *base;
        }
    }
}

/// Whether the same storage is reached by two paths, as far as the shorter one goes.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Overlap {
    Never,
    /// It depends on the values of subscripts.
    Possibly,
    Always,
}

impl Body {
    pub fn overlap(&self, first: &Place<'_>, second: &Place<'_>) -> Overlap {
        if first.root != second.root {
            return Overlap::Never;
        }
        let step = |(first, second): (&PlaceStep<'_>, &PlaceStep<'_>)| match (first, second) {
            (PlaceStep::Member(first), PlaceStep::Member(second)) if first == second => Overlap::Always,
            (PlaceStep::Member(_), PlaceStep::Member(_)) => Overlap::Never,
            (PlaceStep::Index([first]), PlaceStep::Index([second])) => match (&self[*first], &self[*second]) {
                _ if self.is_same_value(*first, *second) => Overlap::Always,
                (Expr::Literal(Literal::Int(_)), Expr::Literal(Literal::Int(_))) => Overlap::Never,
                _ => Overlap::Possibly,
            },
            _ => Overlap::Possibly,
        };
        first.steps.iter().zip(&second.steps).map(step).min().unwrap_or(Overlap::Always)
    }

    /// Whether two expressions are spelled alike, and simple enough for that to mean something.
    fn is_same_value(&self, first: ExprId, second: ExprId) -> bool {
        match (&self[first], &self[second]) {
            (simple @ (Expr::Literal(_) | Expr::Local(_) | Expr::Item(_) | Expr::Last), other) => simple == other,
            (Expr::Member { base, name }, Expr::Member { base: other_base, name: other_name }) => {
                name == other_name && self.is_same_value(*base, *other_base)
            }
            (Expr::Binary { operator, left, right }, Expr::Binary { operator: other, left: a, right: b }) => {
                operator == other && self.is_same_value(*left, *a) && self.is_same_value(*right, *b)
            }
            _ => false,
        }
    }
}
