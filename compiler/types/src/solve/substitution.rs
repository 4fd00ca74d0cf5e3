//! Replacing variables by types.

use std::sync::Arc;

use super::{first_order_rule, must_wait};
use crate::lattice::{Details, Type, Variable};
use crate::scheme::{Constraint, Scheme};

/// Hands out the variables of one body.
#[derive(Default)]
pub(crate) struct VariableSupply(u32);

impl VariableSupply {
    pub(crate) fn fresh(&mut self) -> Variable {
        self.0 += 1;
        Variable(self.0)
    }
}

#[derive(Default)]
pub(super) struct Substitution {
    /// A list, since a Scheme has few variables.
    bindings: Vec<(Variable, Type)>,
    /// Whether a variable without a binding becomes `any`, as against staying.
    erases: bool,
}

impl Substitution {
    pub(super) fn erasing() -> Substitution {
        Substitution { bindings: Vec::new(), erases: true }
    }

    pub(super) fn bind(&mut self, variable: Variable, value: Type) {
        self.bindings.push((variable, value));
    }

    fn bound(&self, variable: Variable) -> Option<&Type> {
        self.bindings.iter().rev().find(|binding| binding.0 == variable).map(|binding| &binding.1)
    }

    pub(super) fn apply(&mut self, original: &Type, supply: &mut VariableSupply) -> Type {
        if !original.is_symbolic() {
            return original.clone();
        }
        let details = original.details();
        let structure = Details {
            item: details.item.as_ref().map(|item| self.apply(item, supply)),
            record: details.record.as_ref().map(|record| record.map(|field| self.apply(field, supply))),
            class: details.class.clone(),
            scheme: details.scheme.as_ref().map(|scheme| self.apply_to_scheme(scheme, supply)),
            variables: Vec::new(),
        };
        let mut replaced = Type::new(original.kinds(), structure);
        for &(variable, mask) in &details.variables {
            let value = match self.bound(variable) {
                Some(value) => value.only(mask),
                None if self.erases => Type::of(mask),
                None => Type::variable(variable).only(mask),
            };
            replaced = replaced.join(&value);
        }
        replaced.bounded()
    }

    /// Renames the Scheme's own variables on the way, so that they capture none that is substituted in, and solves the
    /// constraints that waited only for what it captures.
    fn apply_to_scheme(&mut self, scheme: &Arc<Scheme>, supply: &mut VariableSupply) -> Arc<Scheme> {
        if !scheme.has_free_variables() {
            return scheme.clone();
        }
        let outer_count = self.bindings.len();
        let mut signature = scheme.signature.clone();
        for variable in signature.parameters.iter_mut().filter_map(|parameter| parameter.variable.as_mut()) {
            *variable = self.rename(*variable, supply);
        }
        let mut constraints = Vec::new();
        for constraint in &scheme.constraints {
            let Constraint { operation, is_certain, .. } = constraint.clone();
            let operands: Vec<Type> = constraint.operands.iter().map(|operand| self.apply(operand, supply)).collect();
            let is_ready = !must_wait(&operation, &operands) && !operands.iter().any(Type::is_never);
            match is_ready.then(|| first_order_rule(&operation, &operands)).flatten() {
                Some(result) => self.bind(constraint.result, result),
                None => {
                    let result = self.rename(constraint.result, supply);
                    constraints.push(Constraint { operation, operands, result, is_certain });
                }
            }
        }
        let result = self.apply(&scheme.result, supply);
        self.bindings.truncate(outer_count);
        Arc::new(Scheme::generalize(signature, constraints, result))
    }

    fn rename(&mut self, variable: Variable, supply: &mut VariableSupply) -> Variable {
        let renamed = supply.fresh();
        self.bind(variable, Type::variable(renamed));
        renamed
    }
}
