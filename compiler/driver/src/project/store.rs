//! The folder of a project that holds its fetched packages.
//!
//! A package's folder is named by its commit and appears by a rename. So one that is there is whole, and a reader needs
//! no lock.

use std::fs::{self, File};
use std::io::{self, IsTerminal};
use std::path::{Path, PathBuf};

use super::git::{Reference, Remote, Repository};
use super::lock::Pin;
use crate::report;

pub(super) const FOLDER: &str = ".lambda";
const PACKAGES: &str = "packages";
/// How much of a commit's hash is in the name of its folder.
const DIGITS: usize = 16;

/// The right to write to the folder and to `lambda.lock`, which one process has at a time.
pub(super) struct Store<'a> {
    root: &'a Path,
    _lock: File,
}

pub(super) fn folder_of(root: &Path, pin: &Pin) -> PathBuf {
    root.join(FOLDER).join(PACKAGES).join(format!("{}-{}", pin.name, &pin.commit[..DIGITS]))
}

impl<'a> Store<'a> {
    pub(super) fn lock(root: &'a Path) -> io::Result<Store<'a>> {
        let folder = root.join(FOLDER);
        fs::create_dir_all(folder.join(PACKAGES))?;
        let lock = File::open(&folder)?;
        lock.lock()?;
        if let Ok(mut ignored) = File::create_new(folder.join(".gitignore")) {
            io::Write::write_all(&mut ignored, b"*\n")?;
        }
        Ok(Store { root, _lock: lock })
    }

    /// Fetches the `pinned` commit, or else the one that the remote's reference names now.
    pub(super) fn fetch(&self, name: &str, remote: &Remote, pinned: Option<&str>) -> io::Result<Pin> {
        if io::stderr().is_terminal() {
            report::print(&format!("fetching {name}\n"));
        }
        let scratch = tempfile::Builder::new().prefix("fetching").tempdir_in(self.root.join(FOLDER))?;
        let (objects, files) = (scratch.path().join("objects"), scratch.path().join("files"));
        let repository = Repository::create(&objects, self.root)?;
        let wanted = pinned.map_or_else(|| remote.reference.clone(), |commit| Reference::Commit(commit.to_owned()));
        let pin =
            Pin { name: name.to_owned(), remote: remote.clone(), commit: repository.fetch(&remote.url, &wanted)? };
        let folder = folder_of(self.root, &pin);
        if !folder.is_dir() {
            fs::create_dir(&files)?;
            repository.export(&pin.commit, &files)?;
            fs::rename(files, folder)?;
        }
        Ok(pin)
    }

    /// Removes the packages that nothing is pinned to. One that stays costs only space.
    pub(super) fn keep_only(&self, pins: &[Pin]) {
        let packages = self.root.join(FOLDER).join(PACKAGES);
        // Behind a link may be the packages of other projects, or anything at all.
        if !packages.canonicalize().is_ok_and(|real| real == packages) {
            return;
        }
        for entry in fs::read_dir(packages).into_iter().flatten().flatten() {
            if !pins.iter().any(|pin| folder_of(self.root, pin) == entry.path()) {
                let _ = fs::remove_dir_all(entry.path());
            }
        }
    }
}
