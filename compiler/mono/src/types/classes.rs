//! The objects of a type, class by class.

use std::sync::Arc;

use lambdac_lir::Class;
use lambdac_runtime::value::Kinds;

use super::{Key, KeyData, Keys, Type, Types, Union};

impl Types {
    pub fn class(&self, key: Key) -> Arc<Class> {
        let KeyData::Class(class) = self.key_data(key) else { unreachable!("only an object has a class") };
        class.clone()
    }

    /// In an order that depends on their names alone. `None` if an object may be of any class.
    pub fn classes(&self, of: Type) -> Option<Vec<(Key, Arc<Class>)>> {
        let mut classes: Vec<_> = self.root(of).objects?.as_slice().iter().map(|&key| (key, self.class(key))).collect();
        classes.sort_by(|left, right| left.1.id().cmp(right.1.id()));
        Some(classes)
    }

    /// The type without the objects that are known to be of another class than these.
    pub fn keeping_classes(&mut self, of: Type, is_kept: impl Fn(&Class) -> bool) -> Type {
        let root = self.root(of);
        let kept = |keys: Keys| keys.filtered(|key| is_kept(&self.class(key)));
        let narrowed = Union { objects: root.objects.map(kept), ..root }.normalized();
        if narrowed == root { of } else { self.narrowed(of, narrowed) }
    }

    /// The type after anything is stored in one of its objects.
    pub(super) fn with_any_objects(&mut self, of: Type) -> Type {
        self.or_kinds(of, self.root(of).kinds.and(Kinds::OBJECT))
    }
}
