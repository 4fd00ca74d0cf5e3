//! The commonest cases of the commonest operations. Each gives what its row of the builtin table gives, and `None` or
//! `false` where the row must decide.

use lambdac_lir::Prim;
use lambdac_runtime::Item;
use lambdac_runtime::value::{Array, Map};

use crate::bytecode::FieldSite;

/// Both operands as floats, if each is an int or a float that needs no releasing.
#[inline(always)]
pub fn as_floats(left: &Item, right: &Item) -> Option<(f64, f64)> {
    let as_float = |number: &Item| match number.as_int() {
        Some(int) => Some(int as f64),
        None if number.is_on_heap() => None,
        None => number.as_float(),
    };
    Some((as_float(left)?, as_float(right)?))
}

/// `Some` only for operands that need no releasing.
#[inline(always)]
pub fn arithmetic(prim: Prim, left: &Item, right: &Item) -> Option<Item> {
    if let (Some(left), Some(right)) = (left.as_int(), right.as_int()) {
        return Some(match prim {
            Prim::Add => Item::int(left + right),
            Prim::Subtract => Item::int(left - right),
            Prim::Multiply => Item::int(left.saturating_mul(right)),
            Prim::Divide => Item::float(left as f64 / right as f64),
            Prim::IntDivide => Item::int(left.checked_div(right)?),
            Prim::Remainder => Item::int(left.checked_rem(right)?),
            Prim::RangeItem => Item::int(right),
            _ => return None,
        });
    }
    let (left, right) = as_floats(left, right)?;
    match prim {
        Prim::Add => Some(Item::float(left + right)),
        Prim::Subtract => Some(Item::float(left - right)),
        Prim::Multiply => Some(Item::float(left * right)),
        Prim::Divide => Some(Item::float(left / right)),
        _ => None,
    }
}

#[inline(always)]
pub fn item(container: &Item, key: &Item) -> Option<Item> {
    container.as_array()?.get(usize::try_from(key.as_int()?).ok()?)
}

#[inline(always)]
pub fn set_item([container, key, value]: &mut [Item; 3]) -> bool {
    let is_writable = container.is_writable();
    match (container.as_array_mut(), key.as_int().and_then(|index| usize::try_from(index).ok())) {
        (Some(array), Some(index)) if is_writable && index < array.len() && array.flags() & Array::VIEW == 0 => {
            array.set(index, value.take())
        }
        _ => false,
    }
}

#[inline(always)]
fn position(map: &Map, field: &FieldSite) -> Option<usize> {
    let (shape, _) = map.shaped()?;
    match field.cache.get() {
        Some((cached, position)) if std::ptr::eq(cached, shape) => Some(position),
        _ => map.position(&field.name).inspect(|&position| field.cache.set(Some((shape, position)))),
    }
}

#[inline(always)]
pub fn field(container: &Item, field: &FieldSite) -> Option<Item> {
    let map = container.as_map()?;
    Some(map.entry_at(position(map, field)?).1.clone())
}

#[inline(always)]
pub fn set_field([container, _, value]: &mut [Item; 3], field: &FieldSite) -> bool {
    let is_writable = container.is_writable();
    let Some(map) = container.as_map_mut().filter(|_| is_writable) else { return false };
    let Some(position) = position(map, field) else { return false };
    *map.value_at_mut(position) = value.take();
    true
}
