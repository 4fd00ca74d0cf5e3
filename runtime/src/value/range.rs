//! Ranges of ints or of characters.

use super::heap::{self, Header};
use super::{Item, Kind, handle};

pub(super) const OF_CHARS: u8 = 1;

#[repr(C)]
pub(super) struct RangeObject {
    header: Header,
    pub(super) first: i64,
    pub(super) last: i64,
}

handle! {
    /// The consecutive values from a first to a last, both included; empty when the last is below the first.
    Range, Kind::Range, as_range, as_range_mut, into_range
}

impl Range {
    /// Both bounds are finite ints.
    pub fn of_ints(first: i64, last: i64) -> Range {
        Range::allocate(first, last, 0)
    }

    pub fn of_chars(first: char, last: char) -> Range {
        Range::allocate(u32::from(first).into(), u32::from(last).into(), OF_CHARS)
    }

    fn allocate(first: i64, last: i64, flags: u8) -> Range {
        let object = heap::allocate::<RangeObject>(Kind::Range, 0);
        // SAFETY: the object is fresh, and whole after these writes.
        unsafe {
            (*object).header.flags.set(flags);
            ((*object).first, (*object).last) = (first, last);
            Range(Item::from_object(object))
        }
    }

    fn object(&self) -> &RangeObject {
        // SAFETY: the handle holds a reference to a range object.
        unsafe { &*self.0.object() }
    }

    /// An int, or a code point.
    pub fn first(&self) -> i64 {
        self.object().first
    }

    pub fn last(&self) -> i64 {
        self.object().last
    }

    pub fn is_of_chars(&self) -> bool {
        self.object().header.flags.get() & OF_CHARS != 0
    }

    pub fn len(&self) -> usize {
        (self.last() - self.first() + 1).max(0) as usize
    }

    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    pub fn get(&self, index: usize) -> Option<Item> {
        let value = (index < self.len()).then(|| self.first() + index as i64)?;
        if self.is_of_chars() {
            Some(Item::char(char::from_u32(value as u32).unwrap_or(char::REPLACEMENT_CHARACTER)))
        } else {
            Some(Item::int(value))
        }
    }

    pub fn iter(&self) -> impl DoubleEndedIterator<Item = Item> + ExactSizeIterator + Clone + '_ {
        (0..self.len()).map(|index| self.get(index).unwrap_or_default())
    }
}
