//! Reading and writing fields.

use lambdac_lir::Access;
use lambdac_runtime::value::Kinds;
use smol_str::SmolStr;

use super::{Action, Plan, Planner, UNUSUAL};
use crate::types::{Key, KeyData, Stability, Type};
use lambdac_concrete::{Inline, Interval, Shapes};

/// The kinds that have no members at all.
const BARE: Kinds = Kinds::NULL.or(Kinds::BOOL).or(Kinds::NUMBER).or(Kinds::STRING).or(Kinds::FUNCTION);
const ERROR_MEMBERS: [&str; 3] = ["code", "message", "source"];

/// What is known of a field in the maps, or else the objects, of a type.
pub(super) struct Field<'a> {
    pub name: &'a str,
    pub holder: Kinds,
    pub shapes: Option<Shapes>,
    pub stored: Type,
    /// Whether each holder has it.
    pub is_present: bool,
}

impl Planner {
    pub(super) fn access_field(&mut self, access: Access, name: &SmolStr, arguments: &[Type], may_guard: bool) -> Plan {
        let (container, root) = (arguments[0], self.types.root(arguments[0]));
        if let Some((key, _)) = self.types.flat(container).filter(|_| root.kinds == Kinds::MAP) {
            return self.access_flat(access, key, name, arguments);
        }
        if let Some(plan) = self.access_object(access, name, arguments, may_guard) {
            return plan;
        }
        if access == Access::Get && self.facts.expects_nodes && root.may_be(Kinds::ELEMENT | Kinds::OBJECT) {
            let inline = Inline::Field { shapes: Shapes::CachedOrInNode, number: None };
            return if may_guard {
                Plan::guarded(Type::ANY, inline).borrowed_if(true)
            } else {
                Plan::inline(Type::ANY, inline)
            };
        }
        let (shapes, stored) = (self.shapes(container, name), self.stored_field(container, name));
        let has_it = |&key: &Key| self.types.position(key, name).is_some();
        let is_present = shapes.is_some() && root.dictionary.is_none() && root.records.as_slice().iter().all(has_it);
        let field = Field { name, holder: Kinds::MAP, shapes, stored, is_present };
        self.access_allocated(access, field, arguments, may_guard)
    }

    pub(super) fn access_allocated(
        &mut self,
        access: Access,
        field: Field<'_>,
        arguments: &[Type],
        may_guard: bool,
    ) -> Plan {
        let Field { name, holder, shapes, stored, is_present } = field;
        let (container, others) = (arguments[0], self.types.root(arguments[0]).kinds.without(holder));
        let has_stamp = holder == Kinds::MAP && self.facts.has_stamps;
        let number = Some(self.types.root(stored).kinds.without(UNUSUAL))
            .filter(|&usual| may_guard && [Kinds::INT, Kinds::FLOAT].contains(&usual));
        let is_guarded =
            may_guard && shapes.is_some() && (access != Access::Get || !others.is_empty() || number.is_some());
        let in_holders = self.types.or_kinds(stored, if is_present { Kinds::NONE } else { Kinds::NULL });
        let (value, inline) = match access {
            Access::Get if is_guarded && number.is_some() => {
                let value = if number == Some(Kinds::INT) { self.types.of_ints(Interval::FINITE) } else { Type::FLOAT };
                (value, shapes.map(|shapes| Inline::Field { shapes, number }))
            }
            Access::Get | Access::Take => {
                let value = if is_guarded { in_holders } else { self.member_of_others(others, name, in_holders) };
                let inline = |shapes| {
                    if access == Access::Get {
                        Inline::Field { shapes, number: None }
                    } else {
                        Inline::TakeField { shapes, has_stamp }
                    }
                };
                (value, shapes.map(inline))
            }
            Access::Set | Access::Restore => {
                let can_fail = access == Access::Set && !is_guarded && !others.is_empty();
                let old = if access == Access::Set { self.types.root(stored).kinds } else { Kinds::NULL };
                let status = self.types.of_kinds(if can_fail { UNUSUAL } else { Kinds::NULL });
                (status, shapes.map(|shapes| Inline::SetField { shapes, old, has_stamp }))
            }
        };
        let plan = match inline {
            Some(inline) if is_guarded => Plan::guarded(value, inline),
            Some(inline) => Plan::inline(value, inline),
            None => Plan::new(value, Action::Runtime),
        };
        let container = if is_guarded { self.types.restricted_to(container, holder) } else { container };
        match access {
            Access::Get => {
                plan.borrowed_if(is_guarded || (others.is_within(BARE | Kinds::ERROR) && !self.errors_have(name)))
            }
            Access::Take => plan.updating(container),
            _ if holder == Kinds::OBJECT => plan.updating(self.types.with_member(container, name, arguments[1])),
            Access::Set | Access::Restore => plan.updating(self.types.with_field(container, name, arguments[1])),
        }
    }

    pub(super) fn access_flat(&mut self, access: Access, key: Key, name: &SmolStr, arguments: &[Type]) -> Plan {
        let (mut fields, position) = (self.types.fields(arguments[0], key), self.types.position(key, name));
        let old = position.map_or(Type::NULL, |position| fields[position]);
        let value = if matches!(access, Access::Get | Access::Take) { old } else { Type::NULL };
        let plan = Plan::new(value, Action::FlatField(access, name.clone()));
        let written = arguments.get(1).copied().unwrap_or(Type::NULL);
        let key = match (access, position) {
            (Access::Get, _) => return plan,
            (Access::Take | Access::Restore, None) => key,
            _ => self.put_field(key, &mut fields, name, written),
        };
        plan.updating(self.types.aggregate(key, &fields))
    }

    /// `{..., *: source}`, where the shapes of both are known.
    pub(super) fn spread(&mut self, so_far: Type, source: Type) -> Option<Plan> {
        let (root, (mut key, fields)) = (self.types.root(source), self.types.flat(so_far)?);
        let only = match (root.kinds, root.dictionary) {
            (Kinds::MAP, None) => root.records,
            (Kinds::OBJECT, _) => root.objects?,
            _ => return None,
        };
        let &[spread] = only.as_slice() else { return None };
        let (mut fields, added) = (fields.to_vec(), self.types.fields(source, spread));
        for (name, &field) in self.types.names(spread).iter().zip(&added) {
            key = self.put_field(key, &mut fields, name, field);
        }
        Some(Plan::new(self.types.aggregate(key, &fields), Action::Spread(spread, added)))
    }

    /// Replaces or adds a field of a flat record, and gives the record's new shape.
    pub fn put_field<T>(&mut self, key: Key, fields: &mut Vec<T>, name: &SmolStr, value: T) -> Key {
        if let Some(position) = self.types.position(key, name) {
            fields[position] = value;
            return key;
        }
        fields.push(value);
        self.types.key(KeyData::Shape(self.types.names(key).iter().chain([name]).cloned().collect()))
    }

    fn shapes(&mut self, container: Type, name: &str) -> Option<Shapes> {
        let root = self.types.root(container);
        let stability = self.types.stability(container);
        if root.dictionary.is_some() {
            return Some(Shapes::Cached);
        }
        let shapes = root.records.as_slice().iter().filter_map(|&key| match self.types.key_data(key) {
            KeyData::Shape(names) => {
                Some((names.clone(), self.types.position(key, name).map(|position| position as u32)))
            }
            KeyData::Class(_) | KeyData::Function(_) | KeyData::Tuple(_) | KeyData::Site(..) => None,
        });
        let mut shapes: Vec<_> = shapes.collect();
        let Some(position) = shapes.iter().find_map(|shape| shape.1) else {
            return (stability == Stability::Unknown).then_some(Shapes::Cached);
        };
        let are_all = stability == Stability::Certain;
        if are_all && shapes.iter().all(|shape| shape.1 == Some(position)) {
            return Some(Shapes::Fixed(position));
        }
        shapes.retain(|shape| are_all || shape.1.is_some());
        shapes.sort_by_key(|(names, position)| (position.is_none(), names.clone()));
        Some(Shapes::OneOf { shapes: shapes.into(), are_all })
    }

    /// What the field holds in the maps that have it.
    fn stored_field(&mut self, container: Type, name: &str) -> Type {
        if self.types.aliasing {
            return self.types.shared_field(container, name);
        }
        let mut stored = self.types.dictionary_values(container);
        for &key in self.types.root(container).records.as_slice() {
            if let Some(field) = self.types.field(container, key, name) {
                stored = self.types.join(stored, field);
            }
        }
        stored
    }

    /// Whether `.name` yields only `null` or the error itself from values of these kinds.
    pub(super) fn lack_member(&self, kinds: Kinds, name: &str) -> bool {
        kinds.is_within(BARE | Kinds::ERROR) && !(kinds.overlaps(Kinds::ERROR) && self.errors_have(name))
    }

    /// Adds what `.name` yields from the kinds other than the field's holders.
    pub(super) fn member_of_others(&mut self, kinds: Kinds, name: &str, in_holders: Type) -> Type {
        if !self.lack_member(kinds, name) {
            return Type::ANY;
        }
        let absent = if kinds.overlaps(BARE) { Kinds::NULL } else { Kinds::NONE };
        self.types.or_kinds(in_holders, absent | kinds.and(Kinds::ERROR))
    }

    /// Any other member of an error is the error itself.
    fn errors_have(&self, name: &str) -> bool {
        ERROR_MEMBERS.contains(&name) || self.facts.error_fields.as_ref().is_none_or(|fields| fields.contains(name))
    }
}
