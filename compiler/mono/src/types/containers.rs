//! Building the types of containers, and reading what they hold.

use std::ops::RangeInclusive;
use std::sync::Arc;

use lambdac_runtime::value::Kinds;

use super::{Key, KeyData, LayoutsId, NO_LAYOUTS, Type, TypeData, Types, Union, UnionId};

/// How many registers a flat value may take. Past this, moving them around costs more than an object would.
const MAX_FLAT_REGISTERS: usize = 8;
const MAX_FLAT_DEPTH: u32 = 4;
/// An array literal of one of these lengths is mostly a way to pass a few values around.
const TUPLE_LENGTHS: RangeInclusive<usize> = 2..=4;
/// A literal with more fields is a lookup table, whose fields nobody reads by name.
const MAX_RECORD_FIELDS: usize = 48;

impl Types {
    /// A record, an object or a closure that was just made from these fields; flat if it is small enough.
    pub fn aggregate(&mut self, key: Key, fields: &[Type]) -> Type {
        if fields.contains(&Type::NEVER) {
            return Type::NEVER;
        }
        let is_record = matches!(self.key_data(key), KeyData::Shape(_));
        if is_record && self.aliasing {
            return self.new_shared_record(key, fields);
        }
        if is_record && fields.len() > MAX_RECORD_FIELDS {
            let values = self.join_all(fields);
            return self.dictionary_of(values);
        }
        // A value that nests its own kind is a list or a tree in the making.
        let fields: Arc<[Type]> = fields
            .iter()
            .map(|&field| if self.nests_within(field, key, MAX_FLAT_DEPTH - 1) { field } else { self.boxed(field) })
            .collect();
        if fields.iter().map(|&field| self.register_count(field)).sum::<usize>() > MAX_FLAT_REGISTERS {
            return self.boxed_aggregate(key, &fields);
        }
        let root = self.root_of_aggregate(key, &fields);
        Type(self.types.intern(TypeData::Flat { root, key, fields }))
    }

    pub fn array_literal(&mut self, items: &[Type]) -> Type {
        if TUPLE_LENGTHS.contains(&items.len()) && !self.aliasing {
            let key = self.key(KeyData::Tuple(items.len()));
            return self.aggregate(key, items);
        }
        let element = self.join_all(items);
        self.new_array(element, 0)
    }

    /// The items of a flat array.
    pub fn tuple(&self, of: Type) -> Option<Arc<[Type]>> {
        self.flat(of).filter(|&(key, _)| matches!(self.key_data(key), KeyData::Tuple(_))).map(|(_, items)| items)
    }

    fn nests_within(&self, field: Type, outer: Key, levels: u32) -> bool {
        self.flat(field).is_none_or(|(key, fields)| {
            key != outer && levels > 0 && fields.iter().all(|&inner| self.nests_within(inner, outer, levels - 1))
        })
    }

    fn register_count(&self, of: Type) -> usize {
        self.flat(of).map_or(1, |(_, fields)| fields.iter().map(|&field| self.register_count(field)).sum())
    }

    /// Under `--aliasing` these are arrays of unknown origin.
    pub fn array_of(&mut self, element: Type, array_flags: u8) -> Type {
        let mut layouts = NO_LAYOUTS;
        let element = self.store_mutable(element, &mut layouts);
        let root = self.union_id(Union { kinds: Kinds::ARRAY, element, array_flags, ..Union::NEVER });
        self.set(root, layouts)
    }

    pub fn dictionary_of(&mut self, values: Type) -> Type {
        let mut layouts = NO_LAYOUTS;
        let dictionary = Some(self.store_mutable(values, &mut layouts));
        let root = self.union_id(Union { kinds: Kinds::MAP, dictionary, ..Union::NEVER });
        self.set(root, layouts)
    }

    fn store_mutable(&mut self, value: Type, layouts: &mut LayoutsId) -> UnionId {
        if self.aliasing { UnionId::ANY } else { self.store(value, layouts) }
    }

    /// What the arrays of a type hold.
    pub fn element(&mut self, of: Type) -> Type {
        if self.aliasing {
            return self.shared_elements(of);
        }
        let (root, layouts) = self.set_parts(of);
        self.set(self.union(root).element, layouts)
    }

    /// The fields or captures of the values of a type that have this key, which the type's root must mention.
    pub fn fields(&mut self, of: Type, key: Key) -> Vec<Type> {
        match self.data(of).clone() {
            TypeData::Flat { fields, .. } => fields.to_vec(),
            TypeData::Set { layouts, .. } => {
                self.layout(layouts, key).iter().map(|&field| self.set(field, layouts)).collect()
            }
        }
    }

    /// What a record's field holds, if the record has it.
    pub fn field(&mut self, of: Type, key: Key, name: &str) -> Option<Type> {
        let position = self.position(key, name)?;
        Some(match *self.data(of) {
            _ if self.aliasing => self.shared_field(of, name),
            TypeData::Flat { ref fields, .. } => fields[position],
            TypeData::Set { layouts, .. } => self.set(self.layout(layouts, key)[position], layouts),
        })
    }

    fn layout(&self, layouts: LayoutsId, key: Key) -> Arc<[UnionId]> {
        let all = &self.layouts.values[layouts.0 as usize];
        all.iter().find(|layout| layout.0 == key).expect("each key has a layout").1.clone()
    }

    /// The type with all that its arrays hold, at any depth.
    pub fn with_nested_elements(&mut self, mut of: Type) -> Type {
        loop {
            let elements = self.element(of);
            let wider = self.join(of, elements);
            if std::mem::replace(&mut of, wider) == wider {
                return wider;
            }
        }
    }

    /// What the maps of a type that are not records hold.
    pub fn dictionary_values(&mut self, of: Type) -> Type {
        match (self.root(of).dictionary, self.data(of)) {
            (Some(values), &TypeData::Set { layouts, .. }) => self.set(values, layouts),
            _ => Type::NEVER,
        }
    }

    /// What any key of any map of a type may hold.
    pub fn map_values(&mut self, of: Type) -> Type {
        if self.aliasing {
            return self.shared_values(of);
        }
        let mut values = self.dictionary_values(of);
        for &key in self.root(of).records.as_slice() {
            values = self.fields(of, key).into_iter().fold(values, |values, field| self.join(values, field));
        }
        values
    }

    /// The type after `value` is stored in one of its arrays.
    pub fn with_element(&mut self, of: Type, value: Type) -> Type {
        if self.aliasing {
            self.write_shared_element(of, value);
        }
        if self.aliasing || !self.root(of).may_be(Kinds::ARRAY) {
            return of;
        }
        let more = self.array_of(value, 0);
        self.join(of, more)
    }

    /// The type after `value` is stored in one of its maps under a key that may be new.
    pub fn with_entry(&mut self, of: Type, key: Type, value: Type) -> Type {
        if self.aliasing {
            self.write_shared_entry(of, key, value);
        }
        let of = self.with_any_objects(of);
        if self.aliasing || !self.root(of).may_be(Kinds::MAP) {
            return of;
        }
        let (values, rest) = (self.map_values(of), self.without(of, Kinds::MAP));
        let values = self.join(values, value);
        let maps = self.dictionary_of(values);
        self.join(rest, maps)
    }

    /// The type after `value` is stored in a field of one of its maps.
    pub fn with_field(&mut self, of: Type, name: &str, value: Type) -> Type {
        if self.aliasing {
            self.write_shared_field(of, name, value);
            return of;
        }
        if self.root(of).records.as_slice().iter().any(|&key| self.position(key, name).is_none()) {
            return self.with_entry(of, Type::ANY, value);
        }
        let of = self.with_any_objects(of);
        self.with_member(of, name, value)
    }

    /// The same where each record and each object has the field, and the value needs no admission.
    pub fn with_member(&mut self, of: Type, name: &str, value: Type) -> Type {
        let (root, mut layouts) = self.set_parts(of);
        let stored = self.store(value, &mut layouts);
        let mut union = *self.union(root);
        for &key in union.records.as_slice().iter().chain(union.objects.unwrap_or_default().as_slice()) {
            let mut fields = self.layout(layouts, key).to_vec();
            fields[self.position(key, name).expect("each record has the field")] = stored;
            let written = LayoutsId(self.layouts.intern(Arc::new([(key, fields.into())])));
            layouts = self.join_layouts(layouts, written);
        }
        union.dictionary = union.dictionary.map(|values| self.join_unions(values, stored));
        let root = self.union_id(union);
        self.set(root, layouts)
    }
}
