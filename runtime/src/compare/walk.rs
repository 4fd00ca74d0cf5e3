//! The one walk over two values that answers both "are they equal?" and "which comes first?".

use std::cmp::Ordering;

use crate::number::complex::Complex;
use crate::number::{Number, is_nan};
use crate::process::{self, fault};
use crate::value::{Array, Elements, Item, Kind, Kinds, Map, View, state};

/// Only a cycle, which `--aliasing` allows, nests deeper than this. It is a fault, never a guess (S5.1.3).
const MAX_DEPTH: usize = 1 << 22;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Question {
    /// Any difference may be reported as any ordering but `Equal`.
    Equality,
    Order,
}

/// What the two values at hand settle.
enum Step {
    Decided(Ordering),
    /// Their parts decide, pair by pair, and then the number of parts.
    Descend(Pair),
}

struct Pair {
    left: Item,
    right: Item,
    next: usize,
    /// How many containers enclose the parts.
    depth: usize,
    /// Whether the pair is inside a key, where only [`MAX_DEPTH`] limits the depth.
    is_in_key: bool,
    /// While two maps' keys are compared: the positions in `right` that are left to try, the current one last.
    candidates: Vec<usize>,
}

const WITH_PARTS: Kinds = Kinds::ARRAY.or(Kinds::MAP).or(Kinds::ELEMENT).or(Kinds::OBJECT).or(Kinds::FUNCTION);

const DIFFERENT: Step = Step::Decided(Ordering::Less);

#[inline(never)]
pub(super) fn compare(left: &Item, right: &Item, question: Question) -> Ordering {
    compare_within(left, right, question, MAX_DEPTH).unwrap_or_else(|| process::stack_overflow())
}

/// `None` if the answer lies more than `max_depth` containers deep.
pub(super) fn compare_within(left: &Item, right: &Item, question: Question, max_depth: usize) -> Option<Ordering> {
    let mut current = match step(left, right, question) {
        Step::Decided(order) => return Some(order),
        Step::Descend(pair) => pair,
    };
    let mut enclosing = Vec::new();
    let mut parts = current.next_parts();
    loop {
        let order = match parts {
            (Some(left), Some(right)) => match step(&left, &right, question) {
                Step::Decided(order) => order,
                Step::Descend(mut inner) => {
                    inner.is_in_key = current.is_in_key || !current.candidates.is_empty();
                    if current.depth > if inner.is_in_key { MAX_DEPTH } else { max_depth } {
                        return None;
                    }
                    // The map and the array inside an element or an object are not levels of their own.
                    inner.depth =
                        current.depth + usize::from(!matches!(current.left.kind(), Kind::Element | Kind::Object));
                    enclosing.push(std::mem::replace(&mut current, inner));
                    Ordering::Equal
                }
            },
            (None, Some(_)) => Ordering::Less,
            (Some(_), None) => Ordering::Greater,
            (None, None) => match enclosing.pop() {
                Some(outer) => {
                    current = outer;
                    Ordering::Equal
                }
                None => return Some(Ordering::Equal),
            },
        };
        if order.is_eq() {
            parts = current.next_parts();
            continue;
        }
        // A difference inside a key rules out that candidate only.
        while current.candidates.is_empty() {
            if !current.is_in_key {
                return Some(order);
            }
            current = enclosing.pop().expect("a key is inside a map");
        }
        current.candidates.pop();
        parts = current.keys_to_try();
    }
}

fn step(left: &Item, right: &Item, question: Question) -> Step {
    let (band, right_band) = (Band::of(left), Band::of(right));
    if band != right_band {
        return Step::Decided(band.cmp(&right_band));
    }
    // Skipping a shared container would hide a nan inside it, unless containers are references anyway.
    let is_reflexive = band == Band::Function || (band > Band::Binary && band < Band::Nan && state::aliasing());
    if is_reflexive && left.bits() == right.bits() {
        return Step::Decided(Ordering::Equal);
    }
    let descend = || Step::Descend(Pair::new(left.clone(), right.clone()));
    Step::Decided(match (left.view(), right.view()) {
        _ if band >= Band::Nan && question == Question::Equality => return DIFFERENT,
        _ if band >= Band::Nan || band == Band::Null => Ordering::Equal,
        _ if band == Band::Number => compare_numbers(left, right),
        (View::Bool(left), View::Bool(right)) => left.cmp(&right),
        (View::String(left), View::String(right)) | (View::Symbol(left), View::Symbol(right)) => match question {
            Question::Equality if left.has_same_text(right) => Ordering::Equal,
            Question::Equality => return DIFFERENT,
            Question::Order => left.as_str().cmp(right.as_str()),
        },
        (View::Array(left), View::Array(right)) => match compare_lanes(left, right, question) {
            Some(order) => order,
            None => return descend(),
        },
        (View::Range(left), View::Range(right))
            if left.is_of_chars() == right.is_of_chars() && left.first() == right.first() =>
        {
            left.len().cmp(&right.len())
        }
        (View::Map(left), View::Map(right)) => return step_into_maps(left, right, question),
        (View::Function(left), View::Function(right)) if left.info().identity != right.info().identity => {
            left.info().identity.cmp(&right.info().identity)
        }
        (View::Payload(left), View::Payload(right)) => left.order(right),
        (View::Cell(_), _) => left.bits().cmp(&right.bits()),
        _ => return descend(),
    })
}

/// Real numbers by value, then the others by real and imaginary part.
fn compare_numbers(left: &Item, right: &Item) -> Ordering {
    match (as_real(left), as_real(right), left.any_payload(), right.any_payload()) {
        (Some(left), Some(right), ..) => left.compare(right).expect("nans have a band of their own"),
        (None, None, Some(left), Some(right)) => left.order(right),
        (left, right, ..) => right.is_some().cmp(&left.is_some()),
    }
}

pub(super) fn as_real(item: &Item) -> Option<Number<'_>> {
    let on_real_axis = || item.payload::<Complex>().filter(|complex| complex.im == 0.0);
    Number::of(item).or_else(|| on_real_axis().map(|complex| Number::float(complex.re)))
}

/// The answer, where it needs no walk.
fn compare_lanes(left: &Array, right: &Array, question: Question) -> Option<Ordering> {
    match (left.elements(), right.elements(), question) {
        (.., Question::Equality) if left.len() != right.len() => Some(Ordering::Less),
        (Elements::Ints(left), Elements::Ints(right), _) => Some(left.cmp(right)),
        (Elements::Bools(left), Elements::Bools(right), _) => Some(left.cmp(right)),
        (Elements::Floats(left), Elements::Floats(right), _) => left.partial_cmp(right),
        _ => None,
    }
}

/// Keys are unordered (S5.4.1). The smaller map comes first, then the entries decide in the order of their keys.
fn step_into_maps(left: &Map, right: &Map, question: Question) -> Step {
    if left.len() != right.len() {
        return Step::Decided(left.len().cmp(&right.len()));
    }
    Step::Descend(match question {
        Question::Equality => Pair::new(left.clone().into(), right.clone().into()),
        Question::Order => Pair::new(sorted_entries(left), sorted_entries(right)),
    })
}

/// This recurses only where it takes the entries of a key to tell it from another key of its own map.
fn sorted_entries(map: &Map) -> Item {
    fault::check_stack();
    let mut entries: Vec<_> = map.iter().collect();
    entries.sort_unstable_by(|(left, _), (right, _)| super::total_order(left, right));
    entries.into_iter().flat_map(|(key, value)| [key.clone(), value.clone()]).collect::<Array>().into()
}

impl Pair {
    fn new(left: Item, right: Item) -> Pair {
        Pair { left, right, next: 0, depth: 1, is_in_key: false, candidates: Vec::new() }
    }

    fn next_parts(&mut self) -> (Option<Item>, Option<Item>) {
        let index = self.next;
        self.next += 1;
        let (Some(left), Some(right)) = (self.left.as_map(), self.right.as_map()) else {
            return (part(&self.left, index), part(&self.right, index));
        };
        if let Some(position) = self.candidates.pop() {
            // The keys were equal, so their values come before the next entry.
            (self.next, self.candidates) = (index, Vec::new());
            return (Some(left.entry_at(index - 1).1.clone()), Some(right.entry_at(position).1.clone()));
        }
        if index == left.len() {
            return (None, None);
        }
        let ((key, value), (right_key, right_value)) = (left.entry_at(index), right.entry_at(index));
        if key.bits() == right_key.bits() {
            return (Some(value.clone()), Some(right_value.clone()));
        }
        if !WITH_PARTS.holds(key) {
            return (Some(value.clone()), right.get(key).cloned());
        }
        // A look-up would start a walk inside this one. Equal maps mostly have one order, so that is tried first.
        self.candidates = right.candidates(key);
        self.candidates.sort_by_key(|&position| position == index);
        self.keys_to_try()
    }

    /// The key of the current entry and its next candidate, if there is one.
    fn keys_to_try(&self) -> (Option<Item>, Option<Item>) {
        let key_at = |map: &Item, position| map.as_map().map(|map| map.entry_at(position).0.clone());
        (key_at(&self.left, self.next - 1), self.candidates.last().and_then(|&position| key_at(&self.right, position)))
    }
}

/// The parts that tell a value from others of its band, in the order in which they decide. Maps have their own rule.
pub(super) fn part(value: &Item, index: usize) -> Option<Item> {
    match (value.view(), index) {
        (View::Array(array), _) => array.get(index),
        (View::Range(range), _) => range.get(index),
        (View::Function(closure), _) => closure.captures().get(index).cloned(),
        (View::Element(element), 0) => Some(element.tag().clone()),
        (View::Element(element), 1) => Some(element.attributes().clone().into()),
        (View::Element(element), 2) => Some(element.children().clone().into()),
        (View::Object(object), 0) => Some(object.class().clone()),
        (View::Object(object), 1) => Some(object.fields().clone().into()),
        _ => None,
    }
}

/// The families of S6.2.1, in order. Values of two families are never equal.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Band {
    Null,
    Bool,
    Number,
    DateTime,
    Path,
    Symbol,
    String,
    Binary,
    Sequence,
    Map,
    Task,
    Object,
    Element,
    Type,
    Function,
    Cell,
    Nan,
    Error,
}

impl Band {
    fn of(value: &Item) -> Band {
        match value.kind() {
            Kind::Float | Kind::Sized | Kind::Decimal if is_nan(value) => Band::Nan,
            Kind::Complex if value.payload::<Complex>().is_some_and(|complex| complex.is_nan()) => Band::Nan,
            Kind::Int | Kind::Float | Kind::Sized | Kind::Int64 | Kind::UInt64 => Band::Number,
            Kind::Integer | Kind::Decimal | Kind::Complex => Band::Number,
            Kind::Null => Band::Null,
            Kind::Bool => Band::Bool,
            Kind::DateTime => Band::DateTime,
            Kind::Path => Band::Path,
            Kind::Symbol => Band::Symbol,
            Kind::String => Band::String,
            Kind::Binary => Band::Binary,
            Kind::Range | Kind::Array => Band::Sequence,
            Kind::Map => Band::Map,
            Kind::Task => Band::Task,
            Kind::Object => Band::Object,
            Kind::Element => Band::Element,
            Kind::Type => Band::Type,
            Kind::Function => Band::Function,
            Kind::Cell => Band::Cell,
            Kind::Error => Band::Error,
        }
    }
}
