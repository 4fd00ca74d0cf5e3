//! Fields whose name occurs once in the program, and is one slip of the keyboard from a name that it does use.

use lambdac_hir::Name;
use lambdac_syntax::Diagnostic;

use super::vocabulary::Word;
use super::{Linter, Site};
use crate::budget::MAX_SPELLING_SUSPECTS;
use crate::checks::UNDEFINED_FIELD;

/// Shorter names, such as `row` and `rot`, are close to each other on purpose.
const MIN_MEANT_LENGTH: usize = 4;

/// Among shorter names one changed letter often gives another word, as with `text` and `next`.
const MIN_LENGTH_FOR_A_WRONG_LETTER: usize = 6;

/// The words of `from_x` and `from_y`, or of `lo_leaf` and `hi_leaf`, differ on purpose.
const MIN_WORD_LENGTH: usize = 3;

/// A name that is read this often is likely to be the one meant even where it is short, or its first letter differs.
const MIN_READS_OF_A_COMMON_NAME: u32 = 5;

/// How much two names may differ for one to be a slip for the other.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
enum Tolerance {
    Narrow,
    /// Also in a short name, and at its start.
    Wide,
    /// Also a wrong letter in a short name.
    Widest,
}

impl Linter<'_> {
    pub(super) fn lint_spelling(&mut self) {
        let (own, vocabulary) = (&self.program.own, self.vocabulary);
        let mut fields: Vec<(&Name, &Word)> =
            vocabulary.words().filter(|(_, word)| word.reads + word.writes > 0).collect();
        fields.sort_by_key(|&(name, word)| (std::cmp::Reverse(word.uses()), name));

        let lone_reads = fields.iter().filter_map(|&(name, word)| Some((name, word.lone_read()?)));
        for (name, site) in lone_reads.filter(|(_, site)| site.module == own.module).take(MAX_SPELLING_SUSPECTS) {
            if !self.findings.blamed_names.contains(name)
                && let Some((meant, _)) =
                    fields.iter().find(|(meant, word)| is_slip_for(name, meant, tolerance(word, Tolerance::Widest)))
            {
                self.report_misspelled_read(name, site, meant);
            }
        }

        let established = fields.iter().filter(|(_, word)| word.uses() > 1 && (word.reads > 0 || word.writes > 1));
        let established: Vec<_> = established.take(MAX_SPELLING_SUSPECTS).collect();
        for (name, key) in fields.iter().filter_map(|&(name, word)| Some((name, word.lone_key()?))) {
            // Any other key of an imported module was judged there.
            let is_judged_here = |meant: &Name| {
                key.site.module == own.module || own.vocabulary.get(meant).is_some_and(|word| word.reads > 0)
            };
            let meant = established.iter().find(|(meant, word)| {
                is_slip_for(name, meant, tolerance(word, Tolerance::Wide))
                    && !name.eq_ignore_ascii_case(meant)
                    && !key.siblings.contains(*meant)
                    && is_judged_here(meant)
            });
            if let Some((meant, _)) = meant {
                self.report_misspelled_key(name, &key.site, meant);
            }
        }
    }

    fn report_misspelled_read(&mut self, name: &Name, site: &Site, meant: &Name) {
        let warning = Diagnostic::warning(UNDEFINED_FIELD, format!("nothing has a field `{name}`"), site.range)
            .with_label("this name occurs nowhere else in the module or its imports")
            .with_hint(format!("Did you mean `{meant}`?"));
        self.report(with_respelling(warning, name, meant));
    }

    /// One diagnostic at the constructor stands for all the reads that find nothing.
    pub(super) fn report_misspelled_key(&mut self, name: &Name, site: &Site, meant: &Name) {
        if !self.findings.blamed_names.insert(name.clone()) {
            return;
        }
        let warning = Diagnostic::warning(UNDEFINED_FIELD, format!("the field `{name}` is never read"), site.range)
            .with_label(format!("this map has no `{meant}`, which is the name used elsewhere"))
            .with_hint(format!("Did you mean `{meant}`?"));
        self.report_in(&site.module, with_respelling(warning, name, meant));
    }
}

/// Offers `meant` for the primary label, if that is just the `written` name.
pub(super) fn with_respelling(diagnostic: Diagnostic, written: &str, meant: &str) -> Diagnostic {
    let range = diagnostic.primary.range;
    let is_plain = meant.chars().all(|character| character.is_alphanumeric() || character == '_');
    if is_plain && usize::from(range.len()) == written.len() { diagnostic.with_guess(range, meant) } else { diagnostic }
}

fn tolerance(meant: &Word, if_common: Tolerance) -> Tolerance {
    if meant.reads >= MIN_READS_OF_A_COMMON_NAME { if_common } else { Tolerance::Narrow }
}

/// Whether a letter too many, too few, out of order or wrong makes `written` of `meant`. A plural is no slip.
fn is_slip_for(written: &str, meant: &str, tolerance: Tolerance) -> bool {
    let is_wide = tolerance >= Tolerance::Wide;
    if meant.len() < MIN_MEANT_LENGTH && !is_wide || written.len().abs_diff(meant.len()) > 1 {
        return false;
    }
    let (written, meant) = (written.as_bytes(), meant.as_bytes());
    let start = written.iter().zip(meant).take_while(|(left, right)| left == right).count();
    let tails = written[start..].iter().rev().zip(meant[start..].iter().rev());
    let end = tails.take_while(|(left, right)| left == right).count();
    let is_slip = match (&written[start..written.len() - end], &meant[start..meant.len() - end]) {
        ([first, second], [other_first, other_second]) => first == other_second && second == other_first,
        ([b's'], []) | ([], [b's']) if end == 0 => false,
        ([extra], []) | ([], [extra]) => extra.is_ascii_alphabetic() && (start > 0 || is_wide),
        ([typed], [right]) if typed.eq_ignore_ascii_case(right) => true,
        ([typed], [right]) => {
            typed.is_ascii_alphabetic()
                && right.is_ascii_alphabetic()
                && (meant.len() >= MIN_LENGTH_FOR_A_WRONG_LETTER || tolerance == Tolerance::Widest)
        }
        _ => false,
    };
    is_slip && word_length_at(meant, start) >= MIN_WORD_LENGTH
}

/// The length of the run of letters around `position`.
fn word_length_at(name: &[u8], position: usize) -> usize {
    let before = name[..position].iter().rev().take_while(|byte| byte.is_ascii_alphabetic()).count();
    before + name[position..].iter().take_while(|byte| byte.is_ascii_alphabetic()).count()
}

#[cfg(test)]
mod tests {
    use super::{Tolerance, is_slip_for};

    #[test]
    fn a_slip_is_not_another_name() {
        for (written, meant) in [("widht", "width"), ("pth", "path"), ("offsett", "offset"), ("contant", "content")] {
            assert!(is_slip_for(written, meant, Tolerance::Narrow), "{written}");
        }
        for (written, meant) in [("items", "item"), ("from_y", "from_x"), ("next", "text"), ("y2_field", "y_field")] {
            assert!(!is_slip_for(written, meant, Tolerance::Narrow), "{written}");
        }
    }
}
