// S12.3.2
// RUN: lambdac %s
// CHECK: [206, 206, 212]
fn unknown(x) any => x
let add = unknown((a, b) => a + b);
[add(1).code, add(1, 2, 3).code, unknown(5)(1).code]
