//! Functions: each one is generalized to a Scheme, wherever it stands.

use lambdac_hir::{Expr, ExprId, FunctionId, ItemKind, Name};

use super::Walk;
use crate::budget::MAX_DEMAND_DEPTH;
use crate::lattice::{Kinds, Type};
use crate::scheme::{Scheme, Signature};
use crate::solve::result_for_any_arguments;

/// The function whose body is being inferred.
pub(super) struct Activation {
    pub(super) function: FunctionId,
    pub(super) signature: Signature,
    /// The join of what its `return`s and `^`s hand back.
    pub(super) returned: Type,
    /// Whether a jump was passed, which makes all that follows conditional.
    pub(super) may_have_left: bool,
}

impl Activation {
    pub(super) fn new(function: FunctionId, signature: Signature) -> Activation {
        Activation { function, signature, returned: Type::NEVER, may_have_left: false }
    }
}

impl Walk<'_> {
    /// The root reaches the functions that it uses. Those left are methods, predicates, defaults and unused ones.
    pub(super) fn infer_all_functions(&mut self) {
        let body = self.body;
        if let (ItemKind::Constant { .. }, &Expr::Closure(lambda)) = (body.kind, &body[body.root().body]) {
            self.infer_function(lambda, Some(&body.id.name));
        }
        self.function_type(body.root);
        body.functions.iter().for_each(|(function, _)| _ = self.function_type(function));
    }

    /// A local function is inferred where it is first named, since all that it captures is bound by then.
    pub(super) fn function_type(&mut self, function: FunctionId) -> Type {
        if let Some(known) = self.solved.types.functions.get(function) {
            return known.clone();
        }
        if self.depth > MAX_DEMAND_DEPTH {
            return self.annotations.signature(function).assuming(Type::ANY);
        }
        self.infer_function(function, None)
    }

    /// A lambda takes the name of its `let`, for messages.
    pub(super) fn infer_named_lambda(&mut self, expr: ExprId, function: FunctionId, name: &Name) -> Type {
        if !self.solved.types.functions.contains_idx(function) && self.depth <= MAX_DEMAND_DEPTH {
            self.infer_function(function, Some(name));
        }
        self.infer(expr)
    }

    fn infer_function(&mut self, function: FunctionId, name: Option<&Name>) -> Type {
        let mut signature = self.annotations.signature(function);
        signature.name = signature.name.or_else(|| name.cloned());
        // Until its body is done, other functions see only its head.
        self.solved.types.functions.insert(function, signature.clone().assuming(Type::ANY));

        let outer_activation = std::mem::replace(&mut self.activation, Activation::new(function, signature));
        let outer_frame = std::mem::take(&mut self.solver.frame);
        let value = self.with_narrowings_for(function, |walk| {
            walk.bind_parameters(function);
            walk.infer(walk.body[function].body)
        });
        let Activation { signature, returned, .. } = std::mem::replace(&mut self.activation, outer_activation);
        let constraints = std::mem::replace(&mut self.solver.frame, outer_frame).constraints;

        let result = signature.promised_result().unwrap_or_else(|| value.join(&returned).bounded());
        let found = resolve_plain_recursion(Scheme::generalize(signature, constraints, result));
        self.solved.types.functions.insert(function, found.clone());
        found
    }

    fn bind_parameters(&mut self, function: FunctionId) {
        let function = &self.body[function];
        for (position, parameter) in function.parameters.iter().enumerate() {
            let default = parameter.default.map(|default| self.conditionally(|walk| walk.infer(default)));
            let head = &mut self.activation.signature.parameters[position];
            if let Some(default) = default {
                head.when_omitted = Some(self.solver.erase(&default));
            }
            let declared = self.body[parameter.local].declared.map(|annotation| self.annotations.bound(annotation));
            let held = match declared.filter(|bound| !bound.is_any()) {
                Some(bound) if parameter.is_optional && parameter.default.is_none() => bound.or_null(),
                Some(bound) => bound,
                None => {
                    let variable = Type::variable(*head.variable.insert(self.solver.supply.fresh()));
                    // Assignments to a declared local are not followed, so one that is `any` must stay so.
                    let is_assigned_any = head.declared.is_some() && self.writes.is_assigned(parameter.local);
                    if is_assigned_any { Type::ANY } else { self.note_value(parameter.local, &variable) }
                }
            };
            self.solved.types.locals.insert(parameter.local, held);
        }
        if let Some(rest) = function.rest {
            self.bind(rest, &Type::of(Kinds::ARRAY));
        }
    }
}

/// A recursive function that has no variables but those of its own calls gets its result outright.
fn resolve_plain_recursion(scheme: Scheme) -> Type {
    let is_plain = scheme.is_recursive()
        && !scheme.has_free_variables()
        && scheme.signature.parameters.iter().all(|parameter| parameter.variable.is_none());
    if !is_plain {
        return Type::function(scheme);
    }
    let signature = scheme.signature.clone();
    signature.assuming(result_for_any_arguments(&Type::function(scheme)))
}
