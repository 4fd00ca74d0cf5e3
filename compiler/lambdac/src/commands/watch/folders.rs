//! Notices activity around the sources.
//!
//! It watches folders and not files, so it follows an editor that saves by renaming, and sees a missing import appear.

use std::collections::HashSet;
use std::path::{Path, PathBuf};
use std::sync::mpsc::{self, Receiver};
use std::time::{Duration, Instant};

use lambdac_driver::Failure;
use lambdac_syntax::Code;
use notify::{RecommendedWatcher, RecursiveMode, Watcher};

/// A save is several events. It is taken to be over after this long without one.
const QUIET: Duration = Duration::from_millis(10);
/// A program that keeps writing beside its sources must not put off the look for ever.
const LONGEST_SAVE: Duration = Duration::from_millis(100);

pub struct Folders {
    watcher: RecommendedWatcher,
    activity: Receiver<()>,
    watched: HashSet<PathBuf>,
}

impl Folders {
    pub fn new() -> Result<Folders, Failure> {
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
    pub fn cover(&mut self, files: &[PathBuf]) -> Result<(), Failure> {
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
    pub fn wait_for_activity(&self, patience: Duration) -> bool {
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
