//! The text that shows an unhandled error.

use super::sites::Location;
use crate::value::{ErrorValue, codes};

/// A longer chain of causes is cut short.
const MAX_CAUSES: usize = 16;

/// The code and the message, a line for each site that the error passed, and the same for what it wraps.
pub fn describe(error: &ErrorValue, locate: &dyn Fn(u64) -> Option<Location>) -> String {
    let mut text = String::new();
    let causes = std::iter::successors(Some(error), |error| error.source.as_error());
    for (depth, error) in causes.take(MAX_CAUSES).enumerate() {
        // Scripts rely on a cancellation's bare message, which tells a reader nothing.
        let message = if error.code == codes::CANCELLED { "the task was cancelled" } else { &error.message };
        text += &match depth {
            0 => format!("error[E{}]: {message}\n", error.code),
            _ => format!("caused by E{}: {message}\n", error.code),
        };
        let mut locations: Vec<_> = error.sites().into_iter().filter_map(locate).collect();
        locations.dedup();
        for Location { function, file, line, column } in locations {
            text += &format!("  at {function} ({file}:{line}:{column})\n");
        }
    }
    text
}
