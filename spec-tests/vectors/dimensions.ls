// RUN: lambdac %s
// S10.2.1: an array of like arrays has a shape, and reduces along an axis.
let grid = reshape(1 to 6, [2, 3]);
[shape(grid), ndim(grid), transpose(grid), sum(grid)];
// CHECK: [[2, 3], 2, [[1, 4], [2, 5], [3, 6]], 21]
[sum(grid, 0), max(grid, -1), math.cumsum(grid, 0), sum(grid, 2)];
// CHECK-NEXT: [[5, 7, 9], [3, 6], [[1, 2, 3], [5, 7, 9]], error]
[matmul(grid, transpose(grid)), matmul(grid, [1, 0, 0.5])];
// CHECK-NEXT: [[[14, 32], [32, 77]], [2.5, 7]]
[shape(stack(grid, grid)), concat([1], [2]), subview(grid, 2, 4), reshape(grid, [4])]
// CHECK-NEXT: [[2, 2, 3], [1, 2], [3, 4], error]
