//! Immutable bytes.

use std::cmp::Ordering;
use std::fmt::Write;
use std::hash::BuildHasher;

use crate::Item;
use crate::value::{Kind, Payload, SizedKind, SizedNumber};

/// Never empty (S2.2.2).
pub struct Binary(Box<[u8]>);

impl Item {
    /// Binaries are solid: an empty one is `null` (S2.2.2).
    pub fn binary(bytes: impl Into<Box<[u8]>>) -> Item {
        let bytes = bytes.into();
        if bytes.is_empty() { Item::NULL } else { Item::wrap(Binary(bytes)) }
    }

    pub fn as_bytes(&self) -> Option<&[u8]> {
        self.payload::<Binary>().map(|binary| &*binary.0)
    }

    /// A `u8`, which is what a binary is made of.
    pub fn byte(byte: u8) -> Item {
        Item::sized(SizedNumber::from_bits(SizedKind::U8, byte.into()))
    }
}

impl Payload for Binary {
    fn kind(&self) -> Kind {
        Kind::Binary
    }

    fn print(&self, out: &mut String) {
        out.push_str("b'\\x");
        self.0.iter().for_each(|byte| write!(out, "{byte:02X}").expect("a string takes any text"));
        out.push('\'');
    }

    fn order(&self, other: &dyn Payload) -> Ordering {
        other.downcast::<Binary>().map_or(Ordering::Less, |other| self.0.cmp(&other.0))
    }

    fn digest(&self) -> u64 {
        rustc_hash::FxBuildHasher.hash_one(&self.0)
    }
}
