// Allocation: many short-lived trees beside one that stays.
// SIZE: 200
// RUN: lambdac run %s -- 1
// CHECK: 550237 2096128
fn grow(depth, value) =>
    if (depth == 0) null
    else {left: grow(depth - 1, value * 2), value: value, right: grow(depth - 1, value * 2 + 1)}

fn total(tree) => if (tree == null) 0 else total(tree.left) + tree.value + total(tree.right)

pn main() {
    let rounds = int(sys.proc.self.argv[1])
    let lasting = grow(min(rounds + 10, 19), 1)
    let passing = sum(for (i in 1 to rounds) total(grow(12 + i % 5, i)) % 1000003)
    print(passing, total(lasting))
}
