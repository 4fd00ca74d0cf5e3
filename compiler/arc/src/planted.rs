//! Faults that are put in on purpose, to show that the differential tester and the debug heap catch them.
//!
//! A debug build of the compiler reads `LAMBDAC_PLANTED_FAULT=KIND:NAME`, and damages one instruction in each instance
//! whose symbol contains `NAME`. That happens after the checker and the verifier, which would refuse the result.

use lambdac_concrete::{Function, Instruction, Lane, Op, Source};

pub fn plant_requested_fault(function: &mut Function) {
    let Ok(request) = std::env::var("LAMBDAC_PLANTED_FAULT") else { return };
    let (kind, name) = request.split_once(':').unwrap_or((&request, ""));
    let plant = match kind {
        "dropped-retain" => |function: &mut Function| replace_first(function, &Op::Retain, 0),
        "dropped-release" => |function: &mut Function| replace_first(function, &Op::Release, 0),
        "double-release" => |function: &mut Function| replace_first(function, &Op::Release, 2),
        "wrong-lane" => leave_int_unboxed,
        "double-box" => box_int_twice,
        "panic" => |_: &mut Function| panic!("it was planted"),
        // The lowering has planted these.
        "unsound-fusion" | "skipped-check" => return,
        unknown => panic!("there is no planted fault called `{unknown}`"),
    };
    if function.symbol.contains(name) {
        let _subject = lambdac_lir::Subject::enter(&function.origin.path);
        plant(function);
    }
}

/// The instructions of the first block that has a wanted one, and its position among them.
fn find(function: &mut Function, is_wanted: impl Fn(&Instruction) -> bool) -> Option<(&mut Vec<Instruction>, usize)> {
    function.blocks.iter_mut().find_map(|block| {
        let position = block.instructions.iter().position(&is_wanted)?;
        Some((&mut block.instructions, position))
    })
}

fn replace_first(function: &mut Function, op: &Op, copies: usize) {
    if let Some((instructions, position)) = find(function, |instruction| instruction.op == *op) {
        let original = instructions[position].clone();
        instructions.splice(position..=position, std::iter::repeat_n(original, copies));
    }
}

fn find_boxing_of_int(function: &mut Function) -> Option<(&mut Vec<Instruction>, usize)> {
    let registers = function.registers.clone();
    find(function, |instruction| {
        instruction.op == Op::Convert
            && instruction.operands[0].register().is_some()
            && instruction.operands[0].value_type.lane == Lane::Int
            && registers[instruction.results[0].index()].lane == Lane::Item
    })
}

fn leave_int_unboxed(function: &mut Function) {
    if let Some((instructions, position)) = find_boxing_of_int(function) {
        instructions[position].operands[0].value_type.lane = Lane::Item;
    }
}

fn box_int_twice(function: &mut Function) {
    if let Some((instructions, position)) = find_boxing_of_int(function) {
        let mut again = instructions[position].clone();
        again.operands[0].source = Source::Register(again.results[0]);
        instructions.insert(position + 1, again);
    }
}
