//! Says on standard error that a call ignored a part of what it was given.

use std::cell::Cell;

use crate::Item;
use crate::process::sites::Location;
use crate::process::{self, output};
use crate::value::state;

thread_local! {
    /// The site and the code of each warning so far.
    static REPORTED: Cell<Vec<(u64, i64)>> = const { Cell::new(Vec::new()) };
}

/// Warns once for each place in the program. The call goes on, unless this returns an error for it to raise.
#[cold]
pub(super) fn warn(code: i64, message: &str) -> Result<(), Item> {
    let site = state::site();
    let mut reported = REPORTED.take();
    if !reported.contains(&(site, code)) {
        reported.push((site, code));
        let mut text = format!("warning[E{code}]: {message}\n");
        if let Some(Location { function, file, line, column }) = process::locate(site) {
            text += &format!("  at {function} ({file}:{line}:{column})\n");
        }
        // A blank line ends each diagnostic: `lambdac test` tells a warning from the error after it by that.
        text.push('\n');
        output::flush();
        output::write_diagnostic(&text);
    }
    REPORTED.set(reported);
    Ok(())
}
