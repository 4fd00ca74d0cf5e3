// S7.2.3: `limit last n` keeps the last rows, in their order.
// RUN: lambdac %s
// CHECK: [7, 8, 9]
// CHECK-NEXT: [1, 2]
[for (x in 1 to 9 limit last 3) x];
[for (x in 1 to 2 limit last 3) x]
