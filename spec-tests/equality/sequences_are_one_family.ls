// RUN: lambdac %s
// S5.3.1
[(1 to 3) == [1, 2, 3], [1, 2] == [1.0, 2m], [1, 2] == [2, 1], (3 to 1) == []];
// CHECK: [true, true, false, true]
[reshape([1, 2, 3, 4], [2, 2]) == [[1, 2], [3, 4]]]
// CHECK-NEXT: [true]
