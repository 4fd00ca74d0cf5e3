//! Renders diagnostics, for a person through codespan-reporting or for a tool as JSON lines.

use std::borrow::Cow;
use std::io::{self, Write};

use codespan_reporting::diagnostic as codespan;
use codespan_reporting::files::SimpleFiles;
use codespan_reporting::term::termcolor::Buffer;
use codespan_reporting::term::{self, Config};
use lambdac_hir::ModuleId;
use lambdac_syntax::{Diagnostic, Label, Severity};
use rustc_hash::FxHashMap;
use serde_json::{Value, json};

use crate::database::{Db, Module};
use crate::options::ReportingOptions;
use crate::project::Problem;
use crate::{Failure, Lines, queries};

/// A diagnostic and the module that it is about.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Finding {
    pub module: Module,
    pub diagnostic: Diagnostic,
}

/// Collects rendered text, so that the cache can replay a build's warnings.
pub struct Report<'db> {
    options: &'db ReportingOptions,
    files: SimpleFiles<String, Cow<'db, str>>,
    file_numbers: FxHashMap<Module, usize>,
    text: Buffer,
}

impl<'db> Report<'db> {
    pub fn new(options: &'db ReportingOptions) -> Report<'db> {
        let text = if options.colour { Buffer::ansi() } else { Buffer::no_color() };
        Report { options, files: SimpleFiles::new(), file_numbers: FxHashMap::default(), text }
    }

    pub fn add(&mut self, db: &'db dyn Db, finding: &Finding) {
        let heading = match finding.diagnostic.severity {
            Severity::Error => codespan::Diagnostic::error(),
            Severity::Warning => codespan::Diagnostic::warning(),
        };
        self.add_located(db, heading.with_code(finding.diagnostic.code), finding);
    }

    /// Adds an optimizer's remark, which is a note and has no code.
    pub fn add_remark(&mut self, db: &'db dyn Db, finding: &Finding) {
        self.add_located(db, codespan::Diagnostic::note(), finding);
    }

    pub fn add_failure(&mut self, failure: &Failure) {
        match failure {
            Failure::Reported => {}
            Failure::Problem { code, title, hint } => {
                let heading = codespan::Diagnostic::error().with_code(code).with_message(title);
                self.render(heading, None, hint.as_deref(), Vec::new());
            }
            Failure::InProject(problems) => problems.iter().for_each(|problem| self.add_problem(problem)),
        }
    }

    fn add_problem(&mut self, problem: &Problem) {
        let (name, Problem { text, diagnostic, .. }) = (problem.shown_path().display().to_string(), problem);
        let label = &diagnostic.primary;
        let as_json = label_as_json(&name, &Lines::new(text), label, true);
        let file = self.files.add(name, text.to_string().into());
        let heading = codespan::Diagnostic::error().with_code(diagnostic.code).with_message(&diagnostic.title);
        let shown = heading.with_label(codespan::Label::primary(file, label.range).with_message(&label.text));
        self.render(shown, diagnostic.message.as_deref(), diagnostic.hint.as_deref(), vec![as_json]);
    }

    pub fn add_note(&mut self, text: &str) {
        self.render(codespan::Diagnostic::note().with_message(text), None, None, Vec::new());
    }

    /// A tool that reads JSON can count for itself.
    pub fn add_count(&mut self, errors: usize, warnings: usize) {
        if errors + warnings > 0 && !self.options.json {
            let (errors, warnings) = (counted(errors, "error"), counted(warnings, "warning"));
            writeln!(self.text, "{errors}, {warnings}").expect("a buffer takes any text");
        }
    }

    pub fn into_text(self) -> String {
        String::from_utf8_lossy(self.text.as_slice()).into_owned()
    }

    fn add_located(&mut self, db: &'db dyn Db, heading: codespan::Diagnostic<usize>, finding: &Finding) {
        let Finding { module, diagnostic } = finding;
        let mut shown = heading.with_message(&diagnostic.title);
        let mut labels_as_json = Vec::new();
        for (index, label) in [&diagnostic.primary].into_iter().chain(&diagnostic.secondary).enumerate() {
            let module = label.file.as_ref().map_or(*module, |file| db.module(&ModuleId(file.clone())));
            if self.options.json {
                let name = db.roots().display(module.id(db));
                labels_as_json.push(label_as_json(&name, queries::lines(db, module), label, index == 0));
                continue;
            }
            let add_file = || self.files.add(db.roots().display(module.id(db)), module.text(db).into());
            let file = *self.file_numbers.entry(module).or_insert_with(add_file);
            let style = if index == 0 { codespan::LabelStyle::Primary } else { codespan::LabelStyle::Secondary };
            shown.labels.push(codespan::Label::new(style, file, label.range).with_message(&label.text));
        }
        self.render(shown, diagnostic.message.as_deref(), diagnostic.hint.as_deref(), labels_as_json);
    }

    fn render(
        &mut self,
        mut shown: codespan::Diagnostic<usize>,
        message: Option<&str>,
        hint: Option<&str>,
        labels_as_json: Vec<Value>,
    ) {
        if self.options.json {
            let severity = format!("{:?}", shown.severity).to_lowercase();
            let line = json!({
                "severity": severity, "code": shown.code, "title": shown.message,
                "message": message, "hint": hint, "labels": labels_as_json,
            });
            writeln!(self.text, "{line}").expect("a buffer takes any text");
        } else {
            shown.notes.extend(message.map(str::to_owned).into_iter().chain(hint.map(|hint| format!("hint: {hint}"))));
            term::emit_to_write_style(&mut self.text, &Config::default(), &self.files, &shown)
                .expect("a label lies within its file");
        }
    }
}

fn label_as_json(file: &str, lines: &Lines, label: &Label, is_primary: bool) -> Value {
    let position = |offset| {
        let (line, column) = lines.position(offset);
        json!({"offset": u32::from(offset), "line": line, "column": column})
    };
    json!({
        "file": file, "primary": is_primary, "text": label.text,
        "start": position(label.range.start()), "end": position(label.range.end()),
    })
}

/// "1 error" or "2 errors".
pub(crate) fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}

/// Writes to stderr. If that is closed, nobody is left to tell.
pub fn print(text: &str) {
    let _ = io::stderr().write_all(text.as_bytes());
}

impl Failure {
    pub fn print(&self, options: &ReportingOptions) {
        let mut report = Report::new(options);
        report.add_failure(self);
        print(&report.into_text());
    }
}
