// RUN: lambdac %s
// S5.6.1, S5.6.2: equal values are one key, and each nan stands alone.
unique([1, 1.0, 1n, 1.00m, 1u8, 2]);
// CHECK: [1, 2]
[len(unique([{a: 1, b: [2]}, {b: [2.0], a: 1}])), len(unique([nan, "a", nan]))];
// CHECK-NEXT: [1, 3]
[len(unique([1e30, 1000000000000000000000000000000n, 1000000000000000000000000000001n]))]
// CHECK-NEXT: [2]
