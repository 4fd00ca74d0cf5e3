// A result of five words, which no tail call can return in registers, and one that is always `null`.
// RUN: lambdac run %s
// CHECK: [1, 2, 3, 4, 20000000]
// CHECK-NEXT: null
fn even(n, count) => if (n == 0) {a: 1, b: 2, c: 3, d: 4, e: count} else odd(n - 1, count + 1)
fn odd(n, count) => if (n == 0) {a: 4, b: 3, c: 2, d: 1, e: count} else even(n - 1, count + 1)
fn tick(n) => if (n == 0) null else tock(n - 1)
fn tock(n) => if (n == 0) null else tick(n - 1)

pn main() {
    let found = even(20000000, 0)
    print([found.a, found.b, found.c, found.d, found.e]); print("\n")
    print(tick(20000001)); print("\n")
}
