//! The processor to compile for, and the passes to run.

use std::ffi::{CStr, c_int};
use std::sync::Once;

use inkwell::OptimizationLevel;
use inkwell::llvm_sys::support::LLVMParseCommandLineOptions;
use inkwell::targets::{CodeModel, InitializationConfig, RelocMode, Target, TargetMachine};

/// LLVM only warns of a name that it does not know, and then aborts for want of 64-bit support.
const PROCESSORS: &str = "x86-64 x86-64-v2 x86-64-v3 x86-64-v4 core2 penryn nehalem westmere sandybridge ivybridge \
    haswell broadwell skylake skylake-avx512 cascadelake cooperlake cannonlake icelake-client icelake-server \
    rocketlake tigerlake sapphirerapids emeraldrapids graniterapids alderlake raptorlake meteorlake arrowlake \
    lunarlake pantherlake silvermont goldmont goldmont-plus tremont gracemont sierraforest k8 amdfam10 btver1 btver2 \
    bdver1 bdver2 bdver3 bdver4 znver1 znver2 znver3 znver4 znver5";

pub fn version() -> String {
    let (major, minor, patch) = inkwell::support::get_llvm_version();
    format!("{major}.{minor}.{patch}")
}

/// The name and the features of this machine's processor.
pub fn host_cpu() -> String {
    format!(
        "{} {}",
        TargetMachine::get_host_cpu_name().to_string_lossy(),
        TargetMachine::get_host_cpu_features().to_string_lossy()
    )
}

pub fn target_machine(cpu: &str, level: u8) -> Result<TargetMachine, String> {
    static INITIALIZE: Once = Once::new();
    INITIALIZE.call_once(|| {
        crate::faults::report_failed_allocations();
        keep_guards_as_branches();
        Target::initialize_x86(&InitializationConfig { asm_parser: false, disassembler: false, ..Default::default() })
    });
    let described = match cpu {
        "native" => host_cpu(),
        known if PROCESSORS.split(' ').any(|name| name == known) => format!("{known} "),
        unknown => return Err(format!("`{unknown}` is not a processor; choose `native` or one of: {PROCESSORS}")),
    };
    let (name, features) = described.split_once(' ').unwrap_or_default();
    let effort = match level {
        0 => OptimizationLevel::None,
        1 => OptimizationLevel::Less,
        2 => OptimizationLevel::Default,
        _ => OptimizationLevel::Aggressive,
    };
    let triple = TargetMachine::get_default_triple();
    let target = Target::from_triple(&triple).map_err(|problem| problem.to_string())?;
    let machine = target.create_target_machine(&triple, name, features, effort, RelocMode::Static, CodeModel::Small);
    machine.ok_or_else(|| format!("LLVM cannot compile for `{cpu}`"))
}

/// LLVM would merge a row of guards into one condition, and then split that again through flags in registers.
fn keep_guards_as_branches() {
    let words = [c"lambdac", c"-simplifycfg-branch-fold-threshold=0", c"-disable-cgp-select2branch"].map(CStr::as_ptr);
    // SAFETY: the words are static C strings, and no other thread uses LLVM until this returns.
    unsafe { LLVMParseCommandLineOptions(words.len() as c_int, words.as_ptr(), c"".as_ptr()) }
}

/// A take and its restore cancel out only at the end of the usual pipeline, too late for the loads that they stood between.
const AFTER_CANCELLED_STORES: &str =
    "dse,gvn,simplifycfg,dse,gvn,loop-mssa(licm),instcombine<no-verify-fixpoint>,simplifycfg";

pub fn pipeline(level: u8) -> String {
    match level {
        0 | 1 => format!("default<O{level}>"),
        _ => format!("default<O{level}>,function({AFTER_CANCELLED_STORES})"),
    }
}
