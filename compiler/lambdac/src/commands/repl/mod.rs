//! `lambdac repl`: reads entries and runs each on the VM.

mod editor;

use std::io::{self, IsTerminal};
use std::path::{Path, PathBuf};
use std::{env, fs};

use lambdac_driver::{Failure, Interactive, report};
use lambdac_runtime::process::{EXIT_FAILURE, EXIT_SUCCESS};
use lambdac_syntax::{BASE_TYPE_NAMES, Code, SyntaxKind};
use rustyline::error::ReadlineError;
use rustyline::history::FileHistory;
use rustyline::{CompletionType, Config, Editor};

use self::editor::Vocabulary;
use super::{Outcome, finish_with};
use crate::flags::Flags;

const HISTORY_LENGTH: usize = 1000;

const COMMANDS: [&str; 4] = [":type", ":reset", ":help", ":quit"];

const HELP: &str = "\
Enter an expression, a `let`, a `fn`, a `pn`, a `type` or an `import`. A later definition hides an earlier one.
An unfinished entry goes on in the next line; Ctrl-C drops it. Tab completes a name.

:type EXPRESSION  show its type without running it
:reset            forget every definition
:help             show this
:quit             leave, as Ctrl-D does
";

pub fn repl(flags: &Flags) -> Outcome {
    let is_terminal = io::stdin().is_terminal();
    let history = history_file().filter(|_| is_terminal);
    let mut editor = open_editor(history.as_deref()).map_err(cannot_read)?;
    if is_terminal {
        report::print(concat!("lambdac ", env!("CARGO_PKG_VERSION"), ". Enter :help for help.\n"));
    }
    let mut session = Interactive::new(flags.options());
    let mut has_failed = false;
    loop {
        editor.set_helper(Some(vocabulary(&session)));
        let entry = match editor.readline("λ> ") {
            Ok(entry) => entry,
            Err(ReadlineError::Interrupted) => continue,
            Err(ReadlineError::Eof) => break,
            Err(error) => return Err(cannot_read(error)),
        };
        // It is saved before the entry runs, since Ctrl-C then ends the process. A session can do without it.
        history.iter().for_each(|file| _ = editor.append_history(file));
        let (command, argument) = entry.trim().split_once(char::is_whitespace).unwrap_or((entry.trim(), ""));
        let answer = match command {
            "" => continue,
            ":quit" | ":q" => break,
            ":help" | ":h" | ":?" => Ok(HELP.to_owned()),
            ":type" | ":t" if !argument.is_empty() => session.type_of(argument),
            ":reset" => {
                session = Interactive::new(flags.options());
                continue;
            }
            _ if command.starts_with(':') => Err(unknown_command(command)),
            _ => session.evaluate(&entry),
        };
        if let Err(failure) = answer.and_then(|text| finish_with(text.as_bytes())) {
            failure.print(&flags.reporting());
            has_failed = true;
        }
    }
    // Whoever pipes entries in has not seen the errors.
    Ok(if has_failed && !is_terminal { EXIT_FAILURE } else { EXIT_SUCCESS })
}

fn open_editor(history: Option<&Path>) -> rustyline::Result<Editor<Vocabulary, FileHistory>> {
    let config = Config::builder().auto_add_history(true).completion_type(CompletionType::List);
    let mut editor = Editor::with_config(config.max_history_size(HISTORY_LENGTH)?.build())?;
    // There is none before the first session.
    history.iter().for_each(|file| _ = editor.load_history(file));
    Ok(editor)
}

fn history_file() -> Option<PathBuf> {
    let state = env::var_os("XDG_STATE_HOME").filter(|folder| !folder.is_empty()).map(PathBuf::from);
    let folder = state.or_else(|| Some(env::home_dir()?.join(".local/state")))?.join("lambdac");
    fs::create_dir_all(&folder).ok()?;
    Some(folder.join("history"))
}

fn vocabulary(session: &Interactive) -> Vocabulary {
    let mut words = session.names();
    words.extend([&COMMANDS, SyntaxKind::KEYWORDS, BASE_TYPE_NAMES].concat().into_iter().map(str::to_owned));
    words.sort();
    words.dedup();
    Vocabulary { words }
}

fn unknown_command(command: &str) -> Failure {
    let problem = if matches!(command, ":type" | ":t") { "needs an expression" } else { "is not a command" };
    Failure::with_hint(Code(100), format!("`{command}` {problem}"), "Enter :help for the commands.")
}

fn cannot_read(error: ReadlineError) -> Failure {
    Failure::new(Code(403), format!("cannot read an entry: {error}"))
}
