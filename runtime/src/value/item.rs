//! The 64-bit value.
//!
//! | Word | Value |
//! |---|---|
//! | 0, 1, 2 | `null`, `false`, `true` |
//! | any other with top byte 0 | a pointer to a [`Header`] |
//! | top byte 1 | an int, plus a bias, so that boxing is one addition and keeps the order |
//! | top byte 2 | a sized number |
//! | top three bits not all zero | the bits of an `f64`, minus one |
//!
//! Subtracting one wraps `0.0` round to the top, so one comparison recognizes all floats but the positive ones up to
//! 2^-511. Those would collide with the tags, and live on the heap.

use std::marker::PhantomData;
use std::{fmt, mem};

use super::heap::{self, Header};
use super::{
    Array, Cell, Closure, Element, ErrorValue, Kind, Map, Object, Payload, Range, SizedNumber, Str, destroy, state,
};

/// The largest finite int (S4.1.1).
pub const INT_MAX: i64 = (1 << 53) - 1;

pub(super) const FALSE: u64 = 1;
pub(super) const TRUE: u64 = 2;
pub(super) const FIRST_POINTER: u64 = 8;
pub(super) const TAG_SHIFT: u64 = 56;
pub(super) const INT_TAG: u64 = 1;
pub(super) const SIZED_TAG: u64 = 2;
pub(super) const INT_BIAS: u64 = (INT_TAG << TAG_SHIFT) | (1 << (TAG_SHIFT - 1));
pub(super) const FLOAT_BIAS: u64 = 1;
pub(super) const FIRST_INLINE_FLOAT: u64 = 1 << 61;

/// An owned Lambda value.
#[derive(Default)]
#[repr(transparent)]
pub struct Item(u64, PhantomData<*const ()>);

/// An item taken apart for matching.
#[derive(Clone, Copy)]
pub enum View<'a> {
    Null,
    Bool(bool),
    /// Always finite.
    Int(i64),
    Float(f64),
    Sized(SizedNumber),
    Int64(i64),
    UInt64(u64),
    Symbol(&'a Str),
    String(&'a Str),
    Range(&'a Range),
    Array(&'a Array),
    Map(&'a Map),
    Object(&'a Object),
    Element(&'a Element),
    Function(&'a Closure),
    Error(&'a ErrorValue),
    Cell(&'a Cell),
    /// Integers, decimals, complex numbers, datetimes, paths, binaries, types and tasks.
    Payload(&'a dyn Payload),
}

/// A tiny float, an `int64` or a `uint64`.
#[repr(C)]
pub(super) struct BoxedWord {
    header: Header,
    pub(super) word: u64,
}

impl Item {
    pub const NULL: Item = Item::inline(0);
    pub const FALSE: Item = Item::inline(FALSE);
    pub const TRUE: Item = Item::inline(TRUE);

    const fn inline(bits: u64) -> Item {
        Item(bits, PhantomData)
    }

    #[inline]
    pub const fn bool(value: bool) -> Item {
        Item::inline(FALSE + value as u64)
    }

    /// Saturates to `inf` or `-inf` outside the 53-bit band (S4.1.2).
    #[inline]
    pub fn int(value: i64) -> Item {
        if (-INT_MAX..=INT_MAX).contains(&value) {
            Item::inline((value as u64).wrapping_add(INT_BIAS))
        } else {
            Item::float(f64::INFINITY.copysign(value as f64))
        }
    }

    #[inline]
    pub fn float(value: f64) -> Item {
        match value.to_bits().wrapping_sub(FLOAT_BIAS) {
            word @ FIRST_INLINE_FLOAT.. => Item::inline(word),
            _ => Item::boxed_word(Kind::Float, value.to_bits()),
        }
    }

    #[inline]
    pub fn sized(value: SizedNumber) -> Item {
        Item::inline((SIZED_TAG << TAG_SHIFT) | value.to_payload())
    }

    pub fn int64(value: i64) -> Item {
        Item::boxed_word(Kind::Int64, value as u64)
    }

    pub fn uint64(value: u64) -> Item {
        Item::boxed_word(Kind::UInt64, value)
    }

    #[inline(never)]
    fn boxed_word(kind: Kind, word: u64) -> Item {
        let object = heap::allocate::<BoxedWord>(kind, 0);
        // SAFETY: the object was just allocated, and is whole after this write.
        unsafe {
            (*object).word = word;
            Item::from_object(object)
        }
    }

    #[inline]
    pub fn kind(&self) -> Kind {
        match self.0 >> TAG_SHIFT {
            0 => match self.0 {
                0 => Kind::Null,
                FALSE | TRUE => Kind::Bool,
                // SAFETY: every other word with this tag points at a live object.
                _ => unsafe { (*self.object::<Header>()).kind },
            },
            INT_TAG => Kind::Int,
            SIZED_TAG => Kind::Sized,
            _ => Kind::Float,
        }
    }

    #[inline]
    pub fn view(&self) -> View<'_> {
        let handle = std::ptr::from_ref(self);
        // SAFETY: each arm reads the object, or casts to the transparent handle, that its kind stands for.
        unsafe {
            match self.kind() {
                Kind::Null => View::Null,
                Kind::Bool => View::Bool(self.0 == TRUE),
                Kind::Int => View::Int(self.0.wrapping_sub(INT_BIAS) as i64),
                Kind::Float => View::Float(self.as_float().unwrap_unchecked()),
                Kind::Sized => View::Sized(SizedNumber::from_payload(self.0)),
                Kind::Int64 => View::Int64((*self.object::<BoxedWord>()).word as i64),
                Kind::UInt64 => View::UInt64((*self.object::<BoxedWord>()).word),
                Kind::Symbol => View::Symbol(&*handle.cast()),
                Kind::String => View::String(&*handle.cast()),
                Kind::Range => View::Range(&*handle.cast()),
                Kind::Array => View::Array(&*handle.cast()),
                Kind::Map => View::Map(&*handle.cast()),
                Kind::Object => View::Object(&*handle.cast()),
                Kind::Element => View::Element(&*handle.cast()),
                Kind::Function => View::Function(&*handle.cast()),
                Kind::Cell => View::Cell(&*handle.cast()),
                Kind::Error => View::Error(self.as_error().expect("only `ErrorValue` has the kind of errors")),
                Kind::Integer
                | Kind::Decimal
                | Kind::Complex
                | Kind::DateTime
                | Kind::Path
                | Kind::Binary
                | Kind::Type
                | Kind::Task => View::Payload(self.any_payload().unwrap_unchecked()),
            }
        }
    }

    #[inline]
    pub fn is_null(&self) -> bool {
        self.0 == 0
    }

    #[inline]
    pub fn is_error(&self) -> bool {
        self.heap_kind() == Some(Kind::Error)
    }

    /// `inf`, `-inf` or `nan`, which `int` shares with `float` (S4.2.1).
    #[inline]
    pub fn is_poison(&self) -> bool {
        !f64::from_bits(self.0.wrapping_add(FLOAT_BIAS)).is_finite()
    }

    /// Everything but `null`, `false`, errors and `""` (S3.1).
    #[inline]
    pub fn is_truthy(&self) -> bool {
        self.0 > FALSE && !self.is_error() && !self.as_string().is_some_and(|text| text.is_empty())
    }

    #[inline]
    pub fn as_bool(&self) -> Option<bool> {
        matches!(self.0, FALSE | TRUE).then_some(self.0 == TRUE)
    }

    /// A finite int.
    #[inline]
    pub fn as_int(&self) -> Option<i64> {
        (self.0 >> TAG_SHIFT == INT_TAG).then_some(self.0.wrapping_sub(INT_BIAS) as i64)
    }

    /// A float, `inf` and `nan` included. A finite int is not converted.
    #[inline]
    pub fn as_float(&self) -> Option<f64> {
        match self.0 {
            word @ FIRST_INLINE_FLOAT.. => Some(f64::from_bits(word.wrapping_add(FLOAT_BIAS))),
            // SAFETY: a float on the heap is a boxed word.
            _ if self.heap_kind() == Some(Kind::Float) => unsafe {
                Some(f64::from_bits((*self.object::<BoxedWord>()).word))
            },
            _ => None,
        }
    }

    #[inline]
    pub fn as_sized(&self) -> Option<SizedNumber> {
        (self.0 >> TAG_SHIFT == SIZED_TAG).then(|| SizedNumber::from_payload(self.0))
    }

    /// Moves the value out and leaves `null`.
    #[inline]
    pub fn take(&mut self) -> Item {
        mem::take(self)
    }

    /// The word itself. Equal words are one value; one value may have many words.
    #[inline]
    pub const fn bits(&self) -> u64 {
        self.0
    }

    /// Gives up ownership without releasing.
    #[inline]
    pub fn into_bits(self) -> u64 {
        mem::ManuallyDrop::new(self).0
    }

    /// # Safety
    /// `bits` is a valid item whose reference the caller hands over.
    #[inline]
    pub const unsafe fn from_bits(bits: u64) -> Item {
        Item::inline(bits)
    }

    /// # Safety
    /// `object` is a whole object whose reference the caller hands over.
    #[inline]
    pub(super) unsafe fn from_object<T>(object: *const T) -> Item {
        Item::inline(object as u64)
    }

    #[inline]
    pub fn is_on_heap(&self) -> bool {
        self.0.wrapping_sub(FIRST_POINTER) < (1 << TAG_SHIFT) - FIRST_POINTER
    }

    #[inline]
    pub(super) fn object<T>(&self) -> *mut T {
        self.0 as *mut T
    }

    #[inline]
    pub(super) fn header(&self) -> Option<&Header> {
        // SAFETY: the item holds a reference, so the object outlives the borrow.
        self.is_on_heap().then(|| unsafe { &*self.object::<Header>() })
    }

    #[inline]
    pub(super) fn heap_kind(&self) -> Option<Kind> {
        self.header().map(|header| header.kind)
    }

    /// Whether a write may happen in place: nothing else refers to the object, or `--aliasing` wants all to see it.
    #[inline]
    pub fn is_writable(&self) -> bool {
        self.header().is_some_and(|header| header.count.get() == 1 || state::is_aliased_target(self.0))
    }

    #[inline]
    pub(super) fn is_immortal(&self) -> bool {
        self.header().is_some_and(|header| header.count.get() < 0)
    }
}

impl Clone for Item {
    #[inline]
    fn clone(&self) -> Item {
        if let Some(header) = self.header() {
            header.retain();
        }
        Item::inline(self.0)
    }
}

impl Drop for Item {
    #[inline]
    fn drop(&mut self) {
        if self.header().is_some_and(Header::release) {
            // SAFETY: that was the last reference.
            unsafe { destroy::lambda_destroy(self.object()) }
        }
    }
}

impl fmt::Debug for Item {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match (self.as_int(), self.as_float(), self.as_text()) {
            (Some(int), ..) => write!(out, "{int}"),
            (_, Some(float), _) => write!(out, "{float:?}"),
            (.., Some(text)) => write!(out, "{:?}", text.as_str()),
            _ => write!(out, "<{}>", self.kind().name()),
        }
    }
}

macro_rules! into_item {
    ($($source:ty => |$value:ident| $item:expr,)*) => {
        $(impl From<$source> for Item {
            #[inline]
            fn from($value: $source) -> Item {
                $item
            }
        })*
    };
}

into_item! {
    bool => |value| Item::bool(value),
    i64 => |value| Item::int(value),
    usize => |value| Item::int(i64::try_from(value).unwrap_or(i64::MAX)),
    f64 => |value| Item::float(value),
    &str => |value| Item::string(value),
    String => |value| Item::string(&value),
    Vec<Item> => |value| Array::from_iter(value).into(),
}

/// Absence is `null`.
impl<T: Into<Item>> From<Option<T>> for Item {
    #[inline]
    fn from(value: Option<T>) -> Item {
        value.map_or(Item::NULL, Into::into)
    }
}

/// Errors are values, so a builtin can use `?` and return either side.
impl<T: Into<Item>> From<Result<T, Item>> for Item {
    #[inline]
    fn from(value: Result<T, Item>) -> Item {
        value.map_or_else(|error| error, Into::into)
    }
}

impl From<()> for Item {
    #[inline]
    fn from((): ()) -> Item {
        Item::NULL
    }
}

#[unsafe(no_mangle)]
extern "C" fn lambda_box_float(value: f64) -> Item {
    Item::float(value)
}

#[unsafe(no_mangle)]
extern "C" fn lambda_retain(value: mem::ManuallyDrop<Item>) {
    mem::forget(Item::clone(&value));
}

#[unsafe(no_mangle)]
extern "C" fn lambda_release(value: Item) {
    drop(value);
}
