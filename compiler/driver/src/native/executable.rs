//! A linked program, and the file that it runs from.

use std::path::{Path, PathBuf};

use crate::Failure;
use crate::cache::{Cache, Digest};
use crate::output::{FileKind, write_output};

pub struct Executable {
    bytes: Vec<u8>,
    cached_at: Option<PathBuf>,
}

impl Executable {
    pub(super) fn cached(cache: &Cache, key: Digest) -> Option<Executable> {
        Some(Executable { bytes: cache.read(key)?, cached_at: cache.path_of(key) })
    }

    pub(super) fn store(cache: &Cache, key: Digest, bytes: Vec<u8>) -> Executable {
        Executable { cached_at: cache.path_of(key).filter(|_| cache.write(key, &bytes)), bytes }
    }

    pub fn bytes(&self) -> &[u8] {
        &self.bytes
    }

    /// Where it can be run from, unless the cache could not take it.
    pub fn cached_at(&self) -> Option<&Path> {
        self.cached_at.as_deref()
    }

    /// A copy to run instead, which is deleted when the result is dropped.
    pub fn temporary_copy(&self) -> Result<tempfile::TempPath, Failure> {
        let file = tempfile::NamedTempFile::with_prefix("lambdac");
        let path = file.map_err(|error| Failure::unwritable(&std::env::temp_dir(), &error))?.into_temp_path();
        write_output(&path, &self.bytes, FileKind::Executable, &[])?;
        Ok(path)
    }
}
