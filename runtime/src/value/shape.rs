//! Names and shapes: the immortal, shared half of a map.
//!
//! Both are compared by content wherever their addresses differ, so the static ones that a compiled program carries
//! need no registration.
//!
//! Neither is ever freed, since code remembers a shape by its address. So those that come from data have a budget, and
//! past it a new name is an ordinary symbol and its map a table.

use std::ops::Deref;

use hashbrown::HashTable;
use rustc_hash::FxHashMap;

use super::bytes::are_same_bytes;
use super::{Item, Str, hash_text};
use crate::compare::spread;
use crate::process::critical::CriticalCell;

/// Up to this many fields a scan beats an index.
const SCAN_LIMIT: usize = 12;
/// The bytes that names and shapes from data can take: room for tens of thousands, where a schema has hundreds.
const DATA_BUDGET: usize = 8 << 20;
/// About what the pool takes for a name or a shape besides its content, and for each field of a shape.
const ENTRY_SIZE: usize = 96;
const FIELD_SIZE: usize = 24;

#[derive(Default)]
struct Pool {
    names: HashTable<Name>,
    transitions: FxHashMap<(*const Shape, u64), &'static Shape>,
    shapes: FxHashMap<Box<[u64]>, &'static Shape>,
    indexes: FxHashMap<*const Shape, HashTable<u32>>,
    spent_on_data: usize,
}

impl Pool {
    /// Takes an entry of `size` bytes from the budget, unless too little is left.
    fn spend_on_data(&mut self, size: usize) -> Option<()> {
        self.spent_on_data = Some(self.spent_on_data + ENTRY_SIZE + size).filter(|&spent| spent <= DATA_BUDGET)?;
        Some(())
    }
}

thread_local!(static POOL: std::mem::ManuallyDrop<CriticalCell<Pool>> = std::mem::ManuallyDrop::default());

/// An immortal symbol.
#[derive(Clone, Copy)]
#[repr(transparent)]
pub struct Name(u64);

impl Name {
    /// Interns `text` for good: use it only for the names in a program.
    pub fn new(text: &str) -> Name {
        let hash = spread(hash_text(text));
        POOL.with(|pool| {
            let names = &mut pool.borrow_mut().names;
            let entry = names.entry(hash, |name| name.as_str() == text, |name| spread(name.text_hash()));
            *entry.or_insert_with(|| Name(Item::from(Str::immortal_symbol(text)).into_bits())).get()
        })
    }

    /// The symbol for a key or a tag in a document. It is a name while the budget lasts.
    pub fn symbol_of_data(text: &str) -> Item {
        let hash = spread(hash_text(text));
        if let Some(name) = POOL.with(|pool| pool.borrow().names.find(hash, |name| name.as_str() == text).copied()) {
            return name.into();
        }
        match POOL.with(|pool| pool.borrow_mut().spend_on_data(text.len())) {
            Some(()) => Name::new(text).into(),
            None => Str::new_symbol(text).into(),
        }
    }

    /// The name that `item` is, if it is an immortal symbol.
    #[inline]
    pub fn of(item: &Item) -> Option<Name> {
        (item.as_symbol().is_some() && item.is_immortal()).then_some(Name(item.bits()))
    }
}

impl Deref for Name {
    type Target = Str;

    #[inline]
    fn deref(&self) -> &Str {
        // SAFETY: a name is the word of a symbol, and `Str` is transparent over it.
        unsafe { &*std::ptr::from_ref(self).cast() }
    }
}

impl From<Name> for Item {
    #[inline]
    fn from(name: Name) -> Item {
        name.as_item().clone()
    }
}

/// The distinct keys of a map, in order.
#[repr(C)]
pub struct Shape {
    pub(super) len: usize,
    pub(super) names: *const Name,
}

// SAFETY: a shape and its names are immortal and never written.
unsafe impl Sync for Shape {}

pub(super) static EMPTY_SHAPE: Shape = Shape { len: 0, names: std::ptr::dangling() };

impl Shape {
    /// A map that grows past this many fields becomes a table.
    pub const MAX_GROWN_FIELDS: usize = 32;

    pub fn empty() -> &'static Shape {
        &EMPTY_SHAPE
    }

    /// Interns a shape for good. The names must differ from one another.
    pub fn new(names: &[Name]) -> &'static Shape {
        let words = names.iter().map(|name| name.0).collect();
        POOL.with(|pool| {
            *pool.borrow_mut().shapes.entry(words).or_insert_with(|| {
                Box::leak(Box::new(Shape { len: names.len(), names: names.to_vec().leak().as_ptr() }))
            })
        })
    }

    /// [`Shape::new`] for names that data chose, or `None` if the shape is new and the budget is spent.
    pub fn of_data(names: &[Name]) -> Option<&'static Shape> {
        let words: Vec<u64> = names.iter().map(|name| name.0).collect();
        POOL.with(|pool| pool.borrow().shapes.get(words.as_slice()).copied()).or_else(|| {
            POOL.with(|pool| pool.borrow_mut().spend_on_data(names.len() * FIELD_SIZE))?;
            Some(Shape::new(names))
        })
    }

    /// This shape with one more name, which it must not have yet. Data can choose the order in which a map gets its
    /// keys, so this too ends with the budget.
    pub fn with(&'static self, name: Name) -> Option<&'static Shape> {
        let edge = (std::ptr::from_ref(self), name.0);
        POOL.with(|pool| pool.borrow().transitions.get(&edge).copied()).or_else(|| {
            let extended = Shape::of_data(&[self.names(), &[name]].concat())?;
            POOL.with(|pool| pool.borrow_mut().transitions.insert(edge, extended));
            Some(extended)
        })
    }

    #[inline]
    pub fn names(&self) -> &[Name] {
        // SAFETY: a shape points at `len` immortal names.
        unsafe { std::slice::from_raw_parts(self.names, self.len) }
    }

    #[inline]
    pub fn position(&self, key: &Str) -> Option<usize> {
        self.position_by_identity(key.as_item()).or_else(|| self.position_of_text(key, key.text_hash()))
    }

    #[inline]
    pub(super) fn position_by_identity(&self, key: &Item) -> Option<usize> {
        if self.len > SCAN_LIMIT { None } else { self.names().iter().position(|name| name.0 == key.bits()) }
    }

    #[inline(never)]
    pub(super) fn position_of_text(&self, key: &str, hash: u32) -> Option<usize> {
        let names = self.names();
        if names.len() <= SCAN_LIMIT {
            return names
                .iter()
                .position(|name| name.text_hash() == hash && are_same_bytes(name.as_bytes(), key.as_bytes()));
        }
        POOL.with(|pool| {
            let mut pool = pool.borrow_mut();
            let index = pool.indexes.entry(std::ptr::from_ref(self)).or_insert_with(|| {
                let hash_of = |&position: &u32| spread(names[position as usize].text_hash());
                let mut index = HashTable::with_capacity(names.len());
                for position in 0..names.len() as u32 {
                    index.insert_unique(hash_of(&position), position, hash_of);
                }
                index
            });
            index.find(spread(hash), |&position| names[position as usize].as_str() == key).map(|&at| at as usize)
        })
    }
}
