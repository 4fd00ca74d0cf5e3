//! Retains and releases.

use inkwell::IntPredicate::{SGT, SLE, SLT};
use inkwell::values::IntValue;
use lambdac_concrete::{Contents, ValueType};
use lambdac_runtime::value::{Kinds, layout};

use crate::builder::Odds;
use crate::memory::{Address, Region};
use crate::unit::Code;

/// Among these kinds an object is the exception.
pub const RARELY_OBJECTS: Kinds =
    Kinds::NULL.or(Kinds::BOOL).or(Kinds::INT).or(Kinds::FLOAT).or(Kinds::SIZED).or(Kinds::ERROR);
/// Under `--aliasing`, all that can be read-only data.
const READ_ONLY_KINDS: Kinds = Kinds::FLOAT.or(Kinds::STRING).or(Kinds::SYMBOL).or(Kinds::FUNCTION);

impl<'c> Code<'c, '_> {
    fn count(&self, object: IntValue<'c>) -> Address<'c> {
        self.field(object, layout::COUNT, Region::Count)
    }

    pub fn is_unique(&self, object: IntValue<'c>) -> IntValue<'c> {
        self.equals(self.load_half(self.count(object)), 1)
    }

    pub fn retain(&self, item: IntValue<'c>, of: ValueType) {
        self.adjust_count(item, of, "lambda_retain", |count| {
            let raised = self.add(count, count.get_type().const_int(1, false));
            if self.is_writable(of) {
                self.store(self.count(item), raised);
                self.when(self.compare_to(SLT, raised, 0), Odds::Unlikely, || self.make_immortal(item));
            } else {
                self.when(self.compare_to(SGT, count, 0), Odds::Even, || self.store(self.count(item), raised));
            }
        });
    }

    pub fn release(&self, item: IntValue<'c>, of: ValueType) {
        self.release_with(item, of, None, self.word(0));
    }

    /// `depth` is how many containers are being freed around this one.
    pub fn release_with(&self, item: IntValue<'c>, of: ValueType, contents: Option<&Contents>, depth: IntValue<'c>) {
        self.adjust_count(item, of, "lambda_release", |count| {
            let (drop, arguments) = (self.drop_function(contents), [item.into(), depth.into()]);
            let lowered = self.subtract_in_range(count, count.get_type().const_int(1, false));
            if self.is_writable(of) {
                self.store(self.count(item), lowered);
                let settle = self.helper(&format!("settle.{}", drop.get_name().to_string_lossy()), |object, depth| {
                    let is_dead = self.equals(self.load_half(self.count(object)), 0);
                    let free = || _ = self.call(drop, &[object.into(), depth.into()]);
                    self.either_way(is_dead, Odds::Likely, free, || self.make_immortal(object));
                });
                self.add_attributes(settle, &["noinline"]);
                self.when(self.compare_to(SLE, lowered, 0), Odds::Unlikely, || _ = self.call(settle, &arguments));
            } else {
                let free_if_last = || self.when(self.equals(count, 1), Odds::Even, || _ = self.call(drop, &arguments));
                let lower = || self.store(self.count(item), lowered);
                self.either_way(self.compare_to(SGT, count, 1), Odds::Even, lower, free_if_last);
            }
        });
    }

    /// Such a count is changed first and tested afterwards, which takes two instructions. A negative one is put back.
    fn is_writable(&self, of: ValueType) -> bool {
        self.options.aliasing && !of.kinds.overlaps(READ_ONLY_KINDS)
    }

    fn make_immortal(&self, object: IntValue<'c>) {
        self.store(self.count(object), self.context.i32_type().const_int(layout::IMMORTAL_COUNT as u64, true));
    }

    fn adjust_count(&self, item: IntValue<'c>, of: ValueType, by_call: &str, inline: impl FnOnce(IntValue<'c>)) {
        let call = || self.run_runtime(by_call, &[item.into()]);
        if !of.is_counted() {
        } else if self.is_compact() || self.options.debug_heap {
            call();
        } else if of.kinds.is_within(RARELY_OBJECTS) {
            self.when(self.is_object(item, of), Odds::Unlikely, call);
        } else {
            self.when(self.is_object(item, of), Odds::Even, || inline(self.load_half(self.count(item))));
        }
    }
}
