//! Buffered standard output. It is flushed at the end, before the program waits, and on a terminal after each line.

use std::cell::Cell;
use std::ffi::c_int;
use std::io::{Error, ErrorKind};

use super::{EXIT_FAILURE, EXIT_SUCCESS};
use crate::{Item, builtins, print};

const FLUSH_THRESHOLD: usize = 32 << 10;

builtins! {
    /// Writes each value to standard output as `string` gives it, with a space between them and no line break after. A short, exact fraction such as 468748.5 keeps all its digits.
    pn "print" = print_all(values) -> NULL, SeesErrors, Variadic;
    /// `print` with one argument.
    op "print_one" = print_one(value) -> NULL, Effectful;
}

thread_local! {
    static PENDING: Cell<String> = const { Cell::new(String::new()) };
    static SCRATCH: Cell<String> = const { Cell::new(String::new()) };
    static IS_TERMINAL: Cell<bool> = const { Cell::new(false) };
}

fn print_all(values: &Item) {
    for (position, value) in values.as_array().into_iter().flat_map(|values| values.iter()).enumerate() {
        if position > 0 {
            append(|out| out.push(' '));
        }
        print_one(&value);
    }
}

fn print_one(value: &Item) {
    append(|out| print::write_printed(out, value));
}

pub(super) fn show_result(result: &Item, is_of_main: bool) {
    append(|out| if is_of_main && result.is_null() { out.push('\n') } else { print::write_result(out, result) });
}

pub(super) fn open() {
    // SAFETY: neither call touches memory. A closed pipe then shows as a failed write instead of a signal.
    unsafe {
        libc::signal(libc::SIGPIPE, libc::SIG_IGN);
        IS_TERMINAL.set(libc::isatty(libc::STDOUT_FILENO) == 1);
    }
}

#[inline]
fn append(write: impl FnOnce(&mut String)) {
    // `write` can fault, which must not take the earlier output with it.
    let mut text = SCRATCH.take();
    write(&mut text);
    if text.len() >= FLUSH_THRESHOLD {
        flush();
        PENDING.set(text);
        return flush();
    }
    let mut pending = PENDING.take();
    pending.push_str(&text);
    let is_due = pending.len() >= FLUSH_THRESHOLD || (IS_TERMINAL.get() && text.contains('\n'));
    PENDING.set(pending);
    text.clear();
    SCRATCH.set(text);
    if is_due {
        flush();
    }
}

/// Ends the process if the output cannot be written: quietly if its reader has gone, as with `| head`.
pub fn flush() {
    let mut pending = PENDING.take();
    if let Err(error) = write_all(libc::STDOUT_FILENO, pending.as_bytes()) {
        end_if_reader_is_gone(&error);
        write_diagnostic(&format!("error[E404]: cannot write to standard output: {error}\n"));
        std::process::exit(EXIT_FAILURE);
    }
    pending.clear();
    PENDING.set(pending);
}

/// Takes the error of a write to standard output.
pub(crate) fn end_if_reader_is_gone(error: &Error) {
    if error.kind() == ErrorKind::BrokenPipe {
        std::process::exit(EXIT_SUCCESS);
    }
}

pub(crate) fn write_diagnostic(text: &str) {
    // There is nowhere left to report a failure of this.
    _ = write_all(libc::STDERR_FILENO, text.as_bytes());
}

fn write_all(descriptor: c_int, mut bytes: &[u8]) -> Result<(), Error> {
    while !bytes.is_empty() {
        // SAFETY: the pointer and the length are those of a slice.
        if let Ok(written) = usize::try_from(unsafe { libc::write(descriptor, bytes.as_ptr().cast(), bytes.len()) }) {
            bytes = &bytes[written..];
            continue;
        }
        let error = Error::last_os_error();
        if !matches!(error.kind(), ErrorKind::Interrupted | ErrorKind::WouldBlock) {
            return Err(error);
        }
        let mut writable = libc::pollfd { fd: descriptor, events: libc::POLLOUT, revents: 0 };
        // SAFETY: the array has the one entry that the count says.
        unsafe { libc::poll(&raw mut writable, 1, -1) };
    }
    Ok(())
}
