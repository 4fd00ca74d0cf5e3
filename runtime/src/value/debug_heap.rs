//! The checks of `--debug-heap`, under which each object is a block of the system allocator.

use std::cell::LazyCell;
use std::collections::VecDeque;
use std::mem::ManuallyDrop;

use super::Item;
use super::item::INT_MAX;
use crate::process::critical::CriticalCell;

/// The status of a program that broke a rule of the heap, which only a bug in lambdac can make it do.
const EXIT_CORRUPT: i32 = 70;
const QUARANTINE_BYTES: usize = 16 << 20;

/// Freed blocks wait here, so that the zero count of a dead object is still there when something touches it.
struct Quarantine {
    blocks: VecDeque<(*mut libc::c_void, usize)>,
    bytes: usize,
    room: LazyCell<usize>,
}

thread_local!(static QUARANTINE: ManuallyDrop<CriticalCell<Quarantine>> = const {
    ManuallyDrop::new(CriticalCell::new(Quarantine { blocks: VecDeque::new(), bytes: 0, room: LazyCell::new(quarantine_room) }))
});

/// Valgrind has a quarantine of its own, and must see each `free` to report a later read.
fn quarantine_room() -> usize {
    let is_under_valgrind = std::env::var("LD_PRELOAD").is_ok_and(|libraries| libraries.contains("vgpreload"));
    if is_under_valgrind { 0 } else { QUARANTINE_BYTES }
}

/// # Safety
/// `block` came from `malloc`, and is not used again.
#[cold]
pub(super) unsafe fn free_later(block: *mut libc::c_void, size: usize) {
    QUARANTINE.with(|quarantine| {
        let Quarantine { blocks, bytes, room } = &mut *quarantine.borrow_mut();
        blocks.push_back((block, size));
        *bytes += size;
        while let Some((oldest, size)) = blocks.pop_front_if(|_| *bytes > **room) {
            *bytes -= size;
            // SAFETY: the caller that brought this block gave it up, and it was listed once.
            unsafe { libc::free(oldest) };
        }
    });
}

#[cold]
pub(super) fn report(problem: &str) -> ! {
    crate::process::output::write_diagnostic(&format!("internal error: {problem}\n"));
    std::process::exit(EXIT_CORRUPT)
}

/// Native code passes what it got by boxing from the lane of ints. A second bias gives a word that the lane cannot hold.
#[unsafe(no_mangle)]
extern "C" fn lambda_check_boxed_int(item: ManuallyDrop<Item>) {
    let is_in_band = item.as_int().is_some_and(|int| int.abs() <= INT_MAX);
    if !is_in_band && !item.is_poison() && !item.is_null() {
        report("an int was boxed twice, or came from another lane");
    }
}
