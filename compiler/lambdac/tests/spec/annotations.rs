//! Matches `//~ ERROR` and `//~ WARNING` markers against the diagnostics on stderr.
//!
//! The rendered text is read rather than JSON, because a compiled program reports its errors that way too.

use std::path::Path;

use regex_lite::Regex;

/// A diagnostic that the test expects.
pub struct Annotation {
    severity: String,
    code: String,
    words: String,
    line: usize,
}

/// A diagnostic that was printed.
struct Report<'a> {
    severity: &'a str,
    code: &'a str,
    text: &'a str,
    /// The first line of the test's own file that it names.
    line: Option<usize>,
}

impl Annotation {
    /// `marker` is what follows `//~` on line `number`.
    pub fn parse(marker: &str, number: usize) -> Result<Annotation, String> {
        let rest = marker.trim_start_matches('^');
        let line = number.saturating_sub(marker.len() - rest.len());
        match rest.split_whitespace().collect::<Vec<_>>().as_slice() {
            [severity @ ("ERROR" | "WARNING"), code, words @ ..] => {
                Ok(Annotation { severity: severity.to_lowercase(), code: (*code).into(), words: words.join(" "), line })
            }
            _ => Err("expected `//~ ERROR CODE` or `//~ WARNING CODE`".into()),
        }
    }

    pub fn is_error(&self) -> bool {
        self.severity == "error"
    }

    fn matches(&self, report: &Report) -> bool {
        report.severity == self.severity
            && report.code == self.code
            && report.line == Some(self.line)
            && report.text.contains(&self.words)
    }
}

/// Each marker needs a diagnostic of its own, and a test that marks one of a severity must mark them all.
pub fn verify(annotations: &[Annotation], test: &Path, stderr: &str) -> Result<(), String> {
    if annotations.is_empty() {
        return Ok(());
    }
    let mut reports = reports(test, stderr);
    for annotation in annotations {
        let Annotation { severity, code, words, line } = annotation;
        let found = reports.iter().position(|report| annotation.matches(report));
        reports.remove(found.ok_or_else(|| format!("line {line}: expected {severity}[{code}] {words}"))?);
    }
    let is_marked = |report: &&Report| annotations.iter().any(|annotation| annotation.severity == report.severity);
    match reports.iter().find(is_marked) {
        Some(report) => Err(format!("unexpected {}", report.text)),
        None => Ok(()),
    }
}

fn reports<'a>(test: &Path, stderr: &'a str) -> Vec<Report<'a>> {
    let file = regex_lite::escape(&test.file_name().unwrap_or_default().to_string_lossy());
    let location = Regex::new(&format!(r"\b{file}:(\d+)")).expect("the file name is escaped");
    let heading = Regex::new(r"(?m)^(error|warning)\[([\w-]+)\]").expect("the pattern is valid");
    let headings: Vec<_> = heading.captures_iter(stderr).collect();
    let start = |index: usize| headings.get(index).and_then(|found| found.get(0)).map_or(stderr.len(), |m| m.start());
    let report = |(index, found): (usize, &regex_lite::Captures<'a>)| {
        let (_, [severity, code]) = found.extract();
        let text = &stderr[start(index)..start(index + 1)];
        Report { severity, code, text, line: location.captures(text).and_then(|found| found[1].parse().ok()) }
    };
    headings.iter().enumerate().map(report).collect()
}
