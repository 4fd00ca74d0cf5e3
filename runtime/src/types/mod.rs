//! Types as values (S11): what they are made of, who belongs to them, and what they admit.
//!
//! A type is an immutable tree. A recursive one names itself through [`definitions`], so counting frees every type.

pub(crate) mod admission;
pub(crate) mod changes;
pub(crate) mod construct;
pub(crate) mod definitions;
mod describe;
mod dismantle;
mod keyword;
pub(crate) mod membership;
mod memo;
pub(crate) mod objects;
pub(crate) mod patterns;
pub(crate) mod reflection;

use std::cmp::Ordering;
use std::hash::BuildHasher;
use std::rc::Rc;

pub use changes::Change;
use definitions::Reference;
pub use keyword::{Extent, Keyword, Relation};
use objects::Class;
pub(crate) use patterns::Pattern;
pub(crate) use reflection::type_name;

use crate::Item;
use crate::process::fault::{self, check_stack};
use crate::value::{Closure, Kind, Payload, Str};

#[derive(Clone)]
pub(crate) enum Type {
    Keyword(Keyword),
    /// The values that are `==` to this one, or the members of this range.
    Literal(Item),
    /// At least two members, none of them a union. `T?` is `T | null`.
    Union(Rc<[Type]>),
    Intersection(Rc<[Type; 2]>),
    /// The first, without the second.
    Exclusion(Rc<[Type; 2]>),
    Repeat(Rc<Repeat>),
    /// A sequence with one part after another (S11.1.1).
    Tuple(Rc<[Type]>),
    Record(Rc<Record>),
    Element(Rc<ElementType>),
    /// The parameters, then the result.
    Function(Rc<[Type]>),
    Pattern(Rc<dyn Pattern>),
    Class(Rc<Class>),
    Constrained(Rc<Constrained>),
    Reference(Reference),
}

/// `T*`, `T+`, `T[n]` and their kin.
pub(crate) struct Repeat {
    item: Type,
    counts: std::ops::RangeInclusive<usize>,
}

/// A map type. It is open: fields that it does not name pass (S11.4.6).
#[derive(Clone)]
pub(crate) struct Record {
    fields: Vec<Field>,
    /// The name that it was declared with, or `null`.
    name: Item,
    /// What marks a map as admitted to this type, or 0.
    stamp: u8,
}

#[derive(Clone)]
struct Field {
    name: Item,
    declared: Type,
    /// Written `name?: T` (S16.9.5).
    is_optional: bool,
}

pub(crate) struct ElementType {
    /// `null` stands for any tag.
    tag: Item,
    attributes: Vec<Field>,
    /// With no parts, any content will do.
    content: Vec<Type>,
}

/// `base that predicate`.
pub(crate) struct Constrained {
    base: Type,
    predicate: Closure,
}

impl Type {
    /// A type value, or the literal type of any other value. A part that failed to build is a fault (S7.4.3): a test
    /// against it could give no true answer.
    pub(crate) fn from_operand(operand: &Item) -> Type {
        match operand.payload::<Type>() {
            Some(known) => known.clone(),
            None if operand.is_null() => Type::Keyword(Keyword::NULL),
            None if operand.is_error() => fault::raise(operand.clone()),
            None => Type::Literal(operand.clone()),
        }
    }

    /// What a reference stands for, and any other type as it is.
    pub(crate) fn resolved(&self) -> Type {
        match self {
            Type::Reference(reference) => reference.target(),
            other => other.clone(),
        }
    }

    /// The members of a union of string literals.
    pub(crate) fn literal_strings(&self) -> Option<Vec<Str>> {
        let literal = |member: &Type| match member {
            Type::Literal(value) => value.as_string().cloned(),
            _ => None,
        };
        self.alternatives().iter().map(literal).collect()
    }

    fn alternatives(&self) -> &[Type] {
        match self {
            Type::Union(members) => members,
            single => std::slice::from_ref(single),
        }
    }

    /// Whether it is written `T?`, or as a union with `null`.
    fn is_nullable(&self) -> bool {
        check_stack();
        match self {
            Type::Union(members) => members.iter().any(|member| matches!(member, Type::Keyword(Keyword::NULL))),
            Type::Reference(reference) => reference.target().is_nullable(),
            _ => false,
        }
    }
}

impl Constrained {
    fn accepts(&self, value: &Item) -> bool {
        self.predicate.call(vec![value.clone()]).is_truthy()
    }
}

impl Field {
    fn may_be_absent(&self) -> bool {
        self.is_optional || self.declared.is_nullable()
    }
}

impl From<Type> for Item {
    fn from(value: Type) -> Item {
        Item::wrap(value)
    }
}

impl Payload for Type {
    fn kind(&self) -> Kind {
        Kind::Type
    }

    /// The null type must not look like its one value.
    fn print(&self, out: &mut String) {
        out.push_str(if matches!(self, Type::Keyword(Keyword::NULL)) { "type.null" } else { self.family() });
    }

    fn print_text(&self, out: &mut String) {
        out.push_str(self.family());
    }

    /// Types are equal when their normal forms are (S5.5.2).
    fn order(&self, other: &dyn Payload) -> Ordering {
        match (self, other.downcast::<Type>()) {
            (Type::Keyword(left), Some(Type::Keyword(right))) => left.normal_name().cmp(right.normal_name()),
            (_, Some(other)) => self.normal_form().cmp(&other.normal_form()),
            (_, None) => Ordering::Less,
        }
    }

    fn digest(&self) -> u64 {
        rustc_hash::FxBuildHasher.hash_one(self.normal_form())
    }
}
