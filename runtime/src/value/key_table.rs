//! The storage of a map whose keys are computed: entries in insertion order, and a hash index over them.

use hashbrown::HashTable;

use super::{Item, Str};
use crate::compare;

#[derive(Clone, Default)]
pub(super) struct KeyTable {
    pub(super) entries: Vec<Entry>,
    index: HashTable<u32>,
}

#[derive(Clone)]
pub(super) struct Entry {
    pub(super) key: Item,
    pub(super) value: Item,
}

/// The hash of an int, and so of every number that equals it (S5.6.2).
#[inline]
pub fn hash_int(value: i64) -> u64 {
    let product = u128::from(value as u64) * 0x9e37_79b9_7f4a_7c15;
    (product >> 64) as u64 ^ product as u64
}

/// The index uses the top bits of a hash as well as the bottom ones.
#[inline]
pub(super) fn spread(text_hash: u32) -> u64 {
    u64::from(text_hash) * 0x1_0000_0001
}

#[inline]
fn hash_key(key: &Item) -> u64 {
    match (key.as_int(), key.as_text()) {
        (Some(int), _) => hash_int(int),
        (_, Some(text)) => spread(text.text_hash()),
        _ => compare::hash(key),
    }
}

/// A string and a symbol with the same text are one key (S8.2.1).
#[inline]
fn is_same_key(stored: &Item, key: &Item) -> bool {
    if key.as_int().is_some() && stored.as_int().is_some() {
        return stored.bits() == key.bits();
    }
    match (stored.as_text(), key.as_text()) {
        (Some(stored), Some(key)) => stored.has_same_text(key),
        (None, None) => compare::equal(stored, key),
        _ => false,
    }
}

impl KeyTable {
    #[inline]
    pub(super) fn position(&self, key: &Item) -> Option<usize> {
        self.find(hash_key(key), |stored| is_same_key(stored, key))
    }

    pub(super) fn position_of_text(&self, key: &str, hash: u32) -> Option<usize> {
        self.find(spread(hash), |stored| stored.as_str() == Some(key))
    }

    #[inline]
    fn find(&self, hash: u64, matches: impl Fn(&Item) -> bool) -> Option<usize> {
        self.index.find(hash, |&at| matches(&self.entries[at as usize].key)).map(|&at| at as usize)
    }

    /// Adds a key that is not there yet. Text is stored as a symbol, which is what iteration yields.
    pub(super) fn add(&mut self, key: &Item, value: Item) {
        let entries = &mut self.entries;
        if entries.try_reserve(1).is_err()
            || self.index.try_reserve(1, |&at| hash_key(&entries[at as usize].key)).is_err()
        {
            crate::process::fault::out_of_memory();
        }
        let position = super::string::checked_length(entries.len());
        let stored = key.as_string().map_or_else(|| key.clone(), |text| Str::new_symbol(text).into());
        entries.push(Entry { key: stored, value });
        self.index.insert_unique(hash_key(key), position, |&at| hash_key(&entries[at as usize].key));
    }

    pub(super) fn remove(&mut self, position: usize) -> Item {
        self.index.retain(|at| {
            let kept = *at as usize != position;
            *at -= u32::from(*at as usize > position);
            kept
        });
        self.entries.remove(position).value
    }
}
