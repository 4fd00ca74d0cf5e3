//! Which functions test the stack: enough of them that the frames between two tests always fit the stack's reserve.

use super::CallGraph;

/// Far below the smallest reserve, which must also hold the runtime's own frames.
const MOST_UNTESTED_BYTES: u64 = 16 << 10;
/// A larger frame is tested as it is made.
const PAGE: u64 = 4096;
const FRAME_OVERHEAD: u64 = 64;

pub(super) fn functions_that_check(graph: &CallGraph<'_>, closes_cycle: &[bool]) -> Vec<bool> {
    let mut checks = vec![false; graph.len()];
    let mut untested_above = vec![0; graph.len()];
    for function in graph.callers_first() {
        let outline = graph.outlines[function];
        let frame = PAGE.min(FRAME_OVERHEAD + 8 * u64::from(outline.register_count));
        let is_deep = untested_above[function] + frame > MOST_UNTESTED_BYTES && !graph.callees[function].is_empty();
        // Any cycle through a function value passes a boxed entry.
        checks[function] = closes_cycle[function] || outline.is_boxed_entry || is_deep;
        let untested = if checks[function] { frame } else { untested_above[function] + frame };
        for &callee in &graph.callees[function] {
            untested_above[callee] = untested.max(untested_above[callee]);
        }
    }
    checks
}
