// S16.9.1
// RUN: lambdac %s
// CHECK: [2, 1, 9, 7, true, false, 0]
import .parts.counting;
[step, low, high, next(5), 3 is Small, 30 is Small, <Counter>.count]
