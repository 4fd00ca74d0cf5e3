//! The line editor: completion, and the rule for when an entry goes on to another line.

use rustyline::completion::Completer;
use rustyline::highlight::Highlighter;
use rustyline::hint::Hinter;
use rustyline::validate::{ValidationContext, ValidationResult, Validator};
use rustyline::{Context, Helper};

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
        let goes_on = !context.input().starts_with(':') && is_unfinished(context.input());
        Ok(if goes_on { ValidationResult::Incomplete } else { ValidationResult::Valid(None) })
    }
}

/// Whether more text could mend the entry: all that is wrong with it is that it ends.
fn is_unfinished(text: &str) -> bool {
    let parse = lambdac_syntax::parse(text);
    let mut errors = parse.diagnostics().iter().filter(|diagnostic| diagnostic.is_error());
    parse.has_errors()
        && errors.all(|error| error.title.ends_with("never closed") || error.title.ends_with("end of the file"))
}

impl Hinter for Vocabulary {
    type Hint = String;
}

impl Highlighter for Vocabulary {}
impl Helper for Vocabulary {}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_an_entry_that_could_be_mended_goes_on() {
        for text in ["fn f(x) {", "[1,\n2", "1 +", "let a =", "\"text", "<p a: 1", "/* note", "fn f() { if (a) {\n"] {
            assert!(is_unfinished(text), "{text}");
        }
        for text in ["", "1 + 2", "fn f(x) { x }", "let a = ]", "fn f() { 1 + )", "\"{\" // ("] {
            assert!(!is_unfinished(text), "{text}");
        }
    }
}
