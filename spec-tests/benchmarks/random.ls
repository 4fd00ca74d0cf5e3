// The Lehmer generator that the benchmarks and their ports share.
pub fn next_seed(seed) => seed * 48271 % 2147483647

// A number below `bound` that depends on `i` alone.
pub fn scramble(i, bound) => next_seed(next_seed(i + 1)) % bound
