//! Specializes one version of a program after another, and remembers from each what saves work on the next.

use std::sync::Arc;

use lambdac_concrete::Convention;
use lambdac_lir::{Fingerprint, Outlined, Program};
use parking_lot::{Mutex, MutexGuard};
use rustc_hash::FxHashMap;
use serde::{Deserialize, Deserializer, Serialize, Serializer};

use crate::Options;
use crate::elaborate::Mention;
use crate::facts::ProgramFacts;
use crate::infer::{FunctionMemo, InstanceId, Solver};
use crate::instance::{Head, Instance, Role};
use crate::plan::Planner;
use crate::prepare::{Prepared, prepare};
use crate::types::{Key, Type};

/// Edits leave types behind that nothing uses. Past this many, and as many as a clean build needs, the memory starts anew.
const SPARE_TYPES: usize = 20_000;

/// A clone is another handle to the same memory.
#[derive(Clone)]
pub struct Specializer(Arc<Mutex<Memory>>);

#[derive(Serialize, Deserialize)]
pub(crate) struct Memory {
    options: Options,
    /// Counts the fresh starts, since numbers of types and of traces mean nothing across one.
    era: u64,
    /// How many types the first program of the era needed.
    types_at_first: Option<usize>,
    pub planner: Planner,
    pub functions: FxHashMap<Fingerprint, FunctionMemo>,
    pub traces_made: u64,
    #[serde(skip)]
    prepared: FxHashMap<Fingerprint, Arc<Prepared>>,
}

pub struct Specialization<S> {
    /// What the entry point reaches. It comes first.
    pub instances: Vec<Reached<S>>,
    /// How many analyses had to be run, for want of a trace to replay.
    pub analyses: usize,
}

pub struct Reached<S> {
    pub instance: Arc<Instance>,
    pub summary: S,
    /// The position of each instance that it calls, in the order of its [`Mention`]s.
    pub callees: Vec<usize>,
}

impl Specializer {
    pub fn new(options: Options) -> Specializer {
        Specializer(Arc::new(Mutex::new(Memory::new(options, 0, ProgramFacts::default()))))
    }

    pub(crate) fn memory(&self) -> MutexGuard<'_, Memory> {
        self.0.lock()
    }

    pub(crate) fn is(&self, other: &Specializer) -> bool {
        Arc::ptr_eq(&self.0, &other.0)
    }

    /// The instances of earlier programs keep the memory that they were made with.
    fn make_ready_for(&mut self, facts: ProgramFacts) {
        let memory = self.memory();
        let is_cluttered =
            memory.types_at_first.is_some_and(|needed| memory.planner.types.count() > 2 * needed + SPARE_TYPES);
        if is_cluttered || memory.planner.facts != facts {
            let fresh = Memory::new(memory.options, memory.era + 1, facts);
            drop(memory);
            self.0 = Arc::new(Mutex::new(fresh));
        }
    }

    /// `summarize` tells what an instance mentions, from [`Instance::elaborate`] or from what it remembers of that key.
    pub fn specialize<S: AsRef<[Mention]>>(
        &mut self,
        program: &Program,
        summarize: impl FnMut(&Arc<Instance>) -> S,
    ) -> Specialization<S> {
        self.make_ready_for(ProgramFacts::of(program));
        let mut memory = self.memory();
        let entry = memory.planner.types.function_key(&program.entry().outline.id);
        let mut search = Search {
            specializer: self,
            solver: Solver::new(program, memory),
            summarize,
            roots: Vec::new(),
            general_instances: FxHashMap::default(),
            conventions: FxHashMap::default(),
        };
        search.add_root(entry);
        let instances = loop {
            if let Some(instances) = search.reachable_from(entry) {
                break instances;
            }
        };
        let mut solver = search.solver;
        let (type_count, analyses) = (solver.memory.planner.types.count(), solver.analyses);
        solver.memory.types_at_first.get_or_insert(type_count);
        solver.memory.prepared.clear();
        solver.finish();
        Specialization { instances, analyses }
    }
}

impl Memory {
    fn new(options: Options, era: u64, facts: ProgramFacts) -> Memory {
        let (planner, functions, prepared) =
            (Planner::new(facts, options.aliasing), Default::default(), Default::default());
        Memory { options, era, types_at_first: None, planner, functions, traces_made: 0, prepared }
    }

    pub fn prepared(&mut self, code: &Outlined) -> Arc<Prepared> {
        let options = self.options;
        self.prepared.entry(code.fingerprint()).or_insert_with(|| Arc::new(prepare(code, options))).clone()
    }
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Node {
    Start(Key),
    BoxedEntry(Key),
    Body(InstanceId),
}

/// Follows what the code of each instance mentions. Only the code shows which functions are needed as values.
struct Search<'p, F> {
    specializer: &'p Specializer,
    solver: Solver<'p>,
    summarize: F,
    /// The instances that are called from outside specialized code.
    roots: Vec<InstanceId>,
    /// For each function that has one of those, which it is.
    general_instances: FxHashMap<Key, InstanceId>,
    conventions: FxHashMap<InstanceId, Convention>,
}

impl<S: AsRef<[Mention]>, F: FnMut(&Arc<Instance>) -> S> Search<'_, F> {
    fn add_root(&mut self, function: Key) {
        let signature = &self.solver.code(function).outline.signature;
        let inputs = vec![Type::ANY; signature.capture_count as usize + usize::from(signature.parameter_count)];
        let instance = self.solver.instantiate(function, &inputs.into());
        self.general_instances.insert(function, instance);
        self.roots.push(instance);
    }

    /// One root can store in a shared object what another has read.
    fn settle_roots(&mut self) {
        while self.roots.iter().any(|&root| !self.solver.is_stable(root)) {
            self.roots.iter().for_each(|&root| self.solver.solve(root));
        }
    }

    /// `None` if a new boxed entry has changed the types of what was found before it, so that the search must start again.
    fn reachable_from(&mut self, entry: Key) -> Option<Vec<Reached<S>>> {
        self.settle_roots();
        self.conventions.clear();
        let mut nodes = Nodes::default();
        nodes.position_of(Node::Start(entry));
        let mut reached = Vec::new();
        while reached.len() < nodes.all.len() {
            let mut boxed_entries = Vec::new();
            while let Some(&node) = nodes.all.get(reached.len()) {
                reached.push(self.visit(node, &mut nodes, &mut boxed_entries));
            }
            self.solver.has_retracted = false;
            for &function in &boxed_entries {
                if !self.general_instances.contains_key(&function) {
                    self.add_root(function);
                }
            }
            self.settle_roots();
            if self.solver.has_retracted {
                return None;
            }
            boxed_entries.into_iter().for_each(|function| _ = nodes.position_of(Node::BoxedEntry(function)));
        }
        Some(reached)
    }

    fn visit(&mut self, node: Node, nodes: &mut Nodes, boxed_entries: &mut Vec<Key>) -> Reached<S> {
        let (own, role) = match node {
            Node::Start(function) => (self.general_instances[&function], Role::Start),
            Node::BoxedEntry(function) => (self.general_instances[&function], Role::BoxedEntry),
            Node::Body(id) => (id, self.body(id)),
        };
        let head = self.head(own);
        let (era, code) = (self.solver.memory.era, self.solver.code(head.function));
        let instance = Arc::new(Instance::new(self.specializer, era, code, head, role));
        // Elaboration needs the table of types too, and must not see the solver's heap.
        let heap = self.solver.memory.planner.types.heap.take();
        let summary = MutexGuard::unlocked(&mut self.solver.memory, || (self.summarize)(&instance));
        self.solver.memory.planner.types.heap = heap;

        let mut callees = Vec::new();
        for mention in summary.as_ref() {
            match (*mention, node) {
                (Mention::BoxedEntry(function), _) => boxed_entries.push(function),
                (Mention::Call(asked), Node::Body(id)) => {
                    callees.push(nodes.position_of(Node::Body(self.solver.callee(id, asked))));
                }
                (Mention::Call(_), Node::Start(_) | Node::BoxedEntry(_)) => {
                    callees.push(nodes.position_of(Node::Body(own)))
                }
            }
        }
        Reached { instance, summary, callees }
    }

    fn body(&mut self, id: InstanceId) -> Role {
        let (trace, solution) = (self.solver.publish(id), self.solver.solution(id));
        let (function, calls) = (solution.function, solution.calls.clone());
        let callees = calls.into_iter().map(|(asked, callee)| (asked, self.head(callee))).collect();
        Role::Body { trace, callees, demands: self.solver.demands(function) }
    }

    fn head(&mut self, id: InstanceId) -> Head {
        let (convention, solution) = (self.convention(id), self.solver.solution(id));
        Head {
            function: solution.function,
            inputs: solution.inputs.clone(),
            outputs: solution.outputs.clone(),
            convention,
        }
    }

    /// Only tail calls that can go on for ever need to be jumps: those that lead to a cycle, or to an unknown function.
    fn convention(&mut self, id: InstanceId) -> Convention {
        if let Some(&known) = self.conventions.get(&id) {
            return known;
        }
        // Whoever finds this while it is being decided is on a cycle with it.
        self.conventions.insert(id, Convention::Chained);
        let trace = self.solver.publish(id);
        let mut is_chained = trace.outcome.has_unknown_tail_call;
        for &call in &trace.outcome.tail_calls {
            is_chained = is_chained || self.convention(self.solver.callee(id, call)) == Convention::Chained;
        }
        let convention = if is_chained { Convention::Chained } else { Convention::Plain };
        self.conventions.insert(id, convention);
        convention
    }
}

/// Numbers the nodes in the order in which they are met.
#[derive(Default)]
struct Nodes {
    all: Vec<Node>,
    positions: FxHashMap<Node, usize>,
}

impl Nodes {
    fn position_of(&mut self, node: Node) -> usize {
        *self.positions.entry(node).or_insert_with(|| {
            self.all.push(node);
            self.all.len() - 1
        })
    }
}

impl Serialize for Specializer {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        self.memory().serialize(serializer)
    }
}

impl<'de> Deserialize<'de> for Specializer {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Specializer, D::Error> {
        Memory::deserialize(deserializer).map(|memory| Specializer(Arc::new(Mutex::new(memory))))
    }
}
