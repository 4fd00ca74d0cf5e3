//! Many entry points in one executable, so that the tests of a project compile what they share once.

use std::path::PathBuf;
use std::sync::Arc;

use super::records::FrontEnd;
use super::{Executable, Purpose};
use crate::cache::Cache;
use crate::database::Module;
use crate::program::{ModuleCode, Script};
use crate::progress::Progress;
use crate::{Entry, Failure, LinkedProgram, Session};

/// Where one of the scripts of a suite has ended up.
pub struct SharedEntry {
    pub executable: Arc<Executable>,
    /// What [`ENTRY_VARIABLE`](lambdac_runtime::process::ENTRY_VARIABLE) must be for the executable to run it.
    pub number: usize,
    /// The text of its sources' warnings.
    pub warnings: String,
}

impl Session {
    /// Builds scripts that are in the folder of the session's own. One that has an error gets `None`, and is not reported.
    pub fn suite(&mut self, entries: &[(PathBuf, Entry)], cache: &Cache) -> Result<Vec<Option<SharedEntry>>, Failure> {
        cache.make_room(Cache::limit_in_bytes());
        let mut checked = Vec::new();
        for (position, (path, entry)) in entries.iter().enumerate() {
            if let Some((modules, warnings)) = self.code_without_errors(self.db.module_at(path), cache) {
                checked.push((position, Script { modules, entry }, warnings));
            }
        }
        let mut shared: Vec<Option<SharedEntry>> = entries.iter().map(|_| None).collect();
        // The runtime treats the result of a procedure and the value of a script differently.
        let (procedures, values): (Vec<_>, Vec<_>) =
            checked.into_iter().partition(|(_, script, _)| script.calls_main());
        for group in [procedures, values].into_iter().filter(|group| !group.is_empty()) {
            let program = LinkedProgram::of(group.iter().map(|(_, script, _)| script));
            self.remembered = None;
            let built = self.compile(&program, Purpose::Suite, cache, &Progress::since(self.started))?;
            let executable = Arc::new(built.executable);
            for (number, (position, _, warnings)) in group.into_iter().enumerate() {
                shared[position] = Some(SharedEntry { executable: executable.clone(), number, warnings });
            }
        }
        self.print_timings();
        Ok(shared)
    }

    fn code_without_errors(&mut self, script: Module, cache: &Cache) -> Option<(Vec<Arc<ModuleCode>>, String)> {
        let front_end = FrontEnd { cache, reporting: &self.options.reporting, timings: &self.timings };
        let records = front_end.run(&self.db, script, &mut self.records).1?;
        let warnings = records.iter().map(|record| record.warnings()).collect();
        Some((records.iter().map(|record| record.code.clone()).collect(), warnings))
    }
}
