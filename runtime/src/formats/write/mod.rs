//! The writers, one for each format, and the view of a value that they share.

mod commonmark;
pub(crate) mod csv;
pub(crate) mod html;
pub(crate) mod json;
pub(crate) mod mark;
pub(crate) mod markdown;
mod markup;
pub(crate) mod settings;
pub(crate) mod text;
pub(crate) mod toml;
pub(crate) mod xml;
pub(crate) mod yaml;

use std::borrow::Cow;
use std::fmt::Write;

use base64::Engine;
use rustc_hash::FxHashSet;

use super::MAX_DEPTH;
use super::options::Options;
use crate::datetime::DateTime;
use crate::types::type_name;
use crate::value::{Array, Element, Kind, Map, View, codes};
use crate::{Item, number, print};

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
                write_literal(&mut text, value, ["inf", "-inf", "nan"]);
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
    key.as_str().map_or_else(|| rare_key_text(key).into(), Cow::Borrowed)
}

fn rare_key_text(key: &Item) -> String {
    match Node::of(key, 0) {
        Ok(number @ Node::Literal(_)) => number.into_scalar_text().unwrap_or_default().into_owned(),
        _ => print::text(key),
    }
}

/// Refuses keys that differ but are spelled alike, as `1` and `"1"` are, since a reader would keep only one.
#[inline]
fn check_distinct_keys(fields: &Map) -> Written {
    if fields.shaped().is_some() || fields.iter().all(|(key, _)| key.as_str().is_some()) {
        return Ok(());
    }
    let mut seen = FxHashSet::default();
    for (key, _) in fields.iter() {
        if !seen.insert(key_text(key)) {
            return Err(repeated_key(&key_text(key)));
        }
    }
    Ok(())
}

fn repeated_key(key: &str) -> Item {
    unwritable(format!("the key {key:?} would be written twice"))
}

/// The fields of a record as JSON, YAML and TOML show them: an object's class comes first, under `@`.
#[inline]
fn record_entries<'a>(
    class: Option<&str>,
    fields: &'a Map,
) -> Result<impl Iterator<Item = (Cow<'a, str>, Cow<'a, Item>)> + use<'a>, Item> {
    check_distinct_keys(fields)?;
    let class = class.map(|class| ("@".into(), Cow::Owned(Item::string(class))));
    let fields = fields.iter().filter(|(_, value)| value.as_closure().is_none());
    Ok(class.into_iter().chain(fields.map(|(key, value)| (key_text(key), Cow::Borrowed(value)))))
}

/// The attributes of an element that is written as a map, with its tag under `$` and any children under `_`.
fn attribute_entries(element: &Element) -> Result<impl Iterator<Item = (Cow<'_, str>, Cow<'_, Item>)>, Item> {
    let taken: &[&str] = if element.children().is_empty() { &["$"] } else { &["$", "_"] };
    match taken.iter().find(|key| element.attributes().get_str(key).is_some()) {
        Some(key) => Err(repeated_key(key)),
        None => record_entries(None, element.attributes()),
    }
}

fn tag_of(element: &Element) -> &str {
    element.tag().as_str().unwrap_or_default()
}

/// The value of an attribute, if it is text.
fn text_attribute<'a>(element: &'a Element, name: &str) -> Option<&'a str> {
    element.attributes().get_str(name).and_then(Item::as_str)
}

fn is_float(value: &Item) -> bool {
    value.kind() == Kind::Float || value.as_sized().is_some_and(|sized| sized.kind().is_float())
}

/// Writes `inf`, `-inf` and `nan`, of a float or a decimal, with the format's own `spellings`.
#[inline]
fn write_literal(out: &mut String, value: &Item, spellings: [&str; 3]) {
    let start = out.len();
    print::write_line_form(out, value);
    let spelling = match &out[start..] {
        "inf" | "decimal.inf" => spellings[0],
        "-inf" | "-decimal.inf" => spellings[1],
        "nan" | "decimal.nan" => spellings[2],
        _ => return,
    };
    out.replace_range(start.., spelling);
}

/// Like `write_literal`, for a format that tells `2.0` from `2`. YAML 1.1 needs the point before an exponent too.
fn write_typed_literal(out: &mut String, value: &Item, spellings: [&str; 3]) {
    let start = out.len();
    write_literal(out, value, spellings);
    let numeral = &out[start..];
    if numeral.contains('.') || !numeral.ends_with(|last: char| last.is_ascii_digit()) {
        return;
    }
    if let Some(exponent) = numeral.find(['e', 'E']) {
        out.insert_str(start + exponent, ".0");
    } else if is_float(value) {
        if numeral == "0" && number::to_float(value).is_some_and(f64::is_sign_negative) {
            out.insert(start, '-');
        }
        out.push_str(".0");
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

/// A string literal that JSON, TOML and Mark all read back.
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

/// `\uXXXX`, or two of them for a character that UTF-16 has no single unit for.
fn write_unicode_escape(out: &mut String, character: char) {
    for unit in character.encode_utf16(&mut [0; 2]) {
        _ = write!(out, "\\u{unit:04x}");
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
