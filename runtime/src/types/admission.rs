//! Declared types as contracts (S11.4): a value enters as it is, or exactly converted, or not at all.
//!
//! A packed array is judged by its lane, and a map that a named type has admitted carries that type's stamp until it is
//! next written. So handing the same data from function to function costs constant time.

use std::rc::Rc;

use super::membership::Test;
use super::memo::{Memo, is_ambiguous};
use super::{Keyword, Record, Relation, Repeat, Type};
use crate::collections::sequence::Sequence;
use crate::errors::summary;
use crate::process::fault::check_stack;
use crate::value::{Array, Kind, Kinds, Lane, Map, codes, state};
use crate::{Item, builtins, number, print};

builtins! {
    /// The value as the declared type represents it, or an error that names `boundary`. An error stays itself.
    op "admit" = admit(value, declared, boundary) -> ANY;
}

/// The innermost value that did not fit, and the keys that lead to it.
#[derive(Clone)]
pub(super) struct Mismatch {
    expected: Type,
    /// `None` for a field that is missing.
    found: Option<Item>,
    path: Option<Rc<Step>>,
}

/// The outermost key of a path. Paths share their tails, so that remembering a mismatch takes constant time.
struct Step {
    key: Item,
    length: usize,
    inner: Option<Rc<Step>>,
}

/// `None` when the value is admitted as it is.
pub(super) type Admitted = Result<Option<Item>, Mismatch>;

fn admit(value: &Item, declared: &Item, boundary: &Item) -> Result<Item, Item> {
    admit_at(value, &Type::from_operand(declared), || print::text(boundary))
}

pub(crate) fn admit_at(value: &Item, declared: &Type, boundary: impl FnOnce() -> String) -> Result<Item, Item> {
    Admission::default().run(value, declared, boundary)
}

/// As [`admit_at`], and the `that` clauses count too, as they do under `is`.
pub(crate) fn admit_to_schema(value: &Item, schema: &Type, boundary: impl FnOnce() -> String) -> Result<Item, Item> {
    Admission { enforces_constraints: true, ..Admission::default() }.run(value, schema, boundary)
}

impl Type {
    pub(super) fn admit(&self, value: &Item) -> Admitted {
        Admission::default().admit(self, value)
    }
}

/// One admission, from the whole value down.
#[derive(Default)]
struct Admission {
    /// A contract enforces only the base of a constrained type (S11.4.6).
    enforces_constraints: bool,
    memo: Memo<Admitted>,
    /// For the types that convert nothing.
    membership: Test,
}

impl Admission {
    fn run(mut self, value: &Item, declared: &Type, boundary: impl FnOnce() -> String) -> Result<Item, Item> {
        match self.admit(declared, value) {
            Ok(converted) => Ok(converted.unwrap_or_else(|| value.clone())),
            Err(_) if value.is_error() => Err(value.clone()),
            Err(mismatch) => Err(mismatch.into_error(value, declared, &boundary())),
        }
    }

    fn admit(&mut self, declared: &Type, value: &Item) -> Admitted {
        let mismatch = || Mismatch::new(declared, value);
        match declared {
            Type::Keyword(keyword) if keyword.extent(Relation::Admission).all.holds(value) => Ok(None),
            &Type::Keyword(Keyword::Numeric(target)) => {
                let converted = number::admit(value, target).ok_or_else(mismatch)?;
                Ok((converted.bits() != value.bits()).then_some(converted))
            }
            Type::Union(members) => self.admit_to_union(members, value).map_err(|inner| inner.unwrap_or_else(mismatch)),
            Type::Repeat(repeat) => {
                let items = Sequence::of(value).filter(|items| repeat.counts.contains(&items.len()));
                self.admit_run(repeat, items.ok_or_else(mismatch)?)
            }
            Type::Tuple(parts) => match (&**parts, Sequence::of(value)) {
                ([repeat @ Type::Repeat(_)], _) => self.admit(repeat, value),
                (_, Some(items)) if items.len() == parts.len() => self
                    .admit_items(items, |position| &parts[position])
                    .or_else(|inner| self.admit_member(declared, value).map_err(|_| inner)),
                _ => self.admit_member(declared, value),
            },
            Type::Record(record) => self.admit_record(record, value.as_map().ok_or_else(mismatch)?),
            Type::Constrained(constrained) => {
                let converted = self.admit(&constrained.base, value)?;
                if self.enforces_constraints && !constrained.accepts(converted.as_ref().unwrap_or(value)) {
                    return Err(mismatch());
                }
                Ok(converted)
            }
            Type::Reference(reference) => {
                check_stack();
                self.admit(&reference.target(), value)
            }
            _ => self.admit_member(declared, value),
        }
    }

    fn admit_member(&mut self, declared: &Type, value: &Item) -> Admitted {
        if self.membership.part_holds(declared, value) { Ok(None) } else { Err(Mismatch::new(declared, value)) }
    }

    /// Admits a field or an item.
    fn admit_part(&mut self, declared: &Type, part: &Item) -> Admitted {
        let Some(question) = self.memo.question(declared, part) else { return self.admit(declared, part) };
        if let Some(answer) = self.memo.recall(question) {
            return answer;
        }
        let answer = self.admit(declared, part);
        self.memo.remember(question, part, &answer);
        answer
    }

    /// A number keeps its own type if a member has it. The error is that of the member that got furthest, if any got in.
    fn admit_to_union(&mut self, members: &[Type], value: &Item) -> Result<Option<Item>, Option<Mismatch>> {
        if is_ambiguous(members) {
            self.memo.expect_revisits();
        }
        let (mut converted, mut furthest) = (None, None::<Mismatch>);
        for member in members {
            match self.admit(member, value) {
                Ok(Some(number)) if Kinds::NUMBER.holds(value) => converted = converted.or(Some(number)),
                Ok(admitted) => return Ok(admitted),
                Err(inner) if inner.depth() > furthest.as_ref().map_or(0, Mismatch::depth) => furthest = Some(inner),
                Err(_) => {}
            }
        }
        converted.map(Some).ok_or(furthest)
    }

    fn admit_run(&mut self, repeat: &Repeat, items: Sequence<'_>) -> Admitted {
        let Sequence::Array(array) = items else { return self.admit_items(items, |_| &repeat.item) };
        let (first, alternatives) = (items.at(0), repeat.item.alternatives());
        let is_by_type_alone = alternatives.iter().all(|member| matches!(member, Type::Keyword(_)));
        // Poison fits where other floats do not, and an exact float or a small int may fit by its value.
        let fits_by_lane = is_by_type_alone
            && array.lane() != Lane::Item
            && alternatives
                .iter()
                .any(|member| matches!(member, &Type::Keyword(keyword) if takes_lane(keyword, &first)));
        if fits_by_lane || matches!(repeat.item, Type::Keyword(Keyword::Any)) {
            return Ok(None);
        }
        let admitted = self.admit_items(items, |_| &repeat.item)?;
        // Packing makes the next admission a test of the lane. A copy would show under `--aliasing`.
        let can_pack = matches!(repeat.item, Type::Keyword(Keyword::Numeric(_) | Keyword::Kind(Kind::Bool)))
            && Lane::of(&first) != array.lane()
            && !state::aliasing();
        Ok(admitted.or_else(|| can_pack.then(|| with_flags_of(items, items.iter().collect()))))
    }

    fn admit_items<'a>(&mut self, items: Sequence<'_>, declared: impl Fn(usize) -> &'a Type) -> Admitted {
        check_stack();
        // A range turns into the array that it stands for.
        let mut converted = matches!(items, Sequence::Range(_)).then(|| Array::with_capacity(items.len()));
        for (position, item) in items.iter().enumerate() {
            let admitted = self.admit_part(declared(position), &item).map_err(|inner| inner.within(position.into()))?;
            if admitted.is_some() && converted.is_none() {
                converted = Some(items.iter().take(position).collect());
            }
            if let Some(converted) = &mut converted {
                converted.push(admitted.unwrap_or(item));
            }
        }
        Ok(converted.map(|converted| with_flags_of(items, converted)))
    }

    fn admit_record(&mut self, record: &Record, map: &Map) -> Admitted {
        if record.stamp != 0 && map.stamp() == record.stamp && !self.enforces_constraints {
            return Ok(None);
        }
        check_stack();
        let mut converted: Option<Map> = None;
        for field in &record.fields {
            let admitted = match map.get(&field.name) {
                Some(value) if !(field.is_optional && value.is_null()) => self.admit_part(&field.declared, value),
                None if !field.may_be_absent() => {
                    Err(Mismatch { expected: field.declared.clone(), found: None, path: None })
                }
                _ => Ok(None),
            };
            if let Some(value) = admitted.map_err(|inner| inner.within(field.name.clone()))? {
                converted.get_or_insert_with(|| map.clone()).insert(&field.name, value);
            }
        }
        if record.stamp != 0 {
            converted.as_ref().unwrap_or(map).set_stamp(record.stamp);
        }
        Ok(converted.map(Item::from))
    }
}

/// Whether the keyword admits, as they are, all the values of the packed lane that `sample` is in.
fn takes_lane(keyword: Keyword, sample: &Item) -> bool {
    let own =
        if sample.as_float().is_some() { Keyword::Numeric(number::NumberType::Float) } else { Keyword::of(sample) };
    keyword == own || (keyword == Keyword::Number && keyword.includes(own))
}

fn with_flags_of(source: Sequence<'_>, mut copy: Array) -> Item {
    if let Sequence::Array(source) = source {
        copy.set_flags(source.flags());
    }
    copy.into()
}

impl Mismatch {
    pub(super) fn new(expected: &Type, found: &Item) -> Mismatch {
        Mismatch { expected: expected.clone(), found: Some(found.clone()), path: None }
    }

    fn depth(&self) -> usize {
        self.path.as_ref().map_or(0, |step| step.length)
    }

    pub(super) fn within(self, key: Item) -> Mismatch {
        let step = Step { key, length: self.depth() + 1, inner: self.path };
        Mismatch { path: Some(Rc::new(step)), ..self }
    }

    /// The rich error of S11.4.1: the boundary, the type, the value, and where inside it the fault lies.
    #[cold]
    pub(super) fn into_error(self, value: &Item, declared: &Type, boundary: &str) -> Item {
        const SHOWN_STEPS: usize = 12;
        let mut message = format!("type check at {boundary} failed: expected {declared}, got {}", summary(value));
        if self.path.is_some() {
            let step =
                |key: &Item| key.as_str().map_or_else(|| format!("[{}]", print::text(key)), |name| format!(".{name}"));
            let path = std::iter::successors(self.path.as_deref(), |step| step.inner.as_deref());
            let steps: String = path.skip(self.depth().saturating_sub(SHOWN_STEPS)).map(|at| step(&at.key)).collect();
            let omitted = if self.depth() > SHOWN_STEPS { "..." } else { "" };
            let found = self.found.as_ref().map_or_else(|| "no such field".to_owned(), summary);
            message += &format!("; at {omitted}{steps}: expected {}, got {found}", self.expected);
        }
        if let (Type::Repeat(_) | Type::Tuple(_), Some(items)) =
            (&self.expected, self.found.as_ref().and_then(Sequence::of))
        {
            message += &format!(" of length {}", items.len());
            if let Type::Tuple(parts) = &self.expected
                && let [item] = &**parts
            {
                message += &format!("; `[{item}]` is exactly one item, and `{item}[]` is any number of them");
            }
        }
        Item::error(codes::TYPE_MISMATCH, message)
    }
}

impl Drop for Step {
    /// In a loop, since a path is as long as its value is deep.
    fn drop(&mut self) {
        let mut next = self.inner.take();
        while let Some(mut step) = next.and_then(Rc::into_inner) {
            next = step.inner.take();
        }
    }
}
