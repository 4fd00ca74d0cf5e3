// S10.2.3: an array of bools selects, and several indices go down several levels.
// RUN: lambdac %s
// CHECK: [[5, 7], [2, 3, 4]]
// CHECK-NEXT: [3, null, null]
let grid = [[1, 2], [3, 4]];
[[5, 6, 7][[true, false, true]], grid[grid gt 1]];
[grid[1, 0], grid[1, 2], grid[2, 0]]
