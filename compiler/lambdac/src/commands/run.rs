//! `lambdac FILE` and `lambdac run FILE`.

use std::mem::ManuallyDrop;

use lambdac_driver::{Entry, Session};

use super::Outcome;
use crate::arguments::Invocation;
use crate::flags::{Backend, Flags};

pub fn run(invocation: &Invocation, entry: Entry, flags: &Flags) -> Outcome {
    // The process ends next, which frees the database much faster than dropping it would.
    let mut session = ManuallyDrop::new(Session::new(&invocation.file, entry, flags.options()));
    match flags.backend {
        Backend::Vm => {
            let arguments = invocation.program_arguments.iter().map(|argument| argument.as_os_str());
            let words = [invocation.file.as_os_str()].into_iter().chain(arguments);
            session.run_on_vm(words.map(|word| word.to_string_lossy().into_owned()).collect())
        }
        #[cfg(feature = "llvm")]
        Backend::Llvm => native::run(&mut session, invocation),
        #[cfg(not(feature = "llvm"))]
        Backend::Llvm => Err(lambdac_driver::Failure::without_llvm()),
    }
}

#[cfg(feature = "llvm")]
pub(super) mod native {
    use std::os::unix::process::{CommandExt, ExitStatusExt};
    use std::path::Path;
    use std::process::Command;

    use lambdac_driver::cache::Cache;
    use lambdac_driver::{Failure, Session};

    use super::{Invocation, Outcome};

    pub(super) fn run(session: &mut Session, invocation: &Invocation) -> Outcome {
        let executable = session.executable(&Cache::open())?;
        if let Some(path) = executable.cached_at() {
            // The program takes over this process. That fails only if the cache may not hold programs, or was just
            // emptied.
            let _ = command(path, invocation).exec();
        }
        let copy = executable.temporary_copy()?;
        let status = command(&copy, invocation).status().map_err(|error| Failure::cannot_start(&copy, &error))?;
        // A shell reports a death by a signal this way.
        Ok(status.code().unwrap_or_else(|| 128 + status.signal().unwrap_or_default()))
    }

    /// The program is told the script's name as its own, as on the VM, unless a runner such as valgrind starts it.
    pub fn command(executable: &Path, invocation: &Invocation) -> Command {
        let runner = std::env::var("LAMBDAC_RUNNER").unwrap_or_default();
        let mut words = runner.split_whitespace();
        let mut command = Command::new(words.next().map_or(executable, Path::new));
        if runner.trim().is_empty() {
            command.arg0(&invocation.file);
        } else {
            command.args(words).arg(executable);
        }
        command.args(&invocation.program_arguments);
        command
    }
}
