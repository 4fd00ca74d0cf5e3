//! Arrays: packed by [`Lane`], and widened to items when a write does not fit.
//!
//! Elements start out right behind the object and move to a buffer of their own when they outgrow it, so the object
//! keeps its address.

use std::ops::Range;
use std::{ptr, slice};

use super::heap::{self, Header, Immortal, WORD};
use super::string::checked_length;
use super::{Elements, INT_MAX, Item, Kind, Lane, handle};

/// The smallest buffer worth moving to, in elements.
const FIRST_GROWTH: usize = 4;

#[repr(C)]
pub(super) struct ArrayObject {
    header: Header,
    pub(super) len: u32,
    pub(super) capacity: u32,
    pub(super) data: *mut u8,
}

static EMPTY: Immortal<ArrayObject> = Immortal(ArrayObject {
    header: Header::immortal(Kind::Array, 0),
    len: 0,
    capacity: 0,
    data: ptr::dangling_mut::<u64>().cast(),
});

handle! {
    /// A sequence of values.
    Array, Kind::Array, as_array, as_array_mut, into_array
}

impl Array {
    /// The flag of a result of `for`, of a query or of a spread, which content splices in.
    pub const SPREADABLE: u8 = 1;
    /// The flag of a list of content, which every container splices in, and which prints an item on each line.
    pub const CONTENT: u8 = 2;
    /// The flag that `is_view` reports.
    pub const VIEW: u8 = 4;
    /// The flag of a view whose axes are reversed, of which `ravel` makes a plain array.
    pub const TRANSPOSED: u8 = 8;

    /// A fresh empty array. Its first element picks its lane.
    #[inline]
    pub fn new() -> Array {
        Array::with_capacity(0)
    }

    /// An empty array that costs no allocation. Do not hand it to a script: `--aliasing` cannot write to it in place.
    pub fn shared_empty() -> Array {
        // SAFETY: the array is immortal.
        Array(unsafe { Item::from_object(&EMPTY.0) })
    }

    #[inline]
    pub fn with_capacity(capacity: usize) -> Array {
        Array::with_lane(Lane::Item, capacity)
    }

    #[inline]
    pub fn with_lane(lane: Lane, capacity: usize) -> Array {
        let capacity = checked_length(capacity);
        let object = heap::allocate::<ArrayObject>(Kind::Array, capacity as usize * lane.width());
        // SAFETY: the object is fresh, and whole after these writes.
        unsafe {
            (*object).header.lane = lane.code();
            (*object).len = 0;
            (*object).capacity = capacity;
            (*object).data = object.add(1).cast();
            Array(Item::from_object(object))
        }
    }

    /// `count` copies of `item`.
    pub fn filled(count: usize, item: &Item) -> Array {
        match (item.as_int(), item.as_float(), item.as_bool()) {
            (Some(0), ..) => Array::of_equal_bytes(Lane::Int, count, 0),
            (_, Some(float), _) if float.to_bits() == 0 => Array::of_equal_bytes(Lane::Float, count, 0),
            (Some(int), ..) => Array::packed(Lane::Int, std::iter::repeat_n(int, count)),
            (_, Some(float), _) => Array::from_floats(std::iter::repeat_n(float, count)),
            (.., Some(truth)) => Array::of_equal_bytes(Lane::Bool, count, truth.into()),
            _ => std::iter::repeat_n(item, count).cloned().collect(),
        }
    }

    /// The C library fills memory with the widest stores that the machine has, which portable code cannot.
    fn of_equal_bytes(lane: Lane, count: usize, byte: u8) -> Array {
        let array = Array::with_lane(lane, count);
        // SAFETY: the array is fresh and has the room, and the callers pass a byte that makes up an element.
        unsafe {
            array.object().data.write_bytes(byte, count * lane.width());
            (*array.raw()).len = count as u32;
        }
        array
    }

    /// Values outside the band saturate, as in [`Item::int`].
    pub fn from_ints(ints: impl ExactSizeIterator<Item = i64>) -> Array {
        let mut in_band = true;
        let array = Array::packed(Lane::Int, ints.inspect(|int| in_band &= (-INT_MAX..=INT_MAX).contains(int)));
        if in_band { array } else { array.iter().collect() }
    }

    pub fn from_floats(floats: impl ExactSizeIterator<Item = f64>) -> Array {
        Array::packed(Lane::Float, floats)
    }

    pub fn from_bools(bools: impl ExactSizeIterator<Item = bool>) -> Array {
        Array::packed(Lane::Bool, bools)
    }

    #[inline]
    fn packed<T: Copy>(lane: Lane, values: impl ExactSizeIterator<Item = T>) -> Array {
        let array = Array::with_lane(lane, values.len());
        // SAFETY: the callers pair each lane with its element type, and no more is written than there is room for.
        unsafe {
            let object = array.raw();
            let room = slice::from_raw_parts_mut((*object).data.cast::<std::mem::MaybeUninit<T>>(), values.len());
            (*object).len = room.iter_mut().zip(values).map(|(slot, value)| *slot.write(value)).count() as u32;
        }
        array
    }

    #[inline]
    fn raw(&self) -> *mut ArrayObject {
        self.0.object()
    }

    #[inline]
    fn object(&self) -> &ArrayObject {
        // SAFETY: the handle holds a reference to an array object.
        unsafe { &*self.raw() }
    }

    #[inline]
    pub fn len(&self) -> usize {
        self.object().len as usize
    }

    #[inline]
    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    #[inline]
    pub fn lane(&self) -> Lane {
        Lane::from_code(self.object().header.lane)
    }

    /// Eight bits that mean nothing to the value layer. Copies made for a write keep them.
    #[inline]
    pub fn flags(&self) -> u8 {
        self.object().header.flags.get()
    }

    pub fn set_flags(&mut self, flags: u8) {
        self.make_unique();
        self.object().header.flags.set(flags);
    }

    #[inline]
    pub fn elements(&self) -> Elements<'_> {
        let (data, len) = (self.object().data, self.len());
        // SAFETY: the lane says what the first `len` elements are.
        unsafe {
            match self.lane() {
                Lane::Item => Elements::Items(slice::from_raw_parts(data.cast(), len)),
                Lane::Int => Elements::Ints(slice::from_raw_parts(data.cast(), len)),
                Lane::Float => Elements::Floats(slice::from_raw_parts(data.cast(), len)),
                Lane::Bool => Elements::Bools(slice::from_raw_parts(data.cast(), len)),
                Lane::Int64 | Lane::Sized(_) => Elements::Other,
            }
        }
    }

    #[inline]
    pub fn get(&self, index: usize) -> Option<Item> {
        match self.elements() {
            Elements::Items(items) => items.get(index).cloned(),
            Elements::Ints(ints) => ints.get(index).map(|&int| Item::int(int)),
            _ => self.get_packed(index),
        }
    }

    #[inline(never)]
    fn get_packed(&self, index: usize) -> Option<Item> {
        // SAFETY: the index is in range.
        (index < self.len()).then(|| unsafe { self.lane().read(self.object().data, index) })
    }

    #[inline]
    pub fn iter(&self) -> impl DoubleEndedIterator<Item = Item> + ExactSizeIterator + Clone + '_ {
        (0..self.len()).map(|index| self.get(index).unwrap_or_default())
    }

    /// The slot of an element that is stored as an item; `None` in a packed lane or out of range.
    #[inline]
    pub fn get_mut(&mut self, index: usize) -> Option<&mut Item> {
        if self.lane() != Lane::Item || index >= self.len() {
            return None;
        }
        self.make_unique();
        // SAFETY: the array is unique, holds items, and the index is in range.
        Some(unsafe { &mut *self.object().data.cast::<Item>().add(index) })
    }

    /// Returns whether `index` was in range.
    #[inline]
    pub fn set(&mut self, index: usize, item: Item) -> bool {
        if index >= self.len() {
            return false;
        }
        self.make_unique();
        if !self.lane().holds(&item) {
            self.change_lane(Lane::Item);
        }
        match self.get_mut(index) {
            Some(slot) => *slot = item,
            // SAFETY: the array is unique, and its packed lane holds the item.
            None => unsafe { self.lane().write(self.object().data, index, item) },
        }
        true
    }

    #[inline]
    pub fn push(&mut self, item: Item) {
        let ArrayObject { ref header, len, capacity, data } = *self.object();
        let word = match item.as_int() {
            _ if len == 0 || len == capacity || header.count.get() != 1 => None,
            _ if header.lane == Lane::Item.code() => Some(item.bits()),
            int => int.filter(|_| header.lane == Lane::Int.code()).map(i64::cast_unsigned),
        };
        let Some(word) = word else { return self.adapt_and_push(item) };
        std::mem::forget(item);
        // SAFETY: the array is unique and has room, and the word is the item in the form of its lane.
        unsafe {
            data.cast::<u64>().add(len as usize).write(word);
            (*self.raw()).len += 1;
        }
    }

    #[inline(never)]
    fn adapt_and_push(&mut self, item: Item) {
        self.make_unique_with_room(1);
        if self.is_empty() {
            self.change_lane(Lane::of(&item));
        } else if !self.lane().holds(&item) {
            self.change_lane(Lane::Item);
        }
        self.reserve(1);
        // SAFETY: the array is unique, has room, and its lane holds the item.
        unsafe {
            self.lane().write(self.object().data, self.len(), item);
            (*self.raw()).len += 1;
        }
    }

    pub fn pop(&mut self) -> Option<Item> {
        let last = self.get(self.len().checked_sub(1)?);
        self.remove(self.len() - 1..self.len());
        last
    }

    /// Appends the elements of `source` in `range`, which is clamped to it.
    pub fn extend_from(&mut self, source: &Array, range: Range<usize>) {
        let range = range.start.min(source.len())..range.end.min(source.len());
        if range.is_empty() {
            return;
        }
        self.make_unique();
        let lane = source.lane();
        if self.is_empty() {
            self.change_lane(lane);
        }
        self.reserve(range.len());
        if lane != self.lane() {
            return range.for_each(|index| self.push(source.get(index).unwrap_or_default()));
        }
        // SAFETY: the lanes agree, the array is unique and has room, and copied items are retained.
        unsafe {
            let start = source.object().data.add(range.start * lane.width());
            start.copy_to(self.object().data.add(self.len() * lane.width()), range.len() * lane.width());
            if let Elements::Items(items) = source.elements() {
                items[range.clone()].iter().for_each(|item| std::mem::forget(item.clone()));
            }
            (*self.raw()).len += range.len() as u32;
        }
    }

    /// A new array of the elements in `range`, which is clamped.
    pub fn slice(&self, range: Range<usize>) -> Array {
        let mut slice = Array::with_lane(self.lane(), range.end.min(self.len()).saturating_sub(range.start));
        slice.extend_from(self, range);
        slice
    }

    /// Removes the elements in `range`, which is clamped.
    pub fn remove(&mut self, range: Range<usize>) {
        let range = range.start.min(self.len())..range.end.min(self.len());
        if range.is_empty() {
            return;
        }
        self.make_unique();
        range.clone().for_each(|index| drop(self.get_mut(index).map(Item::take)));
        let (data, width) = (self.object().data, self.lane().width());
        // SAFETY: the array is unique, and the removed slots own nothing any more.
        unsafe {
            data.add(range.end * width).copy_to(data.add(range.start * width), (self.len() - range.end) * width);
            (*self.raw()).len -= range.len() as u32;
        }
    }

    /// Makes the array unique, with room for `extra` more elements.
    #[inline]
    pub fn reserve(&mut self, extra: usize) {
        self.make_unique();
        let needed = self.len().saturating_add(extra);
        if needed > self.object().capacity as usize {
            self.grow(needed);
        }
    }

    #[inline]
    pub fn make_unique(&mut self) {
        self.make_unique_with_room(0);
    }

    /// If that takes a copy, the copy has room for `extra` more elements.
    #[inline]
    fn make_unique_with_room(&mut self, extra: usize) {
        if !self.0.is_writable() {
            self.replace_with_copy(extra);
        }
    }

    #[inline(never)]
    fn replace_with_copy(&mut self, extra: usize) {
        let mut copy = Array::with_lane(self.lane(), self.len() + extra);
        copy.extend_from(self, 0..self.len());
        copy.object().header.flags.set(self.flags());
        *self = copy;
    }

    #[inline(never)]
    fn grow(&mut self, needed: usize) {
        let doubled = (self.object().capacity as usize * 2).clamp(FIRST_GROWTH, u32::MAX as usize);
        let capacity = (checked_length(needed) as usize).max(doubled);
        let (object, width) = (self.raw(), self.lane().width());
        // SAFETY: the array is unique; a buffer's size is always its capacity times its width.
        unsafe {
            (*object).data = if has_buffer(object) {
                heap::resize_bytes((*object).data, (*object).capacity as usize * width, capacity * width)
            } else {
                let buffer = heap::allocate_bytes(capacity * width);
                buffer.copy_from_nonoverlapping((*object).data, self.len() * width);
                buffer
            };
            (*object).capacity = capacity as u32;
        }
    }

    /// The array is unique, and either empty or going to the lane of items.
    #[inline]
    fn change_lane(&mut self, lane: Lane) {
        if self.is_empty() && lane.width() == self.lane().width() {
            // SAFETY: there is no element to convert, and the capacity stays true.
            unsafe { (*self.raw()).header.lane = lane.code() }
        } else {
            self.convert(lane);
        }
    }

    #[inline(never)]
    fn convert(&mut self, lane: Lane) {
        let (object, old_lane) = (self.raw(), self.lane());
        // SAFETY: the array is unique. Packed elements own nothing, so each is read once and overwritten or left.
        unsafe {
            let in_place = lane.width() == old_lane.width();
            let capacity = if in_place { (*object).capacity } else { (*object).capacity.max(WORD as u32) };
            let data = if in_place { (*object).data } else { heap::allocate_bytes(capacity as usize * lane.width()) };
            for index in 0..self.len() {
                lane.write(data, index, old_lane.read((*object).data, index));
            }
            if !in_place {
                free_buffer(object);
            }
            ((*object).data, (*object).capacity, (*object).header.lane) = (data, capacity, lane.code());
        }
    }
}

/// A buffer may happen to lie right behind an object that has no room of its own, so the address alone cannot tell.
unsafe fn has_buffer(object: *mut ArrayObject) -> bool {
    // SAFETY: the callers pass a mortal array.
    unsafe {
        (*object).data != object.add(1).cast()
            || ((*object).capacity > 0 && heap::capacity(object.cast()) == size_of::<ArrayObject>())
    }
}

/// # Safety
/// `object` is a live array.
#[inline]
pub(super) unsafe fn owned_items<'a>(object: *mut ArrayObject) -> &'a [Item] {
    // SAFETY: only the lane of items owns references.
    unsafe {
        let len = if (*object).header.lane == Lane::Item.code() { (*object).len } else { 0 };
        slice::from_raw_parts((*object).data.cast(), len as usize)
    }
}

/// # Safety
/// `object` is a mortal array whose elements are not read again.
#[inline]
pub(super) unsafe fn free_buffer(object: *mut ArrayObject) {
    // SAFETY: a buffer's size is always its capacity times its width.
    unsafe {
        if has_buffer(object) {
            let width = Lane::from_code((*object).header.lane).width();
            heap::free_bytes((*object).data, (*object).capacity as usize * width);
        }
    }
}

impl Default for Array {
    fn default() -> Array {
        Array::new()
    }
}

impl FromIterator<Item> for Array {
    fn from_iter<I: IntoIterator<Item = Item>>(items: I) -> Array {
        let mut items = items.into_iter().peekable();
        let lane = items.peek().map_or(Lane::Item, Lane::of);
        let mut array = Array::with_lane(lane, items.size_hint().0);
        array.extend(items);
        array
    }
}

impl Extend<Item> for Array {
    fn extend<I: IntoIterator<Item = Item>>(&mut self, items: I) {
        items.into_iter().for_each(|item| self.push(item));
    }
}

/// An array literal whose lane native code could not foresee. It takes over the items.
#[unsafe(no_mangle)]
unsafe extern "C" fn lambda_new_array(items: *const Item, count: usize) -> Array {
    // SAFETY: the caller hands over `count` items.
    (0..count).map(|index| unsafe { items.add(index).read() }).collect()
}
