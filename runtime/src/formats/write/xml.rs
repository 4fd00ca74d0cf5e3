//! XML 1.0. A map's scalars are attributes and its other fields child elements; an array's items are `<item>` elements.

use std::fmt::Write;

use html5ever::data::NAMED_ENTITIES;
use rustc_hash::FxHashSet;

use super::markup::{attribute_text, unwritable_character, write_markup_text, write_quoted_identifier};
use super::{Node, Options, Written, is_float, key_text, tag_of, text_attribute, unwritable};
use crate::value::{Element, Kind, Map};
use crate::{Item, number, print};

const PREDEFINED_ENTITIES: &[&str] = &["amp", "apos", "gt", "lt", "quot"];

pub(crate) fn write(out: &mut String, value: &Item, options: &Options<'_>) -> Written {
    let digits = if options.is_exact { Digits::All } else { Digits::Six };
    let mut xml =
        Xml { start: out.len(), out, root_name: "document".to_owned(), entities: FxHashSet::default(), digits };
    match value.as_element().and_then(|document| Some((document, root_of(document)?))) {
        Some((document, root)) => xml.document(document, &root)?,
        None => xml.node(value, "root", 0)?,
    }
    check_characters(&xml.out[xml.start..])
}

/// The one root in a `<document>` as the reader gives it. Any other `<document>` is an ordinary element.
fn root_of(document: &Element) -> Option<Item> {
    if tag_of(document) != "document" || !document.attributes().is_empty() {
        return None;
    }
    let mut content = document.children().iter().filter(|node| !node.as_element().is_some_and(is_declaration));
    content.next().filter(|_| content.next().is_none())
}

fn is_declaration(element: &Element) -> bool {
    tag_of(element).starts_with(['!', '?'])
}

struct Xml<'a> {
    out: &'a mut String,
    /// Where the document starts in `out`.
    start: usize,
    root_name: String,
    /// Those that the doctype has declared.
    entities: FxHashSet<String>,
    digits: Digits,
}

/// How much of a float is written.
#[derive(Clone, Copy, PartialEq)]
enum Digits {
    /// Enough for the coordinates of SVG.
    Six,
    All,
}

impl Xml<'_> {
    fn document(&mut self, document: &Element, root: &Item) -> Written {
        root.as_element().map_or("value", tag_of).clone_into(&mut self.root_name);
        let mut allows_doctype = true;
        for node in document.children().iter() {
            match node.as_element().filter(|node| is_declaration(node)) {
                Some(doctype) if tag_of(doctype) == "!DOCTYPE" && allows_doctype => {
                    self.doctype(doctype)?;
                    allows_doctype = false;
                }
                Some(declaration) => {
                    self.declaration(declaration)?;
                    self.out.push_str(if tag_of(declaration) == "?xml" { "\n" } else { "" });
                }
                None => {
                    self.node(&node, "value", 1)?;
                    allows_doctype = false;
                }
            }
        }
        Ok(())
    }

    /// Anything but an element is wrapped in one named `tag`.
    fn node(&mut self, value: &Item, tag: &str, depth: usize) -> Written {
        match Node::of(value, depth)? {
            Node::Element(element) if depth == 0 && tag_of(element) == "!DOCTYPE" => return self.doctype(element),
            Node::Element(element) if is_declaration(element) => return self.declaration(element),
            Node::Element(element) => return self.element(element, depth),
            Node::Record(_, fields) => return self.record(fields, tag, depth),
            Node::Null => {
                self.out.extend(["<", checked_name(tag)?, "/>"]);
                return Ok(());
            }
            Node::List(items) => {
                self.out.extend(["<", checked_name(tag)?, ">"]);
                items.iter().try_for_each(|item| self.node(&item, "item", depth + 1))?;
            }
            Node::Literal(_) | Node::Text(_) => {
                self.out.extend(["<", checked_name(tag)?, ">"]);
                write_scalar(self.out, value, b"&<>'", self.digits)?;
            }
        }
        self.out.extend(["</", tag, ">"]);
        Ok(())
    }

    fn record(&mut self, fields: &Map, tag: &str, depth: usize) -> Written {
        self.out.extend(["<", checked_name(tag)?]);
        let mut nested = Vec::new();
        for (key, value) in fields.iter() {
            match Node::of(value, depth + 1)? {
                Node::Literal(_) | Node::Text(_) => write_attribute(self.out, key, value, self.digits)?,
                Node::Null | Node::List(_) | Node::Record(..) | Node::Element(_) => nested.push((key, value)),
            }
        }
        if nested.iter().all(|(_, value)| value.is_null()) {
            self.out.push_str("/>");
            return Ok(());
        }
        self.out.push('>');
        nested.into_iter().try_for_each(|(key, value)| self.node(value, &key_text(key), depth + 1))?;
        self.out.extend(["</", tag, ">"]);
        Ok(())
    }

    fn element(&mut self, element: &Element, depth: usize) -> Written {
        let tag = tag_of(element);
        self.out.extend(["<", checked_name(tag)?]);
        element.attributes().iter().try_for_each(|(key, value)| write_attribute(self.out, key, value, self.digits))?;
        self.out.push('>');
        let special: &[u8] = if matches!(tag, "script" | "style" | "title") { b"&<" } else { b"&<>'" };
        for child in element.children().iter() {
            match (child.as_array(), child.as_symbol()) {
                (Some(items), _) => items.iter().try_for_each(|item| self.node(&item, "value", depth + 1))?,
                (_, Some(entity)) => self.reference(entity)?,
                _ if child.kind() == Kind::String => write_scalar(self.out, &child, special, self.digits)?,
                _ => self.node(&child, "value", depth + 1)?,
            }
        }
        self.out.extend(["</", tag, ">"]);
        Ok(())
    }

    /// XML does not know the entities of HTML, so those are written by number.
    fn reference(&mut self, entity: &str) -> Written {
        if PREDEFINED_ENTITIES.contains(&entity) || self.entities.contains(entity) {
            self.out.extend(["&", entity, ";"]);
            return Ok(());
        }
        let Some(&(first, second)) = NAMED_ENTITIES.get(&format!("{entity};")) else {
            return Err(unwritable(format!("the symbol '{entity}' names no entity; use a string for text")));
        };
        for code in [first, second].into_iter().filter(|&code| code != 0) {
            _ = write!(self.out, "&#x{code:02x};");
        }
        Ok(())
    }

    /// A comment or a processing instruction.
    fn declaration(&mut self, element: &Element) -> Written {
        let (tag, mut text) = (tag_of(element), text_in(element));
        if tag == "!--" {
            if text.contains("--") || text.ends_with('-') {
                return Err(unwritable("an XML comment cannot hold `--` or end with `-`"));
            }
            self.out.extend(["<!--", &text, "-->"]);
            return Ok(());
        }
        let Some(target) = tag.strip_prefix('?') else {
            return Err(unwritable(format!("<{tag}> cannot stand here in an XML document")));
        };
        element.attributes().iter().try_for_each(|(key, value)| write_attribute(&mut text, key, value, self.digits))?;
        if target.eq_ignore_ascii_case("xml") {
            if target != "xml" || self.out.len() > self.start {
                return Err(unwritable("only `<?xml` at the very start of a document can have that name"));
            }
            text = declaring_utf8(&text);
        }
        if text.contains("?>") {
            return Err(unwritable(format!("the text of <{tag}> cannot hold `?>`")));
        }
        self.out.extend([
            "<?",
            checked_name(target)?,
            if text.is_empty() { "" } else { " " },
            text.trim_ascii_start(),
            "?>",
        ]);
        Ok(())
    }

    fn doctype(&mut self, doctype: &Element) -> Written {
        self.out.extend(["<!DOCTYPE ", checked_name(text_attribute(doctype, "name").unwrap_or(&self.root_name))?]);
        match (text_attribute(doctype, "publicId"), text_attribute(doctype, "systemId")) {
            (None, None) => {}
            (None, Some(system)) => {
                self.out.push_str(" SYSTEM");
                write_quoted_identifier(self.out, system)?;
            }
            (Some(public), system) => {
                if !public.chars().all(|next| next.is_ascii_alphanumeric() || " \n-'()+,./:=?;!*#@$_%".contains(next)) {
                    return Err(unwritable(format!("{public:?} cannot be a doctype's public identifier")));
                }
                self.out.push_str(" PUBLIC");
                write_quoted_identifier(self.out, public)?;
                write_quoted_identifier(self.out, system.unwrap_or_default())?;
            }
        }
        if !doctype.children().is_empty() {
            self.out.push_str(" [");
            for child in doctype.children().iter() {
                let declaration = child.as_element().filter(|child| is_declaration(child));
                self.markup_declaration(declaration.ok_or_else(|| unwritable("a doctype holds only declarations"))?)?;
            }
            self.out.push(']');
        }
        self.out.push('>');
        Ok(())
    }

    /// A part of a doctype, in the form that the reader gives it.
    fn markup_declaration(&mut self, element: &Element) -> Written {
        let attribute = |name| text_attribute(element, name).unwrap_or_default();
        let text = match tag_of(element) {
            "!ENTITY" if attribute("type") == "external" => format!("{} {}", attribute("name"), attribute("value")),
            "!ENTITY" => {
                let value = attribute("value").replace('"', "&#34;").replace('%', "&#37;");
                format!("{} \"{value}\"", checked_name(attribute("name"))?)
            }
            "!ELEMENT" | "!ATTLIST" | "!NOTATION" => text_in(element),
            _ => return self.declaration(element),
        };
        if !stays_in_its_brackets(&text) {
            return Err(unwritable(format!("the text of <{}> has a stray `>` or quote", tag_of(element))));
        }
        if tag_of(element) == "!ENTITY" {
            self.entities.insert(attribute("name").to_owned());
        }
        self.out.extend(["<", tag_of(element), " ", &text, ">"]);
        Ok(())
    }
}

fn text_in(element: &Element) -> String {
    element.children().iter().filter_map(|child| child.as_str().map(str::to_owned)).collect()
}

/// Whether the text of a declaration closes each of its quotes, and has no `>` outside them.
fn stays_in_its_brackets(text: &str) -> bool {
    let mut quote = None;
    for character in text.chars() {
        match (quote, character) {
            (None, '>') => return false,
            (None, '"' | '\'') => quote = Some(character),
            (Some(open), _) if open == character => quote = None,
            _ => {}
        }
    }
    quote.is_none()
}

/// The text of an XML declaration. What is written is UTF-8, whatever the document that was read declared.
fn declaring_utf8(declaration: &str) -> String {
    let mut text = declaration.trim_ascii().to_owned();
    if !text.starts_with("version") {
        text.insert_str(0, "version=\"1.0\" ");
    }
    if let Some((_, rest)) = text.split_once("encoding")
        && let Some((_, value)) = rest.split_once(['"', '\''])
        && let Some((name, _)) = value.split_once(['"', '\''])
        && !name.eq_ignore_ascii_case("utf-8")
    {
        let start = text.len() - value.len();
        text.replace_range(start..start + name.len(), "UTF-8");
    }
    text
}

/// A parser turns a tab or a line break in an attribute into a space, unless it is written as a reference.
fn write_attribute(out: &mut String, key: &Item, value: &Item, digits: Digits) -> Written {
    out.extend([" ", checked_name(&key_text(key))?, "=\""]);
    write_scalar(out, value, b"&<>'\"\t\n", digits)?;
    out.push('"');
    Ok(())
}

fn write_scalar(out: &mut String, value: &Item, special: &[u8], digits: Digits) -> Written {
    match number::to_float(value).filter(|_| is_float(value)) {
        Some(float) if float.is_finite() && digits == Digits::Six => print::write_brief_float(out, float),
        _ => write_markup_text(out, &attribute_text(value)?, special),
    }
    Ok(())
}

/// XML 1.0 forbids these characters everywhere, even as references (2.2).
fn check_characters(text: &str) -> Written {
    let is_forbidden =
        |next: &char| matches!(next, '\0'..='\u{8}' | '\u{b}' | '\u{c}' | '\u{e}'..' ' | '\u{fffe}' | '\u{ffff}');
    match text.chars().find(is_forbidden) {
        Some(character) => Err(unwritable_character(character, "XML")),
        None => Ok(()),
    }
}

/// A name has the letters, marks and digits of any script. The fifth edition of XML also allows symbols such as `€`,
/// which most parsers refuse.
fn checked_name(name: &str) -> Result<&str, Item> {
    let is_excluded = |next: char| matches!(next, 'ª' | 'µ' | 'º' | '\u{2054}');
    let is_start = |next: char| unicode_ident::is_xid_start(next) || "_:".contains(next);
    let is_part = |next: char| (unicode_ident::is_xid_continue(next) && !is_excluded(next)) || ":-.".contains(next);
    if name.starts_with(is_start) && name.chars().all(is_part) {
        Ok(name)
    } else {
        Err(unwritable(format!("{name:?} cannot be the name of an XML element or attribute")))
    }
}
