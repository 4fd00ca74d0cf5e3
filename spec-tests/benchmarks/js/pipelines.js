const { scramble } = require("./random.js");

const compose = (f, g) => (x) => g(f(x));
const scale = (factor) => (x) => x * factor;
const shift = (amount) => (x) => x + amount;
const countIf = (items, wanted) => items.filter(wanted).length;

function score(readings, day) {
  const calibrate = compose(scale((day % 7) + 1), shift(day % 100));
  const kept = readings.map(calibrate).filter((x) => x % 11 !== 0);
  const energy = kept.reduce((total, x) => total + ((x * x) % 1000), 0);
  const peak = kept.reduce((a, b) => (a > b ? a : b), 0);
  return energy + peak + countIf(readings, (x) => x > day % 1000);
}

const days = Number(process.argv[2]);
const readings = Array.from({ length: 4000 }, (_, i) => scramble(i + 1, 1000) | 0);
let total = 0;
for (let day = 1; day <= days; day++) total += score(readings, day);
console.log(String(total));
