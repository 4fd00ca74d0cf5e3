//! The numeric types, which embed in which (S4.4.1), and where two operands meet (S4.4.2).

use half::f16;

use super::Number;
use crate::value::{INT_MAX, Item, Kind, SizedKind, SizedNumber};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum NumberType {
    Int,
    Integer,
    Float,
    Decimal,
    Complex,
    I8,
    I16,
    I32,
    I64,
    U8,
    U16,
    U32,
    U64,
    F16,
    F32,
}

use NumberType::{Complex, Decimal, F16, F32, Float, I8, I16, I32, I64, Int, Integer, U8, U16, U32, U64};

/// A machine integer type.
#[derive(Clone, Copy)]
pub(super) struct Width {
    pub(super) signed: bool,
    pub(super) bits: u32,
}

impl NumberType {
    pub const ALL: [NumberType; 15] =
        [Int, Float, Integer, Decimal, Complex, I8, I16, I32, I64, U8, U16, U32, U64, F16, F32];

    pub fn kind(self) -> Kind {
        match self {
            Int => Kind::Int,
            Integer => Kind::Integer,
            Float => Kind::Float,
            Decimal => Kind::Decimal,
            Complex => Kind::Complex,
            I64 => Kind::Int64,
            U64 => Kind::UInt64,
            I8 | I16 | I32 | U8 | U16 | U32 | F16 | F32 => Kind::Sized,
        }
    }

    /// What `type()` reports: poison is an int, the narrowest type that shares it (S4.2.2).
    pub fn of(item: &Item) -> Option<NumberType> {
        match item.kind() {
            Kind::Float if item.is_poison() => Some(Int),
            Kind::Complex => Some(Complex),
            _ => Number::of(item).map(|number| number.of_type),
        }
    }

    pub fn name(self) -> &'static str {
        match self {
            Int => "int",
            Integer => "integer",
            Float => "float",
            Decimal => "decimal",
            Complex => "complex",
            I64 => "int64",
            U64 => "u64",
            I8 | I16 | I32 | U8 | U16 | U32 | F16 | F32 => self.sized_kind().map_or("", SizedKind::name),
        }
    }

    /// Whether every finite value of this type is exactly a value of `other`.
    pub fn embeds_in(self, other: NumberType) -> bool {
        match (self.width(), other.width()) {
            _ if self == other => true,
            (Some(from), Some(to)) => from.bits < to.bits && (to.signed || !from.signed),
            (Some(from), None) => match other {
                F16 => from.bits <= 8,
                F32 => from.bits <= 16,
                Int | Float => from.bits <= 32,
                _ => matches!(other, Integer | Decimal),
            },
            (None, _) => matches!(
                (self, other),
                (Int, I64 | Integer | Float)
                    | (F16, F32 | Float)
                    | (F32, Float)
                    | (Int | Integer | F16 | F32 | Float, Decimal)
            ),
        }
    }

    /// The type in which `+`, `-`, `*` and the bitwise functions work.
    pub(super) fn meet(self, other: NumberType) -> NumberType {
        match (self.width(), other.width()) {
            (Some(left), Some(right)) => left.meet(right).into(),
            _ if matches!((self, other), (F16 | F32, F16 | F32)) => self.max(other),
            _ => self.meet_as_domains(other),
        }
    }

    /// The type in which the operands meet once both have left the machine's domain (S4.4.3, S4.4.4).
    pub(super) fn meet_as_domains(self, other: NumberType) -> NumberType {
        match (self.domain(), other.domain()) {
            (Decimal, _) | (_, Decimal) => Decimal,
            (Float, _) | (_, Float) if self == Integer || other == Integer => Decimal,
            (Float, _) | (_, Float) => Float,
            (Integer, _) | (_, Integer) => Integer,
            _ => Int,
        }
    }

    /// The type without a width that this one enters.
    pub(super) fn domain(self) -> NumberType {
        match self {
            I8 | I16 | I32 | U8 | U16 | U32 => Int,
            I64 | U64 => Integer,
            F16 | F32 => Float,
            Int | Integer | Float | Decimal | Complex => self,
        }
    }

    pub(super) fn width(self) -> Option<Width> {
        let bits = match self {
            I8 | U8 => 8,
            I16 | U16 => 16,
            I32 | U32 => 32,
            I64 | U64 => 64,
            Int | Integer | Float | Decimal | Complex | F16 | F32 => return None,
        };
        Some(Width { signed: matches!(self, I8 | I16 | I32 | I64), bits })
    }

    /// Makes a value of a bounded whole type: an int saturates (S4.1.2), and a machine integer wraps (S4.1.5).
    pub(super) fn fit_whole(self, value: i128) -> Item {
        match self.sized_kind() {
            Some(kind) => Item::sized(SizedNumber::from_bits(kind, value as u64)),
            None if self == I64 => Item::int64(value as i64),
            None if self == U64 => Item::uint64(value as u64),
            None => saturated_int(value),
        }
    }

    /// Rounds to a value of a float type.
    pub(super) fn fit_float(self, value: f64) -> Item {
        match self {
            F16 => Item::sized(SizedNumber::from_bits(SizedKind::F16, f16::from_f64(value).to_bits().into())),
            F32 => Item::sized(SizedNumber::from_bits(SizedKind::F32, (value as f32).to_bits().into())),
            _ => Item::float(value),
        }
    }

    pub fn sized_kind(self) -> Option<SizedKind> {
        SizedKind::ALL.into_iter().find(|&kind| NumberType::from(kind) == self)
    }
}

/// An int, or the infinity on its side of the band.
#[inline]
pub(crate) fn saturated_int(value: i128) -> Item {
    let edge = i128::from(INT_MAX) + 1;
    Item::int(value.clamp(-edge, edge) as i64)
}

impl Width {
    /// The smallest type that holds both, or `u64` where there is none.
    fn meet(self, other: Width) -> Width {
        let signed = self.signed || other.signed;
        let needed = |width: Width| if signed && !width.signed { width.bits * 2 } else { width.bits };
        match needed(self).max(needed(other)) {
            128 => Width { signed: false, bits: 64 },
            bits => Width { signed, bits },
        }
    }
}

impl From<Width> for NumberType {
    fn from(width: Width) -> NumberType {
        let types = if width.signed { [I8, I16, I32, I64] } else { [U8, U16, U32, U64] };
        types[(width.bits / 8).ilog2() as usize]
    }
}

impl From<SizedKind> for NumberType {
    fn from(kind: SizedKind) -> NumberType {
        match kind {
            SizedKind::I8 => I8,
            SizedKind::I16 => I16,
            SizedKind::I32 => I32,
            SizedKind::U8 => U8,
            SizedKind::U16 => U16,
            SizedKind::U32 => U32,
            SizedKind::F16 => F16,
            SizedKind::F32 => F32,
        }
    }
}
