// No write is dropped: a numeric array grows, and a map gains a key.
// RUN: lambdac run %s
// CHECK: [1, 2, 3, 0.5] { a: 1, b: 2, c: 3}
pn main() {
    var xs = [1, 2]
    push(xs, 3)
    push(xs, 0.5)
    var m = {a: 1}
    m.b = 2
    m["c"] = 3
    print(xs, m)
}
