//! Errors that a program drops: the value of a statement, or an argument of `print`.
//!
//! The program goes on, and standard error gets the first error that each place drops.

use std::cell::Cell;

use rustc_hash::FxHashSet;

use super::backtrace::Callers;
use super::{locate, output, report};
use crate::value::{Array, ErrorValue, state};
use crate::{Item, builtins};

builtins! {
    /// Reports that the current site drops this error.
    op "drop_error" = drop_error(error) -> NULL, Effectful;
    /// Reports each error in an array, for code that has no site.
    op "drop_errors" = drop_errors(values) -> NULL, Effectful;
    /// Reports each error in a script's content, which shows it as a bare word. Any other value is left alone.
    op "drop_errors_in_content" = drop_errors_in_content(value) -> NULL, Effectful;
}

thread_local! {
    /// The sites that have reported an error.
    static REPORTED: Cell<FxHashSet<u64>> = Cell::default();
}

/// Reports that the current site drops `error`. Only a site's first report asks for the sites of its `callers`.
pub fn report(error: &ErrorValue, callers: impl FnOnce() -> Vec<u64>) {
    let place = state::site();
    if is_first_at(place) {
        write(error, place, &callers());
    }
}

fn drop_error(error: &Item) {
    if let Some(error) = error.as_error() {
        report(error, || Callers::of_current_stack().outside(state::site()).to_vec());
    }
}

/// The place where an error was last seen stands for the one that drops it.
fn drop_errors(values: &Item) {
    for value in values.as_array().into_iter().flat_map(|values| values.iter()) {
        let Some(error) = value.as_error() else { continue };
        let place = error.sites().pop().unwrap_or_default();
        if is_first_at(place) {
            write(error, place, &[]);
        }
    }
}

fn drop_errors_in_content(value: &Item) {
    if value.as_array().is_some_and(|array| array.flags() & Array::CONTENT != 0) {
        drop_errors(value);
    }
}

fn is_first_at(place: u64) -> bool {
    let mut reported = REPORTED.take();
    let is_first = reported.insert(place);
    REPORTED.set(reported);
    is_first
}

fn write(error: &ErrorValue, place: u64, callers: &[u64]) {
    // On a terminal or in a log, the report then stands after what the program printed before it.
    output::flush();
    output::write_diagnostic(&report::describe_dropped(error, place, callers, &locate));
}
