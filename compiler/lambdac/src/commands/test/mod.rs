//! `lambdac test`: runs a project's tests, each in a process of its own.

mod discovery;
mod execution;
mod report;
#[cfg(feature = "llvm")]
mod sharing;

use std::collections::BTreeMap;
use std::num::NonZero;
use std::path::PathBuf;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::mpsc;
use std::thread;

use clap::ValueHint;
use lambdac_driver::{Entry, Failure};
use lambdac_runtime::process::{EXIT_FAILURE, EXIT_SUCCESS};
use lambdac_syntax::Code;

use self::discovery::Test;
use self::execution::Judgement;
use self::report::Report;
use super::{Outcome, run};
use crate::arguments::Invocation;
use crate::flags::Flags;

const HOW_TO_LIST: &str = "`lambdac test --list` shows the names of the tests.";

#[derive(clap::Args)]
pub struct TestOptions {
    /// Folders to search for tests, scripts, or single tests as FILE::PROCEDURE [default: the project, or .]
    #[arg(value_name = "PATH", value_hint = ValueHint::AnyPath)]
    paths: Vec<PathBuf>,
    /// Run only the tests with this text in their file's or procedure's name
    #[arg(long, short = 'k', value_name = "TEXT")]
    filter: Option<String>,
    /// Make what each script prints its expected output
    #[arg(long)]
    bless: bool,
    /// Print the names of the tests, and run none
    #[arg(long)]
    list: bool,
    /// How many tests run at a time [default: one for each processor]
    #[arg(long, short, value_name = "N")]
    jobs: Option<NonZero<usize>>,
    /// Fail a test that takes longer
    #[arg(long, value_name = "SECONDS", default_value = "600")]
    timeout: NonZero<u64>,
    /// Makes this the process of one test. It has the rest of its parent's command line, and so the same flags.
    #[arg(long, hide = true, num_args = 2, value_names = ["FILE", "PROCEDURE"])]
    run_one: Vec<PathBuf>,
}

pub fn test(options: &TestOptions, flags: &Flags) -> Outcome {
    if let [file, procedure] = options.run_one.as_slice() {
        let entry = Entry::Procedure(procedure.to_string_lossy().into());
        return run::run(&Invocation { file: file.clone(), program_arguments: Vec::new() }, entry, flags);
    }
    let mut tests = discovery::find(&super::defaults::paths(&options.paths), options.bless)?;
    let found = tests.len();
    tests.retain(|test| options.filter.as_ref().is_none_or(|filter| test.to_string().contains(filter)));
    if tests.is_empty() {
        return Err(nothing_to_run(found));
    }
    if options.list {
        return super::finish_with(tests.iter().map(|test| format!("{test}\n")).collect::<String>().as_bytes());
    }

    let mut report = Report::new();
    #[cfg(feature = "llvm")]
    let prebuilt = sharing::build_together(&tests, flags);
    #[cfg(not(feature = "llvm"))]
    let prebuilt = Vec::new();
    let run =
        |position: usize| execution::run(&tests[position], prebuilt.get(position).and_then(Option::as_ref), options);
    run_in_parallel(&tests, options, &run, |test, judgement| report.add(test, judgement));
    Ok(if report.finish(found - tests.len()) { EXIT_SUCCESS } else { EXIT_FAILURE })
}

/// Reports the judgements in the order of `tests`, each as soon as those before it are in.
fn run_in_parallel<'a>(
    tests: &'a [Test],
    options: &TestOptions,
    run: &(impl Fn(usize) -> Judgement + Sync),
    mut report: impl FnMut(&'a Test, Judgement),
) {
    let jobs = options.jobs.or(thread::available_parallelism().ok()).map_or(1, NonZero::get);
    let next = AtomicUsize::new(0);
    let (sender, judgements) = mpsc::channel();
    thread::scope(|scope| {
        for sender in vec![sender; jobs.min(tests.len())] {
            let claimed = std::iter::repeat_with(|| next.fetch_add(1, Ordering::Relaxed));
            let mut claimed = claimed.take_while(|position| *position < tests.len());
            scope.spawn(move || claimed.try_for_each(|at| sender.send((at, run(at)))));
        }
        let (mut waiting, mut reported) = (BTreeMap::new(), 0);
        for (position, judgement) in judgements {
            waiting.insert(position, judgement);
            while let Some(judgement) = waiting.remove(&reported) {
                report(&tests[reported], judgement);
                reported += 1;
            }
        }
    });
}

/// Running nothing is a failure, or a slip in a path or a filter would pass for success.
fn nothing_to_run(found: usize) -> Failure {
    if found > 0 {
        return Failure::with_hint(Code(401), "no test matches the filter", HOW_TO_LIST);
    }
    let hint = "A test is a `pn` whose name starts with `test_`, or a script `NAME.ls` with its output in `NAME.txt`.";
    Failure::with_hint(Code(401), "there are no tests", hint)
}
