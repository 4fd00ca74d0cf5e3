//! Where entries come from, and the rule for when one goes on to another line.

use std::io::{self, IsTerminal};
use std::path::PathBuf;
use std::{env, fs};

use rustyline::error::ReadlineError;
use rustyline::history::FileHistory;
use rustyline::{CompletionType, Config, Editor};

use super::editor::Vocabulary;

const HISTORY_LENGTH: usize = 1000;

pub enum Input {
    Terminal { editor: Box<Editor<Vocabulary, FileHistory>>, history: Option<PathBuf> },
    Pipe,
}

impl Input {
    pub fn open() -> rustyline::Result<Input> {
        if !io::stdin().is_terminal() {
            return Ok(Input::Pipe);
        }
        let config = Config::builder().auto_add_history(true).completion_type(CompletionType::List);
        let mut editor = Box::new(Editor::with_config(config.max_history_size(HISTORY_LENGTH)?.build())?);
        let history = history_file();
        // There is no such file the first time.
        history.iter().for_each(|file| _ = editor.load_history(file));
        Ok(Input::Terminal { editor, history })
    }

    pub fn is_terminal(&self) -> bool {
        matches!(self, Input::Terminal { .. })
    }

    /// `None` at the end of the input. An entry that is dropped with Ctrl-C is empty.
    pub fn next_entry(&mut self, vocabulary: impl FnOnce() -> Vocabulary) -> rustyline::Result<Option<String>> {
        let Input::Terminal { editor, history } = self else { return Ok(piped_entry()?) };
        editor.set_helper(Some(vocabulary()));
        match editor.readline("λ> ") {
            Ok(entry) => {
                // Saved at once, since the entry may end the process. The REPL works without a history too.
                history.iter().for_each(|file| _ = editor.append_history(file));
                Ok(Some(entry))
            }
            Err(ReadlineError::Interrupted) => Ok(Some(String::new())),
            Err(ReadlineError::Eof) => Ok(None),
            Err(error) => Err(error),
        }
    }
}

/// What is still unfinished at the end of the input is an entry too, so that its error is reported.
fn piped_entry() -> io::Result<Option<String>> {
    let mut entry = String::new();
    while io::stdin().read_line(&mut entry)? > 0 && is_unfinished(&entry) {}
    Ok(Some(entry).filter(|entry| !entry.is_empty()))
}

fn history_file() -> Option<PathBuf> {
    let state = env::var_os("XDG_STATE_HOME").filter(|folder| !folder.is_empty()).map(PathBuf::from);
    let folder = state.or_else(|| Some(env::home_dir()?.join(".local/state")))?.join("lambdac");
    fs::create_dir_all(&folder).ok()?;
    Some(folder.join("history"))
}

/// Whether more lines could mend the entry: all that is wrong with it is that it ends.
pub fn is_unfinished(entry: &str) -> bool {
    !entry.starts_with(':') && lambdac_syntax::parse(entry).ends_too_early()
}
