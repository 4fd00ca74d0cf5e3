//! Calls of functions, function values and methods (S12.3).

use lambdac_hir::{self as hir, Expr, ExprId, Name, WriteBack};
use lambdac_runtime::value::Kinds;

use super::containers::RECORDS;
use super::control::Destination;
use super::emitter::Emitter;
use super::functions::default_id;
use super::item::Target;
use super::places::Location;
use crate::{Access, Callee, Op, Register};

/// A signature has one bit for each parameter that it writes.
const MAX_WRITTEN_POSITION: usize = u32::BITS as usize;

/// An argument that has been evaluated as far as it can be before the callee is known.
#[derive(Clone)]
pub(super) struct Operand {
    pub expr: ExprId,
    pub state: OperandState,
}

#[derive(Clone)]
pub(super) enum OperandState {
    Value(Register),
    /// The callee may write to it.
    Place(Location),
}

#[derive(Clone, Copy)]
pub(super) struct Call {
    pub expr: ExprId,
    pub destination: Destination,
    /// Whether a fault in the callee becomes the call's result.
    is_guarded: bool,
}

impl Operand {
    pub fn location(&self) -> Option<&Location> {
        match &self.state {
            OperandState::Value(_) => None,
            OperandState::Place(location) => Some(location),
        }
    }
}

impl Emitter<'_> {
    pub fn call(&mut self, expr: ExprId, destination: Destination, is_guarded: bool) {
        let call = Call { expr, destination, is_guarded };
        if let Some(result) = self.reduction(expr) {
            self.at(expr);
            return self.give(result, destination);
        }
        match &self.body[expr] {
            Expr::Call { callee, arguments } if matches!(&self.body[*callee], Expr::Builtin(name) if name == "print") =>
            {
                self.print(expr, arguments);
                self.give_null(destination);
            }
            Expr::Call { callee, arguments } if let Some(narrowed) = self.format_call(*callee, arguments) => {
                let result = self.call_with_known_format(expr, narrowed, arguments);
                self.give(result, destination);
            }
            Expr::Call { callee, arguments } if self.is_known(*callee) => {
                let operands = self.operands(arguments);
                self.call_known(call, *callee, &operands);
            }
            Expr::Call { callee, arguments } => {
                let (function, operands) = (self.value(*callee), self.operands(arguments));
                self.call_value(call, function, &operands);
            }
            Expr::MethodCall { receiver, name, arguments, fallback } => {
                let operands = self.operands([receiver].into_iter().chain(arguments));
                self.call_method(call, name, &operands, *fallback);
            }
            _ => unreachable!("only calls are called"),
        }
    }

    fn is_known(&self, callee: ExprId) -> bool {
        matches!(self.body[callee], Expr::Builtin(_)) || self.item.target(callee).is_some()
    }

    fn operands<'h>(&mut self, arguments: impl IntoIterator<Item = &'h hir::Argument>) -> Vec<Operand> {
        let operand = |argument: &hir::Argument| {
            let location = if argument.write_back == WriteBack::No { None } else { self.locate(argument.value) };
            let is_surely_written = argument.write_back == WriteBack::Yes;
            let location = location.map(|location| Location { is_surely_written, ..location });
            let state = location.map_or_else(|| OperandState::Value(self.value(argument.value)), OperandState::Place);
            Operand { expr: argument.value, state }
        };
        arguments.into_iter().map(operand).collect()
    }

    pub fn operand_value(&mut self, operand: &Operand) -> Register {
        match &operand.state {
            OperandState::Value(value) => *value,
            OperandState::Place(location) => self.read(location),
        }
    }

    fn call_known(&mut self, call: Call, callee: ExprId, operands: &[Operand]) {
        match (&self.body[callee], self.item.target(callee)) {
            (Expr::Builtin(name), _) => self.call_builtin_with(call, name, operands),
            (_, Some(target)) => self.call_target(call, &target, operands),
            (_, None) => {
                let function = self.value(callee);
                self.call_value(call, function, operands);
            }
        }
    }

    /// The receiver's own method or field comes before a builtin of that name (S12.3.3).
    fn call_method(&mut self, call: Call, name: &Name, operands: &[Operand], fallback: Option<ExprId>) {
        let [no_method, no_member, after] = [(); 3].map(|()| self.builder.new_block());
        let receiver = self.operand_value(&operands[0]);
        self.at(call.expr);
        let is_object = self.is(Kinds::OBJECT, receiver);
        self.require(is_object, no_method);
        let name_symbol = self.symbol(name.clone());
        let method = self.emit(Op::Method(name.clone()), &[receiver, name_symbol]);
        self.require(method, no_method);
        self.call_value(call, method, operands);
        self.builder.jump(after);

        self.builder.switch_to(no_method);
        if fallback.is_some() {
            let has_members = self.is(RECORDS, receiver);
            self.require(has_members, no_member);
        }
        let member = self.emit(Op::Field(Access::Get, name.clone()), &[receiver]);
        if fallback.is_some() {
            let is_function = self.is(Kinds::FUNCTION, member);
            self.require(is_function, no_member);
        }
        self.call_value(call, member, &operands[1..]);
        self.builder.jump(after);

        self.builder.switch_to(no_member);
        fallback.into_iter().for_each(|fallback| self.call_known(call, fallback, operands));
        self.continue_in(after);
    }

    fn call_target(&mut self, call: Call, target: &Target<'_>, operands: &[Operand]) {
        let formals = &target.callable.parameters;
        let mut arguments = self.captures(target);
        let (mut written, mut borrows, mut is_proven) = (Vec::new(), Vec::new(), true);
        let mut checked = Vec::new();
        // A default can read the parameters before it.
        let reads_places = formals.iter().any(|formal| formal.has_default);
        for (position, formal) in formals.iter().enumerate() {
            let operand = operands.get(position).filter(|operand| self.body[operand.expr] != Expr::Omitted);
            let is_returned = self.item.is_returned(formal.passing);
            let location = operand.and_then(Operand::location).filter(|_| is_returned);
            written.extend(is_returned.then_some(arguments.len()));
            borrows.extend(location.map(|location| (arguments.len(), location)));
            if let Some((operand, declared)) = operand.zip(formal.declared.as_ref()) {
                is_proven &= !self.item.aliases.is_deep(declared) || self.item.conforms(operand.expr, declared);
            }
            arguments.push(match operand {
                Some(operand) if location.is_none() || reads_places => {
                    let value = self.operand_value(operand);
                    formal.declared.as_ref().map_or(value, |declared| self.rounded(value, operand.expr, declared))
                }
                None if formal.has_default => self.emit(Op::Call(default_id(&target.id, position)), &arguments),
                _ => self.null(),
            });
            let by_value = arguments.last().copied().filter(|_| operand.is_some() && location.is_none());
            checked.extend(by_value.zip(formal.declared.as_ref()));
        }
        if target.callable.is_variadic {
            let rest: Vec<_> = operands.iter().skip(formals.len()).map(|operand| self.operand_value(operand)).collect();
            arguments.push(self.emit(Op::NewArray, &rest));
        }
        let id = if is_proven { target.id.clone() } else { self.item.entry_of(target) };
        self.at(call.expr);
        let formal = |position: usize| formals[position - target.captures.len()].declared.as_ref();
        if self.is_tail(call) && self.can_hand_over(&borrows, formal) {
            return self.tail_call(Callee::Direct(id), arguments, &written, &borrows);
        }
        let is_doubtful = (call.destination == Destination::Discard).then(|| self.may_be_rejected(&checked)).flatten();
        let result = self.checking_writes(&borrows, formal, |emitter| {
            emitter.call_borrowing(call, Op::Call(id), arguments, &written, &borrows)
        });
        is_doubtful.into_iter().for_each(|is_doubtful| self.propagate_rejection(result, is_doubtful));
        self.give(result, call.destination);
    }

    fn is_tail(&self, call: Call) -> bool {
        call.destination == Destination::Exit && self.task_scopes == 0
    }

    pub fn invoke(&mut self, call: Call, op: Op, arguments: &[Register], written: &[usize]) -> Vec<Register> {
        self.at(call.expr);
        if call.is_guarded {
            self.guarded_call(call.expr, op, arguments, written)
        } else {
            self.emit_call(op, arguments, written.len())
        }
    }

    pub fn emit_call(&mut self, op: Op, arguments: &[Register], written_count: usize) -> Vec<Register> {
        let results: Vec<_> = (0..=written_count).map(|_| self.builder.variable()).collect();
        self.builder.emit_into(op, arguments, &results);
        results
    }

    /// Most function values write nothing, so that case comes first and touches no place.
    fn call_value(&mut self, call: Call, function: Register, operands: &[Operand]) {
        let places = operands.iter().take(MAX_WRITTEN_POSITION).enumerate();
        let borrows: Vec<_> = places.filter_map(|(at, operand)| Some((at + 1, operand.location()?))).collect();
        let arguments = |emitter: &mut Self| -> Vec<_> {
            [function].into_iter().chain(operands.iter().map(|operand| emitter.operand_value(operand))).collect()
        };
        let [writes_some, after] = [(); 2].map(|()| self.builder.new_block());
        for &(position, _) in &borrows {
            let (writes, next) = (self.writes_argument(function, position), self.builder.new_block());
            self.builder.branch(writes, writes_some, next);
            self.builder.switch_to(next);
        }
        let plain = arguments(self);
        self.at(call.expr);
        if self.is_tail(call) {
            self.tail_call(Callee::Value, plain, &[], &[]);
        } else {
            let result = self.invoke(call, Op::CallValue { written: 0 }, &plain, &[])[0];
            self.give(result, call.destination);
        }
        if !borrows.is_empty() {
            self.builder.jump(after);
            self.builder.switch_to(writes_some);
            let arguments = arguments(self);
            let result = self.checking_writes(
                &borrows,
                |_| None,
                |emitter| emitter.call_writing_value(call, arguments, &borrows),
            );
            self.give(result, call.destination);
        }
        self.continue_in(after);
    }
}
