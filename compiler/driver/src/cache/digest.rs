//! A collision-resistant name for any value that implements `Hash`.

use std::fmt;
use std::fs::{self, File};
use std::hash::Hash;

use object::Endianness;
use object::elf::{ELF_NOTE_GNU, FileHeader64, NT_GNU_BUILD_ID};
use object::read::ReadCache;
use object::read::elf::{FileHeader, ProgramHeader};
use serde::{Deserialize, Serialize};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub struct Digest([u8; Digest::LENGTH]);

impl Digest {
    pub const LENGTH: usize = blake3::OUT_LEN;

    /// `Hash` may differ between builds of the compiler, but so does every key. It must not involve an address.
    pub fn of(value: &impl Hash) -> Digest {
        Digest(blake3::hash(&lambdac_lir::hashed_bytes(value)).into())
    }

    pub(super) fn checksum(self, content: &[u8]) -> [u8; Digest::LENGTH] {
        blake3::keyed_hash(&self.0, content).into()
    }
}

impl fmt::Display for Digest {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        blake3::Hash::from(self.0).fmt(out)
    }
}

/// Names this build of the compiler, and with it the runtime and the library inside it.
pub(super) fn of_running_compiler() -> Option<Digest> {
    // This path stays the running file even if a newer compiler has been installed over it.
    const EXECUTABLE: &str = "/proc/self/exe";
    build_id(File::open(EXECUTABLE).ok()?).or_else(|| Some(Digest::of(&fs::read(EXECUTABLE).ok()?)))
}

/// The linker's hash of the executable, which saves reading all of it.
fn build_id(executable: File) -> Option<Digest> {
    let data = &ReadCache::new(executable);
    let header = FileHeader64::<Endianness>::parse(data).ok()?;
    let endian = header.endian().ok()?;
    let segments = header.program_headers(endian, data).ok()?;
    let mut notes = segments.iter().filter_map(|segment| segment.notes(endian, data).ok()?).flatten().flatten();
    let note = notes.find(|note| note.name() == ELF_NOTE_GNU && note.n_type(endian) == NT_GNU_BUILD_ID)?;
    Some(Digest::of(&note.desc()))
}
