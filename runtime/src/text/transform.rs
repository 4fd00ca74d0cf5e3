//! Builtins that make new text out of text.

use oxiri::IriRef;
use unicode_normalization::UnicodeNormalization;

use super::{is_space, of_same_kind, optional_text, part, text_argument};
use crate::collections::sequence::Sequence;
use crate::errors::wrong_argument;
use crate::value::{Elements, Str};
use crate::{Item, builtins};

builtins! {
    /// The text without white space at either end.
    fn "trim" = trim(text) -> STRING | SYMBOL | NULL | ERROR [..];
    /// The text without white space at its start.
    fn "trim_start" = trim_start(text) -> STRING | SYMBOL | NULL | ERROR [..];
    /// The text without white space at its end.
    fn "trim_end" = trim_end(text) -> STRING | SYMBOL | NULL | ERROR [..];
    /// The text in upper case, by Unicode's rules.
    fn "upper" = upper(text) -> STRING | SYMBOL | NULL | ERROR [..];
    /// The text in lower case, by Unicode's rules.
    fn "lower" = lower(text) -> STRING | SYMBOL | NULL | ERROR [..];
    /// The string in Unicode's composed form, NFC.
    fn "normalize" = normalize(text) -> STRING | ERROR;
    /// The string in one of Unicode's forms: `'nfc'`, `'nfd'`, `'nfkc'` or `'nfkd'`.
    fn "normalize" = normalize_to(text, form) -> STRING | ERROR;
    /// One string of the strings and symbols in `parts`, with `separator` between them. A `null` part counts as `""`.
    fn "join" = join(parts, separator) -> STRING | NULL | ERROR;
    /// The URL that `reference` names when it is read at `base`, or `null` if `base` is not an absolute URL.
    fn "url_resolve" = url_resolve(base, reference) -> STRING | NULL | ERROR;
}

fn trim(text: &Item) -> Result<Option<Item>, Item> {
    Ok(optional_text("trim", text)?
        .map(|text| part(text, content_start(text).min(content_end(text))..content_end(text))))
}

fn trim_start(text: &Item) -> Result<Option<Item>, Item> {
    Ok(optional_text("trim_start", text)?.map(|text| part(text, content_start(text)..text.len())))
}

fn trim_end(text: &Item) -> Result<Option<Item>, Item> {
    Ok(optional_text("trim_end", text)?.map(|text| part(text, 0..content_end(text))))
}

fn content_start(text: &str) -> usize {
    text.bytes().position(|byte| !is_space(byte)).unwrap_or(text.len())
}

fn content_end(text: &str) -> usize {
    text.bytes().rposition(|byte| !is_space(byte)).map_or(0, |last| last + 1)
}

fn upper(text: &Item) -> Result<Option<Item>, Item> {
    Ok(optional_text("upper", text)?.map(|text| change_case(text, u8::is_ascii_lowercase, str::to_uppercase)))
}

fn lower(text: &Item) -> Result<Option<Item>, Item> {
    Ok(optional_text("lower", text)?.map(|text| change_case(text, u8::is_ascii_uppercase, str::to_lowercase)))
}

#[inline]
fn change_case(text: &Str, must_change: fn(&u8) -> bool, change: fn(&str) -> String) -> Item {
    let is_unchanged = text.is_ascii() && !text.as_bytes().iter().any(must_change);
    if is_unchanged { text.clone().into() } else { of_same_kind(text, &change(text)) }
}

fn normalize(text: &Item) -> Result<String, Item> {
    normalize_to(text, &Item::NULL)
}

fn normalize_to(text: &Item, form: &Item) -> Result<String, Item> {
    let text = text_argument("normalize", text)?.as_str();
    match optional_text("normalize", form)?.map(|form| form.to_ascii_lowercase()).as_deref() {
        None | Some("nfc") => Ok(text.nfc().collect()),
        Some("nfd") => Ok(text.nfd().collect()),
        Some("nfkc") => Ok(text.nfkc().collect()),
        Some("nfkd") => Ok(text.nfkd().collect()),
        Some(_) => Err(wrong_argument("normalize", "'nfc', 'nfd', 'nfkc' or 'nfkd'", form)),
    }
}

fn join(parts: &Item, separator: &Item) -> Result<Option<Str>, Item> {
    if parts.is_null() {
        return Ok(None);
    }
    let (parts, separator) = (Sequence::argument("join", parts)?.as_array(), optional_text("join", separator)?);
    let not_text = |part: &Item| wrong_argument("join", "strings or symbols (`string` converts other values)", part);
    let Elements::Items(parts) = parts.elements() else {
        return parts.get(0).map_or_else(|| Ok(Some(Str::new(""))), |part| Err(not_text(&part)));
    };
    let mut length = separator.map_or(0, |separator| separator.len()) * parts.len().saturating_sub(1);
    for part in parts.iter().filter(|part| !part.is_null()) {
        length += part.as_str().ok_or_else(|| not_text(part))?.len();
    }
    let mut joined = Str::with_capacity(length);
    for (position, part) in parts.iter().enumerate() {
        for piece in [separator.filter(|_| position > 0), part.as_text()].into_iter().flatten() {
            joined.push_text(piece);
        }
    }
    Ok(Some(joined))
}

fn url_resolve(base: &Item, reference: &Item) -> Result<Option<String>, Item> {
    let (base, reference) = (text_argument("url_resolve", base)?, text_argument("url_resolve", reference)?);
    // Links in real documents hold spaces and the like, so only the structure is held to RFC 3986.
    let base = IriRef::parse_unchecked(base.as_str());
    Ok(base.is_absolute().then(|| with_path(&base.resolve_unchecked(&IriRef::parse_unchecked(reference.as_str())))))
}

/// The empty path of a host is `/` (RFC 3986, 6.2.3).
fn with_path(url: &IriRef<String>) -> String {
    let mut text = url.as_str().to_owned();
    if url.authority().is_some() && url.path().is_empty() {
        text.insert(text.find(['?', '#']).unwrap_or(text.len()), '/');
    }
    text
}
