//! Ctrl-C as a request to stop one evaluation, for a process that outlives its programs.
//!
//! The signal only sets a flag. The VM looks at it before each instruction, and so never stops inside a builtin.

use std::ffi::c_int;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::thread;
use std::time::{Duration, Instant};

/// How long a sleeping program may take to notice a request.
const NAP: Duration = Duration::from_millis(20);

static IS_ALLOWED: AtomicBool = AtomicBool::new(false);
static IS_REQUESTED: AtomicBool = AtomicBool::new(false);

/// Runs `work` with the first Ctrl-C as a request. A second one ends the process, in case a builtin never returns.
pub fn allowed_during<T>(work: impl FnOnce() -> T) -> T {
    extern "C" fn request(_: c_int) {
        IS_REQUESTED.store(true, Relaxed);
    }

    // SAFETY: all zeros are a valid `sigaction`.
    let [mut action, mut previous]: [libc::sigaction; 2] = unsafe { std::mem::zeroed() };
    action.sa_sigaction = request as extern "C" fn(c_int) as libc::sighandler_t;
    action.sa_flags = libc::SA_RESETHAND | libc::SA_RESTART;
    // SAFETY: both pointers are to live values, and the handler only stores to an atomic.
    unsafe { libc::sigaction(libc::SIGINT, &raw const action, &raw mut previous) };
    IS_ALLOWED.store(true, Relaxed);
    let result = work();
    // SAFETY: this puts back what the system gave.
    unsafe { libc::sigaction(libc::SIGINT, &raw const previous, std::ptr::null_mut()) };
    IS_ALLOWED.store(false, Relaxed);
    IS_REQUESTED.store(false, Relaxed);
    result
}

#[inline]
pub fn is_allowed() -> bool {
    IS_ALLOWED.load(Relaxed)
}

/// It stays true until the evaluation is over, so neither a handler nor another task can go on.
#[inline]
pub fn is_requested() -> bool {
    IS_REQUESTED.load(Relaxed)
}

/// Sleeps for `delay`, or until there is a request.
pub fn sleep(delay: Duration) {
    if !is_allowed() {
        return thread::sleep(delay);
    }
    let start = Instant::now();
    while let Some(left) = delay.checked_sub(start.elapsed()).filter(|_| !is_requested()) {
        thread::sleep(left.min(NAP));
    }
}
