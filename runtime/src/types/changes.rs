//! Whether a container keeps its declared type through a change to one of its parts. The check comes before the change,
//! so a failure leaves the container as it was (S11.4.1).
//!
//! The check follows the keys for as long as the type of a part does not depend on the others, as with the items of
//! `int[]`. Where it does, as in `int[] | string[]` or `[int, string*]`, it tries the change on a copy of that level.

use super::admission::{Admitted, Mismatch};
use super::{Keyword, Repeat, Type, objects};
use crate::access::read::get_index;
use crate::access::{whole_number, write};
use crate::collections::sequence::Sequence;
use crate::process::fault::check_stack;
use crate::value::Kind;
use crate::{Item, builtins, print};

builtins! {
    /// The operand of a [`Change`] at `keys`, as the container's declared type represents it, or an error.
    op "admit_change" = admit_change(operand, container, keys, change, declared, boundary) -> ANY;
    /// An error if a [`Change`] inside a field of an object would break the field's type. Otherwise the operand as that
    /// type represents it, or `null` if it needs no conversion. The first key names the field.
    op "check_inside" = check_inside(operand, object, keys, change) -> ANY;
    /// The type of `container[key]`, where the container has the declared type: one record or array type, or `null`.
    op "member_contract" = member_contract(declared, key) -> TYPE;
}

/// What is done to the place that the keys lead to. An operation gets it as an int.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Change {
    /// The operand replaces the value there.
    Store,
    /// The operand is added to the array there.
    Push,
    /// The array there loses items. The operand is `[start, count]`.
    Splice,
}

impl Change {
    fn from_operand(number: &Item) -> Change {
        [Change::Store, Change::Push, Change::Splice][number.as_int().expect("the lowering passes an int") as usize]
    }
}

#[derive(Clone, Copy)]
struct Proposal<'a> {
    change: Change,
    operand: &'a Item,
}

fn admit_change(
    operand: &Item,
    container: &Item,
    keys: &Item,
    change: &Item,
    declared: &Item,
    boundary: &Item,
) -> Result<Item, Item> {
    let (declared, proposal) =
        (Type::from_operand(declared), Proposal { change: Change::from_operand(change), operand });
    match proposal.admit(&declared, container, &listed(keys)) {
        Ok(converted) => Ok(converted.unwrap_or_else(|| operand.clone())),
        Err(_) if operand.is_error() => Err(operand.clone()),
        Err(mismatch) => {
            Err(mismatch.into_error(container, &declared, &format!("a write to {}", print::text(boundary))))
        }
    }
}

fn check_inside(operand: &Item, object: &Item, keys: &Item, change: &Item) -> Result<Item, Item> {
    let (keys, proposal) = (listed(keys), Proposal { change: Change::from_operand(change), operand });
    let (name, inner_keys) = keys.split_first().expect("the lowering passes the field's name");
    let Some((declared, boundary)) = objects::declared_field(object, name) else { return Ok(Item::NULL) };
    let field = get_index(object, name);
    match proposal.admit(declared, &field, inner_keys) {
        Ok(converted) => Ok(converted.unwrap_or(Item::NULL)),
        Err(mismatch) => Err(mismatch.into_error(&field, declared, &format!("a write to {}", boundary()))),
    }
}

fn listed(keys: &Item) -> Vec<Item> {
    keys.as_array().expect("the lowering passes an array of keys").iter().collect()
}

impl Proposal<'_> {
    /// `value` has the declared type, and the keys lead from it to the place. Yields the operand if it must be converted.
    fn admit(self, declared: &Type, value: &Item, keys: &[Item]) -> Admitted {
        check_stack();
        match (declared, keys.split_first()) {
            (_, None) if self.change == Change::Store => declared.admit(self.operand),
            // A range becomes an array when it is written. An object checks its own fields.
            (Type::Keyword(keyword), _) if *keyword != Keyword::Kind(Kind::Range) => Ok(None),
            (Type::Class(_), _) => Ok(None),
            (Type::Reference(reference), _) => self.admit(&reference.target(), value, keys),
            (Type::Constrained(constrained), _) => self.admit(&constrained.base, value, keys),
            (Type::Tuple(parts), _) if matches!(**parts, [Type::Repeat(_)]) => self.admit(&parts[0], value, keys),
            (Type::Union(members), _) => match self.admit_to_union(members, value, keys) {
                Some(admitted) => admitted,
                None => self.admit_on_a_copy(declared, value, keys),
            },
            (Type::Record(_), Some((key, inner))) => self.admit_in_part(declared, value, key, inner),
            (Type::Repeat(_), Some((key, inner))) if whole_number(key).is_some() => {
                self.admit_in_part(declared, value, key, inner)
            }
            (Type::Repeat(repeat), None) if self.keeps_count(repeat, value) => match self.change {
                Change::Push => repeat.item.admit(self.operand).map_err(|inner| inner.within(length(value).into())),
                Change::Store | Change::Splice => Ok(None),
            },
            _ => self.admit_on_a_copy(declared, value, keys),
        }
    }

    fn admit_in_part(self, declared: &Type, container: &Item, key: &Item, inner_keys: &[Item]) -> Admitted {
        let admitted = self.admit(&declared.part(key), &get_index(container, key), inner_keys);
        admitted.map_err(|inner: Mismatch| inner.within(key.clone()))
    }

    /// `true` only if the array is sure to keep a length that the type allows.
    fn keeps_count(self, repeat: &Repeat, array: &Item) -> bool {
        let after = match self.change {
            Change::Splice => {
                let removed = whole_number(&get_index(self.operand, &Item::int(1))).unwrap_or(0).max(0);
                length(array).saturating_sub(removed as usize)
            }
            Change::Push | Change::Store => length(array) + 1,
        };
        repeat.counts.contains(&after)
    }

    /// The answer of an alternative that the value is in. `None` if it is in none that allows the change.
    fn admit_to_union(self, members: &[Type], value: &Item, keys: &[Item]) -> Option<Admitted> {
        let containers: Vec<&Type> = members.iter().filter(|member| !member.is_scalar()).collect();
        if let [only] = containers[..] {
            return Some(self.admit(only, value, keys));
        }
        let (mut allowing, mut refusing) = (Vec::new(), Vec::new());
        for member in containers {
            match self.admit(member, value, keys) {
                Ok(converted) => allowing.push((member, converted)),
                Err(_) => refusing.push(member),
            }
        }
        // The value is in some alternative. Ruling the others out is quicker than going through all of it.
        let is_ruled_out = |member: &&Type| member.admit(value).is_err();
        if allowing.iter().all(|(_, converted)| converted.is_none()) && refusing.iter().all(is_ruled_out) {
            return Some(Ok(None));
        }
        allowing.into_iter().find(|(member, _)| !is_ruled_out(member)).map(|(_, converted)| Ok(converted))
    }

    fn admit_on_a_copy(self, declared: &Type, value: &Item, keys: &[Item]) -> Admitted {
        let mut copy = value.clone();
        // The real change fails in the same way, and reports it.
        if self.apply(&mut copy, keys).is_err() {
            return Ok(None);
        }
        let Some(converted) = declared.admit(&copy)? else { return Ok(None) };
        let place = keys.iter().fold(converted, |container, key| get_index(&container, key));
        Ok(match self.change {
            Change::Store if keys.iter().all(|key| key.as_array().is_none()) => Some(place),
            Change::Push => Some(get_index(&place, &length(&place).saturating_sub(1).into())),
            Change::Store | Change::Splice => None,
        })
    }

    fn apply(self, container: &mut Item, keys: &[Item]) -> Result<(), Item> {
        check_stack();
        let operand = self.operand;
        match (self.change, keys) {
            (Change::Store, [key]) => write::set_index(container, key, operand.clone()),
            (Change::Splice, []) => {
                write::splice(container, &get_index(operand, &Item::int(0)), &get_index(operand, &Item::int(1)))
            }
            (_, []) => write::push(container, operand.clone()),
            (_, [key, inner_keys @ ..]) => {
                let mut part = write::take_index(container, key);
                let outcome = self.apply(&mut part, inner_keys);
                write::restore_index(container, key, part);
                outcome
            }
        }
    }
}

fn length(array: &Item) -> usize {
    match array.as_element() {
        Some(element) => element.children().len(),
        None => Sequence::of(array).map_or(0, |items| items.len()),
    }
}

fn member_contract(declared: &Item, key: &Item) -> Type {
    Type::from_operand(declared).part(key)
}

impl Type {
    fn part(&self, key: &Item) -> Type {
        check_stack();
        let part = match self {
            Type::Record(record) => {
                record.fields.iter().find(|field| field.name.as_str() == key.as_str()).map(|field| {
                    let absence = field.is_optional.then_some(Type::Keyword(Keyword::NULL));
                    Type::union([field.declared.clone()].into_iter().chain(absence))
                })
            }
            // A write through a mask takes one value for all places, or one for each.
            Type::Repeat(repeat) if key.as_array().is_some() => {
                let each = Type::Repeat(Repeat { item: repeat.item.clone(), counts: 0..=usize::MAX }.into());
                Some(Type::union([repeat.item.clone(), each]))
            }
            Type::Repeat(repeat) => Some(repeat.item.clone()),
            Type::Tuple(parts) => parts.first().map(|repeat| repeat.part(key)),
            Type::Union(members) => members.iter().find(|member| !member.is_scalar()).map(|member| member.part(key)),
            Type::Constrained(constrained) => Some(constrained.base.part(key)),
            Type::Reference(reference) => Some(reference.target().part(key)),
            _ => None,
        };
        part.unwrap_or(Type::Keyword(Keyword::Any))
    }
}
