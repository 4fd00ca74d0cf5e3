//! What `--timings` shows.

use std::fmt;
use std::time::{Duration, Instant};

use parking_lot::Mutex;

/// The stages of one build, in the order in which they ended.
#[derive(Default)]
pub struct Timings(Mutex<Vec<Stage>>);

struct Stage {
    name: &'static str,
    duration: Duration,
    detail: String,
}

impl Timings {
    pub(crate) fn measure<T>(&self, name: &'static str, work: impl FnOnce() -> T) -> T {
        let start = Instant::now();
        let result = work();
        self.0.lock().push(Stage { name, duration: start.elapsed(), detail: String::new() });
        result
    }

    /// Adds a word on what the last stage did.
    pub(crate) fn describe(&self, detail: impl Into<String>) {
        if let Some(stage) = self.0.lock().last_mut() {
            stage.detail = detail.into();
        }
    }

    pub(crate) fn take(&self) -> Timings {
        Timings(Mutex::new(std::mem::take(&mut self.0.lock())))
    }
}

impl fmt::Display for Timings {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let stages = self.0.lock();
        let total = Stage { name: "total", duration: stages.iter().map(|s| s.duration).sum(), detail: String::new() };
        for Stage { name, duration, detail } in stages.iter().chain([&total]) {
            let line = format!("{name:>12} {:9.1} ms  {detail}", duration.as_secs_f64() * 1000.0);
            writeln!(out, "{}", line.trim_end())?;
        }
        Ok(())
    }
}
