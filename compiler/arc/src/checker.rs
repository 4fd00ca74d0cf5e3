//! Proves that on every path each reference is given up exactly once, and that nothing is used after that.
//!
//! It knows what operations do, and none of the rules that placed the retains and releases. It counts the references
//! that each register holds, and requires the counts to agree wherever paths meet and to be zero at every exit.

use std::collections::BTreeMap;

use lambdac_concrete::{BlockId, Function, Op, Operand, Register, Terminator};

use crate::interface::Callees;
use crate::uses::{counted, lender};

/// Only the registers that hold a reference.
type Counts = BTreeMap<Register, u32>;

/// `borrowed_parameters` are the block parameters that claim to borrow from outside the function.
pub fn check(
    function: &Function,
    callees: &Callees<'_>,
    borrowed_parameters: impl Iterator<Item = Register>,
) -> Result<(), String> {
    let mut checker = Checker { function, lenders: vec![None; function.registers.len()], counts: Counts::new() };
    borrowed_parameters.for_each(|parameter| checker.define(parameter, Some(None)));
    for (&register, parameter) in function.blocks[0].parameters.iter().zip(&function.signature.parameters) {
        checker.define(register, (!parameter.is_owned).then_some(None));
    }
    let mut on_entry = BTreeMap::from([(BlockId::ENTRY, checker.counts.clone())]);
    for id in function.cfg().order {
        checker.counts.clone_from(&on_entry[&id]);
        checker.block(id, callees).map_err(|problem| format!("{}, {id}: {problem}", function.symbol))?;
        for next in function.block(id).terminator.successors() {
            let expected = on_entry.entry(next).or_insert_with(|| checker.counts.clone());
            if *expected != checker.counts {
                return Err(format!(
                    "{}: {id} brings {:?} to {next}, not {expected:?}",
                    function.symbol, checker.counts
                ));
            }
        }
    }
    Ok(())
}

struct Checker<'a> {
    function: &'a Function,
    /// As [`lender`].
    lenders: Vec<Option<Option<Register>>>,
    counts: Counts,
}

impl Checker<'_> {
    fn block(&mut self, id: BlockId, callees: &Callees<'_>) -> Result<(), String> {
        let block = self.function.block(id);
        for instruction in &block.instructions {
            instruction.operands.iter().try_for_each(|operand| self.require_alive(operand))?;
            let (consumed, borrowed): (Vec<_>, Vec<_>) = instruction
                .operands
                .iter()
                .enumerate()
                .partition(|&(position, _)| callees.consumes(instruction, position));
            consumed.into_iter().try_for_each(|(_, operand)| self.give_up(operand))?;
            borrowed.into_iter().try_for_each(|(_, operand)| self.require_alive(operand))?;
            if let (Op::Retain, Some(register)) =
                (&instruction.op, instruction.operands.first().and_then(Operand::register))
            {
                *self.counts.entry(register).or_default() += 1;
            }
            instruction.results.iter().for_each(|&result| self.define(result, lender(instruction)));
        }
        match &block.terminator {
            Terminator::Jump { target, arguments } => self.jump(&self.function.block(*target).parameters, arguments),
            Terminator::Branch { condition, .. } => self.require_alive(condition),
            Terminator::Unreachable => Ok(()),
            exit => {
                exit.operands().try_for_each(|operand| self.give_up(operand))?;
                self.counts.first_key_value().map_or(Ok(()), |(leaked, _)| Err(format!("{leaked} leaks")))
            }
        }
    }

    fn jump(&mut self, parameters: &[Register], arguments: &[Operand]) -> Result<(), String> {
        for (&parameter, argument) in parameters.iter().zip(arguments) {
            if self.function.registers[parameter.index()].is_counted() && !self.is_borrowed(parameter) {
                self.give_up(argument)?;
            } else if self.is_borrowed(parameter)
                && counted(self.function, argument).is_some_and(|lent| !self.outlives_function(lent))
            {
                return Err(format!("{parameter} borrows {argument}, which may die first"));
            }
        }
        let owned: Vec<Register> =
            parameters.iter().copied().filter(|&parameter| !self.is_borrowed(parameter)).collect();
        owned.into_iter().for_each(|parameter| self.define(parameter, None));
        Ok(())
    }

    fn is_borrowed(&self, register: Register) -> bool {
        self.lenders[register.index()].is_some()
    }

    fn outlives_function(&self, register: Register) -> bool {
        match self.lenders[register.index()] {
            Some(lender) => lender.is_none_or(|lender| self.outlives_function(lender)),
            None => !self.function.registers[register.index()].is_counted(),
        }
    }

    fn define(&mut self, register: Register, lender: Option<Option<Register>>) {
        self.lenders[register.index()] = lender;
        if lender.is_none() && self.function.registers[register.index()].is_counted() {
            *self.counts.entry(register).or_default() += 1;
        }
    }

    fn require_alive(&self, operand: &Operand) -> Result<(), String> {
        let Some(register) = counted(self.function, operand) else { return Ok(()) };
        let mut holders = std::iter::successors(Some(register), |held| self.lenders[held.index()].flatten());
        let is_alive = self.outlives_function(register) || holders.any(|holder| self.counts.contains_key(&holder));
        if is_alive { Ok(()) } else { Err(format!("{register} is used after its last reference is gone")) }
    }

    fn give_up(&mut self, operand: &Operand) -> Result<(), String> {
        let Some(register) = counted(self.function, operand) else { return Ok(()) };
        match self.counts.remove(&register) {
            None => return Err(format!("{register} gives up a reference that it does not hold")),
            Some(1) => {}
            Some(count) => drop(self.counts.insert(register, count - 1)),
        }
        Ok(())
    }
}
