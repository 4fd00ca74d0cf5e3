//! Values that are ordinary Rust structs behind a header: the rare kinds, whose layout native code never reads.

use std::any::Any;

use super::heap::{self, Header};
use super::{Item, Kind, Kinds};

const PAYLOAD_KINDS: Kinds = Kinds::INTEGER
    .or(Kinds::DECIMAL)
    .or(Kinds::COMPLEX)
    .or(Kinds::DATETIME)
    .or(Kinds::PATH)
    .or(Kinds::BINARY)
    .or(Kinds::TYPE)
    .or(Kinds::ERROR)
    .or(Kinds::TASK);

/// Printing and comparing reach a payload through this trait, so a program links a kind's code only if it makes one.
pub trait Payload: Any {
    fn kind(&self) -> Kind;

    /// Appends the value as a script's result shows it.
    fn print(&self, out: &mut String);

    /// Appends the value as `string()` gives it.
    fn print_text(&self, out: &mut String) {
        self.print(out);
    }

    /// The total order (S6.2) against a payload of the same kind. `Equal` means `==`, poison aside.
    fn order(&self, other: &dyn Payload) -> std::cmp::Ordering;

    /// Equal payloads have equal digests.
    fn digest(&self) -> u64 {
        0
    }
}

impl dyn Payload {
    #[inline]
    pub fn downcast<T: Payload>(&self) -> Option<&T> {
        (self as &dyn Any).downcast_ref()
    }
}

#[repr(C)]
pub(super) struct PayloadObject<T = ()> {
    header: Header,
    erased: *mut dyn Payload,
    value: T,
}

impl Item {
    pub fn wrap<T: Payload>(value: T) -> Item {
        const { assert!(align_of::<T>() <= heap::WORD, "cells are aligned to a word; box the payload") };
        assert!(Kinds::of(value.kind()).is_within(PAYLOAD_KINDS), "this kind has a layout of its own");
        let object = heap::allocate::<PayloadObject<T>>(value.kind(), 0);
        // SAFETY: the object is fresh, and whole after these writes.
        unsafe {
            (&raw mut (*object).value).write(value);
            (*object).erased = &raw mut (*object).value;
            Item::from_object(object)
        }
    }

    #[inline]
    pub fn payload<T: Payload>(&self) -> Option<&T> {
        self.any_payload()?.downcast()
    }

    #[inline]
    pub fn any_payload(&self) -> Option<&dyn Payload> {
        let is_payload = Kinds::of(self.heap_kind()?).is_within(PAYLOAD_KINDS);
        // SAFETY: only `wrap` makes objects of these kinds.
        is_payload.then(|| unsafe { &*(*self.object::<PayloadObject>()).erased })
    }
}

/// # Safety
/// `object` came from [`Item::wrap`] and is not read again.
pub(super) unsafe fn drop_payload(object: *mut PayloadObject) {
    // SAFETY: the erased pointer is that of the object's own value.
    unsafe { (*object).erased.drop_in_place() }
}
