//! What shared objects hold: cells, and under `--aliasing` containers.
//!
//! A cell holds all that its variable is ever given. Any reference may write to a container, so its type says only where
//! it was made: by a record literal of some shape, or at some site that makes arrays. What those containers hold is
//! recorded here, once for the whole program. A write through a reference of unknown origin is *stray*, and may have
//! reached any of them.
//!
//! Each place knows the instances that have read it. A write that adds to its type sends those back to be analysed.

use lambdac_lir::{CellId, ItemId, Site};
use lambdac_runtime::value::Kinds;
use rustc_hash::FxHashMap;
use serde::{Deserialize, Serialize};
use smol_str::SmolStr;

use super::{Answer, Key, KeyData, NO_LAYOUTS, Question, Type, Types, Union, UnionId};

#[derive(Default)]
pub struct Heap {
    places: FxHashMap<Place, Content>,
    /// The instance that is being analysed.
    pub reader: Option<Reader>,
    /// The instances that were told less of a place than it now holds.
    pub stale_readers: Vec<Reader>,
}

#[derive(Clone, Copy)]
pub struct Reader(pub u32);

/// A part of the containers of one origin, or without one of those that stray writes reach.
#[derive(Clone, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub struct Place(Option<Key>, Part);

#[derive(Clone, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
enum Part {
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

struct Content {
    held: Type,
    readers: Vec<Reader>,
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
    fn content(&mut self, place: &Place) -> &mut Content {
        self.places.entry(place.clone()).or_insert(Content { held: Type::NEVER, readers: Vec::new() })
    }
}

impl Types {
    pub fn move_to(&mut self, function: &ItemId, site: Site) {
        if self.aliasing {
            self.site = Some((function.clone(), site));
        }
    }

    /// Answers a read or a write. While an instance is written out there is no heap, and what its analysis did not read
    /// may be anything.
    pub fn consult_heap(&mut self, question: &Question) -> Answer {
        let Some(mut heap) = self.heap.take() else { return Answer::Type(Type::ANY) };
        let answer = match question {
            Question::Read(place) => {
                let (reader, content) = (heap.reader, heap.content(place));
                content.readers.extend(reader);
                Answer::Type(content.held)
            }
            Question::Write(place, value) => {
                let content = heap.content(place);
                let wider = self.join(content.held, *value);
                if std::mem::replace(&mut content.held, wider) != wider {
                    let readers = std::mem::take(&mut content.readers);
                    heap.stale_readers.extend(readers);
                }
                Answer::Noted
            }
            _ => unreachable!("the solver answers the other questions"),
        };
        self.heap = Some(heap);
        answer
    }

    fn ask_heap(&mut self, question: Question) -> &Answer {
        let asked = self.journal.find(&question).unwrap_or_else(|| {
            let answer = self.consult_heap(&question);
            self.journal.add(question, answer)
        });
        self.journal.answer(asked)
    }

    fn read(&mut self, origin: Option<Key>, part: Part) -> Type {
        let &Answer::Type(held) = self.ask_heap(Question::Read(Place(origin, part))) else {
            unreachable!("it is a read")
        };
        held
    }

    pub fn read_cell(&mut self, cell: CellId) -> Type {
        self.read(None, Part::Cell(cell))
    }

    pub fn write_cell(&mut self, cell: CellId, value: Type) {
        self.write(None, Part::Cell(cell), value);
    }

    pub(super) fn new_shared_record(&mut self, key: Key, fields: &[Type]) -> Type {
        for (name, &value) in self.names(key).iter().zip(fields) {
            self.write(Some(key), Part::Field(name.clone()), value);
            self.write(Some(key), Part::Values, value);
        }
        self.boxed_aggregate(key, &[])
    }

    /// An array that the current instruction has just made, and that nothing else can refer to yet.
    pub fn new_array(&mut self, element: Type, array_flags: u8) -> Type {
        let Some((function, site)) = self.site.clone() else { return self.array_of(element, array_flags) };
        let key = self.key(KeyData::Site(function, site));
        self.write(Some(key), Part::Elements, element);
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
        self.read_all(&self.array_origins(of), &[Part::Elements])
    }

    /// What the field holds in those maps that have it.
    pub fn shared_field(&mut self, of: Type, name: &str) -> Type {
        self.read_all(&origins(&self.root(of)), &[Part::Field(name.into()), Part::SomeField])
    }

    pub(super) fn shared_values(&mut self, of: Type) -> Type {
        self.read_all(&origins(&self.root(of)), &[Part::Values])
    }

    pub fn stability(&mut self, of: Type) -> Stability {
        let origins = if self.aliasing { origins(&self.root(of)) } else { Vec::new() };
        if origins.iter().any(|&origin| self.read(origin, Part::NewKeys) != Type::NEVER) {
            Stability::Unknown
        } else if !origins.is_empty() && self.read(None, Part::NewKeys) != Type::NEVER {
            Stability::Likely
        } else {
            Stability::Certain
        }
    }

    pub(super) fn write_shared_element(&mut self, of: Type, value: Type) {
        self.array_origins(of).into_iter().for_each(|origin| self.write(origin, Part::Elements, value));
    }

    pub(super) fn write_shared_field(&mut self, of: Type, name: &str, value: Type) {
        for origin in origins(&self.root(of)) {
            self.write(origin, Part::Field(name.into()), value);
            self.write(origin, Part::Values, value);
            if origin.and_then(|key| self.position(key, name)).is_none() {
                self.write(origin, Part::NewKeys, Type::NULL);
            }
        }
    }

    pub(super) fn write_shared_entry(&mut self, of: Type, key: Type, value: Type) {
        for origin in origins(&self.root(of)) {
            if self.root(key).may_be(Kinds::STRING | Kinds::SYMBOL | Kinds::PATH) {
                self.write(origin, Part::SomeField, value);
            }
            self.write(origin, Part::Values, value);
            self.write(origin, Part::NewKeys, Type::NULL);
        }
    }

    fn read_all(&mut self, origins: &[Option<Key>], parts: &[Part]) -> Type {
        if origins.contains(&None) {
            return Type::ANY;
        }
        let mut found = Type::NEVER;
        for &origin in origins.iter().chain(origins.first().map(|_| &None)) {
            for part in parts {
                let content = self.read(origin, part.clone());
                found = self.join(found, content);
            }
        }
        found
    }

    fn write(&mut self, origin: Option<Key>, part: Part, value: Type) {
        let mut layouts = NO_LAYOUTS;
        let root = self.store(value, &mut layouts);
        let stored = self.set(root, layouts);
        self.ask_heap(Question::Write(Place(origin, part), stored));
    }
}

/// Where the maps of a union were made; `None` stands for anywhere.
fn origins(union: &Union) -> Vec<Option<Key>> {
    union.records.as_slice().iter().copied().map(Some).chain(union.dictionary.map(|_| None)).collect()
}
