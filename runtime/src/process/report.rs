//! The text that shows an error which was not handled.

use super::sites::Location;
use crate::value::{ErrorValue, codes};

/// A longer chain of causes is cut short.
const MAX_CAUSES: usize = 16;

type Locate<'a> = &'a dyn Fn(u64) -> Option<Location>;

/// An error that ends the program: its code and message, a line for each site that it passed, and the same for what it
/// wraps.
pub fn describe(error: &ErrorValue, locate: Locate<'_>) -> String {
    entry(&format!("error[E{}]", error.code), error, &error.sites(), locate) + &causes(error, locate)
}

/// An error that is dropped at the site `place`, in a function that `callers` are waiting for. Like the compiler's
/// warnings it is a paragraph.
pub(super) fn describe_dropped(error: &ErrorValue, place: u64, callers: &[u64], locate: Locate<'_>) -> String {
    let sites = [&error.sites(), &[place][..], callers].concat();
    let mut text = entry(&format!("warning[E{}]", error.code), error, &sites, locate) + &causes(error, locate);
    text += &match locate(place) {
        Some(Location { file, line, column, .. }) => format!("  = This error is dropped at {file}:{line}:{column}.\n"),
        None => "  = This error is dropped.\n".to_owned(),
    };
    text + "  = hint: Pass it on with `^`, handle it with `^ { .. }`, or recover with `or`.\n\n"
}

fn causes(error: &ErrorValue, locate: Locate<'_>) -> String {
    let causes = std::iter::successors(error.source.as_error(), |cause| cause.source.as_error());
    let describe = |cause: &ErrorValue| entry(&format!("caused by E{}", cause.code), cause, &cause.sites(), locate);
    causes.take(MAX_CAUSES).map(describe).collect()
}

fn entry(heading: &str, error: &ErrorValue, sites: &[u64], locate: Locate<'_>) -> String {
    // Scripts rely on a cancellation's bare message, which tells a reader nothing.
    let message = if error.code == codes::CANCELLED { "the task was cancelled" } else { &error.message };
    let mut text = format!("{heading}: {message}\n");
    let mut locations: Vec<_> = sites.iter().copied().filter_map(locate).collect();
    locations.dedup();
    for Location { function, file, line, column } in locations {
        text += &format!("  at {function} ({file}:{line}:{column})\n");
    }
    text
}
