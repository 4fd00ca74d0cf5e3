//! `value is T`: what a value is as it stands, with no conversion (S11.3.1).

use super::memo::{Memo, is_ambiguous};
use super::{ElementType, Field, Keyword, Repeat, Type};
use crate::collections::ranges;
use crate::collections::sequence::Sequence;
use crate::process::fault::check_stack;
use crate::value::{Element, Kind, Lane};
use crate::{Item, builtins, compare, number};

builtins! {
    /// `value is wanted`: membership of a type or a range, and `==` for any other value.
    op "is" = is(value, wanted) -> BOOL;
}

fn is(value: &Item, wanted: &Item) -> bool {
    match (value.payload::<Type>(), wanted.payload::<Type>()) {
        (Some(&Type::Keyword(narrow)), Some(wanted)) => wanted.includes_type(narrow, value) || wanted.has_member(value),
        (_, Some(wanted)) => wanted.has_member(value),
        (_, None) => matches_literal(value, wanted),
    }
}

/// Poison is unequal, yet it can be tested for (S4.2.3).
fn matches_literal(value: &Item, literal: &Item) -> bool {
    match literal.as_range() {
        Some(range) => ranges::position(range, value).is_some(),
        None => compare::equal(value, literal) || (number::is_nan(literal) && number::is_nan(value)),
    }
}

impl Type {
    #[inline]
    pub(crate) fn has_member(&self, value: &Item) -> bool {
        match self {
            Type::Keyword(keyword) => keyword.has_member(value),
            // A query asks this of each element of a document, and the tag nearly always says no.
            Type::Element(wanted) if !value.as_element().is_some_and(|element| wanted.admits_tag(element)) => false,
            _ => Test::default().holds(self, value, None),
        }
    }

    /// Between numeric types, `is` asks about subtyping: `int is float`. A union answers for each of its members.
    fn includes_type(&self, narrow: Keyword, as_value: &Item) -> bool {
        check_stack();
        match self {
            Type::Keyword(wide) => wide.includes(narrow),
            Type::Union(members) => members.iter().any(|member| member.includes_type(narrow, as_value)),
            Type::Constrained(constrained) => {
                constrained.base.includes_type(narrow, as_value) && constrained.accepts(as_value)
            }
            Type::Reference(reference) => reference.target().includes_type(narrow, as_value),
            _ => false,
        }
    }
}

impl ElementType {
    #[inline]
    fn admits_tag(&self, element: &Element) -> bool {
        self.tag.as_text().is_none_or(|wanted| element.tag().as_text().is_some_and(|tag| tag.has_same_text(wanted)))
    }
}

/// One test, from the whole value down.
#[derive(Default)]
pub(super) struct Test {
    memo: Memo<bool>,
}

/// The declared types that one value is being tested against, innermost first.
pub(super) struct Pending<'a> {
    slot: usize,
    outer: Option<&'a Pending<'a>>,
}

impl Test {
    fn holds(&mut self, wanted: &Type, value: &Item, pending: Option<&Pending<'_>>) -> bool {
        if let Type::Keyword(keyword) = wanted {
            return keyword.has_member(value);
        }
        check_stack();
        match wanted {
            Type::Keyword(keyword) => keyword.has_member(value),
            Type::Literal(literal) => matches_literal(value, literal),
            Type::Union(members) => {
                if is_ambiguous(members) {
                    self.memo.expect_revisits();
                }
                members.iter().any(|member| self.holds(member, value, pending))
            }
            Type::Intersection(both) => {
                self.memo.expect_revisits();
                both.iter().all(|part| self.holds(part, value, pending))
            }
            Type::Exclusion(pair) => {
                self.memo.expect_revisits();
                self.holds(&pair[0], value, pending) && !self.holds(&pair[1], value, pending)
            }
            Type::Repeat(repeat) => match Sequence::of(value) {
                Some(items) => self.is_run(repeat, value, items),
                // A single value is a run of one.
                None => repeat.counts.contains(&1) && self.holds(&repeat.item, value, pending),
            },
            Type::Tuple(parts) => Sequence::of(value).is_some_and(|items| self.matches_in_order(parts, items)),
            Type::Record(record) => value.as_map().is_some_and(|map| {
                record.fields.iter().all(|field| match map.get(&field.name) {
                    Some(content) => self.field_holds(field, content),
                    None => field.may_be_absent(),
                })
            }),
            Type::Element(wanted) => value.as_element().is_some_and(|element| self.element_holds(wanted, element)),
            Type::Function(_) => value.kind() == Kind::Function,
            Type::Pattern(pattern) => value
                .as_text()
                .is_some_and(|text| text.is_symbol() == pattern.is_for_symbols() && pattern.matches_whole(text)),
            Type::Class(class) => value.as_object().is_some_and(|object| class.has_instance(object)),
            Type::Constrained(constrained) => {
                self.holds(&constrained.base, value, pending) && constrained.accepts(value)
            }
            // `type T = T[] | int` asks the same question again, and that is no reason for a yes.
            Type::Reference(reference) => {
                let inner = Pending { slot: reference.slot, outer: pending };
                std::iter::successors(pending, |test| test.outer).all(|test| test.slot != reference.slot)
                    && self.holds(&reference.target(), value, Some(&inner))
            }
        }
    }

    /// Tests a field or an item. Nothing is pending for it, so the answer is final.
    pub(super) fn part_holds(&mut self, wanted: &Type, part: &Item) -> bool {
        let Some(question) = self.memo.question(wanted, part) else { return self.holds(wanted, part, None) };
        if let Some(answer) = self.memo.recall(question) {
            return answer;
        }
        let answer = self.holds(wanted, part, None);
        self.memo.remember(question, part, &answer);
        answer
    }

    fn field_holds(&mut self, field: &Field, content: &Item) -> bool {
        (field.is_optional && content.is_null()) || self.part_holds(&field.declared, content)
    }

    fn is_run(&mut self, repeat: &Repeat, value: &Item, items: Sequence<'_>) -> bool {
        // A keyword cannot tell apart the members of a range, or the ints or bools of a packed array.
        let is_uniform = matches!(repeat.item, Type::Keyword(_))
            && value.as_array().is_none_or(|array| matches!(array.lane(), Lane::Int | Lane::Bool));
        let tested = if is_uniform { 1 } else { items.len() };
        repeat.counts.contains(&items.len())
            && items.iter().take(tested).all(|item| self.part_holds(&repeat.item, &item))
    }

    /// Only the attributes that the element has are tested.
    fn element_holds(&mut self, wanted: &ElementType, element: &Element) -> bool {
        let attributes = element.attributes();
        wanted.admits_tag(element)
            && (wanted.attributes.iter())
                .all(|field| attributes.get(&field.name).is_none_or(|content| self.field_holds(field, content)))
            && (wanted.content.is_empty()
                || self.matches_in_order(&wanted.content, Sequence::Array(element.children())))
    }

    /// Whether the items split into one stretch for each part: one item, a run for `T*` and its kin, or none for `T?`.
    fn matches_in_order(&mut self, parts: &[Type], items: Sequence<'_>) -> bool {
        if let [Type::Repeat(repeat)] = parts {
            return repeat.counts.contains(&items.len())
                && items.iter().all(|item| self.part_holds(&repeat.item, &item));
        }
        if parts.iter().all(|part| matches!(part, Type::Keyword(_) | Type::Literal(_))) {
            return parts.len() == items.len()
                && parts.iter().zip(items.iter()).all(|(part, item)| part.has_member(&item));
        }
        self.memo.expect_revisits();
        let items = items.as_array();
        let mut reached: Vec<bool> = (0..=items.len()).map(|position| position == 0).collect();
        for part in parts {
            reached = self.ends(part, Sequence::Array(&items), &reached);
        }
        reached[items.len()]
    }

    /// The positions at which `part` can end, given those at which it can start. Linear in the items.
    fn ends(&mut self, part: &Type, items: Sequence<'_>, starts: &[bool]) -> Vec<bool> {
        let mut ends = if part.is_nullable() { starts.to_vec() } else { vec![false; starts.len()] };
        // The items from the current start up to `run_end` match the repeated type; ends below `marked` are settled.
        let (mut run_end, mut marked) = (0, 0);
        for start in (0..starts.len()).filter(|&start| starts[start]) {
            let next = (start < items.len()).then(|| items.at(start));
            let Type::Repeat(repeat) = part else {
                if next.is_some_and(|item| self.part_holds(part, &item)) {
                    ends[start + 1] = true;
                }
                continue;
            };
            if next.is_some_and(|item| Keyword::Kind(Kind::Array).has_member(&item) && self.part_holds(part, &item)) {
                ends[start + 1] = true;
            }
            run_end = run_end.max(start);
            while run_end < items.len() && self.part_holds(&repeat.item, &items.at(run_end)) {
                run_end += 1;
            }
            let shortest = start.saturating_add(*repeat.counts.start());
            let longest = run_end.min(start.saturating_add(*repeat.counts.end()));
            if let Some(stretch) = ends.get_mut(shortest.max(marked)..=longest) {
                stretch.fill(true);
            }
            marked = marked.max(longest + 1);
        }
        ends
    }
}
