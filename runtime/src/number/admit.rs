//! A number arriving at a declared numeric type (S11.4.5).

use super::{Number, NumberType};
use crate::value::Item;

/// The same number as a value of `target`, unless that would change it.
pub fn admit(value: &Item, target: NumberType) -> Option<Item> {
    if NumberType::of(value)? == target {
        return Some(value.clone());
    }
    let number = Number::of(value)?;
    let admitted = match target {
        // Poison flows up into every unbounded domain, and into no machine type (S4.2.4).
        NumberType::Float | NumberType::Integer if value.is_poison() => return Some(value.clone()),
        NumberType::Integer => return number.to_whole().map(|_| value.clone()),
        NumberType::Decimal if number.of_type == NumberType::Integer => return Some(value.clone()),
        NumberType::Decimal => return Some(Item::wrap(number.to_decimal().into_owned())),
        NumberType::Complex => return None,
        NumberType::Float | NumberType::F16 | NumberType::F32 => target.fit_float(number.to_float()),
        _ => target.fit_whole(number.to_bounded()?),
    };
    let result = Number::of(&admitted)?;
    let is_same = match (number.to_bounded(), target.domain()) {
        // A float beyond 2^53 converts by its binary value, which differs from the decimal that it denotes.
        (Some(whole), NumberType::Int | NumberType::Integer) => result.to_bounded() == Some(whole),
        (Some(whole), _) if result.to_bounded() == Some(whole) => true,
        _ => result.compare(number).is_some_and(|order| order.is_eq()),
    };
    is_same.then_some(admitted)
}
