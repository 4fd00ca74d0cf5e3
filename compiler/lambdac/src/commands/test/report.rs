//! What `lambdac test` prints: a line for each test, the warnings, the details of each failure, and the counts.

use std::io::{self, Write};
use std::time::Instant;

use super::discovery::Test;
use super::execution::{Judgement, Verdict};

pub struct Report<'a> {
    started: Instant,
    passed: usize,
    failures: Vec<(&'a Test, String)>,
    /// Each test of a file compiles it and gets its warnings. One copy is enough.
    warnings: Vec<String>,
}

impl<'a> Report<'a> {
    pub fn new() -> Report<'a> {
        Report { started: Instant::now(), passed: 0, failures: Vec::new(), warnings: Vec::new() }
    }

    pub fn add(&mut self, test: &'a Test, Judgement { verdict, warnings }: Judgement) {
        let word = match verdict {
            Verdict::Passed => "ok",
            Verdict::Blessed => "blessed",
            Verdict::Failed(_) => "FAILED",
        };
        say(&format!("{word:<8}{test}"));
        match verdict {
            Verdict::Passed | Verdict::Blessed => self.passed += 1,
            Verdict::Failed(details) => self.failures.push((test, details)),
        }
        for warning in warnings {
            if !self.warnings.contains(&warning) {
                self.warnings.push(warning);
            }
        }
    }

    /// Tells whether every test passed.
    pub fn finish(self, filtered_out: usize) -> bool {
        self.warnings.iter().for_each(|warning| lambdac_driver::report::print(&format!("\n{warning}\n")));
        // A file that does not compile fails all its tests in the same words.
        for same in self.failures.chunk_by(|first, second| first.1 == second.1 && first.0.file == second.0.file) {
            let names: Vec<String> = same.iter().map(|(test, _)| format!("--- {test}")).collect();
            say(&format!("\n{}\n{}", names.join("\n"), same[0].1.trim_end()));
        }
        let (passed, failed, seconds) = (self.passed, self.failures.len(), self.started.elapsed().as_secs_f64());
        let filtered = if filtered_out > 0 { format!(", {filtered_out} filtered out") } else { String::new() };
        say(&format!("\n{passed} passed, {failed} failed{filtered} in {seconds:.2} s"));
        failed == 0
    }
}

/// The exit status tells the result even if nobody reads this.
fn say(line: &str) {
    _ = writeln!(io::stdout(), "{line}");
}
