const { scramble } = require("./random.js");

const height = (tree) => (tree === null ? 0 : tree.height);
const node = (left, key, right) => ({ left, key, right, height: Math.max(height(left), height(right)) + 1 });

function balance(left, key, right) {
  if (height(left) > height(right) + 1) {
    const inner = left.right;
    if (height(left.left) >= height(inner)) return node(left.left, left.key, node(inner, key, right));
    return node(node(left.left, left.key, inner.left), inner.key, node(inner.right, key, right));
  }
  if (height(right) > height(left) + 1) {
    const inner = right.left;
    if (height(right.right) >= height(inner)) return node(node(left, key, inner), right.key, right.right);
    return node(node(left, key, inner.left), inner.key, node(inner.right, right.key, right.right));
  }
  return node(left, key, right);
}

function insert(tree, key) {
  if (tree === null) return node(null, key, null);
  if (key < tree.key) return balance(insert(tree.left, key), tree.key, tree.right);
  if (key > tree.key) return balance(tree.left, tree.key, insert(tree.right, key));
  return tree;
}

function has(tree, key) {
  while (tree !== null && tree.key !== key) tree = key < tree.key ? tree.left : tree.right;
  return tree !== null;
}

const count = Number(process.argv[2]);
let tree = null, halfway = null, added = 0;
for (let i = 1; i <= count; i++) {
  tree = insert(tree, scramble(i, count * 4) | 0);
  if (i === count >> 1) halfway = tree;
}
for (let key = 1; key <= count; key++) if (has(tree, key) && !has(halfway, key)) added++;
console.log(`${height(tree)} ${height(halfway)} ${added}`);
