//! Writes out the instances that inference found, as concrete LIR.

mod body;
mod calls;
mod entries;
mod objects;
mod operations;
mod values;

use std::collections::{BTreeMap, BTreeSet, VecDeque};

use lambdac_lir::ItemId;
use rustc_hash::FxHashMap;
use smol_str::SmolStr;

use crate::infer::{InstanceId, Solver};
use crate::ir::{self, Convention, Parameter, Signature, Symbol, ValueType};
use crate::requests::Passed;
use crate::types::{KeyData, Type, hash_of};
use crate::{Program, Remark, Request, Requests};

pub fn elaborate<'p>(solver: Solver<'p>, requests: &'p Requests) -> (Program, Solver<'p>) {
    let setting = &solver.part.setting;
    let mut context = Context {
        solver,
        requests,
        own_requests: Requests::new(),
        imports: BTreeMap::new(),
        symbols: FxHashMap::default(),
        conventions: FxHashMap::default(),
        boxed_entries: FxHashMap::default(),
        pending: VecDeque::new(),
        counted_globals: BTreeSet::new(),
        constant_globals: FxHashMap::default(),
        contents: FxHashMap::default(),
        remarks: Vec::new(),
    };
    let mut functions = Vec::from_iter(setting.entry.as_ref().map(|entry| entries::program_entry(&mut context, entry)));
    // What the initializers store must be known before a function that reads it is looked at.
    for initializer in &setting.initializers {
        let instance = context.solver.instantiate(initializer, &[]);
        context.symbol(instance);
    }
    for request in requests.keys() {
        match request {
            Request::Export(function, inputs) => {
                context.pending.push_back(Job::Export(function.clone(), inputs.clone()))
            }
            Request::BoxedEntry(function) => drop(context.boxed_entry(function)),
            Request::Global(_) => {}
        }
    }
    while let Some(job) = context.pending.pop_front() {
        functions.push(match job {
            Job::Instance(instance) => {
                let _subject =
                    lambdac_lir::Subject::enter(&context.solver.instance(instance).prepared.function.id.path);
                body::instance(&mut context, instance)
            }
            Job::BoxedEntry(function) => entries::boxed_entry(&mut context, &function),
            Job::Export(function, inputs) => entries::export(&mut context, function, inputs),
        });
    }
    let aliasing = context.solver.planner.types.aliasing;
    for function in &mut functions {
        ir::propagate_copies(function);
        ir::fuse_concat_chains(function);
        ir::remove_dead_code(function, aliasing);
    }
    let Context { solver, imports, own_requests: requests, counted_globals, remarks, .. } = context;
    let entry = setting.entry.as_ref().map(|_| functions[0].symbol.clone());
    let is_whole = setting.module.is_none();
    (Program { functions, entry, is_whole, imports, requests, counted_globals, remarks, aliasing }, solver)
}

enum Job {
    Instance(InstanceId),
    BoxedEntry(ItemId),
    Export(ItemId, Vec<Passed>),
}

/// What the functions of a part share. Only a function whose symbol somebody asked for is written.
struct Context<'p> {
    solver: Solver<'p>,
    /// What other parts ask of this one.
    requests: &'p Requests,
    own_requests: Requests,
    imports: BTreeMap<Symbol, Signature>,
    symbols: FxHashMap<InstanceId, Symbol>,
    conventions: FxHashMap<InstanceId, Convention>,
    boxed_entries: FxHashMap<ItemId, Symbol>,
    pending: VecDeque<Job>,
    counted_globals: BTreeSet<Symbol>,
    /// The globals that were seen to be stored with static data, which a later load can use directly.
    constant_globals: FxHashMap<Symbol, ir::Operand>,
    contents: FxHashMap<Type, Option<ir::Contents>>,
    remarks: Vec<Remark>,
}

impl Context<'_> {
    /// Reads as the function and its argument types, and ends in a hash that tells apart what the words do not.
    fn symbol(&mut self, id: InstanceId) -> Symbol {
        if let Some(known) = self.symbols.get(&id) {
            return known.clone();
        }
        if let Some(request) = self.solver.instance(id).import.clone() {
            return self.import(id, request);
        }
        let (function, inputs) =
            (self.solver.instance(id).prepared.function.id.clone(), self.solver.instance(id).inputs.clone());
        let part = self.solver.part;
        let copied_into = part.setting.module.as_ref().filter(|_| !part.owns(&function));
        let types = &mut self.solver.planner.types;
        let hash = hash_of((inputs.iter().map(|&input| types.fingerprint(input)).collect::<Vec<_>>(), copied_into));
        let described: Vec<String> = inputs.iter().map(|&input| types.describe(input)).collect();
        let symbol = Symbol::from(match described[..] {
            [] if copied_into.is_none() => format!("{function}<>"),
            _ => format!("{function}<{}>.{:012x}", described.join(", "), hash >> 16),
        });
        self.symbols.insert(id, symbol.clone());
        self.pending.push_back(Job::Instance(id));
        symbol
    }

    fn import(&mut self, id: InstanceId, request: Request) -> Symbol {
        let (symbol, instance) = (self.request(request), self.solver.instance(id));
        let parameter = |&input| {
            let value_type = self.solver.planner.types.value_type(input);
            Parameter { value_type, is_owned: value_type.is_counted() }
        };
        let (parameters, results) =
            (instance.inputs.iter().map(parameter).collect(), vec![ValueType::ITEM; instance.outputs.len()]);
        self.imports.insert(symbol.clone(), Signature { parameters, results, convention: Convention::Chained });
        self.symbols.insert(id, symbol.clone());
        symbol
    }

    /// Asks another part for something, and gives its symbol.
    fn request(&mut self, request: Request) -> Symbol {
        let symbol = request.symbol();
        self.own_requests.entry(request).or_default();
        symbol
    }

    /// A function has just one, since that is its identity as a value.
    fn boxed_entry(&mut self, function: &ItemId) -> Symbol {
        let request = || Request::BoxedEntry(function.clone());
        if !self.solver.part.owns(function) {
            return self.request(request());
        }
        let entry = self.boxed_entries.entry(function.clone()).or_insert_with(|| {
            self.pending.push_back(Job::BoxedEntry(function.clone()));
            request().symbol()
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
        let is_chained = self.solver.instance(id).import.is_some()
            || analysis.has_unknown_tail_callee
            || analysis.tail_callees.iter().any(|&callee| self.convention(callee) == Convention::Chained);
        let convention = if is_chained { Convention::Chained } else { Convention::Plain };
        self.conventions.insert(id, convention);
        convention
    }

    /// An instance over a closure lives with the closure's code, or one generic helper's unit would collect them all.
    fn home(&self, function: &ItemId, inputs: &[Type]) -> SmolStr {
        if let Some(module) = &self.solver.part.setting.module {
            return module.clone();
        }
        let types = &self.solver.planner.types;
        let closure = inputs.iter().find_map(|&input| match types.key_data(types.flat(input)?.0) {
            KeyData::Function(id) => Some(id),
            KeyData::Shape(_) | KeyData::Class(_) | KeyData::Tuple(_) | KeyData::Site(..) => None,
        });
        closure.unwrap_or(function).module.clone()
    }
}
