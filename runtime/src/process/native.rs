//! Where the `main` of a compiled program enters the runtime.

use std::ffi::{CStr, c_char, c_int};

use super::{Options, allocator, run, sites};
use crate::Item;
use crate::value::state;

/// What the back end tells the runtime about a program.
#[repr(C)]
pub struct Program {
    pub entry: extern "C" fn() -> Item,
    pub release_globals: extern "C" fn(),
    pub flags: u64,
    /// A table from [`sites::encode`].
    pub sites: *const u8,
    pub sites_len: usize,
}

impl Program {
    pub const CHECK_LEAKS: u64 = 1;
    pub const ALIASING: u64 = 2;
    /// The result is that of `pn main`, and not a script's value.
    pub const CALLS_MAIN: u64 = 4;
    /// Every object comes from the system allocator, where valgrind sees it.
    pub const DEBUG_HEAP: u64 = 8;
}

/// # Safety
/// `argc` and `argv` are those of C's `main`, and the program's site table is as long as it says.
#[unsafe(no_mangle)]
unsafe extern "C" fn lambda_main(argc: c_int, argv: *const *const c_char, program: &Program) -> c_int {
    // SAFETY: `argv` holds `argc` C strings.
    let argument = |position| unsafe { CStr::from_ptr(*argv.add(position)) }.to_string_lossy().into_owned();
    let table = match program.sites_len {
        0 => &[],
        // SAFETY: the table is static data of that length.
        length => unsafe { std::slice::from_raw_parts(program.sites, length) },
    };
    allocator::keep_freed_blocks();
    state::set_debug_heap(program.flags & Program::DEBUG_HEAP != 0);
    let options = Options {
        check_leaks: program.flags & Program::CHECK_LEAKS != 0,
        aliasing: program.flags & Program::ALIASING != 0,
        calls_main: program.flags & Program::CALLS_MAIN != 0,
        arguments: (0..argc as usize).map(argument).collect(),
        locate: &|site| sites::locate(table, site),
    };
    run(options, || (program.entry)(), || (program.release_globals)())
}
