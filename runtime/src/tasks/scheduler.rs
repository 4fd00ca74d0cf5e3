//! Runs ready tasks first come, first served. The program's own task has no fiber: while it is parked, its stack is
//! the one that resumes the others.

use std::cell::Cell;
use std::collections::VecDeque;
use std::mem::ManuallyDrop;
use std::rc::{Rc, Weak};
use std::time::Duration;

use super::scopes;
use super::task::{Parked, Task, Work, cancellation};
use super::timers::Timers;
use crate::Item;
use crate::process::critical::{self, CriticalCell};
use crate::process::fiber::{Fiber, Progress, TaskStack};
use crate::process::{self, fault, output};
use crate::value::{Closure, codes};

/// Stacks kept for the next task, which saves mapping a new one.
const MAX_SPARE_STACKS: usize = 16;

#[derive(Default)]
struct Scheduler {
    program: Rc<Task>,
    running: CriticalCell<Option<Rc<Task>>>,
    ready: CriticalCell<VecDeque<Rc<Task>>>,
    timers: CriticalCell<Timers>,
    /// A result can hold its own task's handle, a cycle that only the end of the program breaks.
    started: CriticalCell<Vec<Weak<Task>>>,
    last_id: Cell<u64>,
    stacks_in_use: Cell<usize>,
    spare_stacks: CriticalCell<Vec<TaskStack>>,
}

// Never dropped: after a fault it may hold fibers that will not finish.
thread_local!(static SCHEDULER: ManuallyDrop<Scheduler> = ManuallyDrop::default());

pub(super) fn program() -> Rc<Task> {
    SCHEDULER.with(|scheduler| Rc::clone(&scheduler.program))
}

pub(super) fn current() -> Rc<Task> {
    process::set_task_finisher(finish_program);
    SCHEDULER.with(|scheduler| scheduler.running.borrow().clone()).unwrap_or_else(program)
}

/// A new task, which first runs when those before it have parked.
pub(super) fn spawn(procedure: Closure, arguments: Vec<Item>) -> Rc<Task> {
    SCHEDULER.with(|scheduler| {
        scheduler.last_id.update(|id| id + 1);
        let work = Cell::new(Work::Unstarted(procedure, arguments));
        let task = Rc::new(Task { id: scheduler.last_id.get(), work, ..Task::default() });
        let mut started = scheduler.started.borrow_mut();
        if started.len() == started.capacity() {
            started.retain(|task| task.strong_count() > 0);
            let kept = started.len();
            started.reserve(kept);
        }
        started.push(Rc::downgrade(&task));
        scheduler.ready.borrow_mut().push_back(Rc::clone(&task));
        task
    })
}

/// Sets the current `task` aside until [`wake`] or the time-out, and returns the value that it is woken with.
pub(super) fn park(task: &Rc<Task>, reason: Parked, timeout: Option<Duration>) -> Item {
    task.parked.set(Some(reason));
    task.park_count.update(|count| count + 1);
    task.timer.set(timeout.map(|delay| SCHEDULER.with(|scheduler| scheduler.timers.borrow_mut().set(task, delay))));
    switch_away();
    task.wake_value.take()
}

/// Lets the tasks that are ready run before the current one goes on.
pub(super) fn take_turns() {
    SCHEDULER.with(|scheduler| scheduler.ready.borrow_mut().push_back(current()));
    switch_away();
}

pub(super) fn wake(task: &Rc<Task>, value: Item) {
    task.parked.set(None);
    task.wake_value.set(value);
    SCHEDULER.with(|scheduler| {
        task.timer.take().inspect(|&key| scheduler.timers.borrow_mut().clear(key));
        scheduler.ready.borrow_mut().push_back(Rc::clone(task));
    });
}

pub(super) fn cancel(task: &Rc<Task>) {
    task.is_cancelled.set(true);
    if task.parked.get().is_some_and(|reason| reason != Parked::Child) {
        wake(task, cancellation());
    }
}

fn switch_away() {
    if Fiber::suspend() {
        return;
    }
    // A fault in the scheduler would lose the task that it was about to wake. Each fiber has sections of its own.
    let outcome = critical::section(|| SCHEDULER.with(|scheduler| scheduler.run_until_program_is_ready()));
    if let Err(deadlock) = outcome {
        fault::raise(deadlock);
    }
}

fn finish_program(result: &Item) {
    let program = program();
    scopes::close_down_to(&program, 0, result.is_error());
    program.mailbox.take();
    program.is_cancelled.set(false);
    let started = SCHEDULER.with(|scheduler| scheduler.started.take());
    for task in started.iter().filter_map(Weak::upgrade).filter(|task| task.is_finished()) {
        task.result.replace(Some(Item::NULL));
    }
}

impl Scheduler {
    fn run_until_program_is_ready(&self) -> Result<(), Item> {
        loop {
            if self.ready.borrow().is_empty() || self.timers.borrow().is_overdue() {
                self.fire_next_timer();
            }
            let next = self.ready.borrow_mut().pop_front();
            match next {
                Some(task) if Rc::ptr_eq(&task, &self.program) => return Ok(()),
                Some(task) => self.run(&task),
                None => {
                    self.program.parked.set(None);
                    let message = "deadlock: every task waits for another task, or for a message that none will send";
                    return Err(Item::error(codes::INVALID_STATE, message));
                }
            }
        }
    }

    fn fire_next_timer(&self) {
        let delay = self.timers.borrow().time_to_next();
        if let Some(delay) = delay.filter(|delay| !delay.is_zero()) {
            output::flush();
            crate::process::interrupt::sleep(delay);
        }
        let Some(task) = self.timers.borrow_mut().take_next() else { return };
        let has_slept = task.parked.get() == Some(Parked::Time);
        wake(&task, if has_slept { Item::NULL } else { Item::error(codes::TIMEOUT, "the wait for a task timed out") });
    }

    fn run(&self, task: &Rc<Task>) {
        let fiber = match task.work.take() {
            Work::Suspended(fiber) => fiber,
            Work::Unstarted(..) if task.is_cancelled.get() => return finish(task, cancellation()),
            Work::Unstarted(procedure, arguments) => match self.take_stack() {
                Ok(stack) => Fiber::new(stack, move || scopes::run_as_task(|| procedure.call(arguments))),
                Err(error) => return finish(task, error),
            },
            Work::None => unreachable!("a ready task has work"),
        };
        self.running.replace(Some(Rc::clone(task)));
        let progress = fiber.resume();
        self.running.take();
        match progress {
            Progress::Suspended(fiber) => task.work.set(Work::Suspended(fiber)),
            Progress::Finished(result, stack) => {
                self.return_stack(stack);
                finish(task, result);
            }
        }
    }

    fn take_stack(&self) -> Result<TaskStack, Item> {
        let spare = self.spare_stacks.borrow_mut().pop();
        let stack = spare.map_or_else(|| TaskStack::new(self.stacks_in_use.get()), Ok)?;
        self.stacks_in_use.update(|count| count + 1);
        Ok(stack)
    }

    fn return_stack(&self, stack: TaskStack) {
        self.stacks_in_use.update(|count| count - 1);
        let mut spare = self.spare_stacks.borrow_mut();
        if spare.len() < MAX_SPARE_STACKS {
            spare.push(stack);
        }
    }
}

fn finish(task: &Rc<Task>, result: Item) {
    task.mailbox.take();
    for waiter in task.waiters.take().iter().filter(|waiter| waiter.is_waiting()) {
        let selects = waiter.task.parked.get() == Some(Parked::FirstToFinish);
        wake(&waiter.task, if selects { task.handle() } else { result.clone() });
    }
    task.result.replace(Some(result));
}
