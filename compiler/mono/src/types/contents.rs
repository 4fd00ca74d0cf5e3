//! Describes the containers of a type to the passes that come after types.

use lambdac_runtime::value::Kinds;

use super::{KeyData, Type, Types};
use lambdac_concrete::{Containers, Content, Contents};

/// Each costs a function that frees it.
const MAX_DESCRIBED_TYPES: usize = 6;

impl Types {
    /// `None` if nothing of use is known.
    pub fn contents(&mut self, of: Type) -> Option<Contents> {
        let (mut found, mut described) = (vec![self.describable(of)?], Vec::new());
        while let Some(&next) = found.get(described.len()) {
            described.push(self.containers(next, &mut found));
        }
        Some(Contents { types: described.into(), position: 0 })
    }

    /// The containers of a type, if they are records or arrays of records.
    fn describable(&mut self, of: Type) -> Option<Type> {
        let containers = self.restricted_to(of, Kinds::MAP | Kinds::ARRAY);
        (self.has_only_records(containers) || self.has_arrays_of_records(containers)).then_some(containers)
    }

    /// A map with computed keys may have the shape of a record, and other fields.
    fn has_only_records(&self, of: Type) -> bool {
        let root = self.root(of);
        root.may_be(Kinds::MAP) && root.dictionary.is_none()
    }

    fn has_arrays_of_records(&mut self, of: Type) -> bool {
        self.root(of).may_be(Kinds::ARRAY) && {
            let element = self.element(of);
            self.has_only_records(element)
        }
    }

    fn containers(&mut self, of: Type, found: &mut Vec<Type>) -> Containers {
        let (root, are_all_records) = (self.root(of), self.has_only_records(of));
        let is_shape = |key: &&_| are_all_records && matches!(self.key_data(**key), KeyData::Shape(_));
        let mut shapes: Vec<_> =
            root.records.as_slice().iter().filter(is_shape).map(|&key| (self.names(key), key)).collect();
        shapes.sort();
        let mut records = Vec::new();
        for (names, key) in shapes {
            let fields: Vec<Type> = names.iter().filter_map(|name| self.field(of, key, name)).collect();
            records.push((names, fields.into_iter().map(|field| self.content(field, found)).collect()));
        }
        let element = self.has_arrays_of_records(of).then(|| {
            let element = self.element(of);
            self.content(element, found)
        });
        Containers { records, element }
    }

    fn content(&mut self, of: Type, found: &mut Vec<Type>) -> Content {
        let containers = self.describable(of).and_then(|containers| {
            if !found.contains(&containers) && found.len() < MAX_DESCRIBED_TYPES {
                found.push(containers);
            }
            found.iter().position(|&known| known == containers)
        });
        Content { kinds: self.root(of).kinds, containers }
    }
}
