//! The types of locals, and what writing to one does to its type.

use lambdac_hir::{ArenaMap, Argument, Body, Expr, ExprId, LocalId, LocalKind, WriteBack};

use super::Walk;
use crate::lattice::Type;

/// The locals that a body changes. It outlives the rounds of inference.
pub(super) struct Writes {
    locals: ArenaMap<LocalId, Written>,
    /// Whether a variable got a wider type after this round had read it.
    is_stale: bool,
}

#[derive(Default)]
struct Written {
    /// Something inside it is written, so what its initializer held says nothing.
    in_place: bool,
    /// The join of all that is assigned to it, if it is ever assigned. It has no variables.
    assigned: Option<Type>,
    was_read: bool,
}

impl Writes {
    pub(super) fn of(body: &Body) -> Writes {
        let mut writes = Writes { locals: ArenaMap::default(), is_stale: false };
        for expr in body.exprs.values() {
            match expr {
                Expr::Assign { target, .. } => writes.note(body, *target, Some(Type::NEVER)),
                Expr::Call { callee, arguments } => {
                    let is_builtin = matches!(body[*callee], Expr::Builtin(_));
                    arguments.iter().for_each(|argument| writes.note_argument(body, argument, is_builtin));
                }
                Expr::MethodCall { receiver, arguments, .. } => {
                    writes.note_argument(body, receiver, true);
                    arguments.iter().for_each(|argument| writes.note_argument(body, argument, false));
                }
                _ => {}
            }
        }
        writes
    }

    /// A `var` parameter can replace the caller's variable with anything (S9.1.3).
    fn note_argument(&mut self, body: &Body, argument: &Argument, keeps_kind: bool) {
        let is = |kind| matches!(body[argument.value], Expr::Local(local) if body[local].kind == kind);
        match argument.write_back {
            WriteBack::No => {}
            WriteBack::Yes if !keeps_kind && !is(LocalKind::Let) => self.note(body, argument.value, Some(Type::ANY)),
            WriteBack::Maybe if !keeps_kind && is(LocalKind::Var) => self.note(body, argument.value, Some(Type::ANY)),
            WriteBack::Yes | WriteBack::Maybe => self.note(body, argument.value, None),
        }
    }

    /// `replacement` is what is known so far of a value that replaces the whole of `target`, if one does.
    fn note(&mut self, body: &Body, target: ExprId, replacement: Option<Type>) {
        let Some(place) = body.place(target) else { return };
        let written = self.locals.entry(place.root).or_default();
        match replacement.filter(|_| place.steps.is_empty()) {
            Some(value) => {
                written.assigned = Some(written.assigned.take().map_or(value.clone(), |old| old.join(&value)))
            }
            None => written.in_place = true,
        }
    }

    pub(super) fn is_assigned(&self, local: LocalId) -> bool {
        self.locals.get(local).is_some_and(|written| written.assigned.is_some())
    }

    /// Returns whether every read of the round saw the final type.
    pub(super) fn finish_round(&mut self) -> bool {
        self.locals.values_mut().for_each(|written| written.was_read = false);
        !std::mem::take(&mut self.is_stale)
    }

    pub(super) fn give_up(&mut self) {
        self.locals.values_mut().filter_map(|written| written.assigned.as_mut()).for_each(|held| *held = Type::ANY);
    }
}

impl Walk<'_> {
    /// Gives `local` a value, by its declaration or by an assignment.
    pub(super) fn bind(&mut self, local: LocalId, value: &Type) {
        let held = match self.body[local].declared {
            Some(annotation) => self.annotations.bound(annotation),
            None => self.note_value(local, value),
        };
        self.solved.types.locals.insert(local, held);
    }

    /// Returns the type that an undeclared local has once it may hold `value`.
    pub(super) fn note_value(&mut self, local: LocalId, value: &Type) -> Type {
        let Some(written) = self.writes.locals.get_mut(local) else {
            return value.clone();
        };
        let value = if written.in_place { value.coarse() } else { value.clone() };
        let Some(assigned) = &mut written.assigned else {
            return value;
        };
        let joined = assigned.join(&self.solver.erase(&value)).bounded();
        self.writes.is_stale |= written.was_read && joined != *assigned;
        *assigned = joined.clone();
        joined
    }

    pub(super) fn read_local(&mut self, local: LocalId) -> Type {
        if let Some(narrowed) = self.narrowings.of(local) {
            return narrowed.clone();
        }
        if let Some(written) = self.writes.locals.get_mut(local) {
            written.was_read = true;
        }
        self.solved.types.locals.get(local).cloned().unwrap_or(Type::ANY)
    }

    pub(super) fn infer_assignment(&mut self, target: ExprId, value: ExprId) -> Type {
        let assigned = self.infer(value);
        match self.body[target] {
            Expr::Local(local) => {
                if self.body[local].declared.is_none() {
                    self.bind(local, &assigned);
                }
                let held = self.solved.types.locals.get(local).cloned().unwrap_or(Type::ANY);
                self.solved.types.exprs.insert(target, held);
            }
            _ => _ = self.infer(target),
        }
        Type::NULL
    }
}
