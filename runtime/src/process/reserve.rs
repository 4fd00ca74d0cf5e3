//! What happens when the system refuses memory, and the reserve that lets a critical section or a handler go on.
//!
//! The reserve is a mapping that is never touched. Spending it unmaps a part, which any allocator can then have.

use std::cell::Cell;
use std::ptr::null_mut;

use super::fault::out_of_memory;
use super::{address_space_limit, critical};

/// Enough for a few rounds of a new arena and a table that doubles.
const LARGEST_RESERVE: usize = 32 << 20;
/// Under `ulimit -v` the reserve takes no more than one such share.
const SHARE: usize = 32;
/// A multiple of every page size.
const UNIT: usize = 64 << 10;

thread_local! {
    /// The start and the size of what is left.
    static RESERVE: Cell<(*mut u8, usize)> = const { Cell::new((null_mut(), 0)) };
    /// Whether a critical section has spent of the reserve, and no fault has told the program so.
    static IS_FAULT_DUE: Cell<bool> = const { Cell::new(false) };
}

/// The block that `request` gets from the system. It gives null for a refusal, and may then be asked again.
#[inline]
pub(crate) fn obtain(request: impl Fn() -> *mut u8) -> *mut u8 {
    if IS_FAULT_DUE.get() {
        repay_or_fault();
    }
    loop {
        let block = request();
        if !block.is_null() {
            return block;
        }
        borrow_or_fault();
    }
}

#[cold]
fn borrow_or_fault() {
    if !critical::is_open() || !spend_half() {
        out_of_memory();
    }
    IS_FAULT_DUE.set(true);
}

#[cold]
fn repay_or_fault() {
    if !critical::is_open() && !renew() {
        out_of_memory();
    }
}

/// After a fault, whose abandoned frames have freed nothing.
pub(super) fn make_room_for_handler() {
    if !renew() {
        spend_half();
    }
    IS_FAULT_DUE.set(false);
}

/// Makes the reserve whole, and says whether the system had the memory for it.
pub(super) fn renew() -> bool {
    let size = (address_space_limit() / SHARE).clamp(UNIT, LARGEST_RESERVE) / UNIT * UNIT;
    let start = map(size);
    if start.is_null() {
        return false;
    }
    shrink_to(0);
    RESERVE.set((start, size));
    IS_FAULT_DUE.set(false);
    true
}

/// Says whether there was anything to spend.
fn spend_half() -> bool {
    let (_, size) = RESERVE.get();
    shrink_to(size / 2 / UNIT * UNIT);
    size > 0
}

fn shrink_to(kept: usize) {
    let (start, size) = RESERVE.get();
    if size > kept {
        // SAFETY: the range is the end of the reserve's own mapping, which nothing uses.
        unsafe { libc::munmap(start.add(kept).cast(), size - kept) };
        RESERVE.set((start, kept));
    }
}

/// Fresh pages from the system, or null.
pub(crate) fn map(size: usize) -> *mut u8 {
    let (access, sharing) = (libc::PROT_READ | libc::PROT_WRITE, libc::MAP_PRIVATE | libc::MAP_ANONYMOUS);
    // SAFETY: an anonymous mapping touches no other memory.
    let mapped = unsafe { libc::mmap(null_mut(), size, access, sharing, -1, 0) };
    if mapped == libc::MAP_FAILED { null_mut() } else { mapped.cast() }
}

#[cfg(test)]
mod tests {
    use std::ptr::dangling_mut;

    use super::*;
    use crate::Item;
    use crate::process::critical::CriticalCell;
    use crate::process::evaluate;
    use crate::value::codes;

    /// Stands for a system that has memory only once some of the reserve is spent.
    fn allocate_in_a_shortage() -> Item {
        let (_, whole) = RESERVE.get();
        obtain(|| if RESERVE.get().1 < whole { dangling_mut() } else { null_mut() });
        Item::TRUE
    }

    #[test]
    fn a_refusal_is_a_fault() {
        assert_eq!(evaluate(allocate_in_a_shortage).as_error().unwrap().code, codes::OUT_OF_MEMORY);
    }

    #[test]
    fn a_refusal_during_a_borrow_is_served_from_the_reserve() {
        let cell = CriticalCell::new(Item::NULL);
        evaluate(|| {
            let mut content = cell.borrow_mut();
            *content = allocate_in_a_shortage();
            Item::NULL
        });
        assert!(cell.borrow_mut().is_truthy());
    }
}
