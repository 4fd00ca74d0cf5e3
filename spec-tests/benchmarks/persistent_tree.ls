// A persistent AVL tree. An insertion makes a new version, and the one from halfway stays in use.
// SIZE: 250000
// RUN: lambdac run %s -- 500
// CHECK: 10 9 10
import .random

fn height(tree) => if (tree == null) 0 else tree.height
fn node(left, key, right) => {left: left, key: key, right: right, height: max(height(left), height(right)) + 1}

fn balance(left, key, right) {
    if (height(left) > height(right) + 1) {
        let inner = left.right
        if (height(left.left) >= height(inner)) node(left.left, left.key, node(inner, key, right))
        else node(node(left.left, left.key, inner.left), inner.key, node(inner.right, key, right))
    } else if (height(right) > height(left) + 1) {
        let inner = right.left
        if (height(right.right) >= height(inner)) node(node(left, key, inner), right.key, right.right)
        else node(node(left, key, inner.left), inner.key, node(inner.right, right.key, right.right))
    } else node(left, key, right)
}

fn insert(tree, key) =>
    if (tree == null) node(null, key, null)
    else if (key < tree.key) balance(insert(tree.left, key), tree.key, tree.right)
    else if (key > tree.key) balance(tree.left, tree.key, insert(tree.right, key))
    else tree

fn has(tree, key) =>
    if (tree == null) false
    else if (key < tree.key) has(tree.left, key)
    else if (key > tree.key) has(tree.right, key)
    else true

pn main() {
    let count = int(sys.proc.self.argv[1])
    var tree = null
    var halfway = null
    for i in 1 to count {
        tree = insert(tree, scramble(i, count * 4))
        if (i == count div 2) { halfway = tree }
    }
    let added = sum(for (key in 1 to count) if (has(tree, key) and not has(halfway, key)) 1 else 0)
    print(height(tree), height(halfway), added)
}
