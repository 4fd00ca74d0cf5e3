//! How a program uses the system allocator. A failed allocation inside a builtin is a fault, where Rust would abort.

use std::alloc::{GlobalAlloc, Layout, System};

use super::reserve::obtain;

/// The system allocator, except that it never returns null. Compiled programs use it; a host of the VM should.
pub struct FaultingAllocator;

#[cfg(lambda_program)]
#[global_allocator]
static ALLOCATOR: FaultingAllocator = FaultingAllocator;

// SAFETY: every request goes to the system allocator unchanged.
unsafe impl GlobalAlloc for FaultingAllocator {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        // SAFETY: the caller's promise.
        obtain(|| unsafe { System.alloc(layout) })
    }

    unsafe fn alloc_zeroed(&self, layout: Layout) -> *mut u8 {
        // SAFETY: the caller's promise.
        obtain(|| unsafe { System.alloc_zeroed(layout) })
    }

    unsafe fn realloc(&self, block: *mut u8, layout: Layout, size: usize) -> *mut u8 {
        // SAFETY: the caller's promise. A refusal leaves the block as it was.
        obtain(|| unsafe { System.realloc(block, layout, size) })
    }

    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        // SAFETY: the caller's promise.
        unsafe { System.dealloc(block, layout) }
    }
}

/// glibc gives each large block back to the kernel until it has seen a larger one freed, so a program whose arrays grow
/// would fault all their pages in again and again. This starts both of its thresholds where they would end.
pub(super) fn keep_freed_blocks() {
    #[cfg(target_env = "gnu")]
    // SAFETY: these only set two of the allocator's parameters.
    unsafe {
        libc::mallopt(libc::M_MMAP_THRESHOLD, 32 << 20);
        libc::mallopt(libc::M_TRIM_THRESHOLD, 64 << 20);
    }
}
