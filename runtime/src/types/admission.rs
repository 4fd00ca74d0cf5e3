//! Declared types as contracts (S11.4): a value enters as it is, or exactly converted, or not at all.
//!
//! A packed array is judged by its lane, and a map that a named type has admitted carries that type's stamp until it is
//! next written. So handing the same data from function to function costs constant time.

use super::{Basic, Record, Repeat, Type};
use crate::access::whole_number;
use crate::collections::sequence::Sequence;
use crate::errors::summary;
use crate::process::fault::check_stack;
use crate::value::{Array, Kind, Kinds, Lane, Map, codes, state};
use crate::{Item, builtins, number, print};

builtins! {
    /// The value as the declared type represents it, or an error that names `boundary`. An error stays itself.
    op "admit" = admit(value, declared, boundary) -> ANY;
    /// The type that a write to `container[key]` must be admitted to, where the container has the declared type.
    op "member_contract" = member_contract(declared, key) -> TYPE;
}

/// The innermost value that did not fit, and the keys that lead to it, innermost first.
struct Mismatch {
    expected: Type,
    /// `None` for a field that is missing.
    found: Option<Item>,
    path: Vec<Item>,
}

/// `None` when the value is admitted as it is.
type Admitted = Result<Option<Item>, Mismatch>;

fn admit(value: &Item, declared: &Item, boundary: &Item) -> Result<Item, Item> {
    admit_at(value, &Type::from_operand(declared), || print::text(boundary))
}

pub(crate) fn admit_at(value: &Item, declared: &Type, boundary: impl FnOnce() -> String) -> Result<Item, Item> {
    match declared.admit(value) {
        Ok(converted) => Ok(converted.unwrap_or_else(|| value.clone())),
        Err(_) if value.is_error() => Err(value.clone()),
        Err(mismatch) => Err(mismatch.into_error(value, declared, &boundary())),
    }
}

impl Type {
    fn admit(&self, value: &Item) -> Admitted {
        let mismatch = || Mismatch { expected: self.clone(), found: Some(value.clone()), path: Vec::new() };
        match self {
            Type::Basic(Basic::Any) => Ok(None),
            Type::Basic(Basic::List) => Basic::Kind(Kind::Array).has_member(value).then_some(None).ok_or_else(mismatch),
            &Type::Basic(Basic::Numeric(target)) => {
                let converted = number::admit(value, target).ok_or_else(mismatch)?;
                Ok((converted.bits() != value.bits()).then_some(converted))
            }
            Type::Union(members) => admit_to_union(members, value).map_err(|inner| inner.unwrap_or_else(mismatch)),
            Type::Repeat(repeat) => {
                let items = Sequence::of(value).filter(|items| repeat.counts.contains(&items.len()));
                repeat.admit(items.ok_or_else(mismatch)?)
            }
            Type::Tuple(parts) => match (&**parts, Sequence::of(value)) {
                ([repeat @ Type::Repeat(_)], _) => repeat.admit(value),
                (_, Some(items)) if items.len() == parts.len() => admit_items(items, |position| &parts[position])
                    .or_else(|inner| if self.has_member(value) { Ok(None) } else { Err(inner) }),
                _ => self.has_member(value).then_some(None).ok_or_else(mismatch),
            },
            Type::Record(record) => record.admit(value.as_map().ok_or_else(mismatch)?),
            // A contract enforces only the base of a constrained type (S11.4.6).
            Type::Constrained(constrained) => constrained.base.admit(value),
            Type::Reference(reference) => {
                check_stack();
                reference.target().admit(value)
            }
            _ => self.has_member(value).then_some(None).ok_or_else(mismatch),
        }
    }

    fn member_contract(&self, key: &Item) -> Type {
        check_stack();
        let declared = match self {
            Type::Record(record) => field_contract(&record.fields, key),
            Type::Class(class) => field_contract(&class.fields, key),
            Type::Element(element) => field_contract(&element.attributes, key),
            // A write through a mask takes one value for all places, or one for each.
            Type::Repeat(repeat) if key.as_array().is_some() => {
                Some(Type::union([repeat.item.clone(), any_run(repeat)]))
            }
            Type::Repeat(repeat) => Some(repeat.item.clone()),
            Type::Tuple(parts) => match &**parts {
                [repeat @ Type::Repeat(_)] => Some(repeat.member_contract(key)),
                _ if parts.iter().any(|part| matches!(part, Type::Repeat(_))) => None,
                _ => whole_number(key).and_then(|index| parts.get(usize::try_from(index).ok()?).cloned()),
            },
            Type::Union(members) => {
                let containers: Vec<&Type> = members.iter().filter(|member| !member.is_scalar()).collect();
                (!containers.is_empty())
                    .then(|| Type::union(containers.iter().map(|member| member.member_contract(key))))
            }
            Type::Constrained(constrained) => Some(constrained.base.member_contract(key)),
            Type::Reference(reference) => Some(reference.target().member_contract(key)),
            _ => None,
        };
        declared.unwrap_or(Type::Basic(Basic::Any))
    }

    fn is_scalar(&self) -> bool {
        const CONTAINERS: Kinds = Kinds::ARRAY.or(Kinds::MAP).or(Kinds::ELEMENT).or(Kinds::OBJECT);
        match self {
            &Type::Basic(Basic::Kind(kind)) => !CONTAINERS.overlaps(Kinds::of(kind)),
            Type::Basic(basic) => !matches!(basic, Basic::Any | Basic::List),
            other => matches!(other, Type::Literal(_) | Type::Pattern(_) | Type::Function(_)),
        }
    }
}

fn member_contract(declared: &Item, key: &Item) -> Type {
    Type::from_operand(declared).member_contract(key)
}

fn field_contract(fields: &[super::Field], key: &Item) -> Option<Type> {
    let field = fields.iter().find(|field| field.name.as_str() == key.as_str())?;
    let absence = field.is_optional.then_some(Type::Basic(Basic::NULL));
    Some(Type::union([field.declared.clone()].into_iter().chain(absence)))
}

fn any_run(repeat: &Repeat) -> Type {
    Type::Repeat(Repeat { item: repeat.item.clone(), counts: 0..=usize::MAX }.into())
}

/// A number keeps its own type if a member has it. The error is that of the member that got furthest, if any got in.
fn admit_to_union(members: &[Type], value: &Item) -> Result<Option<Item>, Option<Mismatch>> {
    let (mut converted, mut furthest) = (None, None::<Mismatch>);
    for member in members {
        match member.admit(value) {
            Ok(Some(number)) if Kinds::NUMBER.holds(value) => converted = converted.or(Some(number)),
            Ok(admitted) => return Ok(admitted),
            Err(inner) if inner.path.len() > furthest.as_ref().map_or(0, |best| best.path.len()) => {
                furthest = Some(inner)
            }
            Err(_) => {}
        }
    }
    converted.map(Some).ok_or(furthest)
}

impl Repeat {
    fn admit(&self, items: Sequence<'_>) -> Admitted {
        let Sequence::Array(array) = items else { return admit_items(items, |_| &self.item) };
        let first = items.at(0);
        let is_by_type_alone = self.item.alternatives().iter().all(|member| matches!(member, Type::Basic(_)));
        // Poison fits where other floats do not, and an exact float or a small int may fit by its value.
        let fits_by_lane = is_by_type_alone
            && array.lane() != Lane::Item
            && self.item.alternatives().iter().any(|member| matches!(member, &Type::Basic(b) if takes_lane(b, &first)));
        if fits_by_lane || matches!(self.item, Type::Basic(Basic::Any)) {
            return Ok(None);
        }
        let admitted = admit_items(items, |_| &self.item)?;
        // Packing makes the next admission a test of the lane. A copy would show under `--aliasing`.
        let can_pack = matches!(self.item, Type::Basic(Basic::Numeric(_) | Basic::Kind(Kind::Bool)))
            && Lane::of(&first) != array.lane()
            && !state::aliasing();
        Ok(admitted.or_else(|| can_pack.then(|| with_flags_of(items, items.iter().collect()))))
    }
}

/// Whether `basic` admits, as they are, all the values of the packed lane that `sample` is in.
fn takes_lane(basic: Basic, sample: &Item) -> bool {
    let own = if sample.as_float().is_some() { Basic::Numeric(number::NumberType::Float) } else { Basic::of(sample) };
    basic == own || (basic == Basic::Number && basic.includes(own))
}

fn admit_items<'a>(items: Sequence<'_>, declared: impl Fn(usize) -> &'a Type) -> Admitted {
    check_stack();
    // A range turns into the array that it stands for.
    let mut converted = matches!(items, Sequence::Range(_)).then(|| Array::with_capacity(items.len()));
    for (position, item) in items.iter().enumerate() {
        let admitted = declared(position).admit(&item).map_err(|inner| inner.within(position.into()))?;
        if admitted.is_some() && converted.is_none() {
            converted = Some(items.iter().take(position).collect());
        }
        if let Some(converted) = &mut converted {
            converted.push(admitted.unwrap_or(item));
        }
    }
    Ok(converted.map(|converted| with_flags_of(items, converted)))
}

fn with_flags_of(source: Sequence<'_>, mut copy: Array) -> Item {
    if let Sequence::Array(source) = source {
        copy.set_flags(source.flags());
    }
    copy.into()
}

impl Record {
    fn admit(&self, map: &Map) -> Admitted {
        if self.stamp != 0 && map.stamp() == self.stamp {
            return Ok(None);
        }
        check_stack();
        let mut converted: Option<Map> = None;
        for field in &self.fields {
            let admitted = match map.get(&field.name) {
                Some(value) if !(field.is_optional && value.is_null()) => field.declared.admit(value),
                None if !field.may_be_absent() => {
                    Err(Mismatch { expected: field.declared.clone(), found: None, path: Vec::new() })
                }
                _ => Ok(None),
            };
            if let Some(value) = admitted.map_err(|inner| inner.within(field.name.clone()))? {
                converted.get_or_insert_with(|| map.clone()).insert(&field.name, value);
            }
        }
        if self.stamp != 0 {
            converted.as_ref().unwrap_or(map).set_stamp(self.stamp);
        }
        Ok(converted.map(Item::from))
    }
}

impl Mismatch {
    fn within(mut self, key: Item) -> Mismatch {
        self.path.push(key);
        self
    }

    /// The rich error of S11.4.1: the boundary, the type, the value, and where inside it the fault lies.
    #[cold]
    fn into_error(self, value: &Item, declared: &Type, boundary: &str) -> Item {
        const SHOWN_STEPS: usize = 12;
        let mut message = format!("type check at {boundary} failed: expected {declared}, got {}", summary(value));
        if !self.path.is_empty() {
            let step =
                |key: &Item| key.as_str().map_or_else(|| format!("[{}]", print::text(key)), |name| format!(".{name}"));
            let steps: String = self.path.iter().take(SHOWN_STEPS).rev().map(step).collect();
            let omitted = if self.path.len() > SHOWN_STEPS { "..." } else { "" };
            let found = self.found.as_ref().map_or_else(|| "no such field".to_owned(), summary);
            message += &format!("; at {omitted}{steps}: expected {}, got {found}", self.expected);
        }
        if let (Type::Repeat(_) | Type::Tuple(_), Some(items)) =
            (&self.expected, self.found.as_ref().and_then(Sequence::of))
        {
            message += &format!(" of length {}", items.len());
            if let Type::Tuple(parts) = &self.expected
                && let [item] = &**parts
            {
                message += &format!("; `[{item}]` is exactly one item, and `{item}[]` is any number of them");
            }
        }
        Item::error(codes::TYPE_MISMATCH, message)
    }
}
