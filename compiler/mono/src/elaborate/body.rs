//! The blocks of one instance.

use lambdac_lir::{self as lir, BlockId, Callee, Register};
use rustc_hash::FxHashMap;

use super::calls::Tail;
use super::values::{Held, Writer};
use super::{Context, home, symbol};
use crate::infer::Analysis;
use crate::instance::Head;
use crate::prepare::Prepared;
use lambdac_concrete::{Convention, Function, Terminator, ValueType};

pub struct Body<'c, 'p> {
    pub writer: Writer<'c, 'p>,
    pub prepared: &'c Prepared,
    pub analysis: &'c Analysis,
    /// The generic block that is being written.
    pub block: BlockId,
    head: &'c Head,
    held: Vec<Option<Held>>,
    /// Where each generic block that something leads to is written.
    placed: FxHashMap<BlockId, BlockId>,
}

pub fn instance(context: &mut Context<'_>, head: &Head, prepared: &Prepared, analysis: &Analysis) -> Function {
    let types = &mut context.planner.types;
    let (symbol, home) = (symbol(types, head), home(types, &prepared.function.id, &head.inputs));
    let held = vec![None; prepared.function.register_count as usize];
    let placed = FxHashMap::from_iter([(BlockId::ENTRY, BlockId::ENTRY)]);
    let mut body = Body { writer: Writer::new(context), prepared, analysis, block: BlockId::ENTRY, head, held, placed };

    let values = body.writer.receive_as_parameters(BlockId::ENTRY, &head.inputs);
    body.define(&prepared.function.blocks[0].parameters, values);
    prepared.cfg.order.iter().for_each(|&block| body.write_block(block));

    let results = body.writer.result_types(head);
    Function { home, ..body.writer.finish(symbol, &prepared.function.id, head.convention, results) }
}

impl Writer<'_, '_> {
    fn result_types(&mut self, head: &Head) -> Vec<ValueType> {
        if head.convention == Convention::Chained {
            return vec![ValueType::ITEM; head.outputs.len()];
        }
        let mut results = Vec::new();
        for &output in &head.outputs {
            self.assemble(output, &mut |_, value_type| {
                results.push(value_type);
                lambdac_concrete::Operand::null()
            });
        }
        results
    }
}

impl Body<'_, '_> {
    pub fn value(&self, register: Register) -> Held {
        self.held[register.index()].clone().expect("a definition is written before its uses")
    }

    pub fn values(&self, registers: &[Register]) -> Vec<Held> {
        registers.iter().map(|&register| self.value(register)).collect()
    }

    /// Each register is held in the form of the type that inference gave it.
    pub fn define(&mut self, registers: &[Register], values: Vec<Held>) {
        for (&register, value) in registers.iter().zip(values) {
            let of = self.analysis.type_of(register);
            let value = self.writer.convert(value, of);
            self.writer.describe(&value, of);
            self.held[register.index()] = Some(value);
        }
    }

    fn write_block(&mut self, id: BlockId) {
        let Some(&start) = self.placed.get(&id) else { return };
        (self.block, self.writer.current) = (id, start);
        let prepared = self.prepared;
        let block = prepared.function.block(id);
        if block.instructions.iter().all(|instruction| self.write_instruction(instruction)) {
            self.write_terminator(&block.terminator);
        }
    }

    fn write_terminator(&mut self, terminator: &lir::Terminator) {
        match terminator {
            lir::Terminator::Jump { target, arguments } => self.jump(*target, arguments),
            &lir::Terminator::Branch { condition, if_true, if_false } => {
                let value = self.value(condition);
                let settled = match (&value, self.writer.context.planner.outcomes(self.analysis.type_of(condition))) {
                    (Held::One(operand), _) if operand.as_constant() == Some(&lir::Constant::Bool(true)) => {
                        Some(if_true)
                    }
                    (_, (true, true)) => None,
                    (_, (is_truthy, _)) => Some(if is_truthy { if_true } else { if_false }),
                };
                if let Some(target) = settled {
                    return self.jump(target, &[]);
                }
                let condition = self.writer.single(value);
                let otherwise = self.writer.branch(condition);
                self.placed.extend([(if_true, self.writer.current), (if_false, otherwise)]);
            }
            lir::Terminator::Return { .. } => self.leave(self.values(&terminator.uses())),
            lir::Terminator::TailCall { callee, arguments, written, site } => {
                self.writer.site = *site;
                self.tail_call(callee, arguments, written);
            }
            lir::Terminator::Yield { .. } | lir::Terminator::Unreachable => {}
        }
    }

    fn jump(&mut self, target: BlockId, arguments: &[Register]) {
        let prepared = self.prepared;
        let (parameters, values) = (&prepared.function.block(target).parameters, self.values(arguments));
        if self.analysis.live_predecessors(prepared, target).nth(1).is_none() {
            self.placed.insert(target, self.writer.current);
            return self.define(parameters, values);
        }
        let types = self.analysis.types_of(parameters);
        let arguments = self.writer.send(values, &types);
        let target = self.placed.get(&target).copied().unwrap_or_else(|| {
            let block = self.writer.new_block();
            let received = self.writer.receive_as_parameters(block, &types);
            self.define(parameters, received);
            self.placed.insert(target, block);
            block
        });
        self.writer.terminate(Terminator::Jump { target, arguments });
    }

    fn leave(&mut self, outputs: Vec<Held>) {
        let results = match self.head.convention {
            Convention::Plain => self.writer.send(outputs, &self.head.outputs),
            Convention::Chained => outputs.into_iter().map(|output| self.writer.boxed(output)).collect(),
        };
        self.writer.terminate(Terminator::Return(results));
    }

    fn tail_call(&mut self, callee: &Callee, arguments: &[Register], written: &[lir::Written]) {
        let settled = written.iter().map(|written| match *written {
            lir::Written::Now(register) => Tail::Now(self.value(register)),
            lir::Written::Forwarded(position) => Tail::Forwarded(position),
        });
        let settled: Vec<Tail> = settled.collect();
        self.remark_on_call(callee, arguments);
        for call in self.writer.resolve(callee, self.values(arguments), &self.analysis.types_of(arguments)) {
            if let Some(outputs) = self.writer.call_in_tail_position(call, &settled) {
                self.leave(outputs);
            }
        }
    }
}
