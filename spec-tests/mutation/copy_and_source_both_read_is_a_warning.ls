// S9.1.2 holds.
// RUN: lambdac run %s
// CHECK: [[7], [[0], [5]], [0]]
// CHECK: [[1, 2], [[1]]]
pn main() {
    var grid = [[0], [0]]
    var row = grid[0]
    let other = grid[1]
    row[0] = 7 //~ WARNING E233 --aliasing
    grid[1][0] = 5 //~ WARNING E233 does not reach `other`
    print([row, grid, other], "\n")

    var path = [1]
    let history = [path]
    push(path, 2) //~ WARNING E233 a copy is stored here
    print([path, history])
}
