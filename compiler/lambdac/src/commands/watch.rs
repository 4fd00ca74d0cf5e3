//! `lambdac watch`: keeps the database alive, and runs the program again after each save.
//!
//! It watches folders and not files, so it follows an editor that saves by renaming, and sees a missing import appear.
//! An event only prompts a look: the texts decide whether anything changed.

use std::collections::HashSet;
use std::path::{Path, PathBuf};
use std::process::{Child, Command};
use std::sync::mpsc::{self, Receiver};
use std::time::{Duration, Instant};

use lambdac_driver::{Entry, Failure, Session, report};
use lambdac_syntax::Code;
use notify::{RecommendedWatcher, RecursiveMode, Watcher};

use super::Outcome;
use crate::arguments::Invocation;
use crate::flags::{Backend, Flags};

/// A save is several events. It is taken to be over after this long without one.
const QUIET: Duration = Duration::from_millis(10);
/// A program that keeps writing beside its sources must not put off the look for ever.
const LONGEST_SAVE: Duration = Duration::from_millis(100);
/// How often to see whether the program has ended.
const POLL: Duration = Duration::from_millis(100);

pub fn watch(invocation: &Invocation, flags: &Flags) -> Outcome {
    let mut session = Session::new(&invocation.file, Entry::main(), flags.options());
    let mut folders = Folders::new()?;
    loop {
        let mut program = start(&mut session, invocation, flags).inspect_err(|f| f.print(&flags.reporting())).ok();
        if program.is_none() {
            announce("the build failed; waiting for a change", flags);
        }
        // Watching comes before looking, so that a save during the build is not missed.
        loop {
            folders.cover(&session.source_paths())?;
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
            let command = |path: &Path| super::run::native::command(path, invocation);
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

struct Folders {
    watcher: RecommendedWatcher,
    activity: Receiver<()>,
    watched: HashSet<PathBuf>,
}

impl Folders {
    fn new() -> Result<Folders, Failure> {
        // One pending signal says as much as many.
        let (sender, activity) = mpsc::sync_channel(1);
        let on_event = move |event: notify::Result<notify::Event>| {
            if !event.is_ok_and(|event| event.kind.is_access()) {
                let _ = sender.try_send(());
            }
        };
        Ok(Folders {
            watcher: notify::recommended_watcher(on_event).map_err(cannot_watch)?,
            activity,
            watched: HashSet::new(),
        })
    }

    /// Watches the nearest folder that exists above each file, and above the target of each that is a link.
    fn cover(&mut self, files: &[PathBuf]) -> Result<(), Failure> {
        let routes = files.iter().flat_map(|file| [std::path::absolute(file), file.canonicalize()]).flatten();
        let nearest_folder = |file: PathBuf| file.ancestors().skip(1).find(|path| path.is_dir()).map(Path::to_owned);
        let wanted: HashSet<PathBuf> = routes.filter_map(nearest_folder).collect();
        for folder in self.watched.difference(&wanted) {
            let _ = self.watcher.unwatch(folder);
        }
        // A folder that is already listed may have been replaced, which ends its watch.
        for folder in &wanted {
            match self.watcher.watch(folder, RecursiveMode::NonRecursive) {
                Err(error) if folder.is_dir() => return Err(cannot_watch(error)),
                _ => {}
            }
        }
        self.watched = wanted;
        Ok(())
    }

    /// Tells whether something happened in a folder before the time was up.
    fn wait_for_activity(&self, patience: Duration) -> bool {
        if self.activity.recv_timeout(patience).is_err() {
            return false;
        }
        let start = Instant::now();
        while start.elapsed() < LONGEST_SAVE && self.activity.recv_timeout(QUIET).is_ok() {}
        true
    }
}

fn cannot_watch(error: notify::Error) -> Failure {
    Failure::new(Code(400), format!("cannot watch for changes: {error}"))
}
