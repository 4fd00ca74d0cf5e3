//! One object for each short string that a field repeats. That saves memory, and keeps what `group by` compares in the
//! processor's cache.

use hashbrown::HashTable;

use crate::Item;

const LONGEST_SHARED: usize = 24;
/// Further fields use the same tables again.
const MAX_FIELDS: usize = 64;
const MAX_STRINGS_OF_A_FIELD: usize = 1 << 15;

#[derive(Default)]
pub(super) struct SharedStrings(Vec<Field>);

#[derive(Default)]
struct Field {
    /// Each with its hash, so that a mismatch reads no string.
    strings: HashTable<(u64, Item)>,
    repeats: usize,
    /// The table filled up with strings that seldom repeat, such as ids.
    is_given_up: bool,
}

impl SharedStrings {
    #[inline]
    pub(super) fn get(&mut self, field: usize, text: &str) -> Item {
        let field = field % MAX_FIELDS;
        if field >= self.0.len() {
            self.0.resize_with(field + 1, Field::default);
        }
        let field = &mut self.0[field];
        if field.is_given_up || text.len() < 2 || text.len() > LONGEST_SHARED {
            return Item::string(text);
        }
        let hash = std::hash::BuildHasher::hash_one(&rustc_hash::FxBuildHasher, text);
        match field.strings.find(hash, |(known, string)| *known == hash && string.as_str() == Some(text)) {
            Some((_, string)) => {
                field.repeats += 1;
                string.clone()
            }
            None => field.add(hash, Item::string(text)),
        }
    }
}

impl Field {
    fn add(&mut self, hash: u64, string: Item) -> Item {
        if self.strings.len() < MAX_STRINGS_OF_A_FIELD {
            self.strings.insert_unique(hash, (hash, string.clone()), |&(hash, _)| hash);
        } else if self.repeats < MAX_STRINGS_OF_A_FIELD {
            *self = Field { is_given_up: true, ..Field::default() };
        }
        string
    }
}
