//! Keeps one of each set of instances that came out alike, as those do that only pass a container on.

use std::collections::BTreeMap;

use rustc_hash::FxHashMap;

use crate::ir::{Convention, Function, Op, Symbol};

/// Chained functions all stay, since those include what other parts ask for by name.
pub fn share_equal_instances(functions: &mut Vec<Function>) {
    let mut instance_counts = FxHashMap::default();
    functions.iter().for_each(|function| *instance_counts.entry(function.origin.clone()).or_insert(0) += 1);
    let mut kept: FxHashMap<Function, usize> = FxHashMap::default();
    let mut replacements: FxHashMap<Symbol, Symbol> = FxHashMap::default();
    // The first may be the entry point. Callees mostly come later, and callers are alike only once they call the same ones.
    for position in (1..functions.len()).rev() {
        let function = &mut functions[position];
        redirect_calls(function, &replacements);
        if instance_counts[&function.origin] > 1
            && function.signature.convention == Convention::Plain
            && let same = *kept.entry(anonymous(function)).or_insert(position)
            && let Ok([function, same]) = functions.get_disjoint_mut([position, same])
        {
            same.contents.retain(|register, contents| function.contents.get(register) == Some(contents));
            replacements.insert(function.symbol.clone(), same.symbol.clone());
        }
    }
    functions.retain(|function| !replacements.contains_key(&function.symbol));
    functions.iter_mut().for_each(|function| redirect_calls(function, &replacements));
}

fn anonymous(function: &Function) -> Function {
    let mut copy = Function { symbol: Symbol::default(), contents: BTreeMap::new(), ..function.clone() };
    plain_callees(&mut copy)
        .filter(|callee| **callee == function.symbol)
        .for_each(|callee| *callee = Symbol::default());
    copy
}

fn redirect_calls(function: &mut Function, replacements: &FxHashMap<Symbol, Symbol>) {
    for callee in plain_callees(function) {
        if let Some(replacement) = replacements.get(callee) {
            *callee = replacement.clone();
        }
    }
}

/// A plain function is never the target of a tail call.
fn plain_callees(function: &mut Function) -> impl Iterator<Item = &mut Symbol> {
    let instructions = function.blocks.iter_mut().flat_map(|block| &mut block.instructions);
    instructions.filter_map(|instruction| if let Op::Call(callee) = &mut instruction.op { Some(callee) } else { None })
}
