const { scramble } = require("./random.js");

function matrix(n, seed) {
  return Array.from({ length: n }, (_, i) => {
    const row = new Float64Array(n);
    for (let j = 0; j < n; j++) row[j] = scramble(seed + i * n + j, 1000) / 1000;
    return row;
  });
}

function multiply(a, b) {
  const n = a.length;
  return a.map((row) => {
    const result = new Float64Array(n);
    for (let j = 0; j < n; j++) {
      let total = 0;
      for (let k = 0; k < n; k++) total += row[k] * b[k][j];
      result[j] = total;
    }
    return result;
  });
}

const trace = (m) => m.reduce((total, row, i) => total + row[i], 0);

const rounds = Number(process.argv[2]);
const base = matrix(120, 0);
let total = 0;
for (let i = 1; i <= rounds; i++) total += Math.trunc(trace(multiply(matrix(120, i), base)));
console.log(String(total));
