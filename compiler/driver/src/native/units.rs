//! Specializes a program, cuts it into units, and has LLVM compile those that the cache lacks.

use std::cmp::Reverse;
use std::sync::atomic::{AtomicUsize, Ordering};

use lambdac_llvm::Output;
use lambdac_mono::Unit;
use lambdac_syntax::Code;

use super::{Object, remarks};
use crate::cache::{Cache, Digest};
use crate::crash::while_compiling;
use crate::progress::Progress;
use crate::threads::map_in_parallel;
use crate::{CodeOptions, Failure, LinkedProgram, Session, Stage};

pub fn llvm_version() -> String {
    lambdac_llvm::version()
}

/// What decides the machine code, beside the compiler and its flags: a shared LLVM can be upgraded, and a cache moved.
pub(super) fn machine_fingerprint(options: &CodeOptions) -> (String, Option<String>) {
    (llvm_version(), (options.cpu == "native").then(lambdac_llvm::host_cpu))
}

pub(super) fn tally(compiled: usize, total: usize) -> String {
    format!("units: {compiled} compiled, {} reused", total - compiled)
}

impl Session {
    /// All that an object depends on, apart from the code.
    pub(super) fn code_fingerprint(&self, program: &LinkedProgram) -> Digest {
        let lines = self.options.code.debug_info.then_some(&program.site_table);
        Digest::of(&(&self.options.code, machine_fingerprint(&self.options.code), program.calls_main, lines))
    }

    /// Gives the objects, and the text of the remarks if they were asked for.
    pub(super) fn compile_units(
        &self,
        program: &LinkedProgram,
        cache: &Cache,
        progress: &Progress,
    ) -> Result<(Vec<Object>, String), Failure> {
        let mut specialized = self.specialize(program);
        self.timings.measure("count", || lambdac_arc::count_references(&mut specialized));
        let remarks = self.options.reporting.remarks.then(|| remarks::render(self, &specialized.remarks()));
        let units = self.timings.measure("partition", || specialized.units(self.options.code.release));

        let fingerprint = self.code_fingerprint(program);
        let look_up = |(): &(), unit: &Unit| {
            let key = cache.key("object", &(unit, fingerprint));
            (key, cache.read(key))
        };
        let mut found = self.timings.measure("reuse", || map_in_parallel(&(), &units, look_up));
        let mut missing: Vec<usize> = (0..units.len()).filter(|&number| found[number].1.is_none()).collect();
        // The longest first, so that no core is left with a long one at the end.
        missing.sort_by_cached_key(|&number| Reverse(effort(&units[number])));

        let (options, started) = (self.llvm_options(program), AtomicUsize::new(0));
        let compile = |(): &(), &number: &usize| {
            let count = started.fetch_add(1, Ordering::Relaxed) + 1;
            progress.show(format!("compiling unit {count} of {}", missing.len()));
            emit(&units[number], &options, Output::Object).inspect(|bytes| _ = cache.write(found[number].0, bytes))
        };
        let compiled = self.timings.measure("llvm", || map_in_parallel(&(), &missing, compile));
        self.timings.describe(tally(missing.len(), units.len()));
        for (number, bytes) in missing.into_iter().zip(compiled) {
            found[number].1 = Some(bytes?);
        }
        let objects = found.into_iter().filter_map(|(key, bytes)| Some(Object { key, bytes: bytes? }));
        Ok((objects.collect(), remarks.unwrap_or_default()))
    }

    pub(crate) fn emit_native(&self, program: &LinkedProgram, stage: Stage) -> Result<Vec<u8>, Failure> {
        let mut specialized = self.specialize(program);
        if stage != Stage::Mono {
            lambdac_arc::count_references(&mut specialized);
        }
        if self.options.reporting.remarks {
            crate::report::print(&remarks::render(self, &specialized.remarks()));
        }
        let output = match stage {
            Stage::LlvmIr => Output::Ir,
            Stage::Assembly => Output::Assembly,
            Stage::Object => Output::Object,
            _ => return Ok(specialized.to_string().into()),
        };
        let (units, options) = (specialized.units(self.options.code.release), self.llvm_options(program));
        let parts = map_in_parallel(&(), &units, |(), unit| emit(unit, &options, output));
        let parts: Vec<Vec<u8>> = parts.into_iter().collect::<Result<_, _>>()?;
        if stage == Stage::Object { super::link::merge(&parts) } else { Ok(parts.concat()) }
    }

    fn specialize(&self, program: &LinkedProgram) -> lambdac_mono::Program {
        let code = &self.options.code;
        let options =
            lambdac_mono::Options { aliasing: code.aliasing, speculate: code.level > 0, release: code.release };
        let specialized = self.timings.measure("specialize", || lambdac_mono::specialize(&program.lir, options));
        self.timings.describe(format!("{} instances", specialized.functions.len()));
        specialized
    }

    fn llvm_options(&self, program: &LinkedProgram) -> lambdac_llvm::Options {
        let CodeOptions { level, ref cpu, aliasing, check_leaks, debug_heap, .. } = self.options.code;
        lambdac_llvm::Options {
            level,
            cpu: cpu.clone(),
            debug_heap,
            check_leaks,
            aliasing,
            calls_main: program.calls_main,
            sources: self
                .options
                .code
                .debug_info
                .then(|| program.sources.iter().map(|source| (source.1.hash, source.clone())).collect()),
        }
    }
}

fn effort(unit: &Unit) -> (bool, usize) {
    (unit.is_hot, unit.functions.iter().map(lambdac_mono::ir::Function::instruction_count).sum())
}

fn emit(unit: &Unit, options: &lambdac_llvm::Options, output: Output) -> Result<Vec<u8>, Failure> {
    while_compiling(&unit.name, || lambdac_llvm::emit(unit, options, output))
        .map_err(|problem| Failure::new(Code(219), problem))
}
