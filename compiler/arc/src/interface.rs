//! What a caller's counting must know of a callee, and how that follows from summaries of all functions.

use lambdac_concrete::{Function, Instruction, Op, Signature, Symbol};
use rustc_hash::FxHashMap;
use serde::{Deserialize, Serialize};
use smallvec::SmallVec;

use crate::overwrites::Overwritten;
use crate::parameters::{self, ParameterFlow};
use crate::uses::keeps;

/// What one function does by itself.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Summary {
    parameters: Vec<ParameterFlow>,
    /// Only under `--aliasing`.
    overwritten: Overwritten,
}

/// What a function does, with all that it calls.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Interface {
    pub(crate) parameters: SmallVec<[Passing; 8]>,
    pub(crate) overwritten: Overwritten,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub(crate) struct Passing {
    pub is_owned: bool,
    /// The function updates it, or something in it, in place if nothing else holds it.
    pub wants_unique: bool,
    /// The function stores it.
    pub is_kept: bool,
}

/// The interface of each function that one function calls.
pub struct Callees<'a>(pub FxHashMap<Symbol, &'a Interface>);

impl Summary {
    pub fn of(function: &Function, aliasing: bool) -> Summary {
        let overwritten = if aliasing { Overwritten::by_own_code(function) } else { Overwritten::default() };
        Summary { parameters: parameters::flows(function), overwritten }
    }
}

impl Interface {
    pub fn apply_to(&self, signature: &mut Signature) {
        for (parameter, passing) in signature.parameters.iter_mut().zip(&self.parameters) {
            parameter.is_owned = passing.is_owned;
        }
    }
}

impl Callees<'_> {
    /// Whether the instruction takes over the reference in this operand.
    pub(crate) fn consumes(&self, instruction: &Instruction, position: usize) -> bool {
        match &instruction.op {
            Op::Call(callee) => self.0[callee].parameters[position].is_owned,
            _ => keeps(instruction, position),
        }
    }
}

/// `callees` has, for each function, the positions of its [`Function::distinct_callees`].
pub fn interfaces(summaries: &[&Summary], callees: &[Vec<usize>]) -> Vec<Interface> {
    let mut callers = vec![Vec::new(); summaries.len()];
    for (caller, own) in callees.iter().enumerate() {
        own.iter().for_each(|&callee| callers[callee].push(caller));
    }
    let untouched = |summary: &&Summary| Interface {
        parameters: SmallVec::from_elem(Passing::default(), summary.parameters.len()),
        overwritten: Overwritten::default(),
    };
    let mut known: Vec<Interface> = summaries.iter().map(untouched).collect();
    // Iterates to a fixpoint. Callees mostly come later, so they are looked at first.
    let (mut pending, mut is_pending): (Vec<usize>, _) = ((0..summaries.len()).collect(), vec![true; summaries.len()]);
    while let Some(function) = pending.pop() {
        is_pending[function] = false;
        let passing_to = |callee: usize, position: usize| known[callees[function][callee]].parameters[position];
        let parameters = summaries[function].parameters.iter().map(|flow| flow.passing(passing_to)).collect();
        let mut overwritten = summaries[function].overwritten.clone();
        callees[function].iter().for_each(|&callee| overwritten.add(&known[callee].overwritten));
        let found = Interface { parameters, overwritten };
        if found != known[function] {
            known[function] = found;
            pending
                .extend(callers[function].iter().filter(|&&caller| !std::mem::replace(&mut is_pending[caller], true)));
        }
    }
    known
}
