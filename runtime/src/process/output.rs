//! Buffered standard output. It is flushed at the end, before the program waits, on a signal that ends the
//! program, and on a terminal after each line.

use std::cell::Cell;
use std::ffi::c_int;
use std::io::{Error, ErrorKind};
use std::mem::ManuallyDrop;

use super::{EXIT_FAILURE, EXIT_SUCCESS, termination};
use crate::{Item, builtins, print};

const CAPACITY: usize = 32 << 10;

builtins! {
    /// Writes each value to standard output as `string` gives it, with a space between them and no line break after. A short, exact fraction such as 468748.5 keeps all its digits.
    pn "print" = print_all(values) -> NULL, SeesErrors, Variadic;
    /// `print` with one argument.
    op "print_one" = print_one(value) -> NULL, Effectful;
}

thread_local! {
    /// It has its capacity from [`open`] on. Without a destructor to register, a signal's handler can reach it.
    static PENDING: ManuallyDrop<Cell<String>> = const { ManuallyDrop::new(Cell::new(String::new())) };
    static IS_LINE_UNFINISHED: Cell<bool> = const { Cell::new(false) };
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
    if !is_of_main || !result.is_null() {
        append(|out| print::write_result(out, result));
    } else if IS_LINE_UNFINISHED.get() {
        append(|out| out.push('\n'));
    }
}

/// Notes text that goes to standard output, through the buffer or past it.
#[inline]
pub(crate) fn note_text(text: &[u8]) {
    if let Some(&last) = text.last() {
        IS_LINE_UNFINISHED.set(last != b'\n');
    }
}

/// Notes that bytes went to standard output which have no lines to finish.
pub(crate) fn note_binary() {
    IS_LINE_UNFINISHED.set(false);
}

pub(super) fn open() {
    PENDING.with(|pending| pending.set(String::with_capacity(CAPACITY)));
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
    note_text(text.as_bytes());
    let ends_visible_line = IS_TERMINAL.get() && text.contains('\n');
    change_pending(|pending| {
        if text.len() > pending.capacity() - pending.len() {
            write_out(pending)?;
        }
        if text.len() > pending.capacity() {
            return write_all(libc::STDOUT_FILENO, text.as_bytes());
        }
        pending.push_str(&text);
        if ends_visible_line { write_out(pending) } else { Ok(()) }
    });
    if text.len() <= CAPACITY {
        text.clear();
        SCRATCH.set(text);
    }
}

pub fn flush() {
    change_pending(write_out);
}

/// For a process that is about to end. It allocates nothing, so a signal's handler may call it.
pub(super) fn flush_before_death() {
    let pending = ManuallyDrop::new(PENDING.with(|pending| pending.take()));
    _ = write_all(libc::STDOUT_FILENO, pending.as_bytes());
}

/// `change` must not allocate, since a fault would lose the buffer.
#[inline]
fn change_pending(change: impl FnOnce(&mut String) -> Result<(), Error>) {
    let outcome = termination::postponed(|| {
        let mut pending = PENDING.with(|slot| slot.take());
        let outcome = change(&mut pending);
        PENDING.with(|slot| slot.set(pending));
        outcome
    });
    if let Err(error) = outcome {
        end_for_lack_of_output(&error);
    }
}

fn write_out(pending: &mut String) -> Result<(), Error> {
    let outcome = write_all(libc::STDOUT_FILENO, pending.as_bytes());
    pending.clear();
    outcome
}

/// The end is quiet if the reader has gone, as with `| head`.
#[cold]
fn end_for_lack_of_output(error: &Error) -> ! {
    end_if_reader_is_gone(error);
    write_diagnostic(&format!("error[E404]: cannot write to standard output: {error}\n"));
    std::process::exit(EXIT_FAILURE)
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
