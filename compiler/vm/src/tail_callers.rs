//! The tail calls that led to each running function, which have no frame but belong in a trace.

/// Of a longer chain of tail calls, a trace names the first ones. So the chain still runs in constant space.
const MOST_FOR_ONE_FRAME: usize = 8;

/// Oldest first.
#[derive(Default)]
pub struct TailCallers(Vec<TailCaller>);

struct TailCaller {
    /// How many frames were waiting.
    depth: usize,
    site: u64,
}

impl TailCallers {
    #[inline]
    pub fn add(&mut self, depth: usize, site: u64) {
        let is_full = self.0.iter().nth_back(MOST_FOR_ONE_FRAME - 1).is_some_and(|oldest| oldest.depth == depth);
        if !is_full {
            self.0.push(TailCaller { depth, site });
        }
    }

    /// The sites of those that led to the frame at `depth`, latest first.
    pub fn sites_at(&self, depth: usize) -> impl Iterator<Item = u64> {
        let callers = self.0.iter().rev().skip_while(move |caller| caller.depth > depth);
        callers.take_while(move |caller| caller.depth == depth).map(|caller| caller.site)
    }

    /// Forgets those of the innermost frame, which is at `depth`.
    #[inline(always)]
    pub fn leave(&mut self, depth: usize) {
        while self.0.last().is_some_and(|caller| caller.depth == depth) {
            self.0.pop();
        }
    }
}
