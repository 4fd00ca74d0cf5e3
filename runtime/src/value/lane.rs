//! How an array stores its elements. A lane never shows in a result (S1.6).

use super::{Item, SizedKind, SizedNumber, View};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Lane {
    Item,
    /// Finite ints.
    Int,
    Float,
    Bool,
    Int64,
    Sized(SizedKind),
}

/// An array's storage, for loops that want to run on plain numbers.
#[derive(Clone, Copy)]
pub enum Elements<'a> {
    Items(&'a [Item]),
    Ints(&'a [i64]),
    Floats(&'a [f64]),
    Bools(&'a [bool]),
    /// `int64` or sized numbers: read them with `get` or `iter`.
    Other,
}

const FIRST_SIZED_CODE: u8 = 8;

impl Lane {
    /// The narrowest lane that holds `item`.
    #[inline]
    pub fn of(item: &Item) -> Lane {
        match item.view() {
            View::Int(_) => Lane::Int,
            View::Float(_) => Lane::Float,
            View::Bool(_) => Lane::Bool,
            View::Int64(_) => Lane::Int64,
            View::Sized(number) => Lane::Sized(number.kind()),
            _ => Lane::Item,
        }
    }

    #[inline]
    pub fn holds(self, item: &Item) -> bool {
        match self {
            Lane::Item => true,
            Lane::Int => item.as_int().is_some(),
            packed => packed == Lane::of(item),
        }
    }

    /// Bytes for each element.
    #[inline]
    pub fn width(self) -> usize {
        match self {
            Lane::Item | Lane::Int | Lane::Float | Lane::Int64 => 8,
            Lane::Bool => 1,
            Lane::Sized(kind) => kind.bit_width() as usize / 8,
        }
    }

    /// The byte that stands for the lane in an array's header.
    #[inline]
    pub const fn code(self) -> u8 {
        match self {
            Lane::Item => 0,
            Lane::Int => 1,
            Lane::Float => 2,
            Lane::Bool => 3,
            Lane::Int64 => 4,
            Lane::Sized(kind) => FIRST_SIZED_CODE + kind as u8,
        }
    }

    #[inline]
    pub(super) fn from_code(code: u8) -> Lane {
        match code {
            0 => Lane::Item,
            1 => Lane::Int,
            2 => Lane::Float,
            3 => Lane::Bool,
            4 => Lane::Int64,
            _ => Lane::Sized(SizedKind::ALL[usize::from(code & 7)]),
        }
    }

    /// # Safety
    /// `data` holds an element of this lane at `index`.
    #[inline]
    pub(super) unsafe fn read(self, data: *const u8, index: usize) -> Item {
        // SAFETY: the caller's promise.
        unsafe {
            match self {
                Lane::Item => (*data.cast::<Item>().add(index)).clone(),
                Lane::Int => Item::int(*data.cast::<i64>().add(index)),
                Lane::Float => Item::float(*data.cast::<f64>().add(index)),
                Lane::Bool => Item::bool(*data.add(index) != 0),
                Lane::Int64 => Item::int64(*data.cast::<i64>().add(index)),
                Lane::Sized(kind) => {
                    let mut bytes = [0; 8];
                    bytes.as_mut_ptr().copy_from(data.add(index * self.width()), self.width());
                    Item::sized(SizedNumber::from_bits(kind, u64::from_le_bytes(bytes)))
                }
            }
        }
    }

    /// Overwrites without releasing.
    ///
    /// # Safety
    /// `data` has room at `index`, and the lane [holds](Lane::holds) `item`.
    #[inline]
    pub(super) unsafe fn write(self, data: *mut u8, index: usize, item: Item) {
        // SAFETY: the caller's promise.
        unsafe {
            if self == Lane::Item {
                return data.cast::<Item>().add(index).write(item);
            }
            match item.view() {
                View::Int(value) | View::Int64(value) => data.cast::<i64>().add(index).write(value),
                View::Float(value) => data.cast::<f64>().add(index).write(value),
                View::Bool(value) => data.add(index).write(value.into()),
                View::Sized(value) => {
                    data.add(index * self.width()).copy_from(value.bits().to_le_bytes().as_ptr(), self.width());
                }
                _ => unreachable!("a packed lane holds only scalars"),
            }
        }
    }
}
