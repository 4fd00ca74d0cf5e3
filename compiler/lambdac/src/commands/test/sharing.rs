//! Builds the tests of each folder into one executable, so that the modules that they share are compiled once.

use std::collections::BTreeMap;
use std::path::Path;
use std::process::Command;

use lambdac_driver::cache::Cache;
use lambdac_driver::{Entry, Session, SharedEntry};
use lambdac_runtime::process::ENTRY_VARIABLE;

use super::discovery::Test;
use super::execution::Prebuilt;
use crate::arguments::Invocation;
use crate::commands::run::native;
use crate::flags::{Backend, Flags};

/// For each test, how to start it. One that gets `None` builds itself, and so reports its own errors.
pub fn build_together(tests: &[Test], flags: &Flags) -> Vec<Option<Prebuilt>> {
    let mut built: Vec<Option<Prebuilt>> = tests.iter().map(|_| None).collect();
    let (options, cache) = (flags.options(), Cache::open());
    if flags.backend == Backend::Vm || options.reporting.remarks || !cache.is_usable() {
        return built;
    }
    let mut folders: BTreeMap<Option<&Path>, Vec<usize>> = BTreeMap::new();
    for (position, test) in tests.iter().enumerate() {
        folders.entry(test.file.parent()).or_default().push(position);
    }
    for positions in folders.into_values().filter(|positions| positions.len() > 1) {
        let entry =
            |&position: &usize| (tests[position].file.clone(), Entry::Procedure(tests[position].procedure().into()));
        let entries: Vec<_> = positions.iter().map(entry).collect();
        let mut session = Session::new(&entries[0].0, Entry::main(), options.clone());
        for (position, shared) in positions.into_iter().zip(session.suite(&entries, &cache).unwrap_or_default()) {
            built[position] = shared.and_then(|shared| prebuilt(&tests[position], shared));
        }
    }
    built
}

fn prebuilt(test: &Test, SharedEntry { executable, number, warnings }: SharedEntry) -> Option<Prebuilt> {
    let (path, invocation) =
        (executable.cached_at()?.to_owned(), Invocation { file: test.file.clone(), program_arguments: Vec::new() });
    let command = move || -> Command {
        let mut command = native::command(&path, &invocation);
        command.env(ENTRY_VARIABLE, number.to_string());
        command
    };
    Some(Prebuilt { command: Box::new(command), warnings })
}
