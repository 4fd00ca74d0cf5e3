//! Tests of membership that are written out as tests of kinds, fields and bounds, which specialization can then fold.

use std::sync::Arc;

use lambdac_hir::{self as hir, BaseType, Body, FieldType, Literal, Name, TypeExpr, TypeExprId};
use lambdac_runtime::value::Kinds;

use super::Summary;
use super::control::Outcomes;
use super::declared::RECORDS;
use super::emitter::Emitter;
use super::item::id_of;
use crate::{Access, BlockId, Op, Prim, Register};

/// How many parts of a type one test writes out. The runtime decides if that is not enough.
const MAX_WRITTEN_PARTS: usize = 32;

/// What it takes to be of a type, as far as that can be written out.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Criterion {
    /// The kinds whose values all are of the type, and the further kinds that have some.
    Kinds {
        all: Kinds,
        some: Kinds,
    },
    Equal(Literal),
    Ints(i64, i64),
    Chars(char, char),
    Record(Arc<[FieldCriterion]>),
    AnyOf(Arc<[Criterion]>),
    Named(hir::ItemId),
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct FieldCriterion {
    name: Name,
    may_be_absent: bool,
    content: Criterion,
}

impl Criterion {
    const NULL: Criterion = Criterion::Kinds { all: Kinds::NULL, some: Kinds::NONE };
    const UNKNOWN: Criterion = Criterion::Kinds { all: Kinds::NONE, some: Kinds::ANY };

    pub(super) fn of(body: &Body, written: TypeExprId) -> Criterion {
        let field = |field: &FieldType| FieldCriterion {
            name: field.name.clone(),
            may_be_absent: field.is_optional || matches!(body[field.declared], TypeExpr::Optional(_)),
            content: Criterion::of(body, field.declared),
        };
        match &body[written] {
            TypeExpr::Base(base) => Criterion::of_base(*base),
            TypeExpr::Literal(Literal::Null) => Criterion::NULL,
            TypeExpr::Literal(
                plain @ (Literal::Bool(_) | Literal::Int(_) | Literal::String(_) | Literal::Symbol(_)),
            ) => Criterion::Equal(plain.clone()),
            &TypeExpr::Range(Literal::Int(low), Literal::Int(high)) => Criterion::Ints(low, high),
            TypeExpr::Range(Literal::String(low), Literal::String(high))
                if let (Ok(low), Ok(high)) = (low.parse(), high.parse()) =>
            {
                Criterion::Chars(low, high)
            }
            TypeExpr::Map(fields) if fields.len() < MAX_WRITTEN_PARTS && have_distinct_names(fields) => {
                Criterion::Record(fields.iter().map(field).collect())
            }
            TypeExpr::Optional(inner) => Criterion::AnyOf([Criterion::NULL, Criterion::of(body, *inner)].into()),
            TypeExpr::Union(members) => Criterion::AnyOf(members.iter().map(|&id| Criterion::of(body, id)).collect()),
            TypeExpr::Item(item) => Criterion::Named(item.clone()),
            _ => Criterion::UNKNOWN,
        }
    }

    fn of_base(base: BaseType) -> Criterion {
        let (all, some) = match base {
            BaseType::Any => (Kinds::ANY.without(Kinds::ERROR), Kinds::NONE),
            BaseType::Null => return Criterion::NULL,
            BaseType::Error => (Kinds::ERROR, Kinds::NONE),
            BaseType::Bool => (Kinds::BOOL, Kinds::NONE),
            BaseType::String => (Kinds::STRING, Kinds::NONE),
            BaseType::Element => (Kinds::ELEMENT, Kinds::NONE),
            BaseType::Function => (Kinds::FUNCTION, Kinds::NONE),
            BaseType::Number => (Kinds::NUMBER.without(Kinds::COMPLEX), Kinds::COMPLEX | Kinds::TYPE),
            BaseType::Int => (Kinds::INT, Kinds::SIZED | Kinds::TYPE),
            BaseType::Float => (Kinds::INT | Kinds::FLOAT, Kinds::SIZED | Kinds::TYPE),
            BaseType::Symbol => (Kinds::SYMBOL, Kinds::PATH),
            BaseType::Array => (Kinds::ARRAY, Kinds::RANGE),
            BaseType::Map => (Kinds::MAP, RECORDS.without(Kinds::MAP)),
            _ => return Criterion::UNKNOWN,
        };
        Criterion::Kinds { all, some }
    }
}

fn have_distinct_names(fields: &[FieldType]) -> bool {
    fields.iter().enumerate().all(|(position, field)| fields[..position].iter().all(|other| other.name != field.name))
}

/// One test while it is written.
struct Trial {
    parts_left: usize,
    /// Where the runtime is asked about the whole value, if any path needs that.
    undecided: Option<BlockId>,
}

impl Emitter<'_> {
    /// Says whether some values are left undecided. The code that follows is then for those.
    pub fn test_criterion(&mut self, value: Register, criterion: &Criterion, outcomes: Outcomes) -> bool {
        let mut trial = Trial { parts_left: MAX_WRITTEN_PARTS, undecided: None };
        self.test_part(value, criterion, outcomes, &mut trial);
        trial.undecided.inspect(|&block| self.builder.switch_to(block)).is_some()
    }

    fn undecided(&mut self, trial: &mut Trial) -> BlockId {
        *trial.undecided.get_or_insert_with(|| self.builder.new_block())
    }

    fn test_part(&mut self, value: Register, criterion: &Criterion, outcomes: Outcomes, trial: &mut Trial) {
        let criterion = if trial.parts_left == 0 { &Criterion::UNKNOWN } else { criterion };
        trial.parts_left = trial.parts_left.saturating_sub(1);
        match criterion {
            &Criterion::Kinds { all, some: Kinds::NONE } => self.test_kinds(value, all, outcomes),
            Criterion::Kinds { all: Kinds::NONE, .. } => {
                let undecided = self.undecided(trial);
                self.builder.jump(undecided);
            }
            &Criterion::Kinds { all, some } => {
                self.try_first(outcomes, |emitter, outcomes| emitter.test_kinds(value, all, outcomes));
                let if_true = self.undecided(trial);
                self.test_kinds(value, some, Outcomes { if_true, ..outcomes });
            }
            Criterion::Equal(literal) => self.test_literal(value, literal, outcomes),
            &Criterion::Ints(low, high) => {
                let (is_int, undecided) = (self.emit(Op::IsFiniteInt, &[value]), self.undecided(trial));
                self.require(is_int, undecided);
                self.test_bounds(value, [low, high], outcomes);
            }
            &Criterion::Chars(low, high) => {
                let is_string = self.is(Kinds::STRING, value);
                self.require(is_string, outcomes.if_false);
                let lengths = [self.call_builtin("len", &[value]), self.int(1)];
                let is_char = self.prim(Prim::Equal, &lengths);
                self.require(is_char, outcomes.if_false);
                let code_point = self.call_builtin("ord", &[value]);
                self.test_bounds(code_point, [low, high].map(|bound| u32::from(bound).into()), outcomes);
            }
            Criterion::Record(fields) => {
                let is_map = self.is(Kinds::MAP, value);
                self.require(is_map, outcomes.if_false);
                fields.iter().for_each(|field| self.require_field(value, field, outcomes.if_false, trial));
                self.builder.jump(outcomes.if_true);
            }
            Criterion::AnyOf(members) => {
                for member in members.iter() {
                    self.try_first(outcomes, |emitter, outcomes| emitter.test_part(value, member, outcomes, trial));
                }
                self.builder.jump(outcomes.if_false);
            }
            Criterion::Named(item) => match &*self.item.summary(item) {
                Summary::Type { members: Some(_), .. } => {
                    let class = self.emit(Op::Once(id_of(item)), &[]);
                    let holds = self.emit(Op::IsInstance(id_of(item)), &[value, class]);
                    self.decide(holds, outcomes);
                }
                Summary::Type { criterion, .. } => self.test_part(value, criterion, outcomes, trial),
                _ => self.test_part(value, &Criterion::UNKNOWN, outcomes, trial),
            },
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

    fn require_field(&mut self, map: Register, field: &FieldCriterion, otherwise: BlockId, trial: &mut Trial) {
        let content = self.emit(Op::Field(Access::Get, field.name.clone()), &[map]);
        let [holds, next] = [(); 2].map(|()| self.builder.new_block());
        let outcomes = Outcomes { if_true: holds, if_false: otherwise };
        if field.may_be_absent {
            let absent = Outcomes { if_true: next, ..outcomes };
            self.try_first(absent, |emitter, outcomes| emitter.test_kinds(content, Kinds::NULL, outcomes));
        }
        self.test_part(content, &field.content, outcomes, trial);
        self.builder.switch_to(holds);
        // A read does not tell a `null` that fits from a field that is missing.
        let if_true = self.undecided(trial);
        self.test_kinds(content, Kinds::NULL, Outcomes { if_true, if_false: next });
        self.builder.switch_to(next);
    }
}
