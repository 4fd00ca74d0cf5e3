// S10.5.2
// RUN: lambdac %s
// CHECK: [[1, 2], null, /]
let items = [1, 2]
let count = 2
let place = /.a.b;
[items./, count./, place./]
