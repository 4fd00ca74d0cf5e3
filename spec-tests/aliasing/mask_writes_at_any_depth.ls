// A mask writes to the rows, which then hold what it stored.
// RUN: lambdac run --aliasing %s
// CHECK: [0.5, 2, 3, 0.5]
pn main() {
    var grid = [[1, 2], [3, 4]]
    grid[[[true, false], [false, true]]] = 0.5
    print([grid[0][0], grid[0][1], grid[1][0], grid[1][1]])
}
