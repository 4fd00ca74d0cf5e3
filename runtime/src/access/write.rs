//! Writes to containers. None is dropped: it happens, or it is an error and nothing changes (S7.1.3).

use super::read::{get_field, get_index};
use super::{children, fields, whole_number};
use crate::collections::sequence::Sequence;
use crate::errors::{summary, wrong_argument};
use crate::types::objects;
use crate::value::{Array, Kind, Map, codes};
use crate::{Item, builtins, print, vector};

builtins! {
    /// Whether the two are one value in memory, so that a callee which was given the first has not written it.
    op "identical" = identical(before, after) -> BOOL;
    /// `container.name = value`. A new name is added.
    op "set_field" = set_field(mut container, name, own value) -> NULL | ERROR;
    /// `container[key] = value`.
    op "set_index" = set_index(mut container, key, own value) -> NULL | ERROR;
    /// Moves `container.name` out, so that it can be written in place.
    op "take_field" = take_field(mut container, name) -> ANY;
    /// Moves `container[key]` out, so that it can be written in place.
    op "take_index" = take_index(mut container, key) -> ANY;
    /// Puts back what `take_field` moved out.
    op "restore_field" = restore_field(mut container, name, own value) -> NULL;
    /// Puts back what `take_index` moved out.
    op "restore_index" = restore_index(mut container, key, own value) -> NULL;
    /// Adds exactly this item to an array under construction.
    op "append" = append(mut array, own item) -> NULL;
    /// Adds an item at the end of an array, or a child at the end of an element.
    pn "push" = push(mut array, own item) -> NULL | ERROR, SeesErrors;
    /// Removes `count` items from `start` on. A negative `start` counts from the end.
    pn "splice" = splice(mut array, start, count) -> NULL | ERROR;
    /// The same as `container[key] = value`.
    pn "set" = set(mut container, key, own value) -> NULL | ERROR, SeesErrors;
}

fn identical(before: &Item, after: &Item) -> bool {
    before.bits() == after.bits()
}

fn set_field(container: &mut Item, name: &Item, value: Item) -> Result<(), Item> {
    set_index(container, name, value)
}

fn set(container: &mut Item, key: &Item, value: Item) -> Result<(), Item> {
    set_index(container, key, value)
}

#[inline]
pub(crate) fn set_index(container: &mut Item, key: &Item, value: Item) -> Result<(), Item> {
    if let (Some(index), Some(array)) = (key.as_int(), container.as_array_mut()) {
        return set_position(array, index, value);
    }
    match container.as_map_mut() {
        Some(map) if !key.is_error() => map.insert(key, value),
        _ => return set_in_other(container, key, value),
    }
    Ok(())
}

#[inline(never)]
fn set_in_other(container: &mut Item, key: &Item, value: Item) -> Result<(), Item> {
    if key.is_error() {
        return Err(key.clone());
    }
    match container.kind() {
        Kind::Element if key.as_text().is_some() => set_key(container, key, value),
        Kind::Object if key.as_text().is_some() => {
            objects::admit_field(container, key, value).and_then(|value| set_key(container, key, value))
        }
        Kind::Array | Kind::Range | Kind::Element => set_in_sequence(container, key, value),
        Kind::Error => Err(container.clone()),
        _ => Err(not_writable(container, key)),
    }
}

#[inline]
fn set_key(container: &mut Item, key: &Item, value: Item) -> Result<(), Item> {
    fields_mut(container).expect("the caller checked the kind").insert(key, value);
    Ok(())
}

#[inline]
fn set_position(array: &mut Array, index: i64, value: Item) -> Result<(), Item> {
    let is_set = usize::try_from(index).is_ok_and(|position| array.set(position, value));
    if is_set { Ok(()) } else { Err(out_of_range(index, array.len())) }
}

fn set_in_sequence(container: &mut Item, key: &Item, value: Item) -> Result<(), Item> {
    let (index, mask) = (whole_number(key), key.as_array().filter(|mask| vector::is_mask(mask)));
    if index.is_none() && mask.is_none() {
        return Err(not_writable(container, key));
    }
    let array = children_mut(container).expect("the caller checked the kind");
    match mask {
        Some(mask) => vector::assign_by_mask(array, mask, &value),
        None => set_position(array, index.unwrap_or_default(), value),
    }
}

fn take_field(container: &mut Item, name: &Item) -> Item {
    slot(container, name).map(Item::take).unwrap_or_else(|| get_field(container, name))
}

pub(crate) fn take_index(container: &mut Item, key: &Item) -> Item {
    slot(container, key).map(Item::take).unwrap_or_else(|| get_index(container, key))
}

fn restore_field(container: &mut Item, name: &Item, value: Item) {
    restore_index(container, name, value);
}

pub(crate) fn restore_index(container: &mut Item, key: &Item, value: Item) {
    if let Some(slot) = slot(container, key) {
        *slot = value;
    } else if let Some(position) = position(container, key)
        && let Some(array) = children_mut(container)
    {
        // A packed element has no slot, yet a `var` parameter may have assigned it.
        array.set(position, value);
    }
}

/// Where the container stores `key` as an item.
#[inline]
fn slot<'a>(container: &'a mut Item, key: &Item) -> Option<&'a mut Item> {
    if let Some(position) = position(container, key) {
        return children_mut(container)?.get_mut(position);
    }
    let position = fields(container)?.position(key)?;
    Some(fields_mut(container)?.value_at_mut(position))
}

#[inline]
fn position(container: &Item, key: &Item) -> Option<usize> {
    let len = children(container)?.len();
    usize::try_from(whole_number(key)?).ok().filter(|&position| position < len)
}

#[inline]
fn fields_mut(container: &mut Item) -> Option<&mut Map> {
    match container.kind() {
        Kind::Object => container.as_object_mut().map(|object| object.fields_mut()),
        Kind::Element => container.as_element_mut().map(|element| element.attributes_mut()),
        _ => container.as_map_mut(),
    }
}

/// A range is the array of its members (S5.3.1), and becomes that array when it is written.
#[inline]
fn children_mut(container: &mut Item) -> Option<&mut Array> {
    if let Some(range) = container.as_range() {
        *container = Sequence::Range(range).to_array().into();
    }
    match container.kind() {
        Kind::Element => container.as_element_mut().map(|element| element.children_mut()),
        _ => container.as_array_mut(),
    }
}

fn append(array: &mut Item, item: Item) {
    array.as_array_mut().expect("the lowering appends only to an array that it made").push(item);
}

pub(crate) fn push(array: &mut Item, item: Item) -> Result<(), Item> {
    let Some(items) = children_mut(array) else { return Err(wrong_argument("push", "an array", array)) };
    items.push(item);
    Ok(())
}

pub(crate) fn splice(array: &mut Item, start: &Item, count: &Item) -> Result<(), Item> {
    let start = whole_number(start).ok_or_else(|| wrong_argument("splice", "a whole number as the start", start))?;
    let count = whole_number(count).ok_or_else(|| wrong_argument("splice", "a whole number as the count", count))?;
    let Some(items) = children_mut(array) else { return Err(wrong_argument("splice", "an array", array)) };
    let start = (if start < 0 { start + items.len() as i64 } else { start }).max(0) as usize;
    items.remove(start..start.saturating_add(count.max(0) as usize));
    Ok(())
}

#[cold]
fn out_of_range(index: i64, len: usize) -> Item {
    Item::error(codes::OUT_OF_RANGE, format!("index {index} is out of bounds for length {len}; `push` adds an item"))
}

#[cold]
fn not_writable(container: &Item, key: &Item) -> Item {
    let place = key.as_str().map_or_else(|| format!("[{}]", print::text(key)), |name| format!(".{name}"));
    let code = if container.is_null() { codes::NULL_REFERENCE } else { codes::TYPE_MISMATCH };
    Item::error(code, format!("cannot assign to `{place}` of {}", summary(container)))
}
