//! Sets of run-time kinds: what `type(x)` can answer (S2.1.1).

use std::sync::LazyLock;

use lambdac_runtime::number::NumberType;
use lambdac_runtime::types::Keyword;
use lambdac_runtime::value::{self, Kind};

bitflags::bitflags! {
    /// A set of kinds. Every value has exactly one.
    #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
    pub struct Kinds: u32 {
        const BOOL = 1;
        const INT = 1 << 1;
        const I8 = 1 << 2;
        const I16 = 1 << 3;
        const I32 = 1 << 4;
        const I64 = 1 << 5;
        const U8 = 1 << 6;
        const U16 = 1 << 7;
        const U32 = 1 << 8;
        const U64 = 1 << 9;
        const INTEGER = 1 << 10;
        const F16 = 1 << 11;
        const F32 = 1 << 12;
        const FLOAT = 1 << 13;
        const DECIMAL = 1 << 14;
        const COMPLEX = 1 << 15;
        const STRING = 1 << 16;
        const SYMBOL = 1 << 17;
        const PATH = 1 << 18;
        const BINARY = 1 << 19;
        const DATETIME = 1 << 20;
        const RANGE = 1 << 21;
        const ARRAY = 1 << 22;
        const MAP = 1 << 23;
        const OBJECT = 1 << 24;
        const ELEMENT = 1 << 25;
        const FUNCTION = 1 << 26;
        const TYPE = 1 << 27;
        const TASK = 1 << 28;
        const NULL = 1 << 29;
        const ERROR = 1 << 30;
    }
}

impl Kinds {
    /// Every kind from `int` to `decimal`: the numbers that have a magnitude (S6.1.1).
    pub const REAL: Kinds = Kinds::from_bits_retain(Kinds::COMPLEX.bits() - Kinds::INT.bits());
    pub const NUMBER: Kinds = Kinds::REAL.union(Kinds::COMPLEX);
    pub const SEQUENCE: Kinds = Kinds::RANGE.union(Kinds::ARRAY);
    /// The kinds that have named members.
    pub const KEYED: Kinds = Kinds::MAP.union(Kinds::OBJECT).union(Kinds::ELEMENT);
    pub const CONTAINER: Kinds = Kinds::SEQUENCE.union(Kinds::KEYED);
    /// The kinds that flow through an operator instead of being its subject (S7.1.1, S7.9.3).
    pub const ABSENT: Kinds = Kinds::NULL.union(Kinds::ERROR);
    /// The kinds that have a falsy value (S3.1).
    pub const MAYBE_FALSY: Kinds = Kinds::ABSENT.union(Kinds::BOOL).union(Kinds::STRING);

    /// The kinds that `type(x)` reports for the values that the keyword names.
    pub(crate) fn of_keyword(keyword: Keyword) -> Kinds {
        match keyword {
            Keyword::Any => Kinds::all(),
            Keyword::Number => Kinds::NUMBER,
            Keyword::Date | Keyword::Time => Kinds::DATETIME,
            Keyword::List => Kinds::ARRAY,
            Keyword::Numeric(NumberType::I64) => Kinds::I64,
            Keyword::Numeric(number) => Kinds::named(number.name()),
            Keyword::Kind(kind) => Kinds::named(kind.name()),
        }
    }

    fn named(name: &str) -> Kinds {
        Kinds::all().iter_names().find(|flag| flag.0.eq_ignore_ascii_case(name)).map_or(Kinds::empty(), |flag| flag.1)
    }

    /// The runtime has one kind for all sized numbers, where this has one for each.
    pub(crate) fn from_runtime(kinds: value::Kinds) -> Kinds {
        static EACH: LazyLock<Vec<Kinds>> = LazyLock::new(|| {
            let of_kind = |&kind: &Kind| {
                let numbers = NumberType::ALL.into_iter().filter(|number| number.kind() == kind).map(Keyword::Numeric);
                numbers.chain([Keyword::Kind(kind)]).map(Kinds::of_keyword).collect()
            };
            Kind::ALL.iter().map(of_kind).collect()
        });
        kinds.iter().map(|kind| EACH[kind as usize]).collect()
    }

    pub(crate) fn to_runtime(self) -> value::Kinds {
        let each = value::Kinds::ANY.iter().map(value::Kinds::of);
        each.filter(|&kind| self.intersects(Kinds::from_runtime(kind))).fold(value::Kinds::NONE, value::Kinds::or)
    }

    /// Whether the set is better described by what it lacks.
    pub fn is_vague(self) -> bool {
        let lacked = self.complement();
        (lacked - Kinds::NUMBER).bits().count_ones() < (self - Kinds::NUMBER).bits().count_ones()
    }

    /// The names of the kinds in the set as source spells them, with `number` for all of the numbers.
    pub fn names(self) -> Vec<String> {
        let has_every_number = self.contains(Kinds::NUMBER);
        let singles = if has_every_number { self - Kinds::NUMBER } else { self };
        let number = has_every_number.then(|| "number".to_owned());
        number.into_iter().chain(singles.iter_names().map(|(name, _)| name.to_lowercase())).collect()
    }
}
