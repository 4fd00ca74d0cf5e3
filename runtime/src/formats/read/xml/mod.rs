//! XML, from quick-xml's events: a `<document>` whose children are the top-level nodes.
//!
//! Comments, instructions and declarations become elements named `!--`, `?target` and `!KEYWORD`. quick-xml only finds
//! the markup and matches the tags, so the other rules of a well-formed document (XML 1.0) are checked here.

mod characters;
mod doctype;
mod entities;
mod tree;

use quick_xml::Reader;
use quick_xml::events::{BytesStart, Event};

use self::characters::{check_name, is_allowed, is_space};
use self::entities::{Entities, Referent};
use self::tree::Tree;
use super::{Malformed, Options, element};
use crate::Item;
use crate::value::Map;

/// Why a document is refused. The caller knows where.
type Refusal = String;

pub(crate) fn read(text: &str, options: &Options<'_>) -> Result<Item, Malformed> {
    if let Some((offset, character)) = text.char_indices().find(|&(_, character)| !is_allowed(character)) {
        return Err(malformed(offset, &format!("the character U+{:04X} is not allowed", u32::from(character))));
    }
    let mut document = Document {
        tree: Tree::default(),
        entities: Entities::new(text.len(), options),
        part: Part::Start,
        is_lenient: options.is_lenient,
    };
    document.add_text(text).map_err(|(offset, refusal)| malformed(offset, &refusal))?;
    if document.part != Part::Root {
        return Err(malformed(text.len(), "there is no root element"));
    }
    Ok(element("document", Map::new(), document.tree.into_nodes(options)))
}

fn malformed(offset: usize, reason: &str) -> Malformed {
    Malformed::at(offset, format!("malformed XML: {reason}"))
}

/// A flaw that leaves no doubt about what was meant.
fn refuse_unless(is_lenient: bool, flaw: &str) -> Result<(), Refusal> {
    if is_lenient { Ok(()) } else { Err(format!("{flaw}; correct that, or pass {{lenient: true}}")) }
}

struct Document {
    tree: Tree,
    entities: Entities,
    part: Part,
    is_lenient: bool,
}

/// The last part of the document that has begun.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
enum Part {
    Start,
    Prolog,
    Doctype,
    Root,
}

impl Document {
    /// Adds the whole document, or the replacement of an entity. Either must close the elements that it opens.
    fn add_text(&mut self, text: &str) -> Result<(), (usize, Refusal)> {
        let mut reader = Reader::from_str(text);
        reader.config_mut().expand_empty_elements = true;
        reader.config_mut().allow_dangling_amp = true;
        reader.config_mut().check_comments = true;
        let mut open = Vec::new();
        loop {
            let offset = reader.buffer_position() as usize;
            let event = reader.read_event().map_err(|error| (reader.error_position() as usize, error.to_string()))?;
            self.add(&event).map_err(|refusal| (offset, refusal))?;
            match event {
                Event::Start(start) => open.push((offset, start)),
                Event::End(_) => _ = open.pop(),
                Event::Eof => break,
                _ => {}
            }
        }
        match open.pop() {
            Some((offset, start)) => Err((offset, format!("<{}> is never closed", start.name().as_ref()))),
            None => Ok(()),
        }
    }

    fn add(&mut self, event: &Event<'_>) -> Result<(), Refusal> {
        let is_content = match event {
            Event::Text(text) => !text.chars().all(is_space),
            other => matches!(other, Event::GeneralRef(_) | Event::CData(_)),
        };
        if is_content && self.tree.is_at_top() {
            return Err("there is text outside of the root element".to_owned());
        }
        match event {
            Event::Start(start) => self.add_start(start)?,
            Event::End(_) => self.tree.end(),
            Event::Text(text) => self.add_characters(text)?,
            Event::GeneralRef(name) => self.add_reference(name)?,
            Event::CData(data) => self.tree.add_section(data),
            Event::Comment(comment) => self.tree.add_aside(leaf("!--", comment)),
            Event::Decl(declaration) => {
                if self.part != Part::Start {
                    refuse_unless(self.is_lenient, "nothing can come before `<?xml`, not even a line break")?;
                }
                if declaration.version().is_err() {
                    refuse_unless(self.is_lenient, "`<?xml` must begin with a `version`")?;
                }
                self.tree.add_aside(instruction(declaration)?);
            }
            Event::PI(content) => self.tree.add_aside(instruction(content)?),
            Event::DocType(doctype) => {
                if self.part >= Part::Doctype {
                    return Err("there can be only one doctype, before the root element".to_owned());
                }
                self.part = Part::Doctype;
                if let Some(subset) = doctype::read(doctype, &mut self.entities)? {
                    self.tree.add_aside(subset);
                }
            }
            Event::Empty(_) => unreachable!("an empty element is expanded"),
            Event::Eof => {}
        }
        if self.part == Part::Start {
            self.part = Part::Prolog;
        }
        Ok(())
    }

    fn add_start(&mut self, start: &BytesStart<'_>) -> Result<(), Refusal> {
        if self.part == Part::Root && self.tree.is_at_top() {
            refuse_unless(self.is_lenient, "this is a second root element")?;
        }
        self.part = Part::Root;
        check_name(start.name().as_ref())?;
        let attributes = self.attributes(start.attributes_raw())?;
        self.tree.start(start.name().as_ref(), attributes);
        Ok(())
    }

    /// quick-xml's own iterator does not ask for a space between attributes.
    fn attributes(&mut self, mut rest: &str) -> Result<Map, Refusal> {
        let mut attributes = Map::new();
        while !rest.chars().all(is_space) {
            let (name, after_name) = rest.split_once('=').ok_or("an attribute needs `=` and a value")?;
            if !name.starts_with(is_space) {
                refuse_unless(self.is_lenient, "attributes need a space between them")?;
            }
            let name = name.trim_matches(is_space);
            check_name(name)?;
            let quoted = split_quoted(after_name.trim_start_matches(is_space));
            let (raw, after) = quoted.ok_or_else(|| format!("the value of `{name}` must be in quotes"))?;
            if attributes.get_str(name).is_some() {
                return Err(format!("the attribute `{name}` is given twice"));
            }
            attributes.insert_name(name, self.entities.attribute_value(raw)?);
            rest = after;
        }
        Ok(attributes)
    }

    fn add_characters(&mut self, text: &str) -> Result<(), Refusal> {
        if text.starts_with('&') {
            refuse_unless(self.is_lenient, entities::BARE_AMPERSAND)?;
        }
        if text.contains("]]>") {
            refuse_unless(self.is_lenient, "`]]>` in text must be written as `]]&gt;`")?;
        }
        self.tree.add_literal(text);
        Ok(())
    }

    fn add_reference(&mut self, name: &str) -> Result<(), Refusal> {
        match self.entities.resolve(name)? {
            Referent::Characters(characters) => self.tree.add_escaped(&characters),
            Referent::Replacement(text) => {
                self.entities.enter(name, &text)?;
                self.add_text(&text).map_err(|(_, refusal)| refusal)?;
                self.entities.leave();
            }
        }
        Ok(())
    }
}

fn leaf(tag: &str, text: &str) -> Item {
    element(tag, Map::new(), if text.is_empty() { Vec::new() } else { vec![Item::string(text)] })
}

fn instruction(content: &str) -> Result<Item, Refusal> {
    let (target, data) = split_word(content);
    check_name(target)?;
    if target != "xml" && target.eq_ignore_ascii_case("xml") {
        return Err("`<?xml` must be in lower case".to_owned());
    }
    Ok(leaf(&format!("?{target}"), data))
}

fn split_word(text: &str) -> (&str, &str) {
    text.split_once(is_space).map_or((text, ""), |(word, rest)| (word, rest.trim_start_matches(is_space)))
}

/// What is between the quotes that `text` starts with, and what follows them.
fn split_quoted(text: &str) -> Option<(&str, &str)> {
    let quote = text.chars().next().filter(|first| matches!(first, '"' | '\''))?;
    text[1..].split_once(quote)
}
