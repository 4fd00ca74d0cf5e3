// RUN: lambdac %s
// S4.7.1
[0.1m == 0.1, 0.1 + 0.2 == 0.3m, 0.1m + 0.2 == 0.3m];
// CHECK: [true, false, true]
[decimal(0.1), 0.1m < 0.1 + 0.2 - 0.2]
// CHECK-NEXT: [0.1, true]
