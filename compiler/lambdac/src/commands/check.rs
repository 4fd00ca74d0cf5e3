//! `lambdac check`.

use std::path::PathBuf;

use lambdac_driver::{Failure, check_files};
use lambdac_runtime::process::EXIT_SUCCESS;
use lambdac_syntax::Code;

use super::{Outcome, scripts_at};
use crate::flags::Flags;

pub fn check(paths: &[PathBuf], fix: bool, flags: &Flags) -> Outcome {
    let scripts: Vec<PathBuf> = paths.iter().flat_map(|path| scripts_at(path)).collect();
    if scripts.is_empty() {
        return Err(Failure::new(Code(401), "there is no `.ls` file to check"));
    }
    let mut options = flags.options();
    options.reporting.counts = true;
    options.reporting.fixes = fix;
    check_files(&scripts, &options).map(|()| EXIT_SUCCESS)
}
