//! Keeps one of each set of instances that came out alike, as those do that only pass a container on.
//!
//! Two are alike if their code is the same but for their own names and what they know of their containers' contents, and
//! they call the same functions once those have been merged.

use std::collections::BTreeMap;

use lambdac_concrete::{Function, Symbol};
use lambdac_lir::Fingerprint;
use rustc_hash::FxHashMap;
use serde::{Deserialize, Serialize};

use super::graph::depth_first;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub struct Likeness {
    /// Of the function without a name, in which each callee is a number.
    code: Fingerprint,
    contents: Fingerprint,
}

impl Likeness {
    pub fn of(function: &Function) -> Likeness {
        let numbers: BTreeMap<&Symbol, usize> = function.distinct_callees().into_iter().zip(0..).collect();
        let mut anonymous = Function { symbol: Symbol::default(), contents: BTreeMap::new(), ..function.clone() };
        anonymous.callees_mut().for_each(|callee| *callee = numbers[callee].to_string().into());
        Likeness { code: Fingerprint::of(&anonymous), contents: Fingerprint::of(&function.contents) }
    }
}

pub struct Twins {
    /// For each function, the one that stands for it. That is itself if it is kept.
    pub kept: Vec<usize>,
    /// For each one that is kept, whether it stands for another whose containers hold something else.
    pub forgets_contents: Vec<bool>,
}

/// Each function comes with its name, so that the choice among twins does not depend on their order.
pub fn merge_twins(functions: &[(&Symbol, Likeness)], callees: &[&[usize]]) -> Twins {
    const ITSELF: usize = usize::MAX;
    let mut first_alike: Vec<usize> = (0..functions.len()).collect();
    let mut seen = FxHashMap::with_capacity_and_hasher(functions.len(), Default::default());
    for function in depth_first(callees).0 {
        let merged = |&callee: &usize| if callee == function { ITSELF } else { first_alike[callee] };
        let calls: Vec<usize> = callees[function].iter().map(merged).collect();
        first_alike[function] = *seen.entry((functions[function].1.code, calls)).or_insert(function);
    }
    let mut least_named: Vec<usize> = (0..functions.len()).collect();
    for (function, &first) in first_alike.iter().enumerate().filter(|(function, first)| function != *first) {
        if functions[function].0 < functions[least_named[first]].0 {
            least_named[first] = function;
        }
    }
    let kept: Vec<usize> = first_alike.iter().map(|&first| least_named[first]).collect();
    let mut forgets_contents = vec![false; functions.len()];
    for (function, &stand_in) in kept.iter().enumerate() {
        forgets_contents[stand_in] |= functions[function].1.contents != functions[stand_in].1.contents;
    }
    Twins { kept, forgets_contents }
}
