//! Finds the parameters that a `pn` writes through, and so the arguments that a call changes.
//!
//! A parameter is written through if the body writes into it, or passes it or a part of it to such a
//! parameter. Imports form no cycle, so this is a fixed point over one module at a time.

mod arguments;
mod callees;

use lambdac_syntax::Diagnostic;
use rustc_hash::{FxHashMap, FxHashSet};

use self::callees::{Callees, Receiver};
use crate::draft::Draft;
use crate::scope::ModuleScope;
use crate::{BinaryOperator, Body, Effect, Expr, ExprId, FunctionId, LocalId, LocalKind, Passing, WriteBack};

/// A parameter of a function of this module.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct ParameterId {
    item: usize,
    function: FunctionId,
    position: usize,
}

/// Sets [`Parameter::passing`](crate::Parameter) and [`Argument::write_back`](crate::Argument) in all of a
/// module's drafts. Under `aliasing` the callee has the caller's container itself, so only `var` parameters,
/// receivers and the builtins that update their argument hand anything back.
pub(crate) fn infer(drafts: &mut [Draft], scope: &ModuleScope<'_>, aliasing: bool, diagnostics: &mut Vec<Diagnostic>) {
    let callees = Callees::new(scope, drafts, aliasing);
    if !aliasing {
        infer_parameters(drafts, &callees);
    }
    for item in 0..drafts.len() {
        let (mut changes, mut temporaries) = (Vec::new(), FxHashSet::default());
        let mut checker = arguments::Checker::new(&drafts[item], &callees, diagnostics);
        for (call, expr) in drafts[item].body.exprs.iter() {
            let passing = |position| match callees.receiver(drafts, item, call, position) {
                Receiver::Known(passing) => passing,
                Receiver::Inferred(parameter) => passing_of(drafts, parameter),
            };
            let passings: Vec<Passing> = (0..expr.arguments().count()).map(passing).collect();
            checker.check_call(call, &passings);
            for (position, (argument, passing)) in expr.arguments().zip(passings).enumerate() {
                let write_back = write_back(&drafts[item], argument.value, passing);
                if write_back != WriteBack::No {
                    changes.push((call, position, write_back));
                } else if passing == Passing::WriteThrough {
                    temporaries.insert(argument.value);
                }
            }
        }
        drafts[item].written_temporaries = temporaries;
        for (call, position, write_back) in changes {
            drafts[item].body.exprs[call].argument_mut(position).expect("it was listed above").write_back = write_back;
        }
    }
}

fn infer_parameters(drafts: &mut [Draft], callees: &Callees<'_>) {
    let mut found: Vec<(ParameterId, Passing)> = Vec::new();
    // For each parameter, the arguments given for it that are parameters themselves.
    let mut callers: FxHashMap<ParameterId, Vec<(ParameterId, ExprId)>> = FxHashMap::default();
    for (item, draft) in drafts.iter().enumerate() {
        let parameter_at = |place| procedure_parameter(&draft.body, item, writable_root(&draft.body, place)?);
        for (id, expr) in draft.body.exprs.iter() {
            if let Expr::Assign { target, .. } = *expr
                && draft.body.path_root(target) != target
                && let Some(parameter) =
                    draft.body.place_root(target).and_then(|root| procedure_parameter(&draft.body, item, root))
            {
                found.push((parameter, Passing::WriteThrough));
            }
            for (position, argument) in expr.arguments().enumerate() {
                let Some(parameter) = parameter_at(argument.value) else { continue };
                let passing = match callees.receiver(drafts, item, id, position) {
                    Receiver::Known(passing) => passing,
                    Receiver::Inferred(callee) => {
                        callers.entry(callee).or_default().push((parameter, argument.value));
                        passing_of(drafts, callee)
                    }
                };
                found.push((parameter, inherited(draft, argument.value, passing)));
            }
        }
    }
    while let Some((parameter, passing)) = found.pop() {
        let current =
            &mut drafts[parameter.item].body.functions[parameter.function].parameters[parameter.position].passing;
        if passing > *current {
            *current = passing;
            let callers = callers.get(&parameter).into_iter().flatten();
            found.extend(
                callers.map(|&(caller, argument)| (caller, inherited(&drafts[caller.item], argument, passing))),
            );
        }
    }
}

/// What a parameter becomes by being the `argument` for one that is `passing`.
fn inherited(draft: &Draft, argument: ExprId, passing: Passing) -> Passing {
    match write_back(draft, argument, passing) {
        WriteBack::No => Passing::Value,
        WriteBack::Maybe => Passing::Forwarded,
        WriteBack::Yes => Passing::WriteThrough,
    }
}

fn write_back(draft: &Draft, argument: ExprId, passing: Passing) -> WriteBack {
    match (passing, writable_root(&draft.body, argument)) {
        (Passing::Value, _) | (_, None) => WriteBack::No,
        // A capture stays a snapshot unless a write to it is certain.
        (Passing::Forwarded, Some(root)) if draft.body[root].owner != draft.owners[argument] => WriteBack::No,
        (Passing::Forwarded, Some(_)) => WriteBack::Maybe,
        (Passing::WriteThrough | Passing::Var, Some(_)) => WriteBack::Yes,
    }
}

/// The variable that a write to `argument` changes. A slice is a new value, not a part of one.
fn writable_root(body: &Body, mut argument: ExprId) -> Option<LocalId> {
    let is_slice = |index: &ExprId| matches!(body[*index], Expr::Binary { operator: BinaryOperator::Range, .. });
    loop {
        argument = match &body[argument] {
            Expr::Local(root) => return Some(*root),
            Expr::Member { base, .. } => *base,
            Expr::Index { base, indices } if !indices.iter().any(is_slice) => *base,
            _ => return None,
        };
    }
}

fn procedure_parameter(body: &Body, item: usize, local: LocalId) -> Option<ParameterId> {
    let function = body[local].owner;
    if body[local].kind != LocalKind::Parameter || body[function].effect != Effect::Pn {
        return None;
    }
    let position = body[function].parameters.iter().position(|parameter| parameter.local == local)?;
    Some(ParameterId { item, function, position })
}

fn passing_of(drafts: &[Draft], parameter: ParameterId) -> Passing {
    drafts[parameter.item].body[parameter.function].parameters[parameter.position].passing
}
