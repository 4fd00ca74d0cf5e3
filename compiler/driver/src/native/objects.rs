//! The objects of a program: those that the cache has, and LLVM's for the other units.

use std::cmp::Reverse;
use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering};

use lambdac_concrete::Remark;
use lambdac_llvm::Output;
use lambdac_mono::layout::{Profile, UnitPlan};
use lambdac_syntax::Code;

use super::plan::Plan;
use super::specialization::{Remembered, Specialized};
use super::{Object, Purpose, remarks};
use crate::cache::{Cache, Digest};
use crate::database::{Database, Db};
use crate::progress::Progress;
use crate::queries::{self, FunctionId, Keyed, UnitId};
use crate::threads::BACK_END;
use crate::{CodeOptions, Failure, LinkedProgram, Session, Stage};

pub fn llvm_version() -> String {
    lambdac_llvm::version()
}

/// What decides the machine code, beside the compiler and its flags: a shared LLVM can be upgraded, and a cache moved.
pub(super) fn machine_fingerprint(options: &CodeOptions) -> (String, Option<String>) {
    (llvm_version(), (options.cpu == "native").then(lambdac_llvm::host_cpu))
}

impl Session {
    pub(super) fn specializer_options(&self) -> lambdac_mono::Options {
        lambdac_mono::Options { aliasing: self.db.aliasing(), speculate: self.options.code.level > 0 }
    }

    pub(super) fn specialize(&self, program: &LinkedProgram, remembered: &mut Remembered) -> Specialized {
        let specialized = self.timings.measure("specialize", || remembered.specialize(&self.db, &program.lir));
        let Specialized { instances, analyses, written } = &specialized;
        self.timings.describe(format!("instances: {written} written, {} in all; {analyses} analyses", instances.len()));
        specialized
    }

    pub(super) fn plan<'a>(&self, specialized: &'a Specialized, purpose: Purpose) -> Plan<'a> {
        let profile = match self.options.code {
            CodeOptions { optimizes_all: true, .. } => Profile::Exhaustive,
            CodeOptions { release: true, .. } => Profile::Release,
            _ if purpose == Purpose::Suite => Profile::Tests,
            _ => Profile::Default,
        };
        let plan = self.timings.measure("plan", || Plan::of(&specialized.instances, profile));
        self.timings.describe(format!("{} functions in {} units", plan.function_count(), plan.units().len()));
        plan
    }

    pub(super) fn objects(
        &self,
        program: &LinkedProgram,
        plan: &Plan<'_>,
        cache: &Cache,
        progress: &Progress,
    ) -> Result<Vec<Object>, Failure> {
        let (target, options) = (self.target_fingerprint(program), self.llvm_options(program));
        // The longest first, so that no core is left with a long one at the end.
        let mut units: Vec<(usize, &UnitPlan)> = plan.units().iter().enumerate().collect();
        units.sort_by_cached_key(|(_, unit)| Reverse((unit.tier, plan.size_of(unit))));
        let started = AtomicUsize::new(0);
        let object = |db: &Database, (position, unit): (usize, &UnitPlan)| {
            let key = cache.key("object", &(plan.fingerprint(unit), target));
            let number = started.fetch_add(1, Ordering::Relaxed) + 1;
            if let Some(bytes) = cache.read(key) {
                return Ok((position, Object { key, bytes: bytes.into(), is_reused: true }));
            }
            progress.show(format!("compiling unit {number} of {}", plan.units().len()));
            let recipe = Keyed { key, value: plan.recipe(unit, &options) };
            let bytes = queries::object(db, UnitId::new(db, Arc::new(recipe))).clone().map_err(refused_by_llvm)?;
            cache.write(key, &bytes);
            Ok((position, Object { key, bytes, is_reused: false }))
        };
        let objects = self.timings.measure("llvm", || BACK_END.map(&self.db, units, object));
        let mut objects: Vec<(usize, Object)> = objects.into_iter().collect::<Result<_, Failure>>()?;
        let reused = objects.iter().filter(|(_, object)| object.is_reused).count();
        self.timings.describe(format!("units: {} compiled, {reused} reused", objects.len() - reused));
        objects.sort_unstable_by_key(|(position, _)| *position);
        Ok(objects.into_iter().map(|(_, object)| object).collect())
    }

    /// Empty unless they were asked for. They are not kept, so this writes out every function.
    pub(super) fn remarks(&self, plan: &Plan<'_>) -> String {
        if !self.options.reporting.remarks {
            return String::new();
        }
        let counted = |function| queries::counted(&self.db, FunctionId::new(&self.db, plan.placed(function)));
        let all: Vec<Remark> =
            (0..plan.function_count()).flat_map(|function| counted(function).remarks.clone()).collect();
        remarks::render(self, all)
    }

    pub(crate) fn emit_native(&self, program: &LinkedProgram, stage: Stage) -> Result<Vec<u8>, Failure> {
        let specialized = self.specialize(program, &mut Remembered::nothing(self.specializer_options()));
        let plan = self.plan(&specialized, Purpose::Script);
        crate::report::print(&self.remarks(&plan));
        let output = match stage {
            Stage::LlvmIr => Output::Ir,
            Stage::Assembly => Output::Assembly,
            Stage::Object => Output::Object,
            _ => {
                return Ok((0..plan.function_count())
                    .map(|at| self.text_of(&plan, at, stage))
                    .collect::<String>()
                    .into());
            }
        };
        let options = self.llvm_options(program);
        let emitted =
            BACK_END.map(&self.db, plan.units(), |db, unit| queries::emit(db, &plan.recipe(unit, &options), output));
        let emitted: Vec<Vec<u8>> = emitted.into_iter().collect::<Result<_, _>>().map_err(refused_by_llvm)?;
        if stage == Stage::Object { super::link::merge(&emitted) } else { Ok(emitted.concat()) }
    }

    /// A function's concrete LIR, after the substitution of each instance that it stands for.
    fn text_of(&self, plan: &Plan<'_>, function: usize, stage: Stage) -> String {
        let substitutions = plan.instances_of(function).iter().filter_map(|instance| instance.substitution());
        let comments: String = substitutions.map(|substitution| format!("// {substitution}\n")).collect();
        let placed = plan.placed(function);
        match stage {
            Stage::Mono => format!("{comments}{}\n", queries::uncounted(&self.db, &placed.value).0),
            _ => format!("{comments}{}\n", queries::counted(&self.db, FunctionId::new(&self.db, placed)).function),
        }
    }

    /// All that an object depends on, apart from the code.
    fn target_fingerprint(&self, program: &LinkedProgram) -> Digest {
        let lines = self.options.code.debug_info.then_some(&program.site_table);
        Digest::of(&(&self.options.code, machine_fingerprint(&self.options.code), program.calls_main, lines))
    }

    fn llvm_options(&self, program: &LinkedProgram) -> Arc<lambdac_llvm::Options> {
        let CodeOptions { level, ref cpu, aliasing, check_leaks, debug_heap, debug_info, .. } = self.options.code;
        Arc::new(lambdac_llvm::Options {
            level,
            cpu: cpu.clone(),
            debug_heap,
            check_leaks,
            aliasing,
            calls_main: program.calls_main,
            sources: debug_info.then(|| program.sources().map(|source| (source.1.hash, source)).collect()),
        })
    }
}

fn refused_by_llvm(problem: String) -> Failure {
    Failure::new(Code(219), problem)
}
