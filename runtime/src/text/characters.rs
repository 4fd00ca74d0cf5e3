//! Code points, and tests on the ends of text.

use super::optional_text;
use crate::access::whole_number;
use crate::{Item, builtins};

builtins! {
    /// The code point of the first character, or `null` if there is none.
    fn "ord" = ord(text) -> INT | NULL;
    /// The character with this code point, or `""` if there is none.
    fn "chr" = chr(code_point) -> STRING;
    /// Whether `text` begins with `prefix`.
    fn "starts_with" = starts_with(text, prefix) -> BOOL | ERROR;
    /// Whether `text` ends with `suffix`.
    fn "ends_with" = ends_with(text, suffix) -> BOOL | ERROR;
}

fn ord(text: &Item) -> Option<i64> {
    text.as_str()?.chars().next().map(|character| u32::from(character).into())
}

fn chr(code_point: &Item) -> Item {
    let character = whole_number(code_point).and_then(|code| char::from_u32(code.try_into().ok()?));
    character.map_or_else(|| Item::string(""), Item::char)
}

fn starts_with(text: &Item, prefix: &Item) -> Result<bool, Item> {
    test_end("starts_with", text, prefix, |text, prefix| text.starts_with(prefix))
}

fn ends_with(text: &Item, suffix: &Item) -> Result<bool, Item> {
    test_end("ends_with", text, suffix, |text, suffix| text.ends_with(suffix))
}

/// Absent text has no ends, and an absent part is at both ends of any text.
#[inline]
fn test_end(builtin: &str, text: &Item, part: &Item, test: fn(&str, &str) -> bool) -> Result<bool, Item> {
    let Some(text) = optional_text(builtin, text)? else { return Ok(false) };
    Ok(optional_text(builtin, part)?.is_none_or(|part| test(text, part)))
}
