//! The types that a keyword names (S2.1), and the kinds of value that each takes in.
//!
//! [`Keyword::extent`] is the one statement of that. The runtime tests values by it, and the checker, the lowering and the
//! specializer reason from it.

use crate::Item;
use crate::datetime::DateTime;
use crate::number::NumberType;
use crate::value::{Kind, Kinds};

/// The two ways in which a value relates to a type (S11.3.1).
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Relation {
    /// `value is T`: `1 is float`, and an error is not `any`.
    Membership,
    /// A variable declared `T` holds the value unconverted: a `float` never holds `1`, and `any` holds errors.
    Admission,
}

/// What the kind of a value says about its relation to a type.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Extent {
    /// Every value of these kinds is in the type.
    pub all: Kinds,
    /// For these further kinds it depends on the value. No value of any other kind is in the type.
    pub some: Kinds,
}

impl Extent {
    pub const fn all_of(all: Kinds) -> Extent {
        Extent { all, some: Kinds::NONE }
    }

    pub const fn some_of(some: Kinds) -> Extent {
        Extent { all: Kinds::NONE, some }
    }

    pub const fn possible(self) -> Kinds {
        self.all.or(self.some)
    }

    pub const fn or(self, other: Extent) -> Extent {
        let all = self.all.or(other.all);
        Extent { all, some: self.some.or(other.some).without(all) }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Keyword {
    Any,
    /// The values of one kind that is not a number's. `array` takes in ranges too.
    Kind(Kind),
    Numeric(NumberType),
    Number,
    Date,
    Time,
    /// Another spelling of `array` in an annotation. No value `is list`.
    List,
}

impl Keyword {
    pub const NULL: Keyword = Keyword::Kind(Kind::Null);

    pub fn all() -> impl Iterator<Item = Keyword> {
        let others = [Keyword::Any, Keyword::Number, Keyword::Date, Keyword::Time, Keyword::List];
        let kinds = Kinds::ANY.without(Kinds::NUMBER).iter().map(Keyword::Kind);
        NumberType::ALL.map(Keyword::Numeric).into_iter().chain(others).chain(kinds)
    }

    pub fn named(name: &str) -> Option<Keyword> {
        let name = match name {
            "i64" => "int64",
            "uint64" => "u64",
            "f64" => "float",
            "entity" => "element",
            name => name,
        };
        Keyword::all().find(|keyword| keyword.keyword() == name)
    }

    #[inline]
    pub fn extent(self, relation: Relation) -> Extent {
        match (self, relation) {
            // An error is `error` and nothing else, so that no test for data lets one by (S7.9.1).
            (Keyword::Any, Relation::Membership) => Extent::all_of(Kinds::ANY.without(Kinds::ERROR)),
            (Keyword::Any, Relation::Admission) => Extent::all_of(Kinds::ANY),
            (Keyword::List, Relation::Membership) => Extent::all_of(Kinds::NONE),
            (Keyword::List | Keyword::Kind(Kind::Array), _) => Extent::all_of(Kinds::ARRAY | Kinds::RANGE),
            (Keyword::Kind(kind), _) => Extent::all_of(Kinds::of(kind)),
            (Keyword::Date | Keyword::Time, _) => Extent::some_of(Kinds::DATETIME),
            (Keyword::Number, _) => Extent::all_of(Kinds::NUMBER),
            (Keyword::Numeric(number), Relation::Membership) => embedded_kinds(number),
            (Keyword::Numeric(number), Relation::Admission) => held_kinds(number),
        }
    }

    /// The narrowest one that `type()` reports.
    pub(super) fn of(value: &Item) -> Keyword {
        NumberType::of(value).map_or(Keyword::Kind(value.kind()), Keyword::Numeric)
    }

    pub(super) fn keyword(self) -> &'static str {
        match self {
            Keyword::Any => "any",
            Keyword::Kind(kind) => kind.name(),
            Keyword::Numeric(number) => number.name(),
            Keyword::Number => "number",
            Keyword::Date => "date",
            Keyword::Time => "time",
            Keyword::List => "list",
        }
    }

    /// Aliases in, canon out (S2.1.2).
    pub(super) fn normal_name(self) -> &'static str {
        if self == Keyword::List { Kind::Array.name() } else { self.keyword() }
    }

    #[inline]
    pub(super) fn has_member(self, value: &Item) -> bool {
        match self {
            Keyword::Numeric(_) => self.includes(Keyword::of(value)),
            Keyword::Date => value.payload::<DateTime>().is_some_and(DateTime::is_date),
            Keyword::Time => value.payload::<DateTime>().is_some_and(DateTime::is_time),
            _ => self.extent(Relation::Membership).all.holds(value),
        }
    }

    /// Whether `narrower` is a numeric type whose values all embed exactly in this one (S4.4.1).
    pub fn includes(self, narrower: Keyword) -> bool {
        match (self, narrower) {
            (Keyword::Number, Keyword::Numeric(_) | Keyword::Number) => true,
            (Keyword::Numeric(wide), Keyword::Numeric(narrow)) => narrow.embeds_in(wide),
            _ => false,
        }
    }
}

/// The kinds of the numbers that embed exactly in `wide`.
fn embedded_kinds(wide: NumberType) -> Extent {
    let (mut inside, mut outside) = (Kinds::NONE, Kinds::NONE);
    for narrow in NumberType::ALL {
        let side = if narrow.embeds_in(wide) { &mut inside } else { &mut outside };
        *side = *side | Kinds::of(narrow.kind());
    }
    Extent { all: inside.without(outside), some: inside.and(outside) }
}

/// The kinds that [`crate::number::admit`] yields. It converts, except that a whole number stays as it is in an
/// `integer`, and an `integer` in a `decimal`.
fn held_kinds(number: NumberType) -> Extent {
    let own = Kinds::of(number.kind());
    match number {
        NumberType::Integer => Extent { all: own, some: Kinds::NUMBER.without(own) },
        NumberType::Decimal => Extent { all: own, some: Kinds::INTEGER },
        _ if own == Kinds::SIZED => Extent::some_of(own),
        _ => Extent::all_of(own),
    }
}
