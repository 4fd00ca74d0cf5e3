//! Builtins: the few with rules of their own, and the table's rule for all the others.

use lambdac_runtime::table::{Builtin, Items};
use lambdac_runtime::value::{Kinds, SizedKind};

use super::{Action, Plan, Planner, UNUSUAL};
use crate::types::{Type, Union};
use lambdac_concrete::{Inline, Interval, NumericOp};

const LAST_CODE_POINT: i64 = char::MAX as i64;

/// A builtin that native code knows more about than the table says.
#[derive(Clone, Copy)]
pub enum Intrinsic {
    Numeric(NumericOp),
    /// Plus this offset.
    Length(i8),
    Ord,
    Chr,
    Push,
    Splice,
    AppendAll,
    Fill,
    Sum,
    Extreme,
    PipeItems,
    PipeSource,
    Name,
    Values,
    Spread,
}

impl Intrinsic {
    pub fn of(builtin: &Builtin) -> Option<Intrinsic> {
        let numeric = match (builtin.name, builtin.parameters.len()) {
            ("len", 1) => return Some(Intrinsic::Length(0)),
            ("last_index", 1) => return Some(Intrinsic::Length(-1)),
            ("ord", 1) => return Some(Intrinsic::Ord),
            ("chr", 1) => return Some(Intrinsic::Chr),
            ("push", 2) => return Some(Intrinsic::Push),
            ("splice", 3) => return Some(Intrinsic::Splice),
            ("append_all", 2) => return Some(Intrinsic::AppendAll),
            ("fill", 2) => return Some(Intrinsic::Fill),
            ("sum", 1) => return Some(Intrinsic::Sum),
            ("min" | "max", 1) => return Some(Intrinsic::Extreme),
            ("pipe_items", 1) => return Some(Intrinsic::PipeItems),
            ("pipe_source", 1) => return Some(Intrinsic::PipeSource),
            ("name", 1) => return Some(Intrinsic::Name),
            ("named_items", 1) => return Some(Intrinsic::Values),
            ("spread_fields", 2) => return Some(Intrinsic::Spread),
            ("abs", 1) => NumericOp::Abs,
            ("min", 2) => NumericOp::Min,
            ("max", 2) => NumericOp::Max,
            ("band", 2) => NumericOp::And,
            ("bor", 2) => NumericOp::Or,
            ("bxor", 2) => NumericOp::Xor,
            ("bnot", 1) => NumericOp::Not,
            ("shl", 2) => NumericOp::ShiftLeft,
            ("shr", 2) => NumericOp::ShiftRight,
            ("int", 1) => NumericOp::ToInt,
            ("float", 1) => NumericOp::ToFloat,
            (name @ ("floor" | "ceil" | "round" | "trunc"), 1) => NumericOp::Round(name),
            (name @ ("math.sqrt" | "math.sin" | "math.cos" | "math.tan" | "math.exp" | "math.log"), 1)
            | (name @ "math.pow", 2) => NumericOp::Math(name.trim_start_matches("math.")),
            (name, 1) => {
                NumericOp::ToSized(*SizedKind::ALL.iter().find(|kind| kind.name() == name && !kind.is_float())?)
            }
            _ => return None,
        };
        Some(Intrinsic::Numeric(numeric))
    }

    /// Whether its usual case takes a few instructions.
    pub fn is_light(self) -> bool {
        matches!(self, Intrinsic::Numeric(_) | Intrinsic::Length(_) | Intrinsic::Ord | Intrinsic::Chr | Intrinsic::Push)
    }
}

impl Planner {
    pub(super) fn plan_builtin(
        &mut self,
        builtin: &'static Builtin,
        arguments: &[Type],
        may_guard: bool,
    ) -> Option<Plan> {
        let (intrinsic, first) = (Intrinsic::of(builtin)?, arguments[0]);
        let root = self.types.root(first);
        let error = self.passed_error(builtin, arguments);
        Some(match intrinsic {
            Intrinsic::Numeric(op) => self.numeric(op, builtin, arguments, may_guard),
            Intrinsic::Length(offset) => self.length(first, offset, builtin, may_guard),
            Intrinsic::Ord => {
                let code_points = self.types.of_ints(Interval::finite(0, LAST_CODE_POINT));
                let general = self.types.or_kinds(code_points, Kinds::NULL | error);
                match root.may_be(Kinds::STRING) {
                    true if may_guard => Plan::guarded(code_points, Inline::CodePoint),
                    true => Plan::inline(general, Inline::CodePoint),
                    false => Plan::new(general, Action::Runtime),
                }
            }
            Intrinsic::Chr if root.ints.has_finite() => {
                let chars = self.types.of_char();
                Plan::inline(self.types.or_kinds(chars, error), Inline::FromCodePoint)
            }
            Intrinsic::Push => self.append(first, arguments[1], may_guard),
            Intrinsic::Spread => self.spread(first, arguments[1])?,
            Intrinsic::Splice => {
                let status = self.types.of_kinds(UNUSUAL);
                Plan::new(status, Action::Runtime).updating(self.with_ranges_as_arrays(first))
            }
            Intrinsic::AppendAll => {
                let is_plain = self.types.root(arguments[1]).is_only(Kinds::ARRAY | Kinds::RANGE);
                let items = if is_plain { self.sequence_items(arguments[1]) } else { Type::ANY };
                let value = self.result_by_table(builtin, arguments);
                Plan::new(value, Action::Runtime).updating(self.types.with_element(first, items))
            }
            Intrinsic::Fill => {
                let is_count = self.types.value_type(first).is_finite_int() && root.ints.low >= 0;
                let filled = self.types.new_array(arguments[1], 0);
                Plan::new(self.types.or_kinds(filled, if is_count { error } else { Kinds::ERROR }), Action::Runtime)
            }
            Intrinsic::Sum | Intrinsic::Extreme => {
                let items = self.sequence_items(first);
                let items = self.types.root(items).kinds;
                if !root.is_only(Kinds::ARRAY | Kinds::RANGE | UNUSUAL)
                    || !items.is_within(Kinds::INT | Kinds::FLOAT | UNUSUAL)
                {
                    return None;
                }
                let of_nothing = if matches!(intrinsic, Intrinsic::Sum) { Kinds::INT } else { Kinds::NULL };
                let unusual = if (items | root.kinds).overlaps(UNUSUAL) { UNUSUAL } else { Kinds::NONE };
                Plan::new(self.types.of_kinds(items | of_nothing | unusual), Action::Runtime)
            }
            Intrinsic::PipeItems if root.is_only(Kinds::ARRAY | Kinds::RANGE | Kinds::MAP | UNUSUAL) => {
                let containers = self.types.without(first, UNUSUAL);
                let plan = self.items(containers, Kinds::ARRAY | Kinds::RANGE);
                match root.may_be(UNUSUAL) {
                    true => Plan::inline(self.types.or_kinds(plan.value, Kinds::NULL), Inline::Same(Kinds::ARRAY)),
                    false => plan,
                }
            }
            Intrinsic::PipeSource | Intrinsic::Name if root.may_be(Kinds::ELEMENT) => {
                let part = if matches!(intrinsic, Intrinsic::Name) { Inline::Tag } else { Inline::Children };
                Plan::inline(self.result_by_table(builtin, arguments), part)
            }
            Intrinsic::Values if root.is_only(Kinds::MAP | UNUSUAL) => {
                let values = self.types.map_values(first);
                Plan::new(self.types.array_of(values, 0), Action::Runtime)
            }
            Intrinsic::Chr | Intrinsic::PipeItems | Intrinsic::PipeSource | Intrinsic::Name | Intrinsic::Values => {
                return None;
            }
        })
    }

    pub(super) fn by_table(&mut self, builtin: &Builtin, arguments: &[Type]) -> Plan {
        let updated = builtin.updates_first_argument().then(|| {
            if self.types.aliasing {
                // It may write anything, at any depth.
                self.types.with_element(Type::ANY, Type::ANY);
                self.types.with_entry(Type::ANY, Type::ANY, Type::ANY);
            }
            let before = self.types.root(arguments[0]);
            let written = if before.may_be(Kinds::RANGE) { Kinds::ARRAY } else { Kinds::NONE };
            self.types.of_kinds(before.kinds | written)
        });
        Plan { value: self.result_by_table(builtin, arguments), updated, action: Action::Runtime }
    }

    fn result_by_table(&mut self, builtin: &Builtin, arguments: &[Type]) -> Type {
        let kinds = builtin.returns.kinds | self.passed_error(builtin, arguments);
        match builtin.returns.items {
            Items::OfFirstArgument
                if self.types.root(arguments[0]).is_only(Kinds::ARRAY | Kinds::STRING | Kinds::ERROR) =>
            {
                self.selection(arguments[0], kinds.and(UNUSUAL))
            }
            Items::Of(items) if items != Kinds::ANY && kinds.overlaps(Kinds::ARRAY) => {
                let items = self.types.of_kinds(items);
                let arrays = self.types.array_of(items, u8::MAX);
                self.types.or_kinds(arrays, kinds.without(Kinds::ARRAY))
            }
            _ => self.types.of_kinds(kinds),
        }
    }

    /// `left ++ right`.
    pub(super) fn concat(&mut self, left: Type, right: Type) -> Option<Plan> {
        let [lefts, rights] = [left, right].map(|side| self.types.root(side));
        let error = (lefts.kinds | rights.kinds).and(Kinds::ERROR);
        let is_string = |side: &Union| side.kinds.without(Kinds::ERROR) == Kinds::STRING;
        if is_string(&lefts) || (is_string(&rights) && !lefts.may_be(Kinds::PATH)) {
            let value = self.types.of_kinds(Kinds::STRING | error);
            let adds_char = is_string(&lefts)
                && !lefts.only_chars
                && rights.kinds.without(Kinds::NULL) == Kinds::STRING
                && rights.only_chars;
            return Some(if adds_char {
                Plan::inline(value, Inline::AppendChar)
            } else {
                Plan::new(value, Action::Runtime)
            });
        }
        let kinds = lefts.kinds | rights.kinds;
        if kinds.is_within(Kinds::STRING | UNUSUAL) {
            return Some(Plan::new(self.types.of_kinds(kinds), Action::Runtime));
        }
        if !kinds.is_within(Kinds::ARRAY | Kinds::RANGE | UNUSUAL) {
            return None;
        }
        let [left_items, right_items] = [left, right].map(|side| self.sequence_items(side));
        let items = self.types.join(left_items, right_items);
        let mut joined = self.types.array_of(items, 0);
        // `null` yields the other side as it is.
        for (side, other) in [(lefts, right), (rights, left)] {
            joined = if side.may_be(Kinds::NULL) { self.types.join(joined, other) } else { joined };
        }
        Some(Plan::new(self.types.or_kinds(joined, error), Action::Runtime))
    }
}
