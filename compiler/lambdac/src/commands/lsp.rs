//! `lambdac lsp`.

use lambdac_driver::Failure;
use lambdac_lsp::Ending;
use lambdac_runtime::process::{EXIT_FAILURE, EXIT_SUCCESS};
use lambdac_syntax::Code;

use super::Outcome;
use crate::flags::Flags;

pub fn lsp(flags: &Flags) -> Outcome {
    match lambdac_lsp::serve(&flags.options().code) {
        Ok(Ending::Orderly) => Ok(EXIT_SUCCESS),
        Ok(Ending::Abrupt) => Ok(EXIT_FAILURE),
        Err(error) => Err(Failure::with_hint(
            Code(400),
            format!("the connection to the editor failed: {error}"),
            "`lambdac lsp` is for an editor to start. It speaks the Language Server Protocol on stdin and stdout.",
        )),
    }
}
