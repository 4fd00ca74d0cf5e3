//! Turns a panic into an internal compiler error that names what was being compiled.

use std::backtrace::{Backtrace, BacktraceStatus};
use std::{panic, process};

use lambdac_lir::Subject;
use lambdac_syntax::Code;
use smol_str::SmolStr;

use crate::options::ReportingOptions;
use crate::{Failure, report};

/// The status of a Rust program that panicked, which sets it apart from an error in the script.
const EXIT_CRASHED: i32 = 101;

/// From now on, a panic on any thread is reported and ends the process.
pub fn report_panics(options: ReportingOptions) {
    panic::set_hook(Box::new(move |panic| {
        let place = panic.location().map(|location| format!(" (at {location})")).unwrap_or_default();
        internal_error(&format!("{}{place}", panic.payload_as_str().unwrap_or("a panic"))).print(&options);
        let backtrace = Backtrace::capture();
        if backtrace.status() == BacktraceStatus::Captured {
            report::print(&backtrace.to_string());
        }
        process::exit(EXIT_CRASHED);
    }));
}

fn internal_error(detail: &str) -> Failure {
    let place = Subject::current().map(|subject| format!(" in `{subject}`")).unwrap_or_default();
    Failure::with_hint(
        Code(500),
        format!("internal compiler error{place}: {detail}"),
        "This is a bug in lambdac, not in your program. `--backend=vm` may get around it.",
    )
}

pub(crate) fn while_compiling<T>(subject: &SmolStr, work: impl FnOnce() -> T) -> T {
    let _subject = Subject::enter(subject);
    work()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn an_internal_error_names_the_innermost_function_and_offers_the_vm() {
        let failure = while_compiling(&"outer".into(), || {
            while_compiling(&"finished".into(), || ());
            internal_error("no lane")
        });
        let Failure::Problem { title, hint: Some(hint), .. } = failure else { panic!("{failure:?}") };
        assert_eq!(title, "internal compiler error in `outer`: no lane");
        assert!(hint.contains("--backend=vm"));
    }
}
