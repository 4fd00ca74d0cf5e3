// S11.1.1: a bracket type has one position for each part, and `[int]` is exactly one int.
// RUN: lambdac %s
// CHECK: [true, false, true, false]
// CHECK-NEXT: [true, false, true, false, true]
[[1] is [int], [1, 2] is [int], [1, 2, "s"] is [1, int, "s"], [2, 2, "s"] is [1, int, "s"]];
[[] is [int*], [] is [int+], ["s", 1, 2] is [string, int*], ["s"] is [string, int+], [1, 2, 3] is [int*, int]]
