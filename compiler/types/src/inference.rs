//! What inference leaves behind for one item.

use std::cmp::Reverse;

use lambdac_hir::{ArenaMap, Body, ExprId, FunctionId, FunctionKind, ItemKind, LocalId, LocalKind, Name, Spans};
use lambdac_syntax::{Diagnostic, TextRange, TextSize};

use crate::display::Printer;
use crate::lattice::{Record, Type};

/// All that other items read of an item. An edit that leaves it equal re-infers nothing else.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Summary {
    /// The type of the item as a value. It has no free variables.
    pub value: Type,
    /// Whether `value` rests on literals and annotations alone, so that it can be the ground of an error.
    pub is_evident: bool,
    /// For a `type`, a type that includes all of its members.
    pub members: Type,
    /// Whether it is in the standard library, which only the driver knows.
    pub is_standard: bool,
    /// Whether it is a function of a strict module with a branch that gives null.
    pub returns_null: bool,
}

impl Summary {
    pub(crate) const UNKNOWN: Summary =
        Summary { value: Type::ANY, is_evident: false, members: Type::ANY, is_standard: false, returns_null: false };
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Inference {
    pub summary: Summary,
    /// With ranges that count from the start of the item.
    pub diagnostics: Vec<Diagnostic>,
    pub(crate) types: Types,
}

/// The type of each part of a body. Parts inside a function can have the variables of its Scheme.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Types {
    pub(crate) exprs: ArenaMap<ExprId, Type>,
    pub(crate) locals: ArenaMap<LocalId, Type>,
    pub(crate) functions: ArenaMap<FunctionId, Type>,
}

/// What an editor shows at a position.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Hover {
    /// Counts from the start of the item.
    pub range: TextRange,
    /// The type, with variables named as in the Scheme of the item.
    pub text: String,
}

impl Inference {
    /// The type of the smallest name or expression at `offset`, which counts from the start of the item.
    pub fn hover(&self, body: &Body, spans: &Spans, offset: TextSize) -> Option<Hover> {
        let Types { exprs, locals, functions } = &self.types;
        let named_locals = spans.locals.iter().filter(|(local, _)| body[*local].kind != LocalKind::Implicit);
        let declarations = named_locals.map(|(local, range)| (range, locals.get(local)));
        let heads = spans.functions.iter().map(|(function, range)| {
            let is_constant = function == body.root && body.kind != ItemKind::Function;
            (range, if is_constant { Some(&self.summary.value) } else { functions.get(function) })
        });
        // Desugaring gives several expressions one range. The last of them is the whole.
        let uses = spans.exprs.iter().rev().map(|(expr, range)| (range, exprs.get(expr)));
        let (range, found) = (declarations.chain(uses).chain(heads))
            .filter_map(|(range, found)| Some((*range, found.filter(|_| range.contains_inclusive(offset))?)))
            .min_by_key(|(range, _)| (range.len(), Reverse(range.start())))?;
        let mut printer = Printer::default();
        if found.is_symbolic() {
            printer.print(&self.summary.value);
        }
        Some(Hover { range, text: printer.print(found) })
    }

    /// The fields and methods that the expression at `range` is known to have.
    pub fn members_of(&self, spans: &Spans, range: TextRange) -> &[(Name, Type)] {
        let expr = spans.exprs.iter().rev().find(|(_, found)| **found == range);
        let details = expr.and_then(|(expr, _)| self.types.exprs.get(expr)).map(Type::details);
        let record =
            details.and_then(|details| details.class.as_ref().map(|class| &class.members).or(details.record.as_ref()));
        record.map_or(&[], Record::fields)
    }

    /// The lines of `--emit=schemes`: the item, then its local functions, its methods and its let-bound lambdas.
    pub fn describe(&self, body: &Body) -> String {
        let mut text = match body.kind {
            ItemKind::Type(_) => format!("type {}\n", body.id.name),
            ItemKind::Function | ItemKind::Constant { .. } | ItemKind::Statement => {
                format!("{}: {}\n", body.id.name, self.summary.value)
            }
        };
        let mut outer = Printer::default();
        outer.print(&self.summary.value);
        for (function, found) in self.types.functions.iter().filter(|(function, _)| *function != body.root) {
            let is_listed =
                matches!(body[function].kind, FunctionKind::Named | FunctionKind::Method | FunctionKind::Lambda);
            let name: Option<&Name> = found.scheme().and_then(|scheme| scheme.signature.name.as_ref());
            if let Some(name) = name.filter(|_| is_listed && *found != self.summary.value) {
                let mut printer = if found.is_symbolic() { outer.clone() } else { Printer::default() };
                text += &format!("  {name}: {}\n", printer.print(found));
            }
        }
        text
    }
}
