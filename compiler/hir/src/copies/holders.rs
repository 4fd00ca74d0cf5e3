//! Whether a write through a container goes into a variable that was stored in it.

use super::flow::{Link, StoreTarget, Write, Writer};
use crate::{Body, Entry, Expr, ExprId, Literal, LocalId, Name, PlaceStep};

/// One step from a container to something in it.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Step<'a> {
    Field(&'a Name),
    Position(i64),
    /// A subscript that is computed.
    Unknown,
}

/// Whether `write` may change the inside of the value that `link` put at `target`.
pub(super) fn reaches(body: &Body, write: &Write, link: &Link, target: StoreTarget) -> bool {
    let (Some(mut written), Some(stored)) = (path_of(body, write.site), stored_path(body, link, target)) else {
        return false;
    };
    if write.writer == Writer::Assignment {
        // It replaces what its last step leads to, and so changes the container before that.
        written.pop();
    }
    let may_agree = |pair: (&Step<'_>, &Step<'_>)| match pair {
        (Step::Field(_), Step::Unknown) | (Step::Unknown, Step::Field(_)) => false,
        (Step::Unknown, _) | (_, Step::Unknown) => true,
        (first, second) => first == second,
    };
    written.len() >= stored.len() && written.iter().zip(&stored).all(may_agree)
}

fn stored_path<'a>(body: &'a Body, link: &Link, target: StoreTarget) -> Option<Vec<Step<'a>>> {
    let outer = match target {
        StoreTarget::Variable => Vec::new(),
        StoreTarget::Place(place) => path_of(body, place)?,
        StoreTarget::EndOf(place) => [path_of(body, place)?, vec![Step::Unknown]].concat(),
        StoreTarget::Unknown => return None,
    };
    Some([outer, path_in_literal(body, link.site, link.local?)?].concat()).filter(|path| !path.is_empty())
}

fn path_of(body: &Body, place: ExprId) -> Option<Vec<Step<'_>>> {
    let step = |step| match step {
        PlaceStep::Member(name) => Step::Field(name),
        PlaceStep::Index(&[index]) if let Expr::Literal(Literal::Int(at)) = body[index] => Step::Position(at),
        PlaceStep::Index(_) => Step::Unknown,
    };
    Some(body.place(place)?.steps.into_iter().map(step).collect())
}

fn path_in_literal(body: &Body, literal: ExprId, held: LocalId) -> Option<Vec<Step<'_>>> {
    let through = |step, part: ExprId| Some([vec![step], path_in_literal(body, part, held)?].concat());
    match &body[literal] {
        Expr::Local(local) => (*local == held).then(Vec::new),
        Expr::Array(items) => items.iter().zip(0..).find_map(|(item, at)| through(Step::Position(at), *item)),
        Expr::Map(fields) | Expr::Object { fields, .. } => fields.iter().find_map(|field| match field {
            Entry::Field(name, value) => through(Step::Field(name), *value),
            Entry::Spread(_) => None,
        }),
        _ => None,
    }
}
