//! A task, and the handle by which scripts know it.

use std::cell::Cell;
use std::cmp::Ordering;
use std::collections::VecDeque;
use std::rc::Rc;

use super::timers::TimerKey;
use crate::Item;
use crate::process::critical::CriticalCell;
use crate::process::fiber::Fiber;
use crate::value::{Closure, Kind, Payload, codes};

#[derive(Default)]
pub(super) struct Task {
    pub(super) id: u64,
    pub(super) work: Cell<Work>,
    pub(super) parked: Cell<Option<Parked>>,
    /// Counts parks, so that an entry in a list of waiters can tell when it is stale.
    pub(super) park_count: Cell<u64>,
    /// What the park that last ended returns.
    pub(super) wake_value: Cell<Item>,
    pub(super) timer: Cell<Option<TimerKey>>,
    pub(super) is_cancelled: Cell<bool>,
    pub(super) mailbox: CriticalCell<VecDeque<Item>>,
    pub(super) waiters: CriticalCell<Vec<Waiter>>,
    /// The children that each open scope owns, outermost first (S13.3.1).
    pub(super) scopes: CriticalCell<Vec<Vec<Rc<Task>>>>,
    pub(super) result: CriticalCell<Option<Item>>,
}

#[derive(Default)]
pub(super) enum Work {
    /// The task is running or finished, or is the program itself, which has no fiber.
    #[default]
    None,
    Unstarted(Closure, Vec<Item>),
    Suspended(Fiber),
}

/// What a parked task waits for.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Parked {
    Message,
    Result,
    FirstToFinish,
    Time,
    /// The end of a child at the exit of a scope. Cancellation does not interrupt it (S13.3.2).
    Child,
}

pub(super) struct Waiter {
    pub(super) task: Rc<Task>,
    pub(super) park_count: u64,
}

impl Waiter {
    pub(super) fn is_waiting(&self) -> bool {
        self.task.parked.get().is_some() && self.task.park_count.get() == self.park_count
    }
}

impl Task {
    pub(super) fn of(handle: &Item) -> Result<&Rc<Task>, Item> {
        handle.payload::<Handle>().map(|handle| &handle.0).ok_or_else(|| {
            Item::error(codes::INVALID_OPERATION, format!("expected a task, but got {}", handle.kind().name()))
        })
    }

    pub(super) fn handle(self: &Rc<Task>) -> Item {
        Item::wrap(Handle(Rc::clone(self)))
    }

    pub(super) fn is_finished(&self) -> bool {
        self.result.borrow().is_some()
    }

    /// Lists `task` as waiting for this one during its next park.
    pub(super) fn add_waiter(&self, task: &Rc<Task>) {
        let mut waiters = self.waiters.borrow_mut();
        if waiters.len() == waiters.capacity() {
            waiters.retain(|waiter| waiter.park_count >= waiter.task.park_count.get());
            let kept = waiters.len();
            waiters.reserve(kept);
        }
        waiters.push(Waiter { task: Rc::clone(task), park_count: task.park_count.get() + 1 });
    }
}

/// Handles compare by identity (S13.1.3).
pub(super) struct Handle(pub(super) Rc<Task>);

impl Payload for Handle {
    fn kind(&self) -> Kind {
        Kind::Task
    }

    fn print(&self, out: &mut String) {
        out.push_str("task");
    }

    fn order(&self, other: &dyn Payload) -> Ordering {
        Some(self.0.id).cmp(&other.downcast::<Handle>().map(|other| other.0.id))
    }

    fn digest(&self) -> u64 {
        self.0.id
    }
}

/// Its message is the bare word that Lambda scripts see; the code says what happened.
pub(super) fn cancellation() -> Item {
    Item::error(codes::CANCELLED, "Error")
}
