// RUN: lambdac %s
// S4.5.2, S4.5.3, S4.5.4, S4.5.5: a computed zero divisor gives poison.
fn all_three(a, b) => [a / b, a div b, a % b];
[all_three(7, 2), all_three(-7, 2), all_three(7.5, 2)];
// CHECK: [[3.5, 3, 1], [-3.5, -3, -1], [3.75, 3, 1.5]]
[all_three(7, 0), all_three(0, 0), all_three(1i8, 0i8)]
// CHECK-NEXT: [[inf, inf, nan], [nan, nan, nan], [inf, inf, nan]]
all_three(-7n, 2n)
// CHECK-NEXT: [-3.5, -3, -1]
all_three(1m, 0)
// CHECK-NEXT: [decimal.inf, decimal.inf, decimal.nan]
all_three([6, 0], 0)
// CHECK-NEXT: [[inf, nan], [inf, nan], [nan, nan]]
