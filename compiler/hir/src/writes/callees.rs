//! What is known, where a call is written, about the parameter that receives each argument.

use rustc_hash::FxHashMap;

use super::ParameterId;
use crate::draft::Draft;
use crate::scope::ModuleScope;
use crate::{
    DeclarationKind, Effect, Expr, ExprId, FunctionId, FunctionKind, ItemId, Name, Passing, Signature, builtin_row,
};

pub(super) enum Receiver {
    Known(Passing),
    Inferred(ParameterId),
}

pub(super) struct Callees<'a> {
    pub scope: &'a ModuleScope<'a>,
    pub aliasing: bool,
    /// For each name of a method in sight, the effect that all those methods have, if they agree.
    methods: FxHashMap<Name, Option<Effect>>,
}

impl<'a> Callees<'a> {
    pub fn new(scope: &'a ModuleScope<'a>, drafts: &[Draft], aliasing: bool) -> Self {
        let functions = drafts.iter().flat_map(|draft| draft.body.functions.values());
        let own = functions.filter(|function| function.kind == FunctionKind::Method);
        let all = (scope.methods().map(|(name, signature)| (name, signature.effect)))
            .chain(own.filter_map(|method| Some((method.name.as_ref()?, method.effect))));
        let mut methods = FxHashMap::default();
        for (name, effect) in all {
            let agreed = methods.entry(name.clone()).or_insert(Some(effect));
            *agreed = agreed.filter(|agreed| *agreed == effect);
        }
        Callees { scope, aliasing, methods }
    }

    /// Whether every method called `name` is a `pn`, and there is one.
    pub fn is_procedure_method(&self, name: &str) -> bool {
        self.methods.get(name) == Some(&Some(Effect::Pn))
    }

    /// The parameter for the argument at `position` of `call`, where a method's receiver comes first.
    pub fn receiver(&self, drafts: &[Draft], item: usize, call: ExprId, position: usize) -> Receiver {
        let draft = &drafts[item];
        let is_in_procedure = draft.body[draft.owners[call]].effect == Effect::Pn;
        let unknown = if is_in_procedure && !self.aliasing { Passing::Forwarded } else { Passing::Value };
        let count = draft.body[call].arguments().count();
        let updates =
            |name: &str| position == 0 && builtin_row(name, count).is_some_and(|row| row.updates_first_argument());
        Receiver::Known(match &draft.body[call] {
            Expr::Call { callee, .. } => match &draft.body[*callee] {
                Expr::Builtin(name) if updates(name) => Passing::WriteThrough,
                Expr::Builtin(_) | Expr::Undefined(_) | Expr::Invalid => Passing::Value,
                Expr::Closure(function) => return own_parameter(drafts, item, *function, position),
                Expr::Item(callee) => match (self.scope.declaration(callee), self.own_position(callee)) {
                    (Some(DeclarationKind::Function(_)), Some(item)) => {
                        return own_parameter(drafts, item, drafts[item].body.root, position);
                    }
                    (Some(DeclarationKind::Function(signature) | DeclarationKind::Constant(Some(signature))), _) => {
                        declared_passing(signature, position)
                    }
                    _ => unknown,
                },
                Expr::Local(local)
                    if draft.initializers.get(*local).is_some_and(|value| self.is_pure(draft, *value)) =>
                {
                    Passing::Value
                }
                _ => unknown,
            },
            Expr::MethodCall { name, fallback, .. } => match (self.methods.get(name), position) {
                (None, _) if fallback.is_some() && updates(name) => Passing::WriteThrough,
                (None, _) if fallback.is_some() => Passing::Value,
                (_, 1..) => unknown,
                (Some(Some(Effect::Fn)), 0) if !updates(name) => Passing::Value,
                (Some(Some(Effect::Pn)), 0) if fallback.is_none() || updates(name) => Passing::WriteThrough,
                (_, 0) if is_in_procedure => Passing::Forwarded,
                (_, 0) => Passing::Value,
            },
            _ => Passing::Value,
        })
    }

    fn own_position(&self, item: &ItemId) -> Option<usize> {
        self.scope.own.get(&item.name).filter(|_| item.module == self.scope.id).map(|own| own.position)
    }

    /// Whether `value` is plainly a `fn`.
    fn is_pure(&self, draft: &Draft, value: ExprId) -> bool {
        match &draft.body[value] {
            Expr::Closure(function) => draft.body[*function].effect == Effect::Fn,
            Expr::Item(item) => {
                matches!(self.scope.declaration(item), Some(DeclarationKind::Function(signature)) if signature.effect == Effect::Fn)
            }
            _ => false,
        }
    }
}

fn own_parameter(drafts: &[Draft], item: usize, function: FunctionId, position: usize) -> Receiver {
    if position < drafts[item].body[function].parameters.len() {
        Receiver::Inferred(ParameterId { item, function, position })
    } else {
        Receiver::Known(Passing::Value)
    }
}

fn declared_passing(signature: &Signature, position: usize) -> Passing {
    signature.parameters.get(position).map_or(Passing::Value, |parameter| parameter.passing)
}
