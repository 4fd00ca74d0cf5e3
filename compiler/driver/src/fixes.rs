//! `check --fix`: makes the repairs that leave the meaning of a program as it is.

use lambdac_syntax::{Fix, Safety};

use crate::check::{as_configured, findings_in};
use crate::database::{Database, Db, Module};
use crate::options::ReportingOptions;
use crate::report::{self, Report};
use crate::{Failure, rewrite_source};

/// Repairs that touch each other are made in turn. This many rounds are enough for any that the lints offer.
const MAX_ROUNDS: usize = 8;

/// Rewrites the file of `script`, and none that it imports.
pub(crate) fn repair(db: &mut Database, script: Module, options: &ReportingOptions) -> Result<(), Failure> {
    let Some(path) = db.roots().path_of(script.id(db)) else { return Ok(()) };
    let mut made = 0;
    for _ in 0..MAX_ROUNDS {
        let findings = findings_in(db, script).into_iter().filter(|finding| finding.module == script);
        let shown = findings.filter_map(|finding| as_configured(db, finding, options));
        let fixes = shown.filter_map(|finding| finding.diagnostic.fix).filter(|fix| fix.safety == Safety::Safe);
        let (text, count) = with_fixes(script.text(db), fixes.map(|fix| *fix));
        // With an import gone, the lines around it may no longer parse.
        if count == 0 || lambdac_syntax::parse(&text).has_errors() {
            break;
        }
        rewrite_source(&path, &text)?;
        db.reload(script);
        made += count;
    }
    if made > 0 && !options.json {
        let mut report = Report::new(options);
        report.add_note(&format!(
            "made {} in `{}`",
            report::counted(made, "repair"),
            db.roots().display(script.id(db))
        ));
        report::print(&report.into_text());
    }
    Ok(())
}

/// The text with each fix that starts after the one before it, and their number.
fn with_fixes(text: &str, fixes: impl Iterator<Item = Fix>) -> (String, usize) {
    let (mut repaired, mut copied, mut count) = (String::new(), 0, 0);
    for Fix { mut edits, .. } in fixes {
        edits.sort_by_key(|edit| edit.range.start());
        if edits.first().is_none_or(|first| usize::from(first.range.start()) < copied) {
            continue;
        }
        for edit in edits {
            repaired += &text[copied..edit.range.start().into()];
            repaired += &edit.replacement;
            copied = edit.range.end().into();
        }
        count += 1;
    }
    (repaired + &text[copied..], count)
}
