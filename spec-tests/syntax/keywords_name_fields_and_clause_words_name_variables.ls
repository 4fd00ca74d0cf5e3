// S16.9.2: `apply` is an ordinary name too.
// RUN: lambdac %s
// CHECK: [1, 2, 3]
let limit = {default: 1, if: 2}
fn apply(order) => order;
[limit.default, limit.if, apply(3)]
