// RUN: lambdac run %s
// CHECK: [[1, 2, 3, 4, 5, 6], [3, 5, 6]]
// RUN: lambdac run --emit=arc %s
// CHECK: unpack
// CHECK: refill<left, key, right>
fn insert(tree, key) =>
    if (tree == null) {left: null, key: key, right: null}
    else if (key < tree.key) {left: insert(tree.left, key), key: tree.key, right: tree.right}
    else if (key > tree.key) {*: tree, right: insert(tree.right, key)}
    else tree

fn keys(tree) => if (tree == null) [] else keys(tree.left) ++ [tree.key] ++ keys(tree.right)

pn main() {
    var tree = null
    var earlier = null
    for key in [5, 3, 6, 3, 1, 4, 2] {
        tree = insert(tree, key)
        if (key == 6) { earlier = tree }
    }
    print([keys(tree), keys(earlier)])
}
