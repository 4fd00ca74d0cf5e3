const { nextSeed } = require("./random.js");

const constant = (value) => (x) => value;
const plus = (f, g) => (x) => (f(x) + g(x)) % 10007;
const times = (f, g) => (x) => (f(x) * g(x)) % 10007;
const chain = (f, g) => (x) => g(f(x));

function formula(depth, seed) {
  if (depth === 0) return seed % 2 === 0 ? constant(seed % 100 | 0) : (x) => x;
  const left = formula(depth - 1, nextSeed(seed));
  const right = formula(depth - 1, nextSeed(seed + 1));
  return [plus, times, chain][seed % 3](left, right);
}

const count = Number(process.argv[2]);
let total = 0;
for (let i = 1; i <= count; i++) {
  const f = formula(7, i);
  for (let x = 1; x <= 200; x++) total += f(x);
}
console.log(String(total));
