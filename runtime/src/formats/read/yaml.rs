//! YAML 1.2 with its core schema, from saphyr's events. Several documents give an array.

use rustc_hash::FxHashMap;
use saphyr_parser::{Event, Marker, Parser, ScalarStyle, Tag};

use super::builder::Builder;
use super::{Malformed, Options, scalar};
use crate::Item;

/// An open sequence or mapping, or the stream.
struct Open {
    anchor: usize,
    /// For a mapping, whether its next node is a key.
    expects_key: Option<bool>,
}

pub(crate) fn read(text: &str, _: &Options<'_>) -> Result<Item, Malformed> {
    let malformed = |marker: &Marker, reason: &str| {
        let line_start: usize = text.split_inclusive('\n').take(marker.line().saturating_sub(1)).map(str::len).sum();
        let column: usize = text[line_start..].chars().take(marker.col()).map(char::len_utf8).sum();
        Malformed::at(line_start + column, format!("malformed YAML: {reason}"))
    };
    if let Some(offset) = text.find('\0') {
        // The parser would take it for the end of the text.
        return Err(Malformed::at(offset, "malformed YAML: a NUL character must be written as \"\\0\""));
    }
    let mut builder = Builder::new();
    let mut anchored = FxHashMap::<usize, Item>::default();
    let mut innermost = Open { anchor: 0, expects_key: None };
    let mut outer = Vec::new();
    for event in Parser::new_from_str(text) {
        let (event, span) = event.map_err(|error| malformed(error.marker(), error.info()))?;
        let is_key = innermost.expects_key == Some(true);
        let (node, anchor) = match event {
            Event::SequenceStart(anchor, _) => {
                builder.begin_array();
                outer.push(std::mem::replace(&mut innermost, Open { anchor, expects_key: None }));
                continue;
            }
            Event::MappingStart(anchor, _) => {
                builder.begin_map();
                outer.push(std::mem::replace(&mut innermost, Open { anchor, expects_key: Some(true) }));
                continue;
            }
            Event::SequenceEnd | Event::MappingEnd => {
                let closed = std::mem::replace(&mut innermost, outer.pop().expect("a parser ends only what it began"));
                (builder.end(), closed.anchor)
            }
            Event::Scalar(text, _, anchor, _) if is_key => (builder.string(&text), anchor),
            Event::Scalar(text, style, anchor, tag) => {
                (typed_scalar(&text, style, tag.as_deref()).unwrap_or_else(|| builder.string(&text)), anchor)
            }
            Event::Alias(anchor) => {
                let node =
                    anchored.get(&anchor).ok_or_else(|| malformed(&span.start, "a node cannot contain itself"))?;
                (node.clone(), 0)
            }
            Event::Nothing | Event::StreamStart | Event::StreamEnd | Event::DocumentStart(_) | Event::DocumentEnd => {
                continue;
            }
        };
        if anchor != 0 {
            anchored.insert(anchor, node.clone());
        }
        match (innermost.expects_key, node.as_str()) {
            (Some(true), Some(key)) => builder.key(key),
            (Some(true), None) => builder.computed_key(node),
            _ => builder.value(node),
        }
        innermost.expects_key = innermost.expects_key.map(|was_key| !was_key);
    }
    Ok(builder.finish())
}

/// `None` for a string.
fn typed_scalar(text: &str, style: ScalarStyle, tag: Option<&Tag>) -> Option<Item> {
    match tag.filter(|tag| tag.is_yaml_core_schema()).map(|tag| tag.suffix.as_str()) {
        Some("float") => text.parse().ok().map(Item::float).or_else(|| plain_scalar(text)),
        Some("int" | "bool" | "null") => plain_scalar(text),
        None if style == ScalarStyle::Plain => plain_scalar(text),
        _ => None,
    }
}

/// The value of unquoted text, unless it is a string.
pub(crate) fn plain_scalar(text: &str) -> Option<Item> {
    let in_radix =
        |radix| u64::from_str_radix(&text[2..], radix).ok().and_then(|value| scalar::number(&value.to_string()));
    match text {
        "" | "~" | "null" | "Null" | "NULL" => Some(Item::NULL),
        "true" | "True" | "TRUE" => Some(Item::TRUE),
        "false" | "False" | "FALSE" => Some(Item::FALSE),
        ".inf" | ".Inf" | ".INF" | "+.inf" | "+.Inf" | "+.INF" => Some(Item::float(f64::INFINITY)),
        "-.inf" | "-.Inf" | "-.INF" => Some(Item::float(f64::NEG_INFINITY)),
        ".nan" | ".NaN" | ".NAN" => Some(Item::float(f64::NAN)),
        _ => match text.get(..2) {
            Some("0x" | "0X") => in_radix(16),
            Some("0o" | "0O") => in_radix(8),
            Some("0b" | "0B") => in_radix(2),
            _ => scalar::number(text),
        },
    }
}
