//! The usual case of each operation, written once for three uses: with a call to fall back on, as a guard that only asks
//! whether it applies, and under such a guard.

mod arrays;
mod maps;
mod numbers;
mod text;

use inkwell::basic_block::BasicBlock;
use inkwell::values::IntValue;
use lambdac_concrete::{Inline, Instruction, Lane, Op, Origin, Shapes, ValueType};
use lambdac_runtime::table::Builtin;
use lambdac_runtime::value::{Kinds, layout};

use crate::builder::{Join, Odds, Parts, known};
use crate::counts::RARELY_OBJECTS;
use crate::fallback::BuiltinCall;
use crate::function::Translator;
use crate::lanes::Value;
use crate::memory::Address;
use crate::unit::Code;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Mode {
    WithFallback,
    Guard,
    Guarded,
}

pub struct Attempt<'a, 'c, 'u> {
    code: &'a Code<'c, 'u>,
    translator: &'a Translator<'a, 'c, 'u>,
    instruction: &'a Instruction,
    /// A guard has none.
    builtin: Option<&'static Builtin>,
    operands: &'a [Value<'c>],
    results: &'a [ValueType],
    mode: Mode,
    origin: Origin,
    /// Where a requirement that fails leads.
    failure: Option<BasicBlock<'c>>,
    outcomes: Join<'c>,
}

impl<'a, 'c, 'u> Attempt<'a, 'c, 'u> {
    pub fn run(
        translator: &'a Translator<'a, 'c, 'u>,
        instruction: &'a Instruction,
        operands: &'a [Value<'c>],
        results: &'a [ValueType],
    ) -> Parts<'c> {
        let (inline, builtin, origin, mode) = match &instruction.op {
            Op::Guard(inline) => (inline, None, Origin::FirstOperand, Mode::Guard),
            Op::Inline { inline, builtin, origin, is_guarded } => {
                (inline, Some(*builtin), *origin, if *is_guarded { Mode::Guarded } else { Mode::WithFallback })
            }
            _ => unreachable!("only these operations have a usual case"),
        };
        let code = translator.code;
        let outcomes = Join::default();
        let mut attempt = Attempt {
            code,
            translator,
            instruction,
            builtin,
            operands,
            results,
            mode,
            origin,
            failure: None,
            outcomes,
        };
        let is_boxed = operands.iter().any(|operand| operand.of.lane == Lane::Item);
        if code.is_compact() && mode == Mode::WithFallback && is_boxed && !is_shorter_than_a_call(inline, operands) {
            return attempt.fall_back();
        }
        attempt.usual_case(inline);
        if let Some(failure) = attempt.failure {
            code.switch_to(failure);
            attempt.outcomes.arrive(code, attempt.fall_back());
        }
        attempt.outcomes.finish(code)
    }

    fn fall_back(&self) -> Parts<'c> {
        let Some(builtin) = self.builtin else { return Value::of_bool(self.code.truth(false)).parts() };
        self.translator.mark_site_for(builtin, self.instruction.site);
        let call = BuiltinCall { builtin, origin: self.origin, results: self.results };
        self.code.call_builtin_rarely(call, self.operands, self.translator.has_floats)
    }

    /// As [`Attempt::require`], where the builtin is sure to yield an error otherwise.
    fn fail_unless(&mut self, condition: IntValue<'c>) {
        let code = self.code;
        if known(condition).is_none() {
            let usual = code.split(code.not(condition), Odds::Unlikely);
            let failed = self.fall_back();
            code.intrinsic("assume", &[], &[code.not(code.equals(failed[0].into_int_value(), 0)).into()]);
            self.outcomes.arrive(code, failed);
            code.switch_to(usual);
        }
    }

    fn usual_case(&mut self, inline: &Inline) {
        match inline {
            Inline::Numeric(numeric) => self.numeric(*numeric),
            Inline::EqualText(kind) => self.equal_text(*kind),
            Inline::EqualNull => {
                let tested = self.operands[usize::from(self.operands[0].of.kinds == Kinds::NULL)];
                self.require(self.code.not(self.code.is_of(tested, Kinds::TYPE)));
                self.deliver(Value::of_bool(self.code.is_of(tested, Kinds::NULL)));
            }
            Inline::Same(kinds) => {
                let item = self.require_kind(0, *kinds);
                self.deliver_item(item);
            }
            Inline::Counter => {
                self.require(self.code.not(self.code.is_of(self.operands[0], Kinds::STRING)));
                self.deliver(self.operands[1]);
            }
            Inline::Length { kinds, offset } => self.length(*kinds, *offset),
            Inline::Element { kinds, lanes, lane_is_known, is_in_range } => {
                self.element(*kinds, lanes, *lane_is_known, *is_in_range)
            }
            Inline::SetElement { lanes, old } => self.set_element(lanes, *old),
            Inline::TakeElement => self.take_element(),
            Inline::Append { lanes } => self.append(lanes),
            Inline::Field { shapes, number } => self.field(shapes, *number),
            Inline::SetField { shapes, old, has_stamp } => self.set_field(shapes, *old, *has_stamp),
            Inline::TakeField { shapes, has_stamp } => self.take_field(shapes, *has_stamp),
            Inline::Tag => self.part_of_element(layout::NODE_LABEL),
            Inline::Children => self.part_of_element(layout::NODE_CHILDREN),
            Inline::AppendChar => self.append_char(),
            Inline::CodePoint => self.code_point(),
            Inline::FromCodePoint => self.character(),
        }
    }

    /// Goes on where the condition holds. Requirements come before any write, so that the fallback starts afresh.
    fn require(&mut self, condition: IntValue<'c>) {
        let code = self.code;
        if self.mode != Mode::Guarded && known(condition) != Some(true) {
            let failure = *self.failure.get_or_insert_with(|| code.context.append_basic_block(code.function(), ""));
            let next = code.new_block();
            code.branch(condition, Odds::Likely, next, failure);
            code.switch_to(next);
        }
    }

    /// The operand as an item, which is required to be an object of these kinds.
    fn require_kind(&mut self, position: usize, kinds: Kinds) -> IntValue<'c> {
        let operand = self.operands[position];
        if self.mode != Mode::Guarded {
            self.require(self.code.is_of(operand, kinds));
        }
        if operand.of.lane == Lane::Item { operand.word() } else { self.code.word(0) }
    }

    /// Under `--aliasing` every container is.
    fn require_writable(&mut self, container: IntValue<'c>) {
        if !self.code.options.aliasing {
            let known =
                self.instruction.operands[0].register().and_then(|array| self.translator.headers.is_unique(array));
            self.require(known.unwrap_or_else(|| self.code.is_unique(container)));
        }
    }

    /// Writes the first of `cases` whose test holds. One of them is required to.
    fn select<T: Copy>(
        &mut self,
        cases: &[T],
        test: impl Fn(&Self, T) -> IntValue<'c>,
        mut write: impl FnMut(&mut Self, T),
    ) {
        for (position, &case) in cases.iter().enumerate() {
            if position + 1 == cases.len() {
                self.require(test(self, case));
                return write(self, case);
            }
            let otherwise = self.code.split(test(self, case), if position == 0 { Odds::Likely } else { Odds::Even });
            write(self, case);
            self.code.switch_to(otherwise);
        }
    }

    /// Ends a case that met all its requirements. A guard does no more; the others go on to `finish` it.
    fn commit(&mut self, finish: impl FnOnce(&Self) -> Parts<'c>) {
        let outcome =
            if self.mode == Mode::Guard { Value::of_bool(self.code.truth(true)).parts() } else { finish(self) };
        self.outcomes.arrive(self.code, outcome);
    }

    fn deliver(&mut self, value: Value<'c>) {
        self.commit(|this| this.code.convert(value, this.results[0]).parts());
    }

    /// Delivers an item that an operand holds.
    fn deliver_item(&mut self, item: IntValue<'c>) {
        self.commit(|this| {
            if this.origin == Origin::Fresh {
                this.code.retain(item, this.results[0]);
            }
            this.code.unboxed(item, this.results[0]).parts()
        });
    }

    /// The results of an update: an owned item, and the container.
    fn updated(&self, item: IntValue<'c>) -> Parts<'c> {
        let mut parts = self.code.unboxed(item, self.results[0]).parts();
        if self.results[0].lane != Lane::Item {
            self.code.release(item, self.results[0].boxed());
        }
        parts.extend(self.results.get(1).map(|_| self.operands[0].bits));
        parts
    }

    fn succeeded(&self) -> Parts<'c> {
        self.updated(self.code.word(0))
    }

    /// Stores the last operand as an item, over one of the kinds `old`, and then does `also`.
    fn replace(&mut self, address: Address<'c>, old: Kinds, also: impl FnOnce()) {
        let (code, value) = (self.code, self.operands[self.operands.len() - 1]);
        let (replaced, old) = (code.load_word(address), ValueType::item_of(old));
        // A loop without calls is worth more than the rare cases of boxing and releasing.
        let avoids_calls = self.mode != Mode::WithFallback;
        let skips_release = avoids_calls && old.kinds.is_within(RARELY_OBJECTS);
        if skips_release {
            self.require(code.not(code.is_object(replaced, old)));
        }
        let float_word = (avoids_calls && value.of.lane == Lane::Float).then(|| code.float_as_word(value.float()));
        if let Some((needs_object, _)) = float_word {
            self.require(code.not(needs_object));
        }
        self.commit(|this| {
            code.store(address, float_word.map_or_else(|| code.boxed(value), |(_, item)| item));
            also();
            if !skips_release {
                code.release(replaced, old);
            }
            this.succeeded()
        });
    }

    fn take(&self, address: Address<'c>) -> Parts<'c> {
        let item = self.code.load_word(address);
        self.code.store(address, self.code.word(0));
        self.updated(item)
    }
}

/// Whether the types leave the operation next to nothing to test.
fn is_shorter_than_a_call(inline: &Inline, operands: &[Value<'_>]) -> bool {
    let kinds = operands[0].of.kinds;
    match inline {
        Inline::Field { shapes: Shapes::Fixed(_), number: None } => kinds == Kinds::MAP,
        Inline::Field { shapes: Shapes::InObject(_), number: None } => kinds == Kinds::OBJECT,
        Inline::EqualNull => operands.iter().all(|operand| !operand.of.kinds.overlaps(Kinds::TYPE)),
        Inline::Same(same) => kinds.is_within(*same),
        Inline::Counter => !kinds.overlaps(Kinds::STRING),
        Inline::Length { .. } => kinds == Kinds::ARRAY,
        _ => false,
    }
}
