//! Fields: at a fixed offset, after a test of the shape, or through a cache of the last shape seen.

use inkwell::IntPredicate::EQ;
use inkwell::values::IntValue;
use lambdac_mono::ir::{Shapes, ValueType};
use lambdac_runtime::value::{Kind, Kinds, layout};

use super::{Attempt, Mode};
use crate::builder::{Join, Odds};
use crate::lanes::Value;
use crate::memory::{Address, Region};
use crate::unit::Code;

impl<'c> Attempt<'_, 'c, '_> {
    pub(super) fn field(&mut self, shapes: &Shapes, number: Option<Kinds>) {
        let code = self.code;
        let map =
            if *shapes == Shapes::CachedOrInNode { self.require_fields() } else { self.require_kind(0, Kinds::MAP) };
        self.find_field(map, shapes, true, |this, slot| {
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
        let code = self.code;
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
        let map = self.require_kind(0, Kinds::MAP);
        self.require_writable(map);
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
        let shape = || code.load_word(code.field(map, layout::MAP_SHAPE, Region::Shape));
        let slot = |position: u32| code.slot(map, code.word(position.into()));
        match shapes {
            Shapes::Fixed(position) => write(self, Some(slot(*position))),
            Shapes::OneOf { shapes, are_all } => {
                let (shape, cases) =
                    (shape(), shapes.iter().filter(|case| may_lack || case.1.is_some()).collect::<Vec<_>>());
                let is_exhaustive = *are_all && cases.len() == shapes.len();
                let is_case = |_: &Self, case: &(_, _)| match cases.last() {
                    Some(&last) if is_exhaustive && std::ptr::eq(last, case) => code.truth(true),
                    _ => code.compare(EQ, shape, code.shape(&case.0)),
                };
                self.select(&cases, is_case, |this, case| write(this, case.1.map(slot)));
            }
            Shapes::Cached | Shapes::CachedOrInNode => {
                let cache = self.field_cache();
                if self.mode != Mode::Guarded {
                    let is_hit = code.compare(
                        EQ,
                        shape(),
                        code.load_word(code.offset(cache.pointer, layout::CACHED_SHAPE, cache.region)),
                    );
                    let search = || {
                        code.call_runtime(
                            "lambda_find_field",
                            &[map.into(), self.operands[1].bits, cache.pointer.into()],
                        )
                    };
                    let is_found =
                        code.choose(is_hit, Odds::Likely, || code.truth(true), || code.not(code.equals(search(), 0)));
                    self.require(is_found.into_int_value());
                }
                let position = code.load_word(code.offset(cache.pointer, layout::CACHED_POSITION, cache.region));
                write(self, Some(code.slot(map, position)));
            }
        }
    }

    fn field_cache(&self) -> Address<'c> {
        let [map, name, ..] = &self.instruction.operands[..] else {
            unreachable!("a field access has a map and a name")
        };
        let key = (map.source.clone(), name.as_constant().expect("a field's name is a constant").clone());
        *self.translator.field_caches.borrow_mut().entry(key).or_insert_with(|| self.code.new_field_cache())
    }
}

fn clear_stamp<'c>(code: &Code<'c, '_>, map: IntValue<'c>, has_stamp: bool) {
    if has_stamp {
        code.store(code.field(map, layout::LANE, Region::Stamp), code.context.i8_type().const_zero());
    }
}
