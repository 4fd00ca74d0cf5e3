//! Declared types as contracts (S11.4). A value that fails one ends the function with the error.

use std::sync::Arc;

use lambdac_hir::{Expr, ExprId, Local, LocalId, TypeExprId};
use lambdac_runtime::table;
use lambdac_runtime::value::{Kinds, codes};

use super::containers::listed_fields;
use super::emitter::Emitter;
use super::places::Key;
use crate::{Access, Counts, Declared, Op, Prim, Register};

/// A type that a value must satisfy: an annotation, or the part of one that lies under some keys.
#[derive(Clone)]
pub(super) struct Obligation {
    pub declared: Declared,
    pub annotation: TypeExprId,
    /// It is that of an optional parameter, and so admits `null` too.
    is_optional: bool,
    keys: Vec<Key>,
    /// What the error calls the place.
    pub boundary: String,
}

/// What is known of a value before it is checked.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Evidence {
    None,
    /// If it is a container that the check would walk, it has passed that check before.
    Validated,
}

impl Obligation {
    /// For an optional parameter.
    pub fn or_null(self) -> Obligation {
        Obligation { declared: self.declared.or_null(), is_optional: true, ..self }
    }
}

impl Emitter<'_> {
    pub fn obligation(&self, annotation: TypeExprId, boundary: String) -> Obligation {
        Obligation {
            declared: Declared::of(self.body, annotation),
            annotation,
            is_optional: false,
            keys: Vec::new(),
            boundary,
        }
    }

    /// What a value must satisfy to be stored in a local.
    pub fn obligation_of_local(&self, local: LocalId) -> Option<Obligation> {
        let Local { name, declared, owner, .. } = &self.body[local];
        let obligation = self.obligation((*declared)?, format!("`{name}`"));
        let is_optional = self.body[*owner].parameters.iter().any(|own| own.local == local && own.is_optional);
        Some(if is_optional { obligation.or_null() } else { obligation })
    }

    /// What a value must satisfy to be stored under some keys. `None` if that depends on what else the container holds.
    pub fn obligation_of_part(&self, outer: &Obligation, keys: &[Key]) -> Option<Obligation> {
        let mut part = outer.clone();
        for key in keys {
            let (name, place) = match key {
                Key::Name(name) => (Some(name), format!("field `{name}`")),
                Key::Computed(_) => (None, "an item".to_owned()),
            };
            part.declared = self.item.aliases.part(&part.declared, name)?;
            part.boundary = format!("{place} of {}", part.boundary);
            part.keys.push(key.clone());
        }
        Some(part)
    }

    /// The value of an expression, as the obligation represents it.
    pub fn admitted(&mut self, expr: ExprId, obligation: Option<&Obligation>) -> Register {
        let Some(obligation) = obligation else { return self.value(expr) };
        if let Some(literal) = self.admitted_part_by_part(expr, obligation) {
            return literal;
        }
        let value = self.value(expr);
        self.at(expr);
        self.admit_value_of(value, expr, obligation)
    }

    /// Checks the `value` that `expr` gave, as far as the form of `expr` does not prove it.
    pub fn admit_value_of(&mut self, value: Register, expr: ExprId, obligation: &Obligation) -> Register {
        let declared = &obligation.declared;
        let value = self.rounded(value, expr, declared);
        let is_proven = self.item.aliases.is_deep(declared) && self.item.conforms(expr, declared);
        self.admit(value, obligation, if is_proven { Evidence::Validated } else { Evidence::None })
    }

    /// Admits the parts of a literal instead of the whole, since declarations may prove most of them.
    fn admitted_part_by_part(&mut self, expr: ExprId, obligation: &Obligation) -> Option<Register> {
        let literal = Some(&self.body[expr]).filter(|literal| matches!(literal, Expr::Map(_) | Expr::Array(_)))?;
        match (literal, self.item.aliases.core(&obligation.declared)?) {
            (Expr::Map(entries), Declared::Record(declared)) => {
                let fields = listed_fields(entries)?;
                let is_given = |name| fields.iter().any(|field| field.0 == name);
                declared.iter().all(|field| field.is_optional || is_given(field.name.clone())).then(|| {
                    let values = fields.into_iter().map(|(name, value)| {
                        let part = self.obligation_of_part(obligation, &[Key::Name(name.clone())]);
                        (name, self.admitted(value, part.as_ref()))
                    });
                    let values = values.collect();
                    self.new_map(values)
                })
            }
            (Expr::Array(items), Declared::Array { element, counts: Counts::ANY })
                if self.are_records(items, &element) || self.are_rounded(items, &element) =>
            {
                let position = Key::Computed(self.int(0));
                let part = self.obligation_of_part(obligation, &[position]);
                let values: Vec<_> = items.iter().map(|&item| self.admitted(item, part.as_ref())).collect();
                Some(self.emit(Op::NewArray, &values))
            }
            _ => None,
        }
    }

    /// Whether each item is one record of that type.
    fn are_records(&self, items: &[ExprId], record: &Declared) -> bool {
        matches!(self.item.aliases.core(record), Some(Declared::Record(_)))
            && items.iter().all(|&item| matches!(self.body[item], Expr::Map(_)) || self.item.conforms(item, record))
    }

    pub fn admit(&mut self, value: Register, obligation: &Obligation, evidence: Evidence) -> Register {
        let contract = Arc::new(self.item.aliases.contract(&obligation.declared));
        let walked = self.item.aliases.walked_kinds(&obligation.declared);
        let test = match &*contract {
            _ if contract.whole_kinds() == Kinds::ANY => return value,
            // The runtime's answer would not tell an error that is admitted from a failure.
            _ if !self.item.may_rewrite && contract.whole_kinds().overlaps(Kinds::ERROR) => Op::Is(Kinds::ERROR),
            _ if !self.item.may_rewrite => return self.admit_at_run_time(value, obligation, contract),
            _ if evidence == Evidence::Validated && !walked.is_empty() => Op::Is(walked | contract.whole_kinds()),
            Declared::Opaque(_) => return self.admit_at_run_time(value, obligation, contract),
            _ => Op::Fits(contract.clone()),
        };
        let fits = self.emit(test, &[value]);
        self.choose(fits, |_| value, |emitter| emitter.admit_at_run_time(value, obligation, contract))
    }

    /// Whether some argument is neither an error nor plainly of its parameter's type. `None` if there is none to check.
    pub fn may_be_rejected(&mut self, arguments: &[(Register, &Declared)]) -> Option<Register> {
        (!arguments.is_empty()).then(|| {
            self.truth_of(|emitter, outcomes| {
                for &(argument, declared) in arguments {
                    let plain = emitter.item.aliases.contract(declared).whole_kinds() | Kinds::ERROR;
                    let is_plain = emitter.is(plain, argument);
                    emitter.require(is_plain, outcomes.if_true);
                }
                emitter.builder.jump(outcomes.if_false);
            })
        })
    }

    /// A call whose argument fails its contract evaluates to that error (S7.7.3). A statement must not drop it, since a
    /// failed check is never silent (S11.4.1).
    pub fn propagate_rejection(&mut self, result: Register, is_doubtful: Register) {
        let (is_error, after) = (self.is(Kinds::ERROR, result), self.builder.new_block());
        self.require(is_error, after);
        self.when(is_doubtful, |emitter| {
            let codes =
                [emitter.emit(Op::Field(Access::Get, "code".into()), &[result]), emitter.int(codes::TYPE_MISMATCH)];
            let is_rejection = emitter.prim(Prim::Equal, &codes);
            emitter.when(is_rejection, |emitter| emitter.raise(result));
        });
        self.continue_in(after);
    }

    fn admit_at_run_time(&mut self, value: Register, obligation: &Obligation, contract: Arc<Declared>) -> Register {
        let admitted = self.admitted_or_error(value, obligation, contract);
        self.propagate(admitted);
        admitted
    }

    pub fn admitted_or_error(&mut self, value: Register, obligation: &Obligation, contract: Arc<Declared>) -> Register {
        let mut expected = self.type_value(obligation.annotation);
        if obligation.is_optional && obligation.keys.is_empty() {
            expected = self.operation("type_optional", &[expected]);
        }
        for key in &obligation.keys {
            let key = self.key_value(key);
            expected = self.operation("member_contract", &[expected, key]);
        }
        let boundary = self.string(&obligation.boundary);
        self.emit(Op::Admit(contract, table::operation("admit")), &[value, expected, boundary])
    }
}
