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
    crate::formats::ROWS,
    crate::paths::ROWS,
    crate::io::input::ROWS,
    crate::io::output::ROWS,
    crate::io::files::ROWS,
    crate::io::command::ROWS,
    crate::io::http::ROWS,
    crate::formats::specialized::json::ROWS,
    crate::formats::specialized::csv::ROWS,
    crate::formats::specialized::tsv::ROWS,
    crate::formats::specialized::yaml::ROWS,
    crate::formats::specialized::toml::ROWS,
    crate::formats::specialized::xml::ROWS,
    crate::formats::specialized::html::ROWS,
    crate::formats::specialized::markdown::ROWS,
    crate::formats::specialized::ini::ROWS,
    crate::formats::specialized::properties::ROWS,
    crate::formats::specialized::mark::ROWS,
    crate::formats::specialized::text::ROWS,
];
