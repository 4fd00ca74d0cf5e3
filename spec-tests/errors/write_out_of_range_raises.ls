// S7.1.3: a write that cannot happen ends the function with an error, and changes nothing.
// RUN: lambdac run %s
// CHECK: 302 [[1, 2]]
pn poke(rows) int^ {
    rows[0][2] = 9
    print("not reached")
    1
}
pn main() {
    var rows = [[1, 2]]
    poke(rows) ^ { print(^.code, rows) }
}
