//! Types as sets of values, ordered by inclusion.
//!
//! A type is a set of kinds, with at most one refinement for each of arrays, maps, objects and functions, and with the
//! Scheme variables it includes. So a union cannot grow wide: two array types join to one array of the joined items.
//! Types are kept in a normal form, which makes `==` the lattice's equality.

mod class;
mod kinds;
#[cfg(test)]
mod laws;
mod record;

use std::sync::Arc;

pub use class::Class;
pub use kinds::Kinds;
pub use record::Record;

use crate::budget::MAX_TYPE_SIZE;
use crate::scheme::Scheme;

/// A set of values.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Type {
    kinds: Kinds,
    details: Option<Arc<Measured>>,
}

/// A type that a Scheme quantifies over.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Variable(pub(crate) u32);

/// What a type says beyond its kinds. A missing refinement admits the whole kind.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub(crate) struct Details {
    pub(crate) item: Option<Type>,
    pub(crate) record: Option<Record>,
    pub(crate) class: Option<Arc<Class>>,
    pub(crate) scheme: Option<Arc<Scheme>>,
    /// Sorted. An entry stands for those values of the variable that have one of the kinds.
    pub(crate) variables: Vec<(Variable, Kinds)>,
}

#[derive(Debug, PartialEq, Eq, Hash)]
struct Measured {
    size: u32,
    is_symbolic: bool,
    details: Details,
}

static NO_DETAILS: Details = Details { item: None, record: None, class: None, scheme: None, variables: Vec::new() };

impl Type {
    /// No value: the type of `raise`, and of the items of `[]`.
    pub const NEVER: Type = Type::of(Kinds::empty());
    pub const ANY: Type = Type::of(Kinds::all());
    pub const NULL: Type = Type::of(Kinds::NULL);
    pub const BOOL: Type = Type::of(Kinds::BOOL);
    pub const INT: Type = Type::of(Kinds::INT);
    pub const FLOAT: Type = Type::of(Kinds::FLOAT);
    pub const STRING: Type = Type::of(Kinds::STRING);
    pub const ERROR: Type = Type::of(Kinds::ERROR);

    /// Every value of these kinds.
    pub const fn of(kinds: Kinds) -> Type {
        Type { kinds, details: None }
    }

    pub fn array(item: Type) -> Type {
        Type::new(Kinds::ARRAY, Details { item: Some(item), ..Details::default() })
    }

    pub fn map(record: Record) -> Type {
        Type::new(Kinds::MAP, Details { record: Some(record), ..Details::default() })
    }

    pub fn object(class: Class) -> Type {
        Type::new(Kinds::OBJECT, Details { class: Some(Arc::new(class)), ..Details::default() })
    }

    pub fn function(scheme: Scheme) -> Type {
        Type::new(Kinds::FUNCTION, Details { scheme: Some(Arc::new(scheme)), ..Details::default() })
    }

    pub fn variable(variable: Variable) -> Type {
        Type::new(Kinds::empty(), Details { variables: vec![(variable, Kinds::all())], ..Details::default() })
    }

    /// Brings kinds and details into the normal form: no detail that says nothing, or that is about an absent kind.
    pub(crate) fn new(kinds: Kinds, mut details: Details) -> Type {
        details.item.take_if(|item| !kinds.contains(Kinds::ARRAY) || item.is_any());
        details.record.take_if(|record| !kinds.contains(Kinds::MAP) || record.says_nothing());
        details.class.take_if(|_| !kinds.contains(Kinds::OBJECT));
        details.scheme.take_if(|_| !kinds.contains(Kinds::FUNCTION));
        let whole = kinds - details.refined_kinds();
        details.variables.retain_mut(|(_, mask)| {
            *mask -= whole;
            !mask.is_empty()
        });
        if details == NO_DETAILS {
            return Type::of(kinds);
        }
        let own_size = 1 + details.variables.len() as u32 + details.scheme.as_ref().map_or(0, |scheme| scheme.size());
        let size = details.parts().fold(own_size, |size, part| size.saturating_add(part.size()));
        let is_symbolic = !details.variables.is_empty()
            || details.parts().any(Type::is_symbolic)
            || details.scheme.as_ref().is_some_and(|scheme| scheme.has_free_variables());
        Type { kinds, details: Some(Arc::new(Measured { size, is_symbolic, details })) }
    }

    /// The kinds of the values that do not come from a variable.
    pub fn kinds(&self) -> Kinds {
        self.kinds
    }

    /// The kinds that a value can have, whatever the variables stand for.
    pub fn possible_kinds(&self) -> Kinds {
        self.details().variables.iter().fold(self.kinds, |kinds, (_, mask)| kinds | *mask)
    }

    pub fn is_any(&self) -> bool {
        *self == Type::ANY
    }

    pub fn is_never(&self) -> bool {
        *self == Type::NEVER
    }

    /// Whether this is `any`, or `any` less a few kinds: nothing was learned that is worth computing with.
    pub fn is_vague(&self) -> bool {
        self.kinds.is_vague()
    }

    /// The Scheme of the functions in this type, if they share one.
    pub fn scheme(&self) -> Option<&Scheme> {
        self.details().scheme.as_deref()
    }

    pub(crate) fn details(&self) -> &Details {
        self.details.as_ref().map_or(&NO_DETAILS, |measured| &measured.details)
    }

    pub(crate) fn size(&self) -> u32 {
        self.details.as_ref().map_or(1, |measured| measured.size)
    }

    /// Whether a free variable occurs anywhere in the type.
    pub(crate) fn is_symbolic(&self) -> bool {
        self.details.as_ref().is_some_and(|measured| measured.is_symbolic)
    }

    /// Whether even the kind of a value depends on a variable.
    pub(crate) fn is_undecided(&self) -> bool {
        !self.details().variables.is_empty()
    }

    /// The least type that includes both.
    pub fn join(&self, other: &Type) -> Type {
        let kinds = self.kinds | other.kinds;
        if self.details.is_none() && other.details.is_none() {
            return Type::of(kinds);
        }
        if other.is_never() || self == other {
            return self.clone();
        }
        if self.is_never() {
            return other.clone();
        }
        let (left, right) = (self.details(), other.details());
        let has = |kind| (self.kinds.contains(kind), other.kinds.contains(kind));
        let details = Details {
            item: join_refinements(has(Kinds::ARRAY), &left.item, &right.item, |left, right| Some(left.join(right))),
            record: join_refinements(has(Kinds::MAP), &left.record, &right.record, |left, right| {
                Some(left.join(right))
            }),
            class: join_refinements(has(Kinds::OBJECT), &left.class, &right.class, keep_if_equal),
            scheme: join_refinements(has(Kinds::FUNCTION), &left.scheme, &right.scheme, keep_if_equal),
            variables: join_variables(&left.variables, &right.variables),
        };
        Type::new(kinds, details)
    }

    /// Whether every value of this type is one of `other`.
    pub fn is_within(&self, other: &Type) -> bool {
        self.join(other) == *other
    }

    /// The values of this type that have one of `kinds`.
    pub fn only(&self, kinds: Kinds) -> Type {
        if kinds.contains(self.possible_kinds()) {
            return self.clone();
        }
        let mut details = self.details().clone();
        details.variables.iter_mut().for_each(|(_, mask)| *mask &= kinds);
        Type::new(self.kinds & kinds, details)
    }

    /// The values of this type that have none of `kinds`.
    pub fn without(&self, kinds: Kinds) -> Type {
        self.only(kinds.complement())
    }

    pub fn or_null(&self) -> Type {
        self.join(&Type::NULL)
    }

    /// The whole of each kind in this type: all that still holds once a container has been written.
    pub fn coarse(&self) -> Type {
        Type::of(self.possible_kinds())
    }

    /// This type, or a wider one that fits [`MAX_TYPE_SIZE`].
    pub fn bounded(self) -> Type {
        if self.size() <= MAX_TYPE_SIZE {
            return self;
        }
        let details = self.details();
        let item = details.item.as_ref().map(Type::coarse);
        let record = details.record.as_ref().map(|record| record.map(Type::coarse));
        let variables = details.variables.clone();
        let shallow = Type::new(self.kinds, Details { item, record, variables, ..Details::default() });
        if shallow.size() <= MAX_TYPE_SIZE { shallow } else { self.coarse() }
    }

    /// The type of what a sequence of this type holds.
    pub fn sequence_item(&self) -> Type {
        let of_ranges = if self.kinds.contains(Kinds::RANGE) { Type::INT } else { Type::NEVER };
        if self.kinds.contains(Kinds::ARRAY) {
            self.details().item.as_ref().map_or(Type::ANY, |item| item.join(&of_ranges))
        } else {
            of_ranges
        }
    }
}

impl Details {
    /// The kinds of which only some values belong to the type.
    pub(crate) fn refined_kinds(&self) -> Kinds {
        let mut kinds = Kinds::empty();
        kinds.set(Kinds::ARRAY, self.item.is_some());
        kinds.set(Kinds::MAP, self.record.is_some());
        kinds.set(Kinds::OBJECT, self.class.is_some());
        kinds.set(Kinds::FUNCTION, self.scheme.is_some());
        kinds
    }

    /// The types of the items and the fields.
    pub(crate) fn parts(&self) -> impl Iterator<Item = &Type> {
        self.item.iter().chain(self.record.iter().flat_map(Record::fields).map(|(_, field)| field))
    }
}

/// Joins what two types say about one kind. `has_kind` tells which of them have that kind at all.
fn join_refinements<T: Clone>(
    has_kind: (bool, bool),
    left: &Option<T>,
    right: &Option<T>,
    join: impl FnOnce(&T, &T) -> Option<T>,
) -> Option<T> {
    match has_kind {
        (true, true) => join(left.as_ref()?, right.as_ref()?),
        (true, false) => left.clone(),
        (false, _) => right.clone(),
    }
}

fn keep_if_equal<T: Eq>(left: &Arc<T>, right: &Arc<T>) -> Option<Arc<T>> {
    (left == right).then(|| left.clone())
}

fn join_variables(left: &[(Variable, Kinds)], right: &[(Variable, Kinds)]) -> Vec<(Variable, Kinds)> {
    let mut joined = [left, right].concat();
    joined.sort_by_key(|(variable, _)| *variable);
    joined.dedup_by(|later, earlier| {
        let is_same = later.0 == earlier.0;
        if is_same {
            earlier.1 |= later.1;
        }
        is_same
    });
    joined
}
