//! The rules for reading from a container. Reads are total (S7.1.1), so only a misspelled field counts as a failure.

use lambdac_syntax::did_you_mean;

use crate::lattice::{Kinds, Record, Type};

/// Shorter names, such as `min` and `max` or `row` and `rot`, are close to each other on purpose.
const MIN_MISSPELLED_LENGTH: usize = 4;

/// The members of `base`, if it can only be one sort of map or object, or absent.
pub(crate) fn members(base: &Type) -> Option<&Record> {
    let details = base.details();
    match base.kinds() - Kinds::NULL {
        Kinds::MAP => details.record.as_ref(),
        Kinds::OBJECT => details.class.as_ref().map(|class| &class.members),
        _ => None,
    }
}

pub(super) fn field(base: &Type, name: &str) -> Option<Type> {
    match members(base) {
        Some(_) if misspelled_field(base, name).is_some() => None,
        Some(record) => Some(record.read(name).join(&base.only(Kinds::NULL))),
        None if *base == Type::NULL => Some(Type::NULL),
        None => Some(Type::ANY),
    }
}

/// The field of `base` that `name` seems to be a slip for. Reading a field that is not there is the way to test for
/// an optional one, so only a slip of one key counts, and not one that makes `x2` of `x1` or `items` of `item`.
pub(crate) fn misspelled_field<'a>(base: &'a Type, name: &str) -> Option<&'a str> {
    let record = members(base).filter(|record| name.len() >= MIN_MISSPELLED_LENGTH && record.listed(name).is_none())?;
    let candidates = record.fields().iter().map(|(field, _)| field.as_str());
    did_you_mean(name, candidates.filter(|candidate| is_one_slip_from(name, candidate)))
}

fn is_one_slip_from(name: &str, candidate: &str) -> bool {
    let same_start = name.bytes().zip(candidate.bytes()).take_while(|(left, right)| left == right).count();
    let (name, candidate) = (&name.as_bytes()[same_start..], &candidate.as_bytes()[same_start..]);
    let same_end = name.iter().rev().zip(candidate.iter().rev()).take_while(|(left, right)| left == right).count();
    match (&name[..name.len() - same_end], &candidate[..candidate.len() - same_end]) {
        ([first, second], [other_first, other_second]) => first == other_second && second == other_first,
        ([extra], []) | ([], [extra]) => extra.is_ascii_alphabetic() && same_start > 0 && same_end > 0,
        ([typed], [meant]) => typed.eq_ignore_ascii_case(meant),
        _ => false,
    }
}

pub(super) fn index(base: &Type, key: &Type) -> Type {
    let (subject, key_kinds) = (base.kinds() - Kinds::NULL, key.kinds() - Kinds::ABSENT);
    if !(Kinds::SEQUENCE | Kinds::STRING).contains(subject) {
        Type::ANY
    } else if Kinds::REAL.contains(key_kinds) {
        item(base).or_null()
    } else if key_kinds == Kinds::RANGE && !subject.contains(Kinds::RANGE) {
        base.clone()
    } else {
        Type::ANY
    }
}

/// S8.3.1: null is the empty sequence, and a string is a sequence of its characters.
pub(super) fn item(source: &Type) -> Type {
    if (Kinds::SEQUENCE | Kinds::STRING | Kinds::ABSENT).contains(source.kinds()) {
        source.sequence_item().join(&source.only(Kinds::STRING))
    } else {
        Type::ANY
    }
}

/// S10.1.2: a scalar pipes as a whole.
pub(super) fn current(source: &Type) -> Type {
    if source.kinds().intersects(Kinds::KEYED | Kinds::PATH) {
        return Type::ANY;
    }
    source.sequence_item().join(&source.without(Kinds::SEQUENCE))
}

pub(super) fn pipe(source: &Type, body: &Type) -> Type {
    let gathered = Type::array(body.clone()).bounded();
    if Kinds::CONTAINER.contains(source.kinds()) {
        gathered
    } else if (Kinds::CONTAINER | Kinds::ABSENT).contains(source.kinds()) {
        gathered.join(&source.only(Kinds::ABSENT))
    } else {
        Type::ANY
    }
}
