//! Freeing an object and all that only it refers to, in bounded stack. It never faults.

use super::heap::{self, Header};
use super::state::state;
use super::{Item, Kind, array, closure, element, map, payload};
use crate::process::critical::CriticalCell;

/// Past this depth an object waits on a list until the stack has unwound.
const MAX_DEPTH: u32 = 128;

thread_local!(static DEFERRED: CriticalCell<Vec<*mut Header>> = const { CriticalCell::new(Vec::new()) });

/// # Safety
/// The caller held the last reference to `object`.
#[unsafe(no_mangle)]
pub(super) unsafe extern "C" fn lambda_destroy(object: *mut Header) {
    // SAFETY: the caller's promise.
    unsafe { if is_leaf(object) || empty_record(object) { heap::free(object) } else { destroy_whole(object) } }
}

/// Releases the fields of a record up to the first that dies with it, and says whether that was all of them. Most
/// records die alone, and this needs no frame.
#[inline(always)]
unsafe fn empty_record(object: *mut Header) -> bool {
    // SAFETY: the kind says which layout the object has, and a slot that is released is overwritten.
    unsafe {
        let Some(slots) = ((*object).kind == Kind::Map).then(|| map::owned_slots(object.cast())).flatten() else {
            return false;
        };
        for slot in slots {
            let Some(header) = slot.header() else { continue };
            if header.release() {
                return false;
            }
            std::ptr::write(slot, Item::NULL);
        }
        true
    }
}

#[inline(never)]
unsafe extern "C" fn destroy_whole(object: *mut Header) {
    // SAFETY: the state belongs to this thread, and deferred objects have no references left either.
    unsafe {
        let depth = (*state()).destroy_depth;
        destroy(object, depth);
        while (*state()).deferred_count > 0 && depth == 0 {
            (*state()).deferred_count -= 1;
            destroy(DEFERRED.with(|deferred| deferred.borrow_mut().pop()).expect("the count tracks the list"), 0);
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
///
/// A chain of last parts, such as a list, takes a loop. Its links are still freed from the far end, in the order in which
/// they were made: any other order would shuffle the free list a little more each time.
unsafe fn destroy(first: *mut Header, depth: u32) {
    if depth > MAX_DEPTH {
        return defer(first);
    }
    let (mut next, mut emptied) = (Some(first), std::ptr::null_mut());
    // SAFETY: the kind says which layout the object has, and nothing else refers to it.
    unsafe {
        while let Some(object) = next {
            let kind = (*object).kind;
            let owned: &[Item] = match kind {
                Kind::Map if let Some(slots) = map::owned_slots(object.cast()) => slots,
                Kind::Array => array::owned_items(object.cast()),
                Kind::Element => element::owned_parts(object.cast()),
                _ => {
                    destroy_other(object, depth);
                    break;
                }
            };
            next = release_but_last(owned, depth);
            if kind == Kind::Array {
                array::free_buffer(object.cast());
            }
            holder_of(object).write(std::mem::replace(&mut emptied, object));
        }
        while !emptied.is_null() {
            let holder = holder_of(emptied).read();
            heap::free(std::mem::replace(&mut emptied, holder));
        }
    }
}

/// An emptied container keeps the one that held it in the word after its header.
fn holder_of(emptied: *mut Header) -> *mut *mut Header {
    emptied.wrapping_add(1).cast()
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
    // SAFETY: the caller's promise, and nothing else refers to the object that is left.
    unsafe { release_but_last(items, depth).into_iter().for_each(|last| destroy(last, depth + 1)) }
}

/// Leaves the last object that dies to the caller, so that a list is freed in a loop.
#[inline(always)]
unsafe fn release_but_last(items: &[Item], depth: u32) -> Option<*mut Header> {
    let mut last = None;
    for dying in items.iter().filter(|item| item.header().is_some_and(Header::release)).map(Item::object) {
        // SAFETY: that was the last reference, and the caller never reads the item again.
        unsafe {
            if is_leaf(dying) {
                heap::free(dying);
            } else if let Some(earlier) = last.replace(dying) {
                destroy(earlier, depth + 1);
            }
        }
    }
    last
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
    DEFERRED.with(|deferred| deferred.borrow_mut().push(object));
    // SAFETY: the state belongs to this thread.
    unsafe { (*state()).deferred_count += 1 }
}
