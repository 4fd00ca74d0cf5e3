const fib = (n) => (n < 2 ? n : fib(n - 1) + fib(n - 2));
const tak = (x, y, z) => (y < x ? tak(tak(x - 1, y, z), tak(y - 1, z, x), tak(z - 1, x, y)) : z);

const rounds = Number(process.argv[2]);
let total = 0;
for (let i = 1; i <= rounds; i++) total += fib(20 + (i % 10)) + tak(18 + (i % 4), 12, 6);
console.log(String(total));
