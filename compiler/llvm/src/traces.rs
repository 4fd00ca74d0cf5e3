//! Adds a call to the trace of an error that it returns. So a trace is the same whatever LLVM inlines.

use lambdac_concrete::Lane;
use lambdac_runtime::value::Kinds;

use crate::builder::Odds;
use crate::lanes::Value;
use crate::unit::Code;

impl<'c> Code<'c, '_> {
    /// `site` is that of the call which gave `result`. A call that cannot give an error pays nothing.
    pub fn trace_call(&self, result: Value<'c>, site: u64) {
        if result.of.lane != Lane::Item || !result.of.kinds.overlaps(Kinds::ERROR) {
            return;
        }
        let trace = || self.run_runtime("lambda_trace_call", &[result.bits, self.word(site).into()]);
        if self.is_compact() {
            // The runtime tests the kind too, and one call is less to compile than a branch around it.
            trace();
        } else {
            self.when(self.is_of(result, Kinds::ERROR), Odds::Unlikely, trace);
        }
    }
}
