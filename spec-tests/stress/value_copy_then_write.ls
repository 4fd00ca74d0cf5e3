// Writing to a copy leaves the original alone, and writing to the original leaves the copy alone.
// RUN: lambdac run %s
pn say(x) { print(x); print("\n") }
fn same(x) => x
let shared = [1, 2, 3]

pn from_literal(n) {
    var xs = [0, 0, 0]
    xs[n] = xs[n] + n + 1
    return xs
}

pn main() {
    var a = [1, 2, 3]
    var b = a
    var c = b
    b[0] = 10
    a[1] = 20
    push(c, 4)
    say([a, b, c])

    var m = {x: 1.5, y: "why"}
    var n = same(m)
    n.x = 2.5
    m.y = "changed"
    say([m.x, m.y, n.x, n.y])

    var e = <item id: 1, "text">
    var f = e
    f.id = 2
    f[0] = "other"
    say([e.id, e[0], f.id, f[0]])

    var local = shared
    local[2] = 30
    say([local, shared])
    say([from_literal(0), from_literal(1), from_literal(1)])
}

// CHECK: [[1, 20, 3], [10, 2, 3], [1, 2, 3, 4]]
// CHECK-NEXT: [1.5, "changed", 2.5, "why"]
// CHECK-NEXT: [1, "text", 2, "other"]
// CHECK-NEXT: [[1, 2, 30], [1, 2, 3]]
// CHECK-NEXT: [[1, 0, 0], [0, 2, 0], [0, 2, 0]]
