//! `lambdac fmt`.

use std::io;
use std::path::{Path, PathBuf};

use lambdac_driver::report::{self, Report};
use lambdac_driver::{
    Database, Failure, Finding, ReportingOptions, Roots, project, queries, read_file, rewrite_source,
};
use lambdac_fmt::FormatError;
use lambdac_runtime::process::{EXIT_FAILURE, EXIT_SUCCESS};
use lambdac_syntax::Code;

use super::{Outcome, finish_with, scripts_at};

/// A file that cannot be formatted is reported, and the others are still done.
pub fn fmt(paths: &[PathBuf], only_check: bool, reporting: &ReportingOptions) -> Outcome {
    let mut status = EXIT_SUCCESS;
    for file in paths.iter().flat_map(|path| scripts_at(path)) {
        status |= format_file(&file, only_check, reporting).unwrap_or_else(|failure| {
            failure.print(reporting);
            EXIT_FAILURE
        });
    }
    Ok(status)
}

fn format_file(path: &Path, only_check: bool, reporting: &ReportingOptions) -> Outcome {
    let is_stdin = path == "-";
    let path = if is_stdin { Path::new("<stdin>") } else { path };
    let text = if is_stdin {
        let text = io::read_to_string(io::stdin());
        text.map_err(|error| Failure::new(Code(403), format!("cannot read stdin: {error}")))?.into()
    } else {
        read_file(path).map_err(|reason| Failure::unreadable(&path.to_string_lossy(), &reason))?
    };
    let formatted = format_text(path, &text, reporting)?;
    if only_check && formatted != *text {
        finish_with(format!("{}\n", path.display()).as_bytes()).map(|_| EXIT_FAILURE)
    } else if is_stdin && !only_check {
        finish_with(formatted.as_bytes())
    } else if formatted != *text {
        rewrite_source(path, &formatted).map(|()| EXIT_SUCCESS)
    } else {
        Ok(EXIT_SUCCESS)
    }
}

fn format_text(path: &Path, text: &str, reporting: &ReportingOptions) -> Result<String, Failure> {
    let mut db = Database::new(Roots::new(Path::new(".")), false);
    let module = db.set_text(path, text);
    let file = queries::parse(&db, module);
    lambdac_fmt::format(file, project::indent_for(path)?).map_err(|error| {
        if error != FormatError::SyntaxErrors {
            return Failure::new(Code(100), format!("`{}` is left as it is: {error}", path.display()));
        }
        let mut errors = Report::new(reporting);
        file.diagnostics().iter().for_each(|found| errors.add(&db, &Finding { module, diagnostic: found.clone() }));
        report::print(&errors.into_text());
        Failure::Reported
    })
}
