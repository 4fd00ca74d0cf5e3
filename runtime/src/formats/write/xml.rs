//! XML. A map's scalars are attributes and its other fields child elements; an array's items are `<item>` elements.

use std::fmt::Write;

use super::{Node, Options, Written, key_text, tag_of, unwritable, write_escaped};
use crate::value::{Element, Kind, Map};
use crate::{Item, number, print};

pub(crate) fn write(out: &mut String, value: &Item, _: &Options<'_>) -> Written {
    let is_document =
        |root: &&Element| tag_of(root) == "document" && root.attributes().is_empty() && !root.children().is_empty();
    let Some(document) = value.as_element().filter(is_document) else { return write_node(out, value, "root", 0) };
    for node in document.children().iter() {
        write_node(out, &node, "value", 1)?;
        if node.as_element().is_some_and(|node| tag_of(node) == "?xml") {
            out.push('\n');
        }
    }
    Ok(())
}

/// Anything but an element is wrapped in one named `tag`.
fn write_node(out: &mut String, value: &Item, tag: &str, depth: usize) -> Written {
    match Node::of(value, depth)? {
        Node::Element(element) => return write_element(out, element, depth),
        Node::Record(_, fields) => return write_record(out, fields, tag, depth),
        Node::Null => {
            out.extend(["<", checked_name(tag)?, "/>"]);
            return Ok(());
        }
        Node::List(items) => {
            out.extend(["<", checked_name(tag)?, ">"]);
            items.iter().try_for_each(|item| write_node(out, &item, "item", depth + 1))?;
        }
        Node::Literal(_) | Node::Text(_) => {
            out.extend(["<", checked_name(tag)?, ">"]);
            write_scalar(out, value, b"&<>'")?;
        }
    }
    out.extend(["</", tag, ">"]);
    Ok(())
}

fn write_record(out: &mut String, fields: &Map, tag: &str, depth: usize) -> Written {
    out.extend(["<", checked_name(tag)?]);
    let mut nested = Vec::new();
    for (key, value) in fields.iter() {
        match Node::of(value, depth + 1)? {
            Node::Literal(_) | Node::Text(_) => write_attribute(out, key, value)?,
            Node::Null | Node::List(_) | Node::Record(..) | Node::Element(_) => nested.push((key, value)),
        }
    }
    if nested.iter().all(|(_, value)| value.is_null()) {
        out.push_str("/>");
        return Ok(());
    }
    out.push('>');
    nested.into_iter().try_for_each(|(key, value)| write_node(out, value, &key_text(key), depth + 1))?;
    out.extend(["</", tag, ">"]);
    Ok(())
}

fn write_element(out: &mut String, element: &Element, depth: usize) -> Written {
    let tag = tag_of(element);
    if tag.starts_with(['!', '?']) {
        return write_declaration(out, element, depth);
    }
    out.extend(["<", checked_name(tag)?]);
    element.attributes().iter().try_for_each(|(key, value)| write_attribute(out, key, value))?;
    out.push('>');
    let special: &[u8] = if matches!(tag, "script" | "style" | "title") { b"&<" } else { b"&<>'" };
    for child in element.children().iter() {
        match (child.as_array(), child.as_symbol()) {
            (Some(items), _) => items.iter().try_for_each(|item| write_node(out, &item, "value", depth + 1))?,
            (_, Some(entity)) => out.extend(["&", checked_name(entity)?, ";"]),
            _ if child.kind() == Kind::String => write_scalar(out, &child, special)?,
            _ => write_node(out, &child, "value", depth + 1)?,
        }
    }
    out.extend(["</", tag, ">"]);
    Ok(())
}

/// A comment, an instruction or a part of a doctype, in the form that the reader gives it.
fn write_declaration(out: &mut String, element: &Element, depth: usize) -> Written {
    let tag = tag_of(element);
    let attribute = |name| element.attributes().get_str(name).and_then(Item::as_str).unwrap_or_default();
    let text: String = element.children().iter().filter_map(|child| child.as_str().map(str::to_owned)).collect();
    match tag {
        "!--" => return write_comment(out, &text),
        "!DOCTYPE" => {
            out.push_str("<!DOCTYPE document [");
            element.children().iter().try_for_each(|child| write_node(out, &child, "value", depth + 1))?;
            out.push_str("]>");
        }
        "!ENTITY" if attribute("type") == "external" => {
            _ = write!(out, "<!ENTITY {} {}>", attribute("name"), attribute("value"))
        }
        "!ENTITY" => {
            _ = write!(out, "<!ENTITY {} \"{}\">", attribute("name"), attribute("value").replace('"', "&#34;"))
        }
        _ => {
            let end = if tag.starts_with('?') { "?>" } else { ">" };
            if text.contains(end) {
                return Err(unwritable(format!("the text of <{tag}> cannot hold `{end}`")));
            }
            out.extend(["<", &tag[..1], checked_name(&tag[1..])?, if text.is_empty() { "" } else { " " }, &text, end]);
        }
    }
    Ok(())
}

pub(super) fn write_comment(out: &mut String, text: &str) -> Written {
    if text.contains("-->") || text.contains("--!>") || text.starts_with('>') || text.starts_with("->") {
        return Err(unwritable("a comment cannot hold `-->`"));
    }
    out.extend(["<!--", text, "-->"]);
    Ok(())
}

fn write_attribute(out: &mut String, key: &Item, value: &Item) -> Written {
    out.extend([" ", checked_name(&key_text(key))?, "=\""]);
    write_scalar(out, value, b"&<>'\"")?;
    out.push('"');
    Ok(())
}

/// Floats keep six digits, which suits the coordinates of SVG. A container is written as its text.
fn write_scalar(out: &mut String, value: &Item, special: &[u8]) -> Written {
    let is_float = value.kind() == Kind::Float || value.as_sized().is_some_and(|sized| sized.kind().is_float());
    match number::to_float(value).filter(|_| is_float) {
        Some(float) if float.is_finite() => print::write_brief_float(out, float),
        _ => write_markup_text(out, &attribute_text(value)?, special),
    }
    Ok(())
}

pub(super) fn attribute_text(value: &Item) -> Result<std::borrow::Cow<'_, str>, Item> {
    if let Some(text) = Node::of(value, 0)?.into_scalar_text() {
        return Ok(text);
    }
    let mut text = String::new();
    super::text::write(&mut text, value, &Options::default())?;
    Ok(text.into())
}

/// Escapes control characters and the `special` ones, and the `>` of a `]]>`.
pub(super) fn write_markup_text(out: &mut String, text: &str, special: &[u8]) {
    let is_control = |byte: u8| byte < b' ' && byte != b'\n' && byte != b'\t';
    write_escaped(
        out,
        text,
        |byte| byte == b'>' || special.contains(&byte) || is_control(byte),
        |out, byte| match byte {
            b'>' if !special.contains(&byte) && !out.ends_with("]]") => out.push('>'),
            b'&' => out.push_str("&amp;"),
            b'<' => out.push_str("&lt;"),
            b'>' => out.push_str("&gt;"),
            b'"' => out.push_str("&quot;"),
            b'\'' => out.push_str("&apos;"),
            control => _ = write!(out, "&#x{control:02x};"),
        },
    );
}

fn checked_name(name: &str) -> Result<&str, Item> {
    let is_letter = |next: char| next.is_alphabetic() || "_:".contains(next);
    let is_name = name.starts_with(is_letter)
        && name.chars().all(|next| is_letter(next) || next.is_numeric() || "-.".contains(next));
    if is_name {
        Ok(name)
    } else {
        Err(unwritable(format!("{name:?} cannot be the name of an XML element or attribute")))
    }
}
