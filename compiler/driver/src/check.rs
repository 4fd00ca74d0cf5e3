//! Gathers the diagnostics of all modules, and applies the flags that filter and promote them.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

use lambdac_syntax::{Diagnostic, Severity};
use rustc_hash::FxHashSet;

use crate::database::{Database, Db, Module};
use crate::options::{Options, Overrides, ReportingOptions};
use crate::project::{self, Fetching};
use crate::report::{self, Finding, Report};
use crate::threads::PASSES;
use crate::{Failure, ImportGraph, Roots, fixes, queries};

/// Prints the diagnostics of the files and of all that they import, each once. Each file is checked in its own project.
pub fn check_files(paths: &[PathBuf], options: &Options) -> Result<(), Failure> {
    let mut outcome = Ok(());
    let mut fail = |failure: Failure| {
        failure.print(&options.reporting);
        outcome = Err(Failure::Reported);
    };
    // Projects can share a dependency.
    let mut reported = FxHashSet::default();
    for (mut db, paths) in by_project(paths, options.code.overrides) {
        if let Err(failure) = db.roots().require_sound() {
            fail(failure);
            continue;
        }
        let scripts: Vec<Module> = paths.iter().map(|path| db.module_at(path)).collect();
        scripts.iter().filter_map(|&script| require_readable(&db, script).err()).for_each(&mut fail);
        if options.reporting.fixes {
            for &script in &scripts {
                fixes::repair(&mut db, script, &options.reporting).unwrap_or_else(&mut fail);
            }
        }
        let mut found = findings(&db, &ImportGraph::of(&db, &scripts));
        let identity = |Finding { module, diagnostic }: &Finding| {
            let Diagnostic { severity, code, title, primary, .. } = diagnostic;
            (db.roots().path_of(module.id(&db)), primary.range, *severity, *code, title.clone())
        };
        found.retain(|finding| !reported.contains(&identity(finding)));
        reported.extend(found.iter().map(identity));
        review(&db, found, &options.reporting).unwrap_or_else(&mut fail);
    }
    outcome
}

/// A database for each project that some of the files are in, and one for those that are in none.
fn by_project(paths: &[PathBuf], overrides: Overrides) -> impl Iterator<Item = (Database, Vec<&PathBuf>)> {
    let mut groups: BTreeMap<Option<PathBuf>, Vec<&PathBuf>> = BTreeMap::new();
    for path in paths {
        groups.entry(project::root_of(path)).or_default().push(path);
    }
    groups.into_iter().map(move |(root, paths)| {
        let roots = match root {
            Some(root) => Roots::of_project(&root, overrides, Fetching::AsNeeded),
            None => Roots::new(Path::new(".")),
        };
        (Database::configured(roots, overrides, &paths), paths)
    })
}

/// Fails if the script cannot be read, or its project has a problem.
pub(crate) fn require_readable(db: &dyn Db, script: Module) -> Result<(), Failure> {
    db.roots().require_sound()?;
    let source = script.source(db).as_ref();
    source.map(|_| ()).map_err(|reason| Failure::unreadable(&db.roots().display(script.id(db)), reason))
}

/// Everything that is wrong with the modules of a graph, imports first.
pub fn findings(db: &Database, graph: &ImportGraph) -> Vec<Finding> {
    let in_modules = PASSES.map(db, &graph.modules, |db, &module| findings_in(db, module));
    let mut found: Vec<Finding> = graph.cycles.iter().cloned().chain(in_modules.into_iter().flatten()).collect();
    // Several importers can find the same misspelled key.
    let mut seen = FxHashSet::default();
    found.retain(|Finding { module, diagnostic }| {
        seen.insert((*module, diagnostic.primary.range, diagnostic.title.clone()))
    });
    found
}

pub(crate) fn findings_in(db: &dyn Db, module: Module) -> Vec<Finding> {
    let own = queries::diagnostics(db, module).iter().map(|found| Finding { module, diagnostic: found.clone() });
    own.chain(queries::findings_in_imports(db, module)).collect()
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
    let (mut errors, mut warnings) = (0, 0);
    let is_shown = |errors: usize| options.max_errors == 0 || errors <= options.max_errors;
    for mut finding in findings {
        if options.type_errors_as_warnings && is_type_error(db, &finding) {
            finding.diagnostic.severity = Severity::Warning;
        }
        let Some(finding) = as_configured(db, finding, options) else { continue };
        errors += usize::from(finding.diagnostic.is_error());
        warnings += usize::from(!finding.diagnostic.is_error());
        if is_shown(errors) {
            report.add(db, &finding);
        }
    }
    if !is_shown(errors) {
        report.add_note(&format!("showing {} of {errors} errors; `--max-errors=0` shows all", options.max_errors));
    }
    if options.counts {
        report.add_count(errors, warnings);
    }
    if errors == 0 { Ok(report.into_text()) } else { Err(report.into_text()) }
}

/// Drops a warning or makes it an error, as the flags say, or else the `allow` and `deny` of its package.
pub fn as_configured(db: &dyn Db, mut finding: Finding, flags: &ReportingOptions) -> Option<Finding> {
    if finding.diagnostic.is_error() {
        return Some(finding);
    }
    let code = &finding.diagnostic.code;
    let package = db.roots().package_of(finding.module.id(db));
    // The warnings of a fetched package are for its author.
    if flags.allowed.contains(code) || package.is_some_and(|package| package.is_fetched) {
        return None;
    }
    let is_denied =
        flags.denied.contains(code) || package.is_some_and(|package| package.settings.denied.contains(code));
    if !is_denied && package.is_some_and(|package| package.settings.allowed.contains(code)) {
        return None;
    }
    if is_denied || flags.deny_warnings {
        finding.diagnostic.severity = Severity::Error;
    }
    Some(finding)
}

/// Lowering does not read types, so a program with such an error still has a meaning: it fails when it gets there.
fn is_type_error(db: &dyn Db, Finding { module, diagnostic }: &Finding) -> bool {
    diagnostic.is_error()
        && !queries::parse(db, *module).has_errors()
        && queries::type_diagnostics(db, *module).contains(diagnostic)
}
