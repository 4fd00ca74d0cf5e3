//! Every module that declares builtins.

use super::Builtin;

#[rustfmt::skip]
pub(super) static ROWS: &[&[Builtin]] = &[
    // Numbers and operators.

    // Access and collections.

    // Text.

    // Types and errors.
    crate::errors::ROWS,

    // The process and tasks.
    crate::process::ROWS,
    crate::process::output::ROWS,
    crate::tasks::ROWS,
    crate::tasks::scopes::ROWS,

    // Formats and the outside world.
];
