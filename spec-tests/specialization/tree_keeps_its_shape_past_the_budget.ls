// Working out the type of this tree uses up the instances of `node`.
// RUN: lambdac run %s
// CHECK: 7
// RUN: lambdac run --emit=mono %s
// CHECK-NOT: cached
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
    else balance(tree.left, tree.key, insert(tree.right, key))

pn main() {
    var tree = null
    for key in 1 to 100 { tree = insert(tree, int(string(key))) }
    print(height(tree))
}
