//! Fields: at a fixed offset, after a test of the shape, or through a cache of the last shape seen.

use inkwell::IntPredicate::EQ;
use inkwell::values::IntValue;
use lambdac_concrete::{Origin, Shapes, ValueType};
use lambdac_runtime::value::{Kind, Kinds, layout};

use super::{Attempt, Mode};
use crate::builder::{Join, Odds, known};
use crate::lanes::Value;
use crate::memory::{Address, Region};
use crate::unit::Code;

impl<'c> Attempt<'_, 'c, '_> {
    pub(super) fn field(&mut self, shapes: &Shapes, number: Option<Kinds>) {
        let code = self.code;
        // A read is borrowed only if nothing else can have the field.
        let container = match (shapes, self.mode, self.origin) {
            (Shapes::CachedOrInNode, ..) => self.require_fields(),
            (_, Mode::WithFallback, Origin::FirstOperand) => self.read_unless(holder(shapes)),
            _ => self.require_kind(0, holder(shapes)),
        };
        self.find_field(self.fields_of(container, shapes), shapes, true, |this, slot| {
            let item = slot.map_or(code.word(0), |slot| code.load_word(slot));
            let (is_number, value) = match number {
                None => return this.deliver_item(item),
                Some(Kinds::INT) => {
                    let int = code.as_int(Value::new(item, ValueType::ITEM));
                    (code.is_in_band(int), Value::of_int(int))
                }
                Some(_) => {
                    let (is_float, float) = code.inline_float(item);
                    (is_float, Value::of_float(float))
                }
            };
            this.require(is_number);
            this.deliver(value);
        });
    }

    fn fields_of(&self, container: IntValue<'c>, shapes: &Shapes) -> IntValue<'c> {
        match shapes {
            Shapes::InObject(_) => self.code.load_word(self.code.field(container, layout::NODE_FIELDS, Region::Slot)),
            _ => container,
        }
    }

    /// Goes on with the first operand if it is of this kind. An error yields itself instead, and all else `null`.
    fn read_unless(&mut self, holder: Kinds) -> IntValue<'c> {
        let (code, container) = (self.code, self.operands[0]);
        let is_holder = code.is_of(container, holder);
        if known(is_holder).is_some() {
            return self.require_kind(0, holder);
        }
        let on_holders = code.split(code.not(is_holder), Odds::Unlikely);
        let others = ValueType { kinds: container.of.kinds.without(holder), ..container.of };
        let is_error = code.is_of(Value { of: others, ..container }, Kinds::ERROR);
        self.deliver_item(code.select(is_error, container.word(), code.word(0)));
        code.switch_to(on_holders);
        container.word()
    }

    /// The map that the first operand is, or that it has as an element or an object.
    fn require_fields(&mut self) -> IntValue<'c> {
        let (code, container) = (self.code, self.operands[0]);
        self.require(code.is_object(container.word(), container.of));
        let kind = code.kind_of(container.word());
        let not_a_map = code.split(code.equals(kind, Kind::Map as u64), Odds::Even);
        let mut join = Join::default();
        join.arrive(code, container.parts());
        code.switch_to(not_a_map);
        self.require(code.or(code.equals(kind, Kind::Element as u64), code.equals(kind, Kind::Object as u64)));
        let fields = code.load_word(code.field(container.word(), layout::NODE_FIELDS, Region::Slot));
        join.arrive(code, Value::new(fields, ValueType::ITEM).parts());
        join.finish(code)[0].into_int_value()
    }

    pub(super) fn part_of_element(&mut self, offset: u64) {
        let (code, element) = (self.code, self.require_kind(0, Kinds::ELEMENT));
        self.deliver_item(code.load_word(code.field(element, offset, Region::Slot)));
    }

    pub(super) fn set_field(&mut self, shapes: &Shapes, old: Kinds, has_stamp: bool) {
        let (code, container) = (self.code, self.operands[0]);
        // Knowing that this write fails, LLVM need not test the container again after it.
        let is_unusual = container.of.kinds.without(holder(shapes)).is_within(Kinds::NULL | Kinds::ERROR);
        if self.mode == Mode::WithFallback && is_unusual {
            self.fail_unless(code.is_of(container, holder(shapes)));
        }
        self.update_field(shapes, |this, map, slot| this.replace(slot, old, || clear_stamp(code, map, has_stamp)));
    }

    pub(super) fn take_field(&mut self, shapes: &Shapes, has_stamp: bool) {
        self.update_field(shapes, |this, map, slot| {
            this.commit(|this| {
                clear_stamp(this.code, map, has_stamp);
                this.take(slot)
            });
        });
    }

    fn update_field(&mut self, shapes: &Shapes, update: impl Fn(&mut Self, IntValue<'c>, Address<'c>)) {
        let container = self.require_kind(0, holder(shapes));
        self.require_writable(container);
        let map = self.fields_of(container, shapes);
        if map != container {
            self.require(self.code.is_unique(map));
        }
        self.find_field(map, shapes, false, |this, slot| update(this, map, slot.expect("absence was ruled out")));
    }

    /// Calls `write` for each case, with the field's slot, or with `None` if the map is known to lack it.
    fn find_field(
        &mut self,
        map: IntValue<'c>,
        shapes: &Shapes,
        may_lack: bool,
        mut write: impl FnMut(&mut Self, Option<Address<'c>>),
    ) {
        let code = self.code;
        let slot = |position: u32| code.slot(map, code.word(position.into()));
        match shapes {
            Shapes::Fixed(position) | Shapes::InObject(position) => write(self, Some(slot(*position))),
            Shapes::OneOf { shapes, are_all } => {
                let shape = code.shape_of(map);
                let known = shapes.iter().filter(|case| may_lack || case.1.is_some()).map(Some);
                let cases: Vec<_> = known.chain((!are_all).then_some(None)).collect();
                let is_exhaustive = *are_all && cases.len() == shapes.len();
                let is_case = |_: &Self, case: Option<&(_, _)>| match case {
                    Some(known) if !(is_exhaustive && cases.last() == Some(&case)) => {
                        code.compare(EQ, shape, code.shape(&known.0))
                    }
                    _ => code.truth(true),
                };
                self.select(&cases, is_case, |this, case| {
                    let found = case.map_or_else(|| Some(this.cached_slot(map)), |case| case.1.map(slot));
                    write(this, found);
                });
            }
            Shapes::Cached | Shapes::CachedOrInNode => {
                let found = self.cached_slot(map);
                write(self, Some(found));
            }
        }
    }

    fn cached_slot(&mut self, map: IntValue<'c>) -> Address<'c> {
        let (code, cache) = (self.code, self.field_cache());
        let cached = |offset: u64| code.load_word(code.offset(cache.pointer, offset, cache.region));
        if self.mode != Mode::Guarded {
            let is_hit = code.compare(EQ, code.shape_of(map), cached(layout::CACHED_SHAPE));
            let arguments = [map.into(), self.operands[1].bits, cache.pointer.into()];
            let search = || code.not(code.equals(code.call_runtime("lambda_find_field", &arguments), 0));
            self.require(code.choose(is_hit, Odds::Likely, || code.truth(true), search).into_int_value());
        }
        code.slot(map, cached(layout::CACHED_POSITION))
    }

    fn field_cache(&self) -> Address<'c> {
        let [map, name, ..] = &self.instruction.operands[..] else {
            unreachable!("a field access has a map and a name")
        };
        let key = (map.source.clone(), name.as_constant().expect("a field's name is a constant").clone());
        *self.translator.field_caches.borrow_mut().entry(key).or_insert_with(|| self.code.new_field_cache())
    }
}

fn holder(shapes: &Shapes) -> Kinds {
    if matches!(shapes, Shapes::InObject(_)) { Kinds::OBJECT } else { Kinds::MAP }
}

fn clear_stamp<'c>(code: &Code<'c, '_>, map: IntValue<'c>, has_stamp: bool) {
    if has_stamp {
        code.store(code.field(map, layout::LANE, Region::Stamp), code.context.i8_type().const_zero());
    }
}
