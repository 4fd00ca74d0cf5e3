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
    crate::print::exact::ROWS,

    // Access and collections.
    crate::access::read::ROWS,
    crate::access::write::ROWS,
    crate::access::iteration::ROWS,
    crate::content::ROWS,
    crate::collections::concat::ROWS,
    crate::collections::ranges::ROWS,
    crate::collections::building::ROWS,
    crate::collections::slicing::ROWS,
    crate::collections::membership::ROWS,
    crate::collections::sets::ROWS,
    crate::collections::sorting::ROWS,
    crate::collections::grouping::ROWS,
    crate::collections::queries::ROWS,

    // Text.
    crate::text::characters::ROWS,
    crate::text::search::ROWS,
    crate::text::transform::ROWS,
    crate::binary::ROWS,

    // Types and errors.
    crate::types::reflection::ROWS,
    crate::types::construct::ROWS,
    crate::types::definitions::ROWS,
    crate::types::membership::ROWS,
    crate::types::admission::ROWS,
    crate::types::changes::ROWS,
    crate::types::objects::ROWS,
    crate::types::patterns::ROWS,
    crate::errors::ROWS,

    // The process and tasks.
    crate::process::ROWS,
    crate::process::dropped::ROWS,
    crate::process::output::ROWS,
    crate::tasks::ROWS,
    crate::tasks::scopes::ROWS,

    // Formats and the outside world.
    crate::formats::ROWS,
    crate::formats::strict::ROWS,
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
