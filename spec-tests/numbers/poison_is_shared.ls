// RUN: lambdac %s
// S4.2.1, S4.2.2, S4.2.3: int and float share their poison, and a nan equals nothing.
[type(nan), nan is int, nan is float, nan is nan];
// CHECK: [int, true, true, true]
[inf == decimal.inf, nan == nan, decimal.nan == decimal.nan]
// CHECK-NEXT: [true, false, false]
fn rest(a, b) => a % b;
[rest(5, inf), type(rest(5, inf)), type(rest(5.0, inf))]
// CHECK-NEXT: [5, int, float]
