//! SIGINT and SIGTERM write out what the program has printed, and then end it as they would have.
//!
//! The handler does this itself, since native code looks at no flag. It acts on the program's thread only, and waits
//! while that thread is working on its output.

use std::ffi::c_int;
use std::sync::atomic::Ordering::{Relaxed, SeqCst};
use std::sync::atomic::{AtomicBool, AtomicI32, AtomicUsize, compiler_fence};

use super::output;

const SIGNALS: [c_int; 2] = [libc::SIGINT, libc::SIGTERM];
/// A reader that takes no more output must not keep the program alive.
const GRACE_SECONDS: u32 = 2;

static PROGRAM_THREAD: AtomicUsize = AtomicUsize::new(0);
/// The first signal that came, or 0.
static RECEIVED: AtomicI32 = AtomicI32::new(0);

thread_local!(static IS_POSTPONED: AtomicBool = const { AtomicBool::new(false) });

/// Runs a program with the handler in place. A signal that is ignored, or that the host handles, stays as it is.
pub(super) fn flushing_during<T>(program: impl FnOnce() -> T) -> T {
    let taken = SIGNALS.map(|signal| has_default_action(signal).then_some(signal));
    for signal in taken.into_iter().flatten() {
        PROGRAM_THREAD.store(current_thread(), SeqCst);
        set_action(signal, on_signal as extern "C" fn(c_int) as libc::sighandler_t);
    }
    let result = program();
    for signal in taken.into_iter().flatten() {
        set_action(signal, libc::SIG_DFL);
    }
    result
}

/// A signal that comes during `work` takes effect after it.
#[inline]
pub(super) fn postponed<T>(work: impl FnOnce() -> T) -> T {
    set_postponed(true);
    let result = work();
    set_postponed(false);
    if RECEIVED.load(Relaxed) != 0 {
        flush_and_end();
    }
    result
}

#[inline]
fn set_postponed(is_postponed: bool) {
    compiler_fence(SeqCst);
    IS_POSTPONED.with(|flag| flag.store(is_postponed, Relaxed));
    compiler_fence(SeqCst);
}

extern "C" fn on_signal(signal: c_int) {
    let program_thread = PROGRAM_THREAD.load(SeqCst);
    if program_thread != current_thread() {
        // SAFETY: the handler is in place only while that thread runs its program.
        unsafe { libc::pthread_kill(program_thread as libc::pthread_t, signal) };
        return;
    }
    // `timeout` signals both the process and its group, so a second signal is no sign of impatience.
    if RECEIVED.compare_exchange(0, signal, SeqCst, SeqCst).is_err() {
        return;
    }
    set_action(libc::SIGALRM, on_alarm as extern "C" fn(c_int) as libc::sighandler_t);
    // SAFETY: it touches no memory.
    unsafe { libc::alarm(GRACE_SECONDS) };
    if !IS_POSTPONED.with(|flag| flag.load(Relaxed)) {
        flush_and_end();
    }
}

extern "C" fn on_alarm(_: c_int) {
    end();
}

#[cold]
fn flush_and_end() -> ! {
    output::flush_before_death();
    end()
}

/// Dies of the signal itself, which is how a shell knows to stop its script too.
fn end() -> ! {
    let signal = RECEIVED.load(SeqCst);
    set_action(signal, libc::SIG_DFL);
    // SAFETY: these only end the process. The first process of a container survives its own signal.
    unsafe {
        libc::raise(signal);
        libc::_exit(128 + signal)
    }
}

fn current_thread() -> usize {
    // SAFETY: it has no preconditions.
    unsafe { libc::pthread_self() as usize }
}

fn has_default_action(signal: c_int) -> bool {
    // SAFETY: all zeros are a valid `sigaction`, and without a new action the call only reads.
    unsafe {
        let mut current: libc::sigaction = std::mem::zeroed();
        libc::sigaction(signal, std::ptr::null(), &raw mut current);
        current.sa_sigaction == libc::SIG_DFL
    }
}

fn set_action(signal: c_int, handler: libc::sighandler_t) {
    // SAFETY: all zeros are a valid `sigaction`, and the handlers here neither lock nor allocate.
    unsafe {
        let mut action: libc::sigaction = std::mem::zeroed();
        action.sa_sigaction = handler;
        // Not blocked in its handler, the signal can be raised from there.
        action.sa_flags = libc::SA_RESTART | libc::SA_NODEFER;
        libc::sigaction(signal, &raw const action, std::ptr::null_mut());
    }
}
