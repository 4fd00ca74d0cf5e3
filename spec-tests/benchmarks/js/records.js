const { scramble } = require("./random.js");

const regions = ["north", "south", "east", "west", "coast", "valley", "islands", "capital"];

const sale = (i) => ({
  id: i,
  region: regions[scramble(i, 8)],
  customer: scramble(i * 3, 5000) | 0,
  units: (scramble(i * 5, 20) + 1) | 0,
  cents: (scramble(i * 7, 9000) + 100) | 0,
});

const revenue = (sales) => sales.reduce((total, s) => total + s.units * s.cents, 0);

function groupBy(items, keyOf) {
  const groups = new Map();
  for (const item of items) {
    const key = keyOf(item), group = groups.get(key);
    if (group) group.push(item);
    else groups.set(key, [item]);
  }
  return [...groups];
}

const count = Number(process.argv[2]);
const sales = Array.from({ length: count }, (_, i) => sale(i + 1));
const byRegion = groupBy(sales.filter((s) => s.units > 2), (s) => s.region)
  .sort(([a], [b]) => (a < b ? -1 : 1))
  .map(([region, group]) => `${region}=${group.reduce((total, s) => total + s.units, 0)}`);
const customers = groupBy(sales, (s) => s.customer).map(([id, group]) => ({ id, spent: revenue(group) }));
const best = customers.sort((a, b) => b.spent - a.spent).slice(0, 3).map((c) => c.id);
const dearest = [...sales].sort((a, b) => b.cents - a.cents);
console.log(`${byRegion.join(",")} ${best.join(",")} ${revenue(dearest.slice(0, Math.floor(count / 10)))}`);
