//! Raising, passing on and handling errors (S7.6), and catching faults (S7.11).

use lambdac_hir::{Effect, Expr, ExprId, LocalId};
use lambdac_runtime::table::{self, Role};
use lambdac_runtime::value::Kinds;

use super::control::Destination;
use super::emitter::Emitter;
use super::item::helper_id;
use crate::{FunctionRole, Op, Prim, Register, Signature};

/// The local for an arm's `^` or `~`, and its body.
type Arm = (LocalId, ExprId);

impl Emitter<'_> {
    pub fn raise(&mut self, error: Register) {
        self.prim(Prim::Trace, &[error]);
        self.exit(error);
    }

    /// Raises the value if it is an error.
    pub fn propagate(&mut self, value: Register) {
        let is_error = self.is(Kinds::ERROR, value);
        self.when(is_error, |emitter| emitter.raise(value));
    }

    pub fn handle(&mut self, operand: ExprId, on_error: Arm, on_value: Option<Arm>, destination: Destination) {
        let outcome = self.value(operand);
        self.branch_on_outcome(outcome, on_error, on_value, destination, |emitter, arm| {
            emitter.deliver(arm, destination)
        });
    }

    /// Whether this is a handler that stands as a statement and has no value (S7.6.7).
    pub fn is_procedure_handler(&self, expr: ExprId) -> bool {
        let Expr::Handle { operand, .. } = self.body[expr] else { return false };
        let Expr::Call { callee, .. } = self.body[operand] else { return false };
        match &self.body[callee] {
            Expr::Builtin(name) => table::named(name).first().is_some_and(|row| row.role == Role::Procedure),
            _ => self.item.target(callee).is_some_and(|target| target.callable.effect == Effect::Pn),
        }
    }

    /// A handler in statement position also catches faults. After a procedure, an error that an arm ends with is a
    /// fresh one, and is raised.
    pub fn handle_statement(&mut self, operand: ExprId, on_error: Arm, on_value: Option<Arm>, calls_procedure: bool) {
        let outcome = self.builder.variable();
        match self.body[operand] {
            Expr::Call { .. } | Expr::MethodCall { .. } => self.call(operand, Destination::Assign(outcome), true),
            _ => self.deliver(operand, Destination::Assign(outcome)),
        }
        self.branch_on_outcome(outcome, on_error, on_value, Destination::Discard, |emitter, arm| {
            if calls_procedure {
                let result = emitter.value(arm);
                emitter.propagate(result);
            } else {
                emitter.deliver(arm, Destination::Discard);
            }
        });
    }

    fn branch_on_outcome(
        &mut self,
        outcome: Register,
        on_error: Arm,
        on_value: Option<Arm>,
        destination: Destination,
        lower_arm: impl Fn(&mut Self, ExprId),
    ) {
        let run = |emitter: &mut Self, (local, body): Arm| {
            emitter.bind(local, outcome);
            lower_arm(emitter, body);
        };
        let is_error = self.is(Kinds::ERROR, outcome);
        self.branch(
            is_error,
            |emitter| run(emitter, on_error),
            |emitter| match on_value {
                Some(arm) => run(emitter, arm),
                None if destination == Destination::Discard => {}
                None => emitter.give(outcome, destination),
            },
        );
    }

    /// Makes a call from a helper that runs under a fault guard, and returns its results.
    ///
    /// The arguments at the positions `written` travel in cells, so that the callee still owns them alone. A fault
    /// abandons them with the callee's frame.
    pub fn guarded_call(&mut self, call: ExprId, op: Op, arguments: &[Register], written: &[usize]) -> Vec<Register> {
        let number = self.item.functions.borrow().len();
        let id = helper_id(&self.item.function_ids[self.function], format_args!("guarded{number}"));
        let capture_count = arguments.len() as u32;
        let signature = Signature { role: FunctionRole::Procedure, capture_count, ..Signature::default() };
        let mut helper = Emitter::new(self.item, self.function, id.clone(), signature);
        let cell_ids: Vec<_> = (0..arguments.len()).map(|position| self.cell_id((&id, position))).collect();
        let cells = helper.builder.inputs().to_vec();
        let mut passed = cells.clone();
        for &position in written {
            let null = helper.null();
            passed[position] = helper.emit(Op::SwapCell(cell_ids[position]), &[cells[position], null]);
        }
        helper.at(call);
        let results = helper.emit_call(op, &passed, written.len());
        for (&position, &value) in written.iter().zip(&results[1..]) {
            helper.emit(Op::SwapCell(cell_ids[position]), &[cells[position], value]);
        }
        helper.exit(results[0]);
        helper.finish();

        let mut captures = arguments.to_vec();
        written.iter().for_each(|&position| {
            captures[position] = self.emit(Op::NewCell(cell_ids[position]), &[arguments[position]])
        });
        let closure = self.emit(Op::NewClosure(id), &captures);
        let outcome = self.operation("guarded_call", &[closure]);
        let final_values =
            written.iter().map(|&position| self.emit(Op::ReadCell(cell_ids[position]), &[captures[position]]));
        std::iter::once(outcome).chain(final_values).collect()
    }
}
