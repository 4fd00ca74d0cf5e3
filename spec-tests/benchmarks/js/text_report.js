const { scramble } = require("./random.js");

const cities = ["Oslo", "Lima", "Pune", "Nairobi", "Kyoto", "Montevideo"];

function report(page) {
  let text = "";
  for (let i = 1; i <= 5000; i++) {
    text += `${String(i).padStart(6)}|${cities[scramble(page + i, 6)]}|${scramble(page * i, 100000)}\n`;
  }
  return text;
}

const pages = Number(process.argv[2]);
let size = 0, amount = 0;
for (let page = 1; page <= pages; page++) {
  const text = report(page);
  size += text.length;
  for (const line of text.split("\n")) {
    if (line.includes("Kyoto")) amount += Number(line.split("|")[2]);
  }
}
console.log(`${size} ${amount}`);
