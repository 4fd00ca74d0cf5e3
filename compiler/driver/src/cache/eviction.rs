//! Keeps the cache within its size limit by removing the entries that were used longest ago.
//!
//! Listing a large cache takes longer than a small build. So each write appends to a ledger, one byte for each block
//! that it takes, and the folder is listed only when the ledger's length says that it is full.

use std::fs::{self, File, OpenOptions};
use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::time::{Duration, SystemTime};

use super::Cache;

const DEFAULT_LIMIT_MEGABYTES: u64 = 1024;
const BLOCK_BYTES: u64 = 4096;
const LEDGER: &str = "ledger";
/// How exactly an entry's modification time follows its last use. Most reads then write nothing.
const USE_RESOLUTION: Duration = Duration::from_secs(10 * 60);

#[derive(Debug, Default, PartialEq, Eq)]
pub struct Usage {
    pub entries: usize,
    pub bytes: u64,
}

struct Entry {
    path: PathBuf,
    bytes: u64,
    last_use: SystemTime,
}

impl Cache {
    pub fn limit_in_bytes() -> u64 {
        let megabytes = std::env::var("LAMBDAC_CACHE_LIMIT").ok().and_then(|limit| limit.parse().ok());
        megabytes.unwrap_or(DEFAULT_LIMIT_MEGABYTES).saturating_mul(1 << 20)
    }

    pub fn usage(&self) -> Usage {
        let entries = self.entries();
        Usage { entries: entries.len(), bytes: entries.iter().map(|entry| entry.bytes).sum() }
    }

    /// Called before a build, so that it cannot lose what it has just written.
    pub fn make_room(&self, limit: u64) {
        let ledger = self.folder.as_ref().and_then(|folder| fs::metadata(folder.join(LEDGER)).ok());
        if ledger.is_some_and(|ledger| ledger.len() * BLOCK_BYTES > limit) {
            // Going well below the limit keeps the next listing far off.
            let _ = self.shrink_to(limit / 4 * 3);
        }
    }

    pub fn shrink_to(&self, size: u64) -> io::Result<()> {
        let Some(folder) = &self.folder else { return Ok(()) };
        let mut entries = self.entries();
        entries.sort_by_key(|entry| entry.last_use);
        let mut remaining: u64 = entries.iter().map(|entry| entry.bytes).sum();
        for entry in entries {
            if remaining <= size {
                break;
            }
            match fs::remove_file(entry.path) {
                Err(error) if error.kind() != io::ErrorKind::NotFound => return Err(error),
                _ => remaining -= entry.bytes,
            }
        }
        ledger(folder)?.set_len(remaining / BLOCK_BYTES)
    }

    /// Includes the temporary files of builds that were killed.
    fn entries(&self) -> Vec<Entry> {
        let listing = self.folder.iter().filter_map(|folder| folder.read_dir().ok()).flatten().flatten();
        let describe = |file: fs::DirEntry| {
            let metadata = file.metadata().ok().filter(|metadata| metadata.is_file() && file.file_name() != LEDGER)?;
            let bytes = metadata.len().max(1).next_multiple_of(BLOCK_BYTES);
            Some(Entry { path: file.path(), bytes, last_use: metadata.modified().ok()? })
        };
        listing.filter_map(describe).collect()
    }
}

pub(super) fn note_use(entry: &File) {
    let age = entry.metadata().and_then(|metadata| metadata.modified()).ok().and_then(|time| time.elapsed().ok());
    if age.is_none_or(|age| age > USE_RESOLUTION) {
        let _ = entry.set_modified(SystemTime::now());
    }
}

pub(super) fn note_growth(folder: &Path, bytes: usize) -> io::Result<()> {
    ledger(folder)?.write_all(&vec![0; (bytes + super::Digest::LENGTH).div_ceil(BLOCK_BYTES as usize)])
}

fn ledger(folder: &Path) -> io::Result<File> {
    OpenOptions::new().create(true).append(true).open(folder.join(LEDGER))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::cache::Digest;

    #[test]
    fn the_entries_used_longest_ago_make_room() {
        let location = tempfile::tempdir().unwrap();
        let cache = Cache::at(location.path(), Digest::of(&"compiler"));
        let keys: Vec<Digest> = (0..10).map(|number| cache.key("object", &number)).collect();
        for (&key, hours) in keys.iter().zip(1..) {
            cache.write(key, b"content");
            let written = SystemTime::UNIX_EPOCH + Duration::from_secs(hours * 3600);
            File::open(cache.path_of(key).unwrap()).unwrap().set_modified(written).unwrap();
        }
        cache.read(keys[0]).unwrap();

        cache.make_room(10 * BLOCK_BYTES);
        assert_eq!(cache.usage(), Usage { entries: 10, bytes: 10 * BLOCK_BYTES });
        cache.make_room(4 * BLOCK_BYTES);
        let kept: Vec<usize> = (0..10).filter(|&number| cache.read(keys[number]).is_some()).collect();
        assert_eq!(kept, [0, 8, 9]);
    }
}
