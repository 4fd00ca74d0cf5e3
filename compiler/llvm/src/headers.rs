//! Array headers, which are read where the array is defined. For a loop's variable that is the top of the loop, the
//! only place from which LLVM moves a load out of it.

use inkwell::values::IntValue;
use lambdac_concrete::{BlockId, Instruction, Op, Origin, Register, ValueType};
use lambdac_lir::cfg::Cfg;
use rustc_hash::FxHashMap;

use crate::objects::ArrayHeader;

/// A stretch of code in which no count can rise.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
struct Stretch(u32);

#[derive(Default)]
pub struct Headers<'c> {
    known: FxHashMap<Register, (ArrayHeader<'c>, IntValue<'c>, Stretch)>,
    at_block_ends: FxHashMap<BlockId, Stretch>,
    current: Stretch,
    stretch_count: u32,
}

impl<'c> Headers<'c> {
    pub fn remember(&mut self, array: Register, header: ArrayHeader<'c>, is_unique: IntValue<'c>) {
        self.known.insert(array, (header, is_unique, self.current));
    }

    /// Nothing changes it while its register lives, which LLVM could not prove.
    pub fn header(&self, array: Register) -> Option<ArrayHeader<'c>> {
        self.known.get(&array).map(|known| known.0)
    }

    /// Whether the array was unique where it was defined, if nothing can have shared it since.
    pub fn is_unique(&self, array: Register) -> Option<IntValue<'c>> {
        self.known.get(&array).filter(|known| known.2 == self.current).map(|known| known.1)
    }

    pub fn enter(&mut self, block: BlockId, cfg: &Cfg) {
        let mut incoming = cfg.predecessors(block).iter().map(|from| self.at_block_ends.get(from).copied());
        match incoming.next().flatten().filter(|&first| incoming.all(|other| other == Some(first))) {
            Some(shared) => self.current = shared,
            None => self.start_stretch(),
        }
    }

    pub fn leave(&mut self, block: BlockId) {
        self.at_block_ends.insert(block, self.current);
    }

    /// `result` is the instruction's first.
    pub fn pass(&mut self, instruction: &Instruction, result: Option<ValueType>) {
        let keeps_counts = match instruction.op {
            Op::Inline { origin, is_guarded, .. } => {
                is_guarded && (origin == Origin::FirstOperand || !result.is_some_and(ValueType::is_counted))
            }
            Op::Convert | Op::Guard(_) | Op::IsFalsy | Op::Is(_) | Op::IsFiniteInt | Op::Identical => true,
            Op::Fits(_) | Op::IsOfClass | Op::Slot(_) | Op::LoadGlobal(_) => true,
            _ => false,
        };
        if !keeps_counts {
            self.start_stretch();
        }
    }

    fn start_stretch(&mut self) {
        self.stretch_count += 1;
        self.current = Stretch(self.stretch_count);
    }
}
