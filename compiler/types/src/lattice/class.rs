//! Object types, which are nominal (S11.3.1).

use std::hash::{BuildHasher, BuildHasherDefault, DefaultHasher, Hash, Hasher};

use smol_str::SmolStr;

use super::Record;

/// It counts as one node of a type, however many members it has.
#[derive(Clone, Debug)]
pub struct Class {
    pub name: SmolStr,
    /// Its fields and methods, inherited ones included.
    pub members: Record,
    /// Classes compare by this. Comparing the members would take exponential time for classes with fields of classes.
    fingerprint: u64,
}

impl Class {
    pub fn new(name: SmolStr, members: Record) -> Class {
        let fingerprint = BuildHasherDefault::<DefaultHasher>::default().hash_one((&name, &members));
        Class { name, members, fingerprint }
    }
}

impl PartialEq for Class {
    fn eq(&self, other: &Class) -> bool {
        self.fingerprint == other.fingerprint
    }
}

impl Eq for Class {}

impl Hash for Class {
    fn hash<H: Hasher>(&self, hasher: &mut H) {
        self.fingerprint.hash(hasher);
    }
}
