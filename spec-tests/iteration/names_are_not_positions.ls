// S8.2.2: `at` ranges over names only.
// RUN: lambdac %s
// CHECK: [false, false, []]
[1 at [10, 20, 30], 0 at <p "text">, [for (k at [10, 20]) k]]
