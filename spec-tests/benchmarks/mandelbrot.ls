// A float kernel in registers: escape times over a grid that is 800 points wide.
// SIZE: 1600
// RUN: lambdac run %s -- 3
// CHECK: 150961
pn escape_time(cx, cy) {
    var x = 0.0
    var y = 0.0
    var steps = 0
    while (steps < 200 and x * x + y * y <= 4.0) {
        let next = x * x - y * y + cx
        y = 2.0 * x * y + cy
        x = next
        steps = steps + 1
    }
    steps
}

pn main() {
    let rows = int(sys.proc.self.argv[1])
    var total = 0
    for row in 0 to rows - 1 {
        for column in 0 to 799 {
            total = total + escape_time(column / 320 - 2.0, row * 2 / rows - 1.0)
        }
    }
    print(total)
}
