const { nextSeed } = require("./random.js");

const syllables = ["ka", "lo", "min", "ter", "su", "ra", "bel", "on", "vi", "dor", "ne", "pa", "ul", "ish", "to", "gre"];

const word = (n) => syllables[n & 15] + syllables[(n >> 4) & 15] + syllables[(n >> 8) & 15] + (n >> 12);

const count = Number(process.argv[2]);
const counts = new Map();
for (let i = 0, seed = 7; i < count; i++) {
  seed = nextSeed(seed);
  const key = word(seed % ((seed % 50000) + 1));
  counts.set(key, (counts.get(key) ?? 0) + 1);
}
const tallies = [...counts.values()];
console.log(`${tallies.length} ${tallies.reduce((a, b) => Math.max(a, b))} ${tallies.filter((n) => n === 1).length}`);
