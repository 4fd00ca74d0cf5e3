// RUN: lambdac %s
// CHECK: [[1, 2], [1, 2, 3], [1, 2, 4], [0, 1, 2, 5]]
let base = [1, 2];
[base, [*base, 3], [*base, 4], [0, *(1 to 2), *5]]
