//! As much of a declared type as the optimizer can use.

use lambdac_runtime::Item;
use lambdac_runtime::value::{Kinds, Lane, SizedKind};
use serde::{Deserialize, Serialize};
use smol_str::SmolStr;

use crate::ItemId;

#[derive(Clone, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub enum Contract {
    /// Every value of these kinds satisfies it as it is: `float` is `FLOAT` alone, since an int must be converted.
    Kinds(#[serde(with = "crate::encoding")] Kinds),
    Sized(#[serde(with = "crate::encoding")] SizedKind),
    ArrayOf(Box<Contract>),
    /// A map with at least these fields.
    Record(Vec<(SmolStr, Contract)>),
    /// An object of the top-level type that this function yields, or of an heir.
    Object(ItemId),
    Union(Vec<Contract>),
    /// Stands for the record that encloses this one by so many levels, 0 being the nearest: a recursive type.
    Enclosing(u32),
    /// Only the runtime can tell; what it admits is of these kinds.
    Opaque(#[serde(with = "crate::encoding")] Kinds),
}

impl Contract {
    /// The kinds of the values that it admits.
    pub fn kinds(&self) -> Kinds {
        match self {
            Contract::Kinds(kinds) | Contract::Opaque(kinds) => *kinds,
            Contract::Sized(_) => Kinds::SIZED,
            Contract::Object(_) => Kinds::OBJECT,
            Contract::ArrayOf(_) => Kinds::ARRAY | Kinds::RANGE,
            Contract::Record(_) | Contract::Enclosing(_) => Kinds::MAP | Kinds::OBJECT | Kinds::ELEMENT,
            Contract::Union(members) => members.iter().fold(Kinds::NONE, |kinds, member| kinds | member.kinds()),
        }
    }

    /// The kinds all of whose values satisfy it as they are.
    pub fn whole_kinds(&self) -> Kinds {
        match self {
            Contract::Kinds(kinds) => *kinds,
            Contract::Union(members) => members.iter().fold(Kinds::NONE, |kinds, member| kinds | member.whole_kinds()),
            _ => Kinds::NONE,
        }
    }

    /// Whether each array in this lane satisfies it.
    pub fn fits_arrays_of(&self, lane: Lane) -> bool {
        match (self, lane) {
            (Contract::Union(members), _) => members.iter().any(|member| member.fits_arrays_of(lane)),
            (Contract::ArrayOf(element), Lane::Item) => element.whole_kinds() == Kinds::ANY,
            (Contract::ArrayOf(element), Lane::Int) => element.whole_kinds().overlaps(Kinds::INT),
            (Contract::ArrayOf(element), Lane::Float) => element.whole_kinds().overlaps(Kinds::FLOAT),
            (Contract::ArrayOf(element), Lane::Bool) => element.whole_kinds().overlaps(Kinds::BOOL),
            (Contract::ArrayOf(element), Lane::Int64) => element.whole_kinds().overlaps(Kinds::INT64),
            (Contract::ArrayOf(element), Lane::Sized(kind)) => element.fits_sized(kind),
            _ => false,
        }
    }

    pub fn fits_sized(&self, kind: SizedKind) -> bool {
        match self {
            Contract::Union(members) => members.iter().any(|member| member.fits_sized(kind)),
            other => *other == Contract::Sized(kind),
        }
    }

    /// [`Op::Fits`](crate::Op::Fits), from the value alone.
    pub fn fits(&self, value: &Item) -> bool {
        self.whole_kinds().holds(value)
            || value.as_sized().is_some_and(|number| self.fits_sized(number.kind()))
            || value.as_array().is_some_and(|array| self.fits_arrays_of(array.lane()))
    }
}
