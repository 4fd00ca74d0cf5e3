//! XML, from quick-xml's events: a `<document>` whose children are the top-level nodes.
//!
//! Text is trimmed. Comments, instructions and declarations become elements named `!--`, `?target` and `!KEYWORD`.
//! Entities that a document declares are not expanded, so nothing is fetched and nothing can blow up.

use html5ever::data::NAMED_ENTITIES;
use quick_xml::Reader;
use quick_xml::events::{BytesStart, Event};

use super::{Malformed, Options, element, text_attributes};
use crate::Item;
use crate::value::Map;

/// The longest name of an HTML entity, with some to spare.
const LONGEST_REFERENCE: usize = 40;

struct Open<'a> {
    start: BytesStart<'a>,
    offset: usize,
    first_child: usize,
}

pub(crate) fn read(text: &str, _: &Options<'_>) -> Result<Item, Malformed> {
    let mut reader = Reader::from_str(text);
    reader.config_mut().expand_empty_elements = true;
    reader.config_mut().allow_dangling_amp = true;
    let (mut nodes, mut open) = (Vec::new(), Vec::<Open<'_>>::new());
    let mut text_start = 0;
    loop {
        let offset = reader.buffer_position() as usize;
        let event = reader.read_event().map_err(|error| malformed(reader.error_position() as usize, error))?;
        if matches!(event, Event::Text(_) | Event::GeneralRef(_)) {
            continue;
        }
        let run = text[text_start..offset].trim_ascii();
        if !run.is_empty() {
            if open.is_empty() {
                return Err(malformed(text_start, "there is text outside of the root element"));
            }
            nodes.push(unescape(run));
        }
        text_start = reader.buffer_position() as usize;
        match event {
            Event::Start(start) => open.push(Open { start, offset, first_child: nodes.len() }),
            Event::End(_) => {
                let closed = open.pop().expect("quick-xml matches each end tag to a start tag");
                let children = nodes.split_off(closed.first_child);
                nodes.push(element(closed.start.name().as_ref(), attributes(&closed)?, children));
            }
            Event::CData(data) => nodes.push(Item::string(&data)),
            Event::Comment(comment) => nodes.push(leaf("!--", &comment)),
            Event::Decl(declaration) => nodes.push(instruction(&declaration)),
            Event::PI(content) => nodes.push(instruction(&content)),
            Event::DocType(doctype) => nodes.extend(internal_subset(&doctype)),
            Event::Eof => break,
            Event::Text(_) | Event::GeneralRef(_) | Event::Empty(_) => unreachable!("skipped above, or expanded"),
        }
    }
    match open.pop() {
        Some(unclosed) => {
            Err(malformed(unclosed.offset, format!("<{}> is never closed", unclosed.start.name().as_ref())))
        }
        None if text.is_empty() => Ok(Item::NULL),
        None => Ok(element("document", Map::new(), nodes)),
    }
}

fn malformed(offset: usize, reason: impl std::fmt::Display) -> Malformed {
    Malformed::at(offset, format!("malformed XML: {reason}"))
}

fn attributes(open: &Open<'_>) -> Result<Map, Malformed> {
    let mut attributes = Map::new();
    for attribute in open.start.attributes().with_checks(false) {
        let attribute = attribute.map_err(|error| malformed(open.offset, error))?;
        let name = attribute.key.as_ref();
        if attributes.get_str(name).is_some() {
            return Err(malformed(open.offset, format!("the attribute `{name}` is given twice")));
        }
        attributes.insert_name(name, unescape(&attribute.value));
    }
    Ok(attributes)
}

/// Resolves character references and the entities of HTML. Any other `&` stays.
fn unescape(raw: &str) -> Item {
    let Some((first, rest)) = raw.split_once('&') else { return Item::string(raw) };
    let mut text = first.to_owned();
    for piece in rest.split('&') {
        let length = piece.bytes().take(LONGEST_REFERENCE).position(|byte| byte == b';').map_or(0, |end| end + 1);
        match resolve(&piece[..length]) {
            Some(characters) => text.extend(characters.into_iter().flatten().chain(piece[length..].chars())),
            None => text.extend(["&", piece]),
        }
    }
    text.into()
}

/// `reference` ends with its `;`.
fn resolve(reference: &str) -> Option<[Option<char>; 2]> {
    let (first, second) = match reference.strip_suffix(';')?.strip_prefix('#') {
        Some(number) => match number.strip_prefix(['x', 'X']) {
            Some(hexadecimal) => (u32::from_str_radix(hexadecimal, 16).ok()?, 0),
            None => (number.parse().ok()?, 0),
        },
        None => *NAMED_ENTITIES.get(reference)?,
    };
    Some([Some(char::from_u32(first)?), char::from_u32(second).filter(|&second| second != '\0')])
}

fn leaf(tag: &str, text: &str) -> Item {
    element(tag, Map::new(), if text.is_empty() { Vec::new() } else { vec![Item::string(text)] })
}

fn instruction(content: &str) -> Item {
    let (target, data) = split_word(content);
    leaf(&format!("?{target}"), data)
}

/// The declarations between a doctype's brackets. A doctype without them leaves no node.
fn internal_subset(doctype: &str) -> Option<Item> {
    let mut rest = doctype.split_once('[')?.1;
    let mut declarations = Vec::new();
    while let Some((_, markup)) = rest.split_once("<!") {
        if let Some((comment, after)) = markup.strip_prefix("--").and_then(|comment| comment.split_once("-->")) {
            declarations.push(leaf("!--", comment));
            rest = after;
            continue;
        }
        let mut quote = None;
        let is_end = |next: char| {
            quote = if quote == Some(next) { None } else { quote.or(Some(next).filter(|next| "\"'".contains(*next))) };
            quote.is_none() && next == '>'
        };
        let (content, after) = markup.split_once(is_end).unwrap_or((markup, ""));
        declarations.push(declaration(content));
        rest = after;
    }
    Some(element("!DOCTYPE", Map::new(), declarations))
}

fn declaration(content: &str) -> Item {
    let (keyword, body) = split_word(content);
    if keyword != "ENTITY" {
        return leaf(&format!("!{keyword}"), body);
    }
    let (name, definition) = split_word(body);
    let (value, kind) = match definition.strip_prefix(['"', '\'']) {
        Some(quoted) => (quoted.trim_end().strip_suffix(['"', '\'']).unwrap_or(quoted), "internal"),
        None => (definition, "external"),
    };
    element("!ENTITY", text_attributes(&[("name", name), ("value", value), ("type", kind)]), Vec::new())
}

fn split_word(text: &str) -> (&str, &str) {
    text.split_once(char::is_whitespace).map_or((text, ""), |(word, rest)| (word, rest.trim_start()))
}
