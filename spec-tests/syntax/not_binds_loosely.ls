// S16.8.1, S16.8.2, S16.8.5
// RUN: lambdac %s
// CHECK: [true, false, 2]
[not 1 == 2, not false and false, +2]
