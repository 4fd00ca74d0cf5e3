//! Whether any value of a type can pass a declared boundary (S11.4.1).
//!
//! This only ever refutes. What it cannot refute is left to the check at run time.

use lambdac_hir::Name;
use lambdac_runtime::types::{Keyword, Relation};

use crate::lattice::{Kinds, Type};

/// Upstream compiles a program that gives one of these for the other, so that is no static error.
const LEFT_TO_THE_RUNTIME: [Kinds; 3] =
    [Kinds::SEQUENCE, Kinds::MAP.union(Kinds::OBJECT), Kinds::SYMBOL.union(Kinds::PATH)];

/// Why no value of one type is admitted as another.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Misfit {
    Kind,
    /// The items of an array, or the fields of a map, do not fit.
    Contents,
    MissingField(Name),
}

/// An error does not count: it does not cross a boundary but becomes the result (S7.7.3).
pub(crate) fn misfit(found: &Type, wanted: &Type) -> Option<Misfit> {
    let kinds = found.possible_kinds() - Kinds::ERROR;
    let passing = kinds & admitted_kinds(wanted.kinds());
    if passing.is_empty() {
        return (!kinds.is_empty()).then_some(Misfit::Kind);
    }
    if found.is_undecided() {
        return None;
    }
    let (found, wanted_details) = (found.details(), wanted.details());
    if passing == Kinds::ARRAY && !wanted.kinds().contains(Kinds::RANGE) {
        return inferred_misfit(found.item.as_ref()?, wanted_details.item.as_ref()?).map(|_| Misfit::Contents);
    }
    let record = found.record.as_ref().filter(|_| passing == Kinds::MAP)?;
    wanted_details.record.as_ref()?.fields().iter().find_map(|(name, field)| match record.listed(name) {
        Some(value) => inferred_misfit(value, field).map(|_| Misfit::Contents),
        None if record.is_open() || field.kinds().contains(Kinds::NULL) => None,
        None => Some(Misfit::MissingField(name.clone())),
    })
}

/// Like [`misfit`], for a type that is in plain view. There a decimal is refused for another number by its type alone.
pub(crate) fn evident_misfit(found: &Type, wanted: &Type) -> Option<Misfit> {
    let narrows_decimal = found.possible_kinds() == Kinds::DECIMAL && !wanted.kinds().contains(Kinds::DECIMAL);
    if narrows_decimal { Some(Misfit::Kind) } else { misfit(found, wanted) }
}

/// Like [`misfit`], but a value that is inferred to be null passes: such code is usually behind a test for null.
pub(crate) fn inferred_misfit(found: &Type, wanted: &Type) -> Option<Misfit> {
    misfit(found, wanted).filter(|_| !Kinds::ABSENT.contains(found.possible_kinds()))
}

/// The kinds that have values which pass for one of `wanted`.
pub(crate) fn admitted_kinds(wanted: Kinds) -> Kinds {
    let mut admitted = wanted;
    for kind in (wanted - Kinds::NUMBER).to_runtime().iter() {
        admitted |= Kinds::from_runtime(Keyword::Kind(kind).extent(Relation::Admission).possible());
    }
    for family in LEFT_TO_THE_RUNTIME {
        if wanted.intersects(family) {
            admitted |= family;
        }
    }
    // S11.4.5: between numbers the value decides, so `3.0` passes as an int.
    if wanted.intersects(Kinds::NUMBER) {
        admitted |= Kinds::REAL;
    }
    admitted
}
