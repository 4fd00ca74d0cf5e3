//! Remembers the parts of a value that one test has seen, so that the test takes polynomial time.
//!
//! Against `type T = {next: T?, a: int} | {next: T?, b: int}` each alternative tests `next` again, which doubles the work
//! at every level.

use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::Type;
use crate::Item;
use crate::value::Kinds;

/// A small test is faster without a table.
const PARTS_BEFORE_REMEMBERING: usize = 64;

pub(super) const CONTAINERS: Kinds = Kinds::ARRAY.or(Kinds::MAP).or(Kinds::ELEMENT).or(Kinds::OBJECT);

pub(super) struct Memo<Answer> {
    /// Whether the type has shown a way to reach one part twice.
    may_revisit: bool,
    parts_seen: usize,
    /// Each entry holds its value, so that no other can get that address.
    answers: FxHashMap<Question, (Item, Answer)>,
}

/// The addresses of a type and of a value.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct Question(usize, u64);

impl<Answer> Default for Memo<Answer> {
    fn default() -> Self {
        Memo { may_revisit: false, parts_seen: 0, answers: FxHashMap::default() }
    }
}

impl<Answer: Clone> Memo<Answer> {
    pub fn expect_revisits(&mut self) {
        self.may_revisit = true;
    }

    /// `None` where the answer is not worth keeping.
    #[inline]
    pub fn question(&mut self, wanted: &Type, part: &Item) -> Option<Question> {
        if !self.may_revisit || !CONTAINERS.holds(part) {
            return None;
        }
        self.parts_seen += 1;
        if self.parts_seen < PARTS_BEFORE_REMEMBERING {
            return None;
        }
        Some(Question(wanted.identity()?, part.bits()))
    }

    pub fn recall(&self, question: Question) -> Option<Answer> {
        self.answers.get(&question).map(|(_, answer)| answer.clone())
    }

    pub fn remember(&mut self, question: Question, part: &Item, answer: &Answer) {
        self.answers.insert(question, (part.clone(), answer.clone()));
    }
}

impl Type {
    /// The same for all copies of a type that has parts. A slot is too small to be an address.
    fn identity(&self) -> Option<usize> {
        match self {
            Type::Reference(reference) => Some(reference.slot),
            Type::Union(parts) | Type::Tuple(parts) => Some(Rc::as_ptr(parts).addr()),
            Type::Intersection(pair) | Type::Exclusion(pair) => Some(Rc::as_ptr(pair).addr()),
            Type::Repeat(repeat) => Some(Rc::as_ptr(repeat).addr()),
            Type::Record(record) => Some(Rc::as_ptr(record).addr()),
            Type::Element(element) => Some(Rc::as_ptr(element).addr()),
            Type::Constrained(constrained) => Some(Rc::as_ptr(constrained).addr()),
            Type::Keyword(_) | Type::Literal(_) | Type::Function(_) | Type::Pattern(_) | Type::Class(_) => None,
        }
    }

    /// Whether no value of it can be written into.
    pub(super) fn is_scalar(&self) -> bool {
        match self {
            Type::Keyword(keyword) => {
                !keyword.extent(super::Relation::Admission).possible().overlaps(CONTAINERS | Kinds::RANGE)
            }
            other => matches!(other, Type::Literal(_) | Type::Pattern(_) | Type::Function(_)),
        }
    }
}

/// Whether more than one of the alternatives may look inside a value.
pub(super) fn is_ambiguous(alternatives: &[Type]) -> bool {
    alternatives.iter().filter(|member| !member.is_scalar()).count() > 1
}
