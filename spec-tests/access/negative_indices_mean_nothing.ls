// S7.2.1: a negative index is out of range, like one past the end.
// RUN: lambdac %s
// CHECK: [null, null, "", null, null]
[[1, 2, 3][-1], (1 to 3)[-1], "abc"[-1], <p 1>[-1], b'\xFF'[-1]]
