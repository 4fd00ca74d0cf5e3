//! Gives a tested value a new name on each side of the branch, so that a type per register can say what the test found.

use std::sync::Arc;

use lambdac_lir::cfg::{Cfg, Dominators, ScopedNames};
use lambdac_lir::{BlockId, Declared, Function, Instruction, ItemId, Op, Prim, Register, Registers, Site, Terminator};
use lambdac_runtime::value::Kinds;

use super::{Start, Step};

/// A test of an assumption's first argument.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Fact {
    Truthy,
    Is(Kinds),
    IsFiniteInt,
    IsInstance(ItemId),
    Fits(Arc<Declared>),
    /// Against the second argument.
    Compares(Prim),
    IsAsPredicted(Start),
}

struct Assumption {
    fact: Fact,
    outcome: bool,
    arguments: Registers,
}

pub fn name_tested_values(function: &mut Function<Step>, cfg: &Cfg) {
    let mut assumptions = find_assumptions(function);
    let dominators = Dominators::new(cfg);
    let original_count = function.register_count;
    let mut names = ScopedNames::new(original_count);
    for &id in &dominators.preorder {
        names.enter(id, &dominators);
        let mut assumed = Vec::new();
        for Assumption { fact, outcome, arguments } in std::mem::take(&mut assumptions[id.index()]) {
            let name = function.new_register();
            let renamed = arguments.iter().map(|&argument| names.get(argument).unwrap_or(argument)).collect();
            names.bind(arguments[0], name);
            let results = Registers::from_slice(&[name]);
            assumed.push(Instruction {
                results,
                op: Step::Assume(fact, outcome),
                arguments: renamed,
                site: Site::default(),
            });
        }
        let block = function.block_mut(id);
        let rename = |used: Register| names.get(used).unwrap_or(used);
        block
            .instructions
            .iter_mut()
            .flat_map(|instruction| &mut instruction.arguments)
            .for_each(|used| *used = rename(*used));
        block.terminator.rename_uses(rename);
        block.instructions.splice(0..0, assumed);
    }
}

/// What holds at the start of each block.
fn find_assumptions(function: &Function<Step>) -> Vec<Vec<Assumption>> {
    let mut definitions = vec![None; function.register_count as usize];
    let mut use_counts = vec![0_u32; function.register_count as usize];
    for block in &function.blocks {
        for instruction in &block.instructions {
            definitions[instruction.results[0].index()] = Some(instruction);
            instruction.arguments.iter().for_each(|used| use_counts[used.index()] += 1);
        }
        block.terminator.uses().iter().for_each(|used| use_counts[used.index()] += 1);
    }
    let is_worth_naming = |register: Register| {
        let is_constant =
            matches!(definitions[register.index()], Some(Instruction { op: Step::Plain(Op::Constant(_)), .. }));
        use_counts[register.index()] > 1 && !is_constant
    };
    let mut assumptions: Vec<Vec<Assumption>> = function.blocks.iter().map(|_| Vec::new()).collect();
    for block in &function.blocks {
        let Terminator::Branch { condition, if_true, if_false } = block.terminator else { continue };
        let mut assume = |(if_true, if_false): (BlockId, BlockId), fact: Fact, arguments: &[Register]| {
            for (target, outcome) in [(if_true, true), (if_false, false)] {
                if is_worth_naming(arguments[0]) {
                    assumptions[target.index()].push(Assumption {
                        fact: fact.clone(),
                        outcome,
                        arguments: arguments.into(),
                    });
                }
            }
        };
        let (mut tested, mut sides) = (condition, (if_true, if_false));
        assume(sides, Fact::Truthy, &[tested]);
        while let Some(Instruction { op: Step::Plain(Op::Not), arguments, .. }) = definitions[tested.index()] {
            (tested, sides) = (arguments[0], (sides.1, sides.0));
            assume(sides, Fact::Truthy, &[tested]);
        }
        let Some(test) = definitions[tested.index()] else { continue };
        let Some(fact) = fact_of(&test.op) else { continue };
        assume(sides, fact.clone(), &test.arguments);
        if let Fact::Compares(prim) = fact {
            assume(sides, Fact::Compares(mirrored(prim)), &[test.arguments[1], test.arguments[0]]);
        }
    }
    assumptions
}

fn fact_of(test: &Step) -> Option<Fact> {
    use Prim::{Equal, Greater, GreaterEqual, Less, LessEqual};
    match test {
        Step::IsAsPredicted(start) => Some(Fact::IsAsPredicted(*start)),
        Step::Plain(op) | Step::Guarded(op) => match op {
            Op::Is(kinds) => Some(Fact::Is(*kinds)),
            Op::IsFiniteInt => Some(Fact::IsFiniteInt),
            Op::IsInstance(class) => Some(Fact::IsInstance(class.clone())),
            Op::Fits(contract) => Some(Fact::Fits(contract.clone())),
            Op::Prim(prim @ (Equal | Less | LessEqual | Greater | GreaterEqual)) => Some(Fact::Compares(*prim)),
            _ => None,
        },
        _ => None,
    }
}

/// The comparison that gives the same answer with its operands swapped.
fn mirrored(comparison: Prim) -> Prim {
    match comparison {
        Prim::Less => Prim::Greater,
        Prim::LessEqual => Prim::GreaterEqual,
        Prim::Greater => Prim::Less,
        Prim::GreaterEqual => Prim::LessEqual,
        symmetric => symmetric,
    }
}
