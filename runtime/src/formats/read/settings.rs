//! INI files and Java properties. An unquoted value that spells a bool, `null` or a number becomes one.

use super::{Malformed, Options, scalar};
use crate::Item;
use crate::value::Map;

/// Holds the settings above an INI file's first section.
pub(crate) const GLOBAL_SECTION: &str = "global";

pub(crate) fn read_ini(text: &str, _: &Options<'_>) -> Result<Item, Malformed> {
    let mut sections = Map::new();
    let mut section = Item::string(GLOBAL_SECTION);
    let mut rest = text;
    while let Some(line) = next_line(&mut rest, [';', '#']) {
        let malformed = |reason| Malformed::at(text.len() - rest.len(), reason);
        let offset = text.len() - rest.len();
        if let Some(header) = line.strip_prefix('[') {
            let (name, after) =
                header.split_once(']').ok_or_else(|| malformed("this section's name has no closing `]`"))?;
            expect_comment(after, offset)?;
            section = Item::string(name);
            section_mut(&mut sections, &section);
            rest = &rest[line.len()..];
            continue;
        }
        let separator = line.find('=').or_else(|| line.find(':')).filter(|&position| position > 0);
        let separator = separator.ok_or_else(|| malformed("expected `name = value`, `[section]` or a comment"))?;
        rest = rest[separator + 1..].trim_start_matches([' ', '\t']);
        let value =
            read_ini_value(&mut rest).ok_or_else(|| Malformed::at(offset, "this value's quote is never closed"))?;
        expect_comment(first_line(rest), text.len() - rest.len())?;
        rest = &rest[first_line(rest).len()..];
        section_mut(&mut sections, &section).insert(&Item::string(line[..separator].trim_end()), value);
    }
    Ok(if text.is_empty() { Item::NULL } else { sections.into() })
}

fn section_mut<'a>(sections: &'a mut Map, name: &Item) -> &'a mut Map {
    if sections.get(name).is_none() {
        sections.insert(name, Map::new().into());
    }
    sections.get_mut(name).and_then(Item::as_map_mut).expect("every section is a map")
}

/// Between quotes only the quote itself is escaped, so a Windows path stays as it is.
fn read_ini_value(rest: &mut &str) -> Option<Item> {
    let Some(quote) = rest.chars().next().filter(|first| matches!(first, '"' | '\'')) else {
        let value = first_line(rest).split([';', '#']).next()?;
        *rest = &rest[value.len()..];
        return Some(typed_value(value.trim_end()).unwrap_or_else(|| value.trim_end().into()));
    };
    let body = &rest[1..];
    let (length, _) = body.match_indices(quote).find(|&(position, _)| !body[..position].ends_with('\\'))?;
    *rest = &body[length + 1..];
    Some((length > 0).then(|| body[..length].replace(&format!("\\{quote}"), &quote.to_string())).into())
}

fn expect_comment(end_of_line: &str, offset: usize) -> Result<(), Malformed> {
    match end_of_line.trim_start().chars().next() {
        None | Some(';' | '#') => Ok(()),
        Some(_) => Err(Malformed::at(offset, "only a comment can follow a section's name or a quoted value")),
    }
}

pub(crate) fn read_properties(text: &str, _: &Options<'_>) -> Result<Item, Malformed> {
    let mut properties = Map::new();
    let mut rest = text;
    while next_line(&mut rest, ['#', '!']).is_some() {
        let offset = text.len() - rest.len();
        let bad_escape = || Malformed::at(offset, "this property has an incomplete `\\` escape");
        let (key, _) = read_escaped(&mut rest, &['=', ':', ' ', '\t']).ok_or_else(bad_escape)?;
        rest = rest.trim_start_matches([' ', '\t']);
        rest = rest.strip_prefix(['=', ':']).unwrap_or(rest).trim_start_matches([' ', '\t']);
        let (value, has_escape) = read_escaped(&mut rest, &[]).ok_or_else(bad_escape)?;
        let typed = if has_escape { None } else { typed_value(&value) };
        properties.insert(&key.into(), typed.unwrap_or_else(|| value.into()));
    }
    Ok(if text.is_empty() { Item::NULL } else { properties.into() })
}

/// Reads up to one of `ends` or the end of a line that is not continued. Also says whether anything was escaped.
fn read_escaped(rest: &mut &str, ends: &[char]) -> Option<(String, bool)> {
    let (mut text, mut escaped_length) = (String::new(), 0);
    loop {
        let length = rest.find(|next| matches!(next, '\\' | '\r' | '\n') || ends.contains(&next)).unwrap_or(rest.len());
        text.push_str(&rest[..length]);
        *rest = &rest[length..];
        let Some(escape) = rest.strip_prefix('\\') else { break };
        *rest = match escape.strip_prefix("\r\n").or_else(|| escape.strip_prefix(['\r', '\n'])) {
            Some(continued) => continued.trim_start_matches([' ', '\t']),
            None => scalar::unescape(&mut text, escape).inspect(|_| escaped_length = text.len())?,
        };
    }
    text.truncate(text.trim_end_matches([' ', '\t']).len().max(escaped_length));
    Some((text, escaped_length > 0))
}

/// Moves to the next line that is neither blank nor a comment, and returns it without consuming it.
fn next_line<'a>(rest: &mut &'a str, comment_marks: [char; 2]) -> Option<&'a str> {
    loop {
        *rest = rest.trim_ascii_start();
        if !rest.starts_with(comment_marks) {
            return Some(first_line(rest)).filter(|line| !line.is_empty());
        }
        *rest = &rest[first_line(rest).len()..];
    }
}

fn first_line(text: &str) -> &str {
    &text[..text.find(['\r', '\n']).unwrap_or(text.len())]
}

/// `None` for a string.
pub(crate) fn typed_value(text: &str) -> Option<Item> {
    let is_one_of = |words: [&str; 4]| words.iter().any(|word| word.eq_ignore_ascii_case(text));
    let words = [
        (["true", "yes", "on", "1"], Item::TRUE),
        (["false", "no", "off", "0"], Item::FALSE),
        (["null", "nil", "empty", ""], Item::NULL),
    ];
    words.into_iter().find(|(words, _)| is_one_of(*words)).map(|(_, value)| value).or_else(|| scalar::number(text))
}
