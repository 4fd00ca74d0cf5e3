//! Builtins that make and pass on errors.

use crate::{Item, builtins};

builtins! {
    /// Adds the current site to an error's trace. Any other value is left alone.
    op "trace" = trace(value) -> NULL, Effectful;
}

fn trace(value: &Item) {
    if let Some(error) = value.as_error() {
        error.trace();
    }
}
