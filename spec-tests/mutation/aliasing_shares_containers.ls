// RUN: lambdac run --aliasing --deny-warnings %s
// CHECK: [1, 2, [3], 4]
fn root_of(tree) => tree.root
pn set_both(a, b) { a.left = 1; b.right = 2 }
pn main() {
    var tree = {root: {left: 0, right: 0, extra: 0}, log: []}
    var node = tree.root
    set_both(node, tree.root)
    var log = tree.log
    push(log, 3)
    root_of(tree).extra = 4
    print([tree.root.left, node.right, tree.log, node.extra])
}
