//! Maps, in two forms: a shared [`Shape`] with one slot for each name, or a table that takes any key.
//!
//! A map stays shaped while the keys added to it are names from the program. A computed key, or too many, turns it
//! into a table in place.

use std::{ptr, slice};

use super::heap::{self, Header, Immortal, WORD};
use super::key_table::KeyTable;
use super::shape::EMPTY_SHAPE;
use super::{Item, Kind, Name, Shape, Str, handle, hash_text, state};

/// Room for the fields that an empty map is about to get.
const SPARE_SLOTS: usize = 2;

/// Every mortal map has room for at least one slot, which is where a table's address goes.
#[repr(C)]
pub(super) struct MapObject {
    header: Header,
    /// Null for a table.
    pub(super) shape: *const Shape,
    pub(super) slots: [Item; 0],
}

static EMPTY: Immortal<MapObject> =
    Immortal(MapObject { header: Header::immortal(Kind::Map, 0), shape: &EMPTY_SHAPE, slots: [] });

handle! {
    /// Keys and values, in insertion order (S2.3.1).
    Map, Kind::Map, as_map, as_map_mut, into_map
}

enum Form<'a> {
    Shaped(&'static Shape, &'a [Item]),
    Table(&'a KeyTable),
}

impl Map {
    /// The flag of a map made by `map()`, which prints on one line.
    pub const INLINE: u8 = 1;

    pub fn new() -> Map {
        Map::allocate(Shape::empty(), SPARE_SLOTS, [])
    }

    /// An empty map that costs no allocation. Do not hand it to a script: `--aliasing` cannot write to it in place.
    pub fn shared_empty() -> Map {
        // SAFETY: the map is immortal.
        Map(unsafe { Item::from_object(&EMPTY.0) })
    }

    /// One value for each name of `shape`; missing ones are `null`.
    #[inline]
    pub fn with_shape(shape: &'static Shape, values: impl IntoIterator<Item = Item>) -> Map {
        Map::allocate(shape, shape.len.max(1), values)
    }

    #[inline]
    fn allocate(shape: &'static Shape, capacity: usize, values: impl IntoIterator<Item = Item>) -> Map {
        let object = heap::allocate::<MapObject>(Kind::Map, capacity * WORD);
        let mut values = values.into_iter();
        // SAFETY: the object is fresh, has room for the shape's slots, and is whole after these writes.
        unsafe {
            (*object).shape = shape;
            for position in 0..shape.len {
                slots(object).add(position).write(values.next().unwrap_or_default());
            }
            Map(Item::from_object(object))
        }
    }

    #[inline]
    fn raw(&self) -> *mut MapObject {
        self.0.object()
    }

    #[inline]
    fn form(&self) -> Form<'_> {
        // SAFETY: the shape says how many slots there are, and its absence that the first one points at a table.
        unsafe {
            match (*self.raw()).shape.as_ref() {
                Some(shape) => Form::Shaped(shape, slice::from_raw_parts(slots(self.raw()), shape.len)),
                None => Form::Table(&*table(self.raw())),
            }
        }
    }

    /// The shape and the values, unless the map is a table.
    #[inline]
    pub fn shaped(&self) -> Option<(&'static Shape, &[Item])> {
        match self.form() {
            Form::Shaped(shape, values) => Some((shape, values)),
            Form::Table(_) => None,
        }
    }

    #[inline]
    pub fn len(&self) -> usize {
        match self.form() {
            Form::Shaped(shape, _) => shape.len,
            Form::Table(table) => table.entries.len(),
        }
    }

    #[inline]
    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    /// Eight bits that mean nothing to the value layer. Copies made for a write keep them.
    #[inline]
    pub fn flags(&self) -> u8 {
        // SAFETY: the handle holds a reference to a map object.
        unsafe { (*self.raw()).header.flags.get() }
    }

    pub fn set_flags(&mut self, flags: u8) {
        self.make_unique();
        // SAFETY: the map is unique.
        unsafe { (*self.raw()).header.flags.set(flags) }
    }

    /// What [`Map::set_stamp`] last stored, or 0 if the map has been written since.
    #[inline]
    pub fn stamp(&self) -> u8 {
        // SAFETY: the handle holds a reference to a map object.
        unsafe { (*self.raw()).header.lane }
    }

    /// Remembers a fact about the map's content, for all who share it. An immortal map remembers nothing.
    #[inline]
    pub fn set_stamp(&self, stamp: u8) {
        if !self.0.is_immortal() {
            // SAFETY: a mortal map is in writable memory, and no reference to its header is held across this call.
            unsafe { (*self.raw()).header.lane = stamp }
        }
    }

    /// The key and the value at a position below `len`. A key that is text is a symbol.
    #[inline]
    pub fn entry_at(&self, position: usize) -> (&Item, &Item) {
        match self.form() {
            Form::Shaped(shape, values) => (shape.names()[position].as_item(), &values[position]),
            Form::Table(table) => (&table.entries[position].key, &table.entries[position].value),
        }
    }

    pub fn iter(&self) -> impl DoubleEndedIterator<Item = (&Item, &Item)> + ExactSizeIterator + Clone {
        (0..self.len()).map(|position| self.entry_at(position))
    }

    /// Where `key` is. A string and a symbol with the same text are one key.
    #[inline]
    pub fn position(&self, key: &Item) -> Option<usize> {
        match self.form() {
            Form::Shaped(shape, _) => shape.position(key.as_text()?),
            Form::Table(table) => table.position(key),
        }
    }

    #[inline]
    pub fn get(&self, key: &Item) -> Option<&Item> {
        self.position(key).map(|position| self.entry_at(position).1)
    }

    /// Finds a field only under the very name that its shape has, which a name in the program's text usually is.
    #[inline]
    pub(crate) fn get_by_identity(&self, name: &Item) -> Option<&Item> {
        let Form::Shaped(shape, values) = self.form() else { return None };
        values.get(shape.position_by_identity(name)?)
    }

    /// The positions of the keys that may equal `key`, which is not text. It compares none of them.
    pub(crate) fn candidates(&self, key: &Item) -> Vec<usize> {
        match self.form() {
            Form::Shaped(..) => Vec::new(),
            Form::Table(table) => table.candidates(key),
        }
    }

    pub fn get_str(&self, key: &str) -> Option<&Item> {
        let position = match self.form() {
            Form::Shaped(shape, _) => shape.position_of_text(key, hash_text(key)),
            Form::Table(table) => table.position_of_text(key, hash_text(key)),
        };
        position.map(|position| self.entry_at(position).1)
    }

    /// The value at a position below `len`.
    #[inline]
    pub fn value_at_mut(&mut self, position: usize) -> &mut Item {
        self.make_unique();
        // SAFETY: the map is unique, and its form says where the values are.
        unsafe {
            match (*self.raw()).shape.as_ref() {
                Some(shape) => &mut slice::from_raw_parts_mut(slots(self.raw()), shape.len)[position],
                None => &mut (&mut (*table(self.raw())).entries)[position].value,
            }
        }
    }

    #[inline]
    pub fn get_mut(&mut self, key: &Item) -> Option<&mut Item> {
        let position = match self.form() {
            Form::Shaped(..) => self.position(key),
            Form::Table(table) => table.position_to_write(key),
        };
        position.map(|position| self.value_at_mut(position))
    }

    /// Replaces the value of `key`, or adds it at the end.
    #[inline]
    pub fn insert(&mut self, key: &Item, value: Item) {
        match self.get_mut(key) {
            Some(slot) => *slot = value,
            None => self.add(key, value),
        }
    }

    /// [`Map::insert`] with a key that is interned as a [`Name`], while the budget for those lasts.
    pub fn insert_name(&mut self, key: &str, value: Item) {
        self.insert(&Name::symbol_of_data(key), value);
    }

    #[inline(never)]
    fn add(&mut self, key: &Item, value: Item) {
        self.make_unique();
        let grown = self.shaped().filter(|(shape, _)| shape.len < Shape::MAX_GROWN_FIELDS).zip(Name::of(key));
        let shape = grown.and_then(|((shape, _), name)| shape.with(name));
        match shape {
            // SAFETY: the map is unique and has room for the new slot.
            Some(shape) if self.reserve_slots(shape.len) => unsafe {
                slots(self.raw()).add(shape.len - 1).write(value);
                (*self.raw()).shape = shape;
            },
            _ => self.table_mut().add(key, value),
        }
    }

    /// Fails for a map that others alias, since it cannot move.
    fn reserve_slots(&mut self, count: usize) -> bool {
        let size_for = |count: usize| size_of::<MapObject>() + count * WORD;
        // SAFETY: the map is mortal, and moves only when nothing else refers to it.
        unsafe {
            if size_for(count) > heap::capacity(self.raw().cast()) {
                if state::is_aliased_target(self.0.bits()) {
                    return false;
                }
                let grown = heap::grow(self.raw().cast(), size_for(count + count / 2));
                ptr::write(&raw mut self.0, Item::from_object(grown));
            }
        }
        true
    }

    /// Linear in the number of keys.
    pub fn remove(&mut self, key: &Item) -> Option<Item> {
        self.position(key).map(|position| self.table_mut().remove(position))
    }

    fn table_mut(&mut self) -> &mut KeyTable {
        self.make_unique();
        let object = self.raw();
        // SAFETY: the map is unique; its values move into the table before the first slot is overwritten.
        unsafe {
            if let Some(shape) = (*object).shape.as_ref() {
                let mut table = Box::<KeyTable>::default();
                for (position, name) in shape.names().iter().enumerate() {
                    table.add(name.as_item(), slots(object).add(position).read());
                }
                install_table(object, table);
            }
            &mut *table(object)
        }
    }

    #[inline]
    pub fn make_unique(&mut self) {
        if !self.0.is_writable() {
            self.replace_with_copy();
        }
        // SAFETY: the map may be written.
        unsafe { (*self.raw()).header.lane = 0 }
    }

    #[inline(never)]
    fn replace_with_copy(&mut self) {
        let mut copy = match self.form() {
            Form::Shaped(shape, values) => Map::allocate(shape, shape.len.max(SPARE_SLOTS), values.iter().cloned()),
            Form::Table(table) => {
                let copy = Map::with_shape(Shape::empty(), []);
                // SAFETY: the copy is fresh and has no values.
                unsafe { install_table(copy.raw(), Box::new(table.clone())) };
                copy
            }
        };
        copy.set_flags(self.flags());
        *self = copy;
    }
}

#[inline]
unsafe fn slots(object: *mut MapObject) -> *mut Item {
    // SAFETY: the callers pass a map.
    unsafe { (&raw mut (*object).slots).cast() }
}

#[inline]
unsafe fn table(object: *mut MapObject) -> *mut KeyTable {
    // SAFETY: the callers pass a map without a shape.
    unsafe { slots(object).cast::<*mut KeyTable>().read() }
}

unsafe fn install_table(object: *mut MapObject, table: Box<KeyTable>) {
    // SAFETY: the callers pass a unique map whose slots own nothing.
    unsafe {
        (*object).shape = ptr::null();
        slots(object).cast::<*mut KeyTable>().write(Box::into_raw(table));
    }
}

/// # Safety
/// `object` is a live map.
#[inline]
pub(super) unsafe fn owned_slots<'a>(object: *mut MapObject) -> Option<&'a mut [Item]> {
    // SAFETY: the shape says how many slots there are.
    unsafe { (*object).shape.as_ref().map(|shape| slice::from_raw_parts_mut(slots(object), shape.len)) }
}

/// # Safety
/// `object` is a map without a shape that is not read again.
pub(super) unsafe fn drop_table(object: *mut MapObject) {
    // SAFETY: the table came from a box.
    drop(unsafe { Box::from_raw(table(object)) });
}

impl Default for Map {
    fn default() -> Map {
        Map::new()
    }
}

/// Builds a record: the keys are interned as names.
impl<'a> FromIterator<(&'a str, Item)> for Map {
    fn from_iter<I: IntoIterator<Item = (&'a str, Item)>>(fields: I) -> Map {
        let mut map = Map::new();
        fields.into_iter().for_each(|(key, value)| map.insert_name(key, value));
        map
    }
}

/// What native code remembers at a field access whose shape it does not know.
#[repr(C)]
pub(super) struct FieldCache {
    pub(super) shape: *const Shape,
    pub(super) position: usize,
}

/// Points `cache` at the field `name` of a shaped map, and returns 1 if there is one, else 0.
#[unsafe(no_mangle)]
extern "C" fn lambda_find_field(map: std::mem::ManuallyDrop<Map>, name: Name, cache: &mut FieldCache) -> u64 {
    let key: &Str = &name;
    let found = map.shaped().and_then(|(shape, _)| Some(FieldCache { shape, position: shape.position(key)? }));
    found.map(|found| *cache = found).is_some().into()
}
