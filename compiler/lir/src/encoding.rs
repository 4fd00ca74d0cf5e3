//! How serde sees a builtin: as its position in the table. So encoded LIR means something only to the build of the
//! compiler that wrote it. A field is marked `#[serde(with = "lambdac_lir::encoding")]`.

use std::sync::LazyLock;

use lambdac_runtime::table::{self, Builtin};
use rustc_hash::FxHashMap;
use serde::de::Error;
use serde::{Deserialize, Deserializer, Serialize, Serializer};

pub fn serialize<S: Serializer>(builtin: &&'static Builtin, serializer: S) -> Result<S::Ok, S::Error> {
    static POSITIONS: LazyLock<FxHashMap<&Builtin, usize>> = LazyLock::new(|| table::all().zip(0..).collect());
    POSITIONS[builtin].serialize(serializer)
}

pub fn deserialize<'de, D: Deserializer<'de>>(deserializer: D) -> Result<&'static Builtin, D::Error> {
    static ROWS: LazyLock<Vec<&Builtin>> = LazyLock::new(|| table::all().collect());
    ROWS.get(usize::deserialize(deserializer)?).copied().ok_or_else(|| D::Error::custom("no such builtin"))
}
