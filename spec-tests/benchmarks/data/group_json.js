const fs = require("fs");

const groups = new Map();
for (const order of JSON.parse(fs.readFileSync(process.argv[2], "utf8"))) {
  const group = groups.get(order.customer);
  if (group) group.push(order);
  else groups.set(order.customer, [order]);
}
const totals = [...groups].map(([customer, group]) => ({
  customer,
  orders: group.length,
  cents: group.reduce((total, order) => total + order.units * order.cents, 0),
}));
fs.writeFileSync(process.argv[3], JSON.stringify(totals, null, 2));
console.log(String(totals.length));
