//! YAML in block style. An array of several items at the top becomes one document for each.

use super::{Node, Options, Written, record_entries, start_line, tag_of, write_literal, write_quoted, write_separated};
use crate::Item;
use crate::formats::read::yaml::plain_scalar;

const DOCUMENT_START: &str = "---\n# yaml formatted output\n";
const INDENT: usize = 2;

pub(crate) fn write(out: &mut String, value: &Item, _: &Options<'_>) -> Written {
    let documents = match Node::of(value, 0)? {
        Node::List(items) if items.len() > 1 => items.iter().collect(),
        _ => vec![value.clone()],
    };
    write_separated(out, documents, "\n", |out, document| {
        out.push_str(DOCUMENT_START);
        write_node(out, &document, 0, Place::Document)?;
        out.push('\n');
        Ok(())
    })
}

/// What is already on the line where a node starts.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Place {
    Document,
    AfterDash,
    AfterKey,
}

fn write_node(out: &mut String, value: &Item, depth: usize, place: Place) -> Written {
    match Node::of(value, depth)? {
        Node::Null => out.push_str("null"),
        Node::Literal(value) => write_literal(out, value, [".inf", "-.inf", ".nan"]),
        Node::Text(text) => write_text(out, &text, needs_quotes(&text)),
        Node::List(items) if items.is_empty() => out.push_str("[]"),
        Node::List(items) => {
            for (position, item) in items.iter().enumerate() {
                if position > 0 || place != Place::Document {
                    start_line(out, depth * INDENT);
                }
                out.push_str("- ");
                write_node(out, &item, depth + 1, Place::AfterDash)?;
            }
        }
        Node::Record(class, fields) => {
            let mut entries = record_entries(class, fields).enumerate().peekable();
            if entries.peek().is_none() {
                out.push_str("{}");
            }
            for (position, (key, value)) in entries {
                if position > 0 || place == Place::AfterKey {
                    start_line(out, depth * INDENT);
                }
                write_entry(out, &key, &value, depth)?;
            }
        }
        Node::Element(element) => {
            out.push_str(if place == Place::AfterKey { "\n" } else { "" });
            if place != Place::Document {
                start_line(out, depth * INDENT);
            }
            out.push_str("$: ");
            write_quoted(out, tag_of(element), b'"');
            for (key, value) in record_entries(None, element.attributes()) {
                start_line(out, depth * INDENT);
                write_entry(out, &key, &value, depth)?;
            }
            if !element.children().is_empty() {
                start_line(out, depth * INDENT);
                out.push_str("_:");
                write_node(out, element.children().as_item(), depth + 1, Place::AfterKey)?;
            }
        }
    }
    Ok(())
}

fn write_entry(out: &mut String, key: &str, value: &Item, depth: usize) -> Written {
    let is_word =
        key.starts_with(char::is_alphabetic) && key.chars().all(|next| next.is_alphanumeric() || "_-./".contains(next));
    write_text(out, key, !is_word && needs_quotes(key));
    out.push_str(": ");
    write_node(out, value, depth + 1, Place::AfterKey)
}

fn write_text(out: &mut String, text: &str, is_quoted: bool) {
    if is_quoted { write_quoted(out, text, b'"') } else { out.push_str(text) }
}

fn needs_quotes(text: &str) -> bool {
    let is_bool_in_older_yaml = ["yes", "no", "on", "off"].iter().any(|word| word.eq_ignore_ascii_case(text));
    text.contains(|next: char| next.is_control() || ":\"'#-[]{}|>&*!\u{feff}".contains(next))
        || text.starts_with(['%', '@', '`', '?', ','])
        || text.starts_with("...")
        || text.trim() != text
        || is_bool_in_older_yaml
        || plain_scalar(text).is_some()
}
