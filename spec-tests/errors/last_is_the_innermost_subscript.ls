// S7.2.2, S7.2.3
// RUN: lambdac run %s
// CHECK: [30, 20, null, 6, [20, 30]]
// CHECK-NEXT: [[1, 2], [3, 7]] [4, 5]
pn main() {
    let xs = [10, 20, 30]
    let picks = [0, 1]
    var grid = [[1, 2], [3, 6]]
    print([xs[last], xs[picks[last]], [][last], grid[last][last], xs[1 to last]], "\n")
    grid[last][last] = 7
    print(grid, [for (i in 1 to 5 limit last 2) i])
}
