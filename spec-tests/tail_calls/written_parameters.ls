// A parameter that is written through is passed on in tail position, in another order.
// RUN: lambdac run %s
// CHECK: [[2500000], [2500000]]
pn left(var first, var second, n) {
    if (n == 0) { return 0 }
    first[0] = first[0] + 1
    return right(n - 1, second, first)
}
pn right(n, var first, var second) { return left(first, second, n) }

pn main() {
    var a = [0]
    var b = [0]
    left(a, b, 5000000)
    print([a, b]); print("\n")
}
