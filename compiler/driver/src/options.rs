//! What the command line decides.

pub use lambdac_lir::Rewrites;
use lambdac_syntax::Code;

#[derive(Clone, Debug, Default)]
pub struct Options {
    pub code: CodeOptions,
    pub reporting: ReportingOptions,
    pub timings: bool,
}

/// The flags that decide what is generated, and so are part of the cache's keys.
#[derive(Clone, Debug, Default, Hash)]
pub struct CodeOptions {
    /// From 0 to 3.
    pub level: u8,
    pub release: bool,
    /// Every function, and not only those where the time is likely to go.
    pub optimizes_all: bool,
    /// An LLVM processor name, or `native`.
    pub cpu: String,
    pub debug_info: bool,
    /// A session sets it, from the `overrides` and the script's project.
    pub aliasing: bool,
    pub overrides: Overrides,
    pub rewrites: Rewrites,
    pub check_leaks: bool,
    pub debug_heap: bool,
}

/// The flags that take the place of a setting in `lambda.toml`. `None` leaves it to the file.
#[derive(Clone, Copy, Debug, Default, Hash)]
pub struct Overrides {
    /// Of the script's own package.
    pub strict: Option<bool>,
    pub aliasing: Option<bool>,
}

/// The flags that decide which diagnostics are printed, and how.
#[derive(Clone, Debug, Default, Hash)]
pub struct ReportingOptions {
    pub json: bool,
    pub colour: bool,
    /// Warnings with these codes are dropped.
    pub allowed: Vec<Code>,
    /// Warnings with these codes are errors, unless they are also allowed.
    pub denied: Vec<Code>,
    pub deny_warnings: bool,
    /// Errors found by type checking become warnings, and the program meets them when it runs.
    pub type_errors_as_warnings: bool,
    /// 0 stands for no limit.
    pub max_errors: usize,
    pub remarks: bool,
    /// Ends with the number of errors and warnings, if there are any.
    pub counts: bool,
    /// Makes the safe repairs first, and reports what is left.
    pub fixes: bool,
}
