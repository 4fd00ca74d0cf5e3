//! How modules and items are named: by path and name, so that an id means the same in every build.

use std::fmt;

use serde::{Deserialize, Serialize};
use smol_str::SmolStr;

/// An identifier, a field name or an element tag.
pub type Name = SmolStr;

/// A module, by a path that the driver chooses and that does not depend on where the project is.
#[derive(Clone, Debug, PartialEq, Eq, Hash, PartialOrd, Ord, Serialize, Deserialize)]
pub struct ModuleId(pub SmolStr);

/// A top-level function, constant, type or statement.
#[derive(Clone, Debug, PartialEq, Eq, Hash, PartialOrd, Ord, Serialize, Deserialize)]
pub struct ItemId {
    pub module: ModuleId,
    /// Unique in its module. The n-th statement is `#n`, and the value that `let a, b = e` takes
    /// apart is `#a,b`.
    pub name: Name,
}

impl ModuleId {
    /// What the id of each module of the embedded library starts with.
    pub const LIBRARY_PREFIX: &str = "<std>/";

    pub fn is_in_library(&self) -> bool {
        self.0.starts_with(ModuleId::LIBRARY_PREFIX)
    }
}

impl fmt::Display for ModuleId {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(&self.0)
    }
}

impl fmt::Display for ItemId {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(formatter, "{}::{}", self.module, self.name)
    }
}
