//! The end of a literal's construction: which arrays dissolve into their items, and how content is normalized (S16.7).

use crate::value::{Array, Element, Elements, Map, View};
use crate::{Item, builtins};

const DISSOLVED_IN_CONTENT: u8 = Array::CONTENT | Array::SPREADABLE;

builtins! {
    /// Replaces each item that is an array with one of the flags `splices` by its items, and sets the array's flags.
    op "finish_array" = finish_array(own array, splices, flags) -> ARRAY;
    /// `*items` in an array literal: appends the items of an array or a range, and any other value as it is.
    op "append_all" = append_all(mut array, items) -> NULL;
    /// The value of a list, a block or a script: `null` for no content, the item itself for one, and else a list.
    op "finish_content" = finish_content(own items) -> ANY;
    /// An element with that content. Attributes and children may each be `null` for none.
    op "new_element" = new_element(own tag, own attributes, own children) -> ELEMENT;
}

fn finish_array(array: Item, splices: &Item, flags: &Item) -> Array {
    let [splices, flags] = [splices, flags].map(|bits| bits.as_int().unwrap_or(0) as u8);
    let mut array = array.into_array().unwrap_or_default();
    if splices != 0 && boxed_items(&array).iter().any(|item| dissolving(item, splices).is_some()) {
        let mut flat = Array::with_capacity(array.len());
        for_each_part(array, splices, |part| flat.push(part));
        array = flat;
    }
    if array.flags() != flags {
        array.set_flags(flags);
    }
    array
}

fn append_all(array: &mut Item, items: &Item) {
    let Some(array) = array.as_array_mut() else { return };
    match items.view() {
        View::Array(items) => array.extend_from(items, 0..items.len()),
        View::Range(items) => array.extend(items.iter()),
        _ => array.push(items.clone()),
    }
}

fn finish_content(items: Item) -> Item {
    let mut content = normalized(items.into_array().unwrap_or_default());
    if content.len() <= 1 {
        return content.get(0).into();
    }
    content.set_flags(Array::CONTENT);
    content.into()
}

fn new_element(tag: Item, attributes: Item, children: Item) -> Element {
    let children = children.into_array().map_or_else(|_| Array::shared_empty(), normalized);
    Element::new(tag, attributes.into_map().unwrap_or_else(|_| Map::shared_empty()), children)
}

/// Splices, drops `null`, and then merges adjacent strings (S16.7.2, S16.7.3).
fn normalized(mut items: Array) -> Array {
    // The usual content is one comprehension, whose array can serve as it is.
    if let [only] = boxed_items(&items)
        && dissolving(only, DISSOLVED_IN_CONTENT).is_some_and(|inner| inner.as_item().is_writable())
        && let Some(inner) = items.get_mut(0).and_then(|only| only.take().into_array().ok())
    {
        items = inner;
        items.set_flags(0);
    }
    let mut follows_text = false;
    let is_normal = boxed_items(&items).iter().all(|item| {
        let is_text = item.as_string().is_some();
        let merges = std::mem::replace(&mut follows_text, is_text) && is_text;
        !merges && !item.is_null() && dissolving(item, DISSOLVED_IN_CONTENT).is_none()
    });
    if is_normal {
        return items;
    }
    let mut content = Array::with_capacity(items.len());
    for_each_part(items, DISSOLVED_IN_CONTENT, |part| {
        let last = content.len().checked_sub(1).and_then(|last| content.get_mut(last));
        match (last.filter(|last| last.as_string().is_some()).and_then(Item::as_text_mut), part.as_string()) {
            (Some(text), Some(more)) => text.push_text(more),
            _ if part.is_null() => {}
            _ => content.push(part),
        }
    });
    content
}

/// A packed array holds only numbers or bools.
fn boxed_items(array: &Array) -> &[Item] {
    if let Elements::Items(items) = array.elements() { items } else { &[] }
}

fn dissolving(item: &Item, splices: u8) -> Option<&Array> {
    item.as_array().filter(|array| array.flags() & splices != 0)
}

/// Visits the items in order, and in place of each that dissolves, its own.
fn for_each_part(array: Array, splices: u8, mut visit: impl FnMut(Item)) {
    let (mut current, mut enclosing) = ((array, 0), Vec::new());
    loop {
        let Some(item) = current.0.get(current.1) else {
            let Some(outer) = enclosing.pop() else { return };
            current = outer;
            continue;
        };
        current.1 += 1;
        match dissolving(&item, splices) {
            Some(inner) => enclosing.push(std::mem::replace(&mut current, (inner.clone(), 0))),
            None => visit(item),
        }
    }
}
