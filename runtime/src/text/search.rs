//! `split`, `find` and `replace`.

use std::ops::Range;

use super::needle::Needle;
use super::{is_space, of_same_kind, optional_text};
use crate::access::{fields, whole_number};
use crate::collections::sequence::as_content;
use crate::errors::wrong_argument;
use crate::value::{Array, Map, Name, Shape, Str, codes};
use crate::{Item, builtins, vector};

builtins! {
    /// The parts of `source` between matches of text or a pattern. `""` splits into characters, and `null` into words.
    /// A numeric array splits into `separator` equal parts.
    fn "split" = split(source, separator) -> ARRAY | ERROR [STRING | ARRAY];
    /// Splits likewise; with `true` the separators are kept between the parts. For a numeric array, the axis to split along.
    fn "split" = split_with(source, separator, option) -> ARRAY | ERROR [STRING | ARRAY];
    /// A `{value, index}` for each match of text or a pattern.
    fn "find" = find(text, wanted) -> ARRAY | ERROR [MAP];
    /// Finds with options: `limit: n` for the first matches, `last: n` for the last, and `ignore_case: true`.
    fn "find" = find_with(text, wanted, options) -> ARRAY | ERROR [MAP];
    /// The text with each match of text or a pattern replaced.
    fn "replace" = replace(text, wanted, replacement) -> STRING | SYMBOL | NULL | ERROR [..];
    /// Replaces with the options of `find`.
    fn "replace" = replace_with(text, wanted, replacement, options) -> STRING | SYMBOL | NULL | ERROR [..];
}

fn split(source: &Item, separator: &Item) -> Item {
    match source.as_array() {
        Some(_) => vector::split(source, separator, &Item::int(0)),
        None => split_text(source, separator, false).into(),
    }
}

fn split_with(source: &Item, separator: &Item, option: &Item) -> Item {
    match source.as_array() {
        Some(_) => vector::split(source, separator, option),
        None => split_text(source, separator, option.as_bool() == Some(true)).into(),
    }
}

fn split_text(source: &Item, separator: &Item, keeps_separators: bool) -> Result<Array, Item> {
    let mut parts = as_content(Array::new());
    let Some(text) = optional_text("split", source)? else { return Ok(parts) };
    let mut push = |bytes: Range<usize>| parts.push(text.substring(bytes).into());
    if separator.is_null() {
        let mut start = 0;
        for word in text.as_bytes().split(|&byte| is_space(byte)) {
            if !word.is_empty() {
                push(start..start + word.len());
            }
            start += word.len() + 1;
        }
    } else if separator.as_str() == Some("") {
        text.char_indices().for_each(|(start, character)| push(start..start + character.len_utf8()));
    } else {
        let mut start = 0;
        Needle::argument("split", separator)?.each_match(text, false, |found| {
            // An empty match separates two characters, and nothing at either end.
            if found.is_empty() && (found.start == 0 || found.start == text.len()) {
                return;
            }
            push(start..found.start);
            start = found.end;
            if keeps_separators && !found.is_empty() {
                push(found);
            }
        });
        if !text.is_empty() {
            push(start..text.len());
        }
    }
    Ok(parts)
}

fn find(text: &Item, wanted: &Item) -> Result<Array, Item> {
    find_with(text, wanted, &Item::NULL)
}

fn find_with(text: &Item, wanted: &Item, options: &Item) -> Result<Array, Item> {
    let options = Options::read("find", options)?;
    let mut matches = as_content(Array::new());
    let Some(text) = optional_text("find", text)?.filter(|text| !text.is_empty()) else { return Ok(matches) };
    let shape = Shape::new(&["value", "index"].map(Name::new));
    let (mut counted_to, mut index) = (0, 0);
    options.each_match(&Needle::argument("find", wanted)?, text, |found| {
        index += text[counted_to..found.start].chars().count();
        counted_to = found.start;
        matches.push(Map::with_shape(shape, [text.substring(found).into(), index.into()]).into());
    });
    Ok(matches)
}

fn replace(text: &Item, wanted: &Item, replacement: &Item) -> Result<Item, Item> {
    replace_with(text, wanted, replacement, &Item::NULL)
}

fn replace_with(source: &Item, wanted: &Item, replacement: &Item, options: &Item) -> Result<Item, Item> {
    let options = Options::read("replace", options)?;
    let Some(text) = optional_text("replace", source)?.filter(|_| !wanted.is_null()) else { return Ok(source.clone()) };
    let needle = Needle::argument("replace", wanted)?;
    let replacement = optional_text("replace", replacement)?.map_or("", Str::as_str);
    let (mut replaced, mut copied_to) = (None, 0);
    options.each_match(&needle, text, |found| {
        let replaced = replaced.get_or_insert_with(|| Str::with_capacity(text.len() + replacement.len()));
        replaced.push_str(&text[copied_to..found.start]);
        replaced.push_str(replacement);
        copied_to = found.end;
    });
    let Some(mut replaced) = replaced else { return Ok(source.clone()) };
    replaced.push_str(&text[copied_to..]);
    Ok(if text.is_symbol() { of_same_kind(text, &replaced) } else { replaced.into() })
}

/// Which matches count (S7.2.4).
#[derive(Default)]
struct Options {
    limit: Option<usize>,
    last: Option<usize>,
    ignore_case: bool,
}

impl Options {
    fn read(builtin: &str, options: &Item) -> Result<Options, Item> {
        if options.is_null() {
            return Ok(Options::default());
        }
        let options = fields(options).ok_or_else(|| wrong_argument(builtin, "a map of options", options))?;
        let option = |name| options.get_str(name).filter(|value| !value.is_null());
        let count = |value| {
            let count = whole_number(value).and_then(|count| usize::try_from(count).ok());
            count.ok_or_else(|| wrong_argument(builtin, "a count of 0 or more for `limit` or `last`", value))
        };
        let truth =
            |value: &Item| value.as_bool().ok_or_else(|| wrong_argument(builtin, "a bool for `ignore_case`", value));
        let (limit, last) = (option("limit").map(count).transpose()?, option("last").map(count).transpose()?);
        if limit.is_some() && last.is_some() {
            return Err(Item::error(
                codes::TYPE_MISMATCH,
                format!("`{builtin}` takes `limit` or `last`, but not both"),
            ));
        }
        Ok(Options { limit, last, ignore_case: option("ignore_case").map_or(Ok(false), truth)? })
    }

    fn each_match(&self, needle: &Needle, text: &str, mut visit: impl FnMut(Range<usize>)) {
        let first = self.last.map_or(0, |last| {
            let mut total = 0_usize;
            needle.each_match(text, self.ignore_case, |_| total += 1);
            total.saturating_sub(last)
        });
        let (wanted, mut ordinal) = (first..self.limit.unwrap_or(usize::MAX), 0);
        needle.each_match(text, self.ignore_case, |found| {
            if wanted.contains(&ordinal) {
                visit(found);
            }
            ordinal += 1;
        });
    }
}
