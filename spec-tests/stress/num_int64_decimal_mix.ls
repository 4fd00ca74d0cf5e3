// i64 wraps in its own lane, widens exactly when it meets int, and decimal arithmetic stays exact.
// RUN: lambdac run %s
pn say(x) { print(x); print("\n") }
fn add(a, b) => a + b
fn mul(a, b) => a * b
fn via_containers(x) => {held: ["pad", x]}.held[1]

pn main() {
    let most = 9223372036854775807i64
    let odd = 9007199254740993i64
    say([add(odd, 2i64), add(most, 1i64), mul(4294967296i64, 4294967296i64), mul(odd, -3i64)])
    say([add(most, 1), mul(most, 2), add(odd, 1) - odd])
    say([via_containers(most), via_containers(odd), via_containers(add(most, 1i64)), via_containers(72057594037927936i64)])
    say([odd == 9007199254740992i64, odd > 9007199254740991, 5i64 == 5, 5i64 == 5.0, 5i64 == 5m])
    say([add(0.1m, 0.2m), add(0.1m, 0.2m) == 0.3m, add(0.1m, 0.2) == 0.3m, add(0.1, 0.2) == 0.3m, 0.1m == 0.1])
    say([add(odd, 0.5m), mul(1.25m, 3), add(1i64, 0.5), mul(most, 1.5m)])
    say([add(1, 0.5m), type(add(1i64, 0.5)), type(add(1i64, 0.5m)), type(add(1, 0.5m)), type(add(0.5, 0.5m))])

    var balance = 0
    for i in 1 to 1001 { balance = balance + 0.01m }
    var factorial = 1n
    for i in 1 to 25 { factorial = factorial * i }
    say([balance, balance == 10.01m, factorial])
}

// CHECK: [9007199254740995, -9223372036854775808, 0, -27021597764222979]
// CHECK-NEXT: [9223372036854775808, 18446744073709551614, 1]
// CHECK-NEXT: [9223372036854775807, 9007199254740993, -9223372036854775808, 72057594037927936]
// CHECK-NEXT: [false, true, true, true, true]
// CHECK-NEXT: [0.3, true, true, false, true]
// CHECK-NEXT: [9007199254740993.5, 3.75, 1.5, 13835058055282163710.5]
// CHECK-NEXT: [1.5, float, decimal, decimal, decimal]
// CHECK-NEXT: [10.01, true, 15511210043330985984000000]
