//! Writes to a variable or to a path inside it (S9.1, S12.2).

use lambdac_hir::{Expr, ExprId, LocalId, Name, PlaceStep};
use lambdac_runtime::types::Change;
use lambdac_runtime::value::Kinds;

use super::emitter::Emitter;
use crate::{Access, Op, Register};

#[derive(Clone)]
pub(super) enum Key {
    Name(Name),
    Computed(Register),
}

/// A place whose keys have been evaluated.
#[derive(Clone)]
pub(super) struct Location {
    pub root: LocalId,
    pub keys: Vec<Key>,
    /// `false` for an argument that the callee may leave alone.
    pub is_surely_written: bool,
}

/// The container of a subscript.
#[derive(Clone)]
pub(super) enum Subscripted {
    Value(Register),
    Place(Location),
}

/// A value that has been taken out of its place, with the containers that wait for it, outermost first.
pub(super) struct Taken {
    containers: Vec<Register>,
    pub value: Register,
}

impl Emitter<'_> {
    /// Evaluates the keys of an expression that is a place.
    pub fn locate(&mut self, expr: ExprId) -> Option<Location> {
        let place = self.body.place(expr)?;
        let mut location = Location { root: place.root, keys: Vec::new(), is_surely_written: true };
        for step in place.steps {
            match step {
                PlaceStep::Member(name) => location.keys.push(Key::Name(name.clone())),
                PlaceStep::Index(indices) => {
                    self.subscripted.push(Subscripted::Place(location.clone()));
                    location.keys.extend(indices.iter().map(|&index| Key::Computed(self.value(index))));
                    self.subscripted.pop();
                }
            }
        }
        Some(location)
    }

    pub fn last_index(&mut self) -> Register {
        let container = match self.subscripted.last().cloned() {
            Some(Subscripted::Value(container)) => container,
            Some(Subscripted::Place(location)) => self.read(&location),
            None => self.null(),
        };
        self.operation("last_index", &[container])
    }

    pub fn key_value(&mut self, key: &Key) -> Register {
        match key {
            Key::Name(name) => self.symbol(name.clone()),
            Key::Computed(key) => *key,
        }
    }

    /// The operation and its arguments.
    pub fn access(access: Access, container: Register, key: &Key, stored: Option<Register>) -> (Op, Vec<Register>) {
        let (op, key) = match key {
            Key::Name(name) => (Op::Field(access, name.clone()), None),
            Key::Computed(key) => (Op::Index(access), Some(*key)),
        };
        (op, [container].into_iter().chain(key).chain(stored).collect())
    }

    fn write_access(
        &mut self,
        access: Access,
        container: Register,
        key: &Key,
        stored: Option<Register>,
    ) -> (Register, Register) {
        let (op, arguments) = Self::access(access, container, key, stored);
        self.emit_update(op, &arguments)
    }

    pub fn read(&mut self, location: &Location) -> Register {
        self.read_path(location.root, &location.keys)
    }

    pub fn read_path(&mut self, root: LocalId, keys: &[Key]) -> Register {
        let root = self.read_local(root);
        keys.iter().fold(root, |container, key| {
            let (op, arguments) = Self::access(Access::Get, container, key, None);
            self.emit(op, &arguments)
        })
    }

    /// Moves a value out of its place, so that it can be written without a copy. Nothing may read the root until
    /// [`Emitter::restore`].
    pub fn take(&mut self, root: LocalId, keys: &[Key]) -> Taken {
        if self.item.aliasing {
            return Taken { containers: Vec::new(), value: self.read_path(root, keys) };
        }
        let mut value = self.variable(root);
        if self.body[root].is_cell {
            let null = self.null();
            value = self.emit(Op::SwapCell(self.cell_id(root)), &[value, null]);
        }
        let mut containers = Vec::new();
        for key in keys {
            let (inner, container) = self.write_access(Access::Take, value, key, None);
            containers.push(container);
            value = inner;
        }
        Taken { containers, value }
    }

    /// Under `--aliasing` nothing was moved out, and a container was written in place.
    pub fn restore(&mut self, root: LocalId, keys: &[Key], taken: &Taken, mut value: Register) {
        if self.item.aliasing && !keys.is_empty() {
            return;
        }
        for (key, &container) in keys.iter().zip(&taken.containers).rev() {
            value = self.write_access(Access::Restore, container, key, Some(value)).1;
        }
        self.write_local(root, value);
    }

    /// Puts a value in a place that exists, and drops it if there is no such place.
    pub fn replace(&mut self, Location { root, keys, .. }: &Location, value: Register) {
        match keys.split_last() {
            Some((last, outer)) if self.item.aliasing => {
                let container = self.read_path(*root, outer);
                let is_object = self.is(Kinds::OBJECT, container);
                let (status, _) = self.write_access(Access::Set, container, last, Some(value));
                // An object's field exists, but may refuse the value.
                self.when(is_object, |emitter| emitter.propagate(status));
            }
            _ => {
                let taken = self.take(*root, keys);
                self.restore(*root, keys, &taken, value);
            }
        }
    }

    /// Returns the value that was stored. A write that cannot happen raises (S7.1.3).
    pub fn assign(&mut self, target: ExprId, source: ExprId) -> Register {
        let prepared = match self.body[source] {
            _ if !self.grows(target, source) => self.prepare(target, source),
            Expr::If { condition, then, otherwise: Some(otherwise) } => {
                return self.assign_either(target, condition, [then, otherwise]);
            }
            _ => self.grown(target, source),
        };
        let Some((location, value)) = prepared else {
            // What is not a place was reported as an error.
            return self.null();
        };
        let Location { root, keys, .. } = &location;
        self.at(target);
        let Some((last, outer)) = keys.split_last() else {
            self.cut_tie(*root);
            self.write_local(*root, value);
            if self.body[self.function].raises.is_some() && self.is_raising_call(source) {
                self.propagate(value);
            }
            return value;
        };
        let value = self.check_objects_on_path(&location, Change::Store, value);
        let taken = self.take(*root, outer);
        let (status, container) = self.write_access(Access::Set, taken.value, last, Some(value));
        self.restore(*root, outer, &taken, container);
        self.propagate(status);
        value
    }

    fn assign_either(&mut self, target: ExprId, condition: ExprId, sources: [ExprId; 2]) -> Register {
        let stored = self.builder.variable();
        let [then, otherwise] = sources.map(|source| {
            move |emitter: &mut Self| {
                let value = emitter.assign(target, source);
                emitter.builder.assign(stored, value);
            }
        });
        self.fork(|emitter, outcomes| emitter.condition(condition, outcomes), then, otherwise);
        stored
    }

    /// An assignment does not acknowledge a raised error (S7.5.2).
    fn is_raising_call(&self, expr: ExprId) -> bool {
        let Expr::Call { callee, .. } = self.body[expr] else { return false };
        self.item.target(callee).is_some_and(|target| target.callable.raises)
    }

    /// Evaluates the value and then the keys, and checks the value before anything is written (S11.4.1).
    fn prepare(&mut self, target: ExprId, source: ExprId) -> Option<(Location, Register)> {
        let whole = self.obligation_of_local(self.body.place(target)?.root);
        // A literal is admitted part by part, which takes the keys first.
        if let Some(whole) = whole
            && matches!(self.body[source], Expr::Map(_) | Expr::Array(_))
            && !self.item.effects(target).conflict_with(self.item.effects(source))
        {
            let location = self.locate(target)?;
            let value = match self.obligation_of_part(&whole, &location.keys) {
                Some(part) => self.admitted(source, Some(&part)),
                None => {
                    let value = self.value(source);
                    self.admit_change(&location, Change::Store, value, source)
                }
            };
            return Some((location, value));
        }
        let value = self.value(source);
        let location = self.locate(target)?;
        let value = self.admit_change(&location, Change::Store, value, source);
        Some((location, value))
    }
}
