//! As much of an object type as the optimizer can use.

use std::collections::BTreeMap;
use std::sync::Arc;

use serde::{Deserialize, Serialize};
use smol_str::SmolStr;

use crate::{Declared, ItemId};

/// A top-level object type. Each part includes what is inherited.
#[derive(Clone, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub struct Class {
    /// The function that yields the type as a value, then those of its bases.
    pub lineage: Vec<ItemId>,
    pub field_names: Arc<[SmolStr]>,
    /// What a write to each field must satisfy. A field that was never given is `null` regardless.
    pub contracts: Vec<Declared>,
    /// The function that [`Op::Method`](crate::Op::Method) yields for each name. It captures nothing.
    pub methods: BTreeMap<SmolStr, ItemId>,
}

impl Class {
    pub fn id(&self) -> &ItemId {
        &self.lineage[0]
    }
}
