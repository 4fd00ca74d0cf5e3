//! The stacks that programs and tasks run on. The system commits their pages only as they are touched.

use std::cell::Cell;
use std::ptr::null;

use corosensei::stack::{DefaultStack, Stack};
use corosensei::{Coroutine, CoroutineResult, Yielder};

use super::critical;
use super::fault::{self, Guard, INNERMOST};
use crate::Item;
use crate::value::{codes, state};

const PROGRAM_STACK: usize = 256 << 20;
const TASK_STACK: usize = 64 << 20;
const SMALLEST_STACK: usize = 128 << 10;
/// Kept free below the limit, for builtins and for functions that do not test it.
const LARGEST_RESERVE: usize = 1 << 20;

thread_local!(static YIELDER: Cell<*const Yielder<(), ()>> = const { Cell::new(null()) });

/// What belongs to the running stack, and so changes with it.
struct Context {
    stack_limit: usize,
    site: u64,
    critical_depth: usize,
    guard: *const Guard,
    yielder: *const Yielder<(), ()>,
}

impl Context {
    fn of_fresh(stack: &DefaultStack) -> Context {
        let (top, bottom) = (stack.base().get(), stack.limit().get());
        let stack_limit = bottom + LARGEST_RESERVE.min((top - bottom) / 2);
        Context { stack_limit, site: 0, critical_depth: 0, guard: null(), yielder: null() }
    }

    fn swap_with_current(&mut self) {
        let (stack_limit, site) = (state::stack_limit(), state::site());
        state::set_stack_limit(self.stack_limit);
        state::set_site(self.site);
        let (guard, yielder) = (INNERMOST.replace(self.guard), YIELDER.replace(self.yielder));
        let critical_depth = critical::DEPTH.replace(self.critical_depth);
        *self = Context { stack_limit, site, critical_depth, guard, yielder };
    }
}

/// What `ulimit -v` allows, in bytes. Pages that are never touched count too.
pub fn address_space_limit() -> usize {
    let mut limit = libc::rlimit { rlim_cur: libc::RLIM_INFINITY, rlim_max: libc::RLIM_INFINITY };
    // SAFETY: `limit` is a valid place for the answer.
    unsafe { libc::getrlimit(libc::RLIMIT_AS, &raw mut limit) };
    limit.rlim_cur as usize
}

/// A stack takes no more than one `share` of the address space.
fn allocate_stack(wanted: usize, share: usize) -> Result<DefaultStack, Item> {
    let size = (address_space_limit() / share).clamp(SMALLEST_STACK, wanted) / SMALLEST_STACK * SMALLEST_STACK;
    DefaultStack::new(size).map_err(|_| Item::error(codes::OUT_OF_MEMORY, "there is no room for another stack"))
}

pub(super) fn on_program_stack(body: impl FnOnce() -> Item) -> Item {
    let stack = allocate_stack(PROGRAM_STACK, 8);
    let result = stack.map(|stack| {
        let mut context = Context::of_fresh(&stack);
        context.swap_with_current();
        let result = corosensei::on_stack(stack, body);
        context.swap_with_current();
        result
    });
    result.into()
}

/// A stack that no task is using.
pub(crate) struct TaskStack(DefaultStack);

impl TaskStack {
    pub(crate) fn new(stacks_in_use: usize) -> Result<TaskStack, Item> {
        allocate_stack(TASK_STACK, 32 * (stacks_in_use + 1)).map(TaskStack)
    }
}

/// A call that can be set aside and resumed. One that has begun must run to its end, or be leaked.
pub(crate) struct Fiber {
    coroutine: Coroutine<(), (), Item>,
    context: Context,
}

pub(crate) enum Progress {
    Suspended(Fiber),
    /// A fault ends a fiber like any error (S7.11.2).
    Finished(Item, TaskStack),
}

impl Fiber {
    pub(crate) fn new(stack: TaskStack, body: impl FnOnce() -> Item + 'static) -> Fiber {
        let context = Context::of_fresh(&stack.0);
        let coroutine = Coroutine::with_stack(stack.0, |yielder, ()| {
            YIELDER.set(yielder);
            fault::guard(body).into()
        });
        Fiber { coroutine, context }
    }

    pub(crate) fn resume(mut self) -> Progress {
        self.context.swap_with_current();
        let step = self.coroutine.resume(());
        self.context.swap_with_current();
        match step {
            CoroutineResult::Yield(()) => Progress::Suspended(self),
            CoroutineResult::Return(result) => Progress::Finished(result, TaskStack(self.coroutine.into_stack())),
        }
    }

    /// Sets the running fiber aside until it is resumed. Returns false at once outside of any fiber.
    pub(crate) fn suspend() -> bool {
        // SAFETY: the yielder is that of the running fiber, on whose stack it lives.
        unsafe { YIELDER.get().as_ref() }.map(|yielder| yielder.suspend(())).is_some()
    }
}
