//! Concrete LIR: the form that specialization produces, reference counting completes and LLVM translates.
//!
//! Each register has one [`Lane`], and a value changes lane only at an [`Op::Convert`]. Flat records and closures have
//! been taken apart into their fields, so every register is one machine value.

mod contents;
mod interval;
mod op;
mod outline;
mod remark;
mod text;
mod unit;
mod verify;

use std::collections::BTreeMap;
use std::hash::{Hash, Hasher};
use std::sync::Arc;

pub use contents::{Containers, Content, Contents};
pub use interval::Interval;
use lambdac_lir::cfg::{Blocks, Cfg};
pub use lambdac_lir::{BlockId, Register, Registers, Site};
use lambdac_lir::{Constant, ItemId};
use lambdac_runtime::value::{Kinds, SizedKind};
pub use op::{Inline, Lanes, Numeric, NumericOp, Op, Origin, Shapes};
pub use outline::Outline;
pub use remark::Remark;
use serde::{Deserialize, Serialize};
use smallvec::SmallVec;
use smol_str::SmolStr;
pub use text::{ParseError, parse_functions};
pub use unit::{Tier, Unit};
pub use verify::verify;

/// The linker's name for a function or a global, made of its path and a hash of its types.
pub type Symbol = Arc<str>;
pub type Shape = Arc<[SmolStr]>;
pub type Operands = SmallVec<[Operand; 2]>;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub enum Lane {
    /// Any value. A container is a plain pointer here, and its kinds say which tests it needs.
    Item,
    /// An `i64`, with spare values for `inf`, `-inf`, `nan` and `null`.
    Int,
    Float,
    FloatOrNull,
    Bool,
    /// The code point of a string of one character, with spare values for `""` and `null`.
    Char,
    Sized(SizedKind),
}

/// A lane, and what is known of the values in it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub struct ValueType {
    pub lane: Lane,
    pub kinds: Kinds,
    pub ints: Interval,
}

impl ValueType {
    pub const ITEM: ValueType = ValueType { lane: Lane::Item, kinds: Kinds::ANY, ints: Interval::ALL };
    pub const BOOL: ValueType = ValueType { lane: Lane::Bool, kinds: Kinds::BOOL, ints: Interval::EMPTY };

    pub fn item_of(kinds: Kinds) -> ValueType {
        ValueType {
            lane: Lane::Item,
            kinds,
            ints: if kinds.overlaps(Kinds::INT) { Interval::ALL } else { Interval::EMPTY },
        }
    }

    pub fn boxed(self) -> ValueType {
        ValueType { lane: Lane::Item, ..self }
    }

    /// Whether the value may point at an object. A boxed float can, if it is tiny.
    pub fn is_counted(self) -> bool {
        self.lane == Lane::Item && !self.kinds.is_within(Kinds::NULL | Kinds::BOOL | Kinds::INT | Kinds::SIZED)
    }

    pub fn is_finite_int(self) -> bool {
        self.kinds == Kinds::INT && !self.ints.has_poison()
    }
}

/// A use of a value. Its type may say more than the register's, after a test.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Operand {
    pub source: Source,
    pub value_type: ValueType,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Source {
    Register(Register),
    Static(Static),
}

/// A value that is data of the executable, and so is never counted.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Static {
    Scalar(Constant),
    Array(Arc<[Static]>, u8),
    Map(Shape, Arc<[Static]>),
    /// A closure of the function with this boxed entry.
    Closure(Symbol, Arc<[Static]>),
}

impl Operand {
    pub fn null() -> Operand {
        let value_type = ValueType { lane: Lane::Item, kinds: Kinds::NULL, ints: Interval::EMPTY };
        Operand { source: Source::Static(Static::Scalar(Constant::Null)), value_type }
    }

    pub fn register(&self) -> Option<Register> {
        match self.source {
            Source::Register(register) => Some(register),
            Source::Static(_) => None,
        }
    }

    pub fn as_static(&self) -> Option<&Static> {
        match &self.source {
            Source::Register(_) => None,
            Source::Static(data) => Some(data),
        }
    }

    pub fn as_constant(&self) -> Option<&Constant> {
        match self.as_static()? {
            Static::Scalar(constant) => Some(constant),
            _ => None,
        }
    }
}

/// One instance of a function, or its boxed entry.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Function {
    pub symbol: Symbol,
    pub origin: ItemId,
    /// The module whose unit holds it.
    pub home: SmolStr,
    pub signature: Signature,
    /// Set for a boxed entry.
    pub description: Option<Description>,
    /// Whether it tests the stack before its first call.
    pub checks_stack: bool,
    pub registers: Vec<ValueType>,
    pub contents: BTreeMap<Register, Contents>,
    pub blocks: Vec<Block>,
}

/// All that a caller depends on.
#[derive(Clone, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub struct Signature {
    pub parameters: Vec<Parameter>,
    /// Always owned.
    pub results: Vec<ValueType>,
    pub convention: Convention,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub struct Parameter {
    pub value_type: ValueType,
    pub is_owned: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub enum Convention {
    Plain,
    /// For a function that leads to a cycle of tail calls. It owns its parameters, and its results are items: the first
    /// is returned, and each other one is stored where the caller points, or dropped if it points nowhere.
    Chained,
}

/// What the runtime knows of a function as a value. Its boxed entry is chained, and takes the closure and then one
/// argument for each parameter.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Description {
    pub identity: u64,
    pub signature: lambdac_lir::Signature,
}

#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Block {
    pub parameters: Vec<Register>,
    pub instructions: Vec<Instruction>,
    pub terminator: Terminator,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Instruction {
    pub results: Registers,
    pub op: Op,
    pub operands: Operands,
    pub site: Site,
}

impl Instruction {
    /// Whether this is an update under `--aliasing` that only borrows its container, and so does not yield it again.
    pub fn updates_shared_container(&self) -> bool {
        let is_update =
            matches!(self.op, Op::Runtime(row) | Op::Inline { builtin: row, .. } if row.updates_first_argument());
        is_update && self.results.len() == 1
    }
}

#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub enum Terminator {
    Jump {
        target: BlockId,
        arguments: Vec<Operand>,
    },
    /// Tests truthiness. Each target has this one predecessor, and no parameters.
    Branch {
        condition: Operand,
        if_true: BlockId,
        if_false: BlockId,
    },
    Return(Vec<Operand>),
    /// Between chained functions. Without a callee the first argument is a function value.
    TailCall {
        callee: Option<Symbol>,
        arguments: Vec<Operand>,
        written: Vec<Written>,
        site: Site,
    },
    #[default]
    Unreachable,
}

/// As [`lambdac_lir::Written`].
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Written {
    Now(Operand),
    Forwarded(u32),
}

impl Function {
    pub fn block(&self, id: BlockId) -> &Block {
        &self.blocks[id.index()]
    }

    pub fn cfg(&self) -> Cfg {
        Cfg::new(self.blocks.iter().map(|block| block.terminator.successors()).collect())
    }

    pub fn instructions(&self) -> impl Iterator<Item = &Instruction> {
        self.blocks.iter().flat_map(|block| &block.instructions)
    }

    pub fn instruction_count(&self) -> usize {
        self.blocks.iter().map(|block| block.instructions.len() + 1).sum()
    }

    /// The functions that it calls directly, once each and in the order of their symbols.
    pub fn distinct_callees(&self) -> Vec<&Symbol> {
        let mut callees: Vec<&Symbol> = self.blocks.iter().flat_map(Block::callees).collect();
        callees.sort_unstable();
        callees.dedup();
        callees
    }

    /// The callee of each direct call.
    pub fn callees_mut(&mut self) -> impl Iterator<Item = &mut Symbol> {
        self.blocks.iter_mut().flat_map(|block| {
            let calls = block.instructions.iter_mut().filter_map(|instruction| match &mut instruction.op {
                Op::Call(callee) => Some(callee),
                _ => None,
            });
            calls.chain(if let Terminator::TailCall { callee, .. } = &mut block.terminator {
                callee.as_mut()
            } else {
                None
            })
        })
    }

    pub fn add_register(&mut self, value_type: ValueType) -> Register {
        self.registers.push(value_type);
        Register(self.registers.len() as u32 - 1)
    }

    pub fn operand(&self, register: Register) -> Operand {
        Operand { source: Source::Register(register), value_type: self.registers[register.index()] }
    }
}

impl Block {
    /// The callee of each direct call.
    pub fn callees(&self) -> impl Iterator<Item = &Symbol> {
        let calls = self.instructions.iter().filter_map(|instruction| match &instruction.op {
            Op::Call(callee) => Some(callee),
            _ => None,
        });
        calls.chain(if let Terminator::TailCall { callee, .. } = &self.terminator { callee.as_ref() } else { None })
    }

    /// The operation right before a branch, if that gives its condition.
    pub fn branch_test(&self) -> Option<&Op> {
        let (Terminator::Branch { condition, .. }, last) = (&self.terminator, self.instructions.last()?) else {
            return None;
        };
        (last.results.first().copied() == condition.register()).then_some(&last.op)
    }

    pub fn operands_mut(&mut self) -> impl Iterator<Item = &mut Operand> {
        let (operands, written): (&mut [Operand], &mut [Written]) = match &mut self.terminator {
            Terminator::Jump { arguments: operands, .. } | Terminator::Return(operands) => (operands, &mut []),
            Terminator::Branch { condition, .. } => (std::slice::from_mut(condition), &mut []),
            Terminator::TailCall { arguments, written, .. } => (arguments, written),
            Terminator::Unreachable => (&mut [], &mut []),
        };
        let settled = written.iter_mut().filter_map(|written| match written {
            Written::Now(operand) => Some(operand),
            Written::Forwarded(_) => None,
        });
        self.instructions.iter_mut().flat_map(|instruction| &mut instruction.operands).chain(operands).chain(settled)
    }
}

impl Terminator {
    pub fn successors(&self) -> Blocks {
        match *self {
            Terminator::Jump { target, .. } => Blocks::from_slice(&[target]),
            Terminator::Branch { if_true, if_false, .. } => Blocks::from_buf([if_true, if_false]),
            Terminator::Return(_) | Terminator::TailCall { .. } | Terminator::Unreachable => Blocks::new(),
        }
    }

    pub fn operands(&self) -> impl Iterator<Item = &Operand> {
        let (operands, written): (&[Operand], &[Written]) = match self {
            Terminator::Jump { arguments: operands, .. } | Terminator::Return(operands) => (operands, &[]),
            Terminator::Branch { condition, .. } => (std::slice::from_ref(condition), &[]),
            Terminator::TailCall { arguments, written, .. } => (arguments, written),
            Terminator::Unreachable => (&[], &[]),
        };
        operands.iter().chain(written.iter().filter_map(|written| match written {
            Written::Now(operand) => Some(operand),
            Written::Forwarded(_) => None,
        }))
    }
}

/// The hash that goes into symbols.
pub fn hash_of(value: impl Hash) -> u64 {
    let mut hasher = rustc_hash::FxHasher::default();
    value.hash(&mut hasher);
    // Sums of these hashes are hashes too, so the bits must not be linear in the input.
    let product = u128::from(hasher.finish()) * 0x9e37_79b9_7f4a_7c15;
    (product >> 64) as u64 ^ product as u64
}
