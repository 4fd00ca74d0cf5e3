// S7.10.5: one item or none is still an array.
// RUN: lambdac %s
// CHECK: [[1], [], [], [], [4], [7]]
[take([1, 2], 1), take([1, 2], 0), drop([1.5], 1), slice([1, 2], 1, 1), unique([4, 4]), sort([7])]
