//! How serde sees the parts of LIR that it does not know. The runtime stays free of it, since every program carries that.
//!
//! A builtin is its position in the table, so encoded LIR means something only to the build of the compiler that wrote it.

use std::sync::LazyLock;

use lambdac_runtime::table::{self, Builtin};
use lambdac_runtime::value::{Kinds, SizedKind, SizedNumber};
use rustc_hash::FxHashMap;
use serde::de::Error;
use serde::{Deserialize, Deserializer, Serialize, Serializer};

/// A type that is encoded as a plainer one. A field of it is marked `#[serde(with = "crate::encoding")]`.
pub(crate) trait Encoded: Sized {
    type Plain: Serialize + for<'de> Deserialize<'de>;

    fn encode(&self) -> Self::Plain;
    fn decode(plain: Self::Plain) -> Option<Self>;
}

pub(crate) fn serialize<T: Encoded, S: Serializer>(value: &T, serializer: S) -> Result<S::Ok, S::Error> {
    value.encode().serialize(serializer)
}

pub(crate) fn deserialize<'de, T: Encoded, D: Deserializer<'de>>(deserializer: D) -> Result<T, D::Error> {
    T::decode(T::Plain::deserialize(deserializer)?).ok_or_else(|| D::Error::custom("not a value of the runtime"))
}

impl Encoded for Kinds {
    type Plain = u32;

    fn encode(&self) -> u32 {
        self.bits()
    }

    fn decode(bits: u32) -> Option<Kinds> {
        Some(Kinds::from_bits(bits))
    }
}

impl Encoded for SizedKind {
    type Plain = u8;

    fn encode(&self) -> u8 {
        *self as u8
    }

    fn decode(number: u8) -> Option<SizedKind> {
        SizedKind::ALL.get(usize::from(number)).copied()
    }
}

impl Encoded for SizedNumber {
    type Plain = (u8, u32);

    fn encode(&self) -> (u8, u32) {
        (self.kind().encode(), self.bits())
    }

    fn decode((kind, bits): (u8, u32)) -> Option<SizedNumber> {
        Some(SizedNumber::from_bits(SizedKind::decode(kind)?, bits.into()))
    }
}

impl Encoded for &'static Builtin {
    type Plain = usize;

    fn encode(&self) -> usize {
        static POSITIONS: LazyLock<FxHashMap<&Builtin, usize>> = LazyLock::new(|| table::all().zip(0..).collect());
        POSITIONS[self]
    }

    fn decode(position: usize) -> Option<&'static Builtin> {
        static ROWS: LazyLock<Vec<&Builtin>> = LazyLock::new(|| table::all().collect());
        ROWS.get(position).copied()
    }
}

/// For an `Arc`, which is decoded as a new one.
pub mod shared {
    use std::sync::Arc;

    use serde::{Deserialize, Deserializer, Serialize, Serializer};

    pub fn serialize<T: Serialize + ?Sized, S: Serializer>(value: &Arc<T>, serializer: S) -> Result<S::Ok, S::Error> {
        T::serialize(value, serializer)
    }

    pub fn deserialize<'de, T: ?Sized, D: Deserializer<'de>>(deserializer: D) -> Result<Arc<T>, D::Error>
    where
        Box<T>: Deserialize<'de>,
    {
        Box::<T>::deserialize(deserializer).map(Arc::from)
    }
}

/// For a list of registers, which is decoded without allocating.
pub(crate) mod registers {
    use std::{fmt, iter};

    use serde::de::{SeqAccess, Visitor};
    use serde::{Deserializer, Serializer};

    use crate::Registers;

    pub fn serialize<S: Serializer>(registers: &Registers, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_seq(registers)
    }

    pub fn deserialize<'de, D: Deserializer<'de>>(deserializer: D) -> Result<Registers, D::Error> {
        deserializer.deserialize_seq(Collector)
    }

    struct Collector;

    impl<'de> Visitor<'de> for Collector {
        type Value = Registers;

        fn expecting(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
            out.write_str("a list of registers")
        }

        fn visit_seq<A: SeqAccess<'de>>(self, mut list: A) -> Result<Registers, A::Error> {
            iter::from_fn(|| list.next_element::<crate::Register>().transpose()).collect::<Result<Registers, _>>()
        }
    }
}
