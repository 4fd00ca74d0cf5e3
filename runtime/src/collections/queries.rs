//! Queries by type: `data?T`, `data.?T` and `data[T]`. Results are in document order.

use crate::access::{children, fields};
use crate::errors::wrong_argument;
use crate::types::Type;
use crate::value::{Array, Elements, Kinds};
use crate::{Item, builtins};

builtins! {
    /// Every value inside `data`, at any depth, that is of the type; with `includes_self`, `data` is tested too.
    op "query" = query(data, wanted, includes_self) -> ARRAY | ERROR;
}

const CONTAINERS: Kinds = Kinds::ARRAY.or(Kinds::MAP).or(Kinds::OBJECT).or(Kinds::ELEMENT);

fn query(data: &Item, wanted: &Item, includes_self: &Item) -> Result<Array, Item> {
    let wanted = wanted.payload::<Type>().ok_or_else(|| wrong_argument("?", "a type", wanted))?;
    let mut found = Array::new();
    if includes_self.is_truthy() && wanted.has_member(data) {
        found.push(data.clone());
    }
    // Most queries ask for elements, and most of a document is not one.
    let candidates = if matches!(wanted, Type::Element(_)) { CONTAINERS } else { Kinds::ANY };
    let mut pending = Vec::new();
    let mut container = data;
    loop {
        let items = children(container);
        match items.map(Array::elements) {
            Some(Elements::Items(items)) => schedule(&mut pending, items.iter(), candidates),
            _ => pending.extend(items.map(Member::Packed)),
        }
        match fields(container).map(|map| (map, map.shaped())) {
            Some((_, Some((_, values)))) => schedule(&mut pending, values.iter(), candidates),
            Some((table, None)) => schedule(&mut pending, table.iter().map(|(_, value)| value), candidates),
            None => {}
        }
        container = loop {
            match pending.pop() {
                Some(Member::Item(member)) => {
                    if wanted.has_member(member) {
                        found.push(member.clone());
                    }
                    break member;
                }
                Some(Member::Packed(items)) => found.extend(items.iter().filter(|item| wanted.has_member(item))),
                None => {
                    found.set_flags(Array::SPREADABLE);
                    return Ok(found);
                }
            }
        };
    }
}

#[inline]
fn schedule<'a>(pending: &mut Vec<Member<'a>>, members: impl DoubleEndedIterator<Item = &'a Item>, kinds: Kinds) {
    members
        .rev()
        .filter(|member| kinds.overlaps(Kinds::of(member.kind())))
        .for_each(|member| pending.push(Member::Item(member)));
}

/// What a query has yet to look at.
enum Member<'a> {
    Item(&'a Item),
    /// Scalars, which have no members of their own.
    Packed(&'a Array),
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
