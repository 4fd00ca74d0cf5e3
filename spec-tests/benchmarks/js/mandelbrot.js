function escapeTime(cx, cy) {
  let x = 0, y = 0, steps = 0;
  for (; steps < 200 && x * x + y * y <= 4; steps++) {
    const next = x * x - y * y + cx;
    y = 2 * x * y + cy;
    x = next;
  }
  return steps;
}

const rows = Number(process.argv[2]);
let total = 0;
for (let row = 0; row < rows; row++) {
  for (let column = 0; column < 800; column++) total += escapeTime(column / 320 - 2, (row * 2) / rows - 1);
}
console.log(String(total));
