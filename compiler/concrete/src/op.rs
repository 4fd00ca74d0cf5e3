//! The operations of concrete LIR.

use std::sync::Arc;

use lambdac_lir::Declared;
use lambdac_runtime::table::Builtin;
use lambdac_runtime::value::{Kinds, Lane as ArrayLane, SizedKind};
use smallvec::SmallVec;

use super::{Shape, Symbol};

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Op {
    /// The same value in the result's lane: a box, an unbox, or a change between two unboxed lanes.
    Convert,
    Retain,
    Release,
    /// The builtin's boxed entry. All operands and results are items.
    Runtime(&'static Builtin),
    /// The builtin, with its usual case done in line and a call of it for all else. Operands are in any lane.
    Inline {
        inline: Inline,
        builtin: &'static Builtin,
        origin: Origin,
        is_guarded: bool,
    },
    /// Whether the usual case applies to these operands. An `Inline` that `is_guarded` relies on that, and has no call.
    Guard(Inline),
    IsFalsy,
    Is(Kinds),
    IsFiniteInt,
    /// Whether two operands in one lane have the same bits.
    Identical,
    Fits(Arc<Declared>),
    /// Whether the operand is a closure of the function with this boxed entry.
    IsClosureOf(Symbol),
    /// Whether the first operand is an object whose label is one of the others.
    IsOfClass,
    WritesParameter(u8),
    /// An array in this lane, or in the one that the runtime picks.
    NewArray(Option<ArrayLane>),
    NewMap(Shape),
    /// Takes over a record of known shape. Yields its emptied cell, or `null` if it was shared, and then its fields.
    Unpack,
    /// A new record, in the cell of the first operand unless that is `null`.
    Refill(Shape),
    NewClosure(Symbol),
    /// A slot of a map or a closure whose layout is known, borrowed from it.
    Slot(u32),
    NewCell,
    ReadCell,
    SwapCell,
    /// Borrowed from the global, which keeps its value until the program ends.
    LoadGlobal(Symbol),
    StoreGlobal(Symbol),
    Call(Symbol),
    /// As [`lambdac_lir::Op::CallValue`], on items.
    CallValue {
        written: u32,
    },
}

/// Where a counted result comes from.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Origin {
    /// It is owned, and may be a new object.
    Fresh,
    /// The first operand holds it, so it is only borrowed from that.
    FirstOperand,
}

/// The lanes that an array is expected to be in, the likeliest first.
pub type Lanes = SmallVec<[ArrayLane; 4]>;

/// The usual case of a builtin. Each variant says what it requires.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Inline {
    Numeric(Numeric),
    /// Both operands are of this kind, a string or a symbol.
    EqualText(Kinds),
    /// One operand is `null`, and the other is not a type.
    EqualNull,
    /// The first operand is of these kinds, and is the result.
    Same(Kinds),
    /// The length of an array, a string or a range, whichever `kinds` has, plus `offset`.
    Length {
        kinds: Kinds,
        offset: i8,
    },
    /// An element of an array, a string or a range of ints. `lane_is_known` says that the array can only be in
    /// the one lane, and `is_in_range` that the index needs no test.
    Element {
        kinds: Kinds,
        lanes: Lanes,
        lane_is_known: bool,
        is_in_range: bool,
    },
    /// A write in range to a unique array whose lane holds the value. `old` is what an overwritten item can be.
    SetElement {
        lanes: Lanes,
        old: Kinds,
    },
    /// Moves an item out of a unique array.
    TakeElement,
    /// A unique array has room, and its lane holds the value.
    Append {
        lanes: Lanes,
    },
    /// With `number`, the field holds a finite int or a float that needs no object, whichever that says.
    Field {
        shapes: Shapes,
        number: Option<Kinds>,
    },
    /// The map is unique and has the field. `old` is what the field can hold. With `has_stamp` the map may remember a
    /// named type that has admitted it, which the write makes untrue.
    SetField {
        shapes: Shapes,
        old: Kinds,
        has_stamp: bool,
    },
    TakeField {
        shapes: Shapes,
        has_stamp: bool,
    },
    /// The operand is an element.
    Tag,
    Children,
    /// The left side is a unique ASCII string with room for the right side, an ASCII character.
    AppendChar,
    /// The operand is a character, or a string that starts with an ASCII one.
    CodePoint,
    /// The operand is the code point of an ASCII character.
    FromCodePoint,
    /// The first operand is no string, so the second is the result.
    Counter,
}

/// How to find a field in a map.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Shapes {
    /// Every map that can come here has it at this position.
    Fixed(u32),
    /// The container is an object instead, and each that can come here has the field at this position.
    InObject(u32),
    /// The map has one of these shapes, which with `are_all` is certain. Any other goes through a cache.
    OneOf { shapes: Arc<[(Shape, Option<u32>)]>, are_all: bool },
    /// The access remembers the last shape that it saw.
    Cached,
    /// The same, for a read that also finds the attributes of an element and the fields of an object.
    CachedOrInNode,
}

/// An operation on numbers, with the cases that are tried in line.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Numeric {
    pub op: NumericOp,
    /// All operands are finite ints, or characters for a comparison. So is the result of arithmetic.
    pub on_ints: bool,
    /// Whether the result of that case needs a test that it is in range.
    pub may_overflow: bool,
    /// All operands are floats or finite ints.
    pub on_floats: bool,
    /// All operands, a shift's count aside, are sized integers of this kind.
    pub on_sized: Option<SizedKind>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum NumericOp {
    Add,
    Subtract,
    Multiply,
    Divide,
    IntDivide,
    Remainder,
    Negate,
    Abs,
    Min,
    Max,
    And,
    Or,
    Xor,
    Not,
    ShiftLeft,
    ShiftRight,
    Equal,
    Less,
    LessEqual,
    Greater,
    GreaterEqual,
    /// Leaves an int alone, and applies the LLVM intrinsic of this name to a float.
    Round(&'static str),
    /// The LLVM intrinsic of this name, on the operands as floats.
    Math(&'static str),
    ToInt,
    ToFloat,
    /// A float that is a whole number, as an int (S11.4.5).
    ExactInt,
    /// Wraps.
    ToSized(SizedKind),
    /// An int that is in the kind's range.
    ExactSized(SizedKind),
}

impl NumericOp {
    pub fn operand_count(self) -> usize {
        use NumericOp::{Abs, ExactInt, ExactSized, Math, Negate, Not, Round, ToFloat, ToInt, ToSized};
        match self {
            Math("pow") => 2,
            Negate | Abs | Not | Round(_) | Math(_) | ToInt | ToFloat | ExactInt | ToSized(_) | ExactSized(_) => 1,
            _ => 2,
        }
    }

    pub fn is_comparison(self) -> bool {
        use NumericOp::{Equal, Greater, GreaterEqual, Less, LessEqual};
        matches!(self, Equal | Less | LessEqual | Greater | GreaterEqual)
    }
}

impl Op {
    /// Whether it can be dropped when its results are unused. With `aliasing` others see an update.
    pub fn is_pure(&self, aliasing: bool) -> bool {
        match self {
            Op::Runtime(builtin) | Op::Inline { builtin, .. } => {
                builtin.is_pure() && !(aliasing && builtin.updates_first_argument())
            }
            Op::Retain | Op::Release | Op::SwapCell | Op::StoreGlobal(_) | Op::Call(_) | Op::CallValue { .. } => false,
            _ => true,
        }
    }
}
