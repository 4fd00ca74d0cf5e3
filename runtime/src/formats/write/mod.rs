//! The writers, one for each format, and the view of a value that they share.

pub(crate) mod csv;
pub(crate) mod html;
pub(crate) mod json;
pub(crate) mod mark;
pub(crate) mod markdown;
pub(crate) mod settings;
pub(crate) mod text;
pub(crate) mod toml;
pub(crate) mod xml;
pub(crate) mod yaml;

use std::borrow::Cow;
use std::fmt::Write;

use base64::Engine;

use super::MAX_DEPTH;
use super::options::Options;
use crate::datetime::DateTime;
use crate::types::type_name;
use crate::value::{Array, Element, Kind, Map, View, codes};
use crate::{Item, print};

pub(crate) type Writer = fn(&mut String, &Item, &Options<'_>) -> Written;
pub(crate) type Written = Result<(), Item>;

/// A value as a data format sees it.
enum Node<'a> {
    Null,
    /// A bool or a number.
    Literal(&'a Item),
    /// Also a symbol, a path, a type, a datetime in ISO 8601, or a binary in base64.
    Text(Cow<'a, str>),
    List(Cow<'a, Array>),
    /// A map, or an object's class and fields.
    Record(Option<&'a str>, &'a Map),
    Element(&'a Element),
}

impl<'a> Node<'a> {
    /// Every writer recurses through here, which bounds its `depth`.
    #[inline]
    fn of(value: &'a Item, depth: usize) -> Result<Node<'a>, Item> {
        check_depth(depth)?;
        Ok(match value.view() {
            View::Null => Node::Null,
            View::Bool(_) | View::Int(_) | View::Float(_) | View::Sized(_) | View::Int64(_) | View::UInt64(_) => {
                Node::Literal(value)
            }
            View::String(text) | View::Symbol(text) => Node::Text(Cow::Borrowed(text)),
            View::Array(items) => Node::List(Cow::Borrowed(items)),
            View::Range(range) => Node::List(Cow::Owned(range.iter().collect())),
            View::Map(fields) => Node::Record(None, fields),
            View::Object(object) => Node::Record(Some(type_name(value)), object.fields()),
            View::Element(element) => Node::Element(element),
            View::Error(_) => return Err(value.clone()),
            View::Function(_) | View::Cell(_) | View::Payload(_) => return Node::of_rare(value),
        })
    }

    fn of_rare(value: &'a Item) -> Result<Node<'a>, Item> {
        if let Some(datetime) = value.payload::<DateTime>() {
            return Ok(Node::Text(datetime.iso_text().into()));
        }
        if let Some(binary) = value.as_bytes() {
            return Ok(Node::Text(base64::engine::general_purpose::STANDARD.encode(binary).into()));
        }
        match value.kind() {
            Kind::Integer | Kind::Decimal => Ok(Node::Literal(value)),
            Kind::Path | Kind::Type => Ok(Node::Text(print::text(value).into())),
            other => Err(unwritable(format!("a {} value has no form in this format", other.name()))),
        }
    }

    /// The text of anything but a container.
    fn into_scalar_text(self) -> Option<Cow<'a, str>> {
        match self {
            Node::Null => Some("".into()),
            Node::Literal(value) => {
                let mut text = String::new();
                print::write_line_form(&mut text, value);
                Some(text.into())
            }
            Node::Text(text) => Some(text),
            Node::List(_) | Node::Record(..) | Node::Element(_) => None,
        }
    }
}

#[inline]
fn check_depth(depth: usize) -> Written {
    crate::process::fault::check_stack();
    if depth > MAX_DEPTH {
        Err(unwritable(format!("the value nests more than {MAX_DEPTH} levels deep")))
    } else {
        Ok(())
    }
}

#[cold]
fn unwritable(reason: impl Into<String>) -> Item {
    Item::error(codes::FORMAT, reason)
}

#[inline]
fn key_text(key: &Item) -> Cow<'_, str> {
    key.as_str().map_or_else(|| print::text(key).into(), Cow::Borrowed)
}

/// The fields of a record as JSON, YAML and TOML show them: an object's class comes first, under `@`.
fn record_entries<'a>(
    class: Option<&str>,
    fields: &'a Map,
) -> impl Iterator<Item = (Cow<'a, str>, Cow<'a, Item>)> + use<'a> {
    let class = class.map(|class| ("@".into(), Cow::Owned(Item::string(class))));
    let fields = fields.iter().filter(|(_, value)| value.as_closure().is_none());
    class.into_iter().chain(fields.map(|(key, value)| (key_text(key), Cow::Borrowed(value))))
}

fn tag_of(element: &Element) -> &str {
    element.tag().as_str().unwrap_or_default()
}

/// Writes `inf`, `-inf` and `nan` with the format's own `spellings`.
#[inline]
fn write_literal(out: &mut String, value: &Item, spellings: [&str; 3]) {
    let start = out.len();
    print::write_line_form(out, value);
    if value.as_int().is_none()
        && let Some(position) = ["inf", "-inf", "nan"].iter().position(|word| *word == &out[start..])
    {
        out.replace_range(start.., spellings[position]);
    }
}

/// Copies `text`, but lets `escape` write each character that `is_special`.
#[inline]
fn write_escaped(out: &mut String, mut text: &str, is_special: impl Fn(u8) -> bool, escape: impl Fn(&mut String, u8)) {
    while let Some(position) = text.bytes().position(|byte| byte.is_ascii() && is_special(byte)) {
        out.push_str(&text[..position]);
        escape(out, text.as_bytes()[position]);
        text = &text[position + 1..];
    }
    out.push_str(text);
}

/// A string literal that JSON, YAML, TOML and Mark all read back.
#[inline]
fn write_quoted(out: &mut String, text: &str, quote: u8) {
    out.push(quote.into());
    write_escaped(
        out,
        text,
        |byte| byte < b' ' || byte == 0x7f || byte == b'\\' || byte == quote,
        write_backslash_escape,
    );
    out.push(quote.into());
}

fn write_backslash_escape(out: &mut String, byte: u8) {
    out.push('\\');
    match byte {
        0x08 => out.push('b'),
        0x0c => out.push('f'),
        b'\n' => out.push('n'),
        b'\r' => out.push('r'),
        b'\t' => out.push('t'),
        ..b' ' | 0x7f => _ = write!(out, "u{byte:04x}"),
        other => out.push(other.into()),
    }
}

#[inline]
fn start_line(out: &mut String, mut indentation: usize) {
    const SPACES: &str = "                                ";
    out.push('\n');
    while indentation > 0 {
        let step = indentation.min(SPACES.len());
        out.push_str(&SPACES[..step]);
        indentation -= step;
    }
}

/// Writes each item, with `separator` between them.
fn write_separated<T>(
    out: &mut String,
    items: impl IntoIterator<Item = T>,
    separator: &str,
    mut write: impl FnMut(&mut String, T) -> Written,
) -> Written {
    for (position, item) in items.into_iter().enumerate() {
        if position > 0 {
            out.push_str(separator);
        }
        write(out, item)?;
    }
    Ok(())
}
