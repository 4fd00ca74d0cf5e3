//! Objects whose class is known: their fields are at fixed places, and their methods are called directly.

use std::sync::Arc;

use lambdac_lir::{Access, Class, Declared, ItemId};
use lambdac_runtime::value::Kinds;
use smol_str::SmolStr;

use super::maps::Field;
use super::{Action, Plan, Planner, UNUSUAL};
use crate::types::{Key, KeyData, Type};
use lambdac_concrete::{Inline, Shapes};

impl Planner {
    pub(super) fn new_object(&mut self, class: &Arc<Class>, map: Type) -> Option<Plan> {
        let &[shape] = self.types.root(map).records.as_slice() else { return None };
        let (key, fields) = (self.types.key(KeyData::Class(class.clone())), self.types.fields(map, shape));
        let object = self.types.aggregate(key, &fields);
        Some(match self.types.flat(map) {
            Some(_) => Plan::new(object, Action::FlatObject(key)),
            None => Plan::new(self.types.boxed(object), Action::Runtime),
        })
    }

    pub(super) fn test_instance(&mut self, tested: Type, wanted: &ItemId) -> Option<Plan> {
        let classes = self.types.classes(tested)?;
        let matching: Vec<Key> = classes.iter().filter(|it| it.1.lineage.contains(wanted)).map(|it| it.0).collect();
        let may_fail = matching.len() < classes.len() || self.types.root(tested).kinds != Kinds::OBJECT;
        Some(if may_fail && !matching.is_empty() {
            Plan::new(Type::BOOL, Action::IsOfClass(matching))
        } else {
            self.known(!may_fail)
        })
    }

    pub(super) fn assume_instance(&mut self, tested: Type, wanted: &ItemId, outcome: bool) -> Type {
        let possible = if outcome { self.types.restricted_to(tested, Kinds::OBJECT) } else { tested };
        self.types.keeping_classes(possible, |class| class.lineage.contains(wanted) == outcome)
    }

    pub(super) fn method(&mut self, receiver: Type, name: &str) -> Option<Plan> {
        let mut cases: Vec<(Option<Key>, Vec<Key>)> = Vec::new();
        let mut value = Type::NEVER;
        for (key, class) in self.types.classes(receiver)? {
            let function = class.methods.get(name).map(|function| self.types.key(KeyData::Function(function.clone())));
            let own = function.map_or(Type::NULL, |function| self.types.aggregate(function, &[]));
            value = self.types.join(value, own);
            match cases.iter_mut().find(|case| case.0 == function) {
                Some(case) => case.1.push(key),
                None => cases.push((function, vec![key])),
            }
        }
        if self.types.root(receiver).kinds != Kinds::OBJECT {
            value = self.types.join(value, Type::NULL);
            cases.push((None, Vec::new()));
        }
        Some(Plan::new(value, Action::Method(cases)))
    }

    /// The receivers that can get to `function`, if that is a method.
    pub fn receivers(&mut self, given: Type, function: &ItemId) -> Type {
        let has_it = |class: &Class| class.methods.values().any(|method| method == function);
        if !self.types.classes(given).is_some_and(|classes| classes.iter().any(|it| has_it(&it.1))) {
            return given;
        }
        let objects = self.types.restricted_to(given, Kinds::OBJECT);
        self.types.keeping_classes(objects, has_it)
    }

    /// `None` unless the only containers here are objects of known classes, to which the name is no method.
    pub(super) fn access_object(
        &mut self,
        access: Access,
        name: &SmolStr,
        arguments: &[Type],
        may_guard: bool,
    ) -> Option<Plan> {
        let (container, kinds) = (arguments[0], self.types.root(arguments[0]).kinds);
        let others = kinds.without(Kinds::OBJECT);
        let classes = self.types.classes(container).filter(|classes| {
            !classes.is_empty() && classes.iter().all(|(_, class)| !class.methods.contains_key(name))
        })?;
        if !self.lack_member(others, name) {
            return None;
        }
        let positions: Vec<_> = classes.iter().map(|&(key, _)| self.types.position(key, name)).collect();
        if access != Access::Get && positions.contains(&None) {
            return None;
        }
        if access == Access::Set
            && let Some(admitted) = self.converted_by_write(&classes, name, arguments[1])
        {
            let status = self.types.of_kinds(UNUSUAL);
            return Some(
                Plan::new(status, Action::Runtime).updating(self.types.with_member(container, name, admitted)),
            );
        }
        if let Some((key, _)) = self.types.flat(container) {
            return Some(self.access_flat(access, key, name, arguments));
        }

        let field = |&(key, _): &(Key, _)| self.types.field(container, key, name).unwrap_or(Type::NULL);
        let fields: Vec<Type> = classes.iter().map(field).collect();
        let stored = self.types.join_all(&fields);
        let position = positions[0].filter(|_| positions.iter().all(|&other| other == positions[0]));
        let shapes = position.map(|position| Shapes::InObject(position as u32));
        if access == Access::Get && shapes.is_none() {
            let inline = Inline::Field { shapes: Shapes::CachedOrInNode, number: None };
            return Some(Plan::inline(self.member_of_others(others, name, stored), inline).borrowed_if(true));
        }
        let field = Field { name, holder: Kinds::OBJECT, shapes, stored, is_present: true };
        Some(self.access_allocated(access, field, arguments, may_guard))
    }

    /// `None` unless each class is sure to take the value where the steps lead.
    pub(super) fn check_inside(&mut self, steps: &[Option<SmolStr>], value: Type, object: Type) -> Option<Plan> {
        let (field, inner_steps) = steps.split_first()?;
        for (key, class) in self.types.classes(object)? {
            let mut contract = &class.contracts[self.types.position(key, field.as_ref()?)?];
            for step in inner_steps {
                contract = part_of(contract, step.as_ref())?;
            }
            if contract.has_free_levels() || !self.is_proven(value, contract) {
                return None;
            }
        }
        Some(Plan::new(Type::NULL, Action::Known))
    }

    /// What a write stores, unless each class takes the value as it is.
    fn converted_by_write(&mut self, classes: &[(Key, Arc<Class>)], name: &str, value: Type) -> Option<Type> {
        let (mut stored, mut is_checked) = (Type::NEVER, false);
        for (key, class) in classes {
            let contract = &class.contracts[self.types.position(*key, name)?];
            let fits = self.is_proven(value, contract);
            let admitted = if fits { value } else { self.after_admission(value, contract) };
            (stored, is_checked) = (self.types.join(stored, admitted), is_checked || !fits);
        }
        is_checked.then_some(stored)
    }
}

/// The contract of a field, or without a name of an item. `None` if it depends on the rest of the value.
fn part_of<'a>(contract: &'a Declared, field: Option<&SmolStr>) -> Option<&'a Declared> {
    const UNCHECKED: &Declared = &Declared::Kinds(Kinds::ANY);
    match (contract, field) {
        (Declared::Kinds(kinds), _) if kinds.overlaps(Kinds::ARRAY) || !kinds.overlaps(Kinds::RANGE) => Some(UNCHECKED),
        (Declared::Object(_), _) => Some(UNCHECKED),
        (Declared::Array { element, .. }, None) => Some(element),
        (Declared::Record(fields), Some(name)) => {
            Some(fields.iter().find(|field| field.name == *name).map_or(UNCHECKED, |field| &field.declared))
        }
        (Declared::Union(members), _) => match &**members {
            [only, Declared::Kinds(Kinds::NULL)] => part_of(only, field),
            _ => None,
        },
        _ => None,
    }
}
