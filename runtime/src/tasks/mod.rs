//! Tasks (S13): procedures that take turns on one thread, each on a stack of its own.
//!
//! A builtin that has to wait switches stacks itself, so to both back ends a suspension is an ordinary call.

mod scheduler;
pub(crate) mod scopes;
mod task;
mod timers;

use std::rc::Rc;
use std::time::Duration;

use task::{Parked, Task, cancellation};

use crate::value::{View, codes};
use crate::{Item, builtins};

/// S13.2.2
const MAILBOX_CAPACITY: usize = 1024;

builtins! {
    /// Queues a call of a procedure as a new task, which the enclosing block owns, and returns its handle.
    pn "start" = start(target) -> TASK | ERROR;
    /// Like `start(target)`, with an array of arguments.
    pn "start" = start_with_arguments(target, args) -> TASK | ERROR;
    /// Like `start(target, args)`. The only `mode` offered is `'task'`.
    pn "start" = start_with_options(target, args, options) -> TASK | ERROR;
    /// The result of a task, once it has finished.
    pn "wait" = wait(handle) -> ANY, Raises, Suspends;
    /// Like `wait(handle)`, but an error after `timeout` milliseconds. The task goes on.
    pn "wait" = wait_with_timeout(handle, timeout) -> ANY, Raises, Suspends;
    /// The first of the tasks to finish. `timeout: ms` limits the wait.
    pn "select" = select(handles) -> TASK | ERROR, Raises, Suspends, Variadic;
    /// `select` with its named `timeout`, or `null`.
    op "task_select" = select_with_timeout(handles, timeout) -> TASK | ERROR, Raises, Suspends;
    /// Adds a message to a task's mailbox without waiting. A full mailbox or a finished task is an error.
    pn "send" = send(handle, own message) -> NULL | ERROR, Raises, SeesErrors;
    /// The oldest message in the current task's mailbox, once there is one.
    pn "receive" = receive() -> ANY, Raises, Suspends;
    /// Lets other tasks run for a number of milliseconds.
    pn "sleep" = sleep(milliseconds) -> NULL | ERROR, Raises, Suspends;
    /// Makes the task's current wait, and every later one, end in an error.
    pn "cancel" = cancel(handle) -> NULL | ERROR;
    /// The handle of the current task.
    pn "self" = own_handle() -> TASK;
}

fn start(target: &Item) -> Result<Item, Item> {
    start_with_arguments(target, &Item::NULL)
}

fn start_with_arguments(target: &Item, args: &Item) -> Result<Item, Item> {
    let procedure = target.as_closure().ok_or_else(|| target.not_callable())?;
    let arguments = match args.view() {
        View::Null => Vec::new(),
        View::Array(arguments) => arguments.iter().collect(),
        _ => return Err(Item::error(codes::TYPE_MISMATCH, "`start` takes the task's arguments as an array")),
    };
    let child = scheduler::spawn(procedure.clone(), arguments);
    scopes::adopt(&scheduler::current(), Rc::clone(&child));
    Ok(child.handle())
}

fn start_with_options(target: &Item, args: &Item, options: &Item) -> Result<Item, Item> {
    match options.as_map().and_then(|options| options.get_str("mode")).map(Item::as_str) {
        None | Some(Some("task")) => start_with_arguments(target, args),
        Some(_) => Err(Item::error(codes::NOT_IMPLEMENTED, "`start` offers only `mode: 'task'`")),
    }
}

fn wait(handle: &Item) -> Result<Item, Item> {
    wait_with_timeout(handle, &Item::NULL)
}

fn wait_with_timeout(handle: &Item, timeout: &Item) -> Result<Item, Item> {
    let (target, timeout, task) = (Task::of(handle)?, time_limit(timeout)?, uncancelled_task()?);
    if let Some(result) = &*target.result.borrow() {
        return Ok(result.clone());
    }
    target.add_waiter(&task);
    Ok(scheduler::park(&task, Parked::Result, timeout))
}

fn select(handles: &Item) -> Result<Item, Item> {
    select_with_timeout(handles, &Item::NULL)
}

fn select_with_timeout(handles: &Item, timeout: &Item) -> Result<Item, Item> {
    let mut targets = Vec::new();
    for argument in handles.as_array().into_iter().flat_map(|arguments| arguments.iter()) {
        let group = argument.as_array().map_or_else(|| vec![argument.clone()], |group| group.iter().collect());
        for handle in &group {
            targets.push(Rc::clone(Task::of(handle)?));
        }
    }
    if targets.is_empty() {
        return Err(Item::error(codes::INVALID_OPERATION, "`select` needs at least one task"));
    }
    if let Some(finished) = targets.iter().find(|target| target.is_finished()) {
        return Ok(finished.handle());
    }
    let (timeout, task) = (time_limit(timeout)?, uncancelled_task()?);
    targets.iter().for_each(|target| target.add_waiter(&task));
    Ok(scheduler::park(&task, Parked::FirstToFinish, timeout))
}

fn send(handle: &Item, message: Item) -> Result<(), Item> {
    let target = Task::of(handle)?;
    if target.is_finished() {
        return Err(Item::error(codes::INVALID_OPERATION, "cannot send to a task that has finished"));
    }
    if target.parked.get() == Some(Parked::Message) {
        scheduler::wake(target, message);
    } else if target.mailbox.borrow().len() < MAILBOX_CAPACITY {
        target.mailbox.borrow_mut().push_back(message);
    } else {
        return Err(Item::error(codes::MAILBOX_FULL, "the task's mailbox is full"));
    }
    Ok(())
}

fn receive() -> Result<Item, Item> {
    let task = uncancelled_task()?;
    let oldest = task.mailbox.borrow_mut().pop_front();
    Ok(oldest.unwrap_or_else(|| scheduler::park(&task, Parked::Message, None)))
}

fn sleep(milliseconds: &Item) -> Result<Item, Item> {
    let (delay, task) = (duration(milliseconds)?, uncancelled_task()?);
    Ok(if delay.is_zero() { Item::NULL } else { scheduler::park(&task, Parked::Time, Some(delay)) })
}

fn cancel(handle: &Item) -> Result<(), Item> {
    Task::of(handle).map(scheduler::cancel)
}

fn own_handle() -> Item {
    scheduler::current().handle()
}

/// A park point for a builtin that does its work in one go: the tasks that are ready run first.
pub(crate) fn take_turns() -> Result<(), Item> {
    uncancelled_task()?;
    scheduler::take_turns();
    uncancelled_task().map(drop)
}

/// Cancellation shows at park points (S13.3.2).
fn uncancelled_task() -> Result<Rc<Task>, Item> {
    Some(scheduler::current()).filter(|task| !task.is_cancelled.get()).ok_or_else(cancellation)
}

/// Both `null` and 0 mean no limit.
fn time_limit(milliseconds: &Item) -> Result<Option<Duration>, Item> {
    if milliseconds.is_null() { Ok(None) } else { Ok(Some(duration(milliseconds)?).filter(|limit| !limit.is_zero())) }
}

fn duration(milliseconds: &Item) -> Result<Duration, Item> {
    let count = match milliseconds.view() {
        View::Int(count) | View::Int64(count) => u64::try_from(count).ok(),
        _ => None,
    };
    let count = count
        .ok_or_else(|| Item::error(codes::INVALID_OPERATION, "a delay is a whole number of milliseconds, 0 or more"));
    count.map(Duration::from_millis)
}
