//! What one part of a program needs from another.
//!
//! A request names its symbol and its signature by itself, so a caller never waits for its callee's part, and depends
//! on nothing in it. The price is that results cross between parts as items.

use std::collections::BTreeMap;

use lambdac_lir::ItemId;
use lambdac_runtime::value::Kinds;
use serde::{Deserialize, Serialize};

use crate::ir::{Interval, Symbol};
use crate::types::{Type, Types};

/// Each with whether it may be called often.
pub type Requests = BTreeMap<Request, bool>;

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
pub enum Request {
    /// A chained function that takes these captures and arguments.
    Export(ItemId, Vec<Passed>),
    BoxedEntry(ItemId),
    /// A copy of the global as an item.
    Global(ItemId),
}

/// The types that an argument keeps between parts.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
pub enum Passed {
    Int,
    Float,
    Ints,
    Floats,
    Any,
}

impl Request {
    pub fn subject(&self) -> &ItemId {
        let (Request::Export(id, _) | Request::BoxedEntry(id) | Request::Global(id)) = self;
        id
    }

    pub(crate) fn symbol(&self) -> Symbol {
        match self {
            Request::Export(function, inputs) => {
                let inputs: Vec<&str> = inputs.iter().map(|input| input.name()).collect();
                format!("{function}<{}>.export", inputs.join(", "))
            }
            Request::BoxedEntry(function) => format!("{function}.entry"),
            Request::Global(global) => format!("{global}.boxed"),
        }
        .into()
    }
}

impl Passed {
    /// The narrowest that includes the type.
    pub(crate) fn including(argument: Type, types: &mut Types) -> Passed {
        let includes = |passed: &Passed| {
            let wider = passed.as_type(types);
            types.join(wider, argument) == wider
        };
        [Passed::Int, Passed::Float, Passed::Ints, Passed::Floats].into_iter().find(includes).unwrap_or(Passed::Any)
    }

    pub(crate) fn as_type(self, types: &mut Types) -> Type {
        match self {
            Passed::Int => types.of_kinds(Kinds::INT),
            Passed::Float => Type::FLOAT,
            Passed::Ints => {
                let element = types.of_ints(Interval::FINITE);
                types.array_of(element, 0)
            }
            Passed::Floats => types.array_of(Type::FLOAT, 0),
            Passed::Any => Type::ANY,
        }
    }

    fn name(self) -> &'static str {
        match self {
            Passed::Int => "int",
            Passed::Float => "float",
            Passed::Ints => "[int]",
            Passed::Floats => "[float]",
            Passed::Any => "any",
        }
    }
}
