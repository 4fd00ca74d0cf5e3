//! The content-addressed cache that carries work from one process to the next.
//!
//! An entry is one file, named by the digest of all that went into it. It appears by a rename, and ends in a checksum of
//! its key and its content. So a reader needs no lock, and whatever is missing, cut short or damaged is simply a miss. A
//! failure to write is ignored for the same reason.

mod digest;
mod eviction;

use std::env;
use std::fs::{self, DirBuilder, File, Permissions};
use std::hash::Hash;
use std::io::{self, Read, Write};
use std::os::unix::fs::{DirBuilderExt, MetadataExt, PermissionsExt};
use std::path::{Path, PathBuf};

pub use digest::Digest;
pub use eviction::Usage;
use serde::Serialize;
use serde::de::DeserializeOwned;

/// The entries are in a folder of their own, so that nothing else in `$LAMBDAC_CACHE` is ever deleted.
const ENTRIES: &str = "entries";
const PRIVATE: u32 = 0o700;

pub struct Cache {
    /// `None` if there is no folder that only this user can write to. Everything is then a miss.
    folder: Option<PathBuf>,
    compiler: Digest,
}

impl Cache {
    /// The cache of this user and this build of the compiler.
    pub fn open() -> Cache {
        match (Cache::location(), digest::of_running_compiler()) {
            (Some(location), Some(compiler)) => Cache::at(&location, compiler),
            _ => Cache { folder: None, compiler: Digest::of(&()) },
        }
    }

    pub fn at(location: &Path, compiler: Digest) -> Cache {
        Cache { folder: private_folder(&location.join(ENTRIES)).ok(), compiler }
    }

    pub fn location() -> Option<PathBuf> {
        let variable = |name| env::var_os(name).filter(|value| !value.is_empty()).map(PathBuf::from);
        let user_caches = || variable("XDG_CACHE_HOME").or_else(|| Some(env::home_dir()?.join(".cache")));
        variable("LAMBDAC_CACHE").or_else(|| Some(user_caches()?.join("lambdac")))
    }

    pub fn is_usable(&self) -> bool {
        self.folder.is_some()
    }

    /// The key of the entry of this `kind` that is made from `inputs`.
    pub fn key(&self, kind: &str, inputs: &impl Hash) -> Digest {
        Digest::of(&(self.compiler, kind, inputs))
    }

    pub fn read(&self, key: Digest) -> Option<Vec<u8>> {
        let mut file = File::open(self.path_of(key)?).ok()?;
        let mut content = Vec::new();
        file.read_to_end(&mut content).ok()?;
        let checksum = content.split_off(content.len().checked_sub(Digest::LENGTH)?);
        eviction::note_use(&file);
        (checksum == key.checksum(&content)).then_some(content)
    }

    /// Tells whether the entry was stored.
    pub fn write(&self, key: Digest, content: &[u8]) -> bool {
        let Some(folder) = &self.folder else { return false };
        let write = || {
            let mut file = tempfile::Builder::new().permissions(Permissions::from_mode(PRIVATE)).tempfile_in(folder)?;
            file.write_all(content)?;
            file.write_all(&key.checksum(content))?;
            eviction::note_growth(folder, content.len())?;
            // Closed before it is renamed, because a file that is open for writing cannot be executed.
            io::Result::Ok(file.into_temp_path().persist(folder.join(key.to_string()))?)
        };
        write().is_ok()
    }

    pub fn read_record<T: DeserializeOwned>(&self, key: Digest) -> Option<T> {
        postcard::from_bytes(&self.read(key)?).ok()
    }

    pub fn write_record(&self, key: Digest, record: &impl Serialize) {
        if let Ok(content) = postcard::to_allocvec(record) {
            self.write(key, &content);
        }
    }

    /// Where an entry is. An executable runs from there, since the loader does not look at the checksum after it.
    pub fn path_of(&self, key: Digest) -> Option<PathBuf> {
        Some(self.folder.as_ref()?.join(key.to_string()))
    }
}

/// What is in the cache gets executed, so a folder that another user could have written to is refused.
fn private_folder(path: &Path) -> io::Result<PathBuf> {
    let metadata = fs::metadata(path).or_else(|_| {
        DirBuilder::new().recursive(true).mode(PRIVATE).create(path)?;
        fs::metadata(path)
    })?;
    let others_may_write = metadata.mode() & 0o022 != 0;
    if !metadata.is_dir() || metadata.uid() != rustix::process::geteuid().as_raw() || others_may_write {
        return Err(io::ErrorKind::PermissionDenied.into());
    }
    std::path::absolute(path)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn cache_with_an_entry() -> (tempfile::TempDir, Cache, Digest) {
        let location = tempfile::tempdir().unwrap();
        let cache = Cache::at(location.path(), Digest::of(&"compiler"));
        let key = cache.key("object", &1);
        assert!(cache.write(key, b"content"));
        assert_eq!(cache.read(key).unwrap(), b"content");
        (location, cache, key)
    }

    #[test]
    fn every_truncation_and_every_changed_byte_is_a_miss() {
        let (_location, cache, key) = cache_with_an_entry();
        let path = cache.path_of(key).unwrap();
        let whole = fs::read(&path).unwrap();
        for position in 0..whole.len() {
            let mut changed = whole.clone();
            changed[position] ^= 1;
            for damaged in [&whole[..position], &changed] {
                fs::write(&path, damaged).unwrap();
                assert_eq!(cache.read(key), None);
            }
        }
    }

    #[test]
    fn an_entry_under_another_name_is_a_miss() {
        let (_location, cache, key) = cache_with_an_entry();
        let other = cache.key("object", &2);
        fs::rename(cache.path_of(key).unwrap(), cache.path_of(other).unwrap()).unwrap();
        assert_eq!(cache.read(other), None);
    }

    #[test]
    fn another_build_of_the_compiler_shares_nothing() {
        let (location, _, _) = cache_with_an_entry();
        let other = Cache::at(location.path(), Digest::of(&"another compiler"));
        assert_eq!(other.read(other.key("object", &1)), None);
    }

    #[test]
    fn a_folder_that_others_can_write_to_is_not_used() {
        let (location, _, key) = cache_with_an_entry();
        let entries = location.path().join(ENTRIES);
        assert_eq!(fs::metadata(&entries).unwrap().mode() & 0o777, PRIVATE);
        fs::set_permissions(entries, Permissions::from_mode(0o777)).unwrap();
        assert_eq!(Cache::at(location.path(), Digest::of(&"compiler")).read(key), None);
    }
}
