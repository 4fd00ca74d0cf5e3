//! `value is T`: what a value is as it stands, with no conversion (S11.3.1).

use super::{Basic, ElementType, Field, Repeat, Type};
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
        // Between two numeric types, `is` asks about subtyping.
        (Some(&Type::Basic(narrow)), Some(Type::Basic(wide))) if wide.includes(narrow) => true,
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

/// The declared types that one value is being tested against, innermost first.
struct Pending<'a> {
    slot: usize,
    outer: Option<&'a Pending<'a>>,
}

impl Type {
    #[inline]
    pub(crate) fn has_member(&self, value: &Item) -> bool {
        match self {
            // A query asks this of each element of a document, and the tag nearly always says no.
            Type::Element(wanted) => wanted.has_member(value),
            _ => self.has_member_during(value, None),
        }
    }

    fn has_member_during(&self, value: &Item, pending: Option<&Pending<'_>>) -> bool {
        if let Type::Basic(basic) = self {
            return basic.has_member(value);
        }
        check_stack();
        let is_in = |part: &Type| part.has_member_during(value, pending);
        match self {
            Type::Basic(basic) => basic.has_member(value),
            Type::Literal(literal) => matches_literal(value, literal),
            Type::Union(members) => members.iter().any(is_in),
            Type::Intersection(both) => both.iter().all(is_in),
            Type::Exclusion(pair) => is_in(&pair[0]) && !is_in(&pair[1]),
            Type::Repeat(repeat) => match Sequence::of(value) {
                Some(items) => repeat.has_run(value, items),
                // A single value is a run of one.
                None => repeat.counts.contains(&1) && is_in(&repeat.item),
            },
            Type::Tuple(parts) => Sequence::of(value).is_some_and(|items| matches_in_order(parts, items)),
            Type::Record(record) => value.as_map().is_some_and(|map| {
                record.fields.iter().all(|field| map.get(&field.name).map_or(field.may_be_absent(), |v| field.holds(v)))
            }),
            Type::Element(wanted) => wanted.has_member(value),
            Type::Function(_) => value.kind() == Kind::Function,
            Type::Pattern(pattern) => value
                .as_text()
                .is_some_and(|text| text.is_symbol() == pattern.is_for_symbols() && pattern.matches_whole(text)),
            Type::Class(class) => value.as_object().is_some_and(|object| class.has_instance(object)),
            Type::Constrained(constrained) => {
                is_in(&constrained.base) && constrained.predicate.call(vec![value.clone()]).is_truthy()
            }
            // `type T = T[] | int` asks the same question again, and that is no reason for a yes.
            Type::Reference(reference) => {
                std::iter::successors(pending, |test| test.outer).all(|test| test.slot != reference.slot)
                    && reference
                        .target()
                        .has_member_during(value, Some(&Pending { slot: reference.slot, outer: pending }))
            }
        }
    }
}

impl Field {
    fn holds(&self, value: &Item) -> bool {
        self.declared.has_member(value) || (self.is_optional && value.is_null())
    }
}

impl Repeat {
    fn has_run(&self, value: &Item, items: Sequence<'_>) -> bool {
        // A keyword cannot tell apart the members of a range, or the ints or bools of a packed array.
        let is_uniform = matches!(self.item, Type::Basic(_))
            && value.as_array().is_none_or(|array| matches!(array.lane(), Lane::Int | Lane::Bool));
        let tested = if is_uniform { 1 } else { items.len() };
        self.counts.contains(&items.len()) && items.iter().take(tested).all(|item| self.item.has_member(&item))
    }
}

impl ElementType {
    #[inline]
    fn has_member(&self, value: &Item) -> bool {
        value.as_element().is_some_and(|element| self.admits_tag(element) && self.admits_parts(element))
    }

    #[inline]
    fn admits_tag(&self, element: &Element) -> bool {
        self.tag.as_text().is_none_or(|wanted| element.tag().as_text().is_some_and(|tag| tag.has_same_text(wanted)))
    }

    /// Only the attributes that the element has are tested.
    fn admits_parts(&self, element: &Element) -> bool {
        check_stack();
        self.attributes.iter().all(|field| element.attributes().get(&field.name).is_none_or(|v| field.holds(v)))
            && (self.content.is_empty() || matches_in_order(&self.content, Sequence::Array(element.children())))
    }
}

/// Whether the items split into one stretch for each part: one item, a run for `T*` and its kin, or none for `T?`.
fn matches_in_order(parts: &[Type], items: Sequence<'_>) -> bool {
    match parts {
        [Type::Repeat(repeat)] => {
            repeat.counts.contains(&items.len()) && items.iter().all(|item| repeat.item.has_member(&item))
        }
        _ if parts.iter().all(|part| matches!(part, Type::Basic(_) | Type::Literal(_))) => {
            parts.len() == items.len() && parts.iter().zip(items.iter()).all(|(part, item)| part.has_member(&item))
        }
        _ => {
            let items = items.as_array();
            let start = (0..=items.len()).map(|position| position == 0).collect();
            parts.iter().fold(start, |starts: Vec<bool>, part| ends(part, Sequence::Array(&items), &starts))
                [items.len()]
        }
    }
}

/// The positions at which `part` can end, given those at which it can start. Linear in the items.
fn ends(part: &Type, items: Sequence<'_>, starts: &[bool]) -> Vec<bool> {
    let mut ends = if part.is_nullable() { starts.to_vec() } else { vec![false; starts.len()] };
    // The items from the current start up to `run_end` match the repeated type; ends below `marked` are settled.
    let (mut run_end, mut marked) = (0, 0);
    for start in (0..starts.len()).filter(|&start| starts[start]) {
        let next = (start < items.len()).then(|| items.at(start));
        let Type::Repeat(repeat) = part else {
            if next.is_some_and(|item| part.has_member(&item)) {
                ends[start + 1] = true;
            }
            continue;
        };
        if next.is_some_and(|item| Basic::Kind(Kind::Array).has_member(&item) && part.has_member(&item)) {
            ends[start + 1] = true;
        }
        run_end = run_end.max(start);
        while run_end < items.len() && repeat.item.has_member(&items.at(run_end)) {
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
