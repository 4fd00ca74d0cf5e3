// The Lehmer generator that the benchmarks share.
#include <stdint.h>

static inline int64_t next_seed(int64_t seed) { return seed * 48271 % 2147483647; }
static inline int64_t scramble(int64_t i, int64_t bound) { return next_seed(next_seed(i + 1)) % bound; }
