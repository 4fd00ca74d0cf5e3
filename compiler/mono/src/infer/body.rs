//! Propagates types through one instance, along the edges that those types leave possible.

use lambdac_lir::{Block, BlockId, Callee, Instruction, Op, Register, Terminator, Written};
use rustc_hash::{FxHashMap, FxHashSet};
use smallvec::{SmallVec, smallvec};

use super::{Outcome, Questions, grow};
use crate::prepare::{Prepared, Step};
use crate::types::{Asked, KeyData, Outputs, Type};

#[derive(Default)]
pub struct Analysis {
    registers: Vec<Type>,
    /// For each block, which of its terminator's successors it can go on to.
    exits: Vec<[bool; 2]>,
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

pub fn analyse(questions: &mut Questions<'_>, prepared: &Prepared, inputs: &[Type]) -> (Analysis, Outcome) {
    let function = &prepared.function;
    let _subject = lambdac_lir::Subject::enter(&function.id.path);
    let analysis = Analysis {
        registers: vec![Type::NEVER; function.register_count as usize],
        exits: vec![[false; 2]; function.blocks.len()],
    };
    let (loops, departures) = (FxHashMap::default(), FxHashMap::default());
    let mut pass = Pass { questions, prepared, analysis, loops, departures };
    pass.assign(&function.blocks[0].parameters, inputs);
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

struct Pass<'a, 'w> {
    questions: &'a mut Questions<'w>,
    prepared: &'a Prepared,
    analysis: Analysis,
    loops: FxHashMap<BlockId, Loop>,
    /// How each block leaves the function.
    departures: FxHashMap<BlockId, Outcome>,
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
                    self.questions.planner().outcomes(self.analysis.type_of(*condition)).into();
            }
            Terminator::Return { .. } => {
                let outputs = self.analysis.types_of(&block.terminator.uses()).into_iter().collect();
                self.departures.insert(id, Outcome { outputs, ..Outcome::default() });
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
                    *joined = self.questions.types().join(*joined, self.analysis.type_of(argument));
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
                grow(self.questions.planner(), &mut self.analysis.registers[parameter.index()], found, state.revisions);
        }
        state.revisions += u32::from(has_grown);
        has_grown
    }

    fn assign(&mut self, registers: &[Register], types: &[Type]) {
        for (register, &found) in registers.iter().zip(types) {
            let types = self.questions.types();
            let needs_object = self.prepared.is_used_whole[register.index()] && types.tuple(found).is_some();
            self.analysis.registers[register.index()] = if needs_object { types.boxed(found) } else { found };
        }
    }

    /// Says whether control goes on past the instruction.
    fn step(&mut self, instruction: &Instruction<Step>) -> bool {
        let arguments = self.analysis.types_of(&instruction.arguments);
        let types = self.questions.types();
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
            Step::Plain(Op::LoadGlobal(global)) => smallvec![self.questions.global(global)],
            Step::Plain(Op::StoreGlobal(global)) => {
                self.questions.store_global(global, arguments[0]);
                smallvec![Type::NULL]
            }
            Step::Plain(Op::Once(function)) => {
                let result = self.call(&Callee::Direct(function.clone()), &[], 0).outputs[0];
                smallvec![self.questions.types().boxed(result)]
            }
            Step::Plain(Op::Call(function)) => self.call(&Callee::Direct(function.clone()), &arguments, 0).outputs,
            Step::Plain(Op::CallValue { written }) => self.call(&Callee::Value, &arguments, *written).outputs,
            Step::Plain(Op::WritesParameter(position)) => {
                let (may_write, may_not) = self.questions.writes_parameter(arguments[0], *position);
                smallvec![self.questions.types().of_truths(may_not, may_write)]
            }
            step => {
                let plan = self.questions.planner().plan(step, &arguments);
                [plan.value].into_iter().chain(plan.updated).collect()
            }
        };
        self.assign(&instruction.results, &outputs);
        !outputs.contains(&Type::NEVER)
    }

    fn call(&mut self, callee: &Callee, arguments: &[Type], written: u32) -> Outcome {
        if let Callee::Direct(function) = callee {
            let usual = self.questions.usual_arguments(arguments);
            let mut departure = Outcome::default();
            for arguments in usual.as_deref().into_iter().chain([arguments]) {
                let callee = self.questions.call(function, arguments);
                let own = self.questions.outputs(callee);
                departure.outputs.resize(own.len(), Type::NEVER);
                for (output, own) in departure.outputs.iter_mut().zip(own) {
                    *output = self.questions.types().join(*output, own);
                }
                departure.tail_calls.push(callee);
            }
            return departure;
        }
        let dispatch = self.questions.dispatch(arguments[0], &arguments[1..]);
        let mut outputs: Outputs = smallvec![dispatch.otherwise.unwrap_or(Type::NEVER)];
        let unwritten =
            dispatch.otherwise.map_or(Type::NEVER, |result| if result == Type::ANY { result } else { Type::NULL });
        outputs.extend((0..written.count_ones()).map(|_| unwritten));
        for &(function, callee) in &dispatch.known {
            let own = self.questions.outputs(callee);
            let positions = [Some(0)].into_iter().chain(self.questions.arity(function).written_outputs(written));
            for (output, position) in outputs.iter_mut().zip(positions) {
                *output = self.questions.types().join(*output, position.map_or(Type::NULL, |position| own[position]));
            }
        }
        let tail_calls: Vec<Asked> = dispatch.known.iter().map(|&(_, callee)| callee).collect();
        Outcome { outputs, tail_calls, has_unknown_tail_call: dispatch.otherwise == Some(Type::ANY) }
    }

    fn tail_call(&mut self, callee: &Callee, arguments: &[Type], written: &[Written]) -> Outcome {
        let call = self.call(callee, arguments, 0);
        let settled = written.iter().map(|written| match *written {
            _ if call.outputs[0] == Type::NEVER => Type::NEVER,
            Written::Now(register) => self.analysis.type_of(register),
            Written::Forwarded(position) => call.outputs[1 + position as usize],
        });
        Outcome { outputs: [call.outputs[0]].into_iter().chain(settled).collect(), ..call }
    }

    fn finish(self) -> (Analysis, Outcome) {
        let (types, mut whole) = (self.questions.types(), Outcome::default());
        whole.outputs.resize(1 + self.prepared.function.signature.written_count(), Type::NEVER);
        for departure in self.prepared.cfg.order.iter().filter_map(|id| self.departures.get(id)) {
            for (output, &found) in whole.outputs.iter_mut().zip(&departure.outputs) {
                *output = types.join(*output, found);
            }
            whole.tail_calls.extend(&departure.tail_calls);
            whole.has_unknown_tail_call |= departure.has_unknown_tail_call;
        }
        // Elaboration needs the contents of containers. Under `--aliasing` they are in the heap, so the trace keeps them.
        if types.aliasing {
            let mut seen = FxHashSet::default();
            self.analysis.registers.iter().filter(|&&of| seen.insert(of)).for_each(|&of| _ = types.contents(of));
        }
        (self.analysis, whole)
    }
}
