// Each type of record has a function that frees it, which needs little stack however deep the value is.
// RUN: lambdac run %s
// CHECK: [2, 300000, 300001, 3]
// RUN: lambdac run --emit=llvm-ir %s
// CHECK: define {{.*}} @drop.{{[0-9a-f]+}}(
fn depth(tree, count) => if (tree.inner == null) count else depth(tree.inner, count + 1)

pn main() {
    var counts = []
    var kept = null
    for size in [1, 299999, 300000] {
        var tree = {label: "leaf " ++ size}
        for i in 0 to size {
            tree = if (i % 2 == 0) {inner: tree, parts: [{label: "part " ++ i}]} else {inner: tree, weight: i * 0.5}
            if (i == 2) { kept = tree }
        }
        push(counts, depth(tree, 0))
    }
    print(counts ++ [depth(kept, 0)])
}
