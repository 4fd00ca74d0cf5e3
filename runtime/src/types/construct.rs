//! The operations that build a type from its parts. A part that is not a type stands for its literal type.

use std::rc::Rc;

use super::{Constrained, ElementType, Field, Keyword, Record, Repeat, Type};
use crate::value::Array;
use crate::{Item, builtins, compare};

builtins! {
    /// The type that a keyword names.
    op "type_basic" = type_basic(keyword) -> TYPE;
    /// The type whose one member is this value; of a range, the type of its members. A type stays as it is.
    op "type_literal" = type_literal(value) -> TYPE;
    /// `A | B`.
    op "type_union" = type_union(left, right) -> TYPE;
    /// `A & B`.
    op "type_intersect" = type_intersect(left, right) -> TYPE;
    /// `A ! B`.
    op "type_exclude" = type_exclude(left, right) -> TYPE;
    /// `!T`.
    op "type_not" = type_not(excluded) -> TYPE;
    /// `T?`.
    op "type_optional" = type_optional(present) -> TYPE;
    /// `T[min, max]`; `max` is `null` where there is no limit.
    op "type_repeat" = type_repeat(item, min, max) -> TYPE;
    /// `[A, B, ..]`.
    op "type_tuple" = type_tuple(parts) -> TYPE;
    /// `{name: T, ..}`, from a map of the fields' types and the names of those that may be absent.
    op "type_map" = type_map(fields, optional_names) -> TYPE;
    /// `<tag name: T, .., content>`.
    op "type_element" = type_element(tag, attributes, optional_names, content) -> TYPE;
    /// `fn (A, ..) R`.
    op "type_function" = type_function(parameters, result) -> TYPE;
    /// `base that predicate`.
    op "type_constrained" = type_constrained(base, predicate) -> TYPE;
}

fn type_basic(keyword: &Item) -> Type {
    Type::Keyword(keyword.as_str().and_then(Keyword::named).expect("the lowering names only type keywords"))
}

fn type_literal(value: &Item) -> Type {
    Type::from_operand(value)
}

pub(crate) fn type_union(left: &Item, right: &Item) -> Item {
    Type::union([left, right].map(Type::from_operand)).into()
}

pub(crate) fn type_intersect(left: &Item, right: &Item) -> Item {
    Type::Intersection(Rc::new([left, right].map(Type::from_operand))).into()
}

pub(crate) fn type_exclude(left: &Item, right: &Item) -> Item {
    Type::Exclusion(Rc::new([left, right].map(Type::from_operand))).into()
}

fn type_not(excluded: &Item) -> Type {
    Type::Exclusion(Rc::new([Type::Keyword(Keyword::Any), Type::from_operand(excluded)]))
}

fn type_optional(present: &Item) -> Item {
    type_union(present, &Item::NULL)
}

fn type_repeat(item: &Item, min: &Item, max: &Item) -> Type {
    let count = |bound: &Item| bound.as_int().and_then(|count| usize::try_from(count).ok());
    let counts = count(min).unwrap_or(0)..=count(max).unwrap_or(usize::MAX);
    Type::Repeat(Rc::new(Repeat { item: Type::from_operand(item), counts }))
}

fn type_tuple(parts: &Item) -> Type {
    Type::Tuple(types(parts).collect())
}

fn type_map(fields: &Item, optional_names: &Item) -> Type {
    Type::Record(Rc::new(Record { fields: declared_fields(fields, optional_names), name: Item::NULL, stamp: 0 }))
}

fn type_element(tag: &Item, attributes: &Item, optional_names: &Item, content: &Item) -> Type {
    let attributes = declared_fields(attributes, optional_names);
    Type::Element(Rc::new(ElementType { tag: tag.clone(), attributes, content: types(content).collect() }))
}

fn type_function(parameters: &Item, result: &Item) -> Type {
    Type::Function(types(parameters).chain([Type::from_operand(result)]).collect())
}

fn type_constrained(base: &Item, predicate: &Item) -> Type {
    let predicate = predicate.as_closure().expect("the lowering passes the predicate as a closure").clone();
    Type::Constrained(Rc::new(Constrained { base: Type::from_operand(base), predicate }))
}

impl Type {
    /// There is at least one member.
    pub(super) fn union(members: impl IntoIterator<Item = Type>) -> Type {
        let mut flat = Vec::new();
        members.into_iter().for_each(|member| flat.extend_from_slice(member.alternatives()));
        if flat.len() == 1 { flat.remove(0) } else { Type::Union(flat.into()) }
    }
}

fn types(operands: &Item) -> impl Iterator<Item = Type> {
    operands.as_array().into_iter().flat_map(Array::iter).map(|operand| Type::from_operand(&operand))
}

pub(super) fn declared_fields(fields: &Item, optional_names: &Item) -> Vec<Field> {
    let is_optional =
        |name| optional_names.as_array().is_some_and(|names| names.iter().any(|n| compare::equal(&n, name)));
    let field = |(name, declared)| Field {
        name: Item::clone(name),
        declared: Type::from_operand(declared),
        is_optional: is_optional(name),
    };
    fields.as_map().into_iter().flat_map(|map| map.iter()).map(field).collect()
}
