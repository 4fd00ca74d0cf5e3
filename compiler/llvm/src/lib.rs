//! The back end: a unit of concrete LIR goes in, and an object file comes out. Only this crate sees LLVM.
//!
//! Retains, releases, allocation, tag tests and each operation's usual case are built in line. All else is a call of
//! the runtime, whose layouts come from `lambdac_runtime::value::layout`. Code that runs once gets only the calls.

mod builder;
mod calls;
mod counts;
mod debug_info;
mod drops;
mod fallback;
mod faults;
mod function;
mod headers;
mod inline;
mod lanes;
mod machine;
mod memory;
mod objects;
mod start;
mod statics;
mod tags;
mod traces;
mod unit;

pub use debug_info::Sources;
use inkwell::context::Context;
use inkwell::passes::PassBuilderOptions;
use inkwell::targets::FileType;
use lambdac_concrete::{Tier, Unit};
pub use machine::{host_cpu, version};

#[derive(Clone, Debug, Default)]
pub struct Options {
    /// From 0 to 3.
    pub level: u8,
    /// An LLVM processor name, or `native`.
    pub cpu: String,
    pub debug_heap: bool,
    pub check_leaks: bool,
    pub aliasing: bool,
    /// Whether the program's result is that of `pn main`.
    pub calls_main: bool,
    /// Given when debuggers should know the lines.
    pub sources: Option<Sources>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Output {
    Object,
    Assembly,
    Ir,
}

pub fn emit(unit: &Unit, options: &Options, output: Output) -> Result<Vec<u8>, String> {
    let level = if unit.tier == Tier::Hot { options.level } else { 0 };
    let machine = machine::target_machine(&options.cpu, level)?;
    let context = Context::create();
    let module = unit::translate(&context, &machine, unit, options);
    if cfg!(debug_assertions)
        && let Err(problem) = module.verify()
    {
        panic!("{} is ill-formed: {problem}", unit.name);
    }
    if level > 0 {
        let passes = PassBuilderOptions::create();
        passes.set_loop_vectorization(level > 1);
        passes.set_loop_slp_vectorization(level > 1);
        module.run_passes(&machine::pipeline(level), &machine, passes).map_err(|problem| problem.to_string())?;
        calls::keep_whole_frames_for_tail_calls(&module);
    }
    let file_type = match output {
        Output::Ir => return Ok(module.print_to_string().to_bytes().to_vec()),
        Output::Assembly => FileType::Assembly,
        Output::Object => FileType::Object,
    };
    let buffer = machine.write_to_memory_buffer(&module, file_type).map_err(|problem| problem.to_string())?;
    Ok(buffer.as_slice().to_vec())
}
