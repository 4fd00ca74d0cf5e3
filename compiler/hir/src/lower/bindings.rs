//! Lexical scopes inside one item.

use std::rc::Rc;

use lambdac_syntax::TextRange;
use lambdac_syntax::ast::{self, HasRange};
use rustc_hash::FxHashMap;

use super::Lowerer;
use crate::scope::duplicate;
use crate::{FunctionId, LocalId, LocalKind, Name, ObjectSignature};

#[derive(Clone)]
pub(super) enum Binding {
    Local(LocalId),
    /// A `let` whose value is this lambda.
    Lambda(LocalId, FunctionId),
    ObjectType(LocalId, Rc<ObjectSignature>),
    /// A local type, inside its own definition.
    UnfinishedType,
    Function(FunctionId),
    /// A field of this receiver, inside a method.
    Field(LocalId),
}

/// A meaning that a name has only if it has no other.
#[derive(Clone, Copy)]
pub(super) enum Fallback {
    /// A function further down the block, or the lambda of the `let` being defined.
    Function(FunctionId),
    /// A method of this receiver, inside a method.
    Method(LocalId),
}

#[derive(Default)]
pub(super) struct Bindings {
    pub names: Shadowing<(Binding, TextRange)>,
    pub fallbacks: Shadowing<Fallback>,
    depth: usize,
}

/// A map in which a name has a stack of meanings, each with the depth of its scope.
pub(super) struct Shadowing<T> {
    meanings: FxHashMap<Name, Vec<(T, usize)>>,
    order: Vec<(Name, usize)>,
}

impl<T> Default for Shadowing<T> {
    fn default() -> Self {
        Shadowing { meanings: FxHashMap::default(), order: Vec::new() }
    }
}

impl<T> Shadowing<T> {
    pub fn get(&self, name: &str) -> Option<&T> {
        self.innermost(name).map(|(meaning, _)| meaning)
    }

    pub fn keys(&self) -> impl Iterator<Item = &str> {
        self.order.iter().map(|(name, _)| name.as_str())
    }

    fn innermost(&self, name: &str) -> Option<&(T, usize)> {
        self.meanings.get(name)?.last()
    }

    fn push(&mut self, name: Name, meaning: T, depth: usize) {
        self.meanings.entry(name.clone()).or_default().push((meaning, depth));
        self.order.push((name, depth));
    }

    fn leave(&mut self, depth: usize) {
        while let Some((name, _)) = self.order.pop_if(|(_, bound_at)| *bound_at == depth) {
            self.meanings.get_mut(&name).and_then(Vec::pop);
        }
    }
}

impl Bindings {
    pub fn get(&self, name: &str) -> Option<Binding> {
        self.names.get(name).map(|(binding, _)| binding.clone())
    }

    /// Binds without a check for duplicates.
    pub fn insert(&mut self, name: Name, binding: Binding, range: TextRange) {
        self.names.push(name, (binding, range), self.depth);
    }

    pub fn insert_fallback(&mut self, name: Name, fallback: Fallback) {
        self.fallbacks.push(name, fallback, self.depth);
    }
}

impl Lowerer<'_> {
    pub(super) fn scoped<T>(&mut self, lower: impl FnOnce(&mut Self) -> T) -> T {
        self.bindings.depth += 1;
        let result = lower(self);
        self.bindings.names.leave(self.bindings.depth);
        self.bindings.fallbacks.leave(self.bindings.depth);
        self.bindings.depth -= 1;
        result
    }

    pub(super) fn bind(&mut self, name: &ast::Name, binding: Binding) {
        let (text, range) = (name.text(), name.range());
        if let Some(((_, first), depth)) = self.bindings.names.innermost(&text)
            && *depth == self.bindings.depth
        {
            self.report(duplicate(&text, range, *first));
        }
        self.bindings.insert(text, binding, range);
    }

    /// A new local in the current scope. Without a name, which the parser has reported, it is only created.
    pub(super) fn bind_local(&mut self, name: Option<ast::Name>, kind: LocalKind, around: TextRange) -> LocalId {
        let Some(name) = name else { return self.add_local(Name::default(), kind, around) };
        let local = self.add_local(name.text(), kind, name.range());
        self.bind(&name, Binding::Local(local));
        local
    }
}
