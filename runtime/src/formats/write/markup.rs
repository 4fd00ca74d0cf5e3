//! The text, attribute values and identifiers that XML and HTML write alike.

use std::borrow::Cow;
use std::fmt::Write;

use super::{Node, Options, Written, text, unwritable, write_escaped};
use crate::Item;

/// A container is written as its text.
pub(super) fn attribute_text(value: &Item) -> Result<Cow<'_, str>, Item> {
    if let Some(text) = Node::of(value, 0)?.into_scalar_text() {
        return Ok(text);
    }
    let mut text = String::new();
    text::write(&mut text, value, &Options::default())?;
    Ok(text.into())
}

/// Escapes the `special` characters, the `>` of a `]]>`, and a carriage return, which a parser would turn into `\n`.
pub(super) fn write_markup_text(out: &mut String, text: &str, special: &[u8]) {
    write_escaped(
        out,
        text,
        |byte| byte == b'>' || byte == b'\r' || special.contains(&byte),
        |out, byte| match byte {
            b'>' if !special.contains(&byte) && !out.ends_with("]]") => out.push('>'),
            b'&' => out.push_str("&amp;"),
            b'<' => out.push_str("&lt;"),
            b'>' => out.push_str("&gt;"),
            b'"' => out.push_str("&quot;"),
            b'\'' => out.push_str("&apos;"),
            white_space => _ = write!(out, "&#x{white_space:02x};"),
        },
    );
}

/// A space and a doctype's public or system identifier, in which nothing can be escaped.
pub(super) fn write_quoted_identifier(out: &mut String, identifier: &str) -> Written {
    let Some(quote) = ["\"", "'"].into_iter().find(|quote| !identifier.contains(quote)) else {
        return Err(unwritable("a doctype's identifier cannot hold both kinds of quote"));
    };
    out.extend([" ", quote, identifier, quote]);
    Ok(())
}

pub(super) fn unwritable_character(character: char, format: &str) -> Item {
    unwritable(format!("{format} cannot hold the character U+{:04X}", u32::from(character)))
}
