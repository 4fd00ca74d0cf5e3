//! HTML. A value that is not already a page is put in the body of one; arrays become lists and maps description lists.

use html5ever::data::NAMED_ENTITIES;

use super::xml::{attribute_text, write_comment, write_markup_text};
use super::{Node, Options, Written, json, key_text, tag_of, unwritable, write_separated};
use crate::value::{Element, Lane};
use crate::{Item, print};

const PAGE_START: &str = "<!DOCTYPE html>\n<html>\n<head><meta charset=\"UTF-8\"><title>Data</title></head>\n<body>\n";
const PAGE_END: &str = "\n</body>\n</html>";

const VOID_ELEMENTS: &[&str] = &[
    "area", "base", "basefont", "bgsound", "br", "col", "embed", "frame", "hr", "img", "input", "keygen", "link",
    "meta", "param", "source", "track", "wbr",
];
/// A browser resolves no references inside these, so their text cannot be escaped.
const RAW_TEXT_ELEMENTS: &[&str] = &["iframe", "noembed", "noframes", "script", "style", "xmp"];
const BOOLEAN_ATTRIBUTES: &[&str] = &[
    "allowfullscreen",
    "async",
    "autofocus",
    "autoplay",
    "checked",
    "controls",
    "default",
    "defer",
    "disabled",
    "formnovalidate",
    "hidden",
    "ismap",
    "loop",
    "multiple",
    "muted",
    "nomodule",
    "novalidate",
    "open",
    "playsinline",
    "readonly",
    "required",
    "reversed",
    "selected",
];

pub(crate) fn write(out: &mut String, value: &Item, _: &Options<'_>) -> Written {
    if let Some(nodes) = value.as_array().filter(|nodes| !nodes.is_empty() && nodes.lane() == Lane::Item) {
        return write_separated(out, nodes.iter(), "\n", |out, node| write_node(out, &node, Context::default()));
    }
    let is_page = value.as_element().is_some_and(|root| matches!(tag_of(root), "html" | "#document"));
    out.push_str(if is_page { "" } else { PAGE_START });
    write_node(out, value, Context::default())?;
    out.push_str(if is_page { "" } else { PAGE_END });
    Ok(())
}

#[derive(Clone, Copy, Default)]
struct Context {
    depth: usize,
    /// Inside SVG or MathML, where no element has raw text.
    is_foreign: bool,
}

fn write_node(out: &mut String, value: &Item, context: Context) -> Written {
    let inner = Context { depth: context.depth + 1, ..context };
    let write_wrapped = |out: &mut String, tag, value: &Item| {
        out.extend(["<", tag, ">"]);
        write_node(out, value, inner).inspect(|()| out.extend(["</", tag, ">"]))
    };
    match Node::of(value, context.depth)? {
        Node::Null => out.push_str("null"),
        Node::Literal(value) => print::write_line_form(out, value),
        Node::Text(text) if value.as_symbol().is_none() => write_markup_text(out, &text, b"&<>"),
        Node::Text(name) if NAMED_ENTITIES.contains_key(&format!("{name};")) => out.extend(["&", &name, ";"]),
        Node::Text(name) => write_markup_text(out, &format!(":{name}:"), b"&<>"),
        Node::List(items) if items.is_empty() => out.push_str("[]"),
        Node::List(items) => {
            out.push_str("<ul>");
            items.iter().try_for_each(|item| write_wrapped(out, "li", &item))?;
            out.push_str("</ul>");
        }
        Node::Record(_, fields) => {
            out.push_str("<dl>");
            for (key, value) in fields.iter() {
                write_wrapped(out, "dt", &Item::string(&key_text(key)))?;
                write_wrapped(out, "dd", value)?;
            }
            out.push_str("</dl>");
        }
        Node::Element(element) => write_element(out, element, inner)?,
    }
    Ok(())
}

fn write_element(out: &mut String, element: &Element, mut context: Context) -> Written {
    let tag = tag_of(element);
    let attribute = |name| element.attributes().get_str(name).and_then(Item::as_str);
    let first_child = element.children().get(0).unwrap_or_default();
    match tag {
        "#document" => return element.children().iter().try_for_each(|child| write_node(out, &child, context)),
        "#comment" | "!--" => {
            return write_comment(out, attribute("data").or(first_child.as_str()).unwrap_or_default());
        }
        "#doctype" | "!DOCTYPE" | "!doctype" => {
            out.push_str("<!DOCTYPE ");
            write_markup_text(out, attribute("name").or(first_child.as_str()).unwrap_or("html"), b"<>");
            out.push('>');
            return Ok(());
        }
        _ if !tag.starts_with(|first: char| first.is_ascii_alphabetic()) => return Err(bad_name(tag)),
        _ => out.extend(["<", checked_name(tag)?]),
    }
    element.attributes().iter().try_for_each(|(key, value)| write_attribute(out, &key_text(key), value))?;
    out.push('>');
    if is_one_of(VOID_ELEMENTS, tag) && element.children().is_empty() {
        return Ok(());
    }
    context.is_foreign |= is_one_of(&["svg", "math"], tag);
    if is_one_of(RAW_TEXT_ELEMENTS, tag) && !context.is_foreign {
        write_raw_text(out, element)?;
    } else {
        // A parser drops the first line break in these.
        if is_one_of(&["pre", "textarea", "listing"], tag)
            && first_child.as_str().is_some_and(|text| text.starts_with('\n'))
        {
            out.push('\n');
        }
        element.children().iter().try_for_each(|child| write_node(out, &child, context))?;
    }
    if !is_one_of(VOID_ELEMENTS, tag) {
        out.extend(["</", tag, ">"]);
    }
    Ok(())
}

fn write_attribute(out: &mut String, name: &str, value: &Item) -> Written {
    match value.as_bool().or(value.is_null().then_some(true)).filter(|_| is_one_of(BOOLEAN_ATTRIBUTES, name)) {
        Some(false) => {}
        Some(true) => out.extend([" ", name]),
        None => {
            out.extend([" ", checked_name(name)?, "=\""]);
            write_markup_text(out, &attribute_text(value)?, b"&<>\"");
            out.push('"');
        }
    }
    Ok(())
}

/// Anything but text is written as JSON, in which `<` can be escaped.
fn write_raw_text(out: &mut String, element: &Element) -> Written {
    let start = out.len();
    for child in element.children().iter() {
        let mut data = String::new();
        match child.as_str() {
            Some(text) => out.push_str(text),
            None => json::write(&mut data, &child, &Options::default())?,
        }
        out.push_str(&data.replace('<', "\\u003c"));
    }
    let end_tag = format!("</{}", tag_of(element)).to_ascii_lowercase();
    if out[start..].to_ascii_lowercase().contains(&end_tag) {
        return Err(unwritable(format!("the text of <{}> cannot hold `{end_tag}`", tag_of(element))));
    }
    Ok(())
}

fn is_one_of(names: &[&str], name: &str) -> bool {
    names.iter().any(|known| known.eq_ignore_ascii_case(name))
}

fn checked_name(name: &str) -> Result<&str, Item> {
    let is_unsafe = |next: char| next.is_control() || " \"'<>/=".contains(next);
    if name.is_empty() || name.contains(is_unsafe) { Err(bad_name(name)) } else { Ok(name) }
}

fn bad_name(name: &str) -> Item {
    unwritable(format!("{name:?} cannot be the name of an HTML element or attribute"))
}
