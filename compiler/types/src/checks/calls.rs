//! Calls of functions whose head is known: the number of arguments, and their types.

use lambdac_hir::{Argument, Expr, ExprId};

use super::boundaries::{Boundary, Strictness};
use super::{ARGUMENT_COUNT_MISMATCH, ARGUMENT_TYPE_MISMATCH, Checker};
use crate::lattice::Kinds;
use crate::scheme::{Parameter, Signature};

impl Checker<'_> {
    pub(super) fn check_call(&mut self, call: ExprId, callee: ExprId, arguments: &[Argument]) {
        let Some(signature) = self.callee_signature(callee) else { return };
        let is_evident = self.is_evident(callee);
        if !signature.accepts_count(arguments.len()) {
            return self.report_argument_count(call, signature, arguments.len(), is_evident);
        }
        for (parameter, argument) in signature.parameters.iter().zip(arguments) {
            let Some(declared) = &parameter.declared else { continue };
            let name = self.callee_name(call);
            let boundary = Boundary {
                subject: &|| format!("the argument `{}` of {name}", parameter.name),
                declared,
                annotation: None,
                code: ARGUMENT_TYPE_MISMATCH,
                strictness: if is_evident { Strictness::of_argument_or_result(declared) } else { Strictness::Nowhere },
            };
            self.check_boundary(argument.value, &boundary);
            if parameter.is_var && is_evident {
                self.check_invariance(parameter, argument.value);
            }
        }
    }

    fn report_argument_count(&mut self, call: ExprId, signature: &Signature, given: usize, is_error: bool) {
        let title = format!("{} takes {}, but gets {given}", self.callee_name(call), expected_count(signature));
        let names: Vec<&str> = signature.parameters.iter().map(|parameter| parameter.name.as_str()).collect();
        let label = match names.get(given..signature.required_count()) {
            Some(missing) if !missing.is_empty() => format!("missing `{}`", missing.join("`, `")),
            _ => "too many arguments".to_owned(),
        };
        self.diagnostics.push(self.finding(is_error, ARGUMENT_COUNT_MISMATCH, title, call).with_label(label));
    }

    /// S9.2.1: the callee could store in a `var` parameter what the caller's declared type does not admit.
    fn check_invariance(&mut self, parameter: &Parameter, argument: ExprId) {
        let (Expr::Local(local), Some(wanted)) = (&self.body[argument], &parameter.declared) else { return };
        let Some(annotation) = self.body[*local].declared else { return };
        let held = self.annotations.declared(annotation);
        let is_same_family = held.bound.kinds() == wanted.bound.kinds() && held.bound.kinds() != Kinds::ARRAY;
        if is_same_family || wanted.bound.is_any() || wanted.bound.is_within(&held.bound) {
            return;
        }
        let title = format!("the `var` parameter `{}` needs a variable declared `{}`", parameter.name, wanted.text);
        let finding = self
            .finding(true, ARGUMENT_TYPE_MISMATCH, title, argument)
            .with_label(format!("this is declared `{}`", held.text))
            .with_message("The procedure could store a value in it that its own type does not admit.")
            .with_hint("Declare both with the same type, or pass it by value.");
        self.diagnostics.push(finding);
    }
}

/// "1 argument", "1 to 3 arguments" or "at least 2 arguments".
pub(super) fn expected_count(signature: &Signature) -> String {
    let (least, most) = (signature.required_count(), signature.parameters.len());
    let (count, last) = match signature.is_variadic {
        true => (format!("at least {least}"), least),
        false if least < most => (format!("{least} to {most}"), most),
        false => (most.to_string(), most),
    };
    format!("{count} argument{}", if last == 1 { "" } else { "s" })
}
