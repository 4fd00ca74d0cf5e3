//! Turns a panic into an internal compiler error that names what was being compiled.

use std::backtrace::{Backtrace, BacktraceStatus};
use std::cell::RefCell;
use std::{panic, process};

use smol_str::SmolStr;

use crate::options::ReportingOptions;
use crate::{Failure, report};

/// The status of a Rust program that panicked, which sets it apart from an error in the script.
const EXIT_CRASHED: i32 = 101;

thread_local! {
    static SUBJECT: RefCell<Option<SmolStr>> = const { RefCell::new(None) };
}

/// From now on, a panic on any thread is reported and ends the process.
pub fn report_panics(options: ReportingOptions) {
    panic::set_hook(Box::new(move |panic| {
        let place = panic.location().map(|location| format!(" (at {location})")).unwrap_or_default();
        let detail = format!("{}{place}", panic.payload_as_str().unwrap_or("a panic"));
        SUBJECT.with_borrow(|subject| Failure::internal(subject.as_deref(), &detail)).print(&options);
        let backtrace = Backtrace::capture();
        if backtrace.status() == BacktraceStatus::Captured {
            report::print(&backtrace.to_string());
        }
        process::exit(EXIT_CRASHED);
    }));
}

pub(crate) fn while_compiling<T>(subject: &SmolStr, work: impl FnOnce() -> T) -> T {
    let outer = SUBJECT.replace(Some(subject.clone()));
    let result = work();
    SUBJECT.set(outer);
    result
}
