//! What a running program keeps outside its values. Native code reads and writes these fields directly.

use std::ptr::null_mut;

use super::Item;
use super::heap::{FreeCell, SIZE_CLASSES};

/// The most arguments that a call of a function value can pass.
pub const MAX_DYNAMIC_ARGUMENTS: usize = 64;

#[repr(C)]
pub(super) struct State {
    pub(super) stack_limit: usize,
    pub(super) site: u64,
    pub(super) free_cells: [*mut FreeCell; SIZE_CLASSES],
    /// Carries the arguments of a call of a function value that fit no register, and its written-through results.
    pub(super) arguments: [u64; MAX_DYNAMIC_ARGUMENTS],
    pub(super) aliased_target: u64,
    pub(super) aliasing: bool,
    pub(super) debug_heap: bool,
    pub(super) destroy_depth: u32,
    pub(super) deferred_count: usize,
    pub(super) carved_cells: usize,
    pub(super) system_blocks: usize,
    pub(super) arena: std::ops::Range<usize>,
    pub(super) arena_size: usize,
}

const INITIAL: State = State {
    stack_limit: 0,
    site: 0,
    free_cells: [null_mut(); SIZE_CLASSES],
    arguments: [0; MAX_DYNAMIC_ARGUMENTS],
    aliased_target: 0,
    aliasing: false,
    debug_heap: false,
    destroy_depth: 0,
    deferred_count: 0,
    carved_cells: 0,
    system_blocks: 0,
    arena: 0..0,
    arena_size: 0,
};

/// A compiled program has one thread, so its state has a fixed address.
#[cfg(lambda_program)]
#[inline]
pub(super) fn state() -> *mut State {
    #[unsafe(export_name = "lambda_state")]
    static mut STATE: State = INITIAL;
    &raw mut STATE
}

#[cfg(not(lambda_program))]
#[inline]
pub(super) fn state() -> *mut State {
    thread_local!(static STATE: std::cell::UnsafeCell<State> = const { std::cell::UnsafeCell::new(INITIAL) });
    STATE.with(std::cell::UnsafeCell::get)
}

macro_rules! accessors {
    ($($(#[$doc:meta])* $field:ident, $set:ident: $type:ty;)*) => {$(
        $(#[$doc])*
        #[inline]
        pub fn $field() -> $type {
            // SAFETY: the state belongs to this thread, and no reference to it is ever kept.
            unsafe { (*state()).$field }
        }

        #[inline]
        pub fn $set(value: $type) {
            // SAFETY: the state belongs to this thread, and no reference to it is ever kept.
            unsafe { (*state()).$field = value }
        }
    )*};
}

accessors! {
    /// The lowest stack address at which a recursive function may still be entered.
    stack_limit, set_stack_limit: usize;
    /// Where the program is: the hash of a function's id in the upper half, a site of it in the lower. 0 is nowhere.
    site, set_site: u64;
    /// Whether containers are shared references, as under `--aliasing`.
    aliasing, set_aliasing: bool;
    /// Whether each object gets its own block from the system, for valgrind. Set it before the first allocation.
    debug_heap, set_debug_heap: bool;
    /// The shared container that [`write_to`] is writing in place, or 0.
    aliased_target, set_aliased_target: u64;
}

/// Runs a script's write to `target`. Under `--aliasing` it happens in place, however many share the container.
#[inline]
pub fn write_to<R>(target: &mut Item, write: impl FnOnce(&mut Item) -> R) -> R {
    if !aliasing() {
        return write(target);
    }
    let shared = if target.is_immortal() { 0 } else { target.bits() };
    let outer = aliased_target();
    set_aliased_target(shared);
    let result = write(target);
    set_aliased_target(outer);
    result
}

#[inline]
pub(super) fn is_aliased_target(bits: u64) -> bool {
    aliased_target() == bits
}
