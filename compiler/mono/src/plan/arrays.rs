//! Subscripts, and building and walking sequences.

use lambdac_lir::Access;
use lambdac_runtime::table::Builtin;
use lambdac_runtime::value::{INT_MAX, Kinds, Lane};

use super::{Action, Plan, Planner, UNUSUAL};
use crate::types::{Type, Union};
use lambdac_concrete::{Inline, Interval, Lanes};

const SEQUENCES: Kinds = Kinds::ARRAY.or(Kinds::RANGE).or(Kinds::STRING);
const PACKED: [(Kinds, Lane); 3] = [(Kinds::INT, Lane::Int), (Kinds::FLOAT, Lane::Float), (Kinds::BOOL, Lane::Bool)];
const PACKABLE: Kinds = Kinds::INT.or(Kinds::FLOAT).or(Kinds::BOOL).or(Kinds::INT64).or(Kinds::SIZED);
/// A subscript with any other key is a position, or a key of a map.
const SELECTORS: Kinds = Kinds::STRING.or(Kinds::SYMBOL).or(Kinds::RANGE).or(Kinds::ARRAY).or(Kinds::TYPE);

impl Planner {
    pub(super) fn access_index(&mut self, access: Access, arguments: &[Type], may_guard: bool) -> Plan {
        match access {
            Access::Get => self.element(arguments[0], arguments[1], false, may_guard),
            Access::Take => self.take_element(arguments[0], arguments[1], may_guard),
            Access::Set | Access::Restore => self.set_element(access, arguments, may_guard),
        }
    }

    pub(super) fn element(&mut self, container: Type, key: Type, is_in_range: bool, may_guard: bool) -> Plan {
        let (root, keys) = (self.types.root(container), self.types.root(key));
        let position =
            keys.ints.as_constant().filter(|_| keys.kinds == Kinds::INT).and_then(|at| usize::try_from(at).ok());
        if let Some((items, position)) =
            self.types.tuple(container).zip(position).filter(|(items, at)| *at < items.len())
        {
            return Plan::new(items[position], Action::FlatItem(position));
        }
        let general = self.subscripted(container, key, is_in_range);
        if !root.may_be(SEQUENCES) || !keys.ints.has_finite() {
            return Plan::new(general, Action::Runtime);
        }
        let elements = self.types.element(container);
        let held = self.types.root(elements);
        let lane_is_known = !held.may_be(PACKABLE);
        let inline = |kinds: Kinds, lanes: Lanes| Inline::Element { kinds, lanes, lane_is_known, is_in_range };
        let only_reads_slots = lane_is_known && root.is_only(Kinds::ARRAY | Kinds::NULL) && !keys.may_be(SELECTORS);
        let usual = match root.kinds.without(UNUSUAL) {
            Kinds::STRING => Some((self.types.of_char(), Lanes::new())),
            Kinds::RANGE => Some((self.types.of_ints(Interval::FINITE), Lanes::new())),
            _ if !root.may_be(Kinds::ARRAY) || elements == Type::NEVER => None,
            _ => Some(match likeliest_lane(held.kinds) {
                Some(lane) => (self.in_lane(lane, elements), Lanes::from_slice(&[lane])),
                None => (elements, lanes_of(&held)),
            }),
        };
        match usual.filter(|_| may_guard && root.kinds.without(UNUSUAL).iter().count() == 1) {
            Some((value, lanes)) => {
                let is_slot = lanes[..] == [Lane::Item];
                Plan::guarded(value, inline(root.kinds.without(UNUSUAL), lanes)).borrowed_if(is_slot)
            }
            None => {
                Plan::inline(general, inline(inlined_kinds(root.kinds), lanes_of(&held))).borrowed_if(only_reads_slots)
            }
        }
    }

    /// What `container[key]` can be.
    fn subscripted(&mut self, container: Type, key: Type, is_in_range: bool) -> Type {
        let (root, keys) = (self.types.root(container), self.types.root(key));
        let selects = if root.is_only(Kinds::MAP | UNUSUAL) { Kinds::TYPE } else { SELECTORS };
        if !root.is_only(SEQUENCES | Kinds::MAP | UNUSUAL) || keys.may_be(selects) {
            let is_slice =
                keys.kinds.without(UNUSUAL) == Kinds::RANGE && root.is_only(Kinds::ARRAY | Kinds::STRING | UNUSUAL);
            return if is_slice { self.selection(container, UNUSUAL) } else { Type::ANY };
        }
        let (items, values) = (self.sequence_items(container), self.types.map_values(container));
        let found = self.types.join(items, values);
        let is_total = is_in_range || (root.kinds == Kinds::STRING && self.types.value_type(key).is_finite_int());
        if is_total && found != Type::NEVER { found } else { self.types.or_kinds(found, Kinds::NULL) }
    }

    /// What the arrays, ranges and strings of a type hold.
    pub(super) fn sequence_items(&mut self, container: Type) -> Type {
        let root = self.types.root(container);
        let mut items = self.types.element(container);
        if root.may_be(Kinds::RANGE) {
            let ints = self.types.of_ints(Interval::FINITE);
            items = self.types.join(items, ints);
        }
        if root.may_be(Kinds::STRING) || !root.only_int_ranges {
            let chars = self.types.of_char();
            items = self.types.join(items, chars);
        }
        items
    }

    /// Some items of an array as an array, some characters of a string as a string, or one of `others`.
    pub(super) fn selection(&mut self, source: Type, others: Kinds) -> Type {
        let (root, elements) = (self.types.root(source), self.types.element(source));
        let arrays = if root.may_be(Kinds::ARRAY) { self.types.array_of(elements, u8::MAX) } else { Type::NEVER };
        self.types.or_kinds(arrays, others | root.kinds.and(Kinds::STRING))
    }

    fn in_lane(&mut self, lane: Lane, elements: Type) -> Type {
        match lane {
            Lane::Int => self.types.of_ints(Interval::FINITE),
            Lane::Float => Type::FLOAT,
            Lane::Bool => Type::BOOL,
            _ => elements,
        }
    }

    fn take_element(&mut self, container: Type, key: Type, may_guard: bool) -> Plan {
        let elements = self.types.element(container);
        let is_inline =
            self.types.root(elements).may_be(Kinds::ANY.without(PACKABLE)) && self.types.root(key).ints.has_finite();
        if is_inline && may_guard && self.types.root(container).is_only(Kinds::ARRAY | UNUSUAL) {
            return Plan::guarded(elements, Inline::TakeElement)
                .updating(self.types.restricted_to(container, Kinds::ARRAY));
        }
        let value = self.subscripted(container, key, false);
        let plan = if is_inline { Plan::inline(value, Inline::TakeElement) } else { Plan::new(value, Action::Runtime) };
        plan.updating(self.with_ranges_as_arrays(container))
    }

    fn set_element(&mut self, access: Access, arguments: &[Type], may_guard: bool) -> Plan {
        let &[container, key, value] = arguments else { unreachable!("a write has three arguments") };
        let (root, keys) = (self.types.root(container), self.types.root(key));
        let elements = self.types.element(container);
        let old = if access == Access::Set { self.types.root(elements).kinds } else { Kinds::NULL };
        let is_inline = root.may_be(Kinds::ARRAY) && keys.ints.has_finite();
        if is_inline && may_guard && root.is_only(Kinds::ARRAY | UNUSUAL) {
            let (lanes, updated) = self.guarded_store(container, value);
            return Plan::guarded(Type::NULL, Inline::SetElement { lanes, old }).updating(updated);
        }
        let can_fail = access == Access::Set && (root.kinds != Kinds::MAP || keys.may_be(Kinds::ERROR));
        let status = self.types.of_kinds(if can_fail { UNUSUAL } else { Kinds::NULL });
        // A mask writes at any depth.
        let stored = if keys.may_be(Kinds::ARRAY) && !self.types.aliasing { Type::ANY } else { value };
        if keys.may_be(Kinds::ARRAY) && self.types.aliasing {
            let [arrays, values] = [container, value].map(|outer| self.types.with_nested_elements(outer));
            self.types.with_element(arrays, values);
        }
        let updated = self.with_ranges_as_arrays(container);
        let updated = self.types.with_element(updated, stored);
        let updated = self.types.with_entry(updated, key, value);
        let lanes = self.lanes_to_store(updated, value);
        let plan = if is_inline {
            Plan::inline(status, Inline::SetElement { lanes, old })
        } else {
            Plan::new(status, Action::Runtime)
        };
        plan.updating(updated)
    }

    pub(super) fn append(&mut self, array: Type, value: Type, may_guard: bool) -> Plan {
        let root = self.types.root(array);
        if may_guard && root.kinds.without(UNUSUAL) == Kinds::ARRAY {
            let (lanes, updated) = self.guarded_store(array, value);
            return Plan::guarded(Type::NULL, Inline::Append { lanes }).updating(updated);
        }
        let status = self.types.of_kinds(if root.kinds == Kinds::ARRAY { Kinds::NULL } else { UNUSUAL });
        let updated = self.with_ranges_as_arrays(array);
        let updated = self.types.with_element(updated, value);
        let lanes = self.lanes_to_store(updated, value);
        let plan = if root.may_be(Kinds::ARRAY) {
            Plan::inline(status, Inline::Append { lanes })
        } else {
            Plan::new(status, Action::Runtime)
        };
        plan.updating(updated)
    }

    /// The lanes to bet on for a store into an array, and the array's type after it.
    fn guarded_store(&mut self, container: Type, value: Type) -> (Lanes, Type) {
        let arrays = self.types.restricted_to(container, Kinds::ARRAY);
        let updated = self.types.with_element(arrays, value);
        let (elements, mut lanes) = (self.types.element(updated), self.lanes_to_store(updated, value));
        if let Some(lane) = likeliest_lane(self.types.root(elements).kinds).filter(|lane| lanes.contains(lane)) {
            lanes = Lanes::from_slice(&[lane]);
        }
        (lanes, updated)
    }

    fn lanes_to_store(&mut self, updated: Type, value: Type) -> Lanes {
        let (elements, stored) = (self.types.element(updated), self.types.root(value));
        let mut lanes = lanes_of(&self.types.root(elements));
        lanes.retain(|lane| PACKED.iter().all(|(kind, packed)| packed != lane || stored.may_be(*kind)));
        // `inf` is an int that only an array of floats absorbs; the runtime sees to that.
        if lanes.is_empty() { Lanes::from_slice(&[Lane::Item]) } else { lanes }
    }

    /// A range that is written becomes the array of its members.
    pub(super) fn with_ranges_as_arrays(&mut self, container: Type) -> Type {
        if !self.types.root(container).may_be(Kinds::RANGE) {
            return container;
        }
        let ranges = self.types.restricted_to(container, Kinds::RANGE);
        let members = self.sequence_items(ranges);
        let arrays = self.types.array_of(members, 0);
        self.types.join(container, arrays)
    }

    pub(super) fn finish_array(&mut self, arguments: &[Type]) -> Plan {
        let [splices, flags] =
            [1, 2].map(|at| self.types.root(arguments[at]).ints.as_constant().map_or(u8::MAX, |bits| bits as u8));
        let own = self.types.element(arguments[0]);
        let may_splice = self.types.root(own).array_flags & splices != 0;
        let elements = if may_splice { self.types.with_nested_elements(own) } else { own };
        let root = self.types.root(arguments[0]);
        let is_idle = root.kinds == Kinds::ARRAY && root.array_flags | flags == 0 && !may_splice;
        if is_idle {
            Plan::new(arguments[0], Action::Same(0))
        } else {
            Plan::new(self.types.new_array(elements, flags), Action::Runtime)
        }
    }

    /// What a loop walks, where values of the kinds `kept` are walked as they are and maps yield their values.
    pub(super) fn items(&mut self, source: Type, kept: Kinds) -> Plan {
        let root = self.types.root(source);
        if root.is_only(kept) {
            return Plan::new(source, Action::Same(0));
        }
        let values =
            if root.is_only(kept | Kinds::MAP | Kinds::NULL) { self.types.map_values(source) } else { Type::ANY };
        let (same, made) = (
            self.types.restricted_to(source, kept),
            self.types.array_of(values, if values == Type::ANY { u8::MAX } else { 0 }),
        );
        let items = self.types.join(same, made);
        if root.may_be(Kinds::ARRAY) {
            Plan::inline(items, Inline::Same(Kinds::ARRAY))
        } else {
            Plan::new(items, Action::Runtime)
        }
    }

    pub(super) fn length(&mut self, measured: Type, offset: i8, builtin: &Builtin, may_guard: bool) -> Plan {
        if let Some(items) = self.types.tuple(measured) {
            let length = items.len() as i64 + i64::from(offset);
            return Plan::new(self.types.of_ints(Interval::finite(length, length)), Action::Known);
        }
        let root = self.types.root(measured);
        let longest = if root.may_be(Kinds::RANGE) { INT_MAX } else { Interval::LENGTH.high };
        let lengths =
            Interval { positive_infinity: root.may_be(Kinds::RANGE), ..Interval::finite(offset.into(), longest) };
        let inline = Inline::Length { kinds: inlined_kinds(root.kinds), offset };
        if may_guard && root.may_be(SEQUENCES) && root.is_only(SEQUENCES | UNUSUAL) && root.kinds != Kinds::ARRAY {
            return Plan::guarded(self.types.of_ints(lengths.finite_part()), inline);
        }
        let lengths = self.types.of_ints(lengths);
        let value = self.types.or_kinds(lengths, self.passed_error(builtin, &[measured]));
        if root.may_be(SEQUENCES) { Plan::inline(value, inline) } else { Plan::new(value, Action::Runtime) }
    }

    pub(super) fn range(&mut self, bounds: &[Type]) -> Plan {
        let only_int_ranges = bounds.iter().any(|&bound| !self.types.root(bound).may_be(Kinds::STRING));
        let is_total = bounds.iter().all(|&bound| self.types.value_type(bound).is_finite_int());
        let kinds = if is_total { Kinds::RANGE } else { Kinds::RANGE | Kinds::ERROR };
        Plan::new(self.types.of(Union { only_int_ranges, ..Union::of(kinds) }), Action::Runtime)
    }

    pub(super) fn range_item(&mut self, first: Type, counter: Type) -> Plan {
        if !self.types.root(first).may_be(Kinds::STRING) {
            return Plan::new(counter, Action::Same(1));
        }
        let chars = self.types.of_char();
        let value = if self.types.root(first).kinds == Kinds::STRING { chars } else { self.types.join(chars, counter) };
        Plan::inline(value, Inline::Counter)
    }
}

/// Of a value that could be anything, only an array is worth a test in line.
fn inlined_kinds(kinds: Kinds) -> Kinds {
    if kinds.is_within(SEQUENCES | Kinds::MAP | UNUSUAL) || !kinds.overlaps(Kinds::ARRAY) {
        kinds.and(SEQUENCES)
    } else {
        Kinds::ARRAY
    }
}

/// The lane of an array whose elements are all usual, if that settles it.
pub fn likeliest_lane(elements: Kinds) -> Option<Lane> {
    let usual = elements.without(UNUSUAL);
    let packed = PACKED.iter().find(|(kind, _)| *kind == usual).map(|(_, lane)| *lane);
    packed.or((!usual.overlaps(PACKABLE)).then_some(Lane::Item))
}

/// The lanes worth handling in line for an array of these elements.
fn lanes_of(elements: &Union) -> Lanes {
    let is_unknown = elements.may_be(Kinds::MAP | Kinds::ARRAY | Kinds::STRING);
    let mut lanes: Lanes = PACKED.iter().filter(|(kind, _)| elements.may_be(*kind)).map(|(_, lane)| *lane).collect();
    if lanes.len() != 1 || elements.kinds.iter().count() > 1 {
        lanes.insert(if is_unknown { 0 } else { lanes.len() }, Lane::Item);
    }
    lanes
}
