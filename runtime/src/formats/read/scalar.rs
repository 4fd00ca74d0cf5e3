//! Numbers and backslash escapes, which several formats spell alike.

use crate::Item;
use crate::number::parse_whole;
use crate::value::INT_MAX;

/// A whole number in the narrowest type that holds it exactly: `int`, `int64` or `decimal`.
#[inline]
pub(super) fn whole(value: i64) -> Item {
    if (-INT_MAX..=INT_MAX).contains(&value) { Item::int(value) } else { Item::int64(value) }
}

/// Decimal digits with an optional sign, point and exponent.
pub(super) fn number(text: &str) -> Option<Item> {
    let unsigned = text.strip_prefix(['+', '-']).unwrap_or(text);
    if !unsigned.starts_with(|first: char| first.is_ascii_digit() || first == '.') {
        return None;
    }
    if !unsigned.bytes().all(|byte| byte.is_ascii_digit()) {
        return text.parse().ok().map(Item::float);
    }
    parse_whole(text)
}

/// Appends what the escape at the start of `rest`, just after its backslash, stands for, and returns what follows it.
/// A character with no special meaning stands for itself.
pub(super) fn unescape<'a>(out: &mut String, rest: &'a str) -> Option<&'a str> {
    let mut characters = rest.chars();
    out.push(match characters.next()? {
        'b' => '\u{8}',
        'f' => '\u{c}',
        'n' => '\n',
        'r' => '\r',
        't' => '\t',
        'u' => return unescape_code_units(out, rest),
        other => other,
    });
    Some(characters.as_str())
}

fn unescape_code_units<'a>(out: &mut String, rest: &'a str) -> Option<&'a str> {
    let unit = |text: &'a str| Some((u16::from_str_radix(text.strip_prefix('u')?.get(..4)?, 16).ok()?, &text[5..]));
    let (first, rest) = unit(rest)?;
    if let Some(character) = char::from_u32(first.into()) {
        out.push(character);
        return Some(rest);
    }
    let (second, rest) = unit(rest.strip_prefix('\\')?)?;
    out.push(char::decode_utf16([first, second]).next()?.ok()?);
    Some(rest)
}
