//! Gathers the diagnostics of all modules, and applies the flags that filter and promote them.

use std::path::{Path, PathBuf};

use lambdac_syntax::Severity;

use crate::database::{Database, Db, Module};
use crate::options::{Options, ReportingOptions};
use crate::report::{self, Finding, Report};
use crate::threads::PASSES;
use crate::{Failure, ImportGraph, Roots, queries};

/// Prints the diagnostics of the files and of all that they import, each once.
pub fn check_files(paths: &[PathBuf], options: &Options) -> Result<(), Failure> {
    let mut db = Database::new(Roots::new(Path::new(".")), options.code.aliasing);
    if options.code.strict {
        paths.iter().for_each(|path| db.make_strict(path));
    }
    let scripts: Vec<Module> = paths.iter().map(|path| db.module_at(path)).collect();
    let unreadable: Vec<Failure> = scripts.iter().filter_map(|&script| require_readable(&db, script).err()).collect();
    unreadable.iter().for_each(|failure| failure.print(&options.reporting));
    review(&db, findings(&db, &ImportGraph::of(&db, &scripts)), &options.reporting)?;
    if unreadable.is_empty() { Ok(()) } else { Err(Failure::Reported) }
}

pub(crate) fn require_readable(db: &dyn Db, script: Module) -> Result<(), Failure> {
    let source = script.source(db).as_ref();
    source.map(|_| ()).map_err(|reason| Failure::unreadable(&db.roots().display(script.id(db)), reason))
}

/// Everything that is wrong with the modules of a graph, imports first.
pub fn findings(db: &Database, graph: &ImportGraph) -> Vec<Finding> {
    let in_modules = PASSES.map(db, &graph.modules, |db, &module| findings_in(db, module));
    graph.cycles.iter().cloned().chain(in_modules.into_iter().flatten()).collect()
}

pub(crate) fn findings_in(db: &dyn Db, module: Module) -> Vec<Finding> {
    queries::diagnostics(db, module).iter().map(|found| Finding { module, diagnostic: found.clone() }).collect()
}

/// Prints the findings, and fails if the program may not run.
pub(crate) fn review(db: &dyn Db, findings: Vec<Finding>, options: &ReportingOptions) -> Result<(), Failure> {
    let rendered = render(db, findings, options);
    let (Ok(text) | Err(text)) = &rendered;
    report::print(text);
    rendered.map(|_| ()).map_err(|_| Failure::Reported)
}

/// The text of the findings, as an `Err` if the program may not run.
pub(crate) fn render(db: &dyn Db, findings: Vec<Finding>, options: &ReportingOptions) -> Result<String, String> {
    let mut report = Report::new(options);
    let mut errors = 0;
    let is_shown = |errors: usize| options.max_errors == 0 || errors <= options.max_errors;
    for mut finding in findings {
        if options.type_errors_as_warnings && is_type_error(db, &finding) {
            finding.diagnostic.severity = Severity::Warning;
        }
        let diagnostic = &mut finding.diagnostic;
        if !diagnostic.is_error() && options.allowed.contains(&diagnostic.code) {
            continue;
        }
        if options.deny_warnings || options.denied.contains(&diagnostic.code) {
            diagnostic.severity = Severity::Error;
        }
        errors += usize::from(diagnostic.is_error());
        if is_shown(errors) {
            report.add(db, &finding);
        }
    }
    if errors == 0 {
        return Ok(report.into_text());
    }
    if !is_shown(errors) {
        report.add_note(&format!("showing {} of {errors} errors; `--max-errors=0` shows all", options.max_errors));
    }
    Err(report.into_text())
}

/// Lowering does not read types, so a program with such an error still has a meaning: it fails when it gets there.
fn is_type_error(db: &dyn Db, Finding { module, diagnostic }: &Finding) -> bool {
    diagnostic.is_error()
        && !queries::parse(db, *module).has_errors()
        && queries::type_diagnostics(db, *module).contains(diagnostic)
}
