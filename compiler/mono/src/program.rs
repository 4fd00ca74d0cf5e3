//! A specialized program or part of one, and its division into units that compile on their own.

use std::collections::{BTreeMap, BTreeSet, VecDeque};
use std::fmt;

use rustc_hash::{FxHashMap, FxHashSet};
use smol_str::SmolStr;

use crate::ir::{self, Function, Signature, Symbol};
use crate::unrolling::unroll_recursion;
use crate::{Remark, Requests};

/// A unit gets its own copy of a callee up to this size, for LLVM to inline.
const MAX_COPIED_SIZE: usize = 40;
/// Its copies add up to this and a quarter of its own size at most, or each unit could copy all small functions.
const ROOM_FOR_COPIES: usize = 300;
/// A module's functions are dealt into units of about this size, so that an edit recompiles little and all cores work.
const UNIT_SIZE: usize = 4000;
/// More hot code than this is not optimized as one unit, in which LLVM's inlining would make its time grow faster.
const LARGEST_SINGLE_UNIT: usize = 10_000;
const HOT_COST: usize = 4;

pub struct Program {
    pub functions: Vec<Function>,
    /// The entry point, if this part has it. It returns one item.
    pub entry: Option<Symbol>,
    /// Whether there is no other part.
    pub is_whole: bool,
    /// The functions of other parts that it calls.
    pub imports: BTreeMap<Symbol, Signature>,
    /// What it asks of other parts.
    pub requests: Requests,
    /// The globals that hold references.
    pub counted_globals: BTreeSet<Symbol>,
    pub remarks: Vec<Remark>,
    /// Whether containers are shared references, which any write may change.
    pub aliasing: bool,
}

/// All that decides one object file. It holds no span and no program-wide number, so it is its own cache key.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Unit {
    pub name: SmolStr,
    /// Whether its code repays optimization.
    pub is_hot: bool,
    /// Whether it is the whole program, so that nothing outside refers to its functions.
    pub is_whole_program: bool,
    pub functions: Vec<Function>,
    /// Private copies of small functions, for LLVM to inline.
    pub copies: Vec<Function>,
    pub imports: BTreeMap<Symbol, Signature>,
    /// In the unit that defines `main`: the entry point, and the globals that hold references.
    pub start: Option<(Symbol, Vec<Symbol>)>,
}

impl Program {
    pub fn positions(&self) -> FxHashMap<Symbol, usize> {
        self.functions.iter().enumerate().map(|(position, function)| (function.symbol.clone(), position)).collect()
    }

    /// Of each function that it can call.
    pub fn signatures(&self) -> impl Iterator<Item = (&Symbol, &Signature)> {
        self.functions.iter().map(|function| (&function.symbol, &function.signature)).chain(&self.imports)
    }

    /// Panics on a function that breaks an invariant of concrete LIR.
    pub fn verify(&self) {
        let signatures: FxHashMap<&Symbol, &Signature> = self.signatures().collect();
        for function in &self.functions {
            if let Err(problem) = ir::verify(function, |callee| signatures[callee]) {
                panic!("{problem}\n{function}");
            }
        }
    }

    /// With `whole_program` all hot code is one unit, unless there is too much. Otherwise units follow modules.
    pub fn units(&self, whole_program: bool) -> Vec<Unit> {
        let hot_size = self.functions.iter().filter(|function| function.is_hot).map(Function::instruction_count);
        let whole_program = whole_program && hot_size.sum::<usize>() <= LARGEST_SINGLE_UNIT;
        let mut groups: BTreeMap<(&str, bool), Vec<&Function>> = BTreeMap::new();
        let is_small = self.functions.iter().map(Function::instruction_count).sum::<usize>() <= UNIT_SIZE;
        for function in &self.functions {
            let home = if whole_program && self.is_whole { "program" } else { &function.home };
            groups.entry((home, function.is_hot || (whole_program && is_small))).or_default().push(function);
        }
        let positions = self.positions();
        let mut units = Vec::new();
        for ((home, is_hot), functions) in groups {
            let size: usize = functions.iter().map(|function| function.instruction_count()).sum();
            // Code that is optimized takes longer.
            let size = if is_hot { size * HOT_COST } else { size };
            // A power of two, and by name, so that few edits move a function to another unit.
            let count = if whole_program && is_hot { 1 } else { size.div_ceil(UNIT_SIZE).next_power_of_two() };
            let mut parts = vec![Vec::new(); count];
            for function in functions {
                parts[function.origin.identity() as usize % count].push(function.clone());
            }
            for (number, functions) in parts.into_iter().enumerate().filter(|(_, functions)| !functions.is_empty()) {
                let name = format!("{home}.{}{number}", if is_hot { "hot" } else { "cold" }).into();
                units.push(self.complete(Unit { name, is_hot, functions, ..Unit::default() }, &positions));
            }
        }
        if let [only] = &mut units[..] {
            only.is_whole_program = self.is_whole;
        }
        units
    }

    /// Adds what a unit's own functions need from the others.
    fn complete(&self, mut unit: Unit, positions: &FxHashMap<Symbol, usize>) -> Unit {
        unit.functions.sort_by(|left, right| left.symbol.cmp(&right.symbol));
        let mut present: FxHashSet<&Symbol> = unit.functions.iter().map(|function| &function.symbol).collect();
        let mut pending: VecDeque<&Symbol> = unit.functions.iter().flat_map(Function::callees).collect();
        let mut room = ROOM_FOR_COPIES + unit.functions.iter().map(Function::instruction_count).sum::<usize>() / 4;
        while let Some(symbol) = pending.pop_front() {
            if !present.insert(symbol) {
                continue;
            }
            let Some(callee) = positions.get(symbol).map(|&position| &self.functions[position]) else {
                unit.imports.insert(symbol.clone(), self.imports[symbol].clone());
                continue;
            };
            let can_inline =
                callee.is_hot && !callee.checks_stack && callee.instruction_count() <= MAX_COPIED_SIZE.min(room);
            if unit.is_hot && can_inline {
                room -= callee.instruction_count();
                pending.extend(callee.callees());
                unit.copies.push(callee.clone());
            } else {
                unit.imports.insert(symbol.clone(), callee.signature.clone());
            }
        }
        if unit.is_hot {
            unit.copies.extend(unit.functions.iter_mut().filter_map(unroll_recursion));
        }
        let entry =
            self.entry.as_ref().filter(|&entry| unit.functions.iter().any(|function| function.symbol == *entry));
        unit.start = entry.map(|entry| (entry.clone(), self.counted_globals.iter().cloned().collect()));
        unit
    }
}

impl fmt::Display for Program {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.functions.iter().try_for_each(|function| writeln!(out, "{function}"))
    }
}
