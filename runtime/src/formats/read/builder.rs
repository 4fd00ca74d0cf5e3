//! Builds arrays and maps from a parser's events, without recursion. Records with the same keys share one shape, and
//! short strings that repeat share one object.

use std::cell::Cell;

use rustc_hash::FxHashMap;

use super::shared_strings::SharedStrings;
use crate::Item;
use crate::value::{Array, Map, Name, Shape, hash_text};

/// Shapes live for good, so keys that are data, such as ids, must not make them without end. Past these limits a map
/// is a hash table.
const MAX_KEY_LISTS: usize = 1 << 16;
const MAX_SHAPED_FIELDS: usize = 128;
const MAX_SHAPED_KEY_LENGTH: usize = 64;

thread_local!(static KEY_TREE: Cell<KeyTree> = Cell::default());

pub(super) struct Builder {
    /// The finished items of every open container, and at last the document.
    items: Vec<Item>,
    open: Vec<Open>,
    keys: KeyTree,
    strings: SharedStrings,
}

struct Open {
    first_item: usize,
    form: Form,
}

enum Form {
    Array,
    /// An index into the key tree. Only the values are in `items`.
    Record(usize),
    /// Keys and values alternate in `items`.
    Table,
}

impl Builder {
    pub(super) fn new() -> Builder {
        let mut keys = KEY_TREE.take();
        if keys.lists.is_empty() {
            keys.lists.push(KeyList { names: Vec::new(), shape: None, likely_next: None });
        }
        Builder { items: Vec::new(), open: Vec::new(), keys, strings: SharedStrings::default() }
    }

    #[inline]
    pub(super) fn begin_array(&mut self) {
        self.open.push(Open { first_item: self.items.len(), form: Form::Array });
    }

    #[inline]
    pub(super) fn begin_map(&mut self) {
        self.open.push(Open { first_item: self.items.len(), form: Form::Record(0) });
    }

    /// Whether the innermost open container is a map, if there is one.
    #[inline]
    pub(super) fn is_in_map(&self) -> Option<bool> {
        self.open.last().map(|open| !matches!(open.form, Form::Array))
    }

    /// The key of the next value. When a key comes twice, its later value wins.
    #[inline]
    pub(super) fn key(&mut self, key: &str) {
        if let Some(Open { form: Form::Record(list), .. }) = self.open.last_mut()
            && let Some(longer) = self.keys.extend(*list, key)
        {
            *list = longer;
        } else {
            self.computed_key(Item::string(key));
        }
    }

    #[inline(never)]
    pub(super) fn computed_key(&mut self, key: Item) {
        let open = self.open.last_mut().expect("a key is inside a map");
        if let Form::Record(list) = std::mem::replace(&mut open.form, Form::Table) {
            let values = self.items.split_off(open.first_item);
            let entries = self.keys.lists[list].names.iter().zip(values);
            self.items.extend(entries.flat_map(|(&name, value)| [name.into(), value]));
        }
        self.items.push(key);
    }

    #[inline]
    pub(super) fn value(&mut self, value: Item) {
        self.items.push(value);
    }

    /// A string for the next value, shared with an equal one in the same field of another record.
    #[inline]
    pub(super) fn string(&mut self, text: &str) -> Item {
        let field = if let Some(Open { form: Form::Record(list), .. }) = self.open.last() { *list } else { 0 };
        self.strings.get(field, text)
    }

    /// Closes the innermost container, which the caller then passes to [`Builder::value`].
    #[inline]
    pub(super) fn end(&mut self) -> Item {
        let open = self.open.pop().expect("a parser ends only what it began");
        let mut items = self.items.drain(open.first_item..);
        match open.form {
            Form::Array => Array::from_iter(items).into(),
            Form::Record(list) => Map::with_shape(self.keys.shape(list), items).into(),
            Form::Table => {
                let mut map = Map::new();
                while let (Some(key), Some(value)) = (items.next(), items.next()) {
                    map.insert(&key, value);
                }
                map.into()
            }
        }
    }

    /// The one value at the top level, `null` if there is none, or an array if there are several.
    pub(super) fn finish(mut self) -> Item {
        if self.items.len() > 1 { std::mem::take(&mut self.items).into() } else { self.items.pop().into() }
    }
}

impl Drop for Builder {
    fn drop(&mut self) {
        KEY_TREE.set(std::mem::take(&mut self.keys));
    }
}

/// Every list of keys that a map has begun with. The first is the empty list.
#[derive(Default)]
struct KeyTree {
    lists: Vec<KeyList>,
    longer: FxHashMap<(usize, u64), usize>,
}

struct KeyList {
    names: Vec<Name>,
    shape: Option<&'static Shape>,
    /// The key that came next last time, and its list. Among records of one kind, that saves all hashing.
    likely_next: Option<(Name, usize)>,
}

impl KeyTree {
    #[inline]
    fn extend(&mut self, list: usize, key: &str) -> Option<usize> {
        match self.lists[list].likely_next {
            Some((name, longer)) if name.as_str() == key => Some(longer),
            _ => self.find_or_add(list, key),
        }
    }

    #[inline(never)]
    fn find_or_add(&mut self, list: usize, key: &str) -> Option<usize> {
        let names = &self.lists[list].names;
        let edge = (list, u64::from(hash_text(key)));
        let longer = match self.longer.get(&edge) {
            Some(&longer) => longer,
            None => {
                let is_full = self.lists.len() >= MAX_KEY_LISTS || names.len() >= MAX_SHAPED_FIELDS;
                if is_full || key.len() > MAX_SHAPED_KEY_LENGTH || names.iter().any(|name| name.as_str() == key) {
                    return None;
                }
                let names = [names.as_slice(), &[Name::new(key)]].concat();
                self.longer.insert(edge, self.lists.len());
                self.lists.push(KeyList { names, shape: None, likely_next: None });
                self.lists.len() - 1
            }
        };
        let name = *self.lists[longer].names.last().filter(|name| name.as_str() == key)?;
        self.lists[list].likely_next = Some((name, longer));
        Some(longer)
    }

    #[inline]
    fn shape(&mut self, list: usize) -> &'static Shape {
        let list = &mut self.lists[list];
        list.shape.get_or_insert_with(|| Shape::new(&list.names))
    }
}
