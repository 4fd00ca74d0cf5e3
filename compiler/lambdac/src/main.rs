//! The `lambdac` command.
//!
//! In: the command line. Out: the program's output on stdout, all else on stderr, and an exit status: 0 for success, 1
//! for an error in the program, 2 for bad usage and 3 for a leak. Each verb is a module of [`commands`].

mod arguments;
mod commands;
mod flags;

use std::process;

use arguments::Arguments;
use lambdac_driver::{Failure, on_compiler_stack, report_panics};
use lambdac_runtime::process::{EXIT_FAILURE, FaultingAllocator};
use lambdac_syntax::Code;

/// On the VM a program allocates in this process, and running out of memory is its error to handle.
#[global_allocator]
static ALLOCATOR: FaultingAllocator = FaultingAllocator;

fn main() {
    let arguments = Arguments::from_command_line();
    let reporting = arguments.flags.reporting();
    report_panics(reporting.clone());
    let no_stack = |error| Failure::new(Code(309), format!("there is no memory for the compiler's stack: {error}"));
    let outcome = on_compiler_stack(|| commands::dispatch(arguments)).map_err(no_stack).flatten();
    process::exit(outcome.unwrap_or_else(|failure| {
        failure.print(&reporting);
        EXIT_FAILURE
    }));
}
