//! What sort of value an item is, and sets of those sorts.

use std::fmt;
use std::ops::BitOr;

use super::Item;

macro_rules! kinds {
    ($($(#[$doc:meta])* $kind:ident $set:ident $name:literal,)*) => {
        /// How a value is represented. `inf`, `-inf` and `nan` are of kind `Float`, though they are also ints (S4.2).
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
        #[repr(u8)]
        pub enum Kind { $($(#[$doc])* $kind,)* }

        impl Kind {
            pub const ALL: &[Kind] = &[$(Kind::$kind,)*];

            pub fn name(self) -> &'static str {
                match self { $(Kind::$kind => $name,)* }
            }
        }

        impl Kinds { $(pub const $set: Kinds = Kinds::of(Kind::$kind);)* }
    };
}

kinds! {
    Null NULL "null",
    Bool BOOL "bool",
    Int INT "int",
    Float FLOAT "float",
    /// `i8` to `u32`, `f16` and `f32`.
    Sized SIZED "sized",
    Int64 INT64 "int64",
    UInt64 UINT64 "uint64",
    Integer INTEGER "integer",
    Decimal DECIMAL "decimal",
    Complex COMPLEX "complex",
    DateTime DATETIME "datetime",
    Path PATH "path",
    Symbol SYMBOL "symbol",
    String STRING "string",
    Binary BINARY "binary",
    Range RANGE "range",
    Array ARRAY "array",
    Map MAP "map",
    Object OBJECT "object",
    Element ELEMENT "element",
    Type TYPE "type",
    Function FUNCTION "function",
    Error ERROR "error",
    Task TASK "task",
    /// The home of a captured `var`. Scripts never see one.
    Cell CELL "cell",
}

/// A set of kinds. `inf`, `-inf` and `nan` belong to both `INT` and `FLOAT`.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct Kinds(u32);

impl Kinds {
    pub const NONE: Kinds = Kinds(0);
    pub const ANY: Kinds = Kinds((1 << Kind::ALL.len()) - 1);
    pub const NUMBER: Kinds = Kinds((1 << (Kind::Complex as u32 + 1)) - (1 << Kind::Int as u32));

    pub const fn of(kind: Kind) -> Kinds {
        Kinds(1 << kind as u32)
    }

    pub const fn from_bits(bits: u32) -> Kinds {
        Kinds(bits & Kinds::ANY.0)
    }

    pub const fn bits(self) -> u32 {
        self.0
    }

    pub const fn or(self, other: Kinds) -> Kinds {
        Kinds(self.0 | other.0)
    }

    pub const fn and(self, other: Kinds) -> Kinds {
        Kinds(self.0 & other.0)
    }

    pub const fn without(self, other: Kinds) -> Kinds {
        Kinds(self.0 & !other.0)
    }

    pub const fn is_empty(self) -> bool {
        self.0 == 0
    }

    pub const fn overlaps(self, other: Kinds) -> bool {
        self.0 & other.0 != 0
    }

    pub const fn is_within(self, other: Kinds) -> bool {
        self.without(other).is_empty()
    }

    pub fn iter(self) -> impl Iterator<Item = Kind> {
        Kind::ALL.iter().copied().filter(move |&kind| self.overlaps(Kinds::of(kind)))
    }

    /// Whether the value belongs to one of these kinds.
    #[inline]
    pub fn holds(self, value: &Item) -> bool {
        self.overlaps(Kinds::of(value.kind())) || (self.overlaps(Kinds::INT) && value.is_poison())
    }
}

impl BitOr for Kinds {
    type Output = Kinds;

    fn bitor(self, other: Kinds) -> Kinds {
        self.or(other)
    }
}

impl fmt::Display for Kinds {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let names = |kinds: Kinds| kinds.iter().map(Kind::name).collect::<Vec<_>>().join("|");
        match *self {
            Kinds::ANY => out.write_str("any"),
            Kinds::NONE => out.write_str("never"),
            kinds if kinds.0.count_ones() > Kinds::ANY.0.count_ones() / 2 => {
                write!(out, "any!{}", names(Kinds::ANY.without(kinds)).replace('|', "!"))
            }
            kinds => out.write_str(&names(kinds)),
        }
    }
}

impl fmt::Debug for Kinds {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, out)
    }
}
