//! Finds the instances that a program needs, and what each yields.
//!
//! An instance is analysed when a call first asks for it, and again whenever an answer that it got has grown, until nothing
//! changes. The search starts at the entry point and follows program order, so its outcome depends on the program alone.
//!
//! Every build runs the whole fixpoint. But where an earlier build left a [`Trace`] of an analysis, the solver only asks
//! that trace's questions again, in order. If all answers match, the analysis would have done just that, and is skipped.

mod body;
mod budget;
mod globals;
mod questions;
mod scheme;
mod trace;

use std::sync::Arc;

pub use body::{Analysis, analyse};
use lambdac_lir::{Fingerprint, Outlined, Program};
use lambdac_runtime::value::Kinds;
use parking_lot::{Mutex, MutexGuard};
pub use questions::{Questions, World};
use rustc_hash::{FxHashMap, FxHashSet};
pub use scheme::Demand;
pub use trace::{FunctionMemo, Outcome, Trace};

use self::budget::Budget;
use self::scheme::Constraints;
use crate::plan::Planner;
use crate::specializer::Memory;
use crate::types::{Answer, Arity, Asked, Heap, Journal, Key, Outputs, Question, Reader, Type};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct InstanceId(pub u32);

/// What the solver knows of an instance so far.
pub struct Solution {
    pub function: Key,
    /// The captures, then the parameters.
    pub inputs: Arc<[Type]>,
    pub outputs: Outputs,
    /// Of its last analysis.
    trace: Option<Arc<Trace>>,
    /// The instance that serves each call of that trace.
    pub calls: Vec<(Asked, InstanceId)>,
    is_published: bool,
    is_stable: bool,
    is_active: bool,
    revisions: u32,
    readers: Vec<InstanceId>,
}

/// A function and its instances.
struct Family<'p> {
    code: &'p Arc<Outlined>,
    /// For each list of argument types that was asked for, the instance that serves it.
    chosen: FxHashMap<Arc<[Type]>, InstanceId>,
    budget: Budget,
    /// The inputs of its instances that are being analysed, the innermost last.
    active: Vec<Arc<[Type]>>,
    demands: Option<Arc<[Demand]>>,
    /// What this build has used of the function's memo, and will leave for the next.
    used_traces: Vec<Arc<Trace>>,
}

struct Global {
    content: Type,
    readers: Vec<InstanceId>,
}

pub struct Solver<'p> {
    pub memory: MutexGuard<'p, Memory>,
    families: FxHashMap<Key, Family<'p>>,
    solutions: Vec<Solution>,
    globals: FxHashMap<Key, Global>,
    read_before_stored: FxHashSet<Key>,
    /// The instance that is being analysed.
    current: Option<InstanceId>,
    /// How many analyses could not be replayed.
    pub analyses: usize,
    /// Whether an instance has changed since it was [published](Solver::publish).
    pub has_retracted: bool,
}

impl<'p> Solver<'p> {
    pub fn new(program: &'p Program, mut memory: MutexGuard<'p, Memory>) -> Solver<'p> {
        let types = &mut memory.planner.types;
        types.heap = Some(Heap::default());
        let family = |code: &'p Arc<Outlined>| {
            let family = Family {
                code,
                chosen: FxHashMap::default(),
                budget: Budget::for_size(code.outline.size),
                active: Vec::new(),
                demands: None,
                used_traces: Vec::new(),
            };
            (types.function_key(&code.outline.id), family)
        };
        let families = program.functions.iter().map(family).collect();
        let read_before_stored = globals::read_before_stored(program).iter().map(|id| types.function_key(id)).collect();
        let (solutions, globals) = Default::default();
        Solver {
            memory,
            families,
            solutions,
            globals,
            read_before_stored,
            current: None,
            analyses: 0,
            has_retracted: false,
        }
    }

    pub fn solution(&self, id: InstanceId) -> &Solution {
        &self.solutions[id.0 as usize]
    }

    fn solution_mut(&mut self, id: InstanceId) -> &mut Solution {
        &mut self.solutions[id.0 as usize]
    }

    pub fn code(&self, function: Key) -> &'p Arc<Outlined> {
        self.families[&function].code
    }

    fn family(&mut self, function: Key) -> &mut Family<'p> {
        self.families.get_mut(&function).expect("the program holds each function that it mentions")
    }

    /// The analysed instance that serves a call with these arguments. The same arguments always get the same one.
    pub fn instantiate(&mut self, function: Key, arguments: &Arc<[Type]>) -> InstanceId {
        let id = match self.family(function).chosen.get(arguments) {
            Some(&known) => known,
            None => {
                let id = self.choose_instance(function, arguments);
                self.family(function).chosen.insert(arguments.clone(), id);
                id
            }
        };
        self.solve(id);
        id
    }

    fn choose_instance(&mut self, function: Key, arguments: &[Type]) -> InstanceId {
        let demands = self.demands(function);
        let types = &mut self.memory.planner.types;
        let key = |(&argument, &demand)| scheme::key_for(types, argument, demand);
        let wanted: Arc<[Type]> = arguments.iter().zip(&*demands).map(key).collect();
        let family = self.families.get_mut(&function).expect("it has demands");
        if let Some(&known) = family.chosen.get(&wanted) {
            return known;
        }
        let inputs = family.budget.inputs_for(types, &wanted, &family.active);
        if let Some(&known) = family.chosen.get(&inputs) {
            return known;
        }
        let id = InstanceId(self.solutions.len() as u32);
        family.budget.spend();
        family.chosen.insert(inputs.clone(), id);
        self.solutions.push(Solution {
            function,
            inputs,
            outputs: Outputs::from_elem(Type::NEVER, 1 + family.code.outline.signature.written_count()),
            trace: None,
            calls: Vec::new(),
            is_published: false,
            is_stable: false,
            is_active: false,
            revisions: 0,
            readers: Vec::new(),
        });
        id
    }

    /// What the function, with all that it calls, can use of each input's type.
    pub fn demands(&mut self, function: Key) -> Arc<[Demand]> {
        if let Some(known) = &self.family(function).demands {
            return known.clone();
        }
        let constraints = self.memo(function).constraints.clone();
        // A function that is met again on the way is taken to need everything.
        self.family(function).demands = Some(vec![Demand::Whole; constraints.len()].into());
        let demands: Arc<[Demand]> =
            constraints.iter().enumerate().map(|(position, input)| self.demand(function, position, input)).collect();
        self.family(function).demands = Some(demands.clone());
        demands
    }

    fn demand(&mut self, function: Key, position: usize, input: &Constraints) -> Demand {
        let mut demand = input.own;
        for (callee, at) in &input.passed_to {
            let callee = self.memory.planner.types.function_key(callee);
            if demand != Demand::Whole && (callee, *at) != (function, position) {
                demand = demand.and(self.demands(callee)[*at]);
            }
        }
        demand
    }

    fn memo(&mut self, function: Key) -> &mut FunctionMemo {
        let code = self.code(function);
        let first_look = || FunctionMemo { constraints: scheme::constraints(code).into(), traces: Vec::new() };
        self.memory.functions.entry(code.fingerprint()).or_insert_with(first_look)
    }

    pub fn solve(&mut self, id: InstanceId) {
        while !self.solution(id).is_stable && !self.solution(id).is_active {
            let solution = self.solution_mut(id);
            (solution.is_stable, solution.is_active) = (true, true);
            solution.calls.clear();
            let (function, inputs) = (solution.function, solution.inputs.clone());
            self.family(function).active.push(inputs);
            let trace = self.with_journal_of(id, |solver| solver.replay(id).unwrap_or_else(|| solver.analyse(id)));
            let family = self.family(function);
            family.active.pop();
            if !family.used_traces.iter().any(|used| Arc::ptr_eq(used, &trace)) {
                family.used_traces.push(trace.clone());
            }
            self.accept(id, trace);
        }
    }

    fn with_journal_of(&mut self, id: InstanceId, work: impl FnOnce(&mut Self) -> Arc<Trace>) -> Arc<Trace> {
        let outer_journal = std::mem::take(&mut self.memory.planner.types.journal);
        let outer = self.switch_to(Some(id));
        let trace = work(self);
        self.switch_to(outer);
        self.memory.planner.types.journal = outer_journal;
        trace
    }

    fn switch_to(&mut self, instance: Option<InstanceId>) -> Option<InstanceId> {
        self.heap().reader = instance.map(|id| Reader(id.0));
        std::mem::replace(&mut self.current, instance)
    }

    fn heap(&mut self) -> &mut Heap {
        self.memory.planner.types.heap.as_mut().expect("the solver has set up the heap")
    }

    fn journal(&mut self) -> &mut Journal {
        &mut self.memory.planner.types.journal
    }

    /// A trace whose questions all get the answers that they got before. The questions that were asked on the way stay in
    /// the journal: an analysis would ask the same ones first.
    fn replay(&mut self, id: InstanceId) -> Option<Arc<Trace>> {
        let (function, inputs) = (self.solution(id).function, self.solution(id).inputs.clone());
        let earlier = self.memo(function).traces.iter().filter(|trace| trace.inputs == inputs);
        let candidates: smallvec::SmallVec<[Arc<Trace>; 2]> = earlier.cloned().collect();
        candidates.into_iter().find(|trace| self.still_holds(trace))
    }

    fn still_holds(&mut self, trace: &Trace) -> bool {
        for (position, entry) in trace.journal.iter().enumerate() {
            if position == self.journal().entries.len() {
                let answer = self.answer(&entry.0);
                self.journal().add(entry.0.clone(), answer);
            }
            if self.journal().entries[position] != *entry {
                return false;
            }
        }
        true
    }

    fn analyse(&mut self, id: InstanceId) -> Arc<Trace> {
        let (function, inputs) = (self.solution(id).function, self.solution(id).inputs.clone());
        let code = self.code(function);
        let prepared = self.memory.prepared(code);
        let (analysis, outcome) = analyse(&mut Questions::to(self), &prepared, &inputs);
        self.analyses += 1;
        self.memory.traces_made += 1;
        let (serial, journal) = (self.memory.traces_made, std::mem::take(self.journal()).entries);
        let trace = Arc::new(Trace { serial, inputs, journal, outcome, analysis: Mutex::new(Some(analysis)) });
        self.memo(function).traces.push(trace.clone());
        trace
    }

    /// Takes in what an analysis found, and unsettles all that it has proved wrong.
    fn accept(&mut self, id: InstanceId, trace: Arc<Trace>) {
        let mut stale: Vec<_> = self.heap().stale_readers.drain(..).map(|reader| InstanceId(reader.0)).collect();
        let solution = &mut self.solutions[id.0 as usize];
        let mut has_grown = false;
        for (known, &found) in solution.outputs.iter_mut().zip(&trace.outcome.outputs) {
            has_grown |= grow(&mut self.memory.planner, known, found, solution.revisions);
        }
        let is_same = solution.trace.as_ref().is_some_and(|last| Arc::ptr_eq(last, &trace));
        self.has_retracted |= solution.is_published && !is_same;
        (solution.trace, solution.is_active) = (Some(trace), false);
        if has_grown {
            solution.revisions += 1;
            stale.append(&mut solution.readers);
        }
        self.unsettle(stale);
    }

    fn unsettle(&mut self, mut pending: Vec<InstanceId>) {
        while let Some(id) = pending.pop() {
            self.solution_mut(id).is_stable = false;
            pending.append(&mut self.solution_mut(id).readers);
        }
    }

    /// The trace of an instance, for code to be written from.
    pub fn publish(&mut self, id: InstanceId) -> Arc<Trace> {
        self.solution_mut(id).is_published = true;
        self.solution(id).trace.clone().expect("an instance is analysed when it is made")
    }

    /// The instance that serves one of the calls in the trace of `caller`.
    pub fn callee(&self, caller: InstanceId, call: Asked) -> InstanceId {
        let calls = &self.solution(caller).calls;
        calls[calls.binary_search_by_key(&call, |served| served.0).expect("each call is served")].1
    }

    pub fn is_stable(&self, id: InstanceId) -> bool {
        self.solution(id).is_stable
    }

    fn global(&mut self, key: Key) -> &mut Global {
        self.globals.entry(key).or_insert(Global { content: Type::NEVER, readers: Vec::new() })
    }

    fn store_global(&mut self, key: Key, value: Type) {
        let before = self.global(key).content;
        let types = &mut self.memory.planner.types;
        let value = if types.root(value).kinds == Kinds::FUNCTION { value } else { types.boxed(value) };
        let after = types.widen(before, value);
        if after != before {
            let readers = std::mem::replace(self.global(key), Global { content: after, readers: Vec::new() }).readers;
            self.unsettle(readers);
        }
    }

    /// Leaves in the memory what this program has used of it, and no more.
    pub fn finish(mut self) {
        let mut kept = FxHashMap::<Fingerprint, FunctionMemo>::default();
        for family in self.families.into_values() {
            if let Some(memo) = self.memory.functions.remove(&family.code.fingerprint()) {
                family.used_traces.iter().for_each(|trace| *trace.analysis.lock() = None);
                kept.insert(family.code.fingerprint(), FunctionMemo { traces: family.used_traces, ..memo });
            }
        }
        self.memory.functions = kept;
        self.memory.planner.types.heap = None;
    }
}

impl World for Solver<'_> {
    fn planner(&mut self) -> &mut Planner {
        &mut self.memory.planner
    }

    fn answer(&mut self, question: &Question) -> Answer {
        let reader = self.current.expect("only an analysis asks");
        match question {
            Question::Call(function, arguments) => {
                let callee = self.instantiate(*function, arguments);
                let asked = Asked(self.journal().entries.len() as u32);
                self.solution_mut(reader).calls.push((asked, callee));
                self.solution_mut(callee).readers.push(reader);
                Answer::Outputs(self.solution(callee).outputs.clone())
            }
            Question::Arity(function) => Answer::Arity(Arity::of(&self.code(*function).outline.signature)),
            Question::Global(key) if self.read_before_stored.contains(key) => Answer::Type(Type::ANY),
            Question::Global(key) => {
                let global = self.global(*key);
                global.readers.push(reader);
                Answer::Type(global.content)
            }
            Question::StoreGlobal(key, value) => {
                self.store_global(*key, *value);
                Answer::Noted
            }
            Question::Read(_) | Question::Write(..) => self.memory.planner.types.consult_heap(question),
        }
    }
}

/// Widens `known` to include `found`, and says whether that changed it. Widening ends by itself well before the last
/// revision; the limit is what makes that certain.
fn grow(planner: &mut Planner, known: &mut Type, found: Type, revisions: u32) -> bool {
    const MOST_REVISIONS: u32 = 64;
    let widened = planner.types.widen(*known, found);
    let has_grown = widened != *known;
    *known = if has_grown && revisions >= MOST_REVISIONS { Type::ANY } else { widened };
    has_grown
}
