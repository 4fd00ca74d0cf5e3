//! The flags of the command line. Each goes before or after the verb.

use std::io::{self, IsTerminal};
use std::path::PathBuf;

use clap::{ColorChoice, ValueEnum, ValueHint, value_parser};
use lambdac_driver::{CodeOptions, Options, Overrides, ReportingOptions, Rewrites, Stage};
use lambdac_syntax::Code;

/// What `build` targets unless told otherwise: SSE4.2, which every x86-64 processor of the last fifteen years has.
const PORTABLE_CPU: &str = "x86-64-v2";

const CODE: &str = "Code generation";
const DIAGNOSTICS: &str = "Diagnostics";
const INSPECTION: &str = "Inspection";

#[derive(Clone, clap::Args)]
pub struct Flags {
    /// Where `build` and `--emit` write
    #[arg(short, long, global = true, value_name = "OUT", value_hint = ValueHint::FilePath)]
    pub output: Option<PathBuf>,

    /// What runs the program
    #[arg(long, global = true, help_heading = CODE, value_enum, default_value_t)]
    pub backend: Backend,
    /// Optimize more of a large program, which takes longer to build
    #[arg(long, global = true, help_heading = CODE)]
    release: bool,
    /// Optimize every function, and not only the hottest. A large program then takes minutes to build
    #[arg(long, global = true, help_heading = CODE)]
    optimize_all: bool,
    /// LLVM's optimization level, from 0 to 3 [default: 3]
    #[arg(short = 'O', long, alias = "opt-level", global = true, help_heading = CODE, value_name = "LEVEL")]
    #[arg(value_parser = value_parser!(u8).range(0..=3), overrides_with = "optimize")]
    optimize: Option<u8>,
    /// The processor to compile for [default: native, or x86-64-v2 for `build`]
    #[arg(long, global = true, help_heading = CODE, value_name = "CPU")]
    target_cpu: Option<String>,
    /// Add line tables and names for debuggers and profilers
    #[arg(short = 'g', global = true, help_heading = CODE)]
    debug_info: bool,
    /// Make containers shared references instead of values
    #[arg(long, global = true, help_heading = CODE)]
    aliasing: bool,
    /// Keep containers values, whatever lambda.toml says
    #[arg(long, global = true, help_heading = CODE, conflicts_with = "aliasing")]
    no_aliasing: bool,
    /// Follow the language's rulings: reject unknown names, raise dropped errors, keep every digit of a float
    #[arg(long, global = true, help_heading = CODE)]
    strict: bool,
    /// Follow the JIT's habits, whatever lambda.toml says
    #[arg(long, global = true, help_heading = CODE, conflicts_with = "strict")]
    no_strict: bool,

    /// Treat warnings as errors
    #[arg(long, global = true, help_heading = DIAGNOSTICS)]
    deny_warnings: bool,
    /// Silence the warnings with these codes
    #[arg(long, global = true, help_heading = DIAGNOSTICS, value_name = "CODE", value_delimiter = ',')]
    allow: Vec<Code>,
    /// Treat the warnings with these codes as errors
    #[arg(long, global = true, help_heading = DIAGNOSTICS, value_name = "CODE", value_delimiter = ',')]
    deny: Vec<Code>,
    /// Treat type errors as warnings, and run the program all the same
    #[arg(long, global = true, help_heading = DIAGNOSTICS)]
    static_warning: bool,
    /// How many errors to show; 0 shows all
    #[arg(long, global = true, help_heading = DIAGNOSTICS, value_name = "N", default_value_t = 20)]
    max_errors: usize,
    /// How to print diagnostics
    #[arg(long, global = true, help_heading = DIAGNOSTICS, value_name = "FORMAT", value_enum, default_value = "human")]
    message_format: MessageFormat,
    /// When to colour diagnostics; `auto` follows the terminal and NO_COLOR
    #[arg(long, global = true, help_heading = DIAGNOSTICS, value_name = "WHEN", default_value = "auto")]
    color: ColorChoice,
    /// Accepted for the JIT's sake; lambdac writes no log
    #[arg(long, global = true, hide = true)]
    no_log: bool,

    /// Print a stage of the compiler instead of running the program
    #[arg(long, global = true, help_heading = INSPECTION, value_name = "STAGE", value_enum)]
    pub emit: Option<Emit>,
    /// Show where a loop keeps a value boxed, calls indirectly or copies a container
    #[arg(long, global = true, help_heading = INSPECTION)]
    remarks: bool,
    /// Show the time of each stage, and how much the cache saved
    #[arg(long, global = true, help_heading = INSPECTION)]
    timings: bool,
    /// Exit with status 3 if objects are alive when the program ends
    #[arg(long, global = true, help_heading = INSPECTION)]
    check_leaks: bool,
    /// Take every object from the system allocator, where valgrind sees it
    #[arg(long, global = true, help_heading = INSPECTION)]
    debug_heap: bool,
    /// Does nothing: every program is specialized as a whole
    #[arg(long, global = true, hide = true, help_heading = INSPECTION)]
    by_module: bool,
    /// Lower the program without any rewrite, to see whether one is at fault
    #[arg(long, global = true, help_heading = INSPECTION)]
    reference: bool,
}

pub fn is_heeded_by(verb: &str, flag: &clap::Arg) -> bool {
    let name = flag.get_id().as_str();
    let is_about_diagnostics = flag.get_help_heading() == Some(DIAGNOSTICS);
    let is_about_language = matches!(name, "aliasing" | "no_aliasing" | "strict" | "no_strict");
    match verb {
        "run" => true,
        "build" => name != "backend",
        "test" | "watch" => !matches!(name, "output" | "emit"),
        "check" | "repl" => is_about_diagnostics || is_about_language,
        "fmt" | "update" => matches!(name, "message_format" | "color"),
        "lsp" => is_about_language,
        _ => false,
    }
}

#[derive(Clone, Copy, Default, PartialEq, ValueEnum)]
pub enum Backend {
    #[cfg_attr(feature = "llvm", default)]
    Llvm,
    #[cfg_attr(not(feature = "llvm"), default)]
    Vm,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
enum MessageFormat {
    Human,
    Json,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
pub enum Emit {
    Cst,
    Hir,
    Schemes,
    Lir,
    Mono,
    Arc,
    Bytecode,
    LlvmIr,
    Asm,
    Obj,
    DepInfo,
}

impl Emit {
    /// `None` for what is not a stage of the pipeline.
    pub fn stage(self) -> Option<Stage> {
        Some(match self {
            Emit::Cst => Stage::Cst,
            Emit::Hir => Stage::Hir,
            Emit::Schemes => Stage::Schemes,
            Emit::Lir => Stage::Lir,
            Emit::Mono => Stage::Mono,
            Emit::Arc => Stage::Arc,
            Emit::Bytecode => Stage::Bytecode,
            Emit::LlvmIr => Stage::LlvmIr,
            Emit::Asm => Stage::Assembly,
            Emit::Obj => Stage::Object,
            Emit::DepInfo => return None,
        })
    }
}

impl Flags {
    /// For a program that runs on this machine.
    pub fn options(&self) -> Options {
        self.options_for("native")
    }

    /// For a program that may run elsewhere.
    pub fn portable_options(&self) -> Options {
        self.options_for(PORTABLE_CPU)
    }

    fn options_for(&self, default_cpu: &str) -> Options {
        let code = CodeOptions {
            optimizes_all: self.optimize_all,
            level: self.optimize.unwrap_or(3),
            release: self.release,
            cpu: self.target_cpu.as_deref().unwrap_or(default_cpu).to_owned(),
            debug_info: self.debug_info,
            aliasing: self.aliasing,
            overrides: self.overrides(),
            check_leaks: self.check_leaks,
            debug_heap: self.debug_heap,
            rewrites: if self.reference { Rewrites::None } else { Rewrites::All },
        };
        Options { code, reporting: self.reporting(), timings: self.timings }
    }

    pub fn overrides(&self) -> Overrides {
        let choice = |on: bool, off: bool| (on || off).then_some(on);
        Overrides { strict: choice(self.strict, self.no_strict), aliasing: choice(self.aliasing, self.no_aliasing) }
    }

    pub fn reporting(&self) -> ReportingOptions {
        ReportingOptions {
            json: self.message_format == MessageFormat::Json,
            colour: self.uses_colour(),
            allowed: self.allow.clone(),
            denied: self.deny.clone(),
            deny_warnings: self.deny_warnings,
            type_errors_as_warnings: self.static_warning,
            max_errors: self.max_errors,
            remarks: self.remarks,
            ..ReportingOptions::default()
        }
    }

    fn uses_colour(&self) -> bool {
        let variable = |name| std::env::var_os(name).unwrap_or_default();
        match self.color {
            ColorChoice::Always => true,
            ColorChoice::Never => false,
            ColorChoice::Auto => {
                io::stderr().is_terminal() && variable("NO_COLOR").is_empty() && variable("TERM") != "dumb"
            }
        }
    }
}
