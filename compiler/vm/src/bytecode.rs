//! The instructions of the machine, and the functions and globals that they refer to.

use std::cell::{Cell, OnceCell};

use lambdac_lir::{Declared, ItemId, Prim, Site};
use lambdac_runtime::Item;
use lambdac_runtime::table::Builtin;
use lambdac_runtime::value::{FunctionInfo, Kinds, Shape};

/// A place in a frame.
pub type Slot = u32;

/// The offset of an instruction.
pub type Offset = u32;

/// A slot or a constant, and whether this is the last use of a slot's value.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Operand(u32);

impl Operand {
    const LAST_USE: u32 = 1;
    const CONSTANT: u32 = 2;

    pub fn slot(slot: Slot, is_last_use: bool) -> Operand {
        Operand(slot << 2 | u32::from(is_last_use))
    }

    pub fn constant(index: usize) -> Operand {
        Operand((index as u32) << 2 | Operand::CONSTANT)
    }

    #[inline(always)]
    pub fn index(self) -> usize {
        (self.0 >> 2) as usize
    }

    #[inline(always)]
    pub fn is_constant(self) -> bool {
        self.0 & Operand::CONSTANT != 0
    }

    #[inline(always)]
    pub fn is_last_use(self) -> bool {
        self.0 & Operand::LAST_USE != 0
    }
}

/// A run of [`Code::operands`].
#[derive(Clone, Copy)]
pub struct List {
    pub start: u32,
    pub len: u32,
}

#[derive(Clone, Copy)]
pub struct Binary {
    pub result: Slot,
    pub left: Operand,
    pub right: Operand,
}

/// Jumps to `target` if the comparison's truthiness is `when`.
#[derive(Clone, Copy)]
pub struct Comparison {
    pub left: Operand,
    pub right: Operand,
    pub when: bool,
    pub target: Offset,
}

/// The arguments of an operation, and the slots of its results.
#[derive(Clone, Copy)]
pub struct Lists {
    pub arguments: List,
    /// As many as the operation yields, right behind the arguments.
    pub result_count: u32,
}

/// A field name, and where it was in the last map that had it.
pub struct FieldSite {
    pub name: Item,
    pub cache: Cell<Option<(&'static Shape, usize)>>,
}

/// What a test asks of one value.
#[derive(Clone, Copy)]
pub enum Test {
    Truthy,
    Is(Kinds),
    IsFiniteInt,
    /// An index into [`Code::contracts`].
    Fits(u32),
    WritesParameter(u8),
}

/// Each instruction reads all its operands before it writes a result, so a result may take the slot of a last use.
#[derive(Clone, Copy)]
pub enum Instruction {
    Move {
        result: Slot,
        source: Operand,
    },
    Release(List),
    Jump(Offset),
    /// Jumps if the test gives `when`.
    JumpIf {
        test: Test,
        value: Operand,
        when: bool,
        target: Offset,
    },
    JumpIfEqual(Comparison),
    JumpIfLess(Comparison),
    JumpIfLessEqual(Comparison),
    JumpIfGreater(Comparison),
    JumpIfGreaterEqual(Comparison),
    /// `result` is whether the test gives `when`.
    Test {
        result: Slot,
        test: Test,
        value: Operand,
        when: bool,
    },

    Add(Binary),
    Subtract(Binary),
    Multiply(Binary),
    Divide(Binary),
    /// Any other primitive with two borrowed operands.
    Binary(Prim, Binary),
    GetIndex(Binary),
    GetField {
        result: Slot,
        container: Operand,
        field: u32,
    },
    SetIndex {
        status: Slot,
        updated: Slot,
        container: Operand,
        key: Operand,
        value: Operand,
    },
    SetField {
        status: Slot,
        updated: Slot,
        container: Operand,
        field: u32,
        value: Operand,
    },
    Builtin(&'static Builtin, Lists),
    /// The row `drop_error`, with the callers that only this machine knows.
    DropError(Lists),

    NewArray(Lists),
    NewMap(&'static Shape, Lists),
    NewClosure(&'static Routine, Lists),
    NewCell {
        result: Slot,
        content: Operand,
    },
    ReadCell {
        result: Slot,
        cell: Operand,
    },
    SwapCell(Binary),
    LoadGlobal(&'static Global, Slot),
    StoreGlobal {
        global: &'static Global,
        result: Slot,
        value: Operand,
    },
    Once(&'static Routine, Slot),

    Call(&'static Routine, Lists),
    /// The first argument is the function. `written` says which parameters' final values follow the result.
    CallValue {
        written: u32,
        lists: Lists,
    },
    /// Without a routine, the first argument is the function. `settlement` is an index into [`Code::settlements`].
    TailCall {
        routine: Option<&'static Routine>,
        arguments: List,
        settlement: u32,
    },
    Return {
        value: Operand,
        written: List,
    },
    Unreachable,
}

/// Where the final value of a written parameter comes from at a tail call.
#[derive(Clone, Copy)]
pub enum Settled<T> {
    Now(T),
    /// The `n`th of the values that the callee writes.
    Forwarded(u32),
}

#[derive(Default)]
pub struct Code {
    pub instructions: Vec<Instruction>,
    /// For each offset, the site that names its span.
    pub sites: Vec<Site>,
    pub operands: Vec<Operand>,
    pub constants: Vec<Item>,
    pub fields: Vec<FieldSite>,
    pub contracts: Vec<Declared>,
    pub settlements: Vec<Vec<Settled<Operand>>>,
    /// The inputs arrive in the first slots.
    pub slot_count: u32,
}

impl Code {
    #[inline(always)]
    pub fn list(&self, list: List) -> &[Operand] {
        &self.operands[list.start as usize..][..list.len as usize]
    }

    #[inline(always)]
    pub fn results(&self, lists: Lists) -> &[Operand] {
        self.list(List { start: lists.arguments.start + lists.arguments.len, len: lists.result_count })
    }
}

/// A function. It lives as long as the process, because a closure over it may.
pub struct Routine {
    /// Its `entry` is the address of this routine.
    pub info: FunctionInfo,
    pub id: ItemId,
    pub site_prefix: u32,
    /// Filled in once all the routines that it calls exist.
    pub code: OnceCell<Code>,
    /// The result, if the routine is the target of an [`Instruction::Once`] that has run.
    pub kept_result: Cell<Option<Item>>,
}

impl Routine {
    #[inline(always)]
    pub fn code(&self) -> &Code {
        self.code.get().expect("a program is compiled whole before it runs")
    }
}

pub struct Global {
    pub id: ItemId,
    pub value: Cell<Item>,
}
