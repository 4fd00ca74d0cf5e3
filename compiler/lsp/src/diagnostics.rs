//! The errors and warnings of the open documents.

use lambdac_driver::{Db, Finding, ImportGraph, Module, ReportingOptions, as_configured, queries};
use lambdac_hir::ModuleId;
use lambdac_syntax::{Code, Diagnostic, Label};
use lsp_types::{
    DiagnosticRelatedInformation, DiagnosticSeverity, Location, NumberOrString, PublishDiagnosticsParams, Url,
};
use rustc_hash::FxHashMap;

use crate::positions::Positions;
use crate::workspace::Workspace;

/// Remembers what the editor has been told.
#[derive(Default)]
pub(crate) struct Publisher {
    published: FxHashMap<Url, PublishDiagnosticsParams>,
}

impl Publisher {
    /// What is new for each document: its version, its diagnostics, or that it has been closed.
    pub fn changes(&mut self, workspace: &Workspace) -> Vec<PublishDiagnosticsParams> {
        let current = workspace.documents.iter().map(|(&module, document)| {
            let (found, positions) = (diagnostics(workspace, module), workspace.positions(module));
            let shown = found.iter().map(|found| convert(workspace, &document.url, &positions, found)).collect();
            (document.url.clone(), PublishDiagnosticsParams::new(document.url.clone(), shown, Some(document.version)))
        });
        let mut stale = std::mem::replace(&mut self.published, current.chain(project_problems(workspace)).collect());
        let is_new = |params: &&PublishDiagnosticsParams| stale.remove(&params.uri).as_ref() != Some(params);
        let mut changes: Vec<_> = self.published.values().filter(is_new).cloned().collect();
        changes.extend(stale.into_keys().map(|url| PublishDiagnosticsParams::new(url, Vec::new(), None)));
        changes
    }
}

/// What is wrong with each `lambda.toml` and `lambda.lock`, as it is on the disk.
fn project_problems(workspace: &Workspace) -> FxHashMap<Url, PublishDiagnosticsParams> {
    let mut files = FxHashMap::default();
    for problem in workspace.db.roots().problems() {
        let Ok(url) = Url::from_file_path(&problem.path) else { continue };
        let shown = convert(workspace, &url, &Positions::new(&problem.text), &problem.diagnostic);
        let file = files.entry(url.clone()).or_insert_with(|| PublishDiagnosticsParams::new(url, Vec::new(), None));
        file.diagnostics.push(shown);
    }
    files
}

/// The module's own diagnostics, and one at each import that cannot be used.
fn diagnostics(workspace: &Workspace, module: Module) -> Vec<Diagnostic> {
    let db = &workspace.db;
    let cycles = ImportGraph::of(db, &[module]).cycles.into_iter().filter(|cycle| cycle.module == module);
    let broken_imports = queries::imports(db, module).iter().filter_map(|import| {
        let error = queries::parse(db, import.module).diagnostics().iter().find(|found| found.is_error())?;
        let diagnostic = Diagnostic::error(Code(217), "this module has a syntax error", import.written.range);
        Some(diagnostic.with_secondary_in(import.module.id(db).0.clone(), error.primary.range, &error.title))
    });
    let own = queries::diagnostics(db, module).iter().filter_map(|found| {
        let finding = Finding { module, diagnostic: found.clone() };
        Some(as_configured(db, finding, &ReportingOptions::default())?.diagnostic)
    });
    cycles.map(|cycle| cycle.diagnostic).chain(broken_imports).chain(own).collect()
}

fn convert(workspace: &Workspace, url: &Url, positions: &Positions, found: &Diagnostic) -> lsp_types::Diagnostic {
    let related = |label: &Label| {
        let location = match &label.file {
            Some(file) => workspace.location(workspace.db.module(&ModuleId(file.clone())), label.range)?,
            None => Location::new(url.clone(), positions.range(label.range)),
        };
        Some(DiagnosticRelatedInformation { location, message: label.text.clone() })
    };
    let label = Some(&found.primary.text).filter(|text| !text.is_empty());
    let hint = found.hint.as_ref().map(|hint| format!("hint: {hint}"));
    let lines = [Some(&found.title), label, found.message.as_ref(), hint.as_ref()];
    lsp_types::Diagnostic {
        range: positions.range(found.primary.range),
        severity: Some(if found.is_error() { DiagnosticSeverity::ERROR } else { DiagnosticSeverity::WARNING }),
        code: Some(NumberOrString::String(found.code.to_string())),
        source: Some("lambdac".into()),
        message: lines.into_iter().flatten().cloned().collect::<Vec<_>>().join("\n"),
        related_information: Some(found.secondary.iter().filter_map(related).collect()),
        ..Default::default()
    }
}
