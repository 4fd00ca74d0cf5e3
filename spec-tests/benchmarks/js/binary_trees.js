const grow = (depth, value) =>
  depth === 0 ? null : { left: grow(depth - 1, value * 2), value, right: grow(depth - 1, value * 2 + 1) };

const total = (tree) => (tree === null ? 0 : total(tree.left) + tree.value + total(tree.right));

const rounds = Number(process.argv[2]);
const lasting = grow(Math.min(rounds + 10, 19), 1);
let passing = 0;
for (let i = 1; i <= rounds; i++) passing += total(grow(12 + (i % 5), i)) % 1000003;
console.log(`${passing} ${total(lasting)}`);
