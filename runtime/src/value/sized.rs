//! The numbers of at most 32 bits, which fit inside an item.

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[repr(u8)]
pub enum SizedKind {
    I8,
    I16,
    I32,
    U8,
    U16,
    U32,
    F16,
    F32,
}

pub(super) const KIND_SHIFT: u64 = 32;

impl SizedKind {
    pub const ALL: [SizedKind; 8] = {
        use SizedKind::{F16, F32, I8, I16, I32, U8, U16, U32};
        [I8, I16, I32, U8, U16, U32, F16, F32]
    };

    pub fn name(self) -> &'static str {
        ["i8", "i16", "i32", "u8", "u16", "u32", "f16", "f32"][self as usize]
    }

    pub fn bit_width(self) -> u32 {
        [8, 16, 32, 8, 16, 32, 16, 32][self as usize]
    }

    pub fn is_float(self) -> bool {
        matches!(self, SizedKind::F16 | SizedKind::F32)
    }

    pub fn is_signed_int(self) -> bool {
        matches!(self, SizedKind::I8 | SizedKind::I16 | SizedKind::I32)
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct SizedNumber {
    kind: SizedKind,
    bits: u32,
}

impl SizedNumber {
    /// Keeps the low bits that `kind` has room for: integers wrap (S4.1.5), and floats pass their IEEE bits.
    #[inline]
    pub fn from_bits(kind: SizedKind, bits: u64) -> SizedNumber {
        SizedNumber { kind, bits: (bits & ((1 << kind.bit_width()) - 1)) as u32 }
    }

    pub fn kind(self) -> SizedKind {
        self.kind
    }

    /// Zero above the kind's width.
    pub fn bits(self) -> u32 {
        self.bits
    }

    /// The value of an integer kind.
    #[inline]
    pub fn as_int(self) -> Option<i64> {
        let unused = if self.kind.is_signed_int() { 64 - self.kind.bit_width() } else { 0 };
        (!self.kind.is_float()).then_some((i64::from(self.bits) << unused) >> unused)
    }

    /// The value of any kind, which a float holds exactly.
    pub fn to_float(self) -> f64 {
        match self.as_int() {
            Some(int) => int as f64,
            None if self.kind == SizedKind::F16 => half::f16::from_bits(self.bits as u16).into(),
            None => f32::from_bits(self.bits).into(),
        }
    }

    pub(super) fn to_payload(self) -> u64 {
        ((self.kind as u64) << KIND_SHIFT) | u64::from(self.bits)
    }

    pub(super) fn from_payload(payload: u64) -> SizedNumber {
        SizedNumber { kind: SizedKind::ALL[(payload >> KIND_SHIFT) as usize & 7], bits: payload as u32 }
    }
}
