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

    // Formats and the outside world.
];
