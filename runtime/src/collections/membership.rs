//! `in`, `at`, and the builtins that look for a value in a container or for a part of text (S8.1).

use memchr::memmem;

use super::ranges;
use crate::access::{children, fields, whole_number};
use crate::errors::wrong_argument;
use crate::value::{Array, Elements, Str};
use crate::{Item, builtins, compare, text};

builtins! {
    /// `value in container`: whether `for` would meet the value, or a string holds it as a part.
    op "in" = is_member(value, container) -> BOOL | ERROR;
    /// `name at container`: whether the container has this key.
    op "at" = has_name(name, container) -> BOOL | ERROR;
    /// Whether text holds a part, a sequence an item, an element a child, or a map a key whose value is not `null`.
    fn "contains" = contains(container, wanted) -> BOOL | ERROR;
    /// Where a part of text, an item or a child first occurs, or `null`.
    fn "index_of" = index_of(container, wanted) -> INT | NULL;
    /// Where a part of text, an item or a child last occurs, or `null`.
    fn "last_index_of" = last_index_of(container, wanted) -> INT | NULL;
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Occurrence {
    First,
    Last,
}

fn is_member(value: &Item, container: &Item) -> Result<bool, Item> {
    pass_errors(value, container)?;
    if let Some(text) = container.as_text() {
        return Ok(value.kind() == container.kind()
            && value.as_str().is_some_and(|part| text::find_part(text, part).is_some()));
    }
    let is_in_fields = fields(container).is_some_and(|map| map.iter().any(|(_, held)| compare::equal(held, value)));
    Ok(is_in_fields || position(container, value, Occurrence::First).is_some())
}

fn has_name(name: &Item, container: &Item) -> Result<bool, Item> {
    pass_errors(name, container)?;
    Ok(fields(container).is_some_and(|map| map.position(name).is_some()))
}

/// `false` would read as "no error in there" (S7.9.3).
fn pass_errors(left: &Item, right: &Item) -> Result<(), Item> {
    [left, right].into_iter().find(|side| side.is_error()).map_or(Ok(()), |error| Err(error.clone()))
}

fn contains(container: &Item, wanted: &Item) -> Result<bool, Item> {
    if let (Some(text), Some(part)) = (container.as_str(), wanted.as_str()) {
        Ok(text::find_part(text, part).is_some())
    } else if children(container).is_some() || container.as_range().is_some() || container.as_bytes().is_some() {
        Ok(position(container, wanted, Occurrence::First).is_some())
    } else if let Some(map) = fields(container) {
        Ok(map.get(wanted).is_some_and(|value| !value.is_null()))
    } else if container.is_null() || wanted.is_null() {
        Ok(false)
    } else if container.as_text().is_some() {
        Err(wrong_argument("contains", "text to look for in text", wanted))
    } else {
        Err(wrong_argument("contains", "text or a container", container))
    }
}

fn index_of(container: &Item, wanted: &Item) -> Option<usize> {
    position(container, wanted, Occurrence::First)
}

fn last_index_of(container: &Item, wanted: &Item) -> Option<usize> {
    position(container, wanted, Occurrence::Last)
}

fn position(container: &Item, wanted: &Item, which: Occurrence) -> Option<usize> {
    if let Some(text) = container.as_text() {
        position_in_text(text, wanted.as_str()?, which)
    } else if let Some(array) = children(container) {
        position_in_array(array, wanted, which)
    } else if let Some(range) = container.as_range() {
        ranges::position(range, wanted)
    } else {
        let wanted = u8::try_from(whole_number(wanted)?).ok()?;
        which.find(container.as_bytes()?.iter(), |&byte| byte == wanted)
    }
}

fn position_in_text(text: &Str, part: &str, which: Occurrence) -> Option<usize> {
    let offset = match which {
        Occurrence::First => text::find_part(text, part),
        Occurrence::Last => memmem::rfind(text.as_bytes(), part.as_bytes()),
    }?;
    Some(if text.is_ascii() { offset } else { text[..offset].chars().count() })
}

fn position_in_array(array: &Array, wanted: &Item, which: Occurrence) -> Option<usize> {
    match (array.elements(), wanted.as_int(), wanted.as_float()) {
        (Elements::Ints(ints), Some(wanted), _) => which.find(ints.iter(), |&int| int == wanted),
        (Elements::Floats(floats), _, Some(wanted)) => which.find(floats.iter(), |&float| float == wanted),
        (Elements::Items(items), ..) if let Some(wanted) = wanted.as_string() => {
            which.find(items.iter(), |item| item.as_string().is_some_and(|text| text.has_same_text(wanted)))
        }
        (Elements::Items(items), ..) => which.find(items.iter(), |item| compare::equal(item, wanted)),
        _ => which.find(array.iter(), |item| compare::equal(&item, wanted)),
    }
}

impl Occurrence {
    fn find<I>(self, mut items: I, is_wanted: impl FnMut(I::Item) -> bool) -> Option<usize>
    where
        I: DoubleEndedIterator + ExactSizeIterator,
    {
        if self == Occurrence::First { items.position(is_wanted) } else { items.rposition(is_wanted) }
    }
}
