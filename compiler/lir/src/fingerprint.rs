//! A name for any value that implements `Hash`, which no other value of a build has.

use std::hash::{Hash, Hasher};

use serde::{Deserialize, Serialize};
use xxhash_rust::xxh3::xxh3_128;

/// It is no defence against a collision that somebody has crafted. The build cache names its files by BLAKE3.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub struct Fingerprint([u8; 16]);

impl Fingerprint {
    /// `Hash` may differ between builds of the compiler. It must not involve an address.
    pub fn of(value: &impl Hash) -> Fingerprint {
        Fingerprint(xxh3_128(&hashed_bytes(value)).to_le_bytes())
    }
}

/// All that `Hash` writes for the value. It writes a few bytes at a time, and a hash function is faster on one long input.
pub fn hashed_bytes(value: &impl Hash) -> Vec<u8> {
    let mut bytes = HashedBytes(Vec::with_capacity(256));
    value.hash(&mut bytes);
    bytes.0
}

struct HashedBytes(Vec<u8>);

impl Hasher for HashedBytes {
    #[inline]
    fn write(&mut self, bytes: &[u8]) {
        self.0.extend_from_slice(bytes);
    }

    fn finish(&self) -> u64 {
        xxh3_128(&self.0) as u64
    }
}
