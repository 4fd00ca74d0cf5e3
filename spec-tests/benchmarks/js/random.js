// The Lehmer generator that the benchmarks share.
const nextSeed = (seed) => (seed * 48271) % 2147483647;
const scramble = (i, bound) => nextSeed(nextSeed(i + 1)) % bound;

module.exports = { nextSeed, scramble };
