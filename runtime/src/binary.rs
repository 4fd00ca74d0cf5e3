//! Immutable bytes.

use std::cmp::Ordering;
use std::fmt::Write;
use std::hash::BuildHasher;

use crate::errors::wrong_argument;
use crate::print::builtins::numeral;
use crate::value::{Kind, Payload, SizedKind, SizedNumber};
use crate::{Item, builtins};

builtins! {
    /// The UTF-8 bytes of text, or of a number's digits. No bytes at all give `null`.
    fn "binary" = binary(value) -> BINARY | NULL | ERROR;
    /// `b'..'`, from pairs of hexadecimal digits.
    op "binary_literal" = binary_literal(digits) -> BINARY | NULL;
}

fn binary(value: &Item) -> Item {
    if value.as_bytes().is_some() {
        return value.clone();
    }
    match value.as_str().map(str::to_owned).or_else(|| numeral(value)) {
        Some(text) => Item::binary(text.into_bytes()),
        None => wrong_argument("binary", "text or a number", value),
    }
}

fn binary_literal(digits: &Item) -> Item {
    let digits = digits.as_str().unwrap_or_default();
    let byte = |start| u8::from_str_radix(&digits[start..start + 2], 16).expect("the lowering passes whole bytes");
    Item::binary((0..digits.len()).step_by(2).map(byte).collect::<Vec<u8>>())
}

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
