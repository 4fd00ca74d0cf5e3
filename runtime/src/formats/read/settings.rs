//! INI files and Java properties. An unquoted value that spells a bool, `null` or a number becomes one.

use super::{Malformed, Options, scalar};
use crate::Item;
use crate::formats::options::Comments;
use crate::value::Map;

/// Holds the settings above an INI file's first section.
pub(crate) const GLOBAL_SECTION: &str = "global";

const INI_COMMENT_MARKS: [char; 2] = [';', '#'];

pub(crate) fn read_ini(text: &str, options: &Options<'_>) -> Result<Item, Malformed> {
    let comments = options.comments.unwrap_or_else(|| usual_comments(text));
    let mut sections = Map::new();
    let mut section = Item::string(GLOBAL_SECTION);
    let mut rest = text;
    while let Some(line) = next_line(&mut rest, INI_COMMENT_MARKS) {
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
        let after_separator = &line[separator + 1..];
        rest = rest[separator + 1..].trim_start_matches([' ', '\t']);
        let value = if rest.starts_with(['"', '\'']) {
            let unclosed = || Malformed::at(offset, "this value's quote is never closed");
            let quoted = read_quoted(&mut rest).ok_or_else(unclosed)?;
            expect_comment(first_line(rest), text.len() - rest.len())?;
            if quoted.is_empty() && !options.keeps_text { Item::NULL } else { quoted.into() }
        } else {
            let bare = without_comment(after_separator, comments);
            if options.comments.is_none() && bare != without_comment(after_separator, Comments::AfterSpace) {
                let reason = "this value is cut at `;` or `#`, since both start comments in this file; \
                              pass {comments: 'spaced'} to keep it whole, or {comments: 'anywhere'}";
                options.note_doubt(Malformed::at(offset, reason));
            }
            bare_value(bare, options)
        };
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

/// A comment needs a space before it. But in a file that ends values with comments of both kinds, they start anywhere:
/// upstream's test of INI pins that reading.
fn usual_comments(text: &str) -> Comments {
    let values = || text.lines().filter(|line| !line.trim_start().starts_with(INI_COMMENT_MARKS));
    let is_used = |mark| values().filter_map(|line| line.split_once('=')).any(|(_, value)| value.contains(mark));
    if is_used(" ; ") && is_used(" # ") { Comments::Anywhere } else { Comments::AfterSpace }
}

/// `value` is the whole line after the separator.
fn without_comment(value: &str, comments: Comments) -> &str {
    let value_start = value.len() - value.trim_start().len();
    let starts_comment = |&(position, mark): &(usize, &str)| {
        let is_after_space = value[..position].ends_with([' ', '\t']);
        match comments {
            Comments::Nowhere => false,
            // As in `colour = #ff0000`.
            Comments::AfterSpace if position == value_start && mark == "#" => {
                value[position + 1..].chars().next().map_or(is_after_space, char::is_whitespace)
            }
            Comments::AfterSpace => is_after_space,
            Comments::Anywhere => true,
        }
    };
    let end = value.match_indices(INI_COMMENT_MARKS).find(starts_comment).map_or(value.len(), |(position, _)| position);
    value[..end].trim()
}

/// Between quotes only the quote itself is escaped, so a Windows path stays as it is.
fn read_quoted(rest: &mut &str) -> Option<String> {
    let (quote, body) = rest.split_at(1);
    let (length, _) = body.match_indices(quote).find(|&(position, _)| !body[..position].ends_with('\\'))?;
    *rest = &body[length + 1..];
    Some(body[..length].replace(&format!("\\{quote}"), quote))
}

fn bare_value(text: &str, options: &Options<'_>) -> Item {
    let typed = if options.keeps_text { None } else { typed_value(text) };
    typed.unwrap_or_else(|| Item::string(text))
}

fn expect_comment(end_of_line: &str, offset: usize) -> Result<(), Malformed> {
    match end_of_line.trim_start().chars().next() {
        None | Some(';' | '#') => Ok(()),
        Some(_) => Err(Malformed::at(offset, "only a comment can follow a section's name or a quoted value")),
    }
}

pub(crate) fn read_properties(text: &str, options: &Options<'_>) -> Result<Item, Malformed> {
    let mut properties = Map::new();
    let mut rest = text;
    while next_line(&mut rest, ['#', '!']).is_some() {
        let offset = text.len() - rest.len();
        let bad_escape = || Malformed::at(offset, "this property has an incomplete `\\` escape");
        let (key, _) = read_escaped(&mut rest, &['=', ':', ' ', '\t']).ok_or_else(bad_escape)?;
        rest = rest.trim_start_matches([' ', '\t']);
        rest = rest.strip_prefix(['=', ':']).unwrap_or(rest).trim_start_matches([' ', '\t']);
        let (value, has_escape) = read_escaped(&mut rest, &[]).ok_or_else(bad_escape)?;
        properties.insert(&key.into(), if has_escape { value.into() } else { bare_value(&value, options) });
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
    words.into_iter().find(|(words, _)| is_one_of(*words)).map(|(_, value)| value).or_else(|| number(text))
}

/// Digits with a leading zero are a code, such as a postcode or a file mode. So is `12e4567`, which no float holds.
fn number(text: &str) -> Option<Item> {
    if matches!(text.trim_start_matches(['+', '-']).as_bytes(), [b'0', b'0'..=b'9', ..]) {
        return None;
    }
    scalar::number(text).filter(|number| !number.as_float().is_some_and(f64::is_infinite))
}
