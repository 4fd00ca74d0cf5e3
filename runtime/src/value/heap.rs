//! The allocator: a free list for each small size, and the system allocator beyond.
//!
//! Native code pops and pushes the free lists inline. Nothing is counted on that path: the leak check compares the
//! cells ever carved with those on the lists.

use std::cell::Cell;

use super::state::state;
use super::{Kind, debug_heap};
use crate::process::reserve;

pub(super) const WORD: usize = 8;
/// Class `n` holds cells of `n` words. Class 0 marks a block of the system allocator.
pub(super) const SIZE_CLASSES: usize = 65;
pub(super) const LARGEST_CELL: usize = (SIZE_CLASSES - 1) * WORD;
/// A system block keeps its size in front of it, padded to the alignment that `malloc` gave.
pub(super) const SIZE_PREFIX: usize = 16;
/// How much of an arena one refill threads onto a free list: small enough to stay in the cache.
const PAGE: usize = 8 << 10;
const SMALLEST_ARENA: usize = 256 << 10;
const LARGEST_ARENA: usize = 4 << 20;
const HUGE_PAGE: usize = 2 << 20;

/// Far from both ends of the negative counts, since native code may change it before it finds it negative.
pub(super) const IMMORTAL_COUNT: i32 = i32::MIN / 2;

/// The first word of every object.
#[repr(C)]
pub(super) struct Header {
    pub(super) kind: Kind,
    /// An array's lane, or a map's stamp.
    pub(super) lane: u8,
    pub(super) flags: Cell<u8>,
    pub(super) size_class: u8,
    /// Negative for an immortal object. A count that overflows turns negative, and so sticks.
    pub(super) count: Cell<i32>,
}

impl Header {
    pub(super) const fn immortal(kind: Kind, flags: u8) -> Header {
        Header { kind, lane: 0, flags: Cell::new(flags), size_class: 0, count: Cell::new(IMMORTAL_COUNT) }
    }

    #[inline]
    pub(super) fn retain(&self) {
        if self.count.get() > 0 {
            self.count.set(self.count.get().wrapping_add(1));
        } else {
            self.check_alive();
        }
    }

    /// Drops one reference, and says whether it was the last.
    #[inline]
    pub(super) fn release(&self) -> bool {
        let count = self.count.get();
        if count > 1 {
            self.count.set(count - 1);
        } else if count != 1 {
            self.check_alive();
        }
        count == 1
    }

    /// The debug heap zeroes the count of what it frees.
    #[inline]
    fn check_alive(&self) {
        if self.count.get() == 0 {
            used_after_release();
        }
    }
}

#[cold]
fn used_after_release() -> ! {
    debug_heap::report("an object was used after its last release")
}

/// A static object, which threads may share because the runtime never writes its count and flags. Native code may, but
/// it has one thread.
#[repr(transparent)]
pub(super) struct Immortal<T>(pub(super) T);

// SAFETY: an immortal object is never written where there are threads.
unsafe impl<T> Sync for Immortal<T> {}

pub(super) struct FreeCell {
    next: *mut FreeCell,
}

/// A `T`, which starts with a [`Header`], followed by `extra` bytes. Only the header is initialized.
#[inline]
pub(super) fn allocate<T>(kind: Kind, extra: usize) -> *mut T {
    let size = size_of::<T>() + extra;
    let size_class = size_class(size);
    let object = allocate_bytes(size).cast::<Header>();
    // SAFETY: the memory is fresh and at least a header long.
    unsafe { object.write(Header { kind, lane: 0, flags: Cell::new(0), size_class, count: Cell::new(1) }) };
    object.cast()
}

/// # Safety
/// `object` came from [`allocate`] and is not used again.
#[inline]
pub(super) unsafe fn free(object: *mut Header) {
    // SAFETY: the header records where the memory came from.
    unsafe {
        let size_class = (*object).size_class;
        if size_class == 0 {
            (*object).count.set(0);
        }
        free_in_class(object.cast(), size_class);
    }
}

/// The usable size of a mortal object, header included.
///
/// # Safety
/// `object` came from [`allocate`].
#[inline]
pub(super) unsafe fn capacity(object: *const Header) -> usize {
    // SAFETY: an object outside the size classes has its size in front of it.
    unsafe {
        match (*object).size_class {
            0 => object.byte_sub(SIZE_PREFIX).cast::<usize>().read(),
            words => usize::from(words) * WORD,
        }
    }
}

/// Moves a unique object to a larger place.
///
/// # Safety
/// `object` came from [`allocate`], nothing else refers to it, and `size` is at least its capacity.
pub(super) unsafe fn grow(object: *mut Header, size: usize) -> *mut Header {
    // SAFETY: the caller's promises are those of `resize_bytes`.
    unsafe {
        let grown = resize_bytes(object.cast(), capacity(object), size).cast::<Header>();
        (*grown).size_class = size_class(size);
        grown
    }
}

#[inline]
fn size_class(size: usize) -> u8 {
    if size > LARGEST_CELL || super::state::debug_heap() { 0 } else { size.div_ceil(WORD) as u8 }
}

#[inline]
pub(super) fn allocate_bytes(size: usize) -> *mut u8 {
    let size_class = usize::from(size_class(size));
    if size_class == 0 {
        return allocate_block(size);
    }
    // SAFETY: the state belongs to this thread, and a free list holds only free cells.
    unsafe {
        let list = &raw mut (*state()).free_cells[size_class];
        let cell = if (*list).is_null() { lambda_refill(size_class) } else { *list };
        *list = (*cell).next;
        cell.cast()
    }
}

/// # Safety
/// `bytes` came from [`allocate_bytes`] with this `size`, and is not used again.
#[inline]
pub(super) unsafe fn free_bytes(bytes: *mut u8, size: usize) {
    // SAFETY: the same size gives the same class.
    unsafe { free_in_class(bytes, size_class(size)) }
}

/// # Safety
/// `bytes` came from [`allocate_bytes`] with `old_size`, which is at most `size`, and is not used again.
pub(super) unsafe fn resize_bytes(bytes: *mut u8, old_size: usize, size: usize) -> *mut u8 {
    // SAFETY: a system block starts at its prefix; a cell is copied before it is freed.
    unsafe {
        if size_class(old_size) == 0 {
            return obtain_block(size, |total| libc::realloc(bytes.sub(SIZE_PREFIX).cast(), total));
        }
        let moved = allocate_bytes(size);
        moved.copy_from_nonoverlapping(bytes, old_size);
        free_bytes(bytes, old_size);
        moved
    }
}

#[inline]
unsafe fn free_in_class(bytes: *mut u8, size_class: u8) {
    // SAFETY: the callers pass memory of that class, and the state belongs to this thread.
    unsafe {
        if size_class == 0 {
            free_block(bytes.sub(SIZE_PREFIX).cast());
        } else {
            let list = (&raw mut (*state()).free_cells).cast::<*mut FreeCell>().add(size_class.into());
            bytes.cast::<FreeCell>().write(FreeCell { next: *list });
            *list = bytes.cast();
        }
    }
}

#[inline(never)]
unsafe fn free_block(block: *mut libc::c_void) {
    // SAFETY: the block starts with its size, and the state belongs to this thread.
    unsafe {
        (*state()).system_blocks -= 1;
        if super::state::debug_heap() {
            debug_heap::free_later(block, SIZE_PREFIX + block.cast::<usize>().read());
        } else {
            libc::free(block);
        }
    }
}

#[inline(never)]
fn allocate_block(size: usize) -> *mut u8 {
    // SAFETY: the block has room for the prefix, and the state belongs to this thread.
    unsafe {
        let block = obtain_block(size, |total| libc::malloc(total));
        (*state()).system_blocks += 1;
        block
    }
}

/// # Safety
/// `request` gives null, or a block of as many bytes as it is asked for.
unsafe fn obtain_block(size: usize, request: impl Fn(usize) -> *mut libc::c_void) -> *mut u8 {
    let block = reserve::obtain(|| request(size.saturating_add(SIZE_PREFIX)).cast());
    // SAFETY: the block has room for the prefix and `size` bytes.
    unsafe {
        block.cast::<usize>().write(size);
        block.add(SIZE_PREFIX)
    }
}

/// A new, non-empty list of free cells for a class whose list ran out.
#[cold]
#[unsafe(no_mangle)]
extern "C" fn lambda_refill(size_class: usize) -> *mut FreeCell {
    let size = size_class * WORD;
    let count = PAGE / size;
    // SAFETY: the state belongs to this thread, and the page is fresh memory of the arena.
    unsafe {
        if (*state()).arena.len() < PAGE {
            map_arena();
        }
        let page = (*state()).arena.start as *mut FreeCell;
        (*state()).arena.start += PAGE;
        (*state()).carved_cells += count;
        for index in 0..count {
            let next = if index + 1 < count { page.byte_add((index + 1) * size) } else { std::ptr::null_mut() };
            page.byte_add(index * size).write(FreeCell { next });
        }
        page
    }
}

/// Arenas double, so that a small program stays small and a large one gets huge pages.
fn map_arena() {
    // SAFETY: the advice is about the new mapping, and the state belongs to this thread.
    unsafe {
        let size = ((*state()).arena_size * 2).clamp(SMALLEST_ARENA, LARGEST_ARENA);
        // After a fault there is little room, so the next arena starts small again.
        (*state()).arena_size = 0;
        let alignment = if size >= HUGE_PAGE { HUGE_PAGE } else { PAGE };
        let mapped = reserve::obtain(|| reserve::map(size + alignment));
        let start = (mapped as usize).next_multiple_of(alignment);
        #[cfg(target_os = "linux")]
        if size >= HUGE_PAGE {
            libc::madvise(start as *mut libc::c_void, size, libc::MADV_HUGEPAGE);
        }
        (*state()).arena = start..start + size;
        (*state()).arena_size = size;
    }
}

/// Allocation for native code that was built for the debug heap, or for size.
#[unsafe(no_mangle)]
extern "C" fn lambda_allocate(kind: Kind, size: usize) -> *mut Header {
    allocate(kind, size - size_of::<Header>())
}

/// How many objects and array buffers this thread has allocated and not freed.
pub fn live_objects() -> usize {
    // SAFETY: the state belongs to this thread, and a free list holds only free cells.
    unsafe {
        let lengths = (*state()).free_cells.map(|first| {
            std::iter::successors(first.as_ref(), |cell| cell.next.as_ref()).take((*state()).carved_cells).count()
        });
        ((*state()).carved_cells + (*state()).system_blocks).abs_diff(lengths.iter().sum())
    }
}
