//! Cuts specialized parts into units, and has LLVM compile those that the cache lacks.

use std::cmp::Reverse;
use std::sync::atomic::{AtomicUsize, Ordering};

use lambdac_llvm::Output;
use lambdac_mono::{Remark, Unit};
use lambdac_syntax::Code;

use super::parts::{self, SpecializedPart};
use super::{Object, remarks};
use crate::cache::{Cache, Digest};
use crate::crash::while_compiling;
use crate::progress::Progress;
use crate::threads::{BACK_END, PASSES};
use crate::{CodeOptions, Failure, LinkedProgram, Session, Stage};

/// The objects of one part, some of which may be still to compile.
struct PartObjects {
    objects: Vec<Object>,
    /// Each with the position of its object.
    missing: Vec<(usize, Unit)>,
    remarks: Vec<Remark>,
}

pub fn llvm_version() -> String {
    lambdac_llvm::version()
}

/// What decides the machine code, beside the compiler and its flags: a shared LLVM can be upgraded, and a cache moved.
pub(super) fn machine_fingerprint(options: &CodeOptions) -> (String, Option<String>) {
    (llvm_version(), (options.cpu == "native").then(lambdac_llvm::host_cpu))
}

impl Session {
    /// Gives the program's objects, and the text of the remarks if they were asked for.
    pub(super) fn objects(
        &self,
        program: &LinkedProgram,
        cache: &Cache,
        progress: &Progress,
    ) -> Result<(Vec<Object>, String), Failure> {
        // Remarks are not kept, so they take a fresh look at each part.
        let (wants_remarks, is_release) = (self.options.reporting.remarks, self.options.code.release);
        let parts = self.specialize(program, Some(cache).filter(|_| !wants_remarks));
        let target = self.target_fingerprint(program);
        let gather = |(): &(), part: SpecializedPart| {
            let list_key = cache.key("objects", &(part.fingerprint(), target));
            let known = (!wants_remarks).then(|| PartObjects::listed(cache, list_key)).flatten();
            known.unwrap_or_else(|| PartObjects::of_units(part, is_release, target, cache, list_key))
        };
        let parts = self.timings.measure("count", || PASSES.map(&(), parts, gather));

        let (mut objects, mut missing, mut remarks) = (Vec::new(), Vec::new(), Vec::new());
        for part in parts {
            missing.extend(part.missing.into_iter().map(|(position, unit)| (objects.len() + position, unit)));
            objects.extend(part.objects);
            remarks.extend(part.remarks);
        }
        self.compile(missing, &mut objects, &self.llvm_options(program), cache, progress)?;
        Ok((objects, if wants_remarks { remarks::render(self, remarks) } else { String::new() }))
    }

    fn compile(
        &self,
        mut missing: Vec<(usize, Unit)>,
        objects: &mut [Object],
        options: &lambdac_llvm::Options,
        cache: &Cache,
        progress: &Progress,
    ) -> Result<(), Failure> {
        // The longest first, so that no core is left with a long one at the end.
        missing.sort_by_cached_key(|(_, unit)| Reverse(effort(unit)));
        let (total, started) = (missing.len(), AtomicUsize::new(0));
        let compile = |(): &(), (position, unit): (usize, Unit)| {
            progress.show(format!("compiling unit {} of {total}", started.fetch_add(1, Ordering::Relaxed) + 1));
            let bytes = emit(&unit, options, Output::Object)?;
            cache.write(objects[position].key, &bytes);
            Ok((position, bytes))
        };
        let compiled: Vec<Result<_, Failure>> = self.timings.measure("llvm", || BACK_END.map(&(), missing, compile));
        self.timings.describe(format!("units: {total} compiled, {} reused", objects.len() - total));
        compiled.into_iter().try_for_each(|result| result.map(|(position, bytes)| objects[position].bytes = bytes))
    }

    pub(crate) fn emit_native(&self, program: &LinkedProgram, stage: Stage) -> Result<Vec<u8>, Failure> {
        let mut parts: Vec<_> = self.specialize(program, None).into_iter().map(SpecializedPart::into_program).collect();
        if stage != Stage::Mono {
            parts.iter_mut().for_each(lambdac_arc::count_references);
        }
        if self.options.reporting.remarks {
            crate::report::print(&remarks::render(self, parts.iter().flat_map(|part| part.remarks.clone()).collect()));
        }
        let output = match stage {
            Stage::LlvmIr => Output::Ir,
            Stage::Assembly => Output::Assembly,
            Stage::Object => Output::Object,
            _ => return Ok(parts.iter().map(ToString::to_string).collect::<String>().into()),
        };
        let units: Vec<Unit> = parts.iter().flat_map(|part| part.units(self.options.code.release)).collect();
        let options = self.llvm_options(program);
        let emitted = BACK_END.map(&(), &units, |(), unit| emit(unit, &options, output));
        let emitted: Vec<Vec<u8>> = emitted.into_iter().collect::<Result<_, _>>()?;
        if stage == Stage::Object { super::link::merge(&emitted) } else { Ok(emitted.concat()) }
    }

    fn specialize(&self, program: &LinkedProgram, cache: Option<&Cache>) -> Vec<SpecializedPart> {
        let parts = self.timings.measure("specialize", || parts::specialize(program, &self.options.code, cache));
        self.timings.describe(parts::tally(&parts));
        parts
    }

    /// All that an object depends on, apart from the code.
    fn target_fingerprint(&self, program: &LinkedProgram) -> Digest {
        let lines = self.options.code.debug_info.then_some(&program.site_table);
        Digest::of(&(&self.options.code, machine_fingerprint(&self.options.code), program.calls_main, lines))
    }

    fn llvm_options(&self, program: &LinkedProgram) -> lambdac_llvm::Options {
        let CodeOptions { level, ref cpu, aliasing, check_leaks, debug_heap, debug_info, .. } = self.options.code;
        lambdac_llvm::Options {
            level,
            cpu: cpu.clone(),
            debug_heap,
            check_leaks,
            aliasing,
            calls_main: program.calls_main,
            sources: debug_info.then(|| program.sources().map(|source| (source.1.hash, source)).collect()),
        }
    }
}

impl PartObjects {
    /// If the cache has the list of a part's objects, and each of them.
    fn listed(cache: &Cache, list_key: Digest) -> Option<PartObjects> {
        let keys: Vec<Digest> = cache.read_record(list_key)?;
        let objects = keys
            .into_iter()
            .map(|key| Some(Object { key, bytes: cache.read(key)?, is_reused: true }))
            .collect::<Option<_>>()?;
        Some(PartObjects { objects, missing: Vec::new(), remarks: Vec::new() })
    }

    fn of_units(
        part: SpecializedPart,
        is_release: bool,
        target: Digest,
        cache: &Cache,
        list_key: Digest,
    ) -> PartObjects {
        let mut program = part.into_program();
        lambdac_arc::count_references(&mut program);
        let (mut objects, mut missing) = (Vec::new(), Vec::new());
        for unit in program.units(is_release) {
            let key = cache.key("object", &(&unit, target));
            let bytes = cache.read(key);
            missing.extend(bytes.is_none().then_some((objects.len(), unit)));
            objects.push(Object { key, is_reused: bytes.is_some(), bytes: bytes.unwrap_or_default() });
        }
        cache.write_record(list_key, &objects.iter().map(|object| object.key).collect::<Vec<Digest>>());
        PartObjects { objects, missing, remarks: program.remarks }
    }
}

fn effort(unit: &Unit) -> (bool, usize) {
    (unit.is_hot, unit.functions.iter().map(lambdac_mono::ir::Function::instruction_count).sum())
}

fn emit(unit: &Unit, options: &lambdac_llvm::Options, output: Output) -> Result<Vec<u8>, Failure> {
    while_compiling(&unit.name, || lambdac_llvm::emit(unit, options, output))
        .map_err(|problem| Failure::new(Code(219), problem))
}
