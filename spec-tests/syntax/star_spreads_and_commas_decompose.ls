// S16.8.6, S16.8.7
// RUN: lambdac %s
// CHECK: [0, 1, 2, 2, true]
let pair = [1, 2]
let first, second = pair;
[0, *pair, second, 'a' is symbol]
