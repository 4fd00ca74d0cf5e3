//! Tests of membership that are written out as tests of kinds, fields and bounds, which specialization can then fold.

use lambdac_hir::DeclaredField;
use lambdac_runtime::types::{Extent, Keyword, Relation};
use lambdac_runtime::value::Kinds;

use super::Summary;
use super::control::Outcomes;
use super::emitter::Emitter;
use crate::{Access, BlockId, Declared, ItemId, Op, Prim, Register};

/// How many parts of a type one test writes out. The runtime decides if that is not enough.
const MAX_WRITTEN_PARTS: usize = 32;

/// One test while it is written.
struct Trial {
    parts_left: usize,
    /// Where the runtime is asked about the whole value, if any path needs that.
    undecided: Option<BlockId>,
}

impl Emitter<'_> {
    /// Says whether some values are left undecided. The code that follows is then for those.
    pub fn test_written_out(&mut self, value: Register, wanted: &Declared, outcomes: Outcomes) -> bool {
        if !self.item.may_rewrite {
            return true;
        }
        let mut trial = Trial { parts_left: MAX_WRITTEN_PARTS, undecided: None };
        self.test_part(value, wanted, outcomes, &mut trial);
        let Some(undecided) = trial.undecided else { return false };
        self.builder.switch_to(undecided);
        true
    }

    fn undecided(&mut self, trial: &mut Trial) -> BlockId {
        *trial.undecided.get_or_insert_with(|| self.builder.new_block())
    }

    fn test_part(&mut self, value: Register, wanted: &Declared, outcomes: Outcomes, trial: &mut Trial) {
        let wanted = if trial.parts_left == 0 { &Declared::UNKNOWN } else { wanted };
        trial.parts_left = trial.parts_left.saturating_sub(1);
        match wanted {
            Declared::Literal(literal) => self.test_literal(value, literal, outcomes),
            &Declared::Ints(low, high) => {
                let (is_int, undecided) = (self.emit(Op::IsFiniteInt, &[value]), self.undecided(trial));
                self.require(is_int, undecided);
                self.test_bounds(value, [low, high], outcomes);
            }
            &Declared::Chars(low, high) => {
                let is_string = self.is(Kinds::STRING, value);
                self.require(is_string, outcomes.if_false);
                let lengths = [self.call_builtin("len", &[value]), self.int(1)];
                let is_char = self.prim(Prim::Equal, &lengths);
                self.require(is_char, outcomes.if_false);
                let code_point = self.call_builtin("ord", &[value]);
                self.test_bounds(code_point, [low, high].map(|bound| u32::from(bound).into()), outcomes);
            }
            Declared::Record(fields) if fields.len() < MAX_WRITTEN_PARTS => {
                let is_map = self.is(Kinds::MAP, value);
                self.require(is_map, outcomes.if_false);
                fields.iter().for_each(|field| self.require_field(value, field, outcomes.if_false, trial));
                self.builder.jump(outcomes.if_true);
            }
            Declared::Union(members) => {
                for member in members.iter() {
                    self.try_first(outcomes, |emitter, outcomes| emitter.test_part(value, member, outcomes, trial));
                }
                self.builder.jump(outcomes.if_false);
            }
            Declared::Named(item) => match &*self.item.summary(item) {
                Summary::Type { members: Some(_), .. } => {
                    let class = self.emit(Op::Once(ItemId::of(item)), &[]);
                    let holds = self.emit(Op::IsInstance(ItemId::of(item)), &[value, class]);
                    self.decide(holds, outcomes);
                }
                Summary::Type { declared, .. } => self.test_part(value, declared, outcomes, trial),
                _ => self.test_part(value, &Declared::UNKNOWN, outcomes, trial),
            },
            // A numeric type may be asked about another: `int is float`.
            Declared::Keyword(Keyword::Numeric(_) | Keyword::Number) | Declared::Constrained(_) => {
                let extent = wanted.extent(Relation::Membership).or(Extent::some_of(Kinds::TYPE));
                self.test_extent(value, extent, outcomes, trial);
            }
            _ => self.test_extent(value, wanted.extent(Relation::Membership), outcomes, trial),
        }
    }

    fn test_extent(&mut self, value: Register, Extent { all, some }: Extent, outcomes: Outcomes, trial: &mut Trial) {
        if some.is_empty() {
            return self.test_kinds(value, all, outcomes);
        }
        if !all.is_empty() {
            self.try_first(outcomes, |emitter, outcomes| emitter.test_kinds(value, all, outcomes));
        }
        let undecided = self.undecided(trial);
        if some == Kinds::ANY {
            self.builder.jump(undecided);
        } else {
            self.test_kinds(value, some, Outcomes { if_true: undecided, ..outcomes });
        }
    }

    fn test_bounds(&mut self, int: Register, [low, high]: [i64; 2], outcomes: Outcomes) {
        for (relation, bound) in [(Prim::GreaterEqual, low), (Prim::LessEqual, high)] {
            let bound = self.int(bound);
            let holds = self.prim(relation, &[int, bound]);
            self.require(holds, outcomes.if_false);
        }
        self.builder.jump(outcomes.if_true);
    }

    fn require_field(&mut self, map: Register, field: &DeclaredField, otherwise: BlockId, trial: &mut Trial) {
        let content = self.emit(Op::Field(Access::Get, field.name.clone()), &[map]);
        let [holds, next] = [(); 2].map(|()| self.builder.new_block());
        let outcomes = Outcomes { if_true: holds, if_false: otherwise };
        let is_nullable = matches!(&field.declared, Declared::Union(members) if members.contains(&Declared::NULL));
        if field.is_optional || is_nullable {
            let absent = Outcomes { if_true: next, ..outcomes };
            self.try_first(absent, |emitter, outcomes| emitter.test_kinds(content, Kinds::NULL, outcomes));
        }
        self.test_part(content, &field.declared, outcomes, trial);
        self.builder.switch_to(holds);
        // A read does not tell a `null` that fits from a field that is missing.
        let if_true = self.undecided(trial);
        self.test_kinds(content, Kinds::NULL, Outcomes { if_true, if_false: next });
        self.builder.switch_to(next);
    }
}
