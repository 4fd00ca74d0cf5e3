//! Declared types in outline: enough to tell which checks are cheap, and which another declaration already proves.

use std::sync::Arc;

use lambdac_hir::{self as hir, BaseType, Body, ItemKind, Name, SizedFloat, SizedInt, TypeExpr, TypeExprId};
use lambdac_runtime::value::{Kinds, SizedKind};

use super::item::id_of;
use super::{Summaries, Summary};
use crate::Contract;

/// How many aliases are followed for one question. A type that needs more is left to the runtime.
const MAX_EXPANSIONS: u32 = 64;

const SEQUENCES: Kinds = Kinds::ARRAY.or(Kinds::RANGE);
pub(super) const RECORDS: Kinds = Kinds::MAP.or(Kinds::OBJECT).or(Kinds::ELEMENT);

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Declared {
    /// Every value of the `whole` kinds as it is, and some values of the `partial` ones.
    Base {
        whole: Kinds,
        partial: Kinds,
    },
    Sized(SizedKind),
    Array {
        element: Arc<Declared>,
        is_bounded: bool,
    },
    Record(Arc<[DeclaredField]>),
    Union(Arc<[Declared]>),
    Named(hir::ItemId),
    /// The objects of this top-level type.
    Object(hir::ItemId),
    /// Only the runtime knows more than the kinds that it admits.
    Opaque(Kinds),
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct DeclaredField {
    pub name: Name,
    pub is_optional: bool,
    pub declared: Declared,
}

impl Declared {
    pub(super) const ANY: Declared = Declared::whole(Kinds::ANY);
    const NULL: Declared = Declared::whole(Kinds::NULL);
    pub(super) const UNKNOWN: Declared = Declared::Opaque(Kinds::ANY);

    const fn whole(whole: Kinds) -> Declared {
        Declared::Base { whole, partial: Kinds::NONE }
    }

    pub(super) fn of(body: &Body, id: TypeExprId) -> Declared {
        let array_of = |element: TypeExprId, count: &hir::Occurrence| Declared::Array {
            element: Arc::new(Declared::of(body, element)),
            is_bounded: count.min > 0 || count.max.is_some(),
        };
        match &body[id] {
            TypeExpr::Base(base) => Declared::of_base(*base),
            TypeExpr::Literal(hir::Literal::Null) => Declared::NULL,
            TypeExpr::Item(item) => Declared::Named(item.clone()),
            TypeExpr::Optional(inner) => Declared::of(body, *inner).or_null(),
            TypeExpr::Union(members) => Declared::Union(members.iter().map(|&id| Declared::of(body, id)).collect()),
            // A contract enforces only the base (S11.4.6).
            TypeExpr::Constrained { base, .. } => Declared::of(body, *base),
            TypeExpr::Repeat(element, count) if count.is_bracketed => array_of(*element, count),
            TypeExpr::Array(items) => match items.first().map(|&item| &body[item]) {
                Some(TypeExpr::Repeat(element, count)) if items.len() == 1 && !count.is_bracketed => {
                    array_of(*element, count)
                }
                _ => Declared::Opaque(SEQUENCES),
            },
            TypeExpr::Map(fields) => {
                let field = |field: &hir::FieldType| DeclaredField {
                    name: field.name.clone(),
                    is_optional: field.is_optional,
                    declared: Declared::of(body, field.declared),
                };
                Declared::Record(fields.iter().map(field).collect())
            }
            TypeExpr::Function { .. } => Declared::whole(Kinds::FUNCTION),
            TypeExpr::Element { .. } => Declared::Opaque(Kinds::ELEMENT),
            TypeExpr::Object(_) if body.kind == ItemKind::Type(id) => Declared::Object(body.id.clone()),
            TypeExpr::Object(_) => Declared::Opaque(Kinds::OBJECT),
            TypeExpr::Pattern { .. } => Declared::Opaque(Kinds::STRING | Kinds::SYMBOL),
            TypeExpr::Literal(_) | TypeExpr::Range(..) => Declared::Opaque(Kinds::ANY.without(Kinds::ERROR)),
            TypeExpr::Invalid
            | TypeExpr::Value(_)
            | TypeExpr::List(_)
            | TypeExpr::Repeat(..)
            | TypeExpr::Intersection(..)
            | TypeExpr::Exclusion(..)
            | TypeExpr::Negation(_) => Declared::UNKNOWN,
        }
    }

    fn of_base(base: BaseType) -> Declared {
        let (whole, partial) = match base {
            BaseType::Any => (Kinds::ANY, Kinds::NONE),
            BaseType::Null => (Kinds::NULL, Kinds::NONE),
            BaseType::Error => (Kinds::ERROR, Kinds::NONE),
            BaseType::Bool => (Kinds::BOOL, Kinds::NONE),
            BaseType::Int => (Kinds::INT, Kinds::NONE),
            BaseType::Float => (Kinds::FLOAT, Kinds::NONE),
            BaseType::Number => (Kinds::NUMBER, Kinds::NONE),
            BaseType::Integer => (Kinds::INTEGER, Kinds::NUMBER),
            BaseType::Decimal => (Kinds::DECIMAL, Kinds::NUMBER),
            BaseType::Complex => (Kinds::COMPLEX, Kinds::NUMBER),
            BaseType::SizedInt(SizedInt::I64) => (Kinds::INT64, Kinds::NONE),
            BaseType::SizedInt(SizedInt::U64) => (Kinds::UINT64, Kinds::NONE),
            BaseType::SizedInt(int) => return sized_kind(int).map_or(Declared::UNKNOWN, Declared::Sized),
            BaseType::SizedFloat(SizedFloat::F16) => return Declared::Sized(SizedKind::F16),
            BaseType::SizedFloat(SizedFloat::F32) => return Declared::Sized(SizedKind::F32),
            BaseType::String => (Kinds::STRING, Kinds::NONE),
            BaseType::Symbol => (Kinds::SYMBOL, Kinds::PATH),
            BaseType::Binary => (Kinds::BINARY, Kinds::NONE),
            BaseType::DateTime => (Kinds::DATETIME, Kinds::NONE),
            BaseType::Date | BaseType::Time => return Declared::Opaque(Kinds::DATETIME),
            BaseType::Path => (Kinds::PATH, Kinds::NONE),
            BaseType::Range => (Kinds::RANGE, Kinds::NONE),
            BaseType::Array => (Kinds::ARRAY, Kinds::RANGE),
            BaseType::List | BaseType::Entity => return Declared::UNKNOWN,
            BaseType::Map => (Kinds::MAP, RECORDS),
            BaseType::Element => (Kinds::ELEMENT, Kinds::NONE),
            BaseType::Object => (Kinds::OBJECT, Kinds::NONE),
            BaseType::Function => (Kinds::FUNCTION, Kinds::NONE),
            BaseType::Type => (Kinds::TYPE, Kinds::NONE),
        };
        Declared::Base { whole, partial: partial.without(whole) }
    }

    pub(super) fn or_null(self) -> Declared {
        Declared::Union(Arc::new([self, Declared::NULL]))
    }

    /// Whether two equal outlines stand for the same type.
    fn is_exact(&self) -> bool {
        match self {
            Declared::Base { .. } | Declared::Sized(_) | Declared::Named(_) | Declared::Object(_) => true,
            Declared::Array { element, is_bounded } => !is_bounded && element.is_exact(),
            Declared::Record(fields) => fields.iter().all(|field| field.declared.is_exact()),
            Declared::Union(members) => members.iter().all(Declared::is_exact),
            Declared::Opaque(_) => false,
        }
    }
}

/// `None` for the two that do not fit an item.
pub(super) fn sized_kind(int: SizedInt) -> Option<SizedKind> {
    match int {
        SizedInt::I8 => Some(SizedKind::I8),
        SizedInt::I16 => Some(SizedKind::I16),
        SizedInt::I32 => Some(SizedKind::I32),
        SizedInt::U8 => Some(SizedKind::U8),
        SizedInt::U16 => Some(SizedKind::U16),
        SizedInt::U32 => Some(SizedKind::U32),
        SizedInt::I64 | SizedInt::U64 => None,
    }
}

/// Answers questions about declared types by looking through their names.
#[derive(Clone, Copy)]
pub(super) struct Aliases<'a>(pub Summaries<'a>);

/// One alternative of a type, with the last alias that led to it alone.
struct Member {
    alias: Option<hir::ItemId>,
    declared: Declared,
}

impl Aliases<'_> {
    fn definition(self, name: &hir::ItemId) -> Declared {
        match &*(self.0)(name) {
            Summary::Type { declared, .. } => declared.clone(),
            _ => Declared::UNKNOWN,
        }
    }

    /// The alternatives, none of which is a union or a name.
    fn members(self, declared: &Declared) -> Vec<Member> {
        let (mut members, mut expansions) = (Vec::new(), 0);
        let mut pending = vec![Member { alias: None, declared: declared.clone() }];
        while let Some(member) = pending.pop() {
            match member.declared {
                Declared::Union(parts) => {
                    pending.extend(parts.iter().rev().map(|part| Member { alias: None, declared: part.clone() }));
                }
                Declared::Named(name) if expansions < MAX_EXPANSIONS => {
                    expansions += 1;
                    pending.push(Member { declared: self.definition(&name), alias: Some(name) });
                }
                Declared::Named(_) => members.push(Member { alias: None, declared: Declared::UNKNOWN }),
                _ => members.push(member),
            }
        }
        members
    }

    /// Whether every value of `inner` is, as it stands, a value of `outer`.
    pub fn includes(self, outer: &Declared, inner: &Declared) -> bool {
        if outer == inner && outer.is_exact() {
            return true;
        }
        let candidates = self.members(outer);
        self.members(inner).iter().all(|member| {
            candidates.iter().any(|candidate| {
                (candidate.alias.is_some() && candidate.alias == member.alias)
                    || (candidate.declared == member.declared && member.declared.is_exact())
            })
        })
    }

    /// Whether a check must walk the value, and so is worth leaving out where it is proven.
    pub fn is_deep(self, declared: &Declared) -> bool {
        self.members(declared).iter().any(|member| match &member.declared {
            Declared::Record(_) => true,
            Declared::Array { element, .. } => !self.has_a_lane(element),
            _ => false,
        })
    }

    fn has_a_lane(self, element: &Declared) -> bool {
        match self.members(element)[..] {
            [Member { declared: Declared::Base { whole, .. }, .. }] => {
                [Kinds::ANY, Kinds::INT, Kinds::FLOAT, Kinds::BOOL].contains(&whole)
            }
            [Member { declared: Declared::Sized(_), .. }] => true,
            _ => false,
        }
    }

    /// The type apart from `null` and errors, if that is one alternative.
    pub fn core(self, declared: &Declared) -> Option<Declared> {
        let mut members = self.members(declared);
        members.retain(|member| {
            !matches!(member.declared, Declared::Base { whole, .. } if whole.is_within(Kinds::NULL | Kinds::ERROR))
        });
        members.pop().filter(|_| members.is_empty()).map(|member| member.declared)
    }

    /// The type of a field, or of an item under a computed key, of a value of this type.
    pub fn part(self, declared: &Declared, field: Option<&Name>) -> Declared {
        match (self.core(declared), field) {
            (Some(Declared::Array { element, .. }), None) => Declared::clone(&element),
            (Some(Declared::Record(fields)), Some(name)) => {
                fields.iter().find(|field| field.name == *name).map_or(Declared::ANY, |field| field.declared.clone())
            }
            (Some(Declared::Base { .. } | Declared::Sized(_)), _) => Declared::ANY,
            _ => Declared::UNKNOWN,
        }
    }

    pub fn contract(self, declared: &Declared) -> Contract {
        Expansion { aliases: self, enclosing: Vec::new(), budget: MAX_EXPANSIONS }.contract(declared)
    }
}

struct Expansion<'a> {
    aliases: Aliases<'a>,
    /// The alias of each record that is being expanded, outermost first.
    enclosing: Vec<Option<hir::ItemId>>,
    budget: u32,
}

impl Expansion<'_> {
    fn contract(&mut self, declared: &Declared) -> Contract {
        let mut whole = Kinds::NONE;
        let mut alternatives = Vec::new();
        for member in self.aliases.members(declared) {
            match member.declared {
                Declared::Base { whole: kinds, partial } => {
                    whole = whole | kinds;
                    alternatives.extend((!partial.is_empty()).then_some(Contract::Opaque(partial)));
                }
                _ => alternatives.push(self.alternative(member)),
            }
        }
        alternatives.extend((!whole.is_empty()).then_some(Contract::Kinds(whole)));
        if alternatives.len() == 1 { alternatives.remove(0) } else { Contract::Union(alternatives) }
    }

    fn alternative(&mut self, Member { alias, declared }: Member) -> Contract {
        if let Some(level) = self.enclosing.iter().rev().position(|open| open.is_some() && *open == alias) {
            return Contract::Enclosing(level as u32);
        }
        self.budget = self.budget.saturating_sub(1);
        match declared {
            Declared::Sized(kind) => Contract::Sized(kind),
            Declared::Array { element, is_bounded: false } if self.budget > 0 => {
                Contract::ArrayOf(Box::new(self.contract(&element)))
            }
            Declared::Record(fields) if self.budget > 0 && fields.iter().all(|field| !field.is_optional) => {
                self.enclosing.push(alias);
                let fields = fields.iter().map(|field| (field.name.clone(), self.contract(&field.declared))).collect();
                self.enclosing.pop();
                Contract::Record(fields)
            }
            Declared::Array { .. } => Contract::Opaque(SEQUENCES),
            Declared::Record(_) => Contract::Opaque(RECORDS),
            Declared::Object(class) => Contract::Object(id_of(&class)),
            Declared::Opaque(kinds) => Contract::Opaque(kinds),
            Declared::Base { .. } | Declared::Union(_) | Declared::Named(_) => Contract::Opaque(Kinds::ANY),
        }
    }
}
