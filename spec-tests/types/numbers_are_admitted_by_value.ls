// S11.4.5: an int promotes to a float, and a float passes as an int at run time if it is exact.
// RUN: lambdac --deny-warnings %s
// CHECK: [1.5, 4, 100, true]
fn half(x: float) => x / 2
fn next(n: int) => n + 1
let hundred: int = 100.0;
[half(3), next(3.0), hundred, next(3.5) is error]
