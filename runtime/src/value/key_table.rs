//! The storage of a map whose keys are computed: entries in insertion order, and a hash index over them.

use std::cell::Cell;

use hashbrown::HashTable;

use super::{Item, Str};
use crate::compare::{self, hash_int, spread};

#[derive(Clone, Default)]
pub(super) struct KeyTable {
    pub(super) entries: Vec<Entry>,
    index: HashTable<u32>,
    /// The position that was found last.
    recent: Cell<usize>,
}

#[derive(Clone)]
pub(super) struct Entry {
    pub(super) key: Item,
    pub(super) value: Item,
}

impl KeyTable {
    /// A string and a symbol with the same text are one key (S8.2.1).
    #[inline]
    pub(super) fn position(&self, key: &Item) -> Option<usize> {
        let position = match (key.as_text(), key.as_int()) {
            (Some(text), _) => self.position_of_string(text),
            (_, Some(int)) => self.position_of_int(key, int),
            (None, None) => self.position_of_other(key),
        };
        position.inspect(|&position| self.recent.set(position))
    }

    /// A write mostly follows a read of the same key, as in `counts[word] = counts[word] + 1`.
    #[inline]
    pub(super) fn position_to_write(&self, key: &Item) -> Option<usize> {
        let is_recent = self.entries.get(self.recent.get()).is_some_and(|entry| match key.as_text() {
            Some(text) => entry.key.as_text().is_some_and(|stored| stored.has_same_text(text)),
            None => key.as_int().is_some() && entry.key.bits() == key.bits(),
        });
        if is_recent { Some(self.recent.get()) } else { self.position(key) }
    }

    #[inline(never)]
    fn position_of_string(&self, key: &Str) -> Option<usize> {
        self.find(spread(key.text_hash()), |stored| stored.as_text().is_some_and(|stored| stored.has_same_text(key)))
    }

    #[inline(never)]
    fn position_of_int(&self, key: &Item, int: i64) -> Option<usize> {
        let is_equal_number = |stored: &Item| stored.as_int().is_none() && compare::equal(stored, key);
        self.find(hash_int(int), |stored| stored.bits() == key.bits() || is_equal_number(stored))
    }

    #[inline(never)]
    fn position_of_other(&self, key: &Item) -> Option<usize> {
        self.find(compare::hash(key), |stored| stored.as_text().is_none() && compare::equal(stored, key))
    }

    /// Where a key that equals `key` can be, by its hash alone.
    pub(super) fn candidates(&self, key: &Item) -> Vec<usize> {
        self.index.iter_hash(compare::hash(key)).map(|&at| at as usize).collect()
    }

    pub(super) fn position_of_text(&self, key: &str, hash: u32) -> Option<usize> {
        self.find(spread(hash), |stored| stored.as_str() == Some(key))
    }

    #[inline(always)]
    fn find(&self, hash: u64, matches: impl Fn(&Item) -> bool) -> Option<usize> {
        self.index.find(hash, |&at| matches(&self.entries[at as usize].key)).map(|&at| at as usize)
    }

    /// Adds a key that is not there yet. Text is stored as a symbol, which is what iteration yields.
    pub(super) fn add(&mut self, key: &Item, value: Item) {
        let entries = &mut self.entries;
        if entries.try_reserve(1).is_err()
            || self.index.try_reserve(1, |&at| compare::hash(&entries[at as usize].key)).is_err()
        {
            crate::process::fault::out_of_memory();
        }
        let hash = compare::hash(key);
        let position = super::string::checked_length(entries.len());
        let stored = key.as_string().map_or_else(|| key.clone(), |text| Str::new_symbol(text).into());
        entries.push(Entry { key: stored, value });
        self.index.insert_unique(hash, position, |&at| compare::hash(&entries[at as usize].key));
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
