//! What whole-program steps need to know of a function, gathered once so that a rebuild reads no instruction again.

use std::ops::Deref;
use std::sync::{Arc, OnceLock};

use lambdac_runtime::value::Kinds;
use rustc_hash::FxHashMap;
use serde::{Deserialize, Deserializer, Serialize, Serializer};
use serde_bytes::{ByteBuf, Bytes};
use smol_str::SmolStr;

use crate::{Fingerprint, Function, FunctionRole, ItemId, Op, Prim, Signature, Terminator};

/// A finished function with its outline. One that comes from the cache is decoded only if its code is looked at.
#[derive(Debug)]
pub struct Outlined {
    pub outline: Outline,
    fingerprint: Fingerprint,
    function: OnceLock<Arc<Function>>,
    encoded: Option<ByteBuf>,
}

#[derive(Debug, Serialize, Deserialize)]
pub struct Outline {
    pub id: ItemId,
    pub signature: Signature,
    /// In instructions.
    pub size: usize,
    /// The functions that it calls or makes a closure of, in the order of its code.
    pub mentions: Vec<ItemId>,
    pub loaded_globals: Vec<ItemId>,
    /// Whether it can make an element or an object.
    pub makes_nodes: bool,
    pub defines_types: bool,
    /// Whether this is an initializer that calls no function, has no effect and cannot raise.
    pub only_builds_its_global: bool,
    /// The fields that its `error({...})` calls can give an error; `None` if they cannot be listed.
    pub error_fields: Option<Vec<SmolStr>>,
}

impl Outlined {
    pub fn new(function: impl Into<Arc<Function>>) -> Arc<Outlined> {
        let function = function.into();
        let (outline, fingerprint) = (Outline::of(&function), Fingerprint::of(&function));
        Arc::new(Outlined { outline, fingerprint, function: function.into(), encoded: None })
    }

    /// Stands for its code.
    pub fn fingerprint(&self) -> Fingerprint {
        self.fingerprint
    }
}

impl Outline {
    fn of(function: &Function) -> Outline {
        let ops = || function.instructions().map(|instruction| &instruction.op);
        let terminators = || function.blocks.iter().map(|block| &block.terminator);
        let loaded = |op: &Op| if let Op::LoadGlobal(id) = op { Some(id.clone()) } else { None };
        let makes_node = |op: &Op| match op {
            Op::Builtin(row) => row.returns.kinds.overlaps(Kinds::ELEMENT | Kinds::OBJECT),
            other => matches!(other, Op::NewObject(_)),
        };
        let is_harmless = |op: &Op| match op {
            Op::Call(_) | Op::CallValue { .. } => false,
            other => other.builtin().is_none_or(|row| row.is_pure()),
        };
        Outline {
            id: function.id.clone(),
            signature: function.signature.clone(),
            size: ops().count(),
            mentions: function.mentioned_functions().cloned().collect(),
            loaded_globals: ops().filter_map(loaded).collect(),
            defines_types: ops().any(|op| matches!(op, Op::Builtin(row) if row.name == "type_define")),
            makes_nodes: ops().any(makes_node),
            only_builds_its_global: function.signature.role == FunctionRole::Initializer
                && ops().all(is_harmless)
                && terminators().all(|end| !matches!(end, Terminator::Yield { .. })),
            error_fields: error_fields(function),
        }
    }
}

fn error_fields(function: &Function) -> Option<Vec<SmolStr>> {
    let is_constructor = |op: &Op| matches!(op, Op::Builtin(builtin) if builtin.name == "error");
    let mut constructors = function.instructions().filter(|instruction| is_constructor(&instruction.op)).peekable();
    let mut fields = Vec::new();
    if constructors.peek().is_none() {
        return Some(fields);
    }
    let definitions: FxHashMap<_, _> =
        function.instructions().map(|defining| (defining.results[0], &defining.op)).collect();
    for constructor in constructors {
        match definitions.get(constructor.arguments.first()?)? {
            Op::Constant(_) | Op::Prim(Prim::Concat) => {}
            Op::NewMap(names) => fields.extend(names.iter().cloned()),
            _ => return None,
        }
    }
    Some(fields)
}

impl Deref for Outlined {
    type Target = Function;

    fn deref(&self) -> &Function {
        self.function.get_or_init(|| {
            let encoded = self.encoded.as_ref().expect("a function is at hand in one form or the other");
            postcard::from_bytes(encoded).expect("this compiler has encoded it")
        })
    }
}

impl PartialEq for Outlined {
    fn eq(&self, other: &Outlined) -> bool {
        self.fingerprint == other.fingerprint
    }
}

impl Eq for Outlined {}

impl Serialize for Outlined {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let encoded = postcard::to_allocvec::<Function>(self).map_err(serde::ser::Error::custom)?;
        (&self.outline, self.fingerprint, Bytes::new(&encoded)).serialize(serializer)
    }
}

impl<'de> Deserialize<'de> for Outlined {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Outlined, D::Error> {
        let (outline, fingerprint, encoded) = Deserialize::deserialize(deserializer)?;
        Ok(Outlined { outline, fingerprint, function: OnceLock::new(), encoded: Some(encoded) })
    }
}
