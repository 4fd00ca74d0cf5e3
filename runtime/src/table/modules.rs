//! Every module that declares builtins.

use super::Builtin;

#[rustfmt::skip]
pub(super) static ROWS: &[&[Builtin]] = &[
    // Numbers and operators.
    crate::number::arithmetic::ROWS,
    crate::number::unary::ROWS,
    crate::number::bitwise::ROWS,
    crate::number::math::ROWS,
    crate::number::complex::ROWS,
    crate::number::convert::ROWS,
    crate::number::literal::ROWS,
    crate::compare::operators::ROWS,
    crate::vector::aggregate::ROWS,
    crate::vector::extreme::ROWS,
    crate::vector::statistics::ROWS,
    crate::vector::linear::ROWS,
    crate::vector::shape::ROWS,
    crate::datetime::builtins::ROWS,
    crate::print::builtins::ROWS,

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
