// A mask takes one value for all its places or one for each.
// RUN: lambdac run %s
// CHECK: [1, 0, 0] [[1, 2], [7, 4]] [[1, 2], [3, 4]]
pn main() {
    var values = [1, 5, 9]
    values[values gt 3] = 0
    var grid = [[1, 2], [3, 4]]
    let before = grid
    grid[1, 0] = 7
    print(values, grid, before)
}
