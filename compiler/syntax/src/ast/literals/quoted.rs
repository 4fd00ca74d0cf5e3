//! The values of strings, symbols, binaries and datetimes. The lexer has checked that the quotes are closed.

use base64::Engine;
use base64::engine::{DecodePaddingMode, GeneralPurpose, GeneralPurposeConfig};
use smol_str::SmolStr;

use super::Malformed;
use crate::parser::SYNTAX_ERROR;

/// The text of a string or symbol token.
pub(crate) fn unquote(token: &str) -> Result<String, Malformed> {
    let mut rest = &token[1..token.len() - 1];
    let mut text = String::with_capacity(rest.len());
    // A string means the same whichever line ends its file was saved with.
    let with_line_feeds = |plain: &str| plain.replace("\r\n", "\n");
    while let Some((plain, escaped)) = rest.split_once('\\') {
        text.push_str(&with_line_feeds(plain));
        let Some((character, after)) = escape(escaped) else {
            let start = token.len() - 2 - escaped.len();
            let end = start + 1 + escaped.chars().next().map_or(0, char::len_utf8);
            let hint = r#"The escapes are \n \r \t \b \f \" \' \/ \uXXXX and \u{X}. Write \\ for a backslash."#;
            return Err(Malformed { part: Some(start..end), ..Malformed::new(SYNTAX_ERROR, "invalid escape", hint) });
        };
        text.push(character);
        rest = after;
    }
    text.push_str(&with_line_feeds(rest));
    Ok(text)
}

/// The character that the text after a backslash stands for, and the rest of that text.
fn escape(text: &str) -> Option<(char, &str)> {
    let (letter, rest) = text.split_at_checked(1)?;
    let character = match letter {
        "n" => '\n',
        "r" => '\r',
        "t" => '\t',
        "b" => '\u{8}',
        "f" => '\u{c}',
        "\"" | "'" | "\\" | "/" => letter.chars().next()?,
        "u" => return unicode_escape(rest),
        _ => return None,
    };
    Some((character, rest))
}

/// A surrogate pair makes one character; half of one becomes U+FFFD.
fn unicode_escape(text: &str) -> Option<(char, &str)> {
    if let Some(braced) = text.strip_prefix('{') {
        let (digits, rest) = braced.split_once('}')?;
        return Some((char::from_u32(hexadecimal(digits)?)?, rest));
    }
    let (first, rest) = code_unit(text)?;
    if let Some((second, after_pair)) = rest.strip_prefix("\\u").and_then(code_unit)
        && let Some(Ok(character)) = char::decode_utf16([first, second]).next()
        && character.len_utf16() == 2
    {
        return Some((character, after_pair));
    }
    Some((char::from_u32(first.into()).unwrap_or(char::REPLACEMENT_CHARACTER), rest))
}

fn code_unit(text: &str) -> Option<(u16, &str)> {
    let (digits, rest) = text.split_at_checked(4)?;
    Some((hexadecimal(digits)?.try_into().ok()?, rest))
}

fn hexadecimal(digits: &str) -> Option<u32> {
    u32::from_str_radix(digits, 16).ok().filter(|_| !digits.starts_with('+'))
}

pub(super) fn symbol(token: &str) -> Result<SmolStr, Malformed> {
    if token == "''" {
        let hint = "Single quotes make a symbol. The empty string is `\"\"`.";
        return Err(Malformed::new(SYNTAX_ERROR, "a symbol cannot be empty", hint));
    }
    unquote(token).map(SmolStr::from)
}

pub(super) fn binary(token: &str) -> Result<Vec<u8>, Malformed> {
    const BASE64: GeneralPurpose = GeneralPurpose::new(
        &base64::alphabet::STANDARD,
        GeneralPurposeConfig::new()
            .with_decode_padding_mode(DecodePaddingMode::Indifferent)
            .with_decode_allow_trailing_bits(true),
    );
    let payload: String = token[2..token.len() - 1].split_ascii_whitespace().collect();
    let bytes = match payload.strip_prefix("\\64") {
        Some(digits) => BASE64.decode(digits).ok(),
        None => hex::decode(payload.strip_prefix("\\x").unwrap_or(&payload)).ok(),
    };
    bytes.filter(|_| token != "b''").ok_or_else(|| {
        let hint = r"Write two hexadecimal digits for each byte, as in `b'\xCAFE'`, or base64, as in `b'\64yv4='`.";
        Malformed::new(SYNTAX_ERROR, "invalid binary literal", hint)
    })
}

pub(super) fn datetime(token: &str) -> Result<SmolStr, Malformed> {
    let text = token[2..token.len() - 1].trim_matches(' ');
    if text.is_empty() || !text.bytes().all(|byte| byte.is_ascii_digit() || b":-+.tTzZ ".contains(&byte)) {
        let hint = "Write it as `t'2025-01-31'`, `t'10:30'` or `t'2025-01-31T10:30:00Z'`.";
        return Err(Malformed::new(SYNTAX_ERROR, "invalid datetime literal", hint));
    }
    Ok(text.into())
}
