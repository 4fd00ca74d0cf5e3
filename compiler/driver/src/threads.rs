//! The compiler's threads. Passes recurse over syntax trees, so each thread has a large, lazily committed stack.

use std::sync::LazyLock;
use std::{io, panic, thread};

use rayon::prelude::*;
use rayon::{ThreadPool, ThreadPoolBuilder};

/// Room for the deepest tree that the parser returns, in a debug build too.
const STACK_BYTES: usize = 512 << 20;

/// Runs `work` on a stack that is large enough for any pass.
pub fn on_compiler_stack<T: Send>(work: impl FnOnce() -> T + Send) -> io::Result<T> {
    thread::scope(|scope| {
        let worker = thread::Builder::new().stack_size(STACK_BYTES).spawn_scoped(scope, work)?;
        Ok(worker.join().unwrap_or_else(|payload| panic::resume_unwind(payload)))
    })
}

/// Maps `inputs` on all cores, each with a clone of `context`. They are started in order.
pub(crate) fn map_in_parallel<C: Clone + Send, T: Sync, R: Send>(
    context: &C,
    inputs: &[T],
    work: impl Fn(&C, &T) -> R + Sync,
) -> Vec<R> {
    // Under a limit on address space there may be no room for more stacks.
    static POOL: LazyLock<Option<ThreadPool>> =
        LazyLock::new(|| ThreadPoolBuilder::new().stack_size(STACK_BYTES).build().ok());
    let Some(pool) = (inputs.len() > 1).then(|| POOL.as_ref()).flatten() else {
        return inputs.iter().map(|input| work(context, input)).collect();
    };
    let (context, work) = (context.clone(), &work);
    let mut results: Vec<(usize, R)> = pool.install(move || {
        let numbered = inputs.iter().enumerate().par_bridge();
        numbered.map_with(context, |context, (index, input)| (index, work(context, input))).collect()
    });
    results.sort_unstable_by_key(|(index, _)| *index);
    results.into_iter().map(|(_, result)| result).collect()
}
