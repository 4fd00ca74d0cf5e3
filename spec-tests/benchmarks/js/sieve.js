const top = Number(process.argv[2]);
const composite = new Uint8Array(top + 1);
let count = 0, total = 0;
for (let n = 2; n <= top; n++) {
  if (composite[n]) continue;
  count++;
  total = (total + n) % 1000000007;
  for (let multiple = n * 2; multiple <= top; multiple += n) composite[multiple] = 1;
}
console.log(`${count} ${total}`);
