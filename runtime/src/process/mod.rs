//! The one way to run a program, for the VM and for native code: its stack, its output, its faults and its exit.

mod allocator;
pub mod backtrace;
pub(crate) mod critical;
pub mod dropped;
pub mod fault;
pub(crate) mod fiber;
pub mod interrupt;
mod jump;
mod native;
pub mod output;
#[cfg(lambda_program)]
mod probe;
pub mod report;
pub(crate) mod reserve;
pub mod sites;
mod termination;

use std::cell::Cell;
use std::fs::File;
use std::mem::ManuallyDrop;
use std::os::fd::FromRawFd;

pub use allocator::FaultingAllocator;
use critical::CriticalCell;
pub use fault::stack_overflow;
pub use fiber::address_space_limit;
pub use native::Program;
use sites::Location;

use crate::value::{Array, Map, codes, live_objects, state};
use crate::{Item, builtins};

pub const EXIT_SUCCESS: i32 = 0;
pub const EXIT_FAILURE: i32 = 1;
pub const EXIT_LEAKED: i32 = 3;

/// Tells a program that has several entry points, as that of a project's tests has, which one to run.
pub const ENTRY_VARIABLE: &str = "LAMBDAC_ENTRY";

builtins! {
    /// Seconds on a monotonic clock, for measuring how long something takes.
    pn "clock" = clock() -> FLOAT;
    /// The program's name, then its arguments.
    op "process_arguments" = arguments() -> ARRAY [STRING];
    /// The environment's variables.
    op "process_environment" = environment() -> MAP;
    /// Which of the entry points of a program that has several is to run.
    op "chosen_entry" = chosen_entry() -> INT | NULL, Effectful;
    /// Ends the program at once with a status from 0 to 255.
    op "process_exit" = exit_with(status) -> ERROR, Effectful;
}

pub struct Options<'a> {
    pub check_leaks: bool,
    pub aliasing: bool,
    /// Whether the result is that of `pn main`, which is not shown when it is `null`.
    pub calls_main: bool,
    /// The program's name, then its arguments.
    pub arguments: Vec<String>,
    /// Asked only when there is an error to report, or a script reads where an error was made.
    pub locate: &'a dyn Fn(u64) -> Option<Location>,
}

thread_local! {
    static ARGUMENTS: CriticalCell<Vec<String>> = const { CriticalCell::new(Vec::new()) };
    /// The options of the [`run`] in progress, or null.
    static RUNNING: Cell<*const Options<'static>> = const { Cell::new(std::ptr::null()) };
    static FINISH_TASKS: Cell<Option<fn(&Item)>> = const { Cell::new(None) };
}

/// Runs `entry`, shows its result or its error, and returns the exit status.
pub fn run(mut options: Options<'_>, entry: impl FnOnce() -> Item, release_globals: impl FnOnce()) -> i32 {
    state::set_aliasing(options.aliasing);
    ARGUMENTS.with(|arguments| arguments.replace(std::mem::take(&mut options.arguments)));
    let outer = RUNNING.replace((&raw const options).cast());
    let objects_before = live_objects();
    let shown = evaluate(|| {
        let result = entry();
        finish_tasks(&result);
        if result.is_error() {
            return result;
        }
        output::show_result(&result, options.calls_main);
        if options.check_leaks {
            drop(result);
            release_globals();
            crate::types::definitions::release();
        } else {
            // The system takes the memory back much faster than a walk over a large result would.
            std::mem::forget(result);
        }
        Item::NULL
    });
    RUNNING.set(outer);
    if let Some(error) = shown.as_error() {
        output::write_diagnostic(&report::describe(error, options.locate));
        return EXIT_FAILURE;
    }
    if !options.check_leaks || fault::has_happened() {
        return EXIT_SUCCESS;
    }
    match live_objects().saturating_sub(objects_before) {
        0 => EXIT_SUCCESS,
        leaked => {
            output::write_diagnostic(&format!("error: objects leaked: {leaked}\n"));
            EXIT_LEAKED
        }
    }
}

/// Runs `entry` on a program's stack and flushes what it printed. A fault comes back as an error value.
pub fn evaluate(entry: impl FnOnce() -> Item) -> Item {
    output::open();
    reserve::renew();
    termination::flushing_during(|| {
        let result = fiber::on_program_stack(|| fault::guard(entry).into());
        output::flush();
        result
    })
}

/// Waits for the tasks that outlive the entry, after cancelling them if its `result` is an error.
pub fn finish_tasks(result: &Item) {
    if let Some(finish) = FINISH_TASKS.take() {
        finish(result);
    }
}

/// Going through a pointer keeps the scheduler out of programs that start no task.
pub(crate) fn set_task_finisher(finish: fn(&Item)) {
    FINISH_TASKS.set(Some(finish));
}

/// Lets `body` find sites through `locate`, for a host that calls [`evaluate`] and not [`run`].
pub fn locating<R>(locate: &dyn Fn(u64) -> Option<Location>, body: impl FnOnce() -> R) -> R {
    let options = Options { check_leaks: false, aliasing: false, calls_main: false, arguments: Vec::new(), locate };
    let outer = RUNNING.replace((&raw const options).cast());
    let result = body();
    RUNNING.set(outer);
    result
}

/// Where a site of the running program is in its source.
pub(crate) fn locate(site: u64) -> Option<Location> {
    // SAFETY: `run` and `locating` point at options only while they are in progress, and nothing unwinds out of them.
    let options = unsafe { RUNNING.get().as_ref() }?;
    // The host may take locks of its own.
    critical::section(|| (options.locate)(site))
}

/// Unlike the standard library's handle it has no lock, so a fault may end a read.
pub(crate) fn standard_input() -> ManuallyDrop<File> {
    // SAFETY: the file is never dropped, so it only borrows the descriptor.
    ManuallyDrop::new(unsafe { File::from_raw_fd(libc::STDIN_FILENO) })
}

pub(crate) fn arguments() -> Array {
    ARGUMENTS.with(|arguments| arguments.borrow().iter().map(|argument| Item::string(argument)).collect())
}

pub(crate) fn environment() -> Map {
    let mut variables = Map::new();
    for (name, value) in critical::section(std::env::vars_os) {
        variables.insert(&Item::string(&name.to_string_lossy()), Item::string(&value.to_string_lossy()));
    }
    variables
}

fn chosen_entry() -> Option<i64> {
    critical::section(|| std::env::var(ENTRY_VARIABLE)).ok()?.parse().ok()
}

fn clock() -> f64 {
    let mut now = libc::timespec { tv_sec: 0, tv_nsec: 0 };
    // SAFETY: `now` is a valid place for the time.
    unsafe { libc::clock_gettime(libc::CLOCK_MONOTONIC, &raw mut now) };
    now.tv_sec as f64 + now.tv_nsec as f64 / 1e9
}

fn exit_with(status: &Item) -> Item {
    let Some(status) = status.as_int().and_then(|status| u8::try_from(status).ok()) else {
        return Item::error(codes::TYPE_MISMATCH, "an exit status is an int from 0 to 255");
    };
    output::flush();
    std::process::exit(i32::from(status))
}
