//! What the records and arrays in a register hold, which is all that freeing them and taking them apart needs.

use std::sync::Arc;

use lambdac_runtime::value::Kinds;

use super::Shape;

/// One type among several that may lead to each other.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Contents {
    pub types: Arc<[Containers]>,
    pub position: usize,
}

/// The containers of one type. Any that it does not describe may hold anything.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Containers {
    /// The shapes of all its maps, each with its fields. Empty if some are not records.
    pub records: Vec<(Shape, Vec<Content>)>,
    pub element: Option<Content>,
}

/// A field or an element.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Content {
    pub kinds: Kinds,
    /// The position of the type that describes its containers.
    pub containers: Option<usize>,
}

impl Contents {
    pub fn containers(&self) -> &Containers {
        &self.types[self.position]
    }

    pub fn of(&self, content: Content) -> Option<Contents> {
        Some(Contents { types: self.types.clone(), position: content.containers? })
    }

    /// The shape and the fields, if all maps here have the same.
    pub fn only_record(&self) -> Option<&(Shape, Vec<Content>)> {
        let [only] = &self.containers().records[..] else { return None };
        Some(only)
    }
}
