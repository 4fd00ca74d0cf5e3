//! Who owns a task, and what the exit of a block does to those that it owns (S13.3).

use std::rc::Rc;

use rustc_hash::FxHashSet;

use super::scheduler;
use super::task::{Handle, Parked, Task};
use crate::process::fault;
use crate::value::View;
use crate::{Item, builtins};

builtins! {
    /// Opens a block that owns the tasks started in it.
    op "task_scope_enter" = enter() -> NULL, Effectful;
    /// Closes the innermost block, which `value` leaves. An error cancels its tasks, those whose handles are in the
    /// value pass to the enclosing block, and the others are awaited.
    op "task_scope_exit" = exit(value) -> NULL, Suspends;
    /// Calls a function without arguments, and returns a fault in it as an error (S7.11.2).
    op "guarded_call" = guarded_call(function) -> ANY, Suspends;
}

fn enter() {
    scheduler::current().scopes.borrow_mut().push(Vec::new());
}

fn exit(value: &Item) {
    let task = scheduler::current();
    let escaping = take_escaping(&task, value);
    let depth = task.scopes.borrow().len();
    close_down_to(&task, depth.saturating_sub(1), value.is_error());
    escaping.into_iter().for_each(|child| adopt(&task, child));
}

fn guarded_call(function: &Item) -> Item {
    let Some(function) = function.as_closure() else { return function.not_callable() };
    let task = scheduler::current();
    let depth = task.scopes.borrow().len();
    fault::guard(|| function.call(Vec::new())).inspect_err(|_| close_down_to(&task, depth, true)).into()
}

/// Runs the body of the current task. The tasks whose handles it returns pass to the program.
pub(super) fn run_as_task(body: impl FnOnce() -> Item) -> Item {
    let task = scheduler::current();
    let result = Item::from(fault::guard(body));
    for child in take_escaping(&task, &result) {
        adopt_at(&scheduler::program(), child, |scopes| scopes.first_mut());
    }
    close_down_to(&task, 0, result.is_error());
    result
}

/// Gives `child` to the innermost scope of `owner`.
pub(super) fn adopt(owner: &Task, child: Rc<Task>) {
    adopt_at(owner, child, |scopes| scopes.last_mut());
}

type Scope = Vec<Rc<Task>>;

fn adopt_at(owner: &Task, child: Rc<Task>, choose: fn(&mut [Scope]) -> Option<&mut Scope>) {
    let mut scopes = owner.scopes.borrow_mut();
    match choose(&mut scopes) {
        Some(scope) => scope.push(child),
        None => scopes.push(vec![child]),
    }
}

/// Closes the scopes of the current `task`, innermost first, until `depth` are left.
pub(super) fn close_down_to(task: &Rc<Task>, depth: usize, cancels: bool) {
    while task.scopes.borrow().len() > depth {
        // The scope stays listed while its children are awaited, so that a fault meanwhile still finds them.
        let children = task.scopes.borrow().last().cloned().unwrap_or_default();
        if cancels {
            children.iter().rev().for_each(scheduler::cancel);
        }
        for child in children.iter().rev().filter(|child| !child.is_finished()) {
            child.add_waiter(task);
            scheduler::park(task, Parked::Child, None);
        }
        task.scopes.borrow_mut().pop_if(|scope| scope.len() == children.len());
    }
}

/// Removes from the innermost scope the unfinished tasks whose handles are in `value`.
fn take_escaping(task: &Task, value: &Item) -> Scope {
    if task.scopes.borrow().last().is_none_or(|scope| scope.iter().all(|child| child.is_finished())) {
        return Vec::new();
    }
    // The walk takes as much memory as the value has parts, which is too much for a borrow.
    let returned = ids_of_handles_in(value);
    let mut scopes = task.scopes.borrow_mut();
    let Some(scope) = scopes.last_mut() else { return Vec::new() };
    scope.extract_if(.., |child| returned.contains(&child.id)).collect()
}

fn ids_of_handles_in(value: &Item) -> FxHashSet<u64> {
    let (mut ids, mut seen, mut pending) = (FxHashSet::default(), FxHashSet::default(), vec![value.clone()]);
    while let Some(value) = pending.pop() {
        if !value.is_on_heap() || !seen.insert(value.bits()) {
            continue;
        }
        match value.view() {
            View::Array(array) => pending.extend(array.iter()),
            View::Map(map) => pending.extend(map.iter().map(|(_, value)| value.clone())),
            View::Object(object) => pending.push(object.fields().clone().into()),
            _ => ids.extend(value.payload::<Handle>().map(|handle| handle.0.id)),
        }
    }
    ids
}
