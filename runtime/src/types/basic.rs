//! The types that a keyword names (S2.1).

use crate::Item;
use crate::datetime::DateTime;
use crate::number::NumberType;
use crate::value::{Kind, Kinds};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Basic {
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

impl Basic {
    pub(super) const NULL: Basic = Basic::Kind(Kind::Null);

    pub(super) fn named(name: &str) -> Option<Basic> {
        use NumberType::{Complex, Decimal, F16, F32, Float, I8, I16, I32, I64, Int, Integer, U8, U16, U32, U64};
        let name = match name {
            "i64" => "int64",
            "uint64" => "u64",
            "f64" => "float",
            "entity" => "element",
            name => name,
        };
        let numbers = [Int, Float, Integer, Decimal, Complex, I8, I16, I32, I64, U8, U16, U32, U64, F16, F32];
        let others = [Basic::Any, Basic::Number, Basic::Date, Basic::Time, Basic::List];
        let kinds = Kinds::ANY.without(Kinds::NUMBER).iter().map(Basic::Kind);
        numbers.map(Basic::Numeric).into_iter().chain(others).chain(kinds).find(|basic| basic.keyword() == name)
    }

    /// The narrowest one that `type()` reports.
    pub(super) fn of(value: &Item) -> Basic {
        NumberType::of(value).map_or(Basic::Kind(value.kind()), Basic::Numeric)
    }

    pub(super) fn keyword(self) -> &'static str {
        match self {
            Basic::Any => "any",
            Basic::Kind(kind) => kind.name(),
            Basic::Numeric(number) => number.name(),
            Basic::Number => "number",
            Basic::Date => "date",
            Basic::Time => "time",
            Basic::List => "list",
        }
    }

    /// Aliases in, canon out (S2.1.2).
    pub(super) fn normal_name(self) -> &'static str {
        if self == Basic::List { Kind::Array.name() } else { self.keyword() }
    }

    /// An error is `error` and nothing else, so that no test for data lets one by (S7.9.1).
    #[inline]
    pub(super) fn has_member(self, value: &Item) -> bool {
        match self {
            Basic::Any => !value.is_error(),
            Basic::Kind(Kind::Array) => matches!(value.kind(), Kind::Array | Kind::Range),
            Basic::Kind(kind) => value.kind() == kind,
            Basic::Numeric(_) | Basic::Number => self.includes(Basic::of(value)),
            Basic::Date => value.payload::<DateTime>().is_some_and(DateTime::is_date),
            Basic::Time => value.payload::<DateTime>().is_some_and(DateTime::is_time),
            Basic::List => false,
        }
    }

    /// Whether `narrower` is a numeric type whose values all embed exactly in this one (S4.4.1).
    pub(super) fn includes(self, narrower: Basic) -> bool {
        match (self, narrower) {
            (Basic::Number, Basic::Numeric(_) | Basic::Number) => true,
            (Basic::Numeric(wide), Basic::Numeric(narrow)) => narrow.embeds_in(wide),
            _ => false,
        }
    }
}
