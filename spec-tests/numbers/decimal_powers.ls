// RUN: lambdac %s
// S4.6.2: a whole exponent is exact, and any other rounds to the context.
[1.1m ** 2, 2m ** -2, 2n ** 70];
// CHECK: [1.21, 0.25, 1180591620717411303424]
[2m ** 0.5];
// CHECK-NEXT: [1.414213562373095048801688724209698]
[(-8m) ** 0.5, 10m ** 1e30]
// CHECK-NEXT: [decimal.nan, decimal.inf]
