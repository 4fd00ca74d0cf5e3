//! YAML 1.2 with its core schema and merge keys, from saphyr's events. Several documents give an array.

use rustc_hash::FxHashMap;
use saphyr_parser::{Event, Marker, Parser, ScalarStyle, Tag};

use super::builder::Builder;
use super::{Malformed, Options, element, scalar};
use crate::Item;
use crate::formats::options::Tags;
use crate::value::Map;

/// Merges can copy this many entries, and so many more for each byte of the text. An alias shares its node, but a chain
/// of merges would take quadratic memory.
const BASE_MERGED_ENTRIES: usize = 1 << 20;
const MERGED_ENTRIES_PER_BYTE: usize = 4;

const STANDARD_PREFIX: &str = "tag:yaml.org,2002:";

pub(crate) fn read(text: &str, options: &Options<'_>) -> Result<Item, Malformed> {
    if let Some(offset) = text.find('\0') {
        // The parser would take it for the end of the text.
        return Err(Malformed::at(offset, "malformed YAML: a NUL character must be written as \"\\0\""));
    }
    let malformed =
        |marker: &Marker, reason| Malformed::at(offset_of(marker, text), format!("malformed YAML: {reason}"));
    let mut stream = Stream {
        options,
        builder: Builder::new(),
        anchored: FxHashMap::default(),
        innermost: Open::new(Next::Item, 0, None),
        outer: Vec::new(),
        merged_entries_left: BASE_MERGED_ENTRIES + MERGED_ENTRIES_PER_BYTE * text.len(),
    };
    let mut has_dropped_tag = false;
    for event in Parser::new_from_str(text) {
        let (event, span) = event.map_err(|error| malformed(error.marker(), error.info().to_owned()))?;
        let unknown_tag = unknown_tag(&event);
        if let (Some(tag), None, false) = (&unknown_tag, options.tags, has_dropped_tag) {
            let reason = format!("the tag `{tag}` is dropped; pass {{tags: 'keep'}} or {{tags: 'drop'}}");
            options.note_doubt(Malformed::at(offset_of(&span.start, text), reason));
            has_dropped_tag = true;
        }
        let kept_tag = unknown_tag.filter(|_| options.tags == Some(Tags::Keep));
        stream.add(event, kept_tag).map_err(|reason| malformed(&span.start, reason))?;
    }
    Ok(stream.builder.finish())
}

fn offset_of(marker: &Marker, text: &str) -> usize {
    let line_start: usize = text.split_inclusive('\n').take(marker.line().saturating_sub(1)).map(str::len).sum();
    line_start + text[line_start..].chars().take(marker.col()).map(char::len_utf8).sum::<usize>()
}

struct Stream<'a> {
    options: &'a Options<'a>,
    builder: Builder,
    anchored: FxHashMap<usize, Item>,
    innermost: Open,
    outer: Vec<Open>,
    merged_entries_left: usize,
}

/// An open sequence or mapping, or the stream.
struct Open {
    next: Next,
    anchor: usize,
    kept_tag: Option<String>,
    /// The mappings that `<<` named.
    merged: Vec<Map>,
}

/// What the next node is to its container.
#[derive(Clone, Copy, PartialEq)]
enum Next {
    Item,
    Key,
    Value,
    Merged,
}

impl Open {
    fn new(next: Next, anchor: usize, kept_tag: Option<String>) -> Open {
        Open { next, anchor, kept_tag, merged: Vec::new() }
    }
}

impl Stream<'_> {
    fn add(&mut self, event: Event<'_>, kept_tag: Option<String>) -> Result<(), String> {
        let is_key = self.innermost.next == Next::Key;
        match event {
            Event::SequenceStart(anchor, _) => {
                self.builder.begin_array();
                self.outer.push(std::mem::replace(&mut self.innermost, Open::new(Next::Item, anchor, kept_tag)));
            }
            Event::MappingStart(anchor, _) => {
                self.builder.begin_map();
                self.outer.push(std::mem::replace(&mut self.innermost, Open::new(Next::Key, anchor, kept_tag)));
            }
            Event::SequenceEnd | Event::MappingEnd => {
                let parent = self.outer.pop().expect("a parser ends only what it began");
                let closed = std::mem::replace(&mut self.innermost, parent);
                let node = self.builder.end();
                let node = if closed.merged.is_empty() { node } else { self.merge(&node, &closed.merged)? };
                self.add_node(node, closed.anchor, closed.kept_tag)?;
            }
            Event::Scalar(text, style, _, tag) if is_key && is_merge_key(&text, style, tag.as_deref()) => {
                self.innermost.next = Next::Merged;
            }
            Event::Scalar(text, style, anchor, tag) => {
                let is_text = is_key || self.options.keeps_text;
                let typed = if is_text { None } else { typed_scalar(&text, style, tag.as_deref())? };
                let node = typed.unwrap_or_else(|| self.builder.string(&text));
                self.add_node(node, anchor, kept_tag)?;
            }
            Event::Alias(anchor) => {
                let node = self.anchored.get(&anchor).ok_or("a node cannot contain itself")?;
                self.add_node(node.clone(), 0, None)?;
            }
            Event::Nothing | Event::StreamStart | Event::StreamEnd | Event::DocumentStart(_) | Event::DocumentEnd => {}
        }
        Ok(())
    }

    fn add_node(&mut self, node: Item, anchor: usize, kept_tag: Option<String>) -> Result<(), String> {
        let node = match kept_tag {
            Some(tag) => element(&tag, Map::new(), vec![node]),
            None => node,
        };
        if anchor != 0 {
            self.anchored.insert(anchor, node.clone());
        }
        match (self.innermost.next, node.as_str()) {
            (Next::Key, Some(key)) => self.builder.key(key),
            (Next::Key, None) => self.builder.computed_key(node),
            (Next::Item | Next::Value, _) => self.builder.value(node),
            (Next::Merged, _) => {
                let sources = node.as_array().map_or_else(|| vec![node.clone()], |items| items.iter().collect());
                for source in sources {
                    let source = source.as_map().ok_or("`<<` merges a mapping or a sequence of them")?;
                    self.innermost.merged.push(source.clone());
                }
            }
        }
        self.innermost.next = match self.innermost.next {
            Next::Item => Next::Item,
            Next::Key => Next::Value,
            Next::Value | Next::Merged => Next::Key,
        };
        Ok(())
    }

    /// A mapping's own keys win, and then the earlier of the merged mappings (yaml.org/type/merge).
    fn merge(&mut self, own: &Item, sources: &[Map]) -> Result<Item, String> {
        let mut merged = Map::new();
        for source in sources {
            let entries_left = self.merged_entries_left.checked_sub(source.len().max(1));
            self.merged_entries_left = entries_left.ok_or("`<<` copies far more entries than the text has")?;
            for (key, value) in source.iter() {
                if merged.get(key).is_none() {
                    merged.insert(key, value.clone());
                }
            }
        }
        for (key, value) in own.as_map().expect("only a mapping has keys").iter() {
            merged.insert(key, value.clone());
        }
        Ok(merged.into())
    }
}

fn is_merge_key(text: &str, style: ScalarStyle, tag: Option<&Tag>) -> bool {
    match tag {
        Some(tag) => short_name(tag) == "!!merge",
        None => text == "<<" && style == ScalarStyle::Plain,
    }
}

/// Such as `!!int` or `!Ref`.
fn short_name(tag: &Tag) -> String {
    let name = format!("{}{}", tag.handle, tag.suffix);
    match name.strip_prefix(STANDARD_PREFIX) {
        Some(standard) => format!("!!{standard}"),
        None => name,
    }
}

/// The tag of the node that begins here, if the value alone does not say all that it does.
fn unknown_tag(event: &Event<'_>) -> Option<String> {
    const KNOWN: &[&str] = &["!", "!!str", "!!int", "!!float", "!!bool", "!!null", "!!seq", "!!map", "!!merge"];
    match event {
        Event::Scalar(.., tag) | Event::SequenceStart(_, tag) | Event::MappingStart(_, tag) => {
            tag.as_deref().map(short_name).filter(|name| !KNOWN.contains(&name.as_str()))
        }
        _ => None,
    }
}

/// `None` for a string.
fn typed_scalar(text: &str, style: ScalarStyle, tag: Option<&Tag>) -> Result<Option<Item>, String> {
    let tag = tag.map(short_name).unwrap_or_default();
    let typed = match tag.as_str() {
        "!!float" => text.parse().ok().map(Item::float).or_else(|| plain_scalar(text)),
        "!!int" | "!!bool" | "!!null" => plain_scalar(text),
        _ if tag == "!" || tag.starts_with("!!") || style != ScalarStyle::Plain => return Ok(None),
        _ => return Ok(plain_scalar(text)),
    };
    typed.map(Some).ok_or_else(|| format!("{text:?} is no `{tag}`"))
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
