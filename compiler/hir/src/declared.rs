//! The normal form of a written type. The checker, the lowering and the specializer all read a type in this form, and
//! [`Declared::extent`] is the one rule for what it takes in.
//!
//! `{name: string, tags?: symbol[]}?` becomes
//!
//! ```text
//! Union[Record[name: Keyword(string), tags?: Array(Keyword(symbol), 0..)], Keyword(null)]
//! ```
//!
//! What the compiler does not follow, such as a pattern or an intersection, is [`Declared::Opaque`], and the runtime
//! decides.

mod aliases;

use std::fmt;
use std::sync::Arc;

pub use aliases::Aliases;
use lambdac_runtime::Item;
use lambdac_runtime::types::{Extent, Keyword, Relation};
use lambdac_runtime::value::{Kinds, Lane, SizedKind};
use serde::{Deserialize, Serialize};

use crate::{BaseType, Body, FieldType, ItemId, ItemKind, Literal, Name, Occurrence, TypeExpr, TypeExprId};

const SEQUENCES: Kinds = Kinds::ARRAY.or(Kinds::RANGE);
const DATA: Kinds = Kinds::ANY.without(Kinds::ERROR);

/// A type as it is written, or as a *contract*: [`Aliases::contract`] replaces names by their definitions, and keeps only
/// what matters to admission. LIR holds contracts, which have none of the variants that are not serialized.
#[derive(Clone, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub enum Declared {
    /// Exactly the values of these kinds.
    Kinds(Kinds),
    /// Some values of these kinds. Only the runtime knows which.
    Opaque(Kinds),
    Array {
        element: Arc<Declared>,
        counts: Counts,
    },
    /// A map with at least these fields.
    Record(Arc<[DeclaredField]>),
    Union(Arc<[Declared]>),
    /// The objects of this top-level type, and of its heirs.
    Object(ItemId),
    /// In a contract: the numbers of one sized type.
    Sized(SizedKind),
    /// In a contract: the record that encloses this one by so many levels, 0 being the nearest.
    Enclosing(u32),
    #[serde(skip)]
    Keyword(Keyword),
    /// The values that are `==` to this one.
    #[serde(skip)]
    Literal(Literal),
    #[serde(skip)]
    Ints(i64, i64),
    #[serde(skip)]
    Chars(char, char),
    /// `base that ..`. A contract enforces only the base (S11.4.6).
    #[serde(skip)]
    Constrained(Arc<Declared>),
    /// A top-level `type`.
    #[serde(skip)]
    Named(ItemId),
}

/// The lengths that an array may have.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub struct Counts {
    pub min: u32,
    pub max: Option<u32>,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub struct DeclaredField {
    pub name: Name,
    /// Written `name?: T` (S16.9.5).
    pub is_optional: bool,
    pub declared: Declared,
}

impl Counts {
    pub const ANY: Counts = Counts { min: 0, max: None };
}

impl BaseType {
    pub fn keyword(self) -> Keyword {
        Keyword::named(self.name()).expect("the runtime knows each type keyword")
    }
}

impl Declared {
    pub const ANY: Declared = Declared::Keyword(Keyword::Any);
    pub const NULL: Declared = Declared::Keyword(Keyword::NULL);
    pub const UNKNOWN: Declared = Declared::Opaque(Kinds::ANY);

    pub fn of(body: &Body, written: TypeExprId) -> Declared {
        let array_of = |element: TypeExprId, &Occurrence { min, max, .. }: &Occurrence| Declared::Array {
            element: Arc::new(Declared::of(body, element)),
            counts: Counts { min, max },
        };
        match &body[written] {
            TypeExpr::Base(base) => Declared::Keyword(base.keyword()),
            TypeExpr::Literal(Literal::Null) => Declared::NULL,
            // `x is nan` holds where `x == nan` does not (S4.2.3).
            TypeExpr::Literal(literal) if literal.is_nan() => Declared::Opaque(DATA),
            TypeExpr::Literal(literal) => Declared::Literal(literal.clone()),
            &TypeExpr::Range(Literal::Int(low), Literal::Int(high)) => Declared::Ints(low, high),
            TypeExpr::Range(Literal::String(low), Literal::String(high))
                if let (Ok(low), Ok(high)) = (low.parse(), high.parse()) =>
            {
                Declared::Chars(low, high)
            }
            TypeExpr::Range(..) => Declared::Opaque(DATA),
            TypeExpr::Item(item) => Declared::Named(item.clone()),
            TypeExpr::Optional(inner) => Declared::of(body, *inner).or_null(),
            TypeExpr::Union(members) => Declared::Union(members.iter().map(|&id| Declared::of(body, id)).collect()),
            TypeExpr::Constrained { base, .. } => Declared::Constrained(Arc::new(Declared::of(body, *base))),
            TypeExpr::Repeat(element, count) if count.is_bracketed => array_of(*element, count),
            TypeExpr::Array(items) => match items.first().map(|&item| &body[item]) {
                Some(TypeExpr::Repeat(element, count)) if items.len() == 1 && !count.is_bracketed => {
                    array_of(*element, count)
                }
                _ => Declared::Opaque(SEQUENCES),
            },
            TypeExpr::Map(fields) => Declared::record(body, fields),
            TypeExpr::Function { .. } => Declared::Kinds(Kinds::FUNCTION),
            TypeExpr::Element { .. } => Declared::Opaque(Kinds::ELEMENT),
            TypeExpr::Object(_) if body.kind == ItemKind::Type(written) => Declared::Object(body.id.clone()),
            TypeExpr::Object(_) => Declared::Opaque(Kinds::OBJECT),
            TypeExpr::Pattern { .. } => Declared::Opaque(Kinds::STRING | Kinds::SYMBOL),
            TypeExpr::Invalid
            | TypeExpr::Value(_)
            | TypeExpr::List(_)
            | TypeExpr::Repeat(..)
            | TypeExpr::Intersection(..)
            | TypeExpr::Exclusion(..)
            | TypeExpr::Negation(_) => Declared::UNKNOWN,
        }
    }

    fn record(body: &Body, fields: &[FieldType]) -> Declared {
        let mut names = rustc_hash::FxHashSet::default();
        if !fields.iter().all(|field| names.insert(&field.name)) {
            return Declared::Opaque(Kinds::MAP);
        }
        let field = |field: &FieldType| DeclaredField {
            name: field.name.clone(),
            is_optional: field.is_optional,
            declared: Declared::of(body, field.declared),
        };
        Declared::Record(fields.iter().map(field).collect())
    }

    pub fn or_null(self) -> Declared {
        Declared::Union(Arc::new([self, Declared::NULL]))
    }

    /// What the kind of a value says about its relation to the type. A name says nothing.
    pub fn extent(&self, relation: Relation) -> Extent {
        match (self, relation) {
            (Declared::Keyword(keyword), _) => keyword.extent(relation),
            (Declared::Kinds(kinds), _) => Extent::all_of(*kinds),
            (Declared::Opaque(kinds), _) => Extent::some_of(*kinds),
            (Declared::Array { .. }, Relation::Admission) => Extent::some_of(SEQUENCES),
            // A single value is a run of one: `5 is int[]`.
            (Declared::Array { .. }, Relation::Membership) | (Declared::Named(_), _) => Extent::some_of(Kinds::ANY),
            (Declared::Record(_) | Declared::Enclosing(_), _) => Extent::some_of(Kinds::MAP),
            (Declared::Object(_), _) => Extent::some_of(Kinds::OBJECT),
            (Declared::Sized(_), _) => Extent::some_of(Kinds::SIZED),
            (Declared::Literal(_) | Declared::Ints(..) | Declared::Chars(..), _) => Extent::some_of(DATA),
            (Declared::Constrained(base), Relation::Admission) => base.extent(relation),
            (Declared::Constrained(base), Relation::Membership) => Extent::some_of(base.extent(relation).possible()),
            (Declared::Union(members), _) => {
                members.iter().fold(Extent::all_of(Kinds::NONE), |so_far, member| so_far.or(member.extent(relation)))
            }
        }
    }

    /// The kinds of the values that it admits.
    pub fn kinds(&self) -> Kinds {
        self.extent(Relation::Admission).possible()
    }

    /// The kinds all of whose values it admits as they are.
    pub fn whole_kinds(&self) -> Kinds {
        self.extent(Relation::Admission).all
    }
}

/// What a contract says of a value in constant time: by its kind, its sized type or its lane.
impl Declared {
    /// `true` only if the value is admitted as it is.
    pub fn fits(&self, value: &Item) -> bool {
        self.whole_kinds().holds(value)
            || value.as_sized().is_some_and(|number| self.fits_sized(number.kind()))
            || value.as_array().is_some_and(|array| self.fits_arrays_of(array.lane()))
    }

    /// Whether it is a part of a contract that refers to a record around it, and so means nothing on its own.
    pub fn has_free_levels(&self) -> bool {
        self.reaches_out(0)
    }

    fn reaches_out(&self, depth: u32) -> bool {
        match self {
            Declared::Enclosing(levels) => *levels >= depth,
            Declared::Array { element, .. } => element.reaches_out(depth),
            Declared::Record(fields) => fields.iter().any(|field| field.declared.reaches_out(depth + 1)),
            Declared::Union(members) => members.iter().any(|member| member.reaches_out(depth)),
            _ => false,
        }
    }

    pub fn fits_sized(&self, kind: SizedKind) -> bool {
        match self {
            Declared::Union(members) => members.iter().any(|member| member.fits_sized(kind)),
            other => *other == Declared::Sized(kind),
        }
    }

    /// Whether it admits each array in this lane.
    pub fn fits_arrays_of(&self, lane: Lane) -> bool {
        match self {
            Declared::Union(members) => members.iter().any(|member| member.fits_arrays_of(lane)),
            Declared::Array { element, counts: Counts::ANY } => match lane {
                Lane::Item => element.whole_kinds() == Kinds::ANY,
                Lane::Int => element.whole_kinds().overlaps(Kinds::INT),
                Lane::Float => element.whole_kinds().overlaps(Kinds::FLOAT),
                Lane::Bool => element.whole_kinds().overlaps(Kinds::BOOL),
                Lane::Int64 => element.whole_kinds().overlaps(Kinds::INT64),
                Lane::Sized(kind) => element.fits_sized(kind),
            },
            _ => false,
        }
    }
}

impl fmt::Display for Declared {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Declared::Kinds(kinds) => kinds.fmt(out),
            Declared::Sized(kind) => out.write_str(kind.name()),
            Declared::Array { element, .. } => write!(out, "({element})[]"),
            Declared::Record(fields) => {
                let fields: Vec<_> = fields.iter().map(|field| format!("{}: {}", field.name, field.declared)).collect();
                write!(out, "{{{}}}", fields.join(", "))
            }
            Declared::Union(members) => {
                write!(out, "union({})", members.iter().map(ToString::to_string).collect::<Vec<_>>().join(", "))
            }
            Declared::Object(name) | Declared::Named(name) => name.fmt(out),
            Declared::Enclosing(levels) => write!(out, "enclosing({levels})"),
            _ => write!(out, "some {}", self.kinds()),
        }
    }
}
