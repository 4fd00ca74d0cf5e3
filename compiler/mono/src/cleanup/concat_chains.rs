//! Turns `a ++ b ++ string(n)` into one operation, which sizes its result once and writes ints straight into it.

use lambdac_lir::{Constant, Prim};
use lambdac_runtime::table;
use lambdac_runtime::value::Kinds;
use rustc_hash::FxHashMap;

use lambdac_concrete::{Block, Function, Inline, Instruction, Op, Operand, Register, Source, Static, ValueType};

/// Joining these can wait: it makes no error, and nothing can write to them in the meantime.
const SCALARS: Kinds =
    Kinds::STRING.or(Kinds::SYMBOL).or(Kinds::NUMBER).or(Kinds::BOOL).or(Kinds::NULL).or(Kinds::ERROR);

pub fn fuse_concat_chains(function: &mut Function) {
    if !function.instructions().any(is_link) {
        return;
    }
    let mut use_counts = vec![0_u32; function.registers.len()];
    for operand in function.blocks.iter_mut().flat_map(Block::operands_mut) {
        operand.register().into_iter().for_each(|used| use_counts[used.index()] += 1);
    }
    for block in &mut function.blocks {
        let mut chains = Chains::default();
        for instruction in &mut block.instructions {
            let Some(parts) = chains.parts_of(instruction) else { continue };
            if use_counts[instruction.results[0].index()] == 1 {
                chains.0.insert(instruction.results[0], parts);
            }
        }
    }
}

/// The parts of each joined value that is used once. That use takes them over, and leaves the join as dead code.
#[derive(Default)]
struct Chains(FxHashMap<Register, Vec<Operand>>);

impl Chains {
    /// If the instruction joins scalars, all that it joins. It is rewritten to take these directly.
    fn parts_of(&mut self, instruction: &mut Instruction) -> Option<Vec<Operand>> {
        if is_numeral(instruction) {
            return Some(vec![empty_string(), instruction.operands[0].clone()]);
        }
        if !is_link(instruction) {
            return None;
        }
        let (fused, left, right) =
            (table::operation("concat_several"), &instruction.operands[0], &instruction.operands[1]);
        let width = fused.parameters.len();
        let mut parts = match self.take(left) {
            Some(parts) if parts.len() < width => parts,
            None if !left.value_type.kinds.is_within(SCALARS) => return None,
            _ => vec![left.clone()],
        };
        // After anything but a string, an int and its numeral join differently.
        let is_string = parts[0].value_type.kinds.is_within(Kinds::STRING | Kinds::ERROR);
        parts.push(match self.take(right).as_deref() {
            Some([prefix, scalar]) if is_string && *prefix == empty_string() => scalar.clone(),
            _ => Operand { value_type: right.value_type.boxed(), ..right.clone() },
        });
        if parts.len() > 2 {
            let padded = parts.iter().cloned().chain(std::iter::repeat_with(Operand::null));
            (instruction.op, instruction.operands) = (Op::Runtime(fused), padded.take(width).collect());
        } else if matches!(instruction.op, Op::Runtime(_)) {
            instruction.operands = parts.iter().cloned().collect();
        }
        Some(parts)
    }

    fn take(&mut self, joined: &Operand) -> Option<Vec<Operand>> {
        self.0.remove(&joined.register()?)
    }
}

fn is_link(instruction: &Instruction) -> bool {
    match (&instruction.op, &instruction.operands[..]) {
        (Op::Runtime(builtin), [_, right]) => {
            *builtin == Prim::Concat.builtin() && right.value_type.kinds.is_within(SCALARS)
        }
        // Any other character would need a box.
        (Op::Inline { inline: Inline::AppendChar, .. }, [_, character]) => character.as_static().is_some(),
        _ => false,
    }
}

fn is_numeral(instruction: &Instruction) -> bool {
    matches!((&instruction.op, &instruction.operands[..]), (Op::Runtime(builtin), [int])
        if builtin.name == "string" && int.value_type.kinds == Kinds::INT)
}

fn empty_string() -> Operand {
    let source = Source::Static(Static::Scalar(Constant::String("".into())));
    Operand { source, value_type: ValueType::item_of(Kinds::STRING) }
}
