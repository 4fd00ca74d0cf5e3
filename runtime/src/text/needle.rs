//! What `find`, `replace` and `split` look for: plain text, a pattern, or a union of string literals.

use std::ops::Range;
use std::rc::Rc;

use memchr::memmem;

use crate::Item;
use crate::errors::wrong_argument;
use crate::types::{Pattern, Type};
use crate::value::Str;

pub(super) enum Needle {
    Text(Str),
    /// At each position, the first of these that fits.
    OneOf(Vec<Str>),
    Pattern(Rc<dyn Pattern>),
}

impl Needle {
    pub(super) fn argument(builtin: &str, value: &Item) -> Result<Needle, Item> {
        let needle = match (value.as_text(), value.payload::<Type>().map(Type::resolved)) {
            (Some(text), _) => Some(Needle::Text(text.clone())),
            (_, Some(Type::Pattern(ref pattern))) => {
                (!pattern.is_for_symbols()).then(|| Needle::Pattern(pattern.clone()))
            }
            (_, Some(other)) => other.literal_strings().map(Needle::OneOf),
            (None, None) => None,
        };
        needle.ok_or_else(|| wrong_argument(builtin, "text or a string pattern to look for", value))
    }

    /// Visits the matches from left to right; they do not overlap. Empty plain text matches nowhere.
    #[inline]
    pub(super) fn each_match(&self, text: &str, ignore_case: bool, mut visit: impl FnMut(Range<usize>)) {
        match self {
            Needle::Pattern(pattern) => pattern.each_match(text, ignore_case, &mut visit),
            // Folding ASCII letters moves no offset.
            Needle::Text(part) if ignore_case => {
                each_part(&text.to_ascii_lowercase(), &part.to_ascii_lowercase(), visit)
            }
            Needle::Text(part) => each_part(text, part, visit),
            Needle::OneOf(parts) => each_of(text.as_bytes(), parts, ignore_case, visit),
        }
    }
}

#[inline]
fn each_part(text: &str, part: &str, mut visit: impl FnMut(Range<usize>)) {
    let found = |start: usize| visit(start..start + part.len());
    match *part.as_bytes() {
        [] => {}
        [byte] => memchr::memchr_iter(byte, text.as_bytes()).for_each(found),
        _ => memmem::find_iter(text.as_bytes(), part.as_bytes()).for_each(found),
    }
}

fn each_of(text: &[u8], parts: &[Str], ignore_case: bool, mut visit: impl FnMut(Range<usize>)) {
    let mut start = 0;
    while start < text.len() {
        let fits = |part: &&[u8]| {
            let here = text.get(start..start + part.len()).filter(|here| !here.is_empty());
            here.is_some_and(|here| if ignore_case { here.eq_ignore_ascii_case(part) } else { here == *part })
        };
        let length = parts.iter().map(|part| part.as_bytes()).find(fits).map(<[u8]>::len);
        length.into_iter().for_each(|length| visit(start..start + length));
        start += length.unwrap_or(1);
    }
}
