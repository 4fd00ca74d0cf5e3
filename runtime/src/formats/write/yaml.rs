//! YAML in block style. An array of several items at the top becomes one document for each.
//!
//! Many readers still follow YAML 1.1, so text is left bare only if both 1.1 and 1.2 take it for a string.

use super::{
    Node, Options, Written, attribute_entries, record_entries, start_line, tag_of, write_backslash_escape,
    write_separated, write_typed_literal, write_unicode_escape,
};
use crate::Item;
use crate::formats::read::yaml::plain_scalar;

const DOCUMENT_START: &str = "---\n# yaml formatted output\n";
const INDENT: usize = 2;
/// A reader looks no further than this for the colon after a key, unless a `?` announces the key.
const LONGEST_IMPLICIT_KEY: usize = 1024;
/// YAML 1.1's bools, and its keys for a merge and a default value.
const WORDS_OF_OLDER_YAML: &[&str] = &["y", "n", "yes", "no", "on", "off", "true", "false", "null", "<<", "="];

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
        Node::Literal(value) => write_typed_literal(out, value, [".inf", "-.inf", ".nan"]),
        Node::Text(text) if needs_quotes(&text) => write_quoted(out, &text),
        Node::Text(text) => out.push_str(&text),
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
            let mut entries = record_entries(class, fields)?.enumerate().peekable();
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
            write_quoted(out, tag_of(element));
            for (key, value) in attribute_entries(element)? {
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
    let is_bare = if is_word { !could_be_typed(key) } else { !needs_quotes(key) };
    let start = out.len();
    if is_bare {
        out.push_str(key)
    } else {
        write_quoted(out, key)
    }
    if out.len() - start >= LONGEST_IMPLICIT_KEY {
        out.insert_str(start, "? ");
        start_line(out, depth * INDENT);
    }
    out.push_str(": ");
    write_node(out, value, depth + 1, Place::AfterKey)
}

fn write_quoted(out: &mut String, text: &str) {
    out.push('"');
    for character in text.chars() {
        match character {
            '"' | '\\' | '\0'..' ' => write_backslash_escape(out, character as u8),
            _ if needs_escape(character) => write_unicode_escape(out, character),
            _ => out.push(character),
        }
    }
    out.push('"');
}

/// Whether a stream cannot hold the character, or YAML 1.1 takes it for a line break.
fn needs_escape(character: char) -> bool {
    character.is_control() || matches!(character, '\u{2028}' | '\u{2029}' | '\u{feff}' | '\u{fffe}' | '\u{ffff}')
}

fn needs_quotes(text: &str) -> bool {
    text.contains(|next: char| needs_escape(next) || ":\"'#-[]{}|>&*!".contains(next))
        || text.starts_with(['%', '@', '`', '?', ','])
        || text.starts_with("...")
        || text.trim() != text
        || could_be_typed(text)
}

/// Whether some reader takes the bare text for a bool, a number or `null`.
fn could_be_typed(text: &str) -> bool {
    // The numbers of YAML 1.1 may have separators, as in `1_000` and `0x_ff`, and several points.
    let is_in_numeral = |next: char| next.is_ascii_hexdigit() || "+._,xXoO".contains(next);
    let is_numeral = text.starts_with(|first: char| first.is_ascii_digit() || "+.".contains(first))
        && text.chars().all(is_in_numeral);
    is_numeral || WORDS_OF_OLDER_YAML.iter().any(|word| word.eq_ignore_ascii_case(text)) || plain_scalar(text).is_some()
}
