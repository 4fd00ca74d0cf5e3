//! The state of one function while it is lowered, and the shapes of code that every topic uses.

use std::hash::{BuildHasher, Hash};
use std::sync::Arc;

use lambdac_hir::{Body, ExprId, FunctionId, ItemKind, LocalId};
use lambdac_runtime::table::{self, Builtin, Trait};
use lambdac_runtime::value::Kinds;
use rustc_hash::{FxBuildHasher, FxHashMap};
use smol_str::SmolStr;

use super::contracts::Obligation;
use super::functions::WrittenParameter;
use super::item::{Computed, ItemLowering, helper_id};
use super::loops::Exits;
use super::places::Subscripted;
use super::{LoweredFunction, Origin};
use crate::{BlockId, Builder, CellId, Constant, ItemId, Op, Prim, Register, Signature, Site};

pub(super) struct Emitter<'a> {
    pub item: &'a ItemLowering<'a>,
    pub body: &'a Body,
    /// The function whose code this is, or which it helps.
    pub function: FunctionId,
    pub builder: Builder,
    /// What the result must satisfy.
    pub returns: Option<Obligation>,
    pub written: Vec<WrittenParameter>,
    /// The loops that `break` and `continue` can leave, innermost last.
    pub loops: Vec<Exits>,
    /// How many enclosing blocks own tasks (S13.3.1).
    pub task_scopes: usize,
    /// How many fused producers enclose the code.
    pub fused_stages: usize,
    /// The containers that `last` can stand for, innermost last.
    pub subscripted: Vec<Subscripted>,
    variables: FxHashMap<LocalId, Register>,
    origins: Vec<Origin>,
    sites: FxHashMap<Origin, Site>,
}

impl<'a> Emitter<'a> {
    pub fn new(item: &'a ItemLowering<'a>, function: FunctionId, id: ItemId, signature: Signature) -> Emitter<'a> {
        Emitter {
            item,
            body: item.body,
            function,
            builder: Builder::new(id, signature),
            returns: None,
            written: Vec::new(),
            loops: Vec::new(),
            task_scopes: 0,
            fused_stages: 0,
            subscripted: Vec::new(),
            variables: FxHashMap::default(),
            origins: vec![Origin::Function(function)],
            sites: FxHashMap::default(),
        }
    }

    pub fn finish(self) {
        let name = match (&self.body[self.function].name, self.body.kind) {
            (_, ItemKind::Statement) if self.function == self.body.root => "<script>".into(),
            (Some(name), _) => name.clone(),
            (None, _) => "<lambda>".into(),
        };
        let function = self.builder.finish();
        debug_assert_eq!(crate::verify(&function), Ok(()), "{function}");
        let lowered = LoweredFunction { function: Arc::new(function), name, origins: self.origins };
        self.item.functions.borrow_mut().push(lowered);
    }

    /// Attributes the instructions that follow to an expression.
    pub fn at(&mut self, expr: ExprId) {
        self.at_origin(Origin::Expr(expr));
    }

    pub fn at_origin(&mut self, origin: Origin) {
        self.builder.site = *self.sites.entry(origin).or_insert_with(|| {
            self.origins.push(origin);
            Site(self.origins.len() as u32 - 1)
        });
    }

    /// The register that holds a local, or its cell.
    pub fn variable(&mut self, local: LocalId) -> Register {
        *self.variables.entry(local).or_insert_with(|| self.builder.variable())
    }

    pub fn cell_id(&self, variable: impl Hash) -> CellId {
        CellId(FxBuildHasher.hash_one((&self.item.function_ids[self.body.root], variable)))
    }

    /// Starts a fresh binding, so that closures from an earlier iteration keep their own cell.
    pub fn bind(&mut self, local: LocalId, value: Register) {
        let content =
            if self.body[local].is_cell { self.emit(Op::NewCell(self.cell_id(local)), &[value]) } else { value };
        let variable = self.variable(local);
        self.builder.assign(variable, content);
    }

    /// The value now, whatever is written to the local later.
    pub fn read_local(&mut self, local: LocalId) -> Register {
        let variable = self.variable(local);
        self.emit(if self.body[local].is_cell { Op::ReadCell(self.cell_id(local)) } else { Op::Copy }, &[variable])
    }

    pub fn write_local(&mut self, local: LocalId, value: Register) {
        let variable = self.variable(local);
        if self.body[local].is_cell {
            self.emit(Op::SwapCell(self.cell_id(local)), &[variable, value]);
        } else {
            self.builder.assign(variable, value);
        }
    }

    /// A register to assign, which starts out with `value`.
    pub fn mutable(&mut self, value: Register) -> Register {
        self.emit(Op::Copy, &[value])
    }

    pub fn emit(&mut self, op: Op, arguments: &[Register]) -> Register {
        self.builder.emit(op, arguments)
    }

    /// An operation that yields its value and then its updated first argument.
    pub fn emit_update(&mut self, op: Op, arguments: &[Register]) -> (Register, Register) {
        let results = [self.builder.variable(), self.builder.variable()];
        self.builder.emit_into(op, arguments, &results);
        results.into()
    }

    /// An operation on a container under construction, which stays in its register.
    pub fn update(&mut self, op: Op, arguments: &[Register]) {
        let unused = self.builder.variable();
        self.builder.emit_into(op, arguments, &[unused, arguments[0]]);
    }

    pub fn prim(&mut self, prim: Prim, arguments: &[Register]) -> Register {
        self.emit(Op::Prim(prim), arguments)
    }

    pub fn operation(&mut self, name: &str, arguments: &[Register]) -> Register {
        self.call_row(table::operation(name), arguments)
    }

    pub fn call_row(&mut self, row: &'static Builtin, arguments: &[Register]) -> Register {
        if row.has(Trait::Suspends) {
            self.builder.suspend(row, arguments)
        } else if row.updates_first_argument() {
            self.emit_update(Op::Builtin(row), arguments).0
        } else {
            self.emit(Op::Builtin(row), arguments)
        }
    }

    pub fn null(&mut self) -> Register {
        self.builder.constant(Constant::Null)
    }

    pub fn bool(&mut self, value: bool) -> Register {
        self.builder.constant(Constant::Bool(value))
    }

    pub fn int(&mut self, value: impl Into<i64>) -> Register {
        self.builder.constant(Constant::Int(value.into()))
    }

    pub fn string(&mut self, text: impl Into<SmolStr>) -> Register {
        self.builder.constant(Constant::String(text.into()))
    }

    pub fn symbol(&mut self, text: impl Into<SmolStr>) -> Register {
        self.builder.constant(Constant::Symbol(text.into()))
    }

    pub fn is(&mut self, kinds: Kinds, value: Register) -> Register {
        self.emit(Op::Is(kinds), &[value])
    }

    /// Emits both sides of a branch, and continues after them.
    pub fn branch(&mut self, condition: Register, then: impl FnOnce(&mut Self), otherwise: impl FnOnce(&mut Self)) {
        self.fork(|emitter, outcomes| emitter.decide(condition, outcomes), then, otherwise);
    }

    pub fn when(&mut self, condition: Register, then: impl FnOnce(&mut Self)) {
        self.branch(condition, then, |_| {});
    }

    pub fn choose(
        &mut self,
        condition: Register,
        then: impl FnOnce(&mut Self) -> Register,
        otherwise: impl FnOnce(&mut Self) -> Register,
    ) -> Register {
        let result = self.builder.variable();
        let keep = |emitter: &mut Self, value| emitter.builder.assign(result, value);
        self.branch(
            condition,
            |emitter| {
                let value = then(emitter);
                keep(emitter, value);
            },
            |emitter| {
                let value = otherwise(emitter);
                keep(emitter, value);
            },
        );
        result
    }

    /// Falls through into `block`.
    pub fn continue_in(&mut self, block: BlockId) {
        self.builder.jump(block);
        self.builder.switch_to(block);
    }

    /// Goes on if the condition holds, and to `otherwise` if not.
    pub fn require(&mut self, condition: Register, otherwise: BlockId) {
        let next = self.builder.new_block();
        self.builder.branch(condition, next, otherwise);
        self.builder.switch_to(next);
    }

    /// A value that a helper builds when it is first needed.
    pub fn once(&mut self, value: Computed, build: impl FnOnce(&mut Emitter<'a>) -> Register) -> Register {
        let known = self.item.constants.borrow().get(&value).cloned();
        let id = known.unwrap_or_else(|| {
            let number = self.item.constants.borrow().len();
            let id = helper_id(&self.item.function_ids[self.body.root], format_args!("constant{number}"));
            self.item.constants.borrow_mut().insert(value, id.clone());
            let mut helper = Emitter::new(self.item, self.function, id.clone(), Signature::default());
            helper.at_origin(self.origins[self.builder.site.0 as usize]);
            let result = build(&mut helper);
            helper.exit(result);
            helper.finish();
            id
        });
        self.emit(Op::Once(id), &[])
    }
}
