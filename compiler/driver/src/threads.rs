//! The compiler's threads. Passes recurse over syntax trees, so each thread has a large, lazily committed stack.

use std::sync::LazyLock;
use std::{io, panic, thread};

use lambdac_runtime::process::address_space_limit;
use rayon::prelude::*;
use rayon::{ThreadPool, ThreadPoolBuilder};

/// Room for the deepest tree that the parser returns, in a debug build too.
const STACK_BYTES: usize = 512 << 20;
/// Under `ulimit -v` a stack counts in full, so it gets only this part of the limit.
const STACK_SHARE: usize = 8;
/// Each further core needs so much of that limit, or its threads' stacks and `malloc` arenas would crowd out the work.
const ADDRESS_SPACE_PER_CORE: usize = 8 * STACK_BYTES;

/// Runs `work` on a stack that is large enough for any pass.
pub fn on_compiler_stack<T: Send>(work: impl FnOnce() -> T + Send) -> io::Result<T> {
    thread::scope(|scope| {
        let stack_bytes = STACK_BYTES.min(address_space_limit() / STACK_SHARE);
        let worker = thread::Builder::new().stack_size(stack_bytes).spawn_scoped(scope, work)?;
        Ok(worker.join().unwrap_or_else(|payload| panic::resume_unwind(payload)))
    })
}

/// One thread for each core, started when first needed.
pub(crate) struct Workers(LazyLock<Option<ThreadPool>>);

pub(crate) static PASSES: Workers = Workers::new();
/// glibc has a heap for each thread. The passes leave theirs full of holes, as many as the program is large, and each
/// of LLVM's allocations would search those.
#[cfg(feature = "llvm")]
pub(crate) static BACK_END: Workers = Workers::new();

impl Workers {
    const fn new() -> Workers {
        Workers(LazyLock::new(|| {
            let affordable = address_space_limit() / ADDRESS_SPACE_PER_CORE;
            let threads = thread::available_parallelism().ok()?.get().min(affordable);
            (threads > 1).then(|| ThreadPoolBuilder::new().num_threads(threads).stack_size(STACK_BYTES).build().ok())?
        }))
    }

    /// Maps `inputs` on all cores, each with a clone of `context`. They are started in order.
    pub(crate) fn map<C: Clone + Send, T: Send, R: Send>(
        &self,
        context: &C,
        inputs: impl IntoIterator<Item = T, IntoIter: ExactSizeIterator + Send>,
        work: impl Fn(&C, T) -> R + Sync,
    ) -> Vec<R> {
        let inputs = inputs.into_iter();
        let Some(pool) = (inputs.len() > 1).then(|| self.0.as_ref()).flatten() else {
            return inputs.map(|input| work(context, input)).collect();
        };
        let (context, work) = (context.clone(), &work);
        let mut results: Vec<(usize, R)> = pool.install(move || {
            let numbered = inputs.enumerate().par_bridge();
            numbered.map_with(context, |context, (index, input)| (index, work(context, input))).collect()
        });
        results.sort_unstable_by_key(|(index, _)| *index);
        results.into_iter().map(|(_, result)| result).collect()
    }
}
