// S12.3: a default is evaluated at each call, reads earlier parameters, and does not replace an explicit null.
// RUN: lambdac %s
// CHECK: [[2, 2, null], [2, 3, 4], [1, 1, 5], [2, null, null], [7, 7, null]]
fn box(width, height = width, depth?) => [width, height, depth]
let indirect = [box][0];
[box(2), box(2, 3, 4), box(depth: 5, width: 1), box(2, null), indirect(7)]
