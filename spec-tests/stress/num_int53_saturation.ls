// int is exact up to 2^53 - 1 and saturates to a signed infinity beyond it, never wrapping or rounding.
// RUN: lambdac run %s
pn say(x) { print(x); print("\n") }
fn add(a, b) => a + b
fn sub(a, b) => a - b
fn mul(a, b) => a * b

pn main() {
    let top = 9007199254740991
    say([add(top - 1, 1), add(top, 1), sub(1 - top, 1), sub(0 - top, 1), add(top, 0 - top)])
    say([top + 1, top + 1 - 1, top - 1 + 1, -top, abs(-top)])
    say([mul(94906265, 94906265), mul(94906266, 94906266), mul(-94906266, 94906266)])
    say([mul(4294967296, 4294967296), mul(top, top), mul(top, -1024), mul(top, 2048), mul(top, 0)])
    let over = add(top, 1)
    say([type(over), sub(over, top), sub(over, over), mul(over, 0), mul(over, -1), over > top])
    say([add(2147483647, 1), mul(65536, 65536), sub(-2147483648, 1)])

    var power = 1
    var steps = 0
    var before = 0
    while (power < inf) {
        before = power
        power = power * 3
        steps = steps + 1
    }
    say([steps, before, power])

    var cells = [top - 1, 1 - top]
    for i in 1 to 2 {
        cells[0] = cells[0] + 1
        cells[1] = cells[1] - 1
        say(cells)
    }
    say([cells[0] > top, cells[1] < 0 - top])
}

// CHECK: [9007199254740991, inf, -9007199254740991, -inf, 0]
// CHECK-NEXT: [inf, inf, 9007199254740991, -9007199254740991, 9007199254740991]
// CHECK-NEXT: [9007199136250225, inf, -inf]
// CHECK-NEXT: [inf, inf, -inf, inf, 0]
// CHECK-NEXT: [int, inf, nan, nan, -inf, true]
// CHECK-NEXT: [2147483648, 4294967296, -2147483649]
// CHECK-NEXT: [34, 5559060566555523, inf]
// CHECK-NEXT: [9007199254740991, -9007199254740991]
// CHECK-NEXT: [inf, -inf]
// CHECK-NEXT: [true, true]
