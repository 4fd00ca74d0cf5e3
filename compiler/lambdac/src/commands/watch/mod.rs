//! `lambdac watch`: keeps the database alive, and runs the program again after each save.
//!
//! An event only prompts a look: the texts decide whether anything changed.

mod folders;

use std::process::{Child, Command};
use std::time::Duration;

use lambdac_driver::{Entry, Failure, Session, report};

use self::folders::Folders;
use super::Outcome;
use crate::arguments::Invocation;
use crate::flags::{Backend, Flags};

/// How often to see whether the program has ended.
const POLL: Duration = Duration::from_millis(100);

pub fn watch(invocation: &Invocation, flags: &Flags) -> Outcome {
    let new_session = || Session::new(&invocation.file, Entry::main(), flags.options());
    let mut session = new_session();
    let mut folders = Folders::new()?;
    loop {
        let mut program =
            start(&mut session, invocation, flags).inspect_err(|failure| failure.print(&flags.reporting())).ok();
        if program.is_none() {
            announce("the build failed; waiting for a change", flags);
        }
        // Watching comes before looking, so that a save during the build is not missed.
        loop {
            let sources = session.source_paths();
            folders.cover(&[sources.as_slice(), std::slice::from_ref(&invocation.file)].concat())?;
            // A session knows each module by its real path, which a new link can change.
            if folders.take_new_link() {
                let mut fresh = new_session();
                if fresh.find_modules().is_ok() && fresh.source_paths() != sources {
                    session = fresh;
                    break;
                }
            }
            if session.reload() {
                break;
            }
            while !folders.wait_for_activity(program.as_ref().map_or(Duration::MAX, |_| POLL)) {
                if let Some(status) = program.as_mut().and_then(|running| running.child.try_wait().ok()?) {
                    announce(&format!("{status}; waiting for a change"), flags);
                    program = None;
                }
            }
        }
    }
}

fn announce(news: &str, flags: &Flags) {
    if !flags.reporting().json {
        report::print(&format!("[{news}]\n"));
    }
}

/// The program of the last build. Dropping this stops it.
struct Running {
    child: Child,
    /// Its executable, if the cache could not hold that.
    _copy: Option<tempfile::TempPath>,
}

impl Drop for Running {
    fn drop(&mut self) {
        let _ = self.child.kill();
        let _ = self.child.wait();
    }
}

fn start(session: &mut Session, invocation: &Invocation, flags: &Flags) -> Result<Running, Failure> {
    let spawn = |mut command: Command, copy| match command.spawn() {
        Ok(child) => Ok(Running { child, _copy: copy }),
        Err(error) => Err(Failure::cannot_start(&invocation.file, &error)),
    };
    match flags.backend {
        Backend::Vm => {
            session.find_modules()?;
            spawn(same_command_as_run(), None)
        }
        #[cfg(feature = "llvm")]
        Backend::Llvm => {
            let command = |path: &std::path::Path| super::run::native::command(path, invocation);
            let executable = session.executable(&lambdac_driver::cache::Cache::open())?;
            executable.cached_at().and_then(|path| spawn(command(path), None).ok()).map(Ok).unwrap_or_else(|| {
                let copy = executable.temporary_copy()?;
                spawn(command(&copy), Some(copy))
            })
        }
        #[cfg(not(feature = "llvm"))]
        Backend::Llvm => Err(Failure::without_llvm()),
    }
}

/// A program on the VM gets a process of its own, so that it can be stopped.
fn same_command_as_run() -> Command {
    let mut words: Vec<_> = std::env::args_os().skip(1).collect();
    if let Some(verb) = words.iter_mut().find(|word| *word == "watch") {
        *verb = "run".into();
    }
    let mut command = Command::new("/proc/self/exe");
    command.args(words);
    command
}
