// S5.6.1: sets go by `==`, so `1` and `1.0` are one member and each `nan` stands alone.
// RUN: lambdac %s
// CHECK: [[1, "1", null, [2]], 2, [2, 1]]
// CHECK-NEXT: [[1, 2, 3], [2, 3], [1, 3], [1, 4]]
[unique([1, 1.0, "1", null, null, [2], [2]]), len(unique([nan, nan])), set([2, 1, 2])];
[[1, 2, 2] | [2, 3], [1, 2, 3] & [3, 2, 5], [1, 2, 3] ! [2], (1 to 4) ! (2 to 3)]
