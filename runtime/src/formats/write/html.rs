//! HTML. A value that is not already a page is put in the body of one; arrays become lists and maps description lists.
//! A Markdown document is written as `commonmark` says.

use html5ever::data::NAMED_ENTITIES;

use super::markup::{attribute_text, unwritable_character, write_markup_text, write_quoted_identifier};
use super::{Node, Options, Written, commonmark, json, key_text, tag_of, text_attribute, unwritable, write_separated};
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
/// Inside these elements of SVG and MathML, the rules of HTML apply again.
const INTEGRATION_POINTS: &[&str] = &["foreignObject", "desc", "title", "mi", "mo", "mn", "ms", "mtext"];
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
    let start = out.len();
    write_page(out, value)?;
    // A parser drops or replaces this character, however it is written.
    if out[start..].contains('\0') { Err(unwritable_character('\0', "HTML")) } else { Ok(()) }
}

fn write_page(out: &mut String, value: &Item) -> Written {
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
pub(super) struct Context {
    depth: usize,
    /// Inside SVG or MathML, where no element is void or has raw text.
    is_foreign: bool,
    pub(super) source: Source,
}

/// What the elements around a node say about where it came from.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(super) enum Source {
    #[default]
    Script,
    /// A page that was read. No name in it has the meaning that the Markdown reader gives it.
    Html,
    Markdown,
}

pub(super) fn write_node(out: &mut String, value: &Item, context: Context) -> Written {
    let inner = Context { depth: context.depth + 1, ..context };
    let write_wrapped = |out: &mut String, tag, value: &Item| {
        out.extend(["<", tag, ">"]);
        write_node(out, value, inner).inspect(|()| out.extend(["</", tag, ">"]))
    };
    match Node::of(value, context.depth)? {
        Node::Null => out.push_str("null"),
        Node::Literal(value) => print::write_line_form(out, value),
        Node::Text(text) if value.as_symbol().is_none() && context.source == Source::Markdown => {
            write_markup_text(out, &text, b"&<>\"");
        }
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

fn write_element(out: &mut String, element: &Element, context: Context) -> Written {
    match (tag_of(element), context.source) {
        ("#document", _) => write_children(out, element, Context { source: Source::Html, ..context }),
        ("#comment" | "!--", _) => write_comment(out, element),
        ("#doctype" | "!DOCTYPE" | "!doctype", _) => write_doctype(out, element),
        (_, Source::Markdown) => commonmark::write_element(out, element, context),
        (_, Source::Script) if commonmark::is_document(element) => {
            write_children(out, element, Context { source: Source::Markdown, ..context })
        }
        (_, Source::Script) if commonmark::is_code_block(element) => commonmark::write_element(out, element, context),
        (_, Source::Script | Source::Html) => write_ordinary_element(out, element, context),
    }
}

pub(super) fn write_children(out: &mut String, element: &Element, context: Context) -> Written {
    element.children().iter().try_for_each(|child| write_node(out, &child, context))
}

fn write_comment(out: &mut String, comment: &Element) -> Written {
    let first_child = comment.children().get(0).unwrap_or_default();
    let text = text_attribute(comment, "data").or(first_child.as_str()).unwrap_or_default();
    if text.contains("-->") || text.contains("--!>") || text.starts_with('>') || text.starts_with("->") {
        return Err(unwritable("a comment cannot hold `-->`"));
    }
    out.extend(["<!--", text, "-->"]);
    Ok(())
}

/// The identifiers decide whether a browser lays the page out in quirks mode.
fn write_doctype(out: &mut String, doctype: &Element) -> Written {
    let first_child = doctype.children().get(0).unwrap_or_default();
    let start = out.len();
    out.extend(["<!DOCTYPE ", text_attribute(doctype, "name").or(first_child.as_str()).unwrap_or("html")]);
    let (public, system) = (text_attribute(doctype, "publicId"), text_attribute(doctype, "systemId"));
    if public.or(system).is_some() {
        out.push_str(if public.is_some() { " PUBLIC" } else { " SYSTEM" });
    }
    [public, system].into_iter().flatten().try_for_each(|identifier| write_quoted_identifier(out, identifier))?;
    if out[start..].contains('>') {
        return Err(unwritable("a doctype cannot hold `>`"));
    }
    out.push('>');
    Ok(())
}

pub(super) fn write_ordinary_element(out: &mut String, element: &Element, mut context: Context) -> Written {
    let tag = tag_of(element);
    if !tag.starts_with(|first: char| first.is_ascii_alphabetic()) {
        return Err(bad_name(tag));
    }
    out.extend(["<", checked_name(tag)?]);
    for (key, value) in element.attributes().iter() {
        let name = key_text(key);
        write_attribute(out, &name, &corrected_encoding(element, &name, value).unwrap_or_else(|| value.clone()))?;
    }
    out.push('>');
    // These tags end foreign content, where `</br>` would be a second line break.
    let is_html = !context.is_foreign || is_one_of(&["br", "embed", "hr", "img", "meta"], tag);
    context.is_foreign = if is_html { is_one_of(&["svg", "math"], tag) } else { !is_one_of(INTEGRATION_POINTS, tag) };
    if is_html && is_one_of(RAW_TEXT_ELEMENTS, tag) {
        write_raw_text(out, element)?;
    } else {
        let first_child = element.children().get(0).unwrap_or_default();
        // A parser drops the first line break in these.
        if is_one_of(&["pre", "textarea", "listing"], tag)
            && first_child.as_str().is_some_and(|text| text.starts_with('\n'))
        {
            out.push('\n');
        }
        write_children(out, element, context)?;
    }
    if !(is_html && is_one_of(VOID_ELEMENTS, tag)) {
        out.extend(["</", tag, ">"]);
    }
    Ok(())
}

/// What is written is UTF-8, so this replaces an attribute of a `<meta>` that declares another encoding.
fn corrected_encoding(element: &Element, name: &str, value: &Item) -> Option<Item> {
    if !tag_of(element).eq_ignore_ascii_case("meta") {
        return None;
    }
    let declared = value.as_str()?.to_ascii_lowercase();
    if declared.contains("utf-8") {
        return None;
    }
    if name.eq_ignore_ascii_case("charset") {
        return Some("UTF-8".into());
    }
    let is_content_type = text_attribute(element, "http-equiv")?.eq_ignore_ascii_case("content-type");
    let (media_type, _) = declared.split_once("charset")?;
    (is_content_type && name.eq_ignore_ascii_case("content")).then(|| format!("{media_type}charset=UTF-8").into())
}

pub(super) fn write_attribute(out: &mut String, name: &str, value: &Item) -> Written {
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
    let (tag, text) = (tag_of(element).to_ascii_lowercase(), out[start..].to_ascii_lowercase());
    if text.contains(&format!("</{tag}")) {
        return Err(unwritable(format!("the text of <{tag}> cannot hold `</{tag}`")));
    }
    // After these two, a parser takes the end tag for text.
    let after_comments = text.rsplit("-->").next().unwrap_or_default();
    if tag == "script" && after_comments.split_once("<!--").is_some_and(|(_, rest)| rest.contains("<script")) {
        return Err(unwritable("the text of <script> cannot hold `<script` after an open `<!--`"));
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
