//! Freeing an object and all that only it refers to, in bounded stack.

use std::cell::RefCell;

use super::heap::{self, Header};
use super::state::state;
use super::{Item, Kind, array, closure, element, map, payload};

/// Past this depth an object waits on a list until the stack has unwound.
const MAX_DEPTH: u32 = 128;

thread_local!(static DEFERRED: RefCell<Vec<*mut Header>> = const { RefCell::new(Vec::new()) });

/// # Safety
/// The caller held the last reference to `object`.
#[unsafe(no_mangle)]
pub(super) unsafe extern "C" fn lambda_destroy(object: *mut Header) {
    // SAFETY: the caller's promise.
    unsafe { if is_leaf(object) { heap::free(object) } else { destroy_whole(object) } }
}

#[inline(never)]
unsafe extern "C" fn destroy_whole(object: *mut Header) {
    // SAFETY: the state belongs to this thread, and deferred objects have no references left either.
    unsafe {
        let depth = (*state()).destroy_depth;
        destroy(object, depth);
        while (*state()).deferred_count > 0 && depth == 0 {
            (*state()).deferred_count -= 1;
            destroy(DEFERRED.with_borrow_mut(Vec::pop).expect("the count tracks the list"), 0);
        }
    }
}

/// Whether the object refers to no other.
#[inline(always)]
unsafe fn is_leaf(object: *mut Header) -> bool {
    // SAFETY: the callers pass a live object.
    let kind = unsafe { (*object).kind };
    matches!(kind, Kind::String | Kind::Symbol | Kind::Float | Kind::Int64 | Kind::UInt64 | Kind::Range)
}

/// The object is no leaf. Records, arrays and elements are most of what dies, so they do without the others' frame.
unsafe fn destroy(object: *mut Header, depth: u32) {
    // SAFETY: the kind says which layout the object has, and nothing else refers to it.
    unsafe {
        let kind = (*object).kind;
        let owned = match kind {
            _ if depth > MAX_DEPTH => return defer(object),
            Kind::Map if let Some(slots) = map::owned_slots(object.cast()) => slots,
            Kind::Array => array::owned_items(object.cast()),
            Kind::Element => element::owned_parts(object.cast()),
            _ => return destroy_other(object, depth),
        };
        release_all(owned, depth);
        if kind == Kind::Array {
            array::free_buffer(object.cast());
        }
        heap::free(object);
    }
}

#[inline(never)]
unsafe fn destroy_other(object: *mut Header, depth: u32) {
    // SAFETY: the kind says which layout the object has, and nothing else refers to it.
    unsafe {
        match (*object).kind {
            Kind::Map => drop_rust_value(depth, || map::drop_table(object.cast())),
            Kind::Object => release_all(element::owned_parts(object.cast()), depth),
            Kind::Function => release_all(closure::owned_captures(object.cast()), depth),
            Kind::Cell => release_all(closure::owned_content(object.cast()), depth),
            _ => drop_rust_value(depth, || payload::drop_payload(object.cast())),
        }
        heap::free(object);
    }
}

#[inline(always)]
unsafe fn release_all(items: &[Item], depth: u32) {
    for item in items {
        if item.header().is_some_and(Header::release) {
            // SAFETY: that was the last reference, and the caller never reads the item again.
            unsafe {
                if is_leaf(item.object()) { heap::free(item.object()) } else { destroy(item.object(), depth + 1) }
            }
        }
    }
}

/// Rust's drop glue comes back through [`lambda_destroy`], so the depth travels in the state.
#[inline(never)]
fn drop_rust_value(depth: u32, drop_value: impl FnOnce()) {
    // SAFETY: the state belongs to this thread, and no reference to it is kept across the drop.
    unsafe {
        let outer = std::mem::replace(&mut (*state()).destroy_depth, depth + 1);
        drop_value();
        (*state()).destroy_depth = outer;
    }
}

#[cold]
fn defer(object: *mut Header) {
    DEFERRED.with_borrow_mut(|deferred| deferred.push(object));
    // SAFETY: the state belongs to this thread.
    unsafe { (*state()).deferred_count += 1 }
}
