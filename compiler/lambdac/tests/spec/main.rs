//! Runs each `.ls` file under `spec-tests/` that has a `RUN` line, on every back end, and holds what it prints against
//! the expectations in its comments. `docs/testing.md` describes the directives.

mod annotations;
mod checks;
mod directives;
mod execution;
mod snapshots;

use std::path::Path;

use directives::{Spec, Stream};
use execution::{Mode, Outcome};

datatest_stable::harness! {
    { test = spec, root = "../../spec-tests", pattern = r"\.ls$" },
}

fn spec(path: &Path) -> datatest_stable::Result<()> {
    // Some tests are about sources that are not UTF-8.
    let text = String::from_utf8_lossy(&std::fs::read(path)?).into_owned();
    let Some(spec) = Spec::parse(&text)? else { return Ok(()) };
    for mode in Mode::all_for(&spec) {
        let outcome = execution::execute(path, &spec, mode)?;
        if let Err(problem) = verify(path, &spec, &outcome) {
            // The runner shows an error with `Debug`, which would escape the line breaks.
            eprintln!("{} ({mode:?}): {problem}\n{outcome}", path.display());
            return Err(problem.lines().next().unwrap_or_default().into());
        }
    }
    Ok(())
}

fn verify(path: &Path, spec: &Spec, outcome: &Outcome) -> Result<(), String> {
    annotations::verify(&spec.annotations, path, &outcome.stderr)?;
    let expected_status = spec.exit_status();
    if outcome.status != Some(expected_status) {
        return Err(format!("expected exit status {expected_status}"));
    }
    for (stream, text) in [(Stream::Stdout, &outcome.stdout), (Stream::Stderr, &outcome.stderr)] {
        checks::verify(spec.checks.iter().filter(|check| check.stream == stream), text)?;
        if spec.snapshots.contains(&stream) {
            snapshots::verify(&path.with_extension(stream.name()), text)?;
        }
    }
    Ok(())
}
