// RUN: lambdac run --deny-warnings %s
import std.functions

pn say(value: any) { print([value]); print("\n") }
fn minus(a, b) => a - b

pn main() {
    // CHECK: [[1, "a", 0.5]]
    say([identity(1), identity("a"), constant(0.5)("ignored")])
    // CHECK-NEXT: [["7", 9, false]]
    say([compose((n) => string(n), partial(minus, 10))(3), flip(minus)(1, 10), negate((n) => n > 0)(1)])
    // CHECK-NEXT: [[1024, "a", 300000]]
    say([iterate(1, 10, (n) => n * 2), iterate("a", 0, (s) => s ++ s), iterate(0, 300000, (n) => n + 1)])
    // CHECK-NEXT: [0.390625]
    say(iterate_until(100, (n) => (n < 1), (n) => n / 4))
}
