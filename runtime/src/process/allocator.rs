//! Turns a failed allocation inside a builtin into a fault, where Rust would abort the process.

use std::alloc::{GlobalAlloc, Layout, System};

use super::fault::out_of_memory;

/// The system allocator, except that it never returns null. Compiled programs use it; a host of the VM should.
pub struct FaultingAllocator;

#[cfg(lambda_program)]
#[global_allocator]
static ALLOCATOR: FaultingAllocator = FaultingAllocator;

#[inline]
fn or_fault(block: *mut u8) -> *mut u8 {
    if block.is_null() { out_of_memory() } else { block }
}

// SAFETY: every request goes to the system allocator unchanged.
unsafe impl GlobalAlloc for FaultingAllocator {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        // SAFETY: the caller's promise.
        or_fault(unsafe { System.alloc(layout) })
    }

    unsafe fn alloc_zeroed(&self, layout: Layout) -> *mut u8 {
        // SAFETY: the caller's promise.
        or_fault(unsafe { System.alloc_zeroed(layout) })
    }

    unsafe fn realloc(&self, block: *mut u8, layout: Layout, size: usize) -> *mut u8 {
        // SAFETY: the caller's promise.
        or_fault(unsafe { System.realloc(block, layout, size) })
    }

    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        // SAFETY: the caller's promise.
        unsafe { System.dealloc(block, layout) }
    }
}
