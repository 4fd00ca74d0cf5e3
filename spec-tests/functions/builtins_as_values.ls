// S5.5.1, S12.3
// RUN: lambdac %s
// CHECK: [3, 1, 2, true, 'len', 206]
fn apply1(f, x) any => f(x)
fn apply2(f, x, y) any => f(x, y);
[apply1(len, "abc"), apply1(min, [2, 1]), apply2(min, 2, 3), len == len, name(len), apply2(len, 1, 2).code]
