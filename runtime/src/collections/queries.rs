//! Queries by type: `data?T`, `data.?T` and `data[T]`. Results are in document order.

use crate::access::{children, fields};
use crate::errors::wrong_argument;
use crate::types::Type;
use crate::value::{Array, Elements, Map};
use crate::{Item, builtins};

builtins! {
    /// Every value inside `data`, at any depth, that is of the type; with `includes_self`, `data` is tested too.
    op "query" = query(data, wanted, includes_self) -> ARRAY | ERROR;
}

fn query(data: &Item, wanted: &Item, includes_self: &Item) -> Result<Array, Item> {
    let wanted = wanted.payload::<Type>().ok_or_else(|| wrong_argument("?", "a type", wanted))?;
    let mut found = Array::new();
    if includes_self.is_truthy() && wanted.has_member(data) {
        found.push(data.clone());
    }
    // Each container that is open, and the position of its next member.
    let mut open = vec![(data, 0)];
    while let Some((container, position)) = open.pop() {
        let values = fields(container);
        let named = values.map_or(0, Map::len);
        let member = match (values, children(container).map(|items| (items, items.elements()))) {
            (Some(values), _) if position < named => Some(values.entry_at(position).1),
            (_, Some((_, Elements::Items(items)))) => items.get(position - named),
            (_, packed) => {
                found.extend(
                    packed.into_iter().flat_map(|(items, _)| items.iter()).filter(|item| wanted.has_member(item)),
                );
                None
            }
        };
        if let Some(member) = member {
            if wanted.has_member(member) {
                found.push(member.clone());
            }
            open.push((container, position + 1));
            if fields(member).is_some() || member.as_array().is_some() {
                open.push((member, 0));
            }
        }
    }
    found.set_flags(Array::SPREADABLE);
    Ok(found)
}

/// `data[T]`. Over the result of an earlier query it looks into each item, so that queries chain.
pub(crate) fn matching_children(data: &Item, wanted: &Item) -> Item {
    let wanted = Type::from_operand(wanted);
    let mut pending = vec![data.clone()];
    let mut found = Array::new();
    while let Some(parent) = pending.pop() {
        match parent.as_array().filter(|array| array.flags() & Array::SPREADABLE != 0) {
            Some(results) => pending.extend(results.iter().rev()),
            None => found.extend(members(&parent).filter(|member| wanted.has_member(member))),
        }
    }
    found.set_flags(Array::SPREADABLE);
    found.into()
}

/// The values of a container's fields, then its children.
fn members(container: &Item) -> impl DoubleEndedIterator<Item = Item> {
    let values = fields(container).into_iter().flat_map(|map| map.iter().map(|(_, value)| value.clone()));
    values.chain(children(container).into_iter().flat_map(Array::iter))
}
