//! Expressions that can be written to: a local, followed by members and subscripts.

use crate::{Body, Expr, ExprId, LocalId, Name};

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
