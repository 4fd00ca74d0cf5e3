//! The checks of `--debug-heap`, under which each object is a block of the system allocator.

use std::cell::RefCell;
use std::collections::VecDeque;
use std::mem::ManuallyDrop;
use std::sync::LazyLock;

use super::Item;
use super::item::INT_MAX;

/// The status of a program that broke a rule of the heap, which only a bug in lambdac can make it do.
const EXIT_CORRUPT: i32 = 70;
const QUARANTINE_BYTES: usize = 16 << 20;

/// Freed blocks wait here, so that the zero count of a dead object is still there when something touches it.
struct Quarantine {
    blocks: VecDeque<(*mut libc::c_void, usize)>,
    bytes: usize,
}

thread_local!(static QUARANTINE: ManuallyDrop<RefCell<Quarantine>> = const {
    ManuallyDrop::new(RefCell::new(Quarantine { blocks: VecDeque::new(), bytes: 0 }))
});

/// Valgrind has a quarantine of its own, and must see each `free` to report a later read.
static IS_UNDER_VALGRIND: LazyLock<bool> =
    LazyLock::new(|| std::env::var("LD_PRELOAD").is_ok_and(|libraries| libraries.contains("vgpreload")));

/// # Safety
/// `block` came from `malloc`, and is not used again.
#[cold]
pub(super) unsafe fn free_later(block: *mut libc::c_void, size: usize) {
    let room = if *IS_UNDER_VALGRIND { 0 } else { QUARANTINE_BYTES };
    QUARANTINE.with(|quarantine| {
        let Quarantine { blocks, bytes } = &mut *quarantine.borrow_mut();
        blocks.push_back((block, size));
        *bytes += size;
        while let Some((oldest, size)) = blocks.pop_front_if(|_| *bytes > room) {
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
