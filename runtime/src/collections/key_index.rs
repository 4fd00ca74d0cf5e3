//! Numbers distinct values in order of first appearance. Values are distinct unless they are `==` (S5.6.1).

use hashbrown::HashTable;

use crate::{Item, compare};

#[derive(Default)]
pub(super) struct KeyIndex {
    keys: Vec<Item>,
    /// The hash of each key, and its number.
    table: HashTable<(u64, usize)>,
}

impl KeyIndex {
    /// The number of `key`, which is the count of keys so far if it is new.
    #[inline]
    pub(super) fn intern(&mut self, key: &Item) -> usize {
        let hash = compare::hash(key);
        self.find(hash, key).unwrap_or_else(|| {
            // Each `nan` and error stands alone. In the table they would all collide, for nothing.
            if compare::equal(key, key) {
                self.table.insert_unique(hash, (hash, self.keys.len()), |entry| entry.0);
            }
            self.keys.push(key.clone());
            self.keys.len() - 1
        })
    }

    pub(super) fn contains(&self, key: &Item) -> bool {
        self.find(compare::hash(key), key).is_some()
    }

    pub(super) fn into_keys(self) -> Vec<Item> {
        self.keys
    }

    #[inline]
    fn find(&self, hash: u64, key: &Item) -> Option<usize> {
        self.table
            .find(hash, |&(stored, number)| stored == hash && compare::equal(&self.keys[number], key))
            .map(|entry| entry.1)
    }
}

impl Extend<Item> for KeyIndex {
    fn extend<I: IntoIterator<Item = Item>>(&mut self, keys: I) {
        for key in keys {
            self.intern(&key);
        }
    }
}

impl FromIterator<Item> for KeyIndex {
    fn from_iter<I: IntoIterator<Item = Item>>(keys: I) -> KeyIndex {
        let mut index = KeyIndex::default();
        index.extend(keys);
        index
    }
}
