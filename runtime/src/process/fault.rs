//! Faults (S7.11): a jump straight to the nearest guard, which turns it into an error value.
//!
//! What the abandoned frames owned is never released, so the leak check is off once a fault has happened. The jump
//! never leaves a [critical section](super::critical), so those frames hold no lock and no borrow.

use std::cell::Cell;
use std::ptr::null;

use super::backtrace::Callers;
use super::{EXIT_FAILURE, critical, jump, output, reserve};
use crate::Item;
use crate::value::{codes, state};

/// Lives in the frame of [`guard`], so that delivering a fault allocates nothing (S7.11.3).
pub(super) struct Guard {
    landing: Cell<usize>,
    fault: Cell<Option<Fault>>,
}

enum Fault {
    StackOverflow(Callers),
    OutOfMemory,
    Raised(Item),
}

thread_local! {
    /// The innermost guard of the running task.
    pub(super) static INNERMOST: Cell<*const Guard> = const { Cell::new(null()) };
    static HAS_HAPPENED: Cell<bool> = const { Cell::new(false) };
}

/// Runs `body`; `Err` is the error value of a fault that abandoned it.
pub fn guard<F: FnOnce() -> Item>(body: F) -> Result<Item, Item> {
    extern "C" fn run<F: FnOnce() -> Item>(data: *mut u8) {
        // SAFETY: `guard` passes the address of its own pair, and does not touch it meanwhile.
        let (body, result) = unsafe { &mut *data.cast::<(Option<F>, Item)>() };
        *result = body.take().map(|body| body()).into();
    }

    let guard = Guard { landing: Cell::new(0), fault: Cell::new(None) };
    let mut call = (Some(body), Item::NULL);
    let (guarded_site, aliased_target) = (state::site(), state::aliased_target());
    let outer = INNERMOST.replace(&raw const guard);
    // SAFETY: the pair is what `run` expects, and the guard is unlisted before its frame ends.
    unsafe { jump::call((&raw mut call).cast(), run::<F>, guard.landing.as_ptr()) };
    INNERMOST.set(outer);
    let Some(fault) = guard.fault.take() else { return Ok(call.1) };
    state::set_aliased_target(aliased_target);
    let needs_room = matches!(fault, Fault::OutOfMemory);
    let error = critical::section(|| fault.into_error(guarded_site));
    if needs_room {
        reserve::make_room_for_handler();
    }
    Err(error)
}

impl Fault {
    fn into_error(self, guarded_site: u64) -> Item {
        let error = match self {
            Fault::StackOverflow(callers) => overflow_in(&callers),
            Fault::OutOfMemory => Item::error(codes::OUT_OF_MEMORY, "Out of memory"),
            Fault::Raised(error) => error,
        };
        state::set_site(guarded_site);
        error.as_error().inspect(|error| error.trace());
        error
    }
}

fn overflow_in(callers: &Callers) -> Item {
    let error = Item::error(codes::STACK_OVERFLOW, "Stack overflow");
    for &site in callers.sites() {
        state::set_site(site);
        error.as_error().inspect(|error| error.trace());
    }
    error
}

/// Called when the stack pointer is below [`state::stack_limit`].
#[unsafe(export_name = "lambda_stack_overflow")]
pub extern "C" fn stack_overflow() -> ! {
    deliver(Fault::StackOverflow(Callers::of_current_stack()))
}

/// Called when the system refuses an allocation.
#[cold]
pub fn out_of_memory() -> ! {
    deliver(Fault::OutOfMemory)
}

/// A fault whose error the caller has made, such as a stack overflow with the trace that the VM knows.
#[cold]
pub fn raise(error: Item) -> ! {
    deliver(Fault::Raised(error))
}

/// Faults if the running task's stack is nearly used up.
#[inline]
pub fn check_stack() {
    let marker = 0_u8;
    if (&raw const marker).addr() < state::stack_limit() {
        stack_overflow();
    }
}

pub(super) fn has_happened() -> bool {
    HAS_HAPPENED.get()
}

fn deliver(fault: Fault) -> ! {
    HAS_HAPPENED.set(true);
    // SAFETY: a listed guard's frame is alive on the running stack.
    let guard = unsafe { INNERMOST.get().as_ref() };
    let Some(guard) = guard.filter(|_| !critical::is_open()) else {
        output::flush_before_death();
        output::write_diagnostic(match fault {
            Fault::StackOverflow(_) => "error[E308]: Stack overflow\n",
            Fault::OutOfMemory => "error[E309]: Out of memory\n",
            Fault::Raised(_) => "error[E300]: a fault happened where no handler can be reached\n",
        });
        // SAFETY: it only ends the process. `exit` would run the destructors of LLVM under threads that still use it.
        unsafe { libc::_exit(EXIT_FAILURE) }
    };
    guard.fault.set(Some(fault));
    // SAFETY: the guard's call is still running, and the frames above it only leak what they own.
    unsafe { jump::leave(guard.landing.get()) }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn code_of(outcome: Result<Item, Item>) -> i64 {
        outcome.unwrap_err().as_error().unwrap().code
    }

    #[test]
    fn a_fault_stops_at_the_nearest_guard() {
        let outer = guard(|| Item::int(code_of(guard(|| out_of_memory()))));
        assert_eq!(outer.unwrap().as_int(), Some(codes::OUT_OF_MEMORY));
    }

    #[test]
    fn a_finished_guard_catches_nothing() {
        let outer = guard(|| {
            assert!(guard(|| Item::TRUE).is_ok());
            stack_overflow()
        });
        assert_eq!(code_of(outer), codes::STACK_OVERFLOW);
    }

    #[test]
    fn deep_recursion_ends_in_an_error() {
        fn descend(depth: u64) -> u64 {
            check_stack();
            if depth == u64::MAX { 0 } else { std::hint::black_box(descend(depth + 1)) + 1 }
        }
        let result = crate::process::evaluate(|| Item::uint64(descend(0)));
        assert_eq!(code_of(Err(result)), codes::STACK_OVERFLOW);
    }
}
