//! Writes out the instances that inference found, as concrete LIR.

mod body;
mod calls;
mod entries;
mod operations;
mod values;

use std::collections::{BTreeMap, VecDeque};

use lambdac_lir::ItemId;
use rustc_hash::FxHashMap;
use smol_str::SmolStr;

use crate::infer::{InstanceId, Solver};
use crate::ir::{self, Convention, Symbol, ValueType};
use crate::types::{KeyData, Type, hash_of};
use crate::{Program, Remark};

pub fn elaborate(solver: Solver<'_>, entry: &ItemId) -> Program {
    let mut context = Context {
        solver,
        symbols: FxHashMap::default(),
        conventions: FxHashMap::default(),
        boxed_entries: FxHashMap::default(),
        pending: VecDeque::new(),
        globals: BTreeMap::new(),
        constant_globals: FxHashMap::default(),
        remarks: Vec::new(),
    };
    let mut functions = vec![entries::program_entry(&mut context, entry)];
    while let Some(job) = context.pending.pop_front() {
        functions.push(match job {
            Job::Instance(instance) => {
                let _subject =
                    lambdac_lir::Subject::enter(&context.solver.instance(instance).prepared.function.id.path);
                body::instance(&mut context, instance)
            }
            Job::BoxedEntry(function) => entries::boxed_entry(&mut context, &function),
        });
    }
    let aliasing = context.solver.planner.types.aliasing;
    functions.iter_mut().for_each(|function| ir::remove_dead_code(function, aliasing));
    Program { functions, globals: context.globals, remarks: context.remarks, aliasing }
}

enum Job {
    Instance(InstanceId),
    BoxedEntry(ItemId),
}

/// What the functions of a program share. Only a function whose symbol somebody asked for is written.
struct Context<'p> {
    solver: Solver<'p>,
    symbols: FxHashMap<InstanceId, Symbol>,
    conventions: FxHashMap<InstanceId, Convention>,
    boxed_entries: FxHashMap<ItemId, Symbol>,
    pending: VecDeque<Job>,
    globals: BTreeMap<Symbol, ValueType>,
    /// The globals that were seen to be stored with static data, which a later load can use directly.
    constant_globals: FxHashMap<Symbol, ir::Operand>,
    remarks: Vec<Remark>,
}

impl Context<'_> {
    /// Reads as the function and its argument types, and ends in a hash that tells apart what the words do not.
    fn symbol(&mut self, id: InstanceId) -> Symbol {
        if let Some(known) = self.symbols.get(&id) {
            return known.clone();
        }
        let (function, inputs) =
            (self.solver.instance(id).prepared.function.id.clone(), self.solver.instance(id).inputs.clone());
        let types = &mut self.solver.planner.types;
        let hash = hash_of(inputs.iter().map(|&input| types.fingerprint(input)).collect::<Vec<_>>());
        let described: Vec<String> = inputs.iter().map(|&input| types.describe(input)).collect();
        let symbol = Symbol::from(match described[..] {
            [] => format!("{function}<>"),
            _ => format!("{function}<{}>.{:012x}", described.join(", "), hash >> 16),
        });
        self.symbols.insert(id, symbol.clone());
        self.pending.push_back(Job::Instance(id));
        symbol
    }

    fn boxed_entry(&mut self, function: &ItemId) -> Symbol {
        let entry = self.boxed_entries.entry(function.clone()).or_insert_with(|| {
            self.pending.push_back(Job::BoxedEntry(function.clone()));
            format!("{function}.entry").into()
        });
        entry.clone()
    }

    /// Only tail calls that can go on for ever need to be jumps: those that lead to a cycle, or to an unknown function.
    fn convention(&mut self, id: InstanceId) -> Convention {
        if let Some(&known) = self.conventions.get(&id) {
            return known;
        }
        // Whoever finds this while it is being decided is on a cycle with it.
        self.conventions.insert(id, Convention::Chained);
        let analysis = self.solver.instance(id).analysis.clone();
        let is_chained = analysis.has_unknown_tail_callee
            || analysis.tail_callees.iter().any(|&callee| self.convention(callee) == Convention::Chained);
        let convention = if is_chained { Convention::Chained } else { Convention::Plain };
        self.conventions.insert(id, convention);
        convention
    }

    /// An instance over a closure lives with the closure's code, or one generic helper's unit would collect them all.
    fn home(&self, function: &ItemId, inputs: &[Type]) -> SmolStr {
        let types = &self.solver.planner.types;
        let closure = inputs.iter().find_map(|&input| match types.key_data(types.flat(input)?.0) {
            KeyData::Function(id) => Some(id),
            KeyData::Shape(_) => None,
        });
        closure.unwrap_or(function).module.clone()
    }
}
