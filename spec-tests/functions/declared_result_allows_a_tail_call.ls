// A callee that declares the same result leaves its caller nothing to check.
// RUN: lambdac --emit=lir %s
// CHECK: {{tail.*::count}}
fn count(n: int, total: int) int => if (n == 0) total else count(n - 1, total + n)
count(3, 0)
