//! Solves operations on types.
//!
//! An operation on known types is answered by its rule. One on a variable is put off: it becomes a constraint of the
//! function being inferred, and a fresh variable stands for its result. A call replays the callee's constraints with
//! the arguments in place of its variables. Nothing is ever unified, so no two uses can conflict.

mod access;
mod builtins;
mod instantiate;
mod operators;
mod substitution;

pub(crate) use self::access::{members, misspelled_field};
pub(crate) use self::builtins::builtin_result;
use self::substitution::{Substitution, VariableSupply};
use crate::budget::{MAX_CONSTRAINTS, MAX_SOLVER_STEPS};
use crate::fit;
use crate::lattice::Type;
use crate::scheme::{Constraint, Operation};

/// An operation that fails whichever values its operands hold.
#[derive(Clone, Debug)]
pub(crate) struct Failure {
    pub(crate) operation: Operation,
    pub(crate) operands: Vec<Type>,
    pub(crate) site: Site,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Site {
    /// The operation that was asked for.
    Here,
    /// Somewhere inside the function that it calls.
    Callee,
}

/// What the solver keeps for the function being inferred.
#[derive(Default)]
pub(crate) struct Frame {
    pub(crate) constraints: Vec<Constraint>,
    /// Whether the code at hand runs only under some condition.
    pub(crate) is_conditional: bool,
}

#[derive(Default)]
pub(crate) struct Solver {
    pub(crate) supply: VariableSupply,
    pub(crate) frame: Frame,
    attempt: Attempt,
}

/// The state of one call of [`Solver::solve`].
#[derive(Default)]
struct Attempt {
    steps: u32,
    call_depth: u32,
    /// Whether the constraint being replayed may be skipped by the call.
    is_uncertain: bool,
    failure: Option<Failure>,
}

impl Solver {
    /// The type of the result, and the first operation on the way that cannot succeed.
    pub(crate) fn solve(&mut self, operation: &Operation, operands: &[Type]) -> (Type, Option<Failure>) {
        let result = self.step(operation, operands);
        (result, std::mem::take(&mut self.attempt).failure)
    }

    /// `original` with `any` for each free variable.
    pub(crate) fn erase(&mut self, original: &Type) -> Type {
        Substitution::erasing().apply(original, &mut self.supply)
    }

    fn step(&mut self, operation: &Operation, operands: &[Type]) -> Type {
        self.attempt.steps += 1;
        if operands.iter().any(Type::is_never) {
            return Type::NEVER;
        }
        if self.attempt.steps > MAX_SOLVER_STEPS {
            return Type::ANY;
        }
        if !must_wait(operation, operands) {
            return self.apply_rule(operation, operands);
        }
        if let Some(result) = self.put_off(operation, operands) {
            return result;
        }
        let erased: Vec<Type> = operands.iter().map(|operand| self.erase(operand)).collect();
        self.apply_rule(operation, &erased)
    }

    /// Returns `None` if the function has used up its budget of constraints.
    fn put_off(&mut self, operation: &Operation, operands: &[Type]) -> Option<Type> {
        let is_certain = !self.frame.is_conditional && !self.attempt.is_uncertain;
        let constraints = &mut self.frame.constraints;
        if let Some(same) = constraints.iter_mut().find(|old| old.operation == *operation && old.operands == operands) {
            same.is_certain |= is_certain;
            return Some(Type::variable(same.result));
        }
        if constraints.len() >= MAX_CONSTRAINTS {
            return None;
        }
        let result = self.supply.fresh();
        let operands = operands.iter().map(|operand| operand.clone().bounded()).collect();
        constraints.push(Constraint { operation: operation.clone(), operands, result, is_certain });
        Some(Type::variable(result))
    }

    fn apply_rule(&mut self, operation: &Operation, operands: &[Type]) -> Type {
        let result = match operation {
            Operation::Call => self.call(&operands[0], &operands[1..]),
            Operation::Recurse => Some(Type::ANY),
            _ => first_order_rule(operation, operands),
        };
        result.unwrap_or_else(|| {
            if !self.attempt.is_uncertain && self.attempt.failure.is_none() {
                let site = if self.attempt.call_depth == 0 { Site::Here } else { Site::Callee };
                self.attempt.failure =
                    Some(Failure { operation: operation.clone(), operands: operands.to_vec(), site });
            }
            // S7.1.1: a field that is not there reads as null.
            if matches!(operation, Operation::Field(_)) { Type::NULL } else { Type::ERROR }
        })
    }
}

/// The result of an operation that calls nothing, if it succeeds.
fn first_order_rule(operation: &Operation, operands: &[Type]) -> Option<Type> {
    match operation {
        Operation::Binary(operator) => operators::binary(*operator, &operands[0], &operands[1]),
        Operation::Negate => operators::negate(&operands[0]),
        Operation::Field(name) => access::field(&operands[0], name),
        Operation::Index => Some(access::index(&operands[0], &operands[1])),
        Operation::Item => Some(access::item(&operands[0])),
        Operation::Current => Some(access::current(&operands[0])),
        Operation::Pipe => Some(access::pipe(&operands[0], &operands[1])),
        Operation::Fits => fit::inferred_misfit(&operands[0], &operands[1]).is_none().then_some(Type::NULL),
        Operation::Builtin(row) => Some(builtins::selection(row, &operands[0])),
        Operation::Call | Operation::Recurse => None,
    }
}

fn must_wait(operation: &Operation, operands: &[Type]) -> bool {
    match operation {
        Operation::Recurse => true,
        Operation::Binary(operator) if !operators::depends_on_operands(*operator, operands) => false,
        // A recursive Scheme is solved by iteration, which would not end on variables.
        Operation::Call if operands[0].scheme().is_some_and(|scheme| scheme.is_recursive()) => {
            operands.iter().any(Type::is_symbolic)
        }
        Operation::Call | Operation::Pipe => operands[0].is_undecided(),
        _ => operands.iter().any(Type::is_undecided),
    }
}

/// What a function without free variables can return, whatever it is given.
pub(crate) fn result_for_any_arguments(function: &Type) -> Type {
    let count = function.scheme().map_or(0, |scheme| scheme.signature.parameters.len());
    let operands: Vec<Type> = std::iter::once(function.clone()).chain(vec![Type::ANY; count]).collect();
    Solver::default().solve(&Operation::Call, &operands).0
}
