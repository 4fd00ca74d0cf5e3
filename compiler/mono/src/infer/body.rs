//! Propagates types through one instance, along the edges that those types leave possible.

use lambdac_lir::{Block, BlockId, Callee, Instruction, Op, Register, Terminator, Written};
use rustc_hash::FxHashMap;
use smallvec::{SmallVec, smallvec};

use super::{InstanceId, Solver, grow};
use crate::prepare::{Prepared, Step};
use crate::types::{KeyData, Type};

type Outputs = SmallVec<[Type; 2]>;

#[derive(Default)]
pub struct Analysis {
    registers: Vec<Type>,
    /// For each block, which of its terminator's successors it can go on to.
    exits: Vec<[bool; 2]>,
    /// The instances that it calls in tail position, and whether it may call an unknown function there.
    pub tail_callees: Vec<InstanceId>,
    pub has_unknown_tail_callee: bool,
}

impl Analysis {
    pub fn type_of(&self, register: Register) -> Type {
        self.registers[register.index()]
    }

    pub fn types_of(&self, registers: &[Register]) -> SmallVec<[Type; 4]> {
        registers.iter().map(|&register| self.type_of(register)).collect()
    }

    /// The blocks from which control can really come.
    pub fn live_predecessors<'a>(
        &'a self,
        prepared: &'a Prepared,
        block: BlockId,
    ) -> impl Iterator<Item = BlockId> + 'a {
        prepared.cfg.predecessors(block).iter().copied().filter(move |&from| {
            let successors = prepared.function.block(from).terminator.successors();
            successors.iter().zip(self.exits[from.index()]).any(|(&next, is_live)| is_live && next == block)
        })
    }
}

/// Also returns what the instance yields.
pub fn analyse(solver: &mut Solver<'_>, instance: InstanceId) -> (Analysis, Vec<Type>) {
    let prepared = solver.instance(instance).prepared.clone();
    let function = &prepared.function;
    let _subject = lambdac_lir::Subject::enter(&function.id.path);
    let analysis = Analysis {
        registers: vec![Type::NEVER; function.register_count as usize],
        exits: vec![[false; 2]; function.blocks.len()],
        ..Analysis::default()
    };
    let inputs = solver.instance(instance).inputs.clone();
    let (loops, departures) = (FxHashMap::default(), FxHashMap::default());
    let mut pass = Pass { solver, instance, prepared: &prepared, analysis, loops, departures };
    pass.assign(&function.blocks[0].parameters, &inputs);
    let mut rank = 0;
    while let Some(&block) = prepared.cfg.order.get(rank) {
        rank = pass.visit(block).map_or(rank + 1, |header| prepared.cfg.rank(header));
    }
    pass.finish()
}

#[derive(Default)]
struct Loop {
    revisions: u32,
    /// What a fast loop was last entered with.
    entered_with: SmallVec<[Type; 4]>,
}

/// How a block leaves the function.
#[derive(Default)]
struct Departure {
    outputs: Outputs,
    callees: Vec<InstanceId>,
    has_unknown_callee: bool,
}

struct Pass<'a, 'p> {
    solver: &'a mut Solver<'p>,
    instance: InstanceId,
    prepared: &'a Prepared,
    analysis: Analysis,
    loops: FxHashMap<BlockId, Loop>,
    departures: FxHashMap<BlockId, Departure>,
}

impl Pass<'_, '_> {
    /// Returns a loop header to go back to, if the block changed its types.
    fn visit(&mut self, id: BlockId) -> Option<BlockId> {
        let (prepared, block) = (self.prepared, self.prepared.function.block(id));
        self.analysis.exits[id.index()] = [false; 2];
        self.departures.remove(&id);
        if !self.enter(id, block) || !block.instructions.iter().all(|instruction| self.step(instruction)) {
            return None;
        }
        match &block.terminator {
            Terminator::Jump { target, arguments } => {
                self.analysis.exits[id.index()][0] = true;
                let is_back_edge = prepared.cfg.rank(*target) <= prepared.cfg.rank(id);
                return (is_back_edge && self.feed_loop(*target, &self.analysis.types_of(arguments)))
                    .then_some(*target);
            }
            Terminator::Branch { condition, .. } => {
                self.analysis.exits[id.index()] =
                    self.solver.planner.outcomes(self.analysis.type_of(*condition)).into();
            }
            Terminator::Return { .. } => {
                let outputs = self.analysis.types_of(&block.terminator.uses()).into_iter().collect();
                self.departures.insert(id, Departure { outputs, ..Departure::default() });
            }
            Terminator::TailCall { callee, arguments, written, .. } => {
                let departure = self.tail_call(callee, &self.analysis.types_of(arguments), written);
                self.departures.insert(id, departure);
            }
            Terminator::Yield { .. } | Terminator::Unreachable => {}
        }
        None
    }

    /// Gives the block's parameters their types, and says whether control can reach it.
    fn enter(&mut self, id: BlockId, block: &Block<Step>) -> bool {
        let (prepared, cfg) = (self.prepared, &self.prepared.cfg);
        let mut incoming: SmallVec<[Type; 4]> = smallvec![Type::NEVER; block.parameters.len()];
        let mut last = None;
        for from in self.analysis.live_predecessors(prepared, id).filter(|&from| cfg.rank(from) < cfg.rank(id)) {
            let from = last.insert(prepared.function.block(from));
            if let Terminator::Jump { arguments, .. } = &from.terminator {
                for (joined, &argument) in incoming.iter_mut().zip(arguments) {
                    *joined = self.solver.planner.types.join(*joined, self.analysis.type_of(argument));
                }
            }
        }
        let Some(from) = last else { return id == BlockId::ENTRY };
        let mut starts_afresh = !cfg.is_loop_header(id);
        // A fast loop forgets the types of a prediction that has since changed.
        if from.instructions.last().is_some_and(|last| last.op == Step::EnterFastLoop) {
            let state = self.loops.entry(id).or_default();
            if state.entered_with != incoming {
                (*state, starts_afresh) = (Loop { revisions: 0, entered_with: incoming.clone() }, true);
            }
        }
        if starts_afresh {
            self.assign(&block.parameters, &incoming);
        } else {
            self.feed_loop(id, &incoming);
        }
        true
    }

    fn feed_loop(&mut self, header: BlockId, incoming: &[Type]) -> bool {
        let state = self.loops.entry(header).or_default();
        let mut has_grown = false;
        for (parameter, &found) in self.prepared.function.block(header).parameters.iter().zip(incoming) {
            has_grown |=
                grow(&mut self.solver.planner, &mut self.analysis.registers[parameter.index()], found, state.revisions);
        }
        state.revisions += u32::from(has_grown);
        has_grown
    }

    fn assign(&mut self, registers: &[Register], types: &[Type]) {
        for (register, &found) in registers.iter().zip(types) {
            let types = &mut self.solver.planner.types;
            let needs_object = self.prepared.is_used_whole[register.index()] && types.tuple(found).is_some();
            self.analysis.registers[register.index()] = if needs_object { types.boxed(found) } else { found };
        }
    }

    /// Says whether control goes on past the instruction.
    fn step(&mut self, instruction: &Instruction<Step>) -> bool {
        let arguments = self.analysis.types_of(&instruction.arguments);
        let types = &mut self.solver.planner.types;
        types.move_to(&self.prepared.function.id, instruction.site);
        let outputs: Outputs = match &instruction.op {
            Step::Plain(Op::Constant(constant)) => smallvec![types.of_constant(constant)],
            Step::Plain(Op::NewArray) => smallvec![types.array_literal(&arguments)],
            Step::Plain(Op::NewMap(names)) => {
                let key = types.key(KeyData::Shape(names.clone()));
                smallvec![types.aggregate(key, &arguments)]
            }
            Step::Plain(Op::NewClosure(function)) => {
                let key = types.key(KeyData::Function(function.clone()));
                smallvec![types.aggregate(key, &arguments)]
            }
            Step::Plain(Op::LoadGlobal(global)) => smallvec![self.solver.read_global(self.instance, global)],
            Step::Plain(Op::StoreGlobal(global)) => {
                self.solver.write_global(global, arguments[0]);
                smallvec![Type::NULL]
            }
            Step::Plain(Op::Once(function)) => {
                let result = self.call(&Callee::Direct(function.clone()), &[], 0).outputs[0];
                smallvec![self.solver.planner.types.boxed(result)]
            }
            Step::Plain(Op::Call(function)) => self.call(&Callee::Direct(function.clone()), &arguments, 0).outputs,
            Step::Plain(Op::CallValue { written }) => self.call(&Callee::Value, &arguments, *written).outputs,
            Step::Plain(Op::WritesParameter(position)) => {
                let (may_write, may_not) = self.solver.writes_parameter(arguments[0], *position);
                smallvec![self.solver.planner.types.of_truths(may_not, may_write)]
            }
            step => {
                let plan = self.solver.planner.plan(step, &arguments);
                [plan.value].into_iter().chain(plan.updated).collect()
            }
        };
        self.assign(&instruction.results, &outputs);
        !outputs.contains(&Type::NEVER)
    }

    fn call(&mut self, callee: &Callee, arguments: &[Type], written: u32) -> Departure {
        if let Callee::Direct(function) = callee {
            let usual = self.solver.usual_arguments(arguments);
            let mut departure = Departure::default();
            for arguments in usual.as_deref().into_iter().chain([arguments]) {
                let callee = self.solver.instantiate(function, arguments);
                let own = self.solver.read_outputs(self.instance, callee);
                departure.outputs.resize(own.len(), Type::NEVER);
                for (output, own) in departure.outputs.iter_mut().zip(own) {
                    *output = self.solver.planner.types.join(*output, own);
                }
                departure.callees.push(callee);
            }
            return departure;
        }
        let dispatch = self.solver.dispatch(arguments[0], &arguments[1..]);
        let mut outputs: Outputs = smallvec![dispatch.otherwise.unwrap_or(Type::NEVER)];
        let unwritten =
            dispatch.otherwise.map_or(Type::NEVER, |result| if result == Type::ANY { result } else { Type::NULL });
        outputs.extend((0..written.count_ones()).map(|_| unwritten));
        for &(_, callee) in &dispatch.known {
            let own = self.solver.read_outputs(self.instance, callee);
            let positions = [Some(0)].into_iter().chain(self.solver.written_outputs(callee, written));
            for (output, position) in outputs.iter_mut().zip(positions) {
                *output =
                    self.solver.planner.types.join(*output, position.map_or(Type::NULL, |position| own[position]));
            }
        }
        let callees = dispatch.known.iter().map(|&(_, callee)| callee).collect();
        Departure { outputs, callees, has_unknown_callee: dispatch.otherwise == Some(Type::ANY) }
    }

    fn tail_call(&mut self, callee: &Callee, arguments: &[Type], written: &[Written]) -> Departure {
        let call = self.call(callee, arguments, 0);
        let settled = written.iter().map(|written| match *written {
            _ if call.outputs[0] == Type::NEVER => Type::NEVER,
            Written::Now(register) => self.analysis.type_of(register),
            Written::Forwarded(position) => call.outputs[1 + position as usize],
        });
        Departure { outputs: [call.outputs[0]].into_iter().chain(settled).collect(), ..call }
    }

    fn finish(mut self) -> (Analysis, Vec<Type>) {
        let mut outputs = vec![Type::NEVER; 1 + self.prepared.function.signature.written_count()];
        for departure in self.prepared.cfg.order.iter().filter_map(|id| self.departures.get(id)) {
            for (output, &found) in outputs.iter_mut().zip(&departure.outputs) {
                *output = self.solver.planner.types.join(*output, found);
            }
            self.analysis.tail_callees.extend(&departure.callees);
            self.analysis.has_unknown_tail_callee |= departure.has_unknown_callee;
        }
        (self.analysis, outputs)
    }
}
