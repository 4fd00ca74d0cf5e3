//! Declared types, by a key that is unique in the program. A type refers to itself or to a later one through here.

use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::{Keyword, Record, Type};
use crate::process::critical::CriticalCell;
use crate::{Item, builtins};

builtins! {
    /// `type name = body`. Yields the type, and lets references with this key find it.
    op "type_define" = type_define(key, name, body) -> TYPE, Effectful;
    /// The type that is declared with this key, which need not be defined until the reference is used.
    op "type_reference" = type_reference(key, name) -> TYPE;
}

#[derive(Default)]
struct Definitions {
    slots: FxHashMap<Box<str>, usize>,
    types: Vec<Option<Type>>,
    stamps_given: u8,
}

// Never dropped with the thread: by then the heap that its items live on is gone.
thread_local!(static DEFINITIONS: std::mem::ManuallyDrop<CriticalCell<Definitions>> = std::mem::ManuallyDrop::default());

#[derive(Clone)]
pub(crate) struct Reference {
    pub(super) slot: usize,
    pub(super) name: Item,
}

impl Reference {
    /// Before its definition has run, a name stands for `any`.
    pub(super) fn target(&self) -> Type {
        DEFINITIONS.with(|all| all.borrow().types[self.slot].clone()).unwrap_or(Type::Keyword(Keyword::Any))
    }
}

impl Definitions {
    fn slot(&mut self, key: &Item) -> usize {
        let slot = *self.slots.entry(key.as_str().unwrap_or_default().into()).or_insert(self.types.len());
        if slot == self.types.len() {
            self.types.push(None);
        }
        slot
    }

    /// 0 once they have run out, which costs only speed.
    fn fresh_stamp(&mut self) -> u8 {
        self.stamps_given.checked_add(1).inspect(|&stamp| self.stamps_given = stamp).unwrap_or(0)
    }
}

fn type_define(key: &Item, name: &Item, body: &Item) -> Type {
    // This can fault, which it must not while the definitions are borrowed.
    let body = Type::from_operand(body);
    DEFINITIONS.with(|all| {
        let mut all = all.borrow_mut();
        let defined = match body {
            Type::Record(ref record) if record.name.is_null() => {
                let fields = record.fields.clone();
                Type::Record(Rc::new(Record { fields, name: name.clone(), stamp: all.fresh_stamp() }))
            }
            other => other,
        };
        let slot = all.slot(key);
        all.types[slot] = Some(defined.clone());
        defined
    })
}

fn type_reference(key: &Item, name: &Item) -> Type {
    Type::Reference(Reference { slot: DEFINITIONS.with(|all| all.borrow_mut().slot(key)), name: name.clone() })
}

/// Releases what the definitions hold, ahead of the leak check.
pub(crate) fn release() {
    DEFINITIONS.with(|all| all.borrow_mut().types.fill(None));
}
