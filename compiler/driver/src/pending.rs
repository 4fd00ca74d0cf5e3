//! The interface of the lowering and the VM, until those crates provide it.
#![allow(unused)]

use std::sync::Arc;

use lambdac_hir as hir;
pub use lambdac_lir::{Function, Program};

#[derive(PartialEq)]
pub struct Summary;
#[derive(PartialEq)]
pub struct Origin;
#[derive(PartialEq)]
pub struct LoweredFunction {
    pub function: Arc<Function>,
    pub name: hir::Name,
    pub origins: Vec<Origin>,
}
#[derive(PartialEq)]
pub struct LoweredItem {
    pub functions: Vec<LoweredFunction>,
}
pub struct ModuleItems {
    pub module: hir::ModuleId,
    pub items: Vec<(hir::Name, hir::ItemKind)>,
}
#[derive(Default)]
pub struct Machine;
pub struct Loaded;
impl Origin {
    pub fn range(&self, _: &hir::Spans) -> lambdac_syntax::TextRange {
        unimplemented!()
    }
}
impl Loaded {
    pub fn run(&self) -> lambdac_runtime::Item {
        unimplemented!()
    }
}
impl Machine {
    pub fn load(&mut self, _: &Program) -> Loaded {
        unimplemented!()
    }
    pub fn release_globals(&self) {}
    pub fn disassemble(&self, _: &Program) -> String {
        unimplemented!()
    }
}
pub fn summarize(_: &hir::Body) -> Summary {
    unimplemented!()
}
pub fn lower_item(_: &hir::Body, _: &dyn Fn(&hir::ItemId) -> Arc<Summary>, _: bool) -> LoweredItem {
    unimplemented!()
}
pub fn lower_entry(_: &[ModuleItems], _: Option<&hir::ItemId>) -> Function {
    unimplemented!()
}
pub fn link(_: Function, _: impl FnMut(&hir::ItemId) -> Arc<LoweredItem>) -> Program {
    unimplemented!()
}
