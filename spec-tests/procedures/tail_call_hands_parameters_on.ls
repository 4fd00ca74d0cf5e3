// A tail call that swaps the parameters it writes still returns each to its own caller.
// RUN: lambdac run %s
// CHECK: [4, 2] [3, 1]
pn deal(n, first, second) {
    if (n == 0) { return null }
    push(first, n)
    deal(n - 1, second, first)
}
pn main() {
    var a = []
    var b = []
    deal(4, a, b)
    print(a, b)
}
