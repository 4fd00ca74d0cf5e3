//! The Scheme of a function as specialization sees it: a variable for each input, and the constraints that the body puts
//! on it. An instance is a substitution for those variables, cut down to what the constraints can use.
//!
//! | Function | Constraint on `x` | Instances |
//! |---|---|---|
//! | `pn log(x) { print(x) }` | none | one for each lane, so one for all that is boxed |
//! | `fn wrap(x) => [x]` | carried to the result | callers keep their types, and share one copy of the code |
//! | `fn title(x) => x.title` | fields | one for each set of shapes, and one for all maps without a shape |
//! | `fn twice(x) => x + x` | the whole type | one for each type |
//!
//! The constraints come from generic LIR. The Schemes of the `types` crate leave out what cannot change a result, such as
//! the argument of `len`, though that decides the code. A key that is too coarse costs speed, and never changes a result.

use lambdac_concrete::Lane;
use lambdac_lir::{Access, Callee, Function, ItemId, Op, Prim, Register, Terminator};
use lambdac_runtime::table::{Builtin, Items};
use lambdac_runtime::value::Kinds;
use serde::{Deserialize, Serialize};

use crate::plan::Intrinsic;
use crate::types::{Keys, Type, Types, UnionId};

/// A union of more kinds than this, numbers aside, allows no better code than `any` does.
const MOST_USEFUL_KINDS: usize = 6;
/// The inputs past these need their whole type.
const MOST_VARIABLES: usize = u64::BITS as usize;

/// How much of an input's type a function and its callees can use. Each includes those before it.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
pub enum Demand {
    #[default]
    Lane,
    /// It only ends up in the result, or in a container. The caller has a use for its type, but the code does not.
    Carried,
    Fields,
    Whole,
}

impl Demand {
    pub fn and(self, other: Demand) -> Demand {
        match (self.min(other), self.max(other)) {
            (Demand::Carried, Demand::Fields) => Demand::Whole,
            (_, higher) => higher,
        }
    }
}

/// What one body does with one of its inputs.
#[derive(Clone, Default, Serialize, Deserialize)]
pub struct Constraints {
    pub own: Demand,
    /// The functions that it is passed to, each with the position.
    pub passed_to: Vec<(ItemId, usize)>,
}

pub fn constraints(function: &Function) -> Vec<Constraints> {
    let (inputs, variables) = (&function.blocks[0].parameters, variables_of_registers(function));
    let mut all = vec![Constraints::default(); inputs.len()];
    all.iter_mut().skip(MOST_VARIABLES).for_each(|input| input.own = Demand::Whole);
    let mut constrain = |register: Register, usage: Usage<'_>| {
        let mut remaining = variables[register.index()];
        while remaining != 0 {
            let input = &mut all[remaining.trailing_zeros() as usize];
            remaining &= remaining - 1;
            match usage {
                Usage::Needs(demand) => input.own = input.own.and(demand),
                Usage::Passed(callee, position) => input.passed_to.push((callee.clone(), position)),
            }
        }
    };
    for (block, failed) in function.blocks.iter().zip(failed_values(function)) {
        for instruction in &block.instructions {
            for (position, &argument) in instruction.arguments.iter().enumerate() {
                constrain(argument, usage(&instruction.op, position));
            }
        }
        for (position, used) in block.terminator.uses().into_iter().enumerate() {
            match &block.terminator {
                Terminator::Jump { .. } => {}
                Terminator::Return { .. } if failed == Some(used) => {}
                Terminator::Return { .. } => constrain(used, Usage::Needs(Demand::Carried)),
                Terminator::TailCall { callee: Callee::Direct(callee), arguments, .. }
                    if position < arguments.len() =>
                {
                    constrain(used, Usage::Passed(callee, position));
                }
                _ => constrain(used, Usage::Needs(Demand::Whole)),
            }
        }
    }
    all
}

/// For each register, a bit for each input that it may be.
fn variables_of_registers(function: &Function) -> Vec<u64> {
    let mut variables = vec![0; function.register_count as usize];
    let mut successors = vec![Vec::new(); variables.len()];
    for block in &function.blocks {
        if let Terminator::Jump { target, arguments } = &block.terminator {
            for (argument, &parameter) in arguments.iter().zip(&function.block(*target).parameters) {
                successors[argument.index()].push(parameter);
            }
        }
    }
    for (position, &input) in function.blocks[0].parameters.iter().enumerate().take(MOST_VARIABLES) {
        let mut pending = vec![input];
        while let Some(register) = pending.pop() {
            if variables[register.index()] >> position & 1 == 0 {
                variables[register.index()] |= 1 << position;
                pending.extend(&successors[register.index()]);
            }
        }
    }
    variables
}

/// For each block, the value that is known to be an error there.
fn failed_values(function: &Function) -> Vec<Option<Register>> {
    let mut failed = vec![None; function.blocks.len()];
    for block in &function.blocks {
        if let (Some(test), Terminator::Branch { condition, if_true, .. }) =
            (block.instructions.last(), &block.terminator)
            && test.op == Op::Is(Kinds::ERROR)
            && test.results[0] == *condition
        {
            failed[if_true.index()] = Some(test.arguments[0]);
        }
    }
    failed
}

#[derive(Clone, Copy)]
enum Usage<'f> {
    Needs(Demand),
    Passed(&'f ItemId, usize),
}

fn usage(op: &Op, position: usize) -> Usage<'_> {
    Usage::Needs(match op {
        Op::Call(callee) => return Usage::Passed(callee, position),
        // Every key says whether the value can be an error.
        Op::Is(Kinds::ERROR) | Op::Prim(Prim::Trace) => Demand::Lane,
        Op::Builtin(row) if takes_any_item(row) => Demand::Lane,
        Op::NewArray | Op::NewMap(_) | Op::NewClosure(_) => Demand::Carried,
        Op::Field(Access::Get, _) => Demand::Fields,
        _ => Demand::Whole,
    })
}

/// Whether neither the call of the builtin nor the type of its result depends on the types of its arguments.
fn takes_any_item(row: &Builtin) -> bool {
    Intrinsic::of(row).is_none() && !row.updates_first_argument() && row.returns.items != Items::OfFirstArgument
}

/// The type under which a function with this demand is specialized to an argument.
pub fn key_for(types: &mut Types, argument: Type, demand: Demand) -> Type {
    let root = types.root(argument);
    // Boxing it would cost more than another instance.
    if types.flat(argument).is_some() || types.value_type(argument).lane != Lane::Item {
        return argument;
    }
    let error = root.kinds.and(Kinds::ERROR);
    let anything = Kinds::ANY.without(Kinds::ERROR) | error;
    let knows_nothing_inside = root.keys().next().is_none()
        && matches!(root.element, UnionId::NEVER | UnionId::ANY)
        && root.dictionary.is_none_or(|values| values == UnionId::ANY);
    let is_some_map = root.dictionary == Some(UnionId::ANY) && root.records == Keys::NONE;
    match demand {
        Demand::Lane => types.of_kinds(anything),
        Demand::Fields if is_some_map && root.is_only(Kinds::MAP | Kinds::NULL | Kinds::ERROR) => {
            types.of_kinds(Kinds::MAP | Kinds::NULL | error)
        }
        _ if knows_nothing_inside && root.kinds.without(Kinds::NUMBER).iter().count() > MOST_USEFUL_KINDS => {
            types.of_kinds(anything)
        }
        _ => argument,
    }
}
