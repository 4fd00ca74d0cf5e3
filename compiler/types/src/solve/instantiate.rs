//! The rule for a call: replay the callee's constraints on the arguments.

use super::Solver;
use super::substitution::Substitution;
use crate::budget::{MAX_CALL_DEPTH, MAX_ROUNDS};
use crate::lattice::{Kinds, Type};
use crate::scheme::{Operation, Parameter, Scheme};

/// What is assumed of the calls that a function makes of itself, and what they turn out to pass.
struct Recursion {
    result: Type,
    arguments: Vec<Type>,
}

impl Solver {
    /// Returns `None` if the callee is no function, or takes another number of arguments.
    pub(super) fn call(&mut self, callee: &Type, arguments: &[Type]) -> Option<Type> {
        // A null callee is usually behind a test for it.
        let subject = callee.kinds() - Kinds::ABSENT;
        if !subject.is_empty() && !subject.contains(Kinds::FUNCTION) {
            return None;
        }
        let Some(scheme) = callee.scheme() else {
            return Some(Type::ANY);
        };
        if !scheme.signature.accepts_count(arguments.len()) {
            return None;
        }
        if self.attempt.call_depth >= MAX_CALL_DEPTH {
            return Some(Type::ANY);
        }
        for (parameter, argument) in scheme.signature.parameters.iter().zip(arguments) {
            if let Some(declared) = parameter.declared.as_ref().filter(|declared| !declared.bound.is_vague()) {
                self.step(&Operation::Fits, &[argument.clone(), declared.bound.clone()]);
            }
        }
        self.attempt.call_depth += 1;
        let arguments = completed_arguments(scheme, arguments);
        let result = if scheme.is_recursive() {
            self.replay_until_stable(scheme, arguments)
        } else {
            self.replay(scheme, &arguments, None)
        };
        self.attempt.call_depth -= 1;
        Some(result)
    }

    /// Finds a result that holds for these arguments and for all that the function passes to itself.
    fn replay_until_stable(&mut self, scheme: &Scheme, mut arguments: Vec<Type>) -> Type {
        let was_uncertain = self.attempt.is_uncertain;
        let mut assumed = Type::NEVER;
        let mut stable = None;
        for _ in 0..=MAX_ROUNDS {
            let mut recursion = Recursion { result: assumed.clone(), arguments: arguments.clone() };
            let result = self.replay(scheme, &arguments, Some(&mut recursion)).join(&assumed).bounded();
            // Only the first round is about the arguments of this very call.
            self.attempt.is_uncertain = true;
            if result == assumed && recursion.arguments == arguments {
                stable = Some(result);
                break;
            }
            (assumed, arguments) = (result, recursion.arguments);
        }
        let result = stable.unwrap_or_else(|| self.replay(scheme, &vec![Type::ANY; arguments.len()], None));
        self.attempt.is_uncertain = was_uncertain;
        result
    }

    fn replay(&mut self, scheme: &Scheme, arguments: &[Type], mut recursion: Option<&mut Recursion>) -> Type {
        let mut substitution = Substitution::default();
        for (parameter, argument) in scheme.signature.parameters.iter().zip(arguments) {
            if let Some(variable) = parameter.variable {
                substitution.bind(variable, argument.clone());
            }
        }
        let was_uncertain = self.attempt.is_uncertain;
        for constraint in &scheme.constraints {
            let operands: Vec<Type> =
                constraint.operands.iter().map(|operand| substitution.apply(operand, &mut self.supply)).collect();
            self.attempt.is_uncertain = was_uncertain || !constraint.is_certain;
            let result = match (&constraint.operation, recursion.as_deref_mut()) {
                (Operation::Recurse, Some(recursion)) => {
                    for (seen, passed) in recursion.arguments.iter_mut().zip(completed_arguments(scheme, &operands)) {
                        *seen = seen.join(&passed).bounded();
                    }
                    recursion.result.clone()
                }
                (Operation::Recurse, None) => Type::ANY,
                (operation, _) => self.step(operation, &operands),
            };
            substitution.bind(constraint.result, result);
        }
        self.attempt.is_uncertain = was_uncertain;
        substitution.apply(&scheme.result, &mut self.supply)
    }
}

/// What each parameter holds on entry. A null argument may be taken for an omitted one.
fn completed_arguments(scheme: &Scheme, arguments: &[Type]) -> Vec<Type> {
    let complete = |(position, parameter): (usize, &Parameter)| match (arguments.get(position), &parameter.when_omitted)
    {
        (Some(given), Some(default)) if given.kinds().contains(Kinds::NULL) => given.join(default),
        (Some(given), _) => given.clone(),
        (None, default) => default.clone().unwrap_or(Type::NULL),
    };
    scheme.signature.parameters.iter().enumerate().map(complete).collect()
}
