// RUN: lambdac run --aliasing %s
// CHECK: 2 [1, 5] [1]
pn main() {
    var tree = {root: {size: 1, items: [1]}}
    var node = tree.root
    let spread = [*node.items]
    node.size = 2
    push(node.items, 5)
    print(tree.root.size, tree.root.items, spread)
}
