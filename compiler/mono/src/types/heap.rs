//! What shared objects hold: cells, and under `--aliasing` containers.
//!
//! A cell holds all that its variable is ever given. Any reference may write to a container, so its type says only where
//! it was made: by a record literal of some shape, or at some site that makes arrays. What those containers hold is
//! recorded here, once for the whole program. A write through a reference of unknown origin is *stray*, and may have
//! reached any of them.
//!
//! Within a round of inference a place that has been read keeps its type. A write that adds to it calls for another round.

use lambdac_lir::{CellId, ItemId, Site};
use lambdac_runtime::value::Kinds;
use rustc_hash::FxHashMap;
use smol_str::SmolStr;

use super::{Key, KeyData, NO_LAYOUTS, Type, Types, Union, UnionId};

#[derive(Default)]
pub struct Heap {
    /// If not, a cell may hold anything, and every container is of unknown origin.
    is_tracked: bool,
    places: FxHashMap<(Option<Key>, Place), Content>,
    /// The instruction that is being looked at.
    site: Option<(ItemId, Site)>,
}

/// A part of the containers of one origin, or of those that stray writes reach.
#[derive(Clone, PartialEq, Eq, Hash)]
enum Place {
    Elements,
    Field(SmolStr),
    /// Whatever field a computed key may name.
    SomeField,
    /// All values, under any key.
    Values,
    /// Holds something once a key may have been added, which can move the other fields.
    NewKeys,
    /// The cells of one variable, which have no origin.
    Cell(CellId),
}

#[derive(Clone, Copy)]
struct Content {
    seen: Type,
    next: Type,
    is_read: bool,
}

/// How far the fields of records are where their literal put them.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Stability {
    Certain,
    /// Only a stray write could have moved them.
    Likely,
    Unknown,
}

impl Heap {
    pub fn tracked() -> Heap {
        Heap { is_tracked: true, ..Heap::default() }
    }

    /// Whether a place got more than those who read it were told.
    pub fn is_stale(&self) -> bool {
        self.places.values().any(|content| content.seen != content.next)
    }

    pub fn start_round(&mut self) {
        self.places.values_mut().for_each(|content| (content.seen, content.is_read) = (content.next, false));
    }

    fn content(&mut self, origin: Option<Key>, place: Place) -> &mut Content {
        self.places.entry((origin, place)).or_insert(Content { seen: Type::NEVER, next: Type::NEVER, is_read: false })
    }

    fn read(&mut self, origin: Option<Key>, place: Place) -> Type {
        let content = self.content(origin, place);
        content.is_read = true;
        content.seen
    }
}

impl Types {
    pub fn move_to(&mut self, function: &ItemId, site: Site) {
        if self.aliasing && self.heap.is_tracked {
            self.heap.site = Some((function.clone(), site));
        }
    }

    pub fn read_cell(&mut self, cell: CellId) -> Type {
        if self.heap.is_tracked { self.heap.read(None, Place::Cell(cell)) } else { Type::ANY }
    }

    pub fn write_cell(&mut self, cell: CellId, value: Type) {
        self.write(None, Place::Cell(cell), value);
    }

    pub(super) fn new_shared_record(&mut self, key: Key, fields: &[Type]) -> Type {
        if !self.heap.is_tracked {
            return self.of_kinds(Kinds::MAP);
        }
        for (name, &value) in self.names(key).iter().zip(fields) {
            self.write(Some(key), Place::Field(name.clone()), value);
            self.write(Some(key), Place::Values, value);
        }
        self.boxed_aggregate(key, &[])
    }

    /// An array that the current instruction has just made, and that nothing else can refer to yet.
    pub fn new_array(&mut self, element: Type, array_flags: u8) -> Type {
        let Some((function, site)) = self.heap.site.clone() else { return self.array_of(element, array_flags) };
        let key = self.key(KeyData::Site(function, site));
        self.write(Some(key), Place::Elements, element);
        // The origin stands where other arrays have their element, so that joins and budgets treat it alike.
        let origin = self.boxed_aggregate(key, &[]);
        let (element, layouts) = self.set_parts(origin);
        let root = self.union_id(Union { kinds: Kinds::ARRAY, element, array_flags, ..Union::NEVER });
        self.set(root, layouts)
    }

    /// Where the arrays of a type were made; `None` stands for anywhere.
    fn array_origins(&self, of: Type) -> Vec<Option<Key>> {
        let element = self.root(of).element;
        if element == UnionId::NEVER { Vec::new() } else { origins(self.union(element)) }
    }

    pub(super) fn shared_elements(&mut self, of: Type) -> Type {
        self.read_all(&self.array_origins(of), &[Place::Elements])
    }

    /// What the field holds in those maps that have it.
    pub fn shared_field(&mut self, of: Type, name: &str) -> Type {
        self.read_all(&origins(&self.root(of)), &[Place::Field(name.into()), Place::SomeField])
    }

    pub(super) fn shared_values(&mut self, of: Type) -> Type {
        self.read_all(&origins(&self.root(of)), &[Place::Values])
    }

    pub fn stability(&mut self, of: Type) -> Stability {
        let origins = if self.aliasing { origins(&self.root(of)) } else { Vec::new() };
        if origins.iter().any(|&origin| self.heap.read(origin, Place::NewKeys) != Type::NEVER) {
            Stability::Unknown
        } else if !origins.is_empty() && self.heap.read(None, Place::NewKeys) != Type::NEVER {
            Stability::Likely
        } else {
            Stability::Certain
        }
    }

    pub(super) fn write_shared_element(&mut self, of: Type, value: Type) {
        self.array_origins(of).into_iter().for_each(|origin| self.write(origin, Place::Elements, value));
    }

    pub(super) fn write_shared_field(&mut self, of: Type, name: &str, value: Type) {
        for origin in origins(&self.root(of)) {
            self.write(origin, Place::Field(name.into()), value);
            self.write(origin, Place::Values, value);
            if origin.and_then(|key| self.position(key, name)).is_none() {
                self.write(origin, Place::NewKeys, Type::NULL);
            }
        }
    }

    pub(super) fn write_shared_entry(&mut self, of: Type, key: Type, value: Type) {
        for origin in origins(&self.root(of)) {
            if self.root(key).may_be(Kinds::STRING | Kinds::SYMBOL | Kinds::PATH) {
                self.write(origin, Place::SomeField, value);
            }
            self.write(origin, Place::Values, value);
            self.write(origin, Place::NewKeys, Type::NULL);
        }
    }

    fn read_all(&mut self, origins: &[Option<Key>], places: &[Place]) -> Type {
        if origins.contains(&None) {
            return Type::ANY;
        }
        let mut found = Type::NEVER;
        for &origin in origins.iter().chain(origins.first().map(|_| &None)) {
            for place in places {
                let content = self.heap.read(origin, place.clone());
                found = self.join(found, content);
            }
        }
        found
    }

    fn write(&mut self, origin: Option<Key>, place: Place, value: Type) {
        if !self.heap.is_tracked {
            return;
        }
        let mut layouts = NO_LAYOUTS;
        let root = self.store(value, &mut layouts);
        let (stored, before) = (self.set(root, layouts), *self.heap.content(origin, place.clone()));
        let next = self.join(before.next, stored);
        *self.heap.content(origin, place) =
            Content { seen: if before.is_read { before.seen } else { next }, next, ..before };
    }
}

/// Where the maps of a union were made; `None` stands for anywhere.
fn origins(union: &Union) -> Vec<Option<Key>> {
    union.records.as_slice().iter().copied().map(Some).chain(union.dictionary.map(|_| None)).collect()
}
