//! The line editor: what Tab completes, and whether Enter ends the entry.

use rustyline::completion::Completer;
use rustyline::highlight::Highlighter;
use rustyline::hint::Hinter;
use rustyline::validate::{ValidationContext, ValidationResult, Validator};
use rustyline::{Context, Helper};

use super::input::is_unfinished;

/// The words that Tab completes.
#[derive(Default)]
pub struct Vocabulary {
    /// Sorted.
    pub words: Vec<String>,
}

impl Completer for Vocabulary {
    type Candidate = String;

    fn complete(&self, line: &str, cursor: usize, _: &Context<'_>) -> rustyline::Result<(usize, Vec<String>)> {
        let before = &line[..cursor];
        let is_in_name = |character: char| character.is_alphanumeric() || "_.".contains(character);
        let is_command = before.starts_with(':') && !before.contains(' ');
        let start = if is_command { 0 } else { before.trim_end_matches(is_in_name).len() };
        // `math.sq` is one name, but in `items.rev` only the last part is.
        let starts = [start, before.rfind('.').map_or(start, |dot| start.max(dot + 1))];
        let matching = |start: usize| self.words.iter().filter(move |word| word.starts_with(&before[start..])).cloned();
        let start = starts.into_iter().find(|&start| matching(start).next().is_some()).unwrap_or(start);
        Ok((start, matching(start).collect()))
    }
}

impl Validator for Vocabulary {
    fn validate(&self, context: &mut ValidationContext<'_>) -> rustyline::Result<ValidationResult> {
        Ok(if is_unfinished(context.input()) { ValidationResult::Incomplete } else { ValidationResult::Valid(None) })
    }
}

impl Hinter for Vocabulary {
    type Hint = String;
}

impl Highlighter for Vocabulary {}
impl Helper for Vocabulary {}
