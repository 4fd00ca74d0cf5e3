//! Arrays and ranges seen as one family (S5.3.1).

use std::ops;

use crate::Item;
use crate::errors::wrong_argument;
use crate::value::{Array, Lane, Range, View};

#[derive(Clone, Copy)]
pub(crate) enum Sequence<'a> {
    Array(&'a Array),
    Range(&'a Range),
}

impl<'a> Sequence<'a> {
    #[inline]
    pub(crate) fn of(value: &'a Item) -> Option<Sequence<'a>> {
        value.as_array().map(Sequence::Array).or_else(|| value.as_range().map(Sequence::Range))
    }

    /// An argument of `builtin` that has to be a sequence.
    pub(crate) fn argument(builtin: &str, value: &'a Item) -> Result<Sequence<'a>, Item> {
        Sequence::of(value).ok_or_else(|| wrong_argument(builtin, "an array or a range", value))
    }

    #[inline]
    pub(crate) fn len(self) -> usize {
        match self {
            Sequence::Array(array) => array.len(),
            Sequence::Range(range) => range.len(),
        }
    }

    /// `null` out of range.
    #[inline]
    pub(crate) fn at(self, position: usize) -> Item {
        match self {
            Sequence::Array(array) => array.get(position),
            Sequence::Range(range) => range.get(position),
        }
        .unwrap_or_default()
    }

    pub(crate) fn iter(self) -> impl DoubleEndedIterator<Item = Item> + ExactSizeIterator + Clone + 'a {
        (0..self.len()).map(move |position| self.at(position))
    }

    /// A new array without flags. The positions lie within the sequence.
    pub(crate) fn copy(self, positions: ops::Range<usize>) -> Array {
        match self {
            Sequence::Array(array) => array.slice(positions),
            Sequence::Range(range) if range.is_of_chars() => positions.map(|position| self.at(position)).collect(),
            Sequence::Range(range) => Array::from_ints(positions.map(|position| range.first() + position as i64)),
        }
    }

    pub(crate) fn to_array(self) -> Array {
        self.copy(0..self.len())
    }

    /// The members as an array, which is shared if there is one already.
    pub(crate) fn as_array(self) -> Array {
        match self {
            Sequence::Array(array) => array.clone(),
            Sequence::Range(_) => self.to_array(),
        }
    }

    /// Marks a part taken from this sequence. A part of a numeric array is an array (S7.10.5); any other part is a list
    /// of content, which dissolves into whatever it is put in.
    pub(crate) fn mark_part(self, part: Array) -> Array {
        let first = self.at(0);
        let is_numeric = match (self, lane_at_bottom(&first)) {
            (Sequence::Array(whole), Some(lane)) if whole.flags() & (Array::SPREADABLE | Array::CONTENT) == 0 => {
                // Of many rows only those taken are looked at, so that a slice costs no more than its length.
                let judged = if first.as_array().is_some() { &part } else { whole };
                judged.lane() == lane
                    || judged.iter().all(|item| lane_at_bottom(&item) == Some(lane) && is_alike(&item, &first))
            }
            _ => false,
        };
        if is_numeric { part } else { as_content(part) }
    }
}

pub(crate) fn as_content(mut items: Array) -> Array {
    items.set_flags(Array::CONTENT);
    items
}

/// The packed lane of a number, or of the first number of a numeric array of any rank.
fn lane_at_bottom(item: &Item) -> Option<Lane> {
    let mut item = item.clone();
    while let Some(row) = item.as_array() {
        item = row.get(0)?;
    }
    match item.view() {
        View::UInt64(_) => Some(Lane::Int64),
        _ => Some(Lane::of(&item)).filter(|&lane| lane != Lane::Item),
    }
}

/// Whether both are scalars, or rows of one length.
fn is_alike(left: &Item, right: &Item) -> bool {
    left.as_array().map(Array::len) == right.as_array().map(Array::len)
}
