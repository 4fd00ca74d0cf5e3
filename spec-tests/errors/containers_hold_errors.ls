// S7.8.1, S7.8.2: an untyped container keeps each error, and a handler keeps them out.
// RUN: lambdac %s
// CHECK: [error, 1, error, 2]
// CHECK-NEXT: [0, 1, 0, 2]
// CHECK-NEXT: [false, true]
fn half(x) int | error => if (x % 2 == 0) x div 2 else error("odd");
[for (x in 1 to 4) half(x)];
[for (x in 1 to 4) half(x) or 0];
[[for (x in 1 to 4) half(x)] is int[], [for (x in 1 to 4) half(x)] is (int | error)[]]
