//! What an instruction does.
//!
//! No operation changes a value that another register holds: one that writes to a container yields the new container
//! as its second result. The write happens in place when that was the register's last use and nothing else refers to it.

use std::sync::{Arc, LazyLock};

use lambdac_runtime::table::{self, Builtin};
use lambdac_runtime::value::{Kinds, SizedNumber};
use serde::{Deserialize, Serialize};
use smol_str::SmolStr;

use crate::{Class, Declared, ItemId};

#[derive(Clone, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub enum Op {
    Constant(Constant),
    /// Assigns a register, before [`into_ssa`](crate::into_ssa) removes it.
    Copy,
    /// `true` for a falsy value, else `false`.
    Not,
    /// Whether the value belongs to one of the kinds, as [`Kinds::holds`] says.
    Is(Kinds),
    /// Whether the value is an int other than `inf`, `-inf` and `nan`.
    IsFiniteInt,
    /// `(value, type)`: whether the value is an object of the top-level type that this function yields, or of an heir.
    IsInstance(ItemId),
    /// `true` only if the value already satisfies the contract as it is. It takes constant time, and so may say `false`
    /// of a value that does. A declared type lowers to `if fits(v) v else admit(v, type)`.
    Fits(Arc<Declared>),
    /// `(value, type, ...)`: calls the builtin, which yields the value as the contract represents it, or an error.
    Admit(Arc<Declared>, #[serde(with = "crate::encoding")] &'static Builtin),
    /// `(value, object, keys, change)`: an error if storing the value inside a field of the object would break the field's
    /// type, the converted value if it needs converting, else `null`. The steps lead from the object to where the value
    /// goes: a name, or `None` for a computed key.
    CheckInside(Arc<[Option<SmolStr>]>),
    Prim(Prim),
    /// `container.name`; a write has the value as its second argument.
    Field(Access, SmolStr),
    /// `container[key]`; a write has the value as its third argument.
    Index(Access),
    /// One argument for each parameter of the row. A row that updates its first yields that as a second result.
    Builtin(#[serde(with = "crate::encoding")] &'static Builtin),
    /// An array of exactly the arguments.
    NewArray,
    /// A map from these distinct names to the arguments.
    NewMap(Arc<[SmolStr]>),
    /// `(type, fields)`: the map is a new one of exactly the class's fields, each admitted or `null`.
    NewObject(Arc<Class>),
    /// `(receiver, name)`: the method, which takes the receiver first, or `null`. It is only ever called on that receiver.
    Method(SmolStr),
    /// The function as a value. The arguments are its captures.
    NewClosure(ItemId),
    NewCell(CellId),
    ReadCell(CellId),
    /// `(cell, value)`: stores the value and yields the old one. Swap `null` in to write to the content in place.
    SwapCell(CellId),
    /// `null` until it is stored.
    LoadGlobal(ItemId),
    /// Yields `null`. Each global has one store, which runs at most once.
    StoreGlobal(ItemId),
    /// The result of a pure function without captures or parameters, computed when first needed and then kept. For
    /// constant types, patterns and literals that a builtin must build.
    Once(ItemId),
    /// The arguments are the captures, then one for each parameter. Yields the result, then the written parameters.
    Call(ItemId),
    /// Calls the first argument with the others, as they were written. Yields the result, then one value for each bit
    /// of `written`: the final value of that parameter, or `null` if the function does not write it.
    CallValue {
        written: u32,
    },
    /// Whether the value is a function that writes through this parameter. Only then is a place taken and restored.
    WritesParameter(u8),
}

/// A hash of the variable that a cell stands for. Each operation on one cell has the same.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub struct CellId(pub u64);

#[derive(Clone, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub enum Constant {
    Null,
    Bool(bool),
    /// Finite: `inf` and `nan` are floats.
    Int(i64),
    /// The bits of an `f64`.
    Float(u64),
    Sized(SizedNumber),
    String(SmolStr),
    Symbol(SmolStr),
}

/// The write `a.b[i] = x` is `t, a = take a.b; e, t = set t[i] x; _, a = restore a.b t`, so that no level is shared while
/// the one below it is written. A path that is written through by a call is taken and restored around it. Between the
/// two the container must not be used, and every path from a take reaches its restore. `--aliasing` needs neither.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub enum Access {
    /// Total: absence is `null` (S7.1.1).
    Get,
    /// Yields `null` or an error (S7.1.3), and the container, unchanged on an error.
    Set,
    /// Yields what `Get` would, moved out if the container stores it, and the container.
    Take,
    /// Stores into the place that a take left, and drops the value if there is no such place. Yields `null` and the
    /// container.
    Restore,
}

macro_rules! prims {
    ($($(#[$doc:meta])* $prim:ident $name:literal,)*) => {
        /// The operations of the builtin table that native code specializes.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
        pub enum Prim { $($(#[$doc])* $prim,)* }

        impl Prim {
            pub const ALL: &[Prim] = &[$(Prim::$prim,)*];

            pub fn name(self) -> &'static str {
                match self { $(Prim::$prim => $name,)* }
            }

            /// The row that gives the operation its meaning.
            pub fn builtin(self) -> &'static Builtin {
                match self {
                    $(Prim::$prim => {
                        static ROW: LazyLock<&Builtin> = LazyLock::new(|| table::operation($name));
                        *ROW
                    })*
                }
            }
        }
    };
}

prims! {
    Add "add",
    Subtract "subtract",
    Multiply "multiply",
    Divide "divide",
    IntDivide "int_divide",
    Remainder "remainder",
    Power "power",
    Negate "negate",
    /// Always a bool. `!=` is its [`Op::Not`].
    Equal "equal",
    Less "less",
    LessEqual "less_equal",
    Greater "greater",
    GreaterEqual "greater_equal",
    /// `(own left, right)`.
    Concat "concat",
    /// `(mut array, own item)`: adds exactly that item to an array under construction. Yields `null` and the array.
    Append "append",
    /// `(own array, splices, flags)`, the last two constant ints: ends the construction of an array. Each element that
    /// is an array with one of the flags `splices` is replaced by its elements, at any depth, and the result gets
    /// exactly `flags`. Native code knows which arrays can have flags, so this usually costs nothing.
    FinishArray "finish_array",
    /// `(first, last)`: a range, or else `null` or an error.
    ///
    /// `for x in a to b` needs none when both pass [`Op::IsFiniteInt`]: it counts from `a` to `b`. Otherwise it makes the
    /// range and counts from its `RangeFirst` to its `RangeLast`. Both ways share one loop, where `x` is `RangeItem(a, i)`.
    Range "range",
    /// `(range)`: a finite int, the code point for a range of characters. 0 for anything but a range.
    RangeFirst "range_first",
    /// `(range)`: as `RangeFirst`; -1 for anything but a range.
    RangeLast "range_last",
    /// `(first, counter)`: the character with that code point if `first` is a string, else the counter itself.
    RangeItem "range_item",
    /// `(value)`: what `for` walks. An array, a range, a string or an error is returned as it is; anything else
    /// becomes an array.
    Items "items",
    /// `(items)`: how many there are in a result of `Items`; 0 for an error.
    ItemCount "item_count",
    /// `(items, index)`: the index is an int from 0 to below `ItemCount`.
    ItemAt "item_at",
    /// `(value)`: adds this site to the trace of an error that is being passed on. Yields `null`.
    Trace "trace",
}

impl Access {
    /// The row that takes `(container, name)` and, for a write, an owned value.
    pub fn field_builtin(self) -> &'static Builtin {
        static ROWS: LazyLock<[&Builtin; 4]> =
            LazyLock::new(|| ["get_field", "set_field", "take_field", "restore_field"].map(table::operation));
        ROWS[self as usize]
    }

    /// The row that takes `(container, key)` and, for a write, an owned value.
    pub fn index_builtin(self) -> &'static Builtin {
        static ROWS: LazyLock<[&Builtin; 4]> =
            LazyLock::new(|| ["get_index", "set_index", "take_index", "restore_index"].map(table::operation));
        ROWS[self as usize]
    }
}

impl Op {
    /// The row that gives the operation its meaning, if there is one.
    pub fn builtin(&self) -> Option<&'static Builtin> {
        match self {
            Op::Prim(prim) => Some(prim.builtin()),
            Op::Field(access, _) => Some(access.field_builtin()),
            Op::Index(access) => Some(access.index_builtin()),
            Op::Builtin(builtin) | Op::Admit(_, builtin) => Some(builtin),
            Op::CheckInside(_) => Some(table::operation("check_inside")),
            Op::IsInstance(_) => Some(table::operation("is")),
            Op::NewObject(_) => Some(table::operation("object_of")),
            Op::Method(_) => Some(table::operation("method_of")),
            _ => None,
        }
    }

    pub fn function(&self) -> Option<&ItemId> {
        match self {
            Op::Call(id) | Op::NewClosure(id) | Op::Once(id) => Some(id),
            _ => None,
        }
    }

    /// How many registers the operation defines. A direct call defines one more for each parameter that is written.
    pub fn result_count(&self) -> usize {
        match self {
            Op::CallValue { written } => 1 + written.count_ones() as usize,
            Op::Field(access, _) | Op::Index(access) => 1 + usize::from(*access != Access::Get),
            Op::Prim(prim) => 1 + usize::from(*prim == Prim::Append),
            Op::Builtin(builtin) => 1 + usize::from(builtin.updates_first_argument()),
            _ => 1,
        }
    }
}
