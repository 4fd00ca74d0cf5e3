//! Questions about declared types that look through their names. They concern admission, so `that` clauses do not count.

use std::sync::Arc;

use lambdac_runtime::types::{Keyword, Relation};
use lambdac_runtime::value::{Kinds, SizedKind};

use super::{Counts, Declared, DeclaredField};
use crate::{ItemId, Name};

/// How many names are followed for one question. A type that needs more is left to the runtime.
const MAX_EXPANSIONS: u32 = 64;

/// Gives the definition of a top-level type.
#[derive(Clone, Copy)]
pub struct Aliases<'a>(pub &'a dyn Fn(&ItemId) -> Declared);

/// One alternative of a type, with the last name that led to it alone.
struct Member {
    alias: Option<ItemId>,
    declared: Declared,
}

impl Aliases<'_> {
    /// The alternatives, none of which is a union or a name.
    fn members(self, declared: &Declared) -> Vec<Member> {
        let (mut members, mut expansions) = (Vec::new(), 0);
        let mut pending = vec![Member { alias: None, declared: declared.clone() }];
        while let Some(member) = pending.pop() {
            match member.declared {
                Declared::Union(parts) => {
                    pending.extend(parts.iter().rev().map(|part| Member { alias: None, declared: part.clone() }));
                }
                Declared::Constrained(base) => pending.push(Member { declared: Declared::clone(&base), ..member }),
                Declared::Named(name) if expansions < MAX_EXPANSIONS => {
                    expansions += 1;
                    pending.push(Member { declared: (self.0)(&name), alias: Some(name) });
                }
                Declared::Named(_) => members.push(Member { alias: None, declared: Declared::UNKNOWN }),
                _ => members.push(member),
            }
        }
        members
    }

    /// Whether `outer` admits, as it is, every value that `inner` has admitted.
    pub fn includes(self, outer: &Declared, inner: &Declared) -> bool {
        if outer == inner && is_exact(outer) {
            return true;
        }
        let candidates = self.members(outer);
        self.members(inner).iter().all(|member| {
            candidates.iter().any(|candidate| {
                (candidate.alias.is_some() && candidate.alias == member.alias)
                    || (candidate.declared == member.declared && is_exact(&member.declared))
            })
        })
    }

    /// The kinds of container that a check must walk. Such a check is worth leaving out where it is proven.
    pub fn walked_kinds(self, declared: &Declared) -> Kinds {
        let mut kinds = Kinds::NONE;
        for member in self.members(declared) {
            match &member.declared {
                Declared::Record(_) => kinds = kinds | Kinds::MAP,
                Declared::Array { element, .. } if !self.has_a_lane(element) => kinds = kinds | Kinds::ARRAY,
                _ => {}
            }
        }
        kinds
    }

    pub fn is_deep(self, declared: &Declared) -> bool {
        !self.walked_kinds(declared).is_empty()
    }

    fn has_a_lane(self, element: &Declared) -> bool {
        match self.contract(element) {
            Declared::Kinds(kinds) => [Kinds::ANY, Kinds::INT, Kinds::FLOAT, Kinds::BOOL].contains(&kinds),
            other => matches!(other, Declared::Sized(_)),
        }
    }

    /// The type apart from `null` and errors, if that is one alternative.
    pub fn core(self, declared: &Declared) -> Option<Declared> {
        let mut members = self.members(declared);
        members.retain(|member| !member.declared.kinds().is_within(Kinds::NULL | Kinds::ERROR));
        if members.len() == 1 { members.pop().map(|member| member.declared) } else { None }
    }

    /// The sized type that the type is, apart from `null` and errors.
    pub fn sized_kind(self, declared: &Declared) -> Option<SizedKind> {
        let Declared::Keyword(Keyword::Numeric(number)) = self.core(declared)? else { return None };
        number.sized_kind()
    }

    /// The type of a field, or without a name of an item, in a value of this type. `None` if that depends on the key or
    /// on the rest of the value, as it does in `int[] | string[]`.
    pub fn part(self, declared: &Declared, field: Option<&Name>) -> Option<Declared> {
        match (self.core(declared)?, field) {
            (Declared::Array { element, .. }, None) => Some(Declared::clone(&element)),
            (Declared::Record(fields), Some(name)) => Some(match fields.iter().find(|field| field.name == *name) {
                Some(field) if field.is_optional => field.declared.clone().or_null(),
                Some(field) => field.declared.clone(),
                None => Declared::ANY,
            }),
            // A range becomes an array when it is written.
            (core @ Declared::Keyword(_), _) if core.kinds() != Kinds::RANGE => Some(Declared::ANY),
            // An object checks its own fields.
            (Declared::Object(_), _) => Some(Declared::ANY),
            _ => None,
        }
    }

    /// The type without names, as far as admission goes.
    pub fn contract(self, declared: &Declared) -> Declared {
        Expansion { aliases: self, enclosing: Vec::new(), budget: MAX_EXPANSIONS }.contract(declared)
    }
}

/// Whether two types that are equal to this one admit the same values.
fn is_exact(declared: &Declared) -> bool {
    match declared {
        Declared::Opaque(_) => false,
        Declared::Array { element: inner, .. } | Declared::Constrained(inner) => is_exact(inner),
        Declared::Record(fields) => fields.iter().all(|field| is_exact(&field.declared)),
        Declared::Union(members) => members.iter().all(is_exact),
        _ => true,
    }
}

struct Expansion<'a> {
    aliases: Aliases<'a>,
    /// The name of each record that is being expanded, outermost first.
    enclosing: Vec<Option<ItemId>>,
    budget: u32,
}

impl Expansion<'_> {
    fn contract(&mut self, declared: &Declared) -> Declared {
        let mut whole = Kinds::NONE;
        let mut alternatives = Vec::new();
        for member in self.aliases.members(declared) {
            let extent = member.declared.extent(Relation::Admission);
            whole = whole | extent.all;
            if !extent.some.is_empty() {
                alternatives.push(self.structure(member).unwrap_or(Declared::Opaque(extent.some)));
            }
        }
        if !whole.is_empty() {
            alternatives.push(Declared::Kinds(whole));
        }
        if alternatives.len() == 1 { alternatives.remove(0) } else { Declared::Union(alternatives.into()) }
    }

    /// `None` if no more than its kinds is of use to the specializer.
    fn structure(&mut self, Member { alias, declared }: Member) -> Option<Declared> {
        if let Some(level) = self.enclosing.iter().rev().position(|open| open.is_some() && *open == alias) {
            return Some(Declared::Enclosing(level as u32));
        }
        self.budget = self.budget.saturating_sub(1);
        match declared {
            Declared::Keyword(Keyword::Numeric(number)) => number.sized_kind().map(Declared::Sized),
            Declared::Array { element, counts: Counts::ANY } if self.budget > 0 => {
                Some(Declared::Array { element: Arc::new(self.contract(&element)), counts: Counts::ANY })
            }
            Declared::Record(fields) if self.budget > 0 && fields.iter().all(|field| !field.is_optional) => {
                self.enclosing.push(alias);
                let expand =
                    |field: &DeclaredField| DeclaredField { declared: self.contract(&field.declared), ..field.clone() };
                let fields = fields.iter().map(expand).collect();
                self.enclosing.pop();
                Some(Declared::Record(fields))
            }
            Declared::Object(_) => Some(declared),
            _ => None,
        }
    }
}
