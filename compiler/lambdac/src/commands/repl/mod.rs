//! `lambdac repl`: reads entries and runs each on the VM.

mod editor;
mod input;

use lambdac_driver::{Failure, Interactive, report};
use lambdac_runtime::process::{EXIT_FAILURE, EXIT_SUCCESS, interrupt};
use lambdac_syntax::{BASE_TYPE_NAMES, Code, SyntaxKind};
use rustyline::error::ReadlineError;

use self::editor::Vocabulary;
use self::input::Input;
use super::{Outcome, finish_with};
use crate::flags::Flags;

const COMMANDS: [&str; 4] = [":type", ":reset", ":help", ":quit"];

const HELP: &str = "\
Enter an expression, a `let`, a `fn`, a `pn`, a `type` or an `import`. A later definition hides an earlier one.
An unfinished entry goes on in the next line. Tab completes a name. Ctrl-C drops an entry, or stops it if it runs.

:type EXPRESSION  show its type without running it
:reset            forget every definition
:help             show this
:quit             leave, as Ctrl-D does
";

pub fn repl(flags: &Flags) -> Outcome {
    let mut input = Input::open().map_err(cannot_read)?;
    if input.is_terminal() {
        report::print(concat!("lambdac ", env!("CARGO_PKG_VERSION"), ". Enter :help for help, or :quit to leave.\n"));
    }
    let mut session = Interactive::new(flags.options());
    let mut has_failed = false;
    while let Some(entry) = input.next_entry(|| vocabulary(&session)).map_err(cannot_read)? {
        let (command, argument) = entry.trim().split_once(char::is_whitespace).unwrap_or((entry.trim(), ""));
        let answer = match command {
            "" => continue,
            ":quit" | ":q" => break,
            ":help" | ":h" | ":?" => Ok(HELP.to_owned()),
            ":type" | ":t" if argument.is_empty() => Err(misused(command, "needs an expression")),
            ":type" | ":t" => session.type_of(argument),
            ":reset" => {
                session = Interactive::new(flags.options());
                continue;
            }
            _ if command.starts_with(':') => Err(misused(command, "is not a command")),
            _ if input.is_terminal() => interrupt::allowed_during(|| session.evaluate(&entry)),
            _ => session.evaluate(&entry),
        };
        if let Err(failure) = answer.and_then(|text| finish_with(text.as_bytes())) {
            failure.print(&flags.reporting());
            has_failed = true;
        }
    }
    // Whoever pipes entries in has not seen the errors.
    Ok(if has_failed && !input.is_terminal() { EXIT_FAILURE } else { EXIT_SUCCESS })
}

fn vocabulary(session: &Interactive) -> Vocabulary {
    let mut words = session.names();
    words.extend([&COMMANDS, SyntaxKind::KEYWORDS, BASE_TYPE_NAMES].concat().into_iter().map(str::to_owned));
    words.sort();
    words.dedup();
    Vocabulary { words }
}

fn misused(command: &str, problem: &str) -> Failure {
    Failure::with_hint(Code(100), format!("`{command}` {problem}"), "Enter :help for the commands.")
}

fn cannot_read(error: ReadlineError) -> Failure {
    Failure::new(Code(403), format!("cannot read an entry: {error}"))
}
