//! Functions, blocks and terminators.

use lambdac_runtime::table::Builtin;
use serde::{Deserialize, Serialize};
use smallvec::SmallVec;
use smol_str::SmolStr;

use crate::{ItemId, Op};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
pub struct Register(pub u32);

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
pub struct BlockId(pub u32);

/// Numbers a span of the function's source. The spans are kept apart, so that moving code does not change its LIR.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
pub struct Site(pub u32);

pub type Registers = SmallVec<[Register; 4]>;

impl Register {
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

impl BlockId {
    pub const ENTRY: BlockId = BlockId(0);

    pub fn index(self) -> usize {
        self.0 as usize
    }
}

/// Closures are lifted: the entry block's parameters are the captures, then the declared parameters. So a function
/// that is known by name, a local or a recursive one too, is called directly with its captures, and no closure is made.
///
/// The function itself applies defaults, returns an error argument and checks declared types. A caller only puts
/// arguments in order, with `null` for those left out and one array for the rest.
///
/// A later stage may extend the set of operations `O`.
#[derive(Clone, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub struct Function<O = Op> {
    pub id: ItemId,
    pub signature: Signature,
    pub blocks: Vec<Block<O>>,
    pub register_count: u32,
}

#[derive(Clone, Debug, Default, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub struct Signature {
    /// What `name(f)` gives.
    pub name: Option<SmolStr>,
    pub role: FunctionRole,
    pub capture_count: u32,
    /// A rest parameter counts as one.
    pub parameter_count: u8,
    pub required_count: u8,
    pub is_variadic: bool,
    /// Bit `n` is set when parameter `n` is a `var` or is written through. The function returns the final value of each
    /// such parameter after its result.
    pub written_parameters: u32,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub enum FunctionRole {
    #[default]
    Function,
    Procedure,
    /// The entry point, or a module's top level. It runs once, and only it may store globals.
    Initializer,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub struct Block<O = Op> {
    pub parameters: Vec<Register>,
    pub instructions: Vec<Instruction<O>>,
    pub terminator: Terminator,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub struct Instruction<O = Op> {
    /// The operation's value, then the new value of each argument that it updates.
    pub results: Registers,
    pub op: O,
    pub arguments: Registers,
    pub site: Site,
}

#[derive(Clone, Debug, Default, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub enum Terminator {
    Jump {
        target: BlockId,
        arguments: Registers,
    },
    /// Tests truthiness (S3.1). Lower `and`, `or` and `not` in a condition to branches: types narrow along them.
    Branch {
        condition: Register,
        if_true: BlockId,
        if_false: BlockId,
    },
    /// `written` has the final value of each written parameter.
    Return {
        value: Register,
        written: Registers,
    },
    /// Runs in constant stack. `written` settles each of this function's written parameters; what the callee writes
    /// and nothing forwards is dropped.
    TailCall {
        callee: Callee,
        arguments: Registers,
        written: Vec<Written>,
        site: Site,
    },
    /// Calls a builtin that may park the task. The one parameter of `resume` is its result.
    Yield {
        #[serde(with = "crate::encoding")]
        builtin: &'static Builtin,
        arguments: Registers,
        resume: BlockId,
        site: Site,
    },
    #[default]
    Unreachable,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub enum Callee {
    /// As [`Op::Call`].
    Direct(ItemId),
    /// As [`Op::CallValue`]: the first argument is the function.
    Value,
}

/// Where the final value of a written parameter comes from at a tail call.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub enum Written {
    Now(Register),
    /// The `n`th of the values that a direct callee writes.
    Forwarded(u32),
}

impl Signature {
    pub fn written_count(&self) -> usize {
        self.written_parameters.count_ones() as usize
    }
}

impl<O> Function<O> {
    pub fn block(&self, id: BlockId) -> &Block<O> {
        &self.blocks[id.index()]
    }

    pub fn block_mut(&mut self, id: BlockId) -> &mut Block<O> {
        &mut self.blocks[id.index()]
    }

    pub fn block_ids(&self) -> impl DoubleEndedIterator<Item = BlockId> + use<O> {
        (0..self.blocks.len() as u32).map(BlockId)
    }

    pub fn instructions(&self) -> impl Iterator<Item = &Instruction<O>> {
        self.blocks.iter().flat_map(|block| &block.instructions)
    }

    pub fn new_register(&mut self) -> Register {
        self.register_count += 1;
        Register(self.register_count - 1)
    }

    pub fn add_block(&mut self, block: Block<O>) -> BlockId {
        self.blocks.push(block);
        BlockId(self.blocks.len() as u32 - 1)
    }
}

impl Function {
    /// Every function that this one calls or makes a closure of.
    pub fn mentioned_functions(&self) -> impl Iterator<Item = &ItemId> {
        self.blocks.iter().flat_map(Block::mentioned_functions)
    }
}

impl<O> Default for Block<O> {
    fn default() -> Self {
        Block { parameters: Vec::new(), instructions: Vec::new(), terminator: Terminator::Unreachable }
    }
}

impl Block {
    pub fn mentioned_functions(&self) -> impl Iterator<Item = &ItemId> {
        let tail = match &self.terminator {
            Terminator::TailCall { callee: Callee::Direct(id), .. } => Some(id),
            _ => None,
        };
        self.instructions.iter().filter_map(|instruction| instruction.op.function()).chain(tail)
    }
}

impl Terminator {
    pub fn jump(target: BlockId) -> Terminator {
        Terminator::Jump { target, arguments: Registers::new() }
    }

    pub fn successors(&self) -> SmallVec<[BlockId; 2]> {
        match *self {
            Terminator::Jump { target, .. } | Terminator::Yield { resume: target, .. } => {
                SmallVec::from_slice(&[target])
            }
            Terminator::Branch { if_true, if_false, .. } => SmallVec::from_buf([if_true, if_false]),
            Terminator::Return { .. } | Terminator::TailCall { .. } | Terminator::Unreachable => SmallVec::new(),
        }
    }

    pub fn successors_mut(&mut self) -> SmallVec<[&mut BlockId; 2]> {
        match self {
            Terminator::Jump { target, .. } | Terminator::Yield { resume: target, .. } => SmallVec::from_iter([target]),
            Terminator::Branch { if_true, if_false, .. } => SmallVec::from_buf([if_true, if_false]),
            Terminator::Return { .. } | Terminator::TailCall { .. } | Terminator::Unreachable => SmallVec::new(),
        }
    }

    pub fn uses(&self) -> Registers {
        match self {
            Terminator::Jump { arguments, .. } | Terminator::Yield { arguments, .. } => arguments.clone(),
            Terminator::Branch { condition, .. } => Registers::from_slice(&[*condition]),
            Terminator::Return { value, written } => [*value].into_iter().chain(written.iter().copied()).collect(),
            Terminator::TailCall { arguments, written, .. } => {
                let settled = written.iter().filter_map(|written| match written {
                    Written::Now(register) => Some(*register),
                    Written::Forwarded(_) => None,
                });
                arguments.iter().copied().chain(settled).collect()
            }
            Terminator::Unreachable => Registers::new(),
        }
    }

    pub fn rename_uses(&mut self, mut rename: impl FnMut(Register) -> Register) {
        let mut apply = |register: &mut Register| *register = rename(*register);
        match self {
            Terminator::Jump { arguments, .. } | Terminator::Yield { arguments, .. } => {
                arguments.iter_mut().for_each(apply);
            }
            Terminator::Branch { condition, .. } => apply(condition),
            Terminator::Return { value, written } => std::iter::once(value).chain(written).for_each(apply),
            Terminator::TailCall { arguments, written, .. } => {
                arguments.iter_mut().for_each(&mut apply);
                for written in written {
                    if let Written::Now(register) = written {
                        apply(register);
                    }
                }
            }
            Terminator::Unreachable => {}
        }
    }
}
