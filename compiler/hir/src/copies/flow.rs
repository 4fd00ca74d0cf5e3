//! A function as a graph of the events that matter for copies: reads, bindings, links and writes.

use la_arena::ArenaMap;

use super::sharing::{Relation, Source};
use crate::draft::Draft;
use crate::{Expr, ExprId, LocalId};

#[derive(Default)]
pub(super) struct Flow {
    /// The entry comes first.
    pub blocks: Vec<Block>,
    pub links: Vec<Link>,
    pub writes: Vec<Write>,
    /// The positions in `links` of each local's links.
    pub links_by_local: ArenaMap<LocalId, Vec<usize>>,
    /// The locals that are stored in each local.
    pub stores: ArenaMap<LocalId, Vec<Store>>,
    /// The `let`s and `var`s that are taken from inside each local.
    pub parts_of: ArenaMap<LocalId, Vec<LocalId>>,
    /// The places that each local is assigned to.
    pub assigned_to: ArenaMap<LocalId, Vec<ExprId>>,
    pub results: Vec<Source>,
}

#[derive(Default)]
pub(super) struct Block {
    pub events: Vec<Event>,
    pub successors: Vec<usize>,
}

#[derive(Clone, Copy)]
pub(super) enum Event {
    Read(LocalId),
    /// The local gets a new value, which ends its links.
    Bind(LocalId),
    Link(usize),
    Write(usize),
}

/// `local` would share storage with `other`: it is a copy or a part of it, or `other` holds it.
pub(super) struct Link {
    /// `None` for a value that is in no variable.
    pub local: Option<LocalId>,
    /// `None` for something outside the function: a constant, or the argument of a `fn`.
    pub other: Option<LocalId>,
    pub relation: Relation,
    pub site: ExprId,
}

impl Link {
    /// Whether `other` is a function that has captured `local`.
    pub fn is_capture(&self, draft: &Draft) -> bool {
        matches!(draft.body[self.site], Expr::Closure(_)) || self.other.is_some_and(|other| draft.is_snapshot(other))
    }
}

/// A link that puts a local into a container.
pub(super) struct Store {
    /// A position in `links`.
    pub link: usize,
    pub target: StoreTarget,
}

/// Where the site of a link is put.
#[derive(Clone, Copy)]
pub(super) enum StoreTarget {
    /// It is the container's value.
    Variable,
    Place(ExprId),
    EndOf(ExprId),
    /// A callee decides.
    Unknown,
}

/// A write into the value of `local`, or into a temporary.
pub(super) struct Write {
    pub local: Option<LocalId>,
    pub temporary_links: Vec<Link>,
    pub site: ExprId,
    pub writer: Writer,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Writer {
    Assignment,
    Builtin,
    Procedure,
    /// It may be a procedure that writes, or not.
    FunctionValue,
}

impl Flow {
    pub fn links_of(&self, local: LocalId) -> impl Iterator<Item = &Link> {
        self.links_by_local.get(local).into_iter().flatten().map(|link| &self.links[*link])
    }

    pub fn has_shared_write(&self) -> bool {
        let is_shared = |local| {
            self.links_by_local.contains_idx(local)
                || self.parts_of.contains_idx(local)
                || self.stores.contains_idx(local)
        };
        self.writes.iter().any(|write| write.local.is_none_or(is_shared))
    }
}
