//! Which parameters a function owns.
//!
//! Borrowing saves the caller a retain and the callee a release. But a value that is updated in place must not be held
//! by the caller as well, and nor may the container that it came out of. So those are owned, and so is one that the
//! function stores, which would need a reference of its own anyway.

use lambdac_concrete::Inline::{Element, Field};
use lambdac_concrete::{Function, Instruction, Op, Operand, Register, Symbol, Terminator};
use lambdac_runtime::value::Kinds;
use serde::{Deserialize, Serialize};

use crate::interface::{Callees, Passing};
use crate::uses::{keeps, lender, updates_in_place};

/// Where one parameter goes within its function.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct ParameterFlow {
    is_counted: bool,
    /// The convention says so.
    is_always_owned: bool,
    /// It, or something that was read out of it, is updated.
    is_updated: bool,
    is_stored: bool,
    passed: Vec<Argument>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
struct Argument {
    /// A position among the function's distinct callees.
    callee: usize,
    position: usize,
    /// It is the parameter itself, and not something that was read out of it.
    is_whole: bool,
}

impl ParameterFlow {
    /// `passing_to` tells how a callee takes the argument at a position.
    pub(crate) fn passing(&self, passing_to: impl Fn(usize, usize) -> Passing) -> Passing {
        let (mut wants_unique, mut is_kept) = (self.is_updated, self.is_stored);
        for argument in &self.passed {
            let there = passing_to(argument.callee, argument.position);
            wants_unique |= there.wants_unique;
            is_kept |= there.is_kept && argument.is_whole;
        }
        Passing {
            is_owned: self.is_counted && (self.is_always_owned || wants_unique || is_kept),
            wants_unique,
            is_kept,
        }
    }
}

pub fn flows(function: &Function) -> Vec<ParameterFlow> {
    let (uses, callees) = (Uses::of(function), function.distinct_callees());
    let mut derived = vec![Vec::new(); function.registers.len()];
    uses.derivations.iter().for_each(|&(source, result)| derived[source.index()].push(result));
    let mut flows = Vec::new();
    for (&register, parameter) in function.blocks[0].parameters.iter().zip(&function.signature.parameters) {
        if !parameter.value_type.is_counted() {
            flows.push(ParameterFlow::default());
            continue;
        }
        let is_reached = reachable(vec![register], &derived);
        let passed = uses.passed.iter().filter(|(argument, ..)| is_reached[argument.index()]);
        let describe = |&(argument, callee, position): &(Register, &Symbol, usize)| Argument {
            callee: callees.binary_search(&callee).expect("each callee is listed"),
            position,
            is_whole: argument == register,
        };
        flows.push(ParameterFlow {
            is_counted: true,
            is_always_owned: parameter.is_owned,
            is_updated: uses.updated.iter().any(|updated| is_reached[updated.index()]),
            is_stored: uses.stored.contains(&register),
            passed: passed.map(describe).collect(),
        });
    }
    flows
}

/// For each register, whether it should be unique when it gets to an update.
pub fn wanted_unique(function: &Function, callees: &Callees<'_>) -> Vec<bool> {
    let Uses { mut updated, passed, derivations, .. } = Uses::of(function);
    for (argument, callee, position) in passed {
        if callees.0[callee].parameters[position].wants_unique {
            updated.push(argument);
        }
    }
    let mut sources = vec![Vec::new(); function.registers.len()];
    derivations.into_iter().for_each(|(source, result)| sources[result.index()].push(source));
    reachable(updated, &sources)
}

fn reachable(mut pending: Vec<Register>, edges: &[Vec<Register>]) -> Vec<bool> {
    let mut is_reached = vec![false; edges.len()];
    while let Some(register) = pending.pop() {
        if !std::mem::replace(&mut is_reached[register.index()], true) {
            pending.extend(&edges[register.index()]);
        }
    }
    is_reached
}

/// What a function does with its registers.
#[derive(Default)]
struct Uses<'f> {
    updated: Vec<Register>,
    stored: Vec<Register>,
    /// Each with the callee and the position.
    passed: Vec<(Register, &'f Symbol, usize)>,
    /// An argument and its block parameter, or a container and a value that is read out of it.
    derivations: Vec<(Register, Register)>,
}

impl<'f> Uses<'f> {
    fn of(function: &'f Function) -> Uses<'f> {
        let mut uses = Uses::default();
        for block in &function.blocks {
            block.instructions.iter().for_each(|instruction| uses.add(instruction));
            match &block.terminator {
                Terminator::Jump { target, arguments } => {
                    let pairs = arguments.iter().zip(&function.block(*target).parameters);
                    uses.derivations
                        .extend(pairs.filter_map(|(argument, &parameter)| Some((usual(argument)?, parameter))));
                }
                // Results after the first are mostly written parameters on their way back.
                Terminator::Return(results) => uses.stored.extend(results.iter().skip(1).filter_map(usual)),
                Terminator::TailCall { callee: Some(callee), arguments, .. } => {
                    let numbered = arguments.iter().enumerate();
                    uses.passed
                        .extend(numbered.filter_map(|(position, argument)| Some((usual(argument)?, callee, position))));
                }
                Terminator::TailCall { .. } | Terminator::Branch { .. } | Terminator::Unreachable => {}
            }
        }
        uses
    }

    fn add(&mut self, instruction: &'f Instruction) {
        // A field or an element that is read with a reference of its own is still shared with its container.
        let container = match instruction.op {
            Op::Inline { inline: Field { .. } | Element { .. }, .. } => instruction.operands[0].register(),
            _ => lender(instruction).flatten(),
        };
        self.derivations.extend(container.map(|container| (container, instruction.results[0])));
        for (position, operand) in instruction.operands.iter().enumerate() {
            let Some(used) = usual(operand) else { continue };
            match &instruction.op {
                Op::Call(callee) => self.passed.push((used, callee, position)),
                Op::Unpack => self.updated.push(used),
                _ if updates_in_place(instruction, position) => self.updated.push(used),
                _ if keeps(instruction, position) => self.stored.push(used),
                _ => {}
            }
        }
    }
}

/// The operand's register, unless it is an error on its way out. That is too rare to count.
fn usual(operand: &Operand) -> Option<Register> {
    operand.register().filter(|_| operand.value_type.kinds != Kinds::ERROR)
}
