const { scramble } = require("./random.js");

const strand = (seed, length) => Array.from({ length }, (_, i) => "ACGT"[scramble(seed + i * i, 4)]).join("");

function distance(a, b) {
  let previous = Array.from({ length: b.length + 1 }, (_, j) => j);
  for (let i = 1; i <= a.length; i++) {
    const current = new Array(b.length + 1).fill(i);
    for (let j = 1; j <= b.length; j++) {
      const cost = a[i - 1] === b[j - 1] ? 0 : 1;
      current[j] = Math.min(previous[j] + 1, current[j - 1] + 1, previous[j - 1] + cost);
    }
    previous = current;
  }
  return previous[b.length];
}

const pairs = Number(process.argv[2]);
let total = 0;
for (let i = 1; i <= pairs; i++) total += distance(strand(i, 400), strand(i * 7, 380 + (i % 40)));
console.log(String(total));
