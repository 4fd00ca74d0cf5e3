const { nextSeed } = require("./random.js");

function swap(items, i, j) {
  const item = items[i];
  items[i] = items[j];
  items[j] = item;
}

function quicksort(items, low, high) {
  if (low >= high) return;
  const pivot = items[(low + high) >> 1];
  let i = low, j = high;
  while (i <= j) {
    while (items[i] < pivot) i++;
    while (items[j] > pivot) j--;
    if (i <= j) swap(items, i++, j--);
  }
  quicksort(items, low, j);
  quicksort(items, i, high);
}

const count = Number(process.argv[2]);
const items = new Array(count).fill(0);
for (let i = 0, seed = 42; i < count; i++) items[i] = seed = nextSeed(seed);
quicksort(items, 0, count - 1);
console.log(String(items.reduce((checksum, item) => (checksum * 31 + item) % 1000000007, 0)));
