//! Sets of run-time kinds: what `type(x)` can answer (S2.1.1).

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
