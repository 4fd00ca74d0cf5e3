//! Hands the cell of a record that is about to die to the record that replaces it.
//!
//! A record that is only read from here on, while another of its shape is sure to be made, is *unpacked*: it gives up all
//! its fields at once. If nothing else held it they are then unique too, so a function that rebuilds a path of a tree
//! reuses each cell on the path. The emptied cell is an ordinary value, which is released where nothing refills it.

use lambdac_concrete::{
    BlockId, Function, Inline, Instruction, Lane, Op, Operand, Register, Shape, Shapes, Source, Terminator, ValueType,
};
use lambdac_lir::cfg::{Cfg, Dominators};
use lambdac_runtime::value::Kinds;
use rustc_hash::{FxHashMap, FxHashSet};

use crate::uses::{Position, lender};

/// Each read may search the whole function.
const MAX_FUNCTION_SIZE: usize = 2000;

pub fn reuse_dying_records(function: &mut Function) {
    if function.contents.is_empty() || function.instruction_count() > MAX_FUNCTION_SIZE {
        return;
    }
    let cfg = function.cfg();
    let dominators = Dominators::new(&cfg);
    // What is read out of a container is shared with it, unless that is unpacked as well.
    let mut homes: FxHashMap<Register, BlockId> = FxHashMap::default();
    for &id in &cfg.order {
        homes.extend(function.block(id).parameters.iter().map(|&parameter| (parameter, id)));
        let mut at = 0;
        while let Some(instruction) = function.block(id).instructions.get(at) {
            let record = field_read(instruction).filter(|_| instruction.operands[0].value_type.kinds == Kinds::MAP);
            if let Some((record, _)) = record
                && let Some(&home) = homes.get(&record)
                && let Some((shape, _)) = function.contents.get(&record).and_then(|contents| contents.only_record())
                && let search = (Search { function, cfg: &cfg, start: (id, at), record, home })
                && search.always_makes(shape)
                && let Some(reads) = search.remaining_reads(&dominators)
            {
                let cell = unpack(function, (id, at), &reads);
                refill(function, &cfg, (id, at), cell);
            }
            let instruction = &function.block(id).instructions[at];
            if lender(instruction).is_none() && field_read(instruction).is_none() {
                homes.extend(instruction.results.iter().map(|&result| (result, id)));
            }
            at += 1;
        }
    }
}

/// The record, and the position of the field.
fn field_read(instruction: &Instruction) -> Option<(Register, usize)> {
    match instruction.op {
        Op::Slot(position)
        | Op::Inline { inline: Inline::Field { shapes: Shapes::Fixed(position), number: None }, .. } => {
            Some((instruction.operands[0].register()?, position as usize))
        }
        _ => None,
    }
}

/// Looks at what follows a read of a record, for as long as its register has the same value.
struct Search<'a> {
    function: &'a Function,
    cfg: &'a Cfg,
    start: Position,
    record: Register,
    /// Where the register is defined.
    home: BlockId,
}

impl Search<'_> {
    /// Whether each path makes a record of this shape, apart from those of errors.
    fn always_makes(&self, shape: &Shape) -> bool {
        let makes_it = |instruction: &Instruction| match &instruction.op {
            Op::NewMap(new) | Op::Refill(new) => new == shape,
            Op::Call(_) => self.returns_a_tree_of(instruction, shape),
            _ => false,
        };
        let (mut pending, mut entered) = (vec![self.start], FxHashSet::default());
        while let Some((id, first)) = pending.pop() {
            let block = self.function.block(id);
            let next = match &block.terminator {
                _ if block.instructions[first..].iter().any(makes_it) => continue,
                Terminator::Branch { .. } if block.branch_test() == Some(&Op::Is(Kinds::ERROR)) => {
                    &self.cfg.successors(id)[1..]
                }
                _ => self.cfg.successors(id),
            };
            if next.is_empty() || next.contains(&self.home) {
                return false;
            }
            pending.extend(next.iter().filter(|&&next| entered.insert(next)).map(|&next| (next, 0)));
        }
        true
    }

    /// Whether a call gives nodes of a recursive shape, and so has likely made one. Unpacking for a callee gains only that
    /// the fields become unique, which pays where they are rebuilt in turn.
    fn returns_a_tree_of(&self, call: &Instruction, shape: &Shape) -> bool {
        let mut results = call.results.iter().filter_map(|result| self.function.contents.get(result));
        results.any(|contents| {
            contents.only_record().is_some_and(|(own, fields)| {
                own == shape && fields.iter().any(|field| field.containers == Some(contents.position))
            })
        })
    }

    /// All uses from the start on, if they are reads that cannot be reached in another way, and the start runs once.
    fn remaining_reads(&self, dominators: &Dominators) -> Option<Vec<Position>> {
        let is_record = |operand: &Operand| operand.register() == Some(self.record);
        let (mut pending, mut entered, mut reads) = (vec![self.start], FxHashSet::default(), Vec::new());
        while let Some((id, first)) = pending.pop() {
            let block = self.function.block(id);
            for (at, instruction) in block.instructions.iter().enumerate().skip(first) {
                if instruction.operands.iter().any(is_record) {
                    field_read(instruction).filter(|_| dominators.dominates(self.start.0, id))?;
                    reads.push((id, at));
                }
            }
            let mut next = self.cfg.successors(id).iter().filter(|&&next| next != self.home);
            if block.terminator.operands().any(is_record) || next.clone().any(|&next| next == self.start.0) {
                return None;
            }
            pending.extend(next.by_ref().filter(|&&next| entered.insert(next)).map(|&next| (next, 0)));
        }
        Some(reads)
    }
}

/// Replaces the reads by one unpacking, at the first of them. Returns the emptied cell.
fn unpack(function: &mut Function, start: Position, reads: &[Position]) -> Operand {
    let Instruction { operands, site, .. } = function.block(start.0).instructions[start.1].clone();
    let contents = function.contents[&operands[0].register().expect("the record is in a register")].clone();
    let (_, described) = contents.only_record().expect("the record has one shape");
    let cell = function.add_register(ValueType::item_of(Kinds::NULL | Kinds::MAP));
    let fields: Vec<Register> =
        described.iter().map(|field| function.add_register(ValueType::item_of(field.kinds))).collect();
    let nested = fields.iter().zip(described).filter_map(|(&register, &field)| Some((register, contents.of(field)?)));
    function.contents.extend(nested);

    let mut renamed = FxHashMap::default();
    for &(id, at) in reads {
        let read = &function.block(id).instructions[at];
        let (field, result) = (fields[field_read(read).expect("it is a read").1], read.results[0]);
        let (operand, lane) = (function.operand(field), function.registers[result.index()].lane);
        let read = &mut function.blocks[id.index()].instructions[at];
        (read.op, read.operands) = (Op::Convert, [operand].into_iter().collect());
        renamed.extend((lane == Lane::Item).then_some((result, field)));
    }
    let results = [cell].into_iter().chain(fields).collect();
    let unpacking = Instruction { results, op: Op::Unpack, operands: operands.into_iter().take(1).collect(), site };
    function.blocks[start.0.index()].instructions.insert(start.1, unpacking);
    for block in &mut function.blocks {
        block.instructions.retain(|step| !step.results.iter().any(|result| renamed.contains_key(result)));
        for operand in block.operands_mut() {
            if let Some(&field) = operand.register().and_then(|register| renamed.get(&register)) {
                operand.source = Source::Register(field);
            }
        }
    }
    function.operand(cell)
}

/// Gives the cell to the first new record of its size on each path.
fn refill(function: &mut Function, cfg: &Cfg, start: Position, cell: Operand) {
    let size = function.block(start.0).instructions[start.1].results.len() - 1;
    let mut has_cell_at_end = FxHashSet::default();
    for &id in &cfg.order[cfg.rank(start.0)..] {
        let first = match id == start.0 {
            true => start.1,
            false if cfg.predecessors(id).iter().all(|from| has_cell_at_end.contains(from)) => 0,
            false => continue,
        };
        let taker = function.blocks[id.index()].instructions[first..].iter_mut().find_map(|step| match &step.op {
            Op::NewMap(shape) if shape.len() == size => Some((shape.clone(), step)),
            _ => None,
        });
        match taker {
            Some((shape, taker)) => {
                taker.op = Op::Refill(shape);
                taker.operands.insert(0, cell.clone());
            }
            None => _ = has_cell_at_end.insert(id),
        }
    }
}
