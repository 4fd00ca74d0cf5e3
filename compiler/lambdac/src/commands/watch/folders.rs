//! Notices activity around the sources.
//!
//! It watches folders and not files, so it follows an editor that saves by renaming, and sees a missing import appear.

use std::collections::HashSet;
use std::path::{Component, Path, PathBuf};
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::mpsc::{self, Receiver};
use std::time::{Duration, Instant};

use lambdac_driver::Failure;
use lambdac_syntax::Code;
use notify::{RecommendedWatcher, RecursiveMode, Watcher};

/// A save is several events. It is taken to be over after this long without one.
const QUIET: Duration = Duration::from_millis(10);
/// A program that keeps writing beside its sources must not put off the look for ever.
const LONGEST_SAVE: Duration = Duration::from_millis(100);
/// The system follows no more links in one path, so more must be a cycle.
const MAX_LINKS: usize = 40;

pub struct Folders {
    watcher: RecommendedWatcher,
    activity: Receiver<()>,
    has_new_link: Arc<AtomicBool>,
    watched: HashSet<PathBuf>,
}

impl Folders {
    pub fn new() -> Result<Folders, Failure> {
        // One pending signal says as much as many.
        let (sender, activity) = mpsc::sync_channel(1);
        let has_new_link = Arc::new(AtomicBool::new(false));
        let link_flag = Arc::clone(&has_new_link);
        let on_event = move |event: notify::Result<notify::Event>| {
            if event.as_ref().is_ok_and(|event| event.paths.iter().any(|path| path.is_symlink())) {
                link_flag.store(true, Ordering::Relaxed);
            }
            if !event.is_ok_and(|event| event.kind.is_access()) {
                let _ = sender.try_send(());
            }
        };
        Ok(Folders {
            watcher: notify::recommended_watcher(on_event).map_err(cannot_watch)?,
            activity,
            has_new_link,
            watched: HashSet::new(),
        })
    }

    /// Watches the folders on the way to each file.
    pub fn cover(&mut self, files: &[PathBuf]) -> Result<(), Failure> {
        let survey = || files.iter().flat_map(|file| folders_on_the_way(file)).collect();
        // A folder that appears before its parent is watched sends no event.
        loop {
            self.watch_only(survey())?;
            if self.watched == survey() {
                return Ok(());
            }
        }
    }

    fn watch_only(&mut self, wanted: HashSet<PathBuf>) -> Result<(), Failure> {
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

    /// Tells whether a link has appeared since the last time that this was asked.
    pub fn take_new_link(&self) -> bool {
        self.has_new_link.swap(false, Ordering::Relaxed)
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

/// The folders in which a change can alter what `file` leads to: each that holds a link on the way, and the last that
/// exists. A link is followed even if its target is missing.
fn folders_on_the_way(file: &Path) -> Vec<PathBuf> {
    let Ok(mut rest) = std::path::absolute(file) else { return Vec::new() };
    let (mut folders, mut folder) = (Vec::new(), PathBuf::new());
    while folders.len() < MAX_LINKS {
        let mut components = rest.components();
        let Some(component) = components.next() else { break };
        let (next, mut after) = (folder.join(component), components.as_path().to_owned());
        if component == Component::ParentDir {
            folder.pop();
        } else if let Ok(target) = next.read_link() {
            folders.push(folder.clone());
            after = target.join(after);
        } else if next.is_dir() {
            folder = next;
        } else {
            break;
        }
        rest = after;
    }
    folders.push(folder);
    folders
}

fn cannot_watch(error: notify::Error) -> Failure {
    Failure::new(Code(400), format!("cannot watch for changes: {error}"))
}
