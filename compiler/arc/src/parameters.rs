//! Which parameters a function owns.
//!
//! Borrowing saves the caller a retain and the callee a release. But a value that is updated in place must not be held
//! by the caller as well, and nor may the container that it came out of. So those are owned, and so is one that the
//! function stores, which would need a reference of its own anyway.

use lambdac_mono::Program;
use lambdac_mono::ir::{Function, Op, Operand, Register, Terminator};
use lambdac_runtime::value::Kinds;
use rustc_hash::FxHashMap;

use crate::uses::{keeps, lender, updates_in_place};

/// A register of a function of the program.
type Place = (usize, Register);

/// Says for each function which registers should be unique when they get to an update.
pub fn decide_ownership(program: &mut Program) -> Vec<Vec<bool>> {
    let positions = program.positions();
    let mut flow = Flow::default();
    for (caller, function) in program.functions.iter().enumerate() {
        flow.add_function(caller, function, |callee, position| {
            positions.get(callee).map(|&callee| (callee, program.functions[callee].blocks[0].parameters[position]))
        });
    }
    let wanted_unique = spread(program, flow.updated, &[&flow.passed_from, &flow.derived_from]);
    let stored = spread(program, flow.stored, &[&flow.passed_from]);
    for ((function, wanted_unique), stored) in program.functions.iter_mut().zip(&wanted_unique).zip(stored) {
        for (parameter, register) in function.signature.parameters.iter_mut().zip(&function.blocks[0].parameters) {
            let gains = wanted_unique[register.index()] || stored[register.index()];
            parameter.is_owned = (parameter.is_owned || gains) && parameter.value_type.is_counted();
        }
    }
    wanted_unique
}

type Sources = FxHashMap<Place, Vec<Place>>;

#[derive(Default)]
struct Flow {
    updated: Vec<Place>,
    stored: Vec<Place>,
    /// The arguments that reach each parameter of a function.
    passed_from: Sources,
    /// The arguments of each block parameter, and the container of each value that is read out of one.
    derived_from: Sources,
}

impl Flow {
    /// A function of another part has no known parameter, and may well update what it gets.
    fn pass(&mut self, argument: Place, parameter: Option<Place>) {
        match parameter {
            Some(parameter) => self.passed_from.entry(parameter).or_default().push(argument),
            None => self.updated.push(argument),
        }
    }

    fn add_function(&mut self, index: usize, function: &Function, parameter: impl Fn(&str, usize) -> Option<Place>) {
        // An error on its way out is too rare to count.
        let place = |operand: &Operand| {
            operand.register().filter(|_| operand.value_type.kinds != Kinds::ERROR).map(|register| (index, register))
        };
        for block in &function.blocks {
            for instruction in &block.instructions {
                if let Some(Some(container)) = lender(instruction).or_else(|| fresh_from_container(instruction)) {
                    self.derived_from.entry((index, instruction.results[0])).or_default().push((index, container));
                }
                for (position, used) in
                    instruction.operands.iter().enumerate().filter_map(|(at, used)| Some((at, place(used)?)))
                {
                    match &instruction.op {
                        Op::Call(callee) => self.pass(used, parameter(callee, position)),
                        Op::Unpack => self.updated.push(used),
                        _ if updates_in_place(instruction, position) => self.updated.push(used),
                        _ if keeps(instruction, position) => self.stored.push(used),
                        _ => {}
                    }
                }
            }
            match &block.terminator {
                Terminator::Jump { target, arguments } => {
                    for (&parameter, argument) in function.block(*target).parameters.iter().zip(arguments) {
                        self.derived_from.entry((index, parameter)).or_default().extend(place(argument));
                    }
                }
                // Results after the first are mostly written parameters on their way back.
                Terminator::Return(results) => self.stored.extend(results.iter().skip(1).filter_map(place)),
                Terminator::TailCall { callee: Some(callee), arguments, .. } => {
                    for (position, argument) in arguments.iter().enumerate() {
                        place(argument).into_iter().for_each(|used| self.pass(used, parameter(callee, position)));
                    }
                }
                Terminator::TailCall { .. } | Terminator::Branch { .. } | Terminator::Unreachable => {}
            }
        }
    }
}

/// A field or an element that is read with a reference of its own is still shared with its container.
fn fresh_from_container(instruction: &lambdac_mono::ir::Instruction) -> Option<Option<Register>> {
    use lambdac_mono::ir::Inline::{Element, Field};
    matches!(instruction.op, Op::Inline { inline: Field { .. } | Element { .. }, .. })
        .then(|| instruction.operands[0].register())
}

/// The seeds, and all that flows into them.
fn spread(program: &Program, mut pending: Vec<Place>, sources: &[&Sources]) -> Vec<Vec<bool>> {
    let mut marks: Vec<Vec<bool>> =
        program.functions.iter().map(|function| vec![false; function.registers.len()]).collect();
    while let Some(place @ (function, register)) = pending.pop() {
        if !std::mem::replace(&mut marks[function][register.index()], true) {
            pending.extend(sources.iter().filter_map(|sources| sources.get(&place)).flatten());
        }
    }
    marks
}
