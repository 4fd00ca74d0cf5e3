//! The HTML of a Markdown document, as CommonMark renders it. Tables, task lists and strikethrough follow GitHub.
//!
//! The reader's tree has HTML's tag names, but also wrappers and attributes of its own, which are not written. Its raw
//! HTML becomes markup only inside a `<doc>`: anywhere else, an element's name does not stop its text from being text.

use std::fmt::Write;

use super::html::{self, Context};
use super::{Written, key_text, tag_of, text_attribute};
use crate::Item;
use crate::formats::read::markdown::plain_text;
use crate::value::Element;

/// These say how the Markdown was written, and mean nothing in HTML.
const ATTRIBUTES_OF_THE_READER: &[&str] = &["level", "loose", "data-checked"];

/// Whether the element is shaped as the Markdown reader gives it.
pub(super) fn is_document(element: &Element) -> bool {
    let is_part = |child: Item| child.as_element().is_some_and(|part| matches!(tag_of(part), "body" | "html-dom"));
    let is_version = |(key, _)| key_text(key) == "version";
    tag_of(element) == "doc" && element.attributes().iter().all(is_version) && element.children().iter().all(is_part)
}

pub(super) fn is_code_block(element: &Element) -> bool {
    tag_of(element) == "code" && text_attribute(element, "type") == Some("block")
}

pub(super) fn write_element(out: &mut String, element: &Element, context: Context) -> Written {
    let attribute = |name| text_attribute(element, name).unwrap_or_default();
    match tag_of(element) {
        "doc" | "body" => html::write_children(out, element, context)?,
        "span" if element.attributes().is_empty() => html::write_children(out, element, context)?,
        // This repeats the raw HTML of the body.
        "html-dom" => {}
        "raw-html" => out.push_str(&raw_text(element)),
        "html-block" => {
            end_line(out);
            out.extend([&raw_text(element), "\n"]);
        }
        "p" | "h1" | "h2" | "h3" | "h4" | "h5" | "h6" | "li" | "th" | "td" => {
            end_line(out);
            write_start_tag(out, element, ">")?;
            html::write_children(out, element, context)?;
            out.extend(["</", tag_of(element), ">\n"]);
        }
        "blockquote" | "ul" | "ol" | "table" | "thead" | "tbody" | "tr" => {
            end_line(out);
            write_start_tag(out, element, ">\n")?;
            html::write_children(out, element, context)?;
            out.extend(["</", tag_of(element), ">\n"]);
        }
        "hr" => {
            end_line(out);
            write_start_tag(out, element, " />\n")?;
        }
        "br" => write_start_tag(out, element, " />\n")?,
        "img" => write_start_tag(out, element, " />")?,
        "input" => write_start_tag(out, element, " /> ")?,
        "a" => {
            write_start_tag(out, element, ">")?;
            html::write_children(out, element, context)?;
            out.push_str("</a>");
        }
        "code" if is_code_block(element) => {
            end_line(out);
            out.push_str("<pre><code");
            if !attribute("language").is_empty() {
                html::write_attribute(out, "class", &format!("language-{}", attribute("language")).into())?;
            }
            out.push('>');
            html::write_children(out, element, context)?;
            out.push_str("</code></pre>\n");
        }
        "code" if attribute("type") == "inline" => {
            out.push_str("<code>");
            html::write_children(out, element, context)?;
            out.push_str("</code>");
        }
        "math" if !attribute("type").is_empty() => write_math(out, element, context)?,
        "footnote-ref" => {
            out.push_str("<sup class=\"footnote-reference\"><a");
            html::write_attribute(out, "href", &percent_encoded(&format!("#fn-{}", attribute("ref"))).into())?;
            out.push('>');
            html::write_node(out, &attribute("ref").into(), context)?;
            out.push_str("</a></sup>");
        }
        "footnote" => {
            end_line(out);
            out.push_str("<div class=\"footnote-definition\"");
            html::write_attribute(out, "id", &format!("fn-{}", attribute("id")).into())?;
            out.push_str("><sup>");
            html::write_node(out, &attribute("id").into(), context)?;
            out.push_str("</sup>\n");
            html::write_children(out, element, context)?;
            out.push_str("</div>\n");
        }
        _ => html::write_ordinary_element(out, element, context)?,
    }
    Ok(())
}

fn write_start_tag(out: &mut String, element: &Element, end: &str) -> Written {
    out.extend(["<", tag_of(element)]);
    for (key, value) in element.attributes().iter() {
        match (&*key_text(key), value.as_str()) {
            (name, _) if ATTRIBUTES_OF_THE_READER.contains(&name) => {}
            (name @ ("href" | "src"), Some(url)) => html::write_attribute(out, name, &percent_encoded(url).into())?,
            (name, _) => html::write_attribute(out, name, value)?,
        }
    }
    out.push_str(end);
    Ok(())
}

/// The dollar signs stay: a script in the page finds math by them, and text that only looked like math loses nothing.
fn write_math(out: &mut String, math: &Element, context: Context) -> Written {
    let (class, dollars) =
        if text_attribute(math, "type") == Some("block") { ("display", "$$") } else { ("inline", "$") };
    out.extend(["<span class=\"math math-", class, "\">", dollars]);
    html::write_children(out, math, context)?;
    out.extend([dollars, "</span>"]);
    Ok(())
}

/// Encodes the bytes that a URL cannot have. What is encoded already stays.
fn percent_encoded(url: &str) -> String {
    let mut encoded = String::new();
    for byte in url.bytes() {
        if byte.is_ascii_alphanumeric() || b"-_.+!*'(),%#@?=;:/&$~".contains(&byte) {
            encoded.push(byte.into());
        } else {
            _ = write!(encoded, "%{byte:02X}");
        }
    }
    encoded
}

fn end_line(out: &mut String) {
    if !out.is_empty() && !out.ends_with('\n') {
        out.push('\n');
    }
}

fn raw_text(element: &Element) -> String {
    plain_text(element.children().iter().collect())
}
