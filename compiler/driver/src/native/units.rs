//! Specializes a program, cuts it into units, and has LLVM compile those that the cache lacks.

use super::Object;
use crate::cache::Cache;
use crate::progress::Progress;
use crate::{CodeOptions, Failure, LinkedProgram, Session, Stage};

pub fn llvm_version() -> String {
    "22".into()
}

pub(super) fn machine_fingerprint(_: &CodeOptions) -> String {
    llvm_version()
}

pub(super) fn tally(compiled: usize, total: usize) -> String {
    format!("units: {compiled} compiled, {} reused", total - compiled)
}

impl Session {
    pub(super) fn code_fingerprint(&self, program: &LinkedProgram) -> impl std::hash::Hash {
        (self.options.code.clone(), machine_fingerprint(&self.options.code), program.calls_main)
    }

    pub(super) fn compile_units(
        &self,
        _: &LinkedProgram,
        _: &Cache,
        _: &Progress,
    ) -> Result<(Vec<Object>, String), Failure> {
        Err(Failure::without_llvm())
    }

    pub(crate) fn emit_native(&self, _: &LinkedProgram, _: Stage) -> Result<Vec<u8>, Failure> {
        Err(Failure::without_llvm())
    }
}
