//! Proves that on every path each reference is given up exactly once, and that nothing is used after that.
//!
//! It knows what operations do, and none of the rules that placed the retains and releases. It counts the references
//! that each register holds, and requires the counts to agree wherever paths meet and to be zero at every exit.

use std::collections::BTreeMap;

use lambdac_mono::ir::{BlockId, Function, Op, Operand, Register, Terminator};

use crate::uses::{Signatures, counted, lender};

/// Only the registers that hold a reference.
type Counts = BTreeMap<Register, u32>;

/// `borrowed_parameters` are the block parameters that claim to borrow from outside the function.
pub fn check(
    function: &Function,
    signatures: &Signatures,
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
        checker.block(id, signatures).map_err(|problem| format!("{}, {id}: {problem}", function.symbol))?;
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
    fn block(&mut self, id: BlockId, signatures: &Signatures) -> Result<(), String> {
        let block = self.function.block(id);
        for instruction in &block.instructions {
            instruction.operands.iter().try_for_each(|operand| self.require_alive(operand))?;
            let (consumed, borrowed): (Vec<_>, Vec<_>) = instruction
                .operands
                .iter()
                .enumerate()
                .partition(|&(position, _)| signatures.consumes(instruction, position));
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

#[cfg(test)]
mod tests {
    use lambdac_lir::{Builder, ItemId, Program, Registers, Signature};
    use lambdac_runtime::table;

    use super::*;

    /// Reads the input, stores it twice in an array, and prints that.
    fn counted_program() -> lambdac_mono::Program {
        let mut builder = Builder::new(ItemId::new("test", "entry"), Signature::default());
        let text = builder.emit(lambdac_lir::Op::Builtin(table::operation("process_read_input")), &[]);
        let pair = builder.emit(lambdac_lir::Op::NewArray, &[text, text]);
        let value = builder.emit(lambdac_lir::Op::Builtin(table::operation("print_one")), &[pair]);
        builder.terminate(lambdac_lir::Terminator::Return { value, written: Registers::new() });
        let generic = Program { functions: vec![lambdac_lir::Outlined::new(builder.finish())] };
        let (part, requests) = (lambdac_mono::Part::whole(&generic), lambdac_mono::Requests::new());
        let mut program = lambdac_mono::specialize(&part, &requests, lambdac_mono::Options::default());
        crate::count_references(&mut program);
        program
    }

    fn verdict_without(dropped: &Op) -> Result<(), String> {
        let mut program = counted_program();
        let signatures = Signatures::of(&program);
        let function = &mut program.functions[1];
        function.blocks[0].instructions.retain(|instruction| instruction.op != *dropped);
        check(function, &signatures, std::iter::empty())
    }

    #[test]
    fn the_counts_that_the_pass_writes_are_accepted() {
        assert_eq!(verdict_without(&Op::NewCell), Ok(()));
    }

    #[test]
    fn a_dropped_retain_is_caught() {
        assert!(verdict_without(&Op::Retain).unwrap_err().contains("does not hold"));
    }

    #[test]
    fn a_dropped_release_is_caught() {
        assert!(verdict_without(&Op::Release).unwrap_err().contains("leaks"));
    }
}
