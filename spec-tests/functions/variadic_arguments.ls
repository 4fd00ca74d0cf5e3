// S12.3.1: each call has its own further arguments, a tail call too.
// RUN: lambdac %s
// CHECK: [[1, []], [1, [2, 3]], [1, [2]], [1]]
fn collect(first, ...) => [first, varg()]
fn count_down(n, ...) => if (n == 0) varg() else count_down(n - 1, n)
let indirect = [collect][0];
[collect(1), collect(1, 2, 3), indirect(1, 2), count_down(3, 7, 8)]
