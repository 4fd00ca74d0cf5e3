//! Text to values and back, in the formats that `parse`, `format`, `input` and `output` offer.
//!
//! A reader gives the whole value or says where the text is malformed. A writer escapes what it is given, or says what
//! the format cannot hold. Neither drops anything unasked.

pub(crate) mod catalog;
pub(crate) mod encoding;
pub mod options;
pub(crate) mod read;
#[cfg(test)]
mod round_trip;
pub mod specialized;
pub(crate) mod strict;
mod warning;
pub(crate) mod write;

use options::{Options, Verb};
use read::{Reader, html};
use write::Writer;

use crate::datetime::DateTime;
use crate::errors::wrong_argument;
use crate::value::Kind;
use crate::{Item, builtins};

/// How deep a value can be when it is written, and an HTML or Mark document when it is read.
pub const MAX_DEPTH: usize = 1000;

builtins! {
    /// The value that `text` holds, in the format that it starts like. Other text stays as it is.
    fn "parse" = parse(text) -> ANY, Raises;
    /// The value that `text` holds. `format` is a name such as `'json'`, or a map of options.
    fn "parse" = parse_as(text, format) -> ANY, Raises, TestsTypes;
    /// The nodes of a piece of HTML, in a `<body>` element.
    fn "parse_html_fragment" = parse_html_fragment(text) -> ELEMENT | ERROR;
    /// The text in a value, with spaces between its parts.
    fn "format" = format(value) -> STRING | ERROR;
    /// The value as text. `format` is a name such as `'json'`, a map of options, or for a datetime a pattern.
    fn "format" = format_as(value, format) -> STRING | ERROR;
}

fn parse(text: &Item) -> Result<Item, Item> {
    parse_as(text, &Item::NULL)
}

fn parse_as(text: &Item, format: &Item) -> Result<Item, Item> {
    let name =
        Options::of(Verb::Parse, format)?.format.unwrap_or_else(|| catalog::sniff(text.as_str().unwrap_or_default()));
    parse_with(catalog::reader(name)?, text, format)
}

fn parse_with(reader: Reader, text: &Item, format: &Item) -> Result<Item, Item> {
    let (text, options) = (source_text(text)?, Options::of(Verb::Parse, format)?);
    options.admit(read::run(reader, text, None, &options)?)
}

fn parse_html_fragment(text: &Item) -> Result<Item, Item> {
    let text = source_text(text)?;
    html::read_fragment(text, "body").map_err(|malformed| malformed.into_error(None, text))
}

fn source_text(text: &Item) -> Result<&str, Item> {
    match text.as_string() {
        Some(text) => Ok(text.strip_prefix('\u{feff}').unwrap_or(text)),
        None => Err(wrong_argument("parse", "a string", text)),
    }
}

fn format(value: &Item) -> Result<Item, Item> {
    format_with(write::text::write, value, &Item::NULL)
}

fn format_as(value: &Item, format: &Item) -> Result<Item, Item> {
    match (value.payload::<DateTime>(), format.as_str()) {
        (Some(datetime), Some(pattern)) if catalog::writer(pattern).is_err() => Ok(datetime.format(pattern).into()),
        _ => format_with(catalog::writer(Options::of(Verb::Format, format)?.format.unwrap_or("text"))?, value, format),
    }
}

fn format_with(writer: Writer, value: &Item, format: &Item) -> Result<Item, Item> {
    let mut text = String::new();
    match value.any_payload() {
        Some(datetime) if value.kind() == Kind::DateTime && format.is_null() => {
            datetime.print(&mut text);
            return Ok(text.trim_start_matches("t'").trim_end_matches('\'').into());
        }
        _ => writer(&mut text, value, &Options::of(Verb::Format, format)?)?,
    }
    Ok(text.into())
}
