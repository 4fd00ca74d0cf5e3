// RUN: lambdac %s
// CHECK: [10, 6, 10]
[(let x = 5, x + 1, x * 2), (6, 10)]
